"""The closed forms that today's factors came from, as the size that each one demands.

Each takes an array of members, their target `beta`, and the `years` that it holds for.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import product

import numpy as np
from scipy import special

from ...probability.arrays import Array, Number
from ...probability.margin import Margin
from ..model import Member
from ..model.features import BASIC, INTEGRATED, honours
from ..model.moments import product_moments
from .situations import Situations

#: EN 1990:2002, C.7: the fixed sensitivities, and the share of them that a lesser variable gets.
ALPHA_RESISTANCE, ALPHA_LOAD, ACCOMPANYING = 0.8, -0.7, 0.4
#: The columns of `sizes`.
FORMS = ("aashto", "annex_c")
_NO_SIZE = np.array(np.nan)


@np.errstate(all="ignore")
def _squared_cov(mean: Array, variance: Array) -> Array:
    return np.where(mean == 0, 0.0, variance / mean**2)


@honours(BASIC, _NO_SIZE)
@np.errstate(all="ignore")
def aashto_size(member: Member, beta: Number, years: float) -> Array:
    """The size by AASHTO's first-order second-moment formula (Paikowsky et al. 2004, NCHRP 507).

    With q = 1 + V_D² + V_L², the mean resistance is
    (μ_D + μ_L) exp(β √ln(q (1 + V_R²))) / √(q / (1 + V_R²)).
    It is NaN unless one variable load acts with the permanent ones, and none is favourable.
    """
    dead = [a for a in member.actions if a.is_permanent]
    live = [a for a in member.actions if not a.is_permanent]
    if len(live) != 1:
        return _NO_SIZE
    each_dead = [product_moments((action.variable, *action.uncertainties)) for action in dead]
    each_dead = each_dead or [(np.zeros(()), np.zeros(()))]
    dead_mean, dead_variance = (reduce(np.add, each) for each in zip(*each_dead, strict=True))
    live_mean, live_variance = product_moments((live[0].maximum(years), *live[0].uncertainties))
    model_mean, model_variance = product_moments(member.load_uncertainties)
    bias, resistance_variance = product_moments(member.resistance.at(1.0))

    q = 1 + _squared_cov(dead_mean, dead_variance) + _squared_cov(live_mean, live_variance)
    q = q + _squared_cov(model_mean, model_variance)
    r = 1 + _squared_cov(bias, resistance_variance)
    mean_load = model_mean * (dead_mean + live_mean)
    return mean_load * np.exp(beta * np.sqrt(np.log(q * r))) / np.sqrt(q / r) / bias


def _by_design_values(margin: Margin, beta: Number) -> Array:
    """Each variable of a side takes that side's α in turn, and the rest 0.4 of it."""
    alphas = [ALPHA_RESISTANCE for _ in margin.resistance]
    alphas += [ALPHA_LOAD for load in margin.loads for _ in load]
    alphas += [ALPHA_RESISTANCE for load in margin.favourable for _ in load]
    alphas += [ALPHA_LOAD for _ in margin.uncertainty]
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


@honours(INTEGRATED, _NO_SIZE)
@np.errstate(all="ignore")
def annex_c_size(member: Member, beta: Number, years: float) -> Array:
    """The size by the design values of EN 1990:2002, C.7, with its fixed sensitivities."""
    return np.max([_by_design_values(margin, beta) for margin in member.margins(years)], axis=0)


def sizes(situations: Situations, as_fitted: Situations, targets: Array, years: float) -> Array:
    """As (situations, `FORMS`); NaN where a form does not apply, or there is no target.

    AASHTO's formula takes the moments of tests as they are, so it is given those `as_fitted`.
    """
    beta, found = np.nan_to_num(targets), np.empty((len(targets), len(FORMS)))
    for group, at in as_fitted.stacks:
        found[at, 0] = aashto_size(group.members[0], beta[at], years)
    for group, at in situations.stacks:
        found[at, 1] = np.max([annex_c_size(m, beta[at], years) for m in group.members], axis=0)
    return np.where(np.isfinite(found + targets[:, None]), found, np.nan)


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


def psi_beside_annex_c(
    situations: Situations, sets: Sequence[Mapping[str, float]], beta: float, years: float
) -> Iterator[tuple]:
    """For each load with a duration: its entry, symbol, cov, N_1, and ψ_0 by Table C4 and each set.

    A set's ψ_0 is the load's least factor in the combinations over its largest.
    """
    for load, (group, at) in {group.load: (group, at) for group, at in situations}.items():
        entry, highest_ratio = group.entries[0], np.argmax(group.labels["load_ratio"])
        situation, repetitions = at[highest_ratio], group.time.repetitions(entry.member, years)
        for symbol, action in zip(entry.symbols, entry.member.actions, strict=True):
            if repetitions is None or not action.varies:
                continue
            largest = action.maximum(years)
            cov = float(np.ravel(largest.cov)[highest_ratio])
            psi = [annex_c_psi(beta, cov, repetitions) if largest.family == "gumbel" else np.nan]
            for factors in sets:
                slopes = situations.slopes(factors, symbol)[:, situation]
                slopes = slopes[situations.suits[:, situation] & (slopes > 1e-6)].round(6)
                psi.append(slopes.min() / slopes.max() if len(slopes) > 1 else np.nan)
            yield load, symbol, cov, repetitions, *psi
