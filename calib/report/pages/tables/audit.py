"""The audit of the printed table."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from ....methods.tables.table_audit import WHOLE_BLOCK
from ....studies.results import Frames
from ....studies.shared.printed import Printed
from ....studies.tables.checks import TablesStudy
from ...document import Marked, Page, Row
from ...text import Text, figures, fixed
from . import labels

_MOST_NAMED = 3  # blocks that the warning names


def _block(c: Any, banded: set[str], cell: Text) -> Text:
    """A cell's name, with its quantile if its row has several."""
    has_band = c.row in banded and not pd.isna(c.quantile)
    return Text.of(cell, f" (p = {figures(c.quantile)})" if has_band else "")


def _counts(frames: Frames, page: Page, names: dict[str, Text]) -> dict[str, object]:
    """What the sentence on the whole table says."""
    cells = frames["audit"]
    suspect, lost = (cells[cells["finding"] == word] for word in ("suspect", "lost"))
    blocks = suspect[suspect["slip"].isin(WHOLE_BLOCK)].drop_duplicates(["row", "table", "slip"])
    more = [
        page.say(f"block_{c.slip}", table=labels.block(c.table), load=names[c.row])
        for c in blocks.head(_MOST_NAMED).itertuples()
    ]
    # Only the rows and methods that get safer when the suspect cells are mended.
    lowest = frames["audit_rows"].set_index(["state", "row", "method"])["lowest"]
    spoiled = [key[1:] for key in lowest.index if lowest[key] < lowest["mended", *key[1:]]]
    worst = frames["worst"].query("variant == 'published' and lowest < 0")
    worst = worst[worst.set_index(["row", "method"]).index.isin(spoiled)]
    if not worst.empty:
        case = worst.loc[worst["lowest"].idxmin()]
        fall = fixed(-case["lowest"], 2)
        more.append(page.say("audit_falls", load=names[case["row"]], fall=fall))
    counts = {"cells": len(cells), "suspect": len(suspect), "lost": len(lost)}
    return {"more": Text.of(*more), **counts}


def _source(page: Page, published: Printed) -> Text | str:
    return page.say("the_copy") if published.bundled else ", ".join(published.files)


def write_finding(page: Page, study: TablesStudy, frames: Frames) -> None:
    """The audit in a sentence. Faults in the user's own table go into the headline.

    Those of the bundled copy are the same in every study, and may be the transcription's.
    """
    cells = frames["audit"]
    if cells.empty or study.published is None:
        return
    source = _source(page, study.published)
    if (cells["finding"] == "ok").all():
        page.lead("audit_clean", source=source, cells=len(cells))
        return
    counts = _counts(frames, page, labels.rows(page, study))
    if study.published.bundled:
        page.lead("audit_of_copy", **counts)
        return
    fault = "faulty" if (cells["finding"] == "suspect").any() else "incomplete"
    page.attention(page.say(f"table_{fault}"))
    page.warning("audit_count", source=source, **counts)


def _lines(page: Page, study: TablesStudy, cells: pd.DataFrame) -> Iterator[Row]:
    """A line for each faulty cell; one for a whole block that is out of place, or lost."""
    names = labels.rows(page, study)
    banded = {row.name for row in study.rows if len(row.quantiles) > 1}
    blocks: dict[tuple[str, ...], list[Any]] = {}
    for c in cells.itertuples():
        blocks.setdefault((c.row, c.table, str(c.quantile)), []).append(c)
    for word in ("suspect", "lost"):
        for block in blocks.values():
            faulty = [c for c in block if c.finding == word]
            all_lost = word == "lost" and len(faulty) == len(block) > 1
            if all_lost or any(c.slip in WHOLE_BLOCK for c in faulty):
                c = faulty[0]
                finding = page.say("lost" if word == "lost" else f"slip_{c.slip}")
                cost = fixed(None if word == "lost" else c.beta_cost, 2, sign=True)
                name = _block(c, banded, page.say("all_of", table=labels.block(c.table)))
                yield [names[c.row], name, fixed(None), fixed(None), cost, _marked(finding, word)]
                continue
            for c in faulty:
                finding = page.say("lost" if word == "lost" else f"slip_{c.slip}")
                if not pd.isna(c.alternatives):
                    others = c.alternatives.replace(" ", ", ")
                    finding = page.say("or_instead", finding=finding, cells=others)
                yield [
                    names[c.row],
                    _block(c, banded, labels.cell(c.table, c.i, c.j)),
                    fixed(c.printed, c.decimals),
                    fixed(c.suggested, c.decimals),
                    fixed(c.beta_cost, 2, sign=True),
                    _marked(finding, word),
                ]


def _marked(finding: Text, word: str) -> Text | Marked:
    return Marked(finding) if word == "suspect" else finding


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """Suspect cells first, then lost ones, then what mending them does to β."""
    cells, names = frames["audit"], labels.rows(page, study)
    if cells.empty or study.published is None:
        return
    source = _source(page, study.published)
    page.heading("audit")
    if (cells["finding"] == "ok").all():
        page.paragraph("audit_clean", source=source, cells=len(cells))
        return
    if study.published.bundled:
        page.paragraph("audit_count", source=source, **_counts(frames, page, names))
    page.paragraph("audit_intro", source=source)
    heads = page.headings("load cell reads suggested beta_cost finding")
    rows = _lines(page, study, cells)
    page.table("audit", page.say("audit_table"), heads, rows, notes=[page.say("audit_note")])
    suspect = cells[cells["finding"] == "suspect"]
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
