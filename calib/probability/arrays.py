"""Array types and the statuses that every solver shares."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Number = float | Array

OK = "ok"
#: The supports do not overlap: the failure probability is exactly 0 and β is +∞.
CANNOT_FAIL = "cannot_fail"
#: The supports do not overlap: the failure probability is exactly 1 and β is −∞.
ALWAYS_FAILS = "always_fails"
#: The integration could not confirm the promised accuracy.
INACCURATE = "inaccurate"
#: The equation has no solution at this point.
NO_ROOT = "no_root"
#: No design meets the constraints.
INFEASIBLE = "infeasible"
#: An iteration stopped before it met its convergence rule.
NOT_CONVERGED = "not_converged"


def finite_array(name: str, value: ArrayLike) -> Array:
    """The value as floats; a ValueError names the argument if one is not finite."""
    array = np.asarray(value, dtype=float)
    if not np.all(np.isfinite(array)):
        raise ValueError(f"{name} must be a finite number")
    return array


def log_std(cov: Number) -> Array:
    """Standard deviation of ln X for a lognormal X."""
    return np.sqrt(np.log1p(np.square(cov)))


def lognormal_cov(sigma: Number) -> Array:
    """Coefficient of variation of a lognormal X from the standard deviation of ln X."""
    return np.sqrt(np.expm1(np.square(sigma)))


def normal_density(u: Number) -> Array:
    """Standard normal density."""
    return np.exp(-0.5 * np.square(u)) * (1 / np.sqrt(2 * np.pi))


def chunks(index: Array, size: int) -> list[Array]:
    """Split an index array so that the work arrays of each piece stay in the cache."""
    size = max(1, size)
    return [index[start : start + size] for start in range(0, len(index), size)]
