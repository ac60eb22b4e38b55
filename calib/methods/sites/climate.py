"""The load at each site: its maximum over the years, and the range that all sites span."""

from dataclasses import dataclass

import numpy as np

from ...probability.arrays import Array
from ...probability.variables.variable import Variable
from ..model.change import Steps

_FARTHEST_SCORE = 7.5  # of the largest load that is covered
_FARTHEST_RATIO = 1e6  # of a site's load to the median site's; beyond it, a site is not covered
_SPACINGS = (0.004, 0.04)  # of the grid, in ln load
_PROBES = 60  # for each way of ordering the sites


@dataclass(frozen=True)
class Climate:
    """A flat array of sites. `load` is each one's maximum over `period` years."""

    load: Variable
    period: float
    years: float
    #: What multiplies each site's load (a row) in each year, if anything does.
    trend: Array | None = None

    def __len__(self) -> int:
        return self.load.batch_shape[0]

    def at(self, sites: Array) -> "Climate":
        """Some of the sites."""
        trend = None if self.trend is None else self.trend[sites]
        return Climate(self.load.map(lambda a: a[sites]), self.period, self.years, trend)

    def maximum(self) -> Variable:
        """The largest load in the reference period, with independent years.

        With a trend it is a bound that only places the grid: every year is like the worst.
        """
        steady = self.load.maximum(self.years / self.period)
        return steady if self.trend is None else steady.scaled(self.trend.max(-1))

    def exceedance(self, loads: Array) -> Array:
        """The probability that the maximum is above each load; a row for each site."""
        if self.trend is None:
            return self.maximum().map(lambda a: a[:, None]).sf(loads)
        load, draws = self.load.map(lambda a: a[:, None]), Steps.of(0.0, self.years).lengths
        each = zip(draws / self.period, self.trend.T[..., None], strict=True)
        return -np.expm1(sum(count * load.log_cdf(loads / trend) for count, trend in each))

    @np.errstate(divide="ignore", over="ignore")
    def return_period(self, loads: Array) -> Array:
        """In years, of one load for each site: 1 / P(the annual maximum is above it)."""
        return 1 / self.load.maximum(1 / self.period).sf(loads)

    def typical(self, score: float) -> Array:
        """The maximum at this normal score, or farther up where it is still zero there."""
        usual, rare = (self.maximum().from_normal(u) for u in (score, max(score + 1, 6.0)))
        return np.where(usual > 0.01 * rare, usual, rare)

    def covered(self, score: float) -> "Climate":
        """The sites that have a load, within a wide range about the median site's."""
        typical = self.typical(score)
        positive = typical[typical > 0]
        ratio = typical / (np.median(positive) if len(positive) else 1.0)
        return self.at(np.flatnonzero((ratio > 1 / _FARTHEST_RATIO) & (ratio < _FARTHEST_RATIO)))

    def _spread(self, score: float) -> Array:
        """The rise of ln load for one normal score, in the upper tail."""
        typical = self.typical(score)
        return np.log(typical / np.maximum(self.maximum().from_normal(score - 1), typical / 10))

    def grid(self, score: float) -> Array:
        """An odd number of loads, even in their logarithm, that follow every site's maximum."""
        maximum, typical = self.maximum(), self.typical(score)
        lowest = np.maximum(maximum.from_normal(-6.0), 1e-3 * typical).min() / 2
        if self.trend is not None:
            lowest *= (self.trend.min(-1) / self.trend.max(-1)).min()
        highest = 2 * maximum.from_normal(max(_FARTHEST_SCORE, score + 3)).max()
        spacing = np.clip(self._spread(score).min() / 10, *_SPACINGS)
        return np.geomspace(lowest, highest, 2 * int(np.log(highest / lowest) / spacing / 2) + 13)

    def probes(self, score: float) -> "Climate":
        """A few sites that stand for all: from the least load to the largest, narrow and wide."""
        chosen = []
        for figure in (np.log(self.typical(score)), self._spread(score)):
            order = np.argsort(figure, kind="stable")
            even = np.linspace(figure.min(), figure.max(), _PROBES)
            chosen.append(order[np.searchsorted(figure[order], even).clip(max=len(order) - 1)])
        return self.at(np.unique(chosen))
