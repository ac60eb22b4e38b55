"""The report of kind `tables`: opening, what-if, audit, tables, accuracy, the paper, method."""

from ....studies.results import Frames
from ....studies.tables.checks import TablesStudy
from ...document import Page
from . import accuracy, audit, coefficients, method, opening, paper, scope, what_if


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """Lay out the report."""
    opening.write(page, study, frames)
    scope.write(page, study, frames)
    what_if.write(page, study, frames)
    audit.write(page, study, frames)
    coefficients.write(page, study, frames)
    accuracy.write(page, study, frames)
    if study.paper_studies:
        paper.write(page, frames)
    method.write(page, study)
