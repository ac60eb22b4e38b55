"""Each method's factors at each point of the sweep, with the β that they achieve."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...methods.factors import comparison
from ...methods.factors.cost_optimum import cost_curve
from ...methods.factors.factor_sets import FactorSet
from ...methods.factors.member_design import FAILURES, UNLIKELY, DesignProblem, MemberDesign
from ...methods.model import Member
from ...methods.model.combination import COMPANION, RESISTANCE
from ...methods.model.sizing import Sampling
from ...probability.arrays import NO_ROOT
from ..results import Frames, at_least, at_most, joined, typed, verdict
from ..shared.time_keys import MOST_YEARS
from ..shared.with_tests import as_fitted
from ..shared.worksheet import worksheet
from .checks import FactorsStudy

#: Lines of the result tables, by table.
Lines = defaultdict[str, list[dict[str, Any]]]


def _types(texts: str, numbers: str) -> dict[str, Any]:
    return dict.fromkeys(texts.split(), "str") | dict.fromkeys(numbers.split(), float)


_BETAS = "beta beta_low beta_high period beta_over_years beta_over_target_years beta_turkstra"
_UPDATE = "beta_without_update survival"
_TYPES = {
    "factors": _types("method combination variable role status", "nominal factor psi alpha beta"),
    "designs": _types("method governing status rule", f"required safety_factor {_BETAS} {_UPDATE}"),
    "combinations": _types("method combination status", "required beta"),
    "assessment": _types(
        "status rule", f"size safety_factor {_BETAS} probability beta_form {_UPDATE}"
    ),
    "worksheet": _types("combination form part line load", "value"),
    "warnings": _types("warning method subject", "value"),
    "by_year": _types("method", "year beta_annual beta_cumulative"),
    "cost": _types("", "safety_factor beta cost"),
}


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
        "rule": problem.member.time.name,
        "beta_turkstra": problem.turkstra_beta(size).beta,
        **dict(zip(_UPDATE.split(), problem.without_update(size), strict=True)),
    }


def _years(study: FactorsStudy, problem: DesignProblem, size: float, method: str) -> list[dict]:
    """The lines of the table by_year for one size. The given member has no method."""
    found = zip(*problem.member.by_year(size, study.years, problem.how), strict=True)
    return [dict(zip(_TYPES["by_year"], (method, *line), strict=True)) for line in found]


def _target(study: FactorsStudy, problem: DesignProblem, lines: Lines) -> float:
    """The β to aim at; NaN if the cost has no minimum."""
    if not (study.marginal_cost and isinstance(problem.member, Member)):
        return study.converted(study.typed_target or np.nan)
    annual = replace(problem, typical=as_fitted(study).member().combinations(1.0))
    found = cost_curve(problem.member, annual.size_for_safety_factor(1.0), study.marginal_cost)
    lines["cost"] = [
        dict(zip(_TYPES["cost"], p, strict=True)) for p in zip(*found[1:], strict=True)
    ]
    return found.target


def _doubts(lines: Lines, has_stood: bool) -> Iterator[comparison.Notice]:
    for line in lines["assessment"] or lines["designs"]:
        if line["survival"] < UNLIKELY:
            yield comparison.Notice("unlikely_survival", value=line["survival"])
        if line.get("method") == "exact" and line["status"] == NO_ROOT and has_stood:
            yield comparison.Notice("survival_suffices")


def _add_design(
    lines: Lines,
    study: FactorsStudy,
    problem: DesignProblem,
    method: str,
    design: MemberDesign,
    status: str,
) -> None:
    """One method's lines in the tables worksheet, designs, combinations and factors."""
    for combination, factors in zip(design.combinations, design.sets, strict=True):
        if factors.working:
            names = [part.name for part in combination.loads]
            sheet = worksheet(factors.working, names, combination.leader)
            lines["worksheet"] += sheet.to_dict("records")
    size = design.size
    lines["designs"].append(
        {
            "method": method,
            "required": design.governing.nominal_resistance(size),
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
        demand = {"required": combination.nominal_resistance(factors.size), "beta": achieved.beta}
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


def _point(study: FactorsStudy, is_alone: bool = False) -> tuple[float, Lines]:
    """The β that the methods aim at, and the lines of one point."""
    lines: Lines = defaultdict(list)
    years = study.target_period if study.beta_target else study.years
    typical = as_fitted(study).member().combinations(study.years)
    problem = DesignProblem(study.member(), years, Sampling(study.samples, study.seed), typical)
    by_year = study.follows_years or study.uses_time
    if study.beta_target:
        if np.isnan(target := _target(study, problem, lines)):
            nothing = problem.design([FactorSet(NO_ROOT)] * len(problem.combinations))
            notices = [comparison.Notice("no_optimum")]
            found = comparison.Comparison(target, {"exact": nothing}, {"exact": NO_ROOT}, notices)
        else:
            found = comparison.for_target(problem, study.compared(), target)
        for method, design in found.designs.items():
            if by_year and design.size > 0:
                lines["by_year"] += _years(study, problem, design.size, method)
    else:
        size = study.resistance.nominal_value() if study.resistance else 1.0
        if study.safety_factor:
            size = problem.size_for_safety_factor(study.safety_factor)
        found, own = comparison.for_member(problem, study.compared(), size), problem.beta(size)
        has_one_annual = [load.type for load in study.loads if load.type != "permanent"] == [
            "annual"
        ]
        if size > 0 and (by_year or (is_alone and has_one_annual and study.years <= MOST_YEARS)):
            lines["by_year"] = _years(study, problem, size, "")
        lines["assessment"].append(
            {
                "size": problem.combinations[0].nominal_resistance(size),
                **_betas(study, problem, size),
                "probability": own.probability,
                "beta_form": found.beta_form,
                "status": own.status,
            }
        )
    for method, design in found.designs.items():
        _add_design(lines, study, problem, method, design, found.statuses[method])
    doubts = _doubts(lines, has_stood=bool(study.age or study.proof_load) and found.target > 0)
    lines["warnings"] = [notice._asdict() for notice in (*found.notices, *doubts)]
    return found.target, lines


def design_members(frames: Frames, study: FactorsStudy, first: int, count: int) -> Frames:
    """Some points of the sweep. Each swept path becomes a column, behind `sweep:`."""
    parts = defaultdict(list)
    for number, point in list(enumerate(study.points(), 1))[first : first + count]:
        target, lines = _point(study.at(*point), is_alone=not (study.cases or study.sweep))
        where = study.columns_at(number, point) | {"beta_target": target}
        for name, types in _TYPES.items():
            parts[name].append(typed(lines[name], types).assign(**where).astype({"case": "str"}))
    return {name: joined(tables) for name, tables in parts.items()}


def weigh_tests(frames: Frames, study: FactorsStudy) -> Frames:
    """What short lists of tests cost: in required resistance, or in a given member's β."""
    study = study.model_copy(update={"methods": ["exact"]})
    table, column = ("designs", "required") if study.beta_target else ("assessment", "beta")
    allowed, fitted = (_point(s)[1][table][0][column] for s in (study, as_fitted(study)))
    types = _types("quantity subject", "allowed_for as_fitted")
    return {"tests_effect": typed([(column, "", allowed, fitted)], types)}


def judge_factors(frames: Frames, study: FactorsStudy) -> Frames:
    """A result that could not be computed fails the run; a method's own limits do not."""
    designs, given = frames["designs"], frames["assessment"]
    # Where a member is given, it is what was asked about.
    answers = joined([given, designs[~designs["point"].isin(given["point"])]])
    failed_points = given[given["status"].isin(FAILURES)]["point"]
    failed = designs["status"].isin(FAILURES) | designs["point"].isin(failed_points)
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
