"""Variables without a mean, such as a model uncertainty that is known from a few tests.

Their far quantiles pass the range of floating point, so no table could hold a sum or product with
one. Beyond 1e10 times its scale, or 1e-10, such a variable is therefore given lognormal tails. The
probability out there stays, and it means failure or safety whatever the exact value is, as long as
resistance and load are within `USABLE` of each other.
"""

import copy
from dataclasses import replace

import numpy as np
from scipy import special

from ..arrays import Array
from .variable import Variable

USABLE = 1e6
_LIMIT = 1e10


@np.errstate(all="ignore")
def is_wide(variable: Variable) -> bool:
    """Whether it is of a positive family that has no mean."""
    family, form = variable.functions, variable.form
    if not np.isinf(family.moments(form)[0]).any():
        return False
    return bool(np.all(family.quantile(np.array(-np.inf), form) >= 0))


def tamed(variable: Variable) -> Variable:
    """A variable without a mean with its farthest tails made lognormal; any other as it is."""
    if not is_wide(variable):
        return variable
    family = variable.functions

    def log_cdf(y: Array, form: Array) -> Array:
        inner = np.clip(y, 1 / _LIMIT, _LIMIT)
        log_f = family.log_cdf(inner, form)
        beyond = special.ndtri_exp(log_f) + np.log(np.maximum(y, 0.0) / inner)
        return np.where(y == inner, log_f, special.log_ndtr(beyond))

    def quantile(log_p: Array, form: Array) -> Array:
        low, high = (family.log_cdf(np.array(y), form) for y in (1 / _LIMIT, _LIMIT))
        inner = np.clip(log_p, low, high)
        beyond = special.ndtri_exp(log_p) - special.ndtri_exp(inner)
        y = np.clip(family.quantile(inner, form), 1 / _LIMIT, _LIMIT)
        return y * np.exp(np.where(log_p == inner, 0.0, beyond))

    other = copy.copy(variable)
    other.functions = replace(
        family, log_cdf=log_cdf, quantile=quantile, from_normal=None, to_normal=None
    )
    return other


def bends(variable: Variable) -> list[Array]:
    """The values at which the drawn-in tails begin, and the density jumps."""
    return [variable.loc + variable.scale * y for y in (1 / _LIMIT, _LIMIT)]
