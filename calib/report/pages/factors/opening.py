"""What a report of kind `factors` opens with: the member's β, or the design equation to use."""

from typing import Any

import pandas as pd

from ....methods.factors.member_design import FAILURES
from ....methods.model.time_model import time_models_in
from ....studies.factors.checks import FactorsStudy
from ....studies.factors.keys import MemberLoad
from ....studies.results import Frames
from ...document import Page
from ...text import Text, figures, fixed, listed
from .. import common
from .results import name_of

#: The method whose factors are offered, by preference.
_PREFERRED = (
    "exact",
    "fractile",
    "mori",
    "guideline",
    "design_point",
    "simulation",
    "design_value",
)


def _equation(page: Page, factors: pd.DataFrame) -> Text:
    """φ R ≥ Σ γ S of one combination, with the factors written out."""
    factors = factors[~factors["role"].isin(["uncertainty", "variable"])].dropna(subset="factor")
    pieces: list[Text | str] = []
    favourable_last = factors.sort_values("role", key=lambda r: r == "favourable", kind="stable")
    for number, f in enumerate(favourable_last.itertuples()):
        signed = -f.factor if f.role == "favourable" else f.factor
        if number == 1:  # the first load, after the resistance
            pieces.append(" ≥ −" if signed < 0 else " ≥ ")
        elif number > 1:
            pieces.append(" − " if signed < 0 else " + ")
        pieces += [fixed(abs(f.factor)), " × ", name_of(page, f.variable, f.role)]
    return Text.of(*pieces)


def _nominal(page: Page, study: FactorsStudy, load: MemberLoad) -> Text:
    """A load's nominal value, and what that value is."""
    action = load.action(load.name, study.years)
    years = max(load.fractile_years or action.period or 0.0, load.duration or 0.0)
    of = (
        page.say("maximum_over", period=common.period(page, years))
        if years
        else page.say("the_load")
    )
    if load.nominal or load.bias or any(u.nominal_value() != 1 for u in load.uncertainty):
        key = "nominal_given"
    elif 0 < len(load.in_fractile()) < len(load.uncertainty):
        key = "nominal_fractile_of_some"
    elif load.fractile:
        key = (
            "nominal_fractile_of_product" if load.fractile_with_uncertainty else "nominal_fractile"
        )
    else:
        key = "nominal_mean_but_zeros" if load.zero_share else "nominal_mean"
    percent = figures(100 * (load.fractile or 0.0))
    return page.say(key, name=load.name, value=figures(action.nominal), of=of, percent=percent)


def _other_period(page: Page, study: FactorsStudy, line: Any) -> None:
    for column, years in study.periods.items():
        if years != line["period"]:
            span = common.period(page, years)
            page.lead_sentence("lead_other_period", period=span, beta=fixed(line[column]))


def _rule(page: Page, line: Any) -> None:
    (time,) = time_models_in([line["rule"]])
    if time.rests_on:
        page.lead_sentence(f"lead_{time.name}", turkstra=fixed(line["beta_turkstra"]))


def of_design(page: Page, study: FactorsStudy, frames: Frames) -> None:
    """The design equation of the best method that gave one, at the study's first point."""
    designs, first = frames["designs"], study.first_point()
    usable = designs[(designs["point"] == 1) & designs["beta"].notna()]
    usable = usable[~usable["status"].isin(FAILURES)].set_index("method", drop=False)
    method = next((method for method in _PREFERRED if method in usable.index), None)
    if method is None:
        page.lead_sentence("lead_none")
        return
    line = usable.loc[method]
    factors = frames["factors"].query("point == 1 and method == @method")
    needed = frames["combinations"].query("point == 1 and method == @method and required > 0")
    if (factors["role"] == "resistance").sum() < len(needed):
        factors = factors[:0]  # some of the equations would pass for all of them
    if len(study.points()) > 1:
        page.lead_sentence(
            "lead_first_point", count=len(study.points()), place=common.place(page, study, line)
        )
    page.lead_sentence(
        "lead_equation" if len(factors) else "lead_size",
        target=figures(line["beta_target"]),
        period=common.period(page, line["period"]),
        method=page.say(f"method_{method}"),
    )
    for _, part in factors.groupby("combination", sort=False):
        page.lead_equation(_equation(page, part))
    if factors["combination"].nunique() > 1:
        page.lead_sentence("lead_all_lines")
    size_name = first.limit_state.size if first.limit_state else None
    page.lead_sentence(
        "lead_size_is" if size_name else "lead_required",
        name=size_name,
        required=figures(line["required"]),
        beta=fixed(line["beta"]),
    )
    if first.loads and len(factors):
        nominals = [_nominal(page, first, load) for load in first.loads]
        page.lead("lead_nominal", values=listed(nominals, str(page.say("semicolon"))))
    _other_period(page, first, line)
    _rule(page, line)
    common.converted(page, first, first.typed_target)
    common.long_pulses(page, first)
    if len(study.points()) > 1:
        _worst_points(page, study, designs)


def _worst_points(page: Page, study: FactorsStudy, designs: pd.DataFrame) -> None:
    for method, part in designs.dropna(subset="beta").groupby("method", sort=False):
        line = part.loc[(part["beta"] - part["beta_target"]).fillna(0).round(4).idxmin()]
        page.lead(
            "lead_sweep",
            method=page.say(f"method_{method}"),
            beta=fixed(line["beta"]),
            target=fixed(line["beta_target"]),
            place=common.place(page, study, line),
        )


def of_member(page: Page, study: FactorsStudy, given: pd.DataFrame) -> None:
    """The given member's own β and failure probability."""
    known = given.dropna(subset="beta")
    if known.empty:
        page.lead_sentence("lead_member_unknown")
        return
    line = known.loc[known["beta"].idxmin()]
    values = {
        "beta": fixed(line["beta"]),
        "probability": common.probability(line["probability"]),
        "period": common.period(page, line["period"]),
    }
    if len(study.points()) > 1:
        extent = {"count": len(known), "highest": fixed(known["beta"].max())}
        page.lead_sentence(
            "lead_members", place=common.place(page, study, line), **values, **extent
        )
    else:
        page.lead_sentence("lead_member", **values)
    _other_period(page, study.at(*study.points()[int(line["point"]) - 1]), line)
    _rule(page, line)
