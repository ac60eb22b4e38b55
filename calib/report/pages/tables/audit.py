"""The audit of the printed table."""

import pandas as pd

from ....studies.results import Frames
from ....studies.tables.schema import TablesStudy
from ...document import Marked, Page, Row
from ...text import Text, figures, fixed
from . import labels


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """Suspect cells first, then lost ones, then what mending them does to β."""
    cells, names = frames["audit"], labels.rows(page, study)
    if cells.empty or study.published is None:
        return
    page.heading("audit")
    source = page.say("the_copy") if study.published.bundled else study.published.file
    suspect, lost = (cells[cells["finding"] == word] for word in ("suspect", "lost"))
    counts = {"source": source, "cells": len(cells), "suspect": len(suspect), "lost": len(lost)}
    page.lead("audit_count", **counts)
    if suspect.empty and lost.empty:
        page.paragraph("audit_clean", **counts)
        return
    page.paragraph("audit_intro", tolerance=figures(study.audit_tolerance), **counts)
    banded = {row.name for row in study.rows if len(row.quantiles) > 1}
    rows: list[Row] = []
    for c in pd.concat([suspect, lost]).itertuples():
        finding = page.say("lost" if c.finding == "lost" else f"slip_{c.slip}")
        if not pd.isna(c.alternatives):
            finding = page.say(
                "or_instead", finding=finding, cells=c.alternatives.replace(" ", ", ")
            )
        band = (
            f" (p = {figures(c.quantile)})" if c.row in banded and not pd.isna(c.quantile) else ""
        )
        rows.append(
            [
                names[c.row],
                Text.of(labels.cell(c.table, c.i, c.j), band),
                fixed(c.printed, c.decimals),
                fixed(c.suggested, c.decimals),
                fixed(c.beta_cost, 2, sign=True),
                Marked(finding) if c.finding == "suspect" else finding,
            ]
        )
    heads = page.headings("load cell reads suggested beta_cost finding")
    page.table("audit", page.say("audit_table"), heads, rows, notes=[page.say("audit_note")])
    ranges = frames["audit_rows"]
    ranges = ranges[ranges["row"].isin(suspect["row"])]
    if not ranges.empty:
        page.table(
            "mended",
            page.say("mended_table"),
            page.headings("load method lowest highest lowest highest"),
            [
                [names[row], page.say(f"method_{method}")]
                + [fixed(v, sign=True) for v in both[["lowest", "highest"]].to_numpy().ravel()]
                for (row, method), both in ranges.groupby(["row", "method"], sort=False)
            ],
            groups=[("", 2), (page.say("as_printed"), 2), (page.say("mended"), 2)],
            merge=1,
        )
