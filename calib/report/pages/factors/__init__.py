"""The report of kind `factors`: the methods side by side, and their sweeps."""

from typing import Any

import pandas as pd

from ....methods.model.time_model import rules_to_explain
from ....studies.factors.checks import FactorsStudy
from ....studies.results import Frames
from ...document import Page, Row
from ...text import Text, figures
from .. import common, study_tests, worksheet
from . import in_time, opening, results, sweep


def _input(page: Page, study: FactorsStudy, place: str) -> None:
    page.heading("inputs")
    page.paragraph("period", years=common.period(page, study.years))
    rows: list[Row] = []
    if given := study.resistance:
        rows += common.term_rows(page, given.name, page.say("role_resistance"), given)
    for load in study.loads:
        rows += common.load_rows(page, load.name, load, study.years)
    rows += common.uncertainty_rows(page, page.say("whole_load"), study.load_uncertainty)
    for v in study.variables:
        role = page.say("type_annual" if v.annual else "role_variable")
        rows.append([v.name, role, *common.statistics(page, v), figures(v.nominal_value())])
    common.input_table(page, rows, place)
    if state := study.limit_state:
        page.paragraph("limit_state_g" if state.g else "limit_state_sides", **state.model_dump())
    for pair in study.correlation:
        first, second = pair.between
        page.paragraph("correlated", first=first, second=second, rho=figures(pair.rho))


def _method(page: Page, study: FactorsStudy, designs: pd.DataFrame) -> None:
    page.heading("method")
    page.paragraph("method_format")
    page.equation(r"\phi\, R_n \ge \sum_i \gamma_i\, S_{ni}")
    for rule in rules_to_explain(designs["rule"]):
        page.paragraph(f"method_{rule}")
    source = page.say("tables_published")
    if study.tables:
        source = page.say("tables_run", run=study.tables.run, variant=study.tables.variant)
    for method in dict.fromkeys(designs["method"]):
        if method != "fractile":  # its worked sheet explains it
            compact = method == "mori" and study.tables and study.tables.variant == "compact"
            key = "about_mori_by_compact" if compact else f"about_{method}"
            page.paragraph(key, tables=source, u=figures(study.u))


def _checks(page: Page, study: FactorsStudy, verdict: pd.DataFrame) -> None:
    def label(check: Any) -> Text:
        if check.check != "floor":
            return page.say(f"check_{check.check}")
        point = study.points()[int(check.subject) - 1]
        place = common.place_of(page, point)
        where = page.say("bracketed", text=place) if place else ""
        years = common.period(page, study.at(*point).years)
        return page.say("check_floor", period=years, place=where)

    page.limits_stated = bool((verdict["check"] == "floor").any())
    common.checks(page, verdict, label)


def write(page: Page, study: FactorsStudy, frames: Frames) -> None:
    """Lay out the report. The input shown is that of the first point."""
    designs, factors, given = frames["designs"], frames["factors"], frames["assessment"]
    points, warnings = study.points(), frames["warnings"]
    if len(given):
        opening.of_member(page, study, given)
    else:
        opening.of_design(page, study, frames)
    in_time.lead(page, study, frames)
    # The worked sheet says more exactly why the fractile rule is outside its range.
    common.warnings(page, warnings[warnings["warning"] != "not_validated"], len(points))
    _checks(page, study, frames["verdict"])
    if len(given):
        if len(points) > 1:
            page.heading("member_heading")
        results.assessment(page, study, given)
    page.heading("results")
    assessed = "results_assessed_without_form" if results.lacks_form(study) else "results_assessed"
    page.paragraph(assessed if len(given) else "results_intro")
    if study.sweep and len(points) > 1:
        sweep.write(page, study, designs, factors)
    results.designs(page, study, designs, opening=len(points) == 1 and given.empty)
    results.combinations(page, study, frames["combinations"])
    for column, name in (("factor", "factors"), ("psi", "psi"), ("alpha", "alpha")):
        results.side_by_side(page, study, factors, column, name)
    for number, sheet in frames["worksheet"].groupby("point"):
        (worksheet.write if number == 1 else worksheet.warn)(page, sheet)
    in_time.write(page, study, frames)
    study_tests.write(page, study, frames)
    _input(page, study.first_point(), common.place_of(page, points[0]))
    common.cases(page, study)
    _method(page, study, designs)
