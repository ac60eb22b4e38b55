"""The opening: which tables to print and why, and how each set compares."""

from collections.abc import Iterator

import pandas as pd

from ....studies.results import Frames
from ....studies.tables.checks import TablesStudy
from ....studies.tables.columns import largest_error, worst_cases
from ...document import Page, Row
from ...text import Text
from . import labels
from .ways import COMPACT_WAY, WAYS, Way, count_of, error_ends, mended_cases


def _published_is_fit_to_print(study: TablesStudy, frames: Frames) -> bool:
    """Whether it has no fault, and was judged over the whole of the study's range."""
    beyond = any(labels.beyond_its_range(given.grid, study.grid) for given in study.printed_rows())
    return not beyond and bool((frames["audit"]["finding"] == "ok").all())


def best_way(study: TablesStudy, frames: Frames) -> Way | None:
    """The tables with the least worst error, among the safe-side ones if there are any.

    A compact table that meets limits of its own comes first. None if no table is usable.
    """
    sizes = {}
    for way in WAYS:
        cases = worst_cases(frames["worst"], *way, study.grid.whole_span)
        if len(cases) == len(study.rows) and not cases["unusable"].any():
            sizes[way] = largest_error(cases)
    if not _published_is_fit_to_print(study, frames):
        sizes = {way: size for way, size in sizes.items() if way.variant != "published"}
    if study.safe_side is not None or study.compact_safe_side is not None:
        optimised = [way for way in sizes if way.variant == "optimised"]
        safe = [COMPACT_WAY, *optimised[: study.safe_side is not None]]
        sizes = {way: size for way, size in sizes.items() if way in safe}
        met = [way for way in sizes if not _misses_a_limit(study, frames["verdict"], way)]
        sizes = {way: sizes[way] for way in met or sizes}
    if COMPACT_WAY in sizes and _compact_is_enough(study, frames):
        return COMPACT_WAY
    return min(sizes, key=lambda way: round(sizes[way], 3), default=None)


def _misses_a_limit(study: TablesStudy, verdict: pd.DataFrame, way: Way) -> bool:
    for check in verdict[~verdict["passed"]].itertuples():
        if check.check == "error":
            limit = study.acceptance[int(check.subject) - 1]
            uses = (way.method, way.method.removesuffix("_c"))  # c_ij corrects the tables of mori
            if limit.variant == way.variant and limit.method in uses:
                return True
        if check.check == "shortfall" and way.variant == (check.subject or "optimised"):
            return True
    return False


def _compact_is_enough(study: TablesStudy, frames: Frames) -> bool:
    limited = any(limit.variant == COMPACT_WAY.variant for limit in study.acceptance)
    return limited and not _misses_a_limit(study, frames["verdict"], COMPACT_WAY)


def _recommend(page: Page, study: TablesStudy, frames: Frames, way: Way | None) -> None:
    if way is None:
        page.lead_sentence("print_none")
        return
    cases = worst_cases(frames["worst"], *way, study.grid.whole_span)
    if _misses_a_limit(study, frames["verdict"], way):
        advice = "print_not_yet"
    elif study.safe_side is not None or study.compact_safe_side is not None:
        advice = "print_safe_side"
    else:
        advice = "print_enough" if _compact_is_enough(study, frames) else "print_closest"
    if way == COMPACT_WAY:
        key, said = "compact_print_and_why", page.say(f"compact_{advice}", count=count_of(frames))
    else:
        variant, tables = page.say(f"the_{way.variant}"), page.say(f"of_{way.method}")
        key, said = "print_and_why", page.say(advice, variant=variant, tables=tables)
    lowest, highest = error_ends(cases)
    page.lead_sentence(key, advice=said, lowest=lowest, highest=highest)


def _lines(
    page: Page, study: TablesStudy, frames: Frames, spans: list[tuple[float, float]]
) -> Iterator[tuple[Text, list[pd.DataFrame]]]:
    """Each set of tables with its worst cases in each span. The mended copy precedes the copy."""
    for way in WAYS:
        parts = [worst_cases(frames["worst"], *way, span) for span in spans]
        if parts[-1].empty:
            continue
        found = (mended_cases(study, frames, way, span) for span in spans)
        mended = [part if new is None else new for part, new in zip(parts, found, strict=True)]
        if way == COMPACT_WAY:
            yield page.say("compact_of", count=count_of(frames)), parts
        elif list(map(error_ends, mended)) == list(map(error_ends, parts)):
            yield labels.way(page, *way), parts
        else:
            yield labels.way(page, "mended", way.method), mended
            yield labels.way(page, "as_it_reads", way.method), parts


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """One recommendation, and a line for each set of tables."""
    grid, best = study.grid, best_way(study, frames)
    safe_sides = {study.safe_side, study.compact_safe_side} - {None}
    page.limits_stated, page.brief = bool(study.acceptance or safe_sides), True
    _recommend(page, study, frames, best)
    spans = list(dict.fromkeys([grid.reference_span, grid.whole_span]))
    rows: list[Row] = []
    unusable = False
    for label, parts in _lines(page, study, frames, spans):
        rows.append([label])
        for part in parts:
            rows[-1] += error_ends(part)
            unusable |= bool(part["unusable"].any())
    note = page.say(
        "summary_note",
        loads=page.say("one_load" if len(study.rows) == 1 else "many_loads", count=len(study.rows)),
        beta=labels.ends(grid.beta_target),
        cov=labels.ends(grid.cov),
    )
    notes = [note, *[page.say("compact_summary_note")] * bool(study.compact)]
    for given in study.printed_rows()[:1]:
        if labels.beyond_its_range(given.grid, grid):
            notes.append(page.say("published_range", range=labels.range_of(page, given.grid)))
    groups = [(page.say("at_resistance_cov", values=labels.ends(span)), 2) for span in spans]
    page.table(
        "summary",
        page.say("summary_table"),
        page.headings("which_tables" + " lowest highest" * len(spans)),
        rows,
        groups=[("", 1), *groups],
        notes=notes + [page.say("unusable_note")] * unusable,
        opening=True,
    )
