"""The verdict, and the β that each variant achieves as printed."""

from typing import Any

import pandas as pd

from ....studies.results import Frames
from ....studies.tables.schema import TablesStudy
from ...document import Marked, Page, Panel, Row, Series
from ...text import Text, figures, fixed, listed
from .. import common
from . import labels

_COLOURS = {"published": 1, "regenerated": 0, "optimised": 2}


def _of(frame: pd.DataFrame, variant: str, method: str) -> pd.DataFrame:
    return frame[(frame["variant"] == variant) & (frame["method"] == method)]


def verdict(page: Page, study: TablesStudy, frames: Frames) -> None:
    """The worst case of each variant, and the acceptance limits."""
    errors, names, grid = frames["errors"], labels.rows(page, study), study.grid
    reference = errors[errors["resistance_cov"] == grid.reference_resistance_cov]
    for variant, method, among in (
        ("regenerated", "mori", reference),
        ("regenerated", "mori", errors[errors["resistance_cov"] != grid.reference_resistance_cov]),
        ("optimised", "mori", reference),
        ("optimised", "mori_c", errors),
        ("regenerated", "guideline", reference),
        ("published", "mori", reference),
    ):
        if not (part := _of(among, variant, method)).empty:
            worst = part.loc[part["worst"].abs().fillna(float("inf")).idxmax()]
            page.lead(
                "worst_at_reference" if among is reference else "worst_anywhere",
                variant=page.say(
                    {"mori_c": "with_c", "guideline": "by_guideline"}.get(method, variant)
                ),
                error=fixed(worst["worst"], sign=True),
                load=names[worst["row"]],
                cov=figures(worst["cov"]),
                beta=figures(worst["beta_target"], 5),
                resistance=figures(worst["resistance_cov"]),
            )

    def label(check: Any) -> Text:
        if check.check != "error":
            return page.say(f"check_{check.check}")
        limit = study.acceptance[int(check.subject) - 1]
        rows = listed([names[n] for n in limit.rows]) if limit.rows else page.say("all_rows")
        if limit.except_rows:
            rows = page.say(
                "rows_except", rows=rows, others=listed([names[n] for n in limit.except_rows])
            )
        return page.say(
            "check_error",
            variant=page.say(limit.variant),
            method=page.say(f"method_{limit.method}"),
            rows=rows,
            resistance=", ".join(map(figures, limit.resistance_cov or grid.resistance_cov)),
        )

    common.checks(page, frames["verdict"], label)
    if not study.acceptance:
        page.lead("no_limits")


def _ranges(
    page: Page,
    name: str,
    caption: Text,
    errors: pd.DataFrame,
    ways: list[tuple[str, str]],
    names: dict[str, Text],
) -> None:
    """Lowest and highest β − β_T of each row, for several (variant, method) side by side."""
    parts = [(way, part) for way in ways if not (part := _of(errors, *way)).empty]
    rows: list[Row] = []
    for row, label in names.items():
        rows.append([label])
        for _, part in parts:
            own = part[part["row"] == row]
            ends = (fixed(v, sign=True) for v in (own["lowest"].min(), own["highest"].max()))
            rows[-1] += [Marked(end, "!") if own["unusable"].any() else end for end in ends]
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
    page: Page, achieved: pd.DataFrame, ways: list[tuple[str, str]], names: dict[str, Text], x: str
) -> list[Panel]:
    """For each row, the lowest and highest β − β_T against the column x."""
    error = (achieved["beta"] - achieved["beta_target"]).groupby(
        [achieved[key] for key in ("row", "variant", "method", x)]
    )
    ends = {
        key: part.droplevel([0, 1, 2])
        for key, part in error.agg(["min", "max"]).groupby(level=[0, 1, 2])
    }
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
    errors, achieved, names = frames["errors"], frames["achieved"], labels.rows(page, study)
    reference = study.grid.reference_resistance_cov
    at = {"reference": figures(reference)}
    mori = [(variant, "mori") for variant in _COLOURS]
    guideline = [("published", "guideline"), ("regenerated", "guideline")]
    corrected = [*mori, ("optimised", "mori_c")]
    page.heading("achieved")
    page.paragraph("achieved_intro", points=int(errors["points"].sum()), parts=study.subdivide)
    at_reference = errors[errors["resistance_cov"] == reference]
    _ranges(page, "errors-mori", page.say("errors_mori", **at), at_reference, mori, names)
    panels = _envelopes(page, achieved[achieved["resistance_cov"] == reference], mori, names, "cov")
    page.figure(
        "achieved-mori", page.say("figure_mori", **at), page.say("cov"), page.say("error"), panels
    )
    if len(study.grid.resistance_cov) > 1:
        _ranges(page, "errors-resistance", page.say("errors_resistance"), errors, corrected, names)
        if not _of(errors, "published", "mori_c").empty:
            caption = page.say("errors_published_c")
            _ranges(page, "errors-published-c", caption, errors, [("published", "mori_c")], names)
        panels = _envelopes(page, achieved, corrected[1:], names, "resistance_cov")
        x = page.say("resistance_cov")
        page.figure(
            "achieved-resistance", page.say("figure_resistance"), x, page.say("error"), panels
        )
    _ranges(
        page, "errors-guideline", page.say("errors_guideline", **at), at_reference, guideline, names
    )
    if len(study.grid.resistance_cov) > 1:
        _ranges(
            page,
            "errors-guideline-resistance",
            page.say("errors_guideline_all"),
            errors,
            guideline,
            names,
        )
