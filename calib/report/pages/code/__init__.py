"""The report of kind `code`: the factors, and β before and after."""

from typing import Any

import pandas as pd

from ....studies.code.checks import CodeStudy
from ....studies.results import Frames
from ...document import Page
from ...text import Text
from .. import common, study_tests, years
from . import comparisons, factors, inputs, opening, situations, sweep, what_if

_FORMAT = ("design_resistance", "combinations")


def _where(frames: Frames, keep: Any) -> Frames:
    """The lines of each table of results that `keep` picks; situations of weight 0 never count."""
    chosen = {}
    for name, table in frames.items():
        if {"point", "method"} <= set(table):
            counts = table["weight"] > 0 if "weight" in table else True
            chosen[name] = table[keep(table) & counts]
    return chosen


def _checks(page: Page, study: CodeStudy, verdict: pd.DataFrame) -> None:
    def label(check: Any) -> Text:
        period = common.period(page, study.years)
        if "years" in study.varied_paths():
            period = page.say("beta_over_years")
        return page.say(f"check_{check.check}", subject=check.subject, period=period)

    page.limits_stated = bool(verdict["check"].str.startswith("floor").any())
    common.checks(page, verdict, label)


def _by_year(page: Page, study: CodeStudy, frames: Frames) -> None:
    lines = frames["by_year"].groupby(["point", "situation"]) if "by_year" in frames else ()
    curves = []
    for _, part in lines:
        line = part.iloc[0]
        names = (common.place(page, study, line), line["material"], line["load"])
        curves.append((", ".join(filter(None, names)), part))
    years.by_year(page, curves)
    if curves:
        page.paragraph("by_year_of_code")


def write(page: Page, study: CodeStudy, frames: Frames) -> None:
    """Lay out the report. Its details are those of the first point, by its main method."""
    points = study.points()
    first = study.first_point()
    methods = frames["summary"].groupby("point")["method"].min()  # exact before form
    by_main = _where(frames, lambda table: table["method"] == table["point"].map(methods))
    detail = _where(by_main, lambda table: table["point"] == 1)
    if len(points) == 1:
        opening.write(page, first, detail)
    common.warnings(page, frames["warnings"], len(points))
    what_if.write(page, study, detail)
    _checks(page, study, frames["verdict"])
    if len(points) > 1:
        sweep.write(page, study, by_main)
    years.lead(page, study, by_main["achieved"].query("set == 'rounded'"))
    opening.reading(page, first)
    if not any(path.startswith(_FORMAT) for path in study.varied_paths()):
        page.summary.append(inputs.design_rule(page, first))
        inputs.divisors(page, first)
    place = common.place_of(page, points[0])
    factors.write(page, first, _where(frames, lambda table: table["point"] == 1), place)
    if "companions" in detail and len(detail["companions"]):
        comparisons.companions(page, first, detail["companions"])
    page.heading("before_after" if first.free else "by_situation")
    if len(first.methods) > 1:
        page.paragraph("details_by", method=page.say(f"method_{first.main_method}"))
    situations.by_material(page, first, detail["achieved"])
    situations.worst(page, first, detail["achieved"])
    _by_year(page, study, by_main)
    comparisons.sensitivities(page, first, detail)
    comparisons.closed_forms(page, first, detail)
    situations.form_against_exact(page, detail["achieved"])
    study_tests.write(page, study, frames)
    inputs.write(page, first, place)
    inputs.method(page, first, by_main["achieved"])
