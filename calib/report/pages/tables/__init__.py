"""The report of kind `tables`: verdict, audit, tables, accuracy, the paper, method."""

from ....studies.results import Frames
from ....studies.tables.schema import TablesStudy
from ...document import Page
from . import accuracy, audit, coefficients, method, paper


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """Lay out the report."""
    accuracy.verdict(page, study, frames)
    audit.write(page, study, frames)
    coefficients.write(page, study, frames)
    accuracy.write(page, study, frames)
    if study.paper_studies:
        paper.write(page, frames)
    method.write(page, study)
