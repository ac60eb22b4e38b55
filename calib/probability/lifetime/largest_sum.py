"""The distribution of the largest sum that pulsing loads reach in a lifetime.

Ferry Borges and Castanheta (1971). With the loads sorted by duration, longest first, Z_n is the
last load's maximum during one pulse of the load before it, and Z_i the maximum of pulse_i + Z_(i+1)
during one pulse of load i − 1. Z_1, over the reference period, is the result.

A load's own model uncertainty multiplies all its pulses alike, so Z_1 is found for fixed values of
the uncertainties, the nodes of a trapezoid rule over their normal scores, and its CDF is averaged.
The nodes form a tree that grows from the shortest load on: Z_i is computed once for all the values
that the uncertainties of longer loads take.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ..arrays import Array, chunks, normal_density
from ..exact.convolution import PRODUCT, SUM, combine, score_of_largest
from ..exact.distributions import Distribution, Given, Tabulated, Window
from ..exact.tabulation import Outline, tabulate
from ..margin import Variables
from ..variables.variable import Variable, lognormal_from_logs
from ..variables.without_mean import tamed

_ROWS = 60  # nodes convolved at once
_MOST_NODES = 60_000  # of one case; bounds time and memory
_LEFT_OUT = 2e-4  # the most by which the nodes that are left out could change β
_LEAST_FACTOR = 1e-12  # taken for an uncertainty that is zero or negative, which removes its load


@dataclass(frozen=True)
class Axis:
    """One normal score u of the quadrature.

    `factors(u, case)` multiplies a load's pulses, and the maximum of the shorter loads.
    """

    factors: Callable[[Array, Array], tuple[Array, Array]]

    def steepness(self, cases: int) -> Array:
        """By how much the logarithm of either factor changes with u, at most."""
        case = np.arange(cases)
        low, high = (np.array(self.factors(np.full(cases, u), case)) for u in (1.0, 2.0))
        return np.abs(np.log(high / low)).max(0)


@dataclass(frozen=True)
class Pulses:
    """Loads, shortest first, for flat arrays of cases.

    `draws[i]` pulses of load i pass during one of load i + 1, or during the reference period.
    Load i is multiplied by the factors of `axes[i]`, and all by a lognormal variable of median 1
    and log deviation `common`.
    """

    pulses: list[Variable]
    draws: list[float]
    axes: list[list[Axis]]
    common: Array

    @staticmethod
    def of(loads: Sequence[Variables], draws: Sequence[float], cases: int) -> Pulses:
        """From each load's pulse followed by its model uncertainties."""
        pulses, deviations, others = [], [], []
        for pulse, *uncertainties in loads:
            deviation = np.zeros(cases)
            for v in filter(_is_lognormal_or_constant, uncertainties):
                pulse = pulse.scaled(v.from_normal(0.0))
                deviation = np.hypot(deviation, np.where(v.scale > 0, v.form, 0.0))
            pulses.append(tamed(pulse))
            deviations.append(deviation)
            others.append([v for v in uncertainties if not _is_lognormal_or_constant(v)])
        axes, common = [[_axis_of(tamed(v)) for v in rest] for rest in others], deviations[0]
        for own, deviation in zip(axes[1:], deviations[1:], strict=True):
            if np.any(common > 0) or np.any(deviation > 0):
                axis, common = _ratio_axis(deviation, common)
                own.append(axis)
        return Pulses(pulses, list(draws), axes, common)

    @property
    def dimensions(self) -> int:
        """The number of scores that the quadrature runs over."""
        return sum(map(len, self.axes))

    def least_scatter(self) -> Array:
        """The log deviation, in its upper tail, of the steadiest load's lifetime maximum."""
        least = np.full(len(self.common), 1.0)
        for i, pulse in enumerate(self.pulses):
            largest = pulse.maximum(np.prod(self.draws[i:]))
            least = np.fmin(least, np.log(largest.from_normal(3.0) / largest.from_normal(2.0)))
        return np.hypot(least, self.common)


def _is_lognormal_or_constant(v: Variable) -> bool:
    constant = v.scale == 0
    if constant.all():
        return not v.zeros and bool(np.all(v.loc >= 0))
    return v.replace(loc=np.where(constant, 0.0, v.loc), scale=v.scale + constant).is_lognormal


def _axis_of(v: Variable) -> Axis:
    def factors(u: Array, case: Array) -> tuple[Array, Array]:
        value = v.map(lambda a: a[case]).from_normal(u)
        return np.maximum(value, _LEAST_FACTOR), np.ones(len(u))

    return Axis(factors)


def _ratio_axis(own: Array, shorter: Array) -> tuple[Axis, Array]:
    """Split two lognormal uncertainties into their ratio and an independent common variable.

    The arguments are their log deviations; so is the common variable's, which is returned.
    """
    ratio = np.maximum(np.hypot(own, shorter), 1e-150)
    up, down = own**2 / ratio, shorter**2 / ratio
    axis = Axis(lambda u, case: (np.exp(up[case] * u), np.exp(-down[case] * u)))
    return axis, own * shorter / ratio


@dataclass(frozen=True)
class _Nodes:
    """Nodes of the quadrature, sorted by case, with the factors that they have gathered."""

    case: Array
    weight: Array
    distance: Array  # from the origin, squared
    parent: Array  # the row in the table of the shorter loads
    own: Array  # multiplies the pulse
    shorter: Array  # multiplies the maximum of the shorter loads

    def branched(self, axis: Axis, step: Array, radius: float) -> _Nodes:
        """Each node as a row of nodes along one more axis, as far as they lie within `radius`."""
        step = step[self.case]
        each_way = (np.sqrt(np.maximum(radius**2 - self.distance, 0.0)) // step).astype(int)
        count = 2 * each_way + 1
        old = np.repeat(np.arange(len(count)), count)
        middle = np.cumsum(count) - each_way - 1
        u = (np.arange(len(old)) - middle[old]) * step[old]
        own, shorter = axis.factors(u, self.case[old])
        return _Nodes(
            self.case[old],
            self.weight[old] * normal_density(u) * step[old],
            self.distance[old] + u**2,
            self.parent[old],
            self.own[old] * own,
            self.shorter[old] * shorter,
        )


def _radius(dimensions: int, window: Window) -> float:
    """The distance beyond which all nodes together weigh too little to change a β in the window."""
    left_out = _LEFT_OUT * normal_density(max(window.high, -window.low))
    return float(np.sqrt(special.chdtri(dimensions, left_out)))


def lifetime_load(
    loads: Pulses, steps: list[list[Array]], at: Array, window: Window
) -> Distribution:
    """The distribution for the cases `at`; `steps` are the trapezoid rule's, laid out as `axes`."""
    # One pulse must be known further into its tail than the largest of many.
    high = score_of_largest(np.array(window.high), 1 / np.prod(loads.draws[1:]))
    inner = replace(window, high=float(high))
    radius = _radius(max(loads.dimensions, 1), window)
    if _too_many_nodes([step[at] for own in steps for step in own], radius):
        unknown = Given(loads.pulses[0].map(lambda a: a[at]), len(at), window)
        unknown.doubt = np.full(len(at), np.inf)
        return unknown

    ones = np.ones(len(at))
    nodes, table = _Nodes(at, ones, 0 * ones, at, ones, ones), None
    for i, draws in enumerate(loads.draws):
        for axis, step in zip(loads.axes[i], steps[i], strict=True):
            nodes = nodes.branched(axis, step, radius)
        ones = np.ones(len(nodes.case))
        if i == 0:
            nodes = replace(nodes, own=ones, shorter=nodes.own)
            continue
        parts = []
        for rows in chunks(np.arange(len(ones)), _ROWS):
            case, factor = nodes.case[rows], nodes.shorter[rows]
            pulse = _given(loads.pulses[i], case, nodes.own[rows], inner)
            shorter: Distribution
            if table is None:
                shorter = _given(loads.pulses[0].maximum(loads.draws[0]), case, factor, inner)
            else:
                shorter = table.scaled(nodes.parent[rows], factor)
            outermost = i == len(loads.draws) - 1
            parts.append(combine(shorter, pulse, SUM, window if outermost else inner, draws))
        table = Tabulated.joined(parts)
        nodes = replace(nodes, parent=np.arange(len(ones)), own=ones, shorter=ones)
    assert table is not None
    if loads.dimensions:
        table = _averaged(table, np.searchsorted(at, nodes.case), nodes.weight, window)
    if np.any(loads.common[at] > 0):
        common = lognormal_from_logs(np.zeros(()), np.maximum(loads.common[at], 1e-9))
        table = combine(table, Given(common, len(at), window), PRODUCT, window)
    return table


def _too_many_nodes(steps: list[Array], radius: float) -> bool:
    n = len(steps)
    ball = np.pi ** (n / 2) / special.gamma(n / 2 + 1) * radius**n
    return bool(np.any(ball / np.prod(steps, axis=0) > _MOST_NODES))


def _given(pulse: Variable, case: Array, factor: Array, window: Window) -> Given:
    return Given(pulse.map(lambda a: a[case]).scaled(factor), len(case), window)


def _averaged(tables: Tabulated, owner: Array, weight: Array, window: Window) -> Tabulated:
    """For each case, the weighted mean of the CDFs of the rows that it is the `owner` of."""
    weight = weight / np.bincount(owner, weight)[owner]
    first = np.flatnonzero(np.diff(owner, prepend=-1))
    rows_of = np.split(np.arange(len(owner)), first[1:])

    def scores_at(s: Array, case: Array, *_: Array) -> Array:
        below, above = np.zeros((2, len(s)))
        for one in np.unique(case):
            at = np.flatnonzero(case == one)
            for rows in chunks(rows_of[one], 20_000 // len(at)):
                u = tables.score(np.tile(s[at], len(rows))[None], np.repeat(rows, len(at)))
                u = u.reshape(len(rows), len(at))
                below[at] += weight[rows] @ special.ndtr(u)
                above[at] += weight[rows] @ special.ndtr(-u)
        return np.where(above < 0.5, -special.ndtri(above), special.ndtri(below))

    # The table spans all its rows. Its first cuts are those of the heaviest.
    heaviest = np.array([rows[weight[rows].argmax()] for rows in rows_of])
    typical = tables.scaled(heaviest, np.ones(len(first)))
    lowest = np.minimum.reduceat(tables.edges[:, 1], first)
    highest = np.maximum.reduceat(tables.edges[:, -1], first)
    levels = np.column_stack([lowest, typical.quantile(window.scores(2.8)[1:]), highest])
    usual = typical.quantile(np.array([-4.0, 0.0, 4.0]))
    outline = Outline(levels, None, usual, typical.jump)
    return tabulate(scores_at, outline, window, np.bincount(owner, weight * tables.doubt))
