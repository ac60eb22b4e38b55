"""The closed forms that today's factors came from, as the size that each one demands."""

from functools import reduce
from itertools import product

import numpy as np
from scipy import special

from ...probability.arrays import Array, Number
from ...probability.margin import Margin, Variables
from ..model import Member

#: EN 1990:2002, C.7: the fixed sensitivities, and the share of them that a lesser variable gets.
ALPHA_RESISTANCE, ALPHA_LOAD, ACCOMPANYING = 0.8, -0.7, 0.4


@np.errstate(all="ignore")
def _moments(factors: Variables) -> tuple[Array, Array]:
    """Mean and variance of a product of independent variables."""
    mean, square = np.ones(()), np.ones(())
    for variable in factors:
        mean, square = mean * variable.mean, square * (variable.mean**2 + variable.std**2)
    return mean, np.maximum(square - mean**2, 0.0)


@np.errstate(all="ignore")
def _squared_cov(mean: Array, variance: Array) -> Array:
    return np.where(mean == 0, 0.0, variance / mean**2)


@np.errstate(all="ignore")
def aashto_size(member: Member, beta: Number, years: float) -> Array:
    """The size by AASHTO's first-order second-moment formula (Paikowsky et al. 2004, NCHRP 507).

    With q = 1 + V_D² + V_L², the mean resistance is
    (μ_D + μ_L) exp(β √ln(q (1 + V_R²))) / √(q / (1 + V_R²)).
    It is NaN unless one variable load acts with the permanent ones, and none counteracts.
    """
    dead = [a for a in member.actions if a.is_permanent]
    live = [a for a in member.actions if not a.is_permanent]
    if len(live) != 1 or any(action.favourable for action in dead):
        return np.array(np.nan)
    each_dead = [_moments((action.variable, *action.uncertainties)) for action in dead]
    dead_mean, dead_variance = (reduce(np.add, each) for each in zip(*each_dead, strict=True))
    live_mean, live_variance = _moments((live[0].maximum(years), *live[0].uncertainties))
    model_mean, model_variance = _moments(member.load_uncertainties)
    bias, resistance_variance = _moments(member.resistance.at(1.0))

    q = 1 + _squared_cov(dead_mean, dead_variance) + _squared_cov(live_mean, live_variance)
    q = q + _squared_cov(model_mean, model_variance)
    r = 1 + _squared_cov(bias, resistance_variance)
    mean_load = model_mean * (dead_mean + live_mean)
    return mean_load * np.exp(beta * np.sqrt(np.log(q * r))) / np.sqrt(q / r) / bias


def _by_design_values(margin: Margin, beta: Number) -> Array:
    """Each variable of a side takes that side's α in turn, and the rest 0.4 of it."""
    own, harmful, helpful = (
        len(factors)
        for factors in (margin.resistance, sum(margin.loads, ()), sum(margin.favourable, ()))
    )
    alphas = [ALPHA_RESISTANCE] * own + [ALPHA_LOAD] * harmful + [ALPHA_RESISTANCE] * helpful
    alphas += [ALPHA_LOAD] * len(margin.uncertainty)
    pairs = list(zip(margin.variables, alphas, strict=True))
    dominant = [variable.from_normal(-alpha * beta) for variable, alpha in pairs]
    lesser = [variable.from_normal(-ACCOMPANYING * alpha * beta) for variable, alpha in pairs]
    resisting = [i for i, alpha in enumerate(alphas) if alpha > 0]
    loading = [i for i, alpha in enumerate(alphas) if alpha < 0]
    size = np.zeros(())
    for leaders in product(resisting, loading):
        values = [dominant[i] if i in leaders else lesser[i] for i in range(len(alphas))]
        resistance, load = margin.evaluate(values)
        size = np.maximum(size, np.where(resistance > 0, load / resistance, np.nan))
    return size


@np.errstate(all="ignore")
def annex_c_size(member: Member, beta: Number, years: float) -> Array:
    """The size by the design values of EN 1990:2002, C.7, with its fixed sensitivities."""
    return np.max([_by_design_values(margin, beta) for margin in member.margins(years)], axis=0)


def annex_c_psi(beta: float, cov: float, repetitions: float) -> float:
    """ψ_0 of a Gumbel companion. EN 1990:2002, Table C4.

    `cov` is that of its maximum over the reference period, and `repetitions` is N_1: that period
    over the longer of the two loads' durations.
    """

    def design_value(alpha: float, shortened: float) -> float:
        log_log = np.log(-special.log_ndtr(alpha * beta))
        return float(1 - 0.78 * cov * (0.58 + log_log + np.log(shortened)))

    leading = -ALPHA_LOAD
    return design_value(ACCOMPANYING * leading, repetitions) / design_value(leading, 1.0)
