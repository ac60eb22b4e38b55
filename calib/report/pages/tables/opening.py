"""The opening: which tables to print and why, and how each set compares."""

from typing import NamedTuple

import pandas as pd

from ....studies.results import Frames
from ....studies.tables.checks import TablesStudy
from ....studies.tables.columns import largest_error, worst_cases
from ...document import Marked, Page, Row
from ...text import fixed
from . import labels


class Way(NamedTuple):
    """A variant's tables, used by one method."""

    variant: str
    method: str


#: Of two that do equally well, the earlier is recommended.
WAYS = (
    Way("optimised", "mori_c"),
    Way("optimised", "mori"),
    Way("regenerated", "mori"),
    Way("regenerated", "guideline"),
    Way("published", "mori_c"),
    Way("published", "mori"),
    Way("published", "guideline"),
)


def error_ends(cases: pd.DataFrame) -> Row:
    """The lowest and highest β − β_T of these worst cases, marked if a point had no usable β."""
    ends = (fixed(v, sign=True) for v in (cases["lowest"].min(), cases["highest"].max()))
    return [Marked(end, "!") if cases["unusable"].any() else end for end in ends]


def _published_is_fit_to_print(study: TablesStudy, frames: Frames) -> bool:
    """Whether it has no fault, and was judged over the whole of the study's range."""
    beyond = any(labels.beyond_its_range(given.grid, study.grid) for given in study.printed_rows())
    return not beyond and bool((frames["audit"]["finding"] == "ok").all())


def best_way(study: TablesStudy, frames: Frames) -> Way | None:
    """The tables with the least worst error, or the safe-side ones; None if none is usable."""
    sizes = {}
    for way in WAYS:
        cases = worst_cases(frames["worst"], *way, study.grid.whole_span)
        if len(cases) == len(study.rows) and not cases["unusable"].any():
            sizes[way] = largest_error(cases)
    if not _published_is_fit_to_print(study, frames):
        sizes = {way: size for way, size in sizes.items() if way.variant != "published"}
    if study.safe_side is not None:
        return next((way for way in sizes if way.variant == "optimised"), None)
    return min(sizes, key=lambda way: round(sizes[way], 3), default=None)


def _misses_a_limit(study: TablesStudy, verdict: pd.DataFrame, way: Way) -> bool:
    for check in verdict[~verdict["passed"]].itertuples():
        if check.check == "error":
            limit = study.acceptance[int(check.subject) - 1]
            uses = (way.method, way.method.removesuffix("_c"))  # c_ij corrects the tables of mori
            if limit.variant == way.variant and limit.method in uses:
                return True
        if check.check == "shortfall" and way.variant == "optimised":
            return True
    return False


def _recommend(page: Page, study: TablesStudy, frames: Frames, way: Way | None) -> None:
    if way is None:
        page.lead_sentence("print_none")
        return
    cases = worst_cases(frames["worst"], *way, study.grid.whole_span)
    if _misses_a_limit(study, frames["verdict"], way):
        advice = "print_not_yet"
    else:
        advice = "print_closest" if study.safe_side is None else "print_safe_side"
    variant, tables = page.say(f"the_{way.variant}"), page.say(f"of_{way.method}")
    lowest, highest = error_ends(cases)
    said = page.say(advice, variant=variant, tables=tables)
    page.lead_sentence("print_and_why", advice=said, lowest=lowest, highest=highest)


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """One recommendation, and a line for each set of tables."""
    grid, best = study.grid, best_way(study, frames)
    page.limits_stated = bool(study.acceptance) or study.safe_side is not None
    _recommend(page, study, frames, best)
    spans = list(dict.fromkeys([grid.reference_span, grid.whole_span]))
    rows: list[Row] = []
    unusable = False
    for way in WAYS:
        parts = [worst_cases(frames["worst"], *way, span) for span in spans]
        if parts[-1].empty:
            continue
        rows.append([labels.way(page, *way)])
        for part in parts:
            rows[-1] += error_ends(part)
            unusable |= bool(part["unusable"].any())
    note = page.say(
        "summary_note",
        loads=page.say("one_load" if len(study.rows) == 1 else "many_loads", count=len(study.rows)),
        beta=labels.ends(grid.beta_target),
        cov=labels.ends(grid.cov),
    )
    groups = [(page.say("at_resistance_cov", values=labels.ends(span)), 2) for span in spans]
    page.table(
        "summary",
        page.say("summary_table"),
        page.headings("which_tables" + " lowest highest" * len(spans)),
        rows,
        groups=[("", 1), *groups],
        notes=[note, *([page.say("unusable_note")] if unusable else [])],
        opening=True,
    )
