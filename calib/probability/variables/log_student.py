"""The log-Student variable: ln X = m + s T, with T Student's.

Both tails of ln X fall as a power, so X has neither a mean nor a deviation.
"""

from functools import cache

import numpy as np
from scipy import special

from ..arrays import Array
from .families import Family
from .variable import Variable

_LARGEST_LOG = 200.0  # of a quantile over the median, so that products of several stay finite


@cache
def _family(degrees: int) -> Family:
    """Y = exp(s T), with the shape s."""
    log_peak = -special.betaln(degrees / 2, 0.5) - np.log(degrees) / 2

    def log_cdf(y: Array, s: Array) -> Array:
        t = np.log(np.maximum(y, 0.0)) / s
        tail = special.stdtr(degrees, -np.abs(t))
        return np.where(t < 0, np.log(tail), np.log1p(-tail))

    def quantile(log_p: Array, s: Array) -> Array:
        below, above = np.exp(log_p), -np.expm1(log_p)
        tail = np.minimum(below, above)
        distance = np.abs(special.stdtrit(degrees, np.maximum(tail, 1e-100)))
        log_y = np.where(tail > 0, np.minimum(s * distance, _LARGEST_LOG), np.inf)
        return np.exp(np.where(below < above, -log_y, log_y))

    def log_pdf(y: Array, s: Array) -> Array:
        t = np.log(y) / s
        return log_peak - (degrees + 1) / 2 * np.log1p(t**2 / degrees) - np.log(s * y)

    def moments(s: Array) -> tuple[float, float]:
        return np.inf, np.inf

    return Family(log_cdf, quantile, log_pdf, moments, name="log_student", tail_weight=2)


def log_student(log_median: float, spread: float, degrees: int) -> Variable:
    """exp(log_median + spread × T), where T is Student's with so many degrees of freedom."""
    return Variable.standard(_family(degrees), scale=np.exp(log_median), form=spread)
