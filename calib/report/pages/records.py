"""The section on records of annual maxima, which any kind of study may have."""

from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from ...studies.results import Frames
from .. import notices
from ..document import Page, Panel, Paragraph, Row, Series
from ..text import Text, figures, fixed, listed
from . import common

_MOST_ROWS = 60  # of the cells left out; the result table has them all


def _left_out(page: Page, suffix: str, cells: list[dict[str, Any]]) -> None:
    """Neighbouring lines that read the same share a row."""
    rows: list[Row] = []
    for (text, reason, _), run in groupby(
        enumerate(cells),
        lambda item: (item[1]["text"], item[1]["reason"], item[1]["line"] - item[0]),
    ):
        alike = [cell for _, cell in run]
        first, last = alike[0]["line"], alike[-1]["line"]
        where = page.say("line_number", line=first if first == last else f"{first}–{last}")
        if (count := sum(cell.get("count", 1) for cell in alike)) > len(alike):
            where = page.say("record_lines_from", count=count, line=first)
        rows.append([where, text[:60] or page.say("empty"), page.say(f"reason_{reason}")])
    if len(rows) > _MOST_ROWS:
        rows[_MOST_ROWS:] = [[page.say("record_more", count=len(rows) - _MOST_ROWS), "", ""]]
    if rows:
        heads = page.headings("where text reason")
        page.table(f"record-left-out{suffix}", page.say("left_out"), heads, rows)


def _dropped(page: Page, suffix: str, record: Any) -> None:
    """Neighbouring years without any value share a row."""
    rows: list[Row] = []
    for _, run in groupby(
        enumerate(record.content.get("dropped", [])),
        lambda item: (item[1]["line"], item[1]["year"] - item[0]),
    ):
        years = [year for _, year in run]
        names = dict.fromkeys(notices.year_label(record, years[i]["year"]) for i in (0, -1))
        year = years[0]
        why = page.say("record_no_values")
        if year["line"]:
            why = page.say("record_covers", percent=fixed(int(1000 * year["coverage"]) / 10, 1))
        rows.append(["–".join(names), why, figures(year["largest"], 7)])
    if rows:
        caption = page.say("record_dropped", least=figures(100 * record.least_coverage))
        heads = page.headings("record_year reason record_largest")
        page.table(f"record-dropped{suffix}", caption, heads, rows)


def _against_time(page: Page, suffix: str, record: Any) -> None:
    """The values as the file has them; the line breaks where a year is absent."""
    times, values = zip(*notices.in_order(record), strict=True)
    line = [(times[0], values[0])]
    for before, time, value in zip(times, times[1:], values[1:], strict=False):
        line += [(time, np.nan)] * (time > before + 1) + [(time, value)]
    series = [
        Series([x for x, _ in line], [y for _, y in line], "", 6, "dotted"),
        Series(times, values, page.say("observed"), 0, "points"),
    ]
    if dropped := [year for year in record.content.get("dropped", []) if year["line"]]:
        x, y = [year["year"] for year in dropped], [year["largest"] for year in dropped]
        series.append(Series(x, y, page.say("record_dropped_year"), 1, "rings"))
    dated = bool(record.content.get("years"))
    page.figure(
        f"record-time{suffix}",
        page.say("record_time_plot"),
        page.say("record_year" if dated else "record_line"),
        page.say("annual_maximum"),
        [Panel("", series)],
    )


def _fits(page: Page, suffix: str, fits: pd.DataFrame, mark_used: bool, zeros: bool) -> None:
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
    notes += [page.say("record_zeros_note")] if zeros else []
    page.table(f"record-fits{suffix}", page.say("fits"), heads, rows, notes=notes, merge=1)


def _bootstrap(page: Page, suffix: str, table: pd.DataFrame) -> None:
    rows: list[Row] = []
    for family, part in table.groupby("family", sort=False):
        spans = part.set_index("quantity")[["estimate", "low", "high"]]
        factors = [fixed(value) for value in (*spans.loc["gamma"], *spans.loc["phi"])]
        rows.append([page.say(f"family_{family}"), *factors, *map(figures, spans.loc["required"])])
    beta, years, cov = map(figures, table.iloc[0][["beta", "years", "resistance_cov"]])
    caption = page.say("bootstrap", beta=beta, years=years, cov=cov)
    span = "percent_5 percent_95"
    heads = page.headings(f"family gamma {span} phi {span} required_mean {span}")
    page.table(
        f"record-bootstrap{suffix}", caption, heads, rows, notes=[page.say("bootstrap_note")]
    )


def _summary(page: Page, suffix: str, values: pd.Series) -> None:
    mean, std = values.mean(), values.std()
    moments = (len(values), mean, std, std / mean if mean else None, values.min(), values.max())
    heads = page.headings("count mean std variation lowest highest")
    rows: list[Row] = [[figures(value, 6) for value in moments]]
    page.table(f"record-summary{suffix}", page.say("record_summary"), heads, rows)


def _on_gumbel_paper(page: Page, suffix: str, plot: pd.DataFrame, given: Any) -> None:
    fits, observed = plot[plot["series"] != "record"], plot[plot["series"] == "record"]
    series = [
        Series(
            part["reduced"],
            part["value"],
            page.say(f"family_{family}"),
            colour,
            "line" if family == given.family else "dashed",
        )
        for colour, (family, part) in enumerate(fits.groupby("series", sort=False))
    ]
    series.append(Series(observed["reduced"], observed["value"], page.say("observed"), 7, "rings"))
    page.figure(
        f"record{suffix}",
        page.say("probability_plot", fit=page.say(f"fit_{given.record.fit}")),
        page.say("reduced"),
        page.say("annual_maximum"),
        [Panel("", series)],
    )


def write(page: Page, records: dict[str, Any], frames: Frames, *, in_study: bool = True) -> None:
    """What was read, how the families fit it, and what its shortness leaves open."""
    for number, (name, given) in enumerate(records.items(), 1):
        suffix, record = f"-{number}" if len(records) > 1 else "", given.record
        fits, plot, bootstrap = (
            frame[frame["record"] == name]
            for frame in (frames[f"record_{table}"] for table in ("fits", "plot", "bootstrap"))
        )
        page.heading("record", name=name)
        read = [notices.account(page.say, name, record), *notices.what_was_read(page.say, record)]
        page.blocks.append(Paragraph(listed(read, " " if page.language == "en" else "")))
        for warning in notices.warnings(page.say, name, record):
            page.blocks.append(Paragraph(warning, warning=True))
        _against_time(page, suffix, record)
        _dropped(page, suffix, record)
        _left_out(page, suffix, record.content["left_out"])
        if (record.power, record.scale) != (1, 1):
            page.paragraph("transformed", power=figures(record.power), scale=figures(record.scale))
        _summary(page, suffix, plot[plot["series"] == "record"]["value"])
        _fits(page, suffix, fits, in_study, record.zero_share > 0)
        _on_gumbel_paper(page, suffix, plot, given)
        _bootstrap(page, suffix, bootstrap)
