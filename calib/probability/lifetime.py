"""Exact β over a lifetime, in the load model of Ferry Borges and Castanheta (1971).

A variable load holds its value for its duration and is then drawn again; a negative draw is zero.
The resistance, the other loads and all model uncertainties do not change with time.

The arguments that the functions share:

    margin: Each variable load is the distribution of one pulse, times its model uncertainties.
    durations: For each of `margin.loads`, the years that a pulse lasts; None if it never changes.
    years: The reference period. A load that lasts as long or longer has one pulse in it.

β is exact to 1e-4, or to 1e-3 where several pulsing loads have model uncertainties of their own.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from . import exact, general
from .arrays import Array, finite_array
from .exact import Reliability, Requirement
from .lifetime_load import Pulses, lifetime_load
from .margin import Factors, Margin
from .variable import Variable

Durations = Sequence[float | None]

#: Steps of the trapezoid rule over model uncertainties, in widths of the integrand, tried in turn.
_SPACINGS = 1.55 / 1.3 ** np.arange(7)
_AGREEMENT = 8e-4  # in β, between one spacing and the next


def _not_negative(pulse: Variable) -> Variable:
    return pulse.not_negative() if np.any(pulse.quantile(0.0) < 0) else pulse


def _split(
    margin: Margin, durations: Durations, years: float
) -> tuple[Margin, Margin, list[float]]:
    """What is constant over the years; the loads that pulse, shortest first; and their draws.

    A load that pulses alone counts as constant, at its maximum.
    """
    if len(durations) != len(margin.loads):
        raise ValueError("give one duration for each load, and None for a permanent one")
    for name, time in [("years", years), *(("a duration", d) for d in durations if d is not None)]:
        if np.ndim(time) or finite_array(name, time) <= 0:
            raise ValueError(f"{name} must be one positive number")
    constant: list[Factors] = []
    pulsing: list[tuple[float, Factors]] = []
    for (pulse, *uncertainties), duration in zip(margin.loads, durations, strict=True):
        if duration is None:
            constant.append((pulse, *uncertainties))
        elif duration >= years:
            constant.append((_not_negative(pulse), *uncertainties))
        else:
            pulsing.append((duration, (pulse, *uncertainties)))
    if len(pulsing) == 1:
        duration, (pulse, *uncertainties) = pulsing.pop()
        constant.append((_not_negative(pulse.maximum(years / duration)), *uncertainties))
    pulsing.sort(key=lambda pair: pair[0])
    times = [duration for duration, _ in pulsing] + [years]
    return (
        Margin(margin.resistance, tuple(constant), margin.uncertainty, margin.relief),
        Margin((), tuple((_not_negative(load[0]), *load[1:]) for _, load in pulsing)),
        [longer / shorter for shorter, longer in pairwise(times)],
    )


class _Problem:
    """A flat array of cases with two or more pulsing loads."""

    def __init__(
        self, constant: Margin, pulsing: Margin, draws: list[float], shape: tuple[int, ...]
    ) -> None:
        # While the rest is simplified, a stand-in holds the place of the pulsing loads.
        stand_in = Variable("uniform", 1.0, 0.1)
        rest = _with_loads(constant, (*constant.loads, (stand_in,))).simplified()
        self.constant = _with_loads(rest, [f for f in rest.loads if f[0] is not stand_in]).flat(
            shape
        )
        self.whole = _with_loads(constant, constant.loads + pulsing.loads).flat(shape)
        self.pulses = Pulses.of(pulsing.flat(shape).loads, draws, int(np.prod(shape)))

    @np.errstate(all="ignore")
    def plan(self, at: Array, spacing: float) -> general.Plan:
        """The integration of the cases `at`, with this spacing over the model uncertainties."""
        pulses = self.pulses
        spreads = [
            np.log(v.from_normal(0.0) / v.from_normal(-1.0)) for v in self.constant.resistance
        ]
        scatter = np.fmax(reduce(np.hypot, spreads, pulses.least_scatter()), 0.03)
        # Along an axis the integrand is a bell: the narrower, the more that axis decides failure.
        steps = [
            [spacing * scatter / np.hypot(scatter, axis.steepness(len(scatter))) for axis in axes]
            for axes in pulses.axes
        ]
        plan = general.Plan(lambda part, window: lifetime_load(pulses, steps, at[part], window))
        if not pulses.dimensions:
            return plan
        if pulses.dimensions == 1:
            return general.Plan(plan.further_load, 4e-4)
        # The number of nodes grows with the highest β, to the power of the dimensions.
        ranges = ((-1.0, 4.6), (-3.0, 6.3), (-8.0, 8.5), *plan.ranges[1:])
        return general.Plan(
            plan.further_load, 4e-4, ranges, cases=8 if pulses.dimensions == 2 else 1
        )

    def beta(self, at: Array, scales: Array, known: Array, spacing: float) -> Array:
        """Fill the NaNs of `known`, which like `scales` has a row for each case `at`."""
        return general.reliability(self.constant.take(at), scales, known, self.plan(at, spacing))


def _with_loads(margin: Margin, loads: Sequence[Factors]) -> Margin:
    return Margin(margin.resistance, tuple(loads), margin.uncertainty, margin.relief)


def reliability_curve(
    margin: Margin, durations: Durations, years: float, scales: ArrayLike
) -> Reliability:
    """β with the resistance multiplied by `scales`, whose last axis shares one load integration."""
    constant, pulsing, draws = _split(margin, durations, years)
    if not pulsing.loads:
        return exact.reliability_curve(constant, scales)
    scales = finite_array("scales", scales)
    shape = np.broadcast_shapes(margin.batch_shape, scales.shape[:-1])
    full = (*shape, scales.shape[-1])
    z = np.broadcast_to(scales, full).reshape(-1, full[-1])
    problem = _Problem(constant, pulsing, draws, shape)
    beta = exact.with_certainties(problem.whole, z, np.full(z.shape, np.nan))
    at = np.arange(len(z))
    coarser = problem.beta(at, z, beta, _SPACINGS[0])
    if not problem.pulses.dimensions:
        return Reliability.of(coarser.reshape(full))
    for spacing in _SPACINGS[1:]:
        wanted = np.isnan(beta) & np.isfinite(coarser)
        finer = problem.beta(at, z, np.where(wanted, np.nan, np.inf), spacing)
        with np.errstate(invalid="ignore"):
            beta = np.where(wanted & (np.abs(finer - coarser) <= _AGREEMENT), finer, beta)
        coarser = finer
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
    constant, pulsing, draws = _split(margin, durations, years)
    if not pulsing.loads:
        return exact.required_scale(constant, beta)
    beta = finite_array("beta", beta)
    shape = np.broadcast_shapes(margin.batch_shape, beta.shape)
    target = np.broadcast_to(beta, shape).ravel()
    problem = _Problem(constant, pulsing, draws, shape)
    scale, at = np.full(len(target), np.nan), np.arange(len(target))
    for coarser, spacing in pairwise(_SPACINGS):
        plan = problem.plan(at, spacing)
        found = general.required_scale(problem.constant.take(at), target[at], plan)
        at, found = at[np.isfinite(found)], found[np.isfinite(found)]
        agreed = np.ones(len(at), dtype=bool)
        if problem.pulses.dimensions:
            check = problem.beta(at, found[:, None], np.full((len(at), 1), np.nan), coarser)
            agreed = np.abs(check[:, 0] - target[at]) <= _AGREEMENT
        scale[at[agreed]] = found[agreed]
        at = at[~agreed]
    return Requirement.of(scale.reshape(shape))
