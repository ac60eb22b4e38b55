"""The combination factor of each mix of the loads, and one for a whole range of mixes.

Means are those of the lifetime maxima, as (loads, points); a point is one mix.
`maxima` are simulated lifetime maxima, as (lifetimes, points).
"""

from dataclasses import replace

import numpy as np

from ...probability.arrays import INACCURATE, OK, Array
from .combined_maximum import Combined
from .event_simulation import fractile_interval

_ROUNDING = 1e-9


def factors(combined: Combined, maxima: Array) -> dict[str, Array]:
    """φ = S* / (L* + W* + …), by formula, Turkstra's rule and simulation. Yoda et al., eq. 5."""
    total, value = combined.design_sum, combined.design_value()
    simulated, low, high = fractile_interval(maxima, combined.fractile)
    return {
        "design_sum": total,
        "design_value": value,
        "factor": value / total,
        "turkstra": combined.turkstra() / total,
        "simulated": simulated / total,
        "simulated_low": low / total,
        "simulated_high": high / total,
        "agrees": (low <= value) & (value <= high),
        "status": np.where(np.isnan(value), INACCURATE, OK),
    }


def distribution(combined: Combined, maxima: Array) -> dict[str, Array]:
    """Of the combined lifetime maximum at the most even mix, by formula and by simulation."""
    point = np.argmax(shares_of(combined.means).min(0))
    ordered = np.sort(maxima[:, point])
    levels = np.linspace(ordered[len(ordered) // 200], ordered[-1 - len(ordered) // 500], 40)
    at_each_level = replace(combined, means=np.repeat(combined.means[:, [point]], len(levels), 1))
    return {
        "point": np.full(len(levels), point + 1),
        "value": levels,
        "cdf": np.exp(at_each_level.log_cdf()(levels)),
        "simulated": np.searchsorted(ordered, levels, side="right") / len(ordered),
    }


def shares_of(means: Array) -> Array:
    """Each load's share of the sum of the means."""
    return means / means.sum(0)


def in_range(means: Array, min_share: float) -> Array:
    """Which mixes give every load at least `min_share`."""
    return shares_of(means).min(0) >= min_share - _ROUNDING


def with_corners(means: Array, min_share: float) -> Array:
    """The given mixes, then those corners of the range that are not among them.

    At a corner all loads but one have `min_share`. The factor is largest at one of these.
    """
    count, given = len(means), shares_of(means).T
    corners = np.unique(min_share + np.eye(count) * (1 - count * min_share), axis=0)
    new = [corner for corner in corners if np.abs(given - corner).max(1).min() > _ROUNDING]
    usual_sum = means.sum(0).mean()
    return np.column_stack([means, *(usual_sum * corner for corner in new)])


def to_cover(formula: Array, simulated: Array, simulated_low: Array) -> Array:
    """The formula's factor; the simulated one where the formula is below the interval's low end."""
    is_too_low = formula < simulated_low
    return np.where(is_too_low, simulated, formula)


def rounded_up(factor: float, step: float) -> float:
    """To a multiple of `step`. Rounding down would lower the design load."""
    return float(np.round(np.ceil(factor / step - _ROUNDING) * step, 10))
