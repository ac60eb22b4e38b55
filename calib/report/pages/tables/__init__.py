"""The report of kind `tables`: opening, compact table, what-if, audit, tables, and the rest."""

from ....studies.results import Frames
from ....studies.tables.checks import TablesStudy
from ....studies.tables.compact_choice import chosen_count, with_one_count
from ...document import Page
from . import accuracy, audit, coefficients, compact, method, opening, paper, scope, what_if


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """Lay out the report."""
    every_length = frames["worst"]
    if study.compact:
        count = chosen_count(every_length, study.acceptance, study.grid, study.compact_safe_side)
        names = ("achieved", "errors", "worst")
        frames = {**frames} | {name: with_one_count(frames[name], count) for name in names}
    opening.write(page, study, frames)
    scope.write(page, study, frames)
    audit.write_finding(page, study, frames)
    compact.write(page, study, frames)
    what_if.write(page, study, frames)
    compact.write_lengths(page, study, frames, every_length)
    audit.write(page, study, frames)
    coefficients.write(page, study, frames)
    accuracy.write(page, study, frames)
    if study.paper_studies:
        paper.write(page, frames)
    method.write(page, study)
