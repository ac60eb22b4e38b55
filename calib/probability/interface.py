"""The two questions most scripts ask: what β has this design, and what resistance gives this β?"""

import warnings
from collections.abc import Sequence
from typing import Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from . import exact, form
from .arrays import Array
from .exact import Reliability, Requirement
from .margin import Margin
from .variable import Term, Variable

Loads = Term | Sequence[Term]


class AccuracyWarning(RuntimeWarning):
    """Some elements could not be computed to the promised accuracy."""


def _warned(values: Array, status: Array) -> Array:
    failed = np.atleast_1d(status)[np.atleast_1d(np.isnan(values))]
    if len(failed):
        warnings.warn(
            f"{len(failed)} of {np.size(values)} results are NaN"
            f" ({', '.join(sorted(set(failed)))}); pass full_output=True for each status",
            AccuracyWarning,
            stacklevel=3,
        )
    return values


@overload
def reliability_index(
    resistance: Term,
    loads: Loads,
    *,
    method: str = ...,
    load_uncertainty: Term | None = ...,
    full_output: Literal[False] = ...,
) -> Array: ...
@overload
def reliability_index(
    resistance: Term,
    loads: Loads,
    *,
    method: str = ...,
    load_uncertainty: Term | None = ...,
    full_output: Literal[True],
) -> Reliability: ...
def reliability_index(
    resistance: Term,
    loads: Loads,
    *,
    method: str = "exact",
    load_uncertainty: Term | None = None,
    full_output: bool = False,
) -> Array | Reliability:
    """β = −Φ⁻¹ P(resistance < load_uncertainty * sum of loads), for independent variables.

    An element that cannot be vouched for is NaN and raises an AccuracyWarning. With `full_output`
    there is no warning, and the result carries a status for each element.
    `method="form"` gives FORM's estimate, and with `full_output` its design point and α.
    """
    margin = Margin.of(resistance, loads, load_uncertainty)
    if method == "exact":
        result = exact.reliability(margin)
    elif method == "form":
        result = form.margin_form(margin)
        if not full_output and np.any(result.status == form.SEVERAL):
            message = "FORM found a second design point, so its β is too high; use method='exact'"
            warnings.warn(message, AccuracyWarning, stacklevel=2)
    else:
        raise ValueError(f"unknown method {method!r}; use 'exact' or 'form'")
    return result if full_output else _warned(result.beta, result.status)


@overload
def required_resistance(
    loads: Loads,
    beta: ArrayLike,
    cov: ArrayLike,
    *,
    load_uncertainty: Term | None = ...,
    full_output: Literal[False] = ...,
) -> Array: ...
@overload
def required_resistance(
    loads: Loads,
    beta: ArrayLike,
    cov: ArrayLike,
    *,
    load_uncertainty: Term | None = ...,
    full_output: Literal[True],
) -> Requirement: ...
def required_resistance(
    loads: Loads,
    beta: ArrayLike,
    cov: ArrayLike,
    *,
    load_uncertainty: Term | None = None,
    full_output: bool = False,
) -> Array | Requirement:
    """Mean of the lognormal resistance with this cov whose exact β is `beta`. Mori (2002), eq. 25.

    Failures are reported as by `reliability_index`.
    """
    margin = Margin.of(Variable("lognormal", 1.0, cov), loads, load_uncertainty)
    result = exact.required_scale(margin, beta)
    return result if full_output else _warned(result.value, result.status)
