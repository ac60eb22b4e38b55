"""The two questions most scripts ask: what β has this design, and what resistance gives this β?"""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, TypedDict, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike

from . import exact, form, lifetime
from .arrays import Array
from .exact import Reliability, Requirement
from .margin import Margin
from .variables.variable import Term, Variable

Loads = Term | Sequence[Term]
#: A time in years for each load; None for a load that does not change.
Times = Sequence[float | None]


class _Options(TypedDict, total=False):
    load_uncertainty: Term | None
    durations: Times | None
    periods: Times | None
    years: float | None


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


def _in_pulses(
    margin: Margin, durations: Times | None, periods: Times | None, years: float | None
) -> tuple[Margin, Times, float]:
    """The arguments of the lifetime solver, from loads given as their maxima over `periods`."""
    if durations is None or periods is None or years is None:
        raise ValueError(
            "β over a lifetime needs durations, periods and years: how long each load lasts,"
            " over how long its variable is the maximum, and the reference period"
        )
    if not all(np.iterable(t) and len(t) == len(margin.loads) for t in (durations, periods)):
        raise ValueError("give lists of one duration and one period for each load")
    loads = list(margin.loads)
    for i, (duration, period) in enumerate(zip(durations, periods, strict=True)):
        if duration is None and period is None:
            continue
        if duration is None or period is None:
            raise ValueError(f"loads[{i}] needs a duration and a period; or neither, if permanent")
        if not 0 < duration <= period < np.inf:
            raise ValueError(
                f"the duration of loads[{i}] must be above 0 and at most its period;"
                " if the variable describes one pulse, its period is the duration"
            )
        largest, *uncertainties = loads[i]
        loads[i] = (largest.maximum(duration / period), *uncertainties)
    return replace(margin, loads=tuple(loads)), durations, years


@overload
def reliability_index(
    resistance: Term,
    loads: Loads,
    *,
    method: str = ...,
    full_output: Literal[False] = ...,
    **options: Unpack[_Options],
) -> Array: ...
@overload
def reliability_index(
    resistance: Term,
    loads: Loads,
    *,
    method: str = ...,
    full_output: Literal[True],
    **options: Unpack[_Options],
) -> Reliability: ...
def reliability_index(
    resistance: Term,
    loads: Loads,
    *,
    method: str = "exact",
    load_uncertainty: Term | None = None,
    durations: Times | None = None,
    periods: Times | None = None,
    years: float | None = None,
    full_output: bool = False,
) -> Array | Reliability:
    """β = −Φ⁻¹ P(resistance < load_uncertainty * sum of loads), for independent variables.

    Args:
        resistance: A variable, or its product with model uncertainties.
        loads: One load or a list. In a product the load comes first, then its model uncertainties.
        method: "exact", or "form" for FORM's estimate.
        load_uncertainty: Multiplies the sum of the loads.
        durations: For loads that come and go (Ferry Borges and Castanheta, 1971), the years that
            each lasts at a time; None for a permanent one. It needs `periods` and `years`, and
            the method "exact".
        periods: The years over which each load's variable is its maximum; None if permanent.
        years: The lifetime that β then refers to.
        full_output: Return `beta` with a `status` for each element, and for FORM all that `form`
            gives. Without it, an AccuracyWarning tells of elements that are NaN.
    """
    margin = Margin.of(resistance, loads, load_uncertainty)
    if any(time is not None for time in (durations, periods, years)):
        if method != "exact":
            raise ValueError("β over a lifetime has only the method 'exact'")
        result = lifetime.reliability(*_in_pulses(margin, durations, periods, years))
    elif method == "exact":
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
    full_output: Literal[False] = ...,
    **options: Unpack[_Options],
) -> Array: ...
@overload
def required_resistance(
    loads: Loads,
    beta: ArrayLike,
    cov: ArrayLike,
    *,
    full_output: Literal[True],
    **options: Unpack[_Options],
) -> Requirement: ...
def required_resistance(
    loads: Loads,
    beta: ArrayLike,
    cov: ArrayLike,
    *,
    load_uncertainty: Term | None = None,
    durations: Times | None = None,
    periods: Times | None = None,
    years: float | None = None,
    full_output: bool = False,
) -> Array | Requirement:
    """Mean of the lognormal resistance with this cov whose exact β is `beta`. Mori (2002), eq. 25.

    `beta` is the target and `cov` the resistance's. The rest are as in `reliability_index`.
    With `full_output`, it returns that mean as `value`, with a `status` for each element.
    """
    margin = Margin.of(Variable("lognormal", 1.0, cov), loads, load_uncertainty)
    if any(time is not None for time in (durations, periods, years)):
        result = lifetime.required_scale(*_in_pulses(margin, durations, periods, years), beta)
    else:
        result = exact.required_scale(margin, beta)
    return result if full_output else _warned(result.value, result.status)
