"""What each set of factors achieves in each situation, computed afresh and not from the curves."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...methods import closed_forms
from ...methods.model.combination import COMPANION, RESISTANCE, UNCERTAINTY
from ...methods.model.member import LIFETIME, TURKSTRA, lowest
from ...methods.situations import Group, Situations, solvable
from ...methods.table import OUTSIDE
from ...probability.arrays import OK, Array
from ...probability.exact import Reliability
from ...probability.form import Form
from ...probability.formula import CHECKED_BETAS
from ..results import Frames, joined
from ..shared.with_tests import allows_for_short_lists, as_fitted
from .members import Builder
from .schema import CodeStudy

SETS = ("present", "calibrated", "rounded")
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


def _within_reach(result: Reliability) -> Reliability:
    """A formula's distribution is confirmed only for a range of β; beyond, it is extrapolated."""
    lowest_beta, highest_beta = CHECKED_BETAS
    outside = (result.status == OK) & ((result.beta < lowest_beta) | (result.beta > highest_beta))
    return Reliability(result.beta, np.where(outside, OUTSIDE, result.status))


def _by(method: str, group: Group, sizes: Array, years: float) -> Reliability:
    return group.beta(sizes, years) if method == "exact" else lowest(group.form(sizes, years))


@np.errstate(divide="ignore", invalid="ignore")
def achieved_tables(
    study: CodeStudy, situations: Situations, method: str, frames: Frames, groups: slice
) -> Frames:
    """The tables achieved, alphas and closed_forms, from `frames`' factors and expected."""
    factors, expected, years = frames["factors"], frames["expected"], study.target_period
    sets = [factors[factors["set"] == name].set_index("factor")["value"].to_dict() for name in SETS]
    demands = np.concatenate([situations.demands(values) for values in sets], axis=1).T
    required = np.maximum(demands.max(-1), 0.0)  # (situations, sets)
    present_effect = situations.effect({})
    # AASHTO's formula takes the moments of tests as they are.
    plain = Builder(as_fitted(study)).situations() if allows_for_short_lists(study) else situations
    achieved, closed = [], []
    alphas: list[dict] = []
    for (group, at), plain_group in list(zip(situations, plain.groups, strict=True))[groups]:
        targets = expected["beta_target"].to_numpy()[at]
        labels = _labels(group, at, situations.weights, targets)
        sizes = solvable(required[at])
        by_forms = _closed_form_sizes(group, plain_group, targets, years)
        # One integration of the loads serves the sets and the closed forms.
        both = group.beta(np.hstack([sizes, solvable(np.nan_to_num(by_forms, nan=1.0))]), years)
        both = _within_reach(both) if group.members[0].resistance.is_formula else both
        exact = Reliability(both.beta[:, : len(SETS)], both.status[:, : len(SETS)])
        points = group.form(sizes, years)
        own = exact if method == "exact" else lowest(points)
        over = {years: own.beta}
        over |= {t: _by(method, group, sizes, t).beta for t in {*study.periods.values()} - {years}}
        turkstra = group.turkstra_beta(sizes, years) if group.rule == LIFETIME else exact
        each_demand = np.where(np.isfinite(demands[at]), demands[at], np.nan).transpose(2, 0, 1)
        columns = {
            "set": np.array(SETS),
            **labels,
            "combination": demands[at].argmax(-1) + 1,
            "required": required[at],
            "beta": own.beta,
            "status": own.status,
            "beta_exact": exact.beta,
            "beta_form": lowest(points).beta,
            "curve_error": np.abs(own.beta - expected[list(SETS)].to_numpy()[at]),
            "period": years,
            **{column: over[period] for column, period in study.periods.items()},
            "rule": TURKSTRA if (group.rule, method) == (LIFETIME, "form") else group.rule,
            "beta_turkstra": turkstra.beta,
            "phi": np.where(required[at] > 0, present_effect[at, None] / sizes, np.nan),
            **{f"required_{n}": demand for n, demand in enumerate(each_demand, 1)},
        }
        achieved.append(_lines(columns, sizes.shape))
        alphas += _alphas(group, years, points, situations.weights[at])
        columns = {
            "form": np.array(CLOSED_FORMS),
            **labels,
            "required": by_forms,
            "phi": np.where(by_forms > 0, present_effect[at, None] / by_forms, np.nan),
            "beta": both.beta[:, len(SETS) :],
            "status": both.status[:, len(SETS) :],
        }
        closed.append(_lines(columns, by_forms.shape).dropna(subset="required"))
    tables = {"achieved": joined(achieved), "alphas": pd.DataFrame(alphas)}
    return tables | ({"closed_forms": joined(closed)} if method == study.main_method else {})
