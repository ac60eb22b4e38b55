"""Exact β over a lifetime, in the load model of Ferry Borges and Castanheta (1971).

A variable load holds its value for its duration and is then drawn again; a negative draw is zero.
The resistance, the other loads and all model uncertainties do not change with time.

The arguments that the functions share:

    margin: Each variable load is the distribution of one pulse, times its model uncertainties.
    durations: For each of `margin.loads`, the years that a pulse lasts; None if it never changes.
    years: The reference period. A load that lasts as long or longer has one pulse in it.

β is exact to 1e-4, or to 1e-3 where several pulsing loads have model uncertainties of their own.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .. import exact
from ..arrays import Array, finite_array
from ..exact import Reliability, Requirement, any_loads
from ..margin import Margin, Variables
from ..variables.variable import Variable
from ..variables.without_mean import is_wide
from .largest_sum import Pulses, lifetime_load

Durations = Sequence[float | None]

#: Steps of the trapezoid rule over model uncertainties, in widths of the integrand, tried in turn.
_SPACINGS = 1.8 / 1.3 ** np.arange(8)
_AGREEMENT = 8e-4  # in β, between one spacing and the next
_TOLERANCE = 4e-4  # in β, of the integration at one spacing
#: Ranges of β, tried in turn. The number of nodes grows with the highest β.
_RANGES = ((-1.0, 4.6), (-1.0, 6.3), (-1.0, 8.5), (-4.0, 12.0), (-30.0, 30.0))


def _not_negative(load: Variables) -> Variables:
    pulse, *uncertainties = load
    return (pulse.not_negative(), *uncertainties) if np.any(pulse.quantile(0.0) < 0) else load


class _Lifetime:
    """A flat array of cases: what is constant over the years, and two or more loads that pulse."""

    def __init__(
        self, constant: Margin, pulsing: Sequence[Variables], draws: list[float], cases: int
    ) -> None:
        # While the rest is simplified, a stand-in holds the place of the pulsing loads.
        stand_in = Variable("uniform", 1.0, 0.1)
        rest = replace(constant, loads=(*constant.loads, (stand_in,))).simplified()
        self._constant = replace(rest, loads=tuple(f for f in rest.loads if f[0] is not stand_in))
        self._whole = replace(constant, loads=(*constant.loads, *pulsing))
        self._pulses = Pulses.of(pulsing, draws, cases)

    @np.errstate(all="ignore")
    def _plan(self, at: Array, spacing: float, first_range: int) -> any_loads.Plan:
        """The integration of the cases `at`, with this spacing over the model uncertainties."""
        pulses, resistance = self._pulses, self._constant.resistance
        spreads = [np.log(v.from_normal(0.0) / v.from_normal(-1.0)) for v in resistance]
        scatter = np.fmax(reduce(np.hypot, spreads, pulses.least_scatter()), 0.03)
        # The more an axis decides failure, the narrower the integrand along it, and so the step.
        steps = [
            [spacing * scatter / np.hypot(scatter, axis.steepness(len(scatter))) for axis in axes]
            for axes in pulses.axes
        ]
        plan = any_loads.Plan(lambda part, window: lifetime_load(pulses, steps, at[part], window))
        plan = replace(plan, has_tamed=any(map(is_wide, self._whole.variables)))
        if not pulses.dimensions:
            return plan
        cases = {1: 40, 2: 8}.get(pulses.dimensions, 1)
        return replace(plan, tolerance=_TOLERANCE, ranges=_RANGES[first_range:], cases=cases)

    def _beta(self, scales: Array, wanted: Array, spacing: float, expected: Array) -> Array:
        """β where it is `wanted`, and NaN elsewhere. All arrays are (cases, n)."""
        beta = np.where(wanted, np.nan, np.inf)
        for first_range, at in _by_range(np.where(wanted, expected, 0.0)):
            plan = self._plan(at, spacing, first_range)
            beta[at] = any_loads.reliability(self._constant.take(at), scales[at], beta[at], plan)
        return np.where(wanted, beta, np.nan)

    def reliability(self, scales: Array) -> Array:
        """β for (cases, n) multipliers of the resistance; NaN where it cannot be vouched for."""
        beta = exact.with_certainties(self._whole, scales, np.full(scales.shape, np.nan))
        # The first guess, which chooses the range: β of 4 for one size, and up to 6 along a curve.
        expected = np.full(scales.shape, 4.0 if scales.shape[1] == 1 else 6.0)
        coarser = self._beta(scales, np.isnan(beta), _SPACINGS[0], expected)
        if not self._pulses.dimensions:
            return np.where(np.isnan(beta), coarser, beta)
        for spacing in _SPACINGS[1:]:
            finer = self._beta(scales, np.isnan(beta) & ~np.isnan(coarser), spacing, coarser)
            beta = np.where(np.abs(finer - coarser) <= _AGREEMENT, finer, beta)
            coarser = finer
        return beta

    def required_scale(self, beta: Array) -> Array:
        """The multiplier of the resistance that gives each case its β; NaN as above."""
        scale, at = np.full(len(beta), np.nan), np.arange(len(beta))
        for coarser, spacing in pairwise(_SPACINGS):
            found = np.full(len(beta), np.nan)
            plan = self._plan(at, spacing, 0)
            found[at] = any_loads.required_scale(self._constant.take(at), beta[at], plan)
            if not self._pulses.dimensions:
                return found
            solved = np.isfinite(found)
            check = self._beta(found[:, None], solved[:, None], coarser, beta[:, None])[:, 0]
            agreed = np.abs(check - beta) <= _AGREEMENT
            scale[agreed] = found[agreed]
            at = np.flatnonzero(solved & ~agreed)
            if not len(at):
                break
        return scale


def _by_range(beta: Array) -> Iterator[tuple[int, Array]]:
    """The rows of `beta`, grouped by the first of the ranges that holds a whole row."""
    holds = [((beta >= low) & (beta <= high)).all(1) for low, high in _RANGES]
    first = np.argmax(holds, axis=0)
    for index in np.unique(first):
        yield int(index), np.flatnonzero(first == index)


def _span(duration: float, shorter: float) -> float:
    """The mean time covered by the pulses of a shorter load that one pulse of `duration` meets.

    If the durations are as p to q in lowest terms, that is p / q + 1 − 1 / q shorter pulses.
    """
    q = Fraction(duration / shorter).limit_denominator(100).denominator
    return duration + shorter * (1 - 1 / q)


def _problem(margin: Margin, durations: Durations, years: float, cases: int) -> Margin | _Lifetime:
    """What there is to integrate: a plain margin if at most one load pulses within the years."""
    given = list(zip(durations, margin.loads, strict=True))
    constant = [load for duration, load in given if duration is None]
    timed = [(float(duration), load) for duration, load in given if duration is not None]
    present = [(duration, load) for duration, load in timed if not _is_absent(load).all()]
    present.sort(key=lambda pair: pair[0])
    pulsing: list[tuple[float, Variables]] = []
    span = 0.0
    for i, (duration, (pulse, *uncertainties)) in enumerate(present):
        # A pulse that shorter ones do not fit into is lengthened to cover all that it meets.
        # The load keeps its own maximum over the years.
        span = max(span, duration, *(_span(duration, shorter) for shorter, _ in present[:i]))
        if min(span, years) > duration:
            pulse = pulse.maximum(min(span, years) / duration)
        if span < years:
            pulsing.append((span, (pulse, *uncertainties)))
        else:
            constant.append(_not_negative((pulse, *uncertainties)))
    if len(pulsing) == 1:
        span, (pulse, *uncertainties) = pulsing.pop()
        constant.append(_not_negative((pulse.maximum(years / span), *uncertainties)))
    if not pulsing:
        return replace(margin, loads=tuple(constant) or margin.loads)
    times = [duration for duration, _ in pulsing] + [years]
    draws = [longer / shorter for shorter, longer in pairwise(times)]
    loads = [_not_negative(load) for _, load in pulsing]
    return _Lifetime(replace(margin, loads=tuple(constant)), loads, draws, cases)


def _is_absent(load: Variables) -> Array:
    return (load[0].loc == 0) & (load[0].scale == 0)


def _problems(
    margin: Margin, durations: Durations, years: float, shape: tuple[int, ...]
) -> Iterator[tuple[Array, Margin | _Lifetime]]:
    """The cases, flattened from `shape`, in groups from which the same loads are absent."""
    if len(durations) != len(margin.loads):
        raise ValueError("give one duration for each load, and None for a permanent one")
    for name, time in [("years", years), *(("a duration", d) for d in durations if d is not None)]:
        if np.ndim(time) or finite_array(name, time) <= 0:
            raise ValueError(f"{name} must be one positive number")
    margin, group = margin.flat(shape), np.zeros(int(np.prod(shape)), dtype=int)
    for load, duration in zip(margin.loads, durations, strict=True):
        if duration is not None:
            group = 2 * group + _is_absent(load)  # one binary digit a load
    for one in np.unique(group):
        at = np.flatnonzero(group == one)
        yield at, _problem(margin.take(at), durations, years, len(at))


def reliability_curve(
    margin: Margin, durations: Durations, years: float, scales: ArrayLike
) -> Reliability:
    """β with the resistance multiplied by `scales`, whose last axis shares one load integration."""
    scales = finite_array("scales", scales)
    shape = np.broadcast_shapes(margin.batch_shape, scales.shape[:-1])
    full = (*shape, scales.shape[-1])
    z = np.broadcast_to(scales, full).reshape(-1, full[-1])
    beta = np.empty(z.shape)
    for at, problem in _problems(margin, durations, years, shape):
        if isinstance(problem, Margin):
            beta[at] = exact.reliability_curve(problem, z[at]).beta
        else:
            beta[at] = problem.reliability(z[at])
    return Reliability.of(beta.reshape(full))


def reliability(
    margin: Margin, durations: Durations, years: float, scale: ArrayLike = 1.0
) -> Reliability:
    """β of the margin over `years`, its resistance multiplied by `scale`."""
    curve = reliability_curve(margin, durations, years, np.asarray(scale)[..., None])
    return Reliability(curve.beta[..., 0][()], curve.status[..., 0][()])


def required_scale(
    margin: Margin, durations: Durations, years: float, beta: ArrayLike
) -> Requirement:
    """The number by which the margin's resistance must be multiplied to give β over `years`."""
    beta = finite_array("beta", beta)
    shape = np.broadcast_shapes(margin.batch_shape, beta.shape)
    target = np.broadcast_to(beta, shape).ravel()
    scale = np.empty(len(target))
    for at, problem in _problems(margin, durations, years, shape):
        if isinstance(problem, Margin):
            scale[at] = exact.required_scale(problem, target[at]).value
        else:
            scale[at] = problem.required_scale(target[at])
    return Requirement.of(scale.reshape(shape))
