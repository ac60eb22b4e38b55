"""Parts that several pages show."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from ...studies.shared.variables import Statistics, Target, Term, Uncertainty
from ..document import Marked, Page, Row
from ..text import Text, figures


def checks(page: Page, verdict: pd.DataFrame, label: Callable[[Any], Text] | None = None) -> None:
    """The verdict's table. The first missed checks are named in the summary too."""
    rows: list[Row] = []
    for number, check in enumerate(verdict.sort_values("passed", kind="stable").itertuples()):
        text = (label and label(check)) or page.say(f"check_{check.check}", subject=check.subject)
        value, limit = figures(check.value, 3), figures(check.limit, 3)
        if not check.passed and value == limit:
            value, limit = figures(check.value, 8), figures(check.limit, 8)
        if not check.passed and number < 3:
            page.lead("missed_check", check=text, value=value, limit=limit)
        rows.append(
            [text, value, limit, page.say("met") if check.passed else Marked(page.say("missed"))]
        )
    page.table("checks", page.say("checks"), page.headings("check value limit result"), rows)


def status(page: Page, word: str) -> Text | Marked:
    """A status in words, marked unless it is `ok`."""
    return page.say("status_ok") if word == "ok" else Marked(page.say(f"status_{word}"))


def statistics(page: Page, given: Statistics) -> Row:
    """Family, mean and cov of a variable as the study gives it."""
    variable, family = given.variable(), page.say(f"family_{given.family}")
    if given.shape is not None:
        family = Text.of(family, f" (ξ = {figures(given.shape)})")
    if given.lower is not None:
        family = Text.of(family, f" (≥ {figures(given.lower)})")
    return [family, figures(float(variable.mean)), figures(float(variable.cov), 3)]


def term_rows(page: Page, name: Text | str, role: Text | str, term: Term) -> list[Row]:
    """A resistance or load with its nominal value, and its model uncertainties below it."""
    own: Row = [name, role, *statistics(page, term), figures(term.nominal_value())]
    return [own, *uncertainty_rows(page, name, term.uncertainty)]


def uncertainty_rows(page: Page, name: Text | str, uncertainties: list[Uncertainty]) -> list[Row]:
    """Rows for the same table as `term_rows`."""
    return [[name, page.say("uncertainty"), *statistics(page, u), ""] for u in uncertainties]


def input_table(page: Page, rows: list[Row]) -> None:
    """The table of variables."""
    page.table(
        "input",
        page.say("variables"),
        page.headings("variable role family mean variation nominal"),
        rows,
        merge=1,
    )


def converted(page: Page, study: Target, beta: float | None) -> None:
    """Say so if the target was stated for another period."""
    if beta and study.target_years and study.target_years != study.years:
        page.paragraph(
            "converted_target",
            beta=figures(beta),
            stated=figures(study.target_years),
            converted=figures(study.converted(beta)),
            years=figures(study.years),
        )
