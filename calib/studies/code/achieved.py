"""What each set of factors achieves in each situation, computed afresh and not from the curves."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...methods.code import closed_forms
from ...methods.code.calibration import SETS
from ...methods.code.influence import DesignPoints
from ...methods.code.situations import Group, Situations, solvable
from ...methods.model.combination import COMPANION, RESISTANCE, UNCERTAINTY
from ...methods.model.member import LIFETIME, TURKSTRA, lowest
from ...methods.tables.row import OUTSIDE
from ...probability.arrays import OK, Array
from ...probability.exact import Reliability
from ...probability.form import Form
from ...probability.formula import CHECKED_BETAS
from ..results import Frames, joined
from ..shared.with_tests import allows_for_short_lists, as_fitted
from .checks import CodeStudy
from .members import Builder
from .searched import sets_in

CLOSED_FORMS = ("aashto", "annex_c")


def _lines(columns: dict[str, Any], shape: tuple[int, ...]) -> pd.DataFrame:
    """One line for each situation and each of its sizes."""
    return pd.DataFrame({k: np.broadcast_to(v, shape).ravel() for k, v in columns.items()})


def _labels(group: Group, at: Array, weights: Array, targets: Array) -> dict[str, Any]:
    return {
        "situation": at[:, None] + 1,
        "material": group.material,
        "load": group.load,
        **{name: np.reshape(value, (-1, 1)) for name, value in group.labels.items()},
        "weight": weights[at, None],
        "beta_target": targets[:, None],
    }


def _alphas(group: Group, years: float, points: list[Form], weights: Array) -> Iterator[dict]:
    """Weighted sums of α under the rounded set, each from the situation's worst combination."""
    worst = np.argmin([point.beta[:, -1] for point in points], axis=0)
    for number, (description, combination) in enumerate(group.combinations(years)):
        actions = iter(zip(description.roles, description.symbols, strict=True))
        for part in combination.parts:
            if part.role == RESISTANCE:
                role, symbol, of_model = "resistance", "", "resistance_model"
            elif part.role == UNCERTAINTY:
                role, symbol, of_model = "load_uncertainty", "", "load_uncertainty"
            else:
                (role, symbol), of_model = next(actions), "load_model"
                role = "companion" if part.role == COMPANION else role
            for position in part.variables:
                alpha = points[number].alpha[:, -1, position]
                counts = (worst == number) & np.isfinite(alpha)
                yield {
                    "material": group.material,
                    "variable": role if position == part.variables[0] else of_model,
                    "symbol": symbol,
                    "sum": weights[counts] @ alpha[counts],
                    "weight": weights[counts].sum(),
                }


def _closed_form_sizes(group: Group, plain: Group, targets: Array, years: float) -> Array:
    """As (situations, forms); NaN where a form does not apply."""
    if np.isnan(targets).any():
        return np.full((len(targets), len(CLOSED_FORMS)), np.nan)
    aashto = closed_forms.aashto_size(plain.members[0], targets, years)
    annex_c = np.max([closed_forms.annex_c_size(m, targets, years) for m in group.members], axis=0)
    sizes = np.column_stack(np.broadcast_arrays(aashto, annex_c, targets)[:2])
    return np.where(np.isfinite(sizes), sizes, np.nan)


def _exact(
    group: Group, years: float, sizes: Array, further: Array
) -> tuple[Reliability, Reliability]:
    """β at the sizes, and at further ones that may be NaN, from one integration of the loads."""
    both = group.beta(np.hstack([sizes, solvable(np.nan_to_num(further, nan=1.0))]), years)
    beta, status = both.beta, both.status
    if group.members[0].resistance.is_formula:  # its distribution is confirmed only so far
        lowest_beta, highest_beta = CHECKED_BETAS
        beyond = (beta < lowest_beta) | (beta > highest_beta)
        status = np.where(beyond & (status == OK), OUTSIDE, status)
    n = sizes.shape[1]
    return Reliability(beta[:, :n], status[:, :n]), Reliability(beta[:, n:], status[:, n:])


def _by(method: str, group: Group, sizes: Array, years: float) -> Reliability:
    return group.beta(sizes, years) if method == "exact" else lowest(group.form(sizes, years))


def _beta_columns(
    study: CodeStudy, method: str, group: Group, sizes: Array, exact: Reliability, form: Reliability
) -> dict[str, Any]:
    """Every β of the members at these sizes; `exact` and `form` are over the target's period."""
    years, own = study.target_period, exact if method == "exact" else form
    over = {years: own.beta}
    for other in set(study.periods.values()) - {years}:
        over[other] = _by(method, group, sizes, other).beta
    rule, turkstra = group.rule, exact
    if group.rule == LIFETIME:
        turkstra = group.turkstra_beta(sizes, years)
        rule = LIFETIME if method == "exact" else TURKSTRA  # FORM sees only the combinations
    return {
        "beta": own.beta,
        "status": own.status,
        "beta_exact": exact.beta,
        "beta_form": form.beta,
        "period": years,
        **{column: over[period] for column, period in study.periods.items()},
        "rule": rule,
        "beta_turkstra": turkstra.beta,
    }


def _size_columns(required: Array, present_effect: Array) -> dict[str, Array]:
    """The sizes, and the factor on the resistance that gives them with today's load factors."""
    phi = np.where(required > 0, present_effect[:, None] / solvable(required), np.nan)
    return {"required": required, "phi": phi}


def _demand_columns(demands: Array) -> dict[str, Array]:
    """From (situations, sets, combinations); a combination that does not apply demands nothing."""
    applying = np.where(np.isfinite(demands), demands, np.nan)
    each = {f"required_{i + 1}": applying[..., i] for i in range(demands.shape[-1])}
    return {"combination": demands.argmax(-1) + 1, **each}


@np.errstate(invalid="ignore")
def tables(
    study: CodeStudy, situations: Situations, method: str, frames: Frames, groups: slice
) -> Frames:
    """The tables achieved, alphas, closed_forms and design_points, from factors and expected."""
    factors, years = frames["factors"], study.target_period
    targets, seen = frames["expected"]["beta_target"].to_numpy(), frames["expected"][list(SETS)]
    sets = sets_in(factors).values()
    demands = np.concatenate([situations.demands(values) for values in sets], axis=1).T
    required, effect = np.maximum(demands.max(-1), 0.0), situations.effect({})
    # AASHTO's formula takes the moments of tests as they are.
    plain = Builder(as_fitted(study)).situations() if allows_for_short_lists(study) else situations
    achieved, closed, design_points = [], [], []
    alphas: list[dict] = []
    for (group, at), plain_group in list(zip(situations, plain.groups, strict=True))[groups]:
        labels, sizes = _labels(group, at, situations.weights, targets[at]), solvable(required[at])
        by_forms = np.empty((len(at), 0))
        if method == study.main_method:
            by_forms = _closed_form_sizes(group, plain_group, targets[at], years)
        exact, of_forms = _exact(group, years, sizes, by_forms)
        points = group.form(sizes, years)
        betas = _beta_columns(study, method, group, sizes, exact, lowest(points))
        columns = {"set": np.array(SETS), **labels, **_size_columns(required[at], effect[at])}
        columns |= _demand_columns(demands[at]) | betas
        columns["curve_error"] = np.abs(betas["beta"] - seen.to_numpy()[at])
        achieved.append(_lines(columns, sizes.shape))
        alphas += _alphas(group, years, points, situations.weights[at])
        columns = {"form": np.array(CLOSED_FORMS)[: by_forms.shape[1]], **labels}
        columns |= _size_columns(by_forms, effect[at]) | vars(of_forms)
        closed.append(_lines(columns, by_forms.shape).dropna(subset="required"))
        worst, u = DesignPoints.of(points, SETS.index("calibrated"))
        scores = {f"u_{n}": each for n, each in enumerate(u.T, 1)}
        design_points.append(pd.DataFrame({"situation": at + 1, "combination": worst + 1} | scores))
    return {
        "achieved": joined(achieved),
        "alphas": pd.DataFrame(alphas),
        "closed_forms": joined(closed),
        "design_points": joined(design_points),
    }
