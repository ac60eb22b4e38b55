"""Steps curves, calibrate, achieve and assess."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from ...methods import calibration
from ...methods.calibration import OFFSETS, Calibration, Curves, Objective
from ...probability import exact, form, general
from ...probability.arrays import INFEASIBLE, NOT_CONVERGED, OK, Array
from ..results import Frames, at_least, at_most, joined, verdict
from .schema import CodeStudy
from .situations import Situations

SETS = ("present", "calibrated", "rounded")
#: The search sees β through curves. They must match the true β this well where it ends.
_CURVE_ERROR = 2e-3
_RECENTRE = 0.4  # how far in ln z a situation may end from the middle of its curve


def _curves(situations: Situations, method: str, centre: Array, first: int, count: int) -> Array:
    rows = []
    for group, at, margin in situations.batch(first, count):
        sizes = np.exp(centre[at, None] + OFFSETS)
        if method == "exact":
            beta = general.sketch(margin.simplified(), sizes)
        else:
            beta = form.margin_form(margin.map(lambda a: a[:, None]), sizes).beta
        if not np.isfinite(beta).all():
            raise InputError(
                f"{group.material.name} under {group.load.name}: the {method} β cannot"
                " be found near these factors; check the covs, and that failure is possible"
            )
        rows.append(beta)
    return np.vstack(rows)


def curves(frames: Frames, study: CodeStudy, method: str, first: int, count: int) -> Frames:
    """β of some situations at sizes around those that the present factors demand."""
    situations = Situations(study)
    beta = _curves(situations, method, situations.log_size({})[0], first, count)
    return {"curves": pd.DataFrame(beta).rename(columns=str)}


def _objective(study: CodeStudy, weights: Array) -> Objective:
    asymmetry = study.asymmetry if study.penalty == "asymmetric" else None
    return Objective(weights, study.converted(study.beta_target), asymmetry, study.beta_floor)


def _status(search: str, breached: bool, loose: bool, on_bound: bool) -> str:
    """The gravest thing that can be said of one calibrated factor."""
    if search == NOT_CONVERGED:
        return search
    if breached:
        return INFEASIBLE
    if loose:
        return calibration.NOT_IDENTIFIABLE
    return calibration.AT_BOUND if on_bound else OK


def calibrate(frames: Frames, study: CodeStudy, method: str) -> Frames:
    """The calibrated and the best rounded factors."""
    situations, beta = Situations(study), frames["curves"].to_numpy()
    free = {name: factor for name, factor in study.factors.items() if factor.free}
    counts = situations.weights > 0
    centre = situations.log_size({})[0]
    x = np.array([factor.present for factor in free.values()])
    low, high = np.reshape([factor.span for factor in free.values()], (-1, 2)).T

    def log_size(sets: Array) -> Array:
        return situations.log_size({name: sets[:, [i]] for i, name in enumerate(free)})

    sets, status, loose, exhaustive = [x, x, x], OK, np.zeros(0, dtype=bool), True
    for remaining in reversed(range(4)):
        found = Curves(centre[counts], beta[counts])
        objective = _objective(study, situations.weights[counts])
        search = Calibration(lambda sets: log_size(sets)[:, counts], found, objective, low, high)
        if not free:
            break
        x, status = search.optimum(x)
        if not remaining or np.abs(log_size(x[None])[0] - centre)[counts].max() < _RECENTRE:
            break
        centre = log_size(x[None])[0]
        beta = _curves(situations, method, centre, 0, len(centre))
    if free:
        best, exhaustive = search.rounded(
            x, np.array([f.step or study.step for f in free.values()])
        )
        if objective.penalty(search.beta(best)) < objective.penalty(search.beta(x)) - 1e-9:
            x, status = search.optimum(best)  # rounding has found a deeper valley
        sets, loose = [sets[0], x, best], search.unidentifiable(x)
    rows, expected = [], []
    for name, values in zip(SETS, sets, strict=True):
        seen = np.full(len(centre), np.nan)
        seen[counts] = search.beta(values)
        expected.append(pd.DataFrame({"set": name, "method": method, "expected": seen}))
        slopes = objective.weights @ search.jacobian(values) if free else x
        chosen, breached = {}, bool(objective.breach(seen[counts]))
        for i, factor in enumerate(free):
            on_bound = min(values[i] - low[i], high[i] - values[i]) < 1e-6
            word = OK if name == "present" else _status(status, breached, loose[i], on_bound)
            chosen[factor] = {"value": values[i], "status": word, "beta_slope": slopes[i]}
        for factor, given in study.factors.items():
            fixed = {"value": given.present, "status": "fixed", "beta_slope": np.nan}
            rows.append(
                {
                    "set": name,
                    "method": method,
                    "factor": factor,
                    **chosen.get(factor, fixed),
                    "exhaustive": exhaustive,
                }
            )
    return {"factors": pd.DataFrame(rows), "expected": joined(expected)}


def achieve(frames: Frames, study: CodeStudy, first: int, count: int) -> Frames:
    """Exact and FORM β of some situations under each set, computed afresh."""
    situations, factors = Situations(study), frames["factors"]
    method = factors["method"].iloc[0]
    sets = [factors[factors["set"] == name].set_index("factor")["value"].to_dict() for name in SETS]
    sizes = np.exp(np.vstack([situations.log_size(values) for values in sets])).T
    governing = np.transpose([situations.governing(values) for values in sets])
    expected = frames["expected"]["expected"].to_numpy().reshape(len(SETS), -1).T
    achieved, alphas = [], []
    for group, at, margin in situations.batch(first, count):
        true = exact.reliability_curve(margin, sizes[at])
        estimate = form.margin_form(margin.map(lambda a: a[:, None]), sizes[at])
        own, local = true if method == "exact" else estimate, at - group.index[0]
        columns = {
            "set": np.array(SETS),
            "method": method,
            "situation": at[:, None] + 1,
            "material": group.material.name,
            "load": group.load.name,
            "load_ratio": group.load_ratio[local, None],
            "self_weight_share": group.self_weight_share[local, None],
            "weight": situations.weights[at, None],
            "combination": governing[at],
            "required": sizes[at],
            "beta": own.beta,
            "status": own.status,
            "beta_exact": true.beta,
            "beta_form": estimate.beta,
            "curve_error": np.abs(own.beta - expected[at]),
        }
        achieved.append(
            pd.DataFrame(
                {k: np.broadcast_to(v, sizes[at].shape).ravel() for k, v in columns.items()}
            )
        )
        for (role, symbol), alpha in zip(group.variables, estimate.alpha[:, -1].T, strict=True):
            known = np.isfinite(alpha)
            weights = situations.weights[at][known]
            where = {
                "method": method,
                "material": group.material.name,
                "variable": role,
                "symbol": symbol,
            }
            alphas.append(where | {"sum": weights @ alpha[known], "weight": weights.sum()})
    return {"achieved": joined(achieved), "alphas": pd.DataFrame(alphas)}


def _summaries(study: CodeStudy, achieved: pd.DataFrame) -> Iterator[dict[str, Any]]:
    for method, both in achieved[achieved["weight"] > 0].groupby("method", sort=False):
        before = both[both["set"] == "present"]["required"].to_numpy()
        for name in SETS:
            part = both[both["set"] == name]
            weights, beta = part["weight"].to_numpy(), part["beta"].to_numpy()
            yield {
                "set": name,
                "method": method,
                "beta_target": study.converted(study.beta_target),
                "mean": weights @ beta,
                "deviation": np.sqrt(weights @ (beta - weights @ beta) ** 2),
                "lowest": beta.min(),
                "highest": beta.max(),
                "penalty": _objective(study, weights).penalty(beta),
                "mean_exact": weights @ part["beta_exact"].to_numpy(),
                "resistance_change": weights @ (part["required"].to_numpy() / before) - 1,
            }


def assess(frames: Frames, study: CodeStudy) -> Frames:
    """Summaries and the verdict."""
    achieved, factors = frames["achieved"], frames["factors"]
    summary = pd.DataFrame(_summaries(study, achieved))
    sums = frames["alphas"].groupby(["method", "material", "variable", "symbol"], sort=False).sum()
    searched = achieved[(achieved["set"] != "present") & (achieved["weight"] > 0)]
    checks = [
        at_most("failed", "", achieved["beta"].isna().sum(), 0),
        at_most("search", "", (factors["status"] == NOT_CONVERGED).sum(), 0),
        at_most("curves", "", searched["curve_error"].max(), _CURVE_ERROR),
    ]
    for row in summary[summary["set"] != "present"].itertuples() if study.beta_floor else ():
        checks.append(at_least(f"floor_{row.set}", row.method, row.lowest, study.beta_floor or 0.0))
    return {
        "summary": summary,
        "sensitivities": (sums["sum"] / sums["weight"]).rename("alpha").reset_index(),
        "verdict": verdict(checks),
    }
