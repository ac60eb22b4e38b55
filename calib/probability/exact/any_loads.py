"""Exact β of any resistance against any loads, for flat arrays of cases. NaN: cannot vouch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import cast

import numpy as np
from scipy import special

from ..arrays import Array, chunks, normal_density
from ..margin import Margin, Variables
from ..variables import without_mean
from ..variables.variable import Variable
from .convolution import DIFFERENCE, EXCEEDS, PRODUCT, SUM, combine, score
from .distributions import Distribution, Given, Tabulated, Window


@dataclass(frozen=True)
class Plan:
    """How a margin is integrated, and any load beside its own that is no product of variables."""

    #: That load's distribution, from the cases wanted and the window.
    further_load: Callable[[Array, Window], Distribution] | None = None
    has_tamed: bool = False  # that load has a variable that went through `without_mean.tamed`
    tolerance: float = 1e-4  # in β, of sums and products
    #: Ranges of β, tried in turn: the usual one is much the cheapest.
    ranges: tuple[tuple[float, float], ...] = ((-1.0, 6.3), (-12.0, 12.0), (-30.0, 30.0))
    cases: int = 80  # worked on at once


_USUAL = Plan(cases=1000)


def _distinct(variables: Variables, cases: int) -> tuple[Array, Array]:
    """The first case of each distinct set of parameters, and which of those every case has."""
    arrays: list[Array] = []

    def noted(array: Array) -> Array:
        arrays.append(array)
        return array

    for variable in variables:
        variable.map(noted)
    if not arrays:
        return np.zeros(1, dtype=int), np.zeros(cases, dtype=int)
    rows = np.column_stack(arrays)
    as_bytes = rows.view(f"V{rows.itemsize * len(arrays)}").ravel()
    _, firsts, which = np.unique(as_bytes, return_index=True, return_inverse=True)
    return firsts, which


def _product(first: Distribution, others: Variables, window: Window) -> Distribution:
    for v in others:
        factor = Given(without_mean.tamed(v), len(first.cuts), window)
        first = combine(first, factor, PRODUCT, window)
    return first


def _term(term: Variables, cases: int, window: Window) -> Distribution:
    """The distribution of a product. Cases that differ only in size share one table, rescaled."""
    first = without_mean.tamed(term[0])
    if len(term) == 1:
        return Given(first, cases, window)
    size = np.where(first.scale > 0, first.scale, 1.0)
    loc = np.where(first.scale > 0, np.round(first.loc / size, 12), first.loc)
    term = (first.replace(loc=loc, scale=first.scale / size), *term[1:])
    firsts, which = _distinct(term, cases)
    first, *others = (v.map(lambda a: a[firsts]) for v in term)
    table = _product(Given(first, len(firsts), window), tuple(others), window)
    return cast(Tabulated, table).scaled(which, size * np.ones(cases))


def _total(margin: Margin, cases: int, window: Window, *further: Distribution) -> Distribution:
    """The distribution of the margin's whole load."""
    loads = [*(_term(term, cases, window) for term in margin.loads), *further]
    total = reduce(lambda a, b: combine(a, b, SUM, window), loads)
    for term in margin.favourable:
        total = combine(total, _term(term, cases, window.mirrored()), DIFFERENCE, window)
    return _product(total, margin.uncertainty, window)


class _Sides:
    """The distributions of a margin's resistance and of its total load, for the cases `at`."""

    def __init__(self, margin: Margin, at: Array, low: float, high: float, plan: Plan) -> None:
        margin, cases = margin.take(at), len(at)
        # Only a resistance of one variable is sure to enter no table.
        as_given: Variables = margin.resistance if len(margin.resistance) == 1 else ()
        self._tamed = plan.has_tamed or any(
            map(without_mean.is_wide, margin.variables[len(as_given) :])
        )
        one_load = len(margin.variables) == 2 and not plan.further_load
        self.tolerance = 1e-6 if one_load else plan.tolerance
        self.window = Window(low, high, self.tolerance / 4)
        of_loads = margin.variables[len(margin.resistance) :]
        if plan.further_load:
            self.load = _total(margin, cases, self.window, plan.further_load(at, self.window))
        elif len(of_loads) == 1:
            self.load = _total(margin, cases, self.window)
        else:  # members of different resistances often have the same loads
            firsts, which = _distinct(of_loads, cases)
            table = _total(margin.take(firsts), len(firsts), self.window)
            self.load = cast(Tabulated, table).scaled(which, np.ones(cases))
        if as_given:
            self.resistance: Distribution = Given(as_given[0], cases, self.window.mirrored())
        else:
            self.resistance = _term(margin.resistance, cases, self.window.mirrored())
        self._medians = self.at(0.0)

    def at(self, u: float) -> tuple[Array, Array]:
        """Resistance and load, each u standard normal units towards failure."""
        at = np.array([u])
        return self.resistance.quantile(-at)[:, 0], self.load.quantile(at)[:, 0]

    def beta(self, scale: Array, case: Array) -> Array:
        """β with the resistance of each `case` multiplied by `scale`."""
        resistance, load = self._medians
        safe = scale * resistance[case] >= load[case]
        return score(
            self.load, self.resistance, EXCEEDS, scale, case, safe, np.array(self.tolerance / 100)
        )

    def vouches(self, beta: Array, scale: Array, case: Array) -> Array:
        """Whether β lies in the window and no unsettled probability could move it."""
        doubt = (self.load.doubt + self.resistance.doubt)[case]
        inside = (beta >= self.window.low) & (beta <= self.window.high)
        if self._tamed:
            ratio = scale * self._medians[0][case] / np.abs(self.at(2.0)[1][case])
            inside &= (ratio < without_mean.USABLE) & (ratio > 1 / without_mean.USABLE)
        return inside & (doubt <= normal_density(beta) * self.tolerance / 4)


@np.errstate(all="ignore")
def reliability(margin: Margin, scales: Array, known: Array, plan: Plan = _USUAL) -> Array:
    """Fill the NaNs of `known`, which like the resistance's multipliers `scales` is (cases, n)."""
    beta, wanted = known.copy(), np.isnan(known)
    for low, high in plan.ranges:
        for at in chunks(np.flatnonzero(wanted.any(1)), plan.cases):
            sides = _Sides(margin, at, low, high, plan)
            case, column = np.nonzero(wanted[at])
            scale = scales[at[case], column]
            found = sides.beta(scale, case)
            beta[at[case], column] = np.where(sides.vouches(found, scale, case), found, np.nan)
            wanted[at[case], column] = (found < low) | (found > high)
    return beta


@np.errstate(all="ignore")
def sketch(margin: Margin, scales: Array) -> Array:
    """β for (cases, n) multipliers from the usual window alone: rough outside it, and unchecked."""
    beta = np.empty(scales.shape)
    for at in chunks(np.arange(len(scales)), _USUAL.cases):
        sides = _Sides(margin, at, *_USUAL.ranges[0], _USUAL)
        case = np.repeat(np.arange(len(at)), scales.shape[1])
        beta[at] = sides.beta(scales[at].ravel(), case).reshape(len(at), -1)
    return beta


class Total:
    """The distribution of a sum of independent variables, for flat arrays of cases."""

    @np.errstate(all="ignore")
    def __init__(self, variables: Sequence[Variable], cases: int) -> None:
        window = Window(-5.0, 7.0, 2.5e-5)
        parts: list[Distribution] = [Given(v, cases, window) for v in variables]
        self._sum = reduce(lambda a, b: combine(a, b, SUM, window), parts)

    @np.errstate(all="ignore")
    def log_cdf(self, x: Array) -> Array:
        """ln P(sum ≤ x), for one x a case; NaN if the integration did not settle."""
        above = self._sum.tail(x[None], np.arange(len(x)), np.ones(1, dtype=bool))[0]
        below = self._sum.tail(x[None], np.arange(len(x)), np.zeros(1, dtype=bool))[0]
        value = np.where(above < 0.5, np.log1p(-above), np.log(below))
        return np.where(self._sum.doubt < 1e-12, value, np.nan)


@np.errstate(all="ignore")
def table_of_load(margin: Margin, scores: Array) -> tuple[Array, Array]:
    """Values of one case's whole load near these normal scores, and the scores that they have.

    Both are empty if the integration did not settle.
    """
    total = _total(margin, 1, Window(-6.5, 6.5, 2.5e-5))
    x = np.unique(total.quantile(scores))
    case, upper = np.zeros(len(x), dtype=int), np.ones(len(x), dtype=bool)
    above, below = (total.tail(x[None], case, side)[0] for side in (upper, ~upper))
    found = np.where(above < 0.5, -special.ndtri(above), special.ndtri(below))
    rising = found > np.maximum.accumulate(np.append(-np.inf, found[:-1]))
    kept = rising & np.isfinite(found) & (total.doubt[0] < 1e-10)
    return x[kept], found[kept]


def _log_scale(sides: _Sides, beta: Array) -> Array:
    """Secant steps on the logarithm of the multiplier, kept inside a shrinking bracket."""
    case = np.arange(len(beta))
    resistance, load = sides.at(2.0)
    x = np.nan_to_num(np.log(load / resistance), posinf=0.0, neginf=0.0)
    gap, slope = sides.beta(np.exp(x), case) - beta, np.full(len(x), 5.0)
    low, high = np.full(len(x), -np.inf), np.full(len(x), np.inf)
    for _ in range(80):
        case = np.flatnonzero(np.abs(gap) > sides.tolerance / 50)
        if not len(case):
            break
        low, high = np.where(gap < 0, x, low), np.where(gap > 0, x, high)
        trial = x - np.clip(gap / slope, -2.0, 2.0)
        trial = np.where((trial > low) & (trial < high), trial, (low + high) / 2)[case]
        new = sides.beta(np.exp(trial), case) - beta[case]
        slope[case] = np.maximum((new - gap[case]) / (trial - x[case]), 1e-3)
        x[case], gap[case] = trial, new
    good = (np.abs(gap) <= sides.tolerance / 50) & sides.vouches(beta, np.exp(x), np.arange(len(x)))
    return np.where(good, x, np.nan)


@np.errstate(all="ignore")
def required_scale(margin: Margin, beta: Array, plan: Plan = _USUAL) -> Array:
    """The multiple of the resistance that gives β."""
    scale, wanted = np.full(len(beta), np.nan), np.ones(len(beta), dtype=bool)
    for low, high in plan.ranges:
        inside = wanted & (beta >= low) & (beta <= high)
        for at in chunks(np.flatnonzero(inside), plan.cases):
            scale[at] = np.exp(_log_scale(_Sides(margin, at, low, high, plan), beta[at]))
        wanted &= ~inside
    return scale
