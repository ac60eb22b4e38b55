"""The part of a study's report on its lists of test results."""

from ...studies.results import Frames
from ...studies.shared.variations import VariedStudy
from ...studies.shared.with_tests import lists_in
from .. import notices
from ..document import Page, Paragraph, Row
from ..text import Text, figures, fixed, symbol
from . import common, test_results


def write(page: Page, study: VariedStudy, frames: Frames) -> None:
    """The study's lists of tests, and what their shortness costs at its first point.

    The warnings about its files are those of every point.
    """
    if "tests_effect" in frames:
        rows: list[Row] = []
        for line in frames["tests_effect"].itertuples():
            name = symbol(line.subject) if line.subject else page.say(f"effect_{line.quantity}")
            shown = figures if line.quantity == "required" else fixed
            rows.append([name, shown(line.allowed_for), shown(line.as_fitted)])
        page.heading("effect_heading")
        heads = [Text(), *page.headings("effect_allowed effect_fitted")]
        place = common.place_of(page, study.points()[0])
        caption = page.say("effect_table", place=page.say("bracketed", text=place) if place else "")
        page.table("tests-effect", caption, heads, rows)
    test_results.write(page, lists_in(study.first_point()), frames)
    said = list(page.warnings)
    for label, given in study.records().items():  # their sections follow
        said += notices.warnings(page.say, label, given.record)
    if others := [text for text in notices.of_files(page.say, study) if text not in said]:
        page.heading("files_elsewhere")
        page.blocks.extend(Paragraph(text, warning=True) for text in others)
