"""The target at which more safety costs as much as it saves (Rackwitz 2000).

The best member minimises K p + P_f(p). p is its mean resistance over the mean of a year's load,
P_f its annual probability of failure, and K the yearly cost of a unit of p over that of a failure.
"""

from typing import NamedTuple

import numpy as np
from scipy import special
from scipy.interpolate import CubicSpline

from ...probability.arrays import Array
from ..model import Member

_STEP, _MOST_STEPS = 1.2, 50  # of p, on the way up from 1
_POINTS = 25


class CostCurve(NamedTuple):
    """Cost over that of a failure, around the optimum. `target` is NaN if there is none."""

    target: float = np.nan
    safety_factor: Array = np.empty(0)
    beta: Array = np.empty(0)
    cost: Array = np.empty(0)


def cost_curve(member: Member, size_at_means: float, marginal_cost: float) -> CostCurve:
    """`size_at_means` is the size with p = 1. Where the years differ, P_f is the worst one's."""

    def at(p: Array) -> tuple[Array, Array]:
        beta = member.beta(p * size_at_means, 1.0).beta
        return beta, marginal_cost * p + special.ndtr(-beta)

    ladder, costs = _STEP ** np.arange(_MOST_STEPS), []
    for p in ladder if size_at_means > 0 else ():
        costs.append(np.nan_to_num(at(np.array([p]))[1][0], nan=np.inf))
        if marginal_cost * p * _STEP > min(costs):  # a stronger member costs more by itself
            break
    if not costs or not np.isfinite(min(costs)):
        return CostCurve()
    x = np.log(ladder[np.argmin(costs)]) + np.log(_STEP) * np.linspace(-1.5, 1.5, _POINTS)
    beta, cost = at(np.exp(x))
    x, beta, cost = (each[np.isfinite(beta)] for each in (x, beta, cost))
    if len(x) < 5 or np.argmin(cost) in (0, len(x) - 1):
        return CostCurve()
    fine = np.linspace(x[0], x[-1], 20_001)
    between = CubicSpline(x, beta)(fine)
    best = between[np.argmin(marginal_cost * np.exp(fine) + special.ndtr(-between))]
    return CostCurve(float(best) if best > 0 else np.nan, np.exp(x), beta, cost)
