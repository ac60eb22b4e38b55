"""The section on records of annual maxima, which any kind of study may have."""

from itertools import groupby
from typing import Any

import pandas as pd

from ...studies.results import Frames
from .. import notices
from ..document import Page, Panel, Paragraph, Row, Series
from ..text import Text, figures, fixed
from . import common


def _left_out(page: Page, suffix: str, cells: pd.DataFrame) -> None:
    """Neighbouring lines that read the same share a row."""
    rows: list[Row] = []
    for (text, reason, _), run in groupby(
        enumerate(cells.itertuples()),
        lambda item: (item[1].text, item[1].reason, item[1].line - item[0]),
    ):
        lines = [cell.line for _, cell in run]
        span = str(lines[0]) if len(lines) == 1 else f"{lines[0]}–{lines[-1]}"
        rows.append(
            [
                page.say("line_number", line=span),
                text[:60] or page.say("empty"),
                page.say(f"reason_{reason}"),
            ]
        )
    if rows:
        page.table(
            f"record-left-out{suffix}",
            page.say("left_out"),
            page.headings("where text reason"),
            rows,
        )


def _fits(page: Page, suffix: str, fits: pd.DataFrame, mark_used: bool) -> None:
    rows: list[Row] = [
        [
            page.say(f"family_{f.family}"),
            Text.of(page.say(f"fit_{f.fit}"), " *" if f.used and mark_used else ""),
            *(figures(v, 5) for v in (f.location, f.scale)),
            figures(f.shape, 3),
            figures(f.fractile),
            fixed(f.anderson_darling, 2),
            fixed(f.p_value, 2),
            fixed(f.aic, 1),
            common.status(page, f.status),
        ]
        for f in fits.itertuples()
    ]
    heads = page.headings(
        "family fit location scale shape fractile_98 anderson_darling p_value aic status"
    )
    notes = [page.say("fits_note"), *([page.say("used_note")] if mark_used else [])]
    page.table(f"record-fits{suffix}", page.say("fits"), heads, rows, notes=notes, merge=1)


def _bootstrap(page: Page, suffix: str, table: pd.DataFrame) -> None:
    first = table.iloc[0]
    rows: list[Row] = []
    for family, part in table.groupby("family", sort=False):
        by_quantity = part.set_index("quantity")
        cells = [
            by_quantity.loc[q, ["estimate", "low", "high"]] for q in ("gamma", "phi", "required")
        ]
        rows.append(
            [
                page.say(f"family_{family}"),
                *(fixed(v) for v in (*cells[0], *cells[1])),
                *map(figures, cells[2]),
            ]
        )
    page.table(
        f"record-bootstrap{suffix}",
        page.say(
            "bootstrap",
            beta=figures(first["beta"]),
            years=figures(first["years"]),
            cov=figures(first["resistance_cov"]),
        ),
        [
            page.say("family"),
            *(
                h
                for q in ("gamma", "phi", "required_mean")
                for h in page.headings(f"{q} percent_5 percent_95")
            ),
        ],
        rows,
        notes=[page.say("bootstrap_note")],
    )


def write(page: Page, records: dict[str, Any], frames: Frames, *, in_study: bool = True) -> None:
    """What was read, how the families fit it, and what its shortness leaves open."""
    for number, (name, given) in enumerate(records.items(), 1):
        suffix = f"-{number}" if len(records) > 1 else ""
        fits, plot, bootstrap, cells = (
            frame[frame["record"] == name]
            for frame in (frames[f"record_{t}"] for t in ("fits", "plot", "bootstrap", "left_out"))
        )
        values = plot[plot["series"] == "record"]["value"]
        page.heading("record", name=name)
        page.blocks.append(Paragraph(notices.account(page.say, name, given.record)))
        for warning in notices.warnings(page.say, name, given.record):
            page.summary.append(warning)
            page.blocks.append(Paragraph(warning, warning=True))
        if (given.record.power, given.record.scale) != (1, 1):
            page.paragraph(
                "transformed", power=figures(given.record.power), scale=figures(given.record.scale)
            )
        mean, std = values.mean(), values.std()
        moments = [
            figures(v, 6)
            for v in (
                len(values),
                mean,
                std,
                std / mean if mean else None,
                values.min(),
                values.max(),
            )
        ]
        page.table(
            f"record-summary{suffix}",
            page.say("record_summary"),
            page.headings("count mean std variation lowest highest"),
            [moments],
        )
        _left_out(page, suffix, cells)
        _fits(page, suffix, fits, in_study)
        series = [
            Series(
                part["reduced"],
                part["value"],
                page.say(f"family_{family}"),
                colour,
                "line" if family == given.family else "dashed",
            )
            for colour, (family, part) in enumerate(
                plot[plot["series"] != "record"].groupby("series", sort=False)
            )
        ]
        observed = plot[plot["series"] == "record"]
        series.append(Series(observed["reduced"], values, page.say("observed"), 7, "rings"))
        caption = page.say("probability_plot", fit=page.say(f"fit_{given.record.fit}"))
        page.figure(
            f"record{suffix}",
            caption,
            page.say("reduced"),
            page.say("annual_maximum"),
            [Panel("", series)],
        )
        _bootstrap(page, suffix, bootstrap)
