"""Lifetimes of intermittent loads, simulated event by event, without the expected counts.

The sizes are drawn as they come, negative ones too. At each moment the worst subset of the loads
that then act counts, so the result rests on none of the formula's cases or distributions of sums.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ...probability.arrays import Array
from .combined_maximum import DAYS, HOURS, Combined, Process


@dataclass(frozen=True)
class _History:
    """One load's events in one lifetime. Times are in days."""

    start: Array
    length: float
    size: Array
    daily: bool

    def changes(self) -> Array:
        """The moments just after each event starts and ends."""
        start, end = self.start + 1e-9, self.start + self.length + 1e-9
        if self.daily and self.length >= 1:  # it fills its day
            return start
        if self.daily:  # an event that passes midnight goes on at the start of the same day
            end = np.floor(self.start) + end % 1
        return np.append(start, end)

    def at(self, times: Array) -> Array:
        """The load at these moments. A new event replaces one that is still acting."""
        if not len(self.start):
            return np.zeros(len(times))
        if self.daily:
            event = np.searchsorted(self.start, np.floor(times)).clip(max=len(self.start) - 1)
            start = self.start[event]
            acting = (np.floor(start) == np.floor(times)) & ((times - start) % 1 < self.length)
        else:
            event = np.searchsorted(self.start, times) - 1
            acting = (event >= 0) & (times - self.start[event] < self.length)
        return np.where(acting, self.size[event], 0.0)

    def touching(self, other: "_History") -> Array:
        """Which of these events may overlap one of the other load's."""
        before, after = (1.0, 1.0) if self.daily else (self.length, other.length)
        # Each of the other load's events touches a run of these: from `first` up to `last`.
        first = np.searchsorted(self.start, other.start - before)
        last = np.searchsorted(self.start, other.start + after)
        size = len(self.start) + 1
        opened, closed = np.bincount(first, minlength=size), np.bincount(last, minlength=size)
        return np.cumsum(opened - closed)[:-1] > 0

    def where(self, keep: Array) -> "_History":
        """Some of the events."""
        return _History(self.start[keep], self.length, self.size[keep], self.daily)


def _history(load: Process, days: float, daily: bool, rng: np.random.Generator) -> _History:
    if daily:
        start = np.flatnonzero(rng.random(round(days)) < load.per_year / DAYS).astype(float)
        start += rng.random(len(start))
    else:
        start = days * np.sort(rng.random(rng.poisson(load.per_year / DAYS * days)))
    size = load.event.from_log_cdf(-rng.standard_exponential(len(start)))
    return _History(start, load.hours / HOURS, size, daily)


def _largest(histories: list[_History], means: Array) -> Array:
    """The largest combined load of one lifetime, at each point. The busiest load comes first."""
    busiest, *others = histories
    # Most events of the busiest load meet no other, and only the largest of those matters.
    near = np.any([busiest.touching(other) for other in others], axis=0)
    alone = busiest.size[~near].max(initial=0.0) * means[0]
    times = np.concatenate([h.changes() for h in (busiest.where(near), *others)])
    sizes = np.column_stack([history.at(times) for history in histories])
    worst_subset = np.where(sizes > 0, sizes, 0.0) @ means
    return np.maximum(worst_subset.max(0, initial=0.0), alone)


def lifetime_maxima(combined: Combined, lifetimes: int, seed: int) -> Array:
    """The largest combined load in each of so many simulated lifetimes, as (lifetimes, points)."""
    # Each load gets the same random numbers in whatever order the loads are listed.
    ranks = [(-load.per_year, -load.hours, load.name) for load in combined.loads]
    order = sorted(range(len(ranks)), key=ranks.__getitem__)
    loads, means = [combined.loads[i] for i in order], combined.means[order]
    rng, days = np.random.default_rng(seed), combined.years * DAYS
    maxima = np.zeros((lifetimes, means.shape[1]))
    for lifetime in maxima:
        lifetime[:] = _largest([_history(load, days, combined.daily, rng) for load in loads], means)
    return maxima


def fractile_interval(
    samples: Array, p: float, confidence: float = 0.95
) -> tuple[Array, Array, Array]:
    """The fractile p of each column, with a distribution-free interval from order statistics."""
    ordered, n, tail = np.sort(samples, axis=0), len(samples), (1 - confidence) / 2
    at_most = special.bdtr(np.arange(n + 1), n, p)
    low, high = np.searchsorted(at_most, [tail, 1 - tail])
    padded = np.pad(ordered.astype(float), ((1, 1), (0, 0)), constant_values=(-np.inf, np.inf))
    return np.quantile(ordered, p, axis=0), padded[low], padded[high + 1]
