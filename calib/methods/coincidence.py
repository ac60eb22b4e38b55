"""Combination factors from the coincidence of intermittent loads, after Yoda, Tsuno et al.

Every event belongs to one case: the set of loads acting with it. The lifetime maximum has the CDF
Π F_case ** count_case, and the factor is its design fractile over the sum of the loads' own.
Arrays run over the points of a sweep.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations
from math import prod

import numpy as np

from ..probability.arrays import Array
from ..probability.general import Total
from ..probability.variable import Variable

DAYS, HOURS = 365.0, 24.0
#: The loads that act together, by position.
Case = tuple[int, ...]


@dataclass(frozen=True)
class Process:
    """An intermittent load, and one of its events when its lifetime maximum has mean 1."""

    per_year: float
    hours: float
    event: Variable


def event(kind: str, count: float, cov: float) -> Variable:
    """One event of `count`: Gumbel (eq. 1), or exponential (eq. 2), which cannot follow the cov."""
    if kind == "gumbel":
        return Variable("gumbel", 1.0, cov).maximum(1 / count)
    return Variable("weibull", 1 / (np.log(count) + np.euler_gamma), 1.0)


def _overlap(durations: list[float]) -> float:
    """Σ_i Π_{j≠i} d_j: the measure of the starting times at which all pulses overlap."""
    return sum(prod(durations[:i] + durations[i + 1 :]) for i in range(len(durations)))


def meetings(loads: list[Process], years: float, daily: bool) -> float:
    """Expected number of times that these loads all act together, whatever else does."""
    per_day = prod(load.per_year / DAYS for load in loads)
    days = [load.hours / HOURS for load in loads]
    if not daily:
        return years * DAYS * per_day * _overlap(days)
    short = [d for d in days if d < 1]
    return years * DAYS * per_day * (min(1.0, _overlap(short)) if short else 1.0)


def counts(loads: list[Process], years: float, daily: bool) -> dict[Case, float]:
    """Expected count of each case.

    Counted by days, a load's cases add up to its events: large and rare cases are served first.
    Poisson pulses can meet one long event several times, so there the cases may add up to more.
    """
    left = [load.per_year * years for load in loads]
    found: dict[Case, float] = {}
    for size in range(len(loads), 0, -1):
        expected = {
            case: meetings([loads[i] for i in case], years, daily)
            for case in combinations(range(len(loads)), size)
        }
        for case in sorted(expected, key=expected.__getitem__):
            count = expected[case] - sum(n for other, n in found.items() if set(case) < set(other))
            count = min(count, *(left[i] for i in case)) if daily else count
            found[case] = count if count > 1e-12 * expected[case] else 0.0
            for i in case:
                left[i] -= found[case]
    return dict(sorted(found.items(), key=lambda item: (len(item[0]), item[0])))


def _fractile(log_cdf: Callable[[Array], Array], p: float, scale: Array) -> Array:
    """By bisection; NaN where the distribution could not be vouched for."""
    low, high = np.zeros(len(scale)), 4 * scale
    for _ in range(40):
        middle = (low + high) / 2
        below = log_cdf(middle) < np.log(p)
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return np.where(np.abs(log_cdf(high) - np.log(p)) < 1e-4, high, np.nan)


@dataclass(frozen=True)
class Combined:
    """Loads with the means of their lifetime maxima, as (loads, points)."""

    loads: list[Process]
    means: Array
    years: float
    daily: bool
    fractile: float

    def _event(self, i: int) -> Variable:
        return self.loads[i].event.scaled(self.means[i])

    def lifetime(self, i: int) -> Variable:
        """The lifetime maximum of one load alone."""
        return self._event(i).maximum(self.loads[i].per_year * self.years)

    @property
    def design_sum(self) -> Array:
        """L* + W* + …"""
        return np.sum(
            [self.lifetime(i).quantile(self.fractile) for i in range(len(self.loads))], axis=0
        )

    def _total(self, variables: list[Variable]) -> Total:
        return Total(variables, self.means.shape[1])

    def log_cdf(self) -> Callable[[Array], Array]:
        """ln F of the combined lifetime maximum. Eq. 3."""
        cases = [
            (count, self._total([self._event(i) for i in case]))
            for case, count in counts(self.loads, self.years, self.daily).items()
            if count > 0
        ]
        return lambda x: np.sum([count * total.log_cdf(x) for count, total in cases], axis=0)

    def design_value(self) -> Array:
        """S*."""
        return _fractile(self.log_cdf(), self.fractile, np.abs(self.design_sum))

    def turkstra(self) -> Array:
        """S* by Turkstra's rule: one load's maximum, with whatever happens to act during it."""
        cases, values = counts(self.loads, self.years, self.daily), []
        for i in range(len(self.loads)):
            own = {case: count for case, count in cases.items() if i in case and count > 0}
            mixture = [
                (
                    count / sum(own.values()),
                    self._total([self.lifetime(i), *(self._event(j) for j in case if j != i)]),
                )
                for case, count in own.items()
            ]

            def log_cdf(x: Array, parts: list[tuple[float, Total]] = mixture) -> Array:
                with np.errstate(divide="ignore"):
                    return np.log(sum(share * np.exp(total.log_cdf(x)) for share, total in parts))

            values.append(_fractile(log_cdf, self.fractile, np.abs(self.design_sum)))
        return np.max(values, axis=0)
