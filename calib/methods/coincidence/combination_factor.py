"""One combination factor for a whole range of mixes of the loads.

Means are those of the lifetime maxima, as (loads, points); a point is one mix.
"""

import numpy as np

from ...probability.arrays import Array

_ROUNDING = 1e-9


def shares_of(means: Array) -> Array:
    """Each load's share of the sum of the means."""
    return means / means.sum(0)


def in_range(means: Array, min_share: float) -> Array:
    """Which mixes give every load at least `min_share`."""
    return shares_of(means).min(0) >= min_share - _ROUNDING


def with_corners(means: Array, min_share: float) -> Array:
    """The given mixes, then those corners of the range that are not among them.

    At a corner one load has all that the others leave. The factor is largest at one of these.
    """
    count, given = len(means), shares_of(means).T
    corners = np.unique(min_share + np.eye(count) * (1 - count * min_share), axis=0)
    new = [corner for corner in corners if np.abs(given - corner).max(1).min() > _ROUNDING]
    usual_sum = means.sum(0).mean()
    return np.column_stack([means, *(usual_sum * corner for corner in new)])


def to_cover(formula: Array, simulated: Array, simulated_low: Array) -> Array:
    """The formula's factor, or the simulated one where the formula is below its interval."""
    is_too_low = formula < simulated_low
    return np.where(is_too_low, simulated, formula)


def rounded_up(factor: float, step: float) -> float:
    """To a multiple of `step`. Rounding down would lower the design load."""
    return float(np.round(np.ceil(factor / step - _ROUNDING) * step, 10))
