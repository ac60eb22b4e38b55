"""The β that each variant achieves as printed, and the limits on it."""

from typing import Any

import pandas as pd

from ....studies.results import Frames
from ....studies.tables.checks import TablesStudy
from ....studies.tables.columns import safe_side_cases, worst_cases
from ...document import Page, Panel, Row, Series
from ...text import Text, figures, fixed, listed
from .. import common
from . import labels
from .ways import COMPACT_WAY, WAYS, error_ends

_Ways = list[tuple[str, str]]
_COLOURS = {"published": 1, "regenerated": 0, "optimised": 2}


def _of(frame: pd.DataFrame, variant: str, method: str) -> pd.DataFrame:
    return frame[(frame["variant"] == variant) & (frame["method"] == method)]


def _place(page: Page, case: pd.Series, end: str, names: dict[str, Text]) -> Text:
    """Where a row's lowest or highest error lies."""
    return page.say(
        "place",
        load=names[case["row"]],
        cov=figures(case[f"{end}_cov"], 2),
        beta=figures(case[f"{end}_beta_target"], 3),
        resistance=figures(case[f"{end}_resistance_cov"], 2),
    )


def _checks(page: Page, study: TablesStudy, frames: Frames) -> None:
    """The limits, and where a safe-side fit falls short."""
    names, grid = labels.rows(page, study), study.grid

    def label(check: Any) -> Text:
        if check.check == "shortfall" and check.subject:
            return page.say("check_compact_shortfall")
        if check.check != "error":
            return page.say(f"check_{check.check}")
        limit = study.acceptance[int(check.subject) - 1]
        rows = listed([names[n] for n in limit.rows]) if limit.rows else page.say("all_rows")
        if others := [names[n] for n in limit.except_rows]:
            rows = page.say("rows_except", rows=rows, others=listed(others))
        return page.say(
            "check_compact" if limit.variant == COMPACT_WAY.variant else "check_error",
            variant=page.say(limit.variant),
            method=page.say(f"method_{limit.method}"),
            rows=rows,
            resistance=labels.ends(limit.span(grid)),
        )

    common.checks(page, frames["verdict"], label)
    compact = worst_cases(frames["worst"], *COMPACT_WAY, grid.whole_span)
    for key, cases, allowed in (
        ("safe_side_missed", safe_side_cases(frames["worst"], grid), study.safe_side),
        ("compact_safe_side_missed", compact, study.compact_safe_side),
    ):
        if allowed is not None and -cases["lowest"].min() > allowed:
            case = cases.loc[cases["lowest"].idxmin()]
            page.reason(
                key,
                fall=figures(-case["lowest"], 3),
                excess=figures(-case["lowest"] - allowed, 2),
                place=_place(page, case, "lowest", names),
            )


def _where_worst(page: Page, study: TablesStudy, worst: pd.DataFrame) -> None:
    """Where each set of tables falls furthest below its target."""
    names = labels.rows(page, study)
    rows: list[Row] = []
    for way in WAYS:
        if not (cases := worst_cases(worst, *way, study.grid.whole_span)).empty:
            case = cases.loc[cases["lowest"].idxmin()]
            lowest = fixed(case["lowest"], sign=True)
            rows.append([labels.way(page, *way), lowest, _place(page, case, "lowest", names)])
    page.table("lowest", page.say("lowest_table"), page.headings("which_tables error where"), rows)


def _ranges(
    page: Page, name: str, caption: Text, errors: pd.DataFrame, ways: _Ways, names: dict[str, Text]
) -> None:
    """Lowest and highest β − β_T of each row, for several (variant, method) side by side."""
    parts = [(way, part) for way in ways if not (part := _of(errors, *way)).empty]
    rows: list[Row] = []
    for row, label in names.items():
        rows.append([label])
        for _, part in parts:
            rows[-1] += error_ends(part[part["row"] == row])
    groups = [
        (page.say("with_c" if m == "mori_c" and v == "optimised" else v), 2) for (v, m), _ in parts
    ]
    unusable = any(part["unusable"].any() for _, part in parts)
    page.table(
        name,
        caption,
        page.headings("load" + " lowest highest" * len(parts)),
        rows,
        groups=[("", 1), *groups],
        notes=[page.say("unusable_note")] if unusable else [],
    )


def _envelopes(
    page: Page, achieved: pd.DataFrame, ways: _Ways, names: dict[str, Text], x: str
) -> list[Panel]:
    """For each row, the lowest and highest β − β_T against the column x."""
    keys = [achieved[key] for key in ("row", "variant", "method", x)]
    spans = (achieved["beta"] - achieved["beta_target"]).groupby(keys).agg(["min", "max"])
    ends = {key: part.droplevel([0, 1, 2]) for key, part in spans.groupby(level=[0, 1, 2])}
    panels = []
    for row, title in names.items():
        series = []
        for variant, method in ways:
            if (span := ends.get((row, variant, method))) is not None:
                label = page.say("with_c" if method == "mori_c" else variant)
                colour = 3 if method == "mori_c" else _COLOURS[variant]
                series.append(Series(span.index, span["min"], label, colour, "band", span["max"]))
                series += [Series(span.index, span[end], "", colour) for end in ("min", "max")]
        panels.append(Panel(title, series, [0.0]))
    return panels


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """Tables and plots of β − β_T."""
    worst, achieved, names = frames["worst"], frames["achieved"], labels.rows(page, study)
    reference = study.grid.reference_resistance_cov
    at_reference, errors = (
        worst[(worst["resistance_cov_from"] == low) & (worst["resistance_cov_to"] == high)]
        for low, high in (study.grid.reference_span, study.grid.whole_span)
    )
    at = {"reference": figures(reference)}
    mori = [(variant, "mori") for variant in _COLOURS]
    guideline = [("published", "guideline"), ("regenerated", "guideline")]
    corrected = [*mori, ("optimised", "mori_c")]
    page.heading("achieved")
    points = int(frames["errors"]["points"].sum())
    page.paragraph("achieved_intro", points=points, parts=study.subdivide)
    for given in study.printed_rows()[:1]:
        if labels.beyond_its_range(given.grid, study.grid):
            page.paragraph("published_range", range=labels.range_of(page, given.grid))
    _checks(page, study, frames)
    _where_worst(page, study, worst)
    if study.compact:
        _ranges(page, "errors-compact", page.say("errors_compact"), errors, [COMPACT_WAY], names)
    _ranges(page, "errors-mori", page.say("errors_mori", **at), at_reference, mori, names)
    panels = _envelopes(page, achieved[achieved["resistance_cov"] == reference], mori, names, "cov")
    error = page.say("error")
    page.figure("achieved-mori", page.say("figure_mori", **at), page.say("cov"), error, panels)
    if len(study.grid.resistance_cov) > 1:
        _ranges(page, "errors-resistance", page.say("errors_resistance"), errors, corrected, names)
        if not _of(errors, "published", "mori_c").empty:
            caption = page.say("errors_published_c")
            _ranges(page, "errors-published-c", caption, errors, [("published", "mori_c")], names)
        panels = _envelopes(page, achieved, corrected[1:], names, "resistance_cov")
        x = page.say("resistance_cov")
        page.figure("achieved-resistance", page.say("figure_resistance"), x, error, panels)
    caption = page.say("errors_guideline", **at)
    _ranges(page, "errors-guideline", caption, at_reference, guideline, names)
    if len(study.grid.resistance_cov) > 1:
        caption = page.say("errors_guideline_all")
        _ranges(page, "errors-guideline-resistance", caption, errors, guideline, names)
