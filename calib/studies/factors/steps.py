"""Each method's factors at each point of the sweep, with the β that they achieve."""

from collections import defaultdict
from typing import Any

import numpy as np

from ...methods.factors import factor_sets, hand_factors
from ...methods.factors.factor_sets import NOT_APPLICABLE, FactorSet
from ...methods.factors.member_design import (
    FAILURES,
    NOTICEABLE,
    DesignProblem,
    MemberDesign,
    status_of,
)
from ...methods.model import Combination
from ...methods.model.combination import COMPANION, RESISTANCE
from ...methods.model.member import TURKSTRA
from ...methods.model.sizing import Sampling
from ...probability.arrays import OK
from ..results import Frames, at_least, at_most, joined, typed, verdict
from ..shared.with_tests import as_fitted
from ..shared.worksheet import FractileRule, worksheet
from .checks import FactorsStudy
from .keys import METHODS, TABLE_METHODS, USUAL_METHODS
from .tables import tables_of

#: Lines of the result tables, by table.
Lines = defaultdict[str, list[dict[str, Any]]]


def _types(texts: str, numbers: str) -> dict[str, Any]:
    return dict.fromkeys(texts.split(), "str") | dict.fromkeys(numbers.split(), float)


_BETAS = "beta beta_low beta_high period beta_over_years beta_over_target_years beta_turkstra"
_TYPES = {
    "factors": _types("method combination variable role status", "nominal factor psi alpha beta"),
    "designs": _types("method governing status rule", f"required safety_factor {_BETAS}"),
    "combinations": _types("method combination status", "required beta"),
    "assessment": _types("status rule", f"size safety_factor {_BETAS} probability beta_form"),
    "worksheet": _types("combination form part line load", "value"),
    "warnings": _types("warning method subject", "value"),
}


def _warn(
    lines: Lines, warning: str, subject: str, method: str = "", value: float = np.nan
) -> None:
    line = {"warning": warning, "method": method, "subject": subject, "value": value}
    lines["warnings"].append(line)


def _shown(size: float, combination: Combination) -> float:
    """A size as the results give it: the nominal resistance, where g has one."""
    resistance, _ = combination.nominal
    return size if np.isnan(resistance) else size * resistance


def _betas(study: FactorsStudy, problem: DesignProblem, size: float) -> dict[str, Any]:
    """The columns that describe the member at one size."""
    own = problem.beta(size)
    return {
        "safety_factor": problem.safety_factor(size),
        "beta": own.beta,
        "beta_low": own.low,
        "beta_high": own.high,
        "period": problem.years,
        **{column: problem.beta(size, years).beta for column, years in study.periods.items()},
        "rule": problem.member.rule,
        "beta_turkstra": problem.turkstra_beta(size).beta,
    }


def _add_design(
    lines: Lines,
    study: FactorsStudy,
    problem: DesignProblem,
    method: str,
    design: MemberDesign,
    status: str,
) -> None:
    """One method's lines in the tables designs, combinations and factors."""
    size = design.size
    lines["designs"].append(
        {
            "method": method,
            "required": _shown(size, design.governing),
            "governing": design.governing.leader if np.isfinite(size) else "",
            "status": status,
            **_betas(study, problem, size),
        }
    )
    if np.isnan(size):
        return
    each = zip(design.combinations, design.sets, problem.beta_of_each(size), strict=True)
    for combination, factors, achieved in each:
        where = {"method": method, "combination": combination.leader}
        demand = {"required": _shown(factors.size, combination), "beta": achieved.beta}
        lines["combinations"].append(where | demand | {"status": factors.status})
        for f in factors.factors:
            lines["factors"].append(
                {
                    **where,
                    "variable": f.name,
                    "role": f.role,
                    "nominal": size * f.nominal if f.role == RESISTANCE else f.nominal,
                    "factor": f.factor,
                    "psi": design.psi(f.name, f.factor) if f.role == COMPANION else np.nan,
                    "alpha": f.alpha,
                    "beta": problem.beta(size).beta,
                    "status": status,
                }
            )


def _by_method(
    study: FactorsStudy, problem: DesignProblem, method: str, target: float, by_form: MemberDesign
) -> MemberDesign:
    if method == "design_point":
        return by_form
    if method == "exact":
        return problem.scaled(target, by_form)

    def factors(combination: Combination) -> FactorSet:
        if method == "simulation":
            return factor_sets.by_simulation(combination, target, problem.how)
        if method == "fractile":
            rules = (study.fractile or FractileRule()).rules()
            return hand_factors.by_fractiles(combination, target, rules)
        tables = tables_of(study.tables, method)
        return hand_factors.by_tables(combination, target, method, tables, study.u)

    return problem.design([factors(combination) for combination in problem.combinations])


def _add_methods(
    lines: Lines, study: FactorsStudy, problem: DesignProblem, target: float, by_form: MemberDesign
) -> None:
    for method in (method for method in METHODS if method in study.methods):
        design = _by_method(study, problem, method, target, by_form)
        status = status_of(design, problem.beta(design.size))
        _add_design(lines, study, problem, method, design, status)
        for combination, factors in zip(design.combinations, design.sets, strict=True):
            if factors.working:
                names = [part.name for part in combination.loads]
                sheet = worksheet(factors.working, names, combination.leader)
                lines["worksheet"] += sheet.to_dict("records")
        asked_for = tuple(study.methods) != USUAL_METHODS
        if status != OK and (status != NOT_APPLICABLE or asked_for):
            subjects = [s for f in design.sets if f.status == status for s in f.subjects]
            _warn(lines, status, ", ".join(dict.fromkeys(subjects)), method)


def _assess_member(
    lines: Lines, study: FactorsStudy, problem: DesignProblem
) -> tuple[float, MemberDesign]:
    """The given member's own β, then FORM's. The methods size other members for FORM's."""
    if study.safety_factor:
        size = problem.size_for_safety_factor(study.safety_factor)
    else:
        size = study.resistance.nominal_value() if study.resistance else 1.0
    own, (beta_form, by_form) = problem.beta(size), problem.design_points(size)
    lines["assessment"].append(
        {
            "size": _shown(size, problem.combinations[0]),
            **_betas(study, problem, size),
            "probability": own.probability,
            "beta_form": beta_form,
            "status": own.status,
        }
    )
    if np.isnan(size):
        _warn(lines, "no_mean_load", "")
    elif own.status != OK:
        _warn(lines, "member_status", own.status)
    elif own.beta < 0:
        _warn(lines, "likely_to_fail", "")
    if beta_form > problem.turkstra_beta(size).beta + NOTICEABLE:
        _warn(lines, "form_overstates", "")
    if problem.combinations[0].limit_state.sides and 0 < beta_form < np.inf:
        _add_methods(lines, study, problem, beta_form, by_form)
        return beta_form, by_form
    # There is no β to size other members for. FORM's failure takes nothing from the member's own.
    status = status_of(by_form, own) if np.isfinite(beta_form) else own.status
    _add_design(lines, study, problem, "design_point", by_form, status)
    if own.status == OK and by_form.status != OK:
        _warn(
            lines,
            by_form.status if np.isfinite(beta_form) else "no_design_point",
            "",
            "design_point",
        )
    return beta_form, by_form


def _point(study: FactorsStudy) -> tuple[float, Lines]:
    """The β that the methods aim at, and the lines of one point."""
    lines: Lines = defaultdict(list)
    years = study.target_period if study.beta_target else study.years
    how = Sampling(study.samples, study.seed)
    typical = as_fitted(study).member().combinations(study.years)
    problem = DesignProblem(study.member(), years, how, typical)
    if study.beta_target:
        target = study.converted(study.beta_target)
        by_form = problem.by_form(target)
        _add_methods(lines, study, problem, target, by_form)
        for design in lines["designs"]:
            if (shortfall := target - design["beta"]) > NOTICEABLE:
                _warn(lines, "short_of_target", design["method"], value=-shortfall)
    else:
        target, by_form = _assess_member(lines, study, problem)
    sized = {design["method"] for design in lines["designs"] if np.isfinite(design["required"])}
    if problem.member.rule == TURKSTRA or sized & set(TABLE_METHODS):
        for combination in problem.combinations:
            if (ratio := hand_factors.dominance(combination)) < hand_factors.WEAK_DOMINANCE:
                _warn(lines, "weak_dominance", combination.leader, value=ratio)
    for name in problem.favourable_maxima(by_form):
        _warn(lines, "helpful_maximum", name)
    return target, lines


def compute(frames: Frames, study: FactorsStudy, first: int, count: int) -> Frames:
    """Some points of the sweep. Each swept path becomes a column, behind `sweep:`."""
    parts = defaultdict(list)
    for number, point in list(enumerate(study.points(), 1))[first : first + count]:
        target, lines = _point(study.at(*point))
        where = study.columns_at(number, point) | {"beta_target": target}
        for name, types in _TYPES.items():
            parts[name].append(typed(lines[name], types).assign(**where).astype({"case": "str"}))
    return {name: joined(tables) for name, tables in parts.items()}


def tests_effect(frames: Frames, study: FactorsStudy) -> Frames:
    """What short lists of tests cost: in required resistance, or in a given member's β."""
    study = study.model_copy(update={"methods": ["exact"]})
    table, column = ("designs", "required") if study.beta_target else ("assessment", "beta")
    allowed, fitted = (_point(s)[1][table][0][column] for s in (study, as_fitted(study)))
    types = _types("quantity subject", "allowed_for as_fitted")
    return {"tests_effect": typed([(column, "", allowed, fitted)], types)}


def assess(frames: Frames, study: FactorsStudy) -> Frames:
    """A result that could not be computed fails the run; a method's own limits do not."""
    designs, given = frames["designs"], frames["assessment"]
    # Where a member is given, it is what was asked about.
    answers = joined([given, designs[~designs["point"].isin(given["point"])]])
    failed = designs["status"].isin(FAILURES) | designs["point"].isin(
        given[given["status"].isin(FAILURES)]["point"]
    )
    unanswered = answers["beta"].isna().groupby(answers["point"]).all()
    checks = [
        at_most("failed", "", failed.sum(), 0),
        at_most("unanswered", "", unanswered.sum(), 0),
    ]
    for number, point in enumerate(study.points(), 1):
        if floor := study.at(*point).beta_floor:
            own = answers[(answers["point"] == number) & answers["beta"].notna()]
            lowest = own["beta_over_years"].min(skipna=False)
            # A design that was scaled to the floor itself is at it, within the solver's accuracy.
            checks.append(at_least("floor", str(number), round(lowest, 4), floor))
    targets = designs.groupby("point")["beta_target"].first()
    cautions = study.caution_table().assign(method="").astype({"method": "str"})
    cautions["beta_target"] = cautions["point"].map(targets).astype(float)
    return {"warnings": cautions, "verdict": verdict(checks)}
