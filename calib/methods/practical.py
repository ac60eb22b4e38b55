"""The practical method for load and resistance factors. Mori (2002), eqs 1-21 and 27-29.

Each load is replaced by a lognormal one, for which φ and γ have closed forms. The guideline's
replacement depends on the load alone; Mori's also on the target β.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.polynomial import polynomial

from ..probability.arrays import Array, Number, log_std, lognormal_cov


def resistance_factor(cov: Number, alpha: Number, beta: Number, *, bias: Number = 1.0) -> Array:
    """Resistance factor φ of a lognormal resistance. Mori (2002), eq. 2.

    Args:
        cov: V_R, its coefficient of variation.
        alpha: Its sensitivity α_R, positive.
        beta: The target β_T.
        bias: Its mean over its nominal value.
    """
    return bias * np.exp(-alpha * beta * log_std(cov)) / np.sqrt(1 + np.square(cov))


def load_factor(cov: Number, alpha: Number, beta: Number, *, bias: Number = 1.0) -> Array:
    """Load factor γ of a lognormal load, with arguments as for φ. Mori (2002), eq. 3."""
    return bias * np.exp(alpha * beta * log_std(cov)) / np.sqrt(1 + np.square(cov))


@dataclass(frozen=True)
class LognormalLoad:
    """A lognormal load, or the lognormal stand-in for another."""

    mean: Number
    cov: Number


def sensitivities(
    resistance_cov: Number, loads: Sequence[LognormalLoad], *, u: Number = 1.0
) -> tuple[Array, list[Array]]:
    """α of the resistance and of each load. Mori (2002), eq. 6 for one load, else eqs 13-14."""
    if len(loads) == 1:
        own, others, u = log_std(resistance_cov), [log_std(loads[0].cov)], 1.0
    else:
        own = np.multiply(resistance_cov, sum(load.mean for load in loads))
        others = [np.multiply(load.cov, load.mean) for load in loads]
    total = reduce(np.hypot, others, own)
    return u * own / total, [u * other / total for other in others]


@dataclass(frozen=True)
class Design:
    """Factors on the mean resistance and on the means of the lognormal loads."""

    phi: Array
    gamma: list[Array]
    alpha_resistance: Array
    alpha: list[Array]
    mean_resistance: Array


def design(
    resistance_cov: Number, loads: Sequence[LognormalLoad], beta: Number, *, u: Number = 1.0
) -> Design:
    """Factors, and the mean resistance that the design equation demands. Mori (2002), eq. 1.

    The result has `phi`, `mean_resistance` and `alpha_resistance`, and the lists `gamma` and
    `alpha` for the loads. The factors multiply the means.

    Args:
        resistance_cov: V_R of a lognormal resistance.
        loads: The lognormal loads, or their stand-ins.
        beta: The target β_T.
        u: Multiplies every α where there are several loads (eqs 13-14).
    """
    alpha_resistance, alpha = sensitivities(resistance_cov, loads, u=u)
    phi = resistance_factor(resistance_cov, alpha_resistance, beta)
    gamma = [load_factor(load.cov, a, beta) for load, a in zip(loads, alpha, strict=True)]
    effect = sum(g * load.mean for g, load in zip(gamma, loads, strict=True))
    return Design(phi, gamma, alpha_resistance, alpha, effect / phi)


def dominance(leading_std: Number, companion_stds: Sequence[Number]) -> Array:
    """r_σ: the leading load's deviation over that of the sum of the others. Mori (2002), eq. 21."""
    return np.divide(leading_std, reduce(np.hypot, companion_stds))


def stand_in(mean: Number, cov: Number, log_median: Number | None) -> LognormalLoad:
    """The lognormal with this cov that keeps the mean, or else the median mean·exp(log_median).

    Mori (2002), eq. 20.
    """
    if log_median is None:
        return LognormalLoad(mean, cov)
    return LognormalLoad(mean * np.exp(log_median) * np.sqrt(1 + np.square(cov)), cov)


def in_cov(coefficients: Array, cov: Number) -> Array:
    """Σ_j coefficient_j V^j: the log median from e_j (eq. 17), or σ from s_j (eq. 18)."""
    return np.asarray(polynomial.polyval(cov, np.ravel(coefficients)))


def guideline_cov(s: Array, cov: Number) -> Array:
    """The guideline's Ṽ, negative where a faulty table makes σ so. Mori (2002), eqs 18-19."""
    sigma = in_cov(s, cov)
    return np.copysign(lognormal_cov(sigma), sigma)


def mori_cov(b: Array, cov: Number, beta: Number) -> Array:
    """Mori's Ṽ = Σ b_ij V^i β^−j, with V of the annual maximum. Mori (2002), eqs 28-29."""
    v, inverse = np.broadcast_arrays(cov, np.divide(1.0, beta))
    return np.asarray(polynomial.polyval2d(v, inverse, b))


def correction(c: Array, cov: Number, beta: Number, cov_ratio: Number) -> Array:
    """What c_ij adds to Ṽ where V_R is `cov_ratio` times the value that b_ij was fitted at."""
    return np.log(cov_ratio) * mori_cov(c, cov, beta)
