"""The lifetime maximum of a sum of intermittent loads, after Yoda, Tsuno et al.

Every event belongs to one case: the set of loads acting with it. The lifetime maximum has the CDF
Π F_case ** count_case, and the factor is its design fractile over the sum of the loads' own.
An event is never favourable: where its distribution gives a negative size, it is absent.
Arrays run over the points of a sweep.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, groupby
from math import prod

import numpy as np
from scipy.optimize import elementwise

from ...probability.arrays import Array
from ...probability.exact.any_loads import Total
from ...probability.variables.families import Family
from ...probability.variables.variable import Variable
from ..model import Action

DAYS, HOURS = 365.0, 24.0
#: The loads that act together, by position.
Case = tuple[int, ...]
_SEVERAL = 2.0  # meetings of one long event, from which counting it each time matters
_FEW_NEGATIVE = 1e-4  # share of events: so few, so near zero, move no factor by 1e-6


@dataclass(frozen=True)
class Process:
    """An intermittent load, and one of its events when its lifetime maximum has mean 1."""

    per_year: float  # events
    hours: float  # the duration of one
    event: Variable
    name: str = ""

    @cached_property
    def absent(self) -> float:
        """The share of its events that have no positive size."""
        share = float(self.event.cdf(0.0))
        return share if share > _FEW_NEGATIVE else 0.0

    @cached_property
    def acting(self) -> Variable:
        """One of the other events."""
        return _given_positive(self.event) if self.absent else self.event


def _given_positive(size: Variable) -> Variable:
    """The variable, given that it is above zero."""
    positive = size.sf(0.0)
    family = Family(
        log_cdf=lambda y, _: np.log1p(-np.minimum(size.sf(y) / positive, 1.0)),
        quantile=lambda log_p, _: size.from_log_cdf(np.log1p(np.expm1(log_p) * positive)).clip(0),
        log_pdf=lambda y, _: np.where(y > 0, size.log_pdf(y) - np.log(positive), -np.inf),
        moments=lambda _: (np.nan, np.nan),  # only the distribution is used
    )
    return Variable.standard(family)


def event(kind: str, count: float, cov: float) -> Variable:
    """One of the events of a load whose lifetime maximum has mean 1.

    Args:
        kind: "gumbel" (Yoda et al., eq. 1), or "exponential" (eq. 2), which cannot follow `cov`.
        count: The events in a lifetime.
        cov: Of the lifetime maximum.
    """
    if kind == "gumbel":
        return Variable("gumbel", 1.0, cov).maximum(1 / count)
    return Variable("weibull", 1 / (np.log(count) + np.euler_gamma), 1.0)


def process(action: Action, per_year: float, hours: float, years: float, kind: str) -> Process:
    """An action as `per_year` events of `hours` each, over a lifetime of `years`; see `event`."""
    cov = float(action.maximum(years).cov)
    return Process(per_year, hours, event(kind, per_year * years, cov), action.name)


def _overlap(durations: list[float]) -> float:
    """Σ_i Π_{j≠i} d_j: the measure of the starting times at which all pulses overlap."""
    return sum(prod(durations[:i] + durations[i + 1 :]) for i in range(len(durations)))


def meetings(loads: list[Process], years: float, daily: bool) -> float:
    """Expected number of times that these loads all act together, whatever else does.

    `daily` counts as Yoda et al., Table 2: at most one event a day. Else they are Poisson pulses.
    """
    per_day = prod(load.per_year / DAYS for load in loads)
    days = [load.hours / HOURS for load in loads]
    if not daily:
        return years * DAYS * per_day * _overlap(days)
    short = [d for d in days if d < 1]  # an event that fills its day meets every other of that day
    return years * DAYS * per_day * (min(1.0, _overlap(short)) if short else 1.0)


def _subsets(case: Sequence[int]) -> Iterator[Case]:
    """All of them, the empty one first."""
    for size in range(len(case) + 1):
        yield from combinations(case, size)


def _shared_out(wanted: dict[Case, float], left: list[float]) -> dict[Case, float]:
    """Counts cut in proportion, so that no load gives more events than it has left."""
    asked = [sum(n for case, n in wanted.items() if i in case) for i in range(len(left))]
    spare = [max(events, 0.0) for events in left]
    granted = [has / asks if asks > has else 1.0 for has, asks in zip(spare, asked, strict=True)]
    return {case: n * min(granted[i] for i in case) for case, n in wanted.items()}


def counts(loads: list[Process], years: float, daily: bool) -> dict[Case, float]:
    """Expected count of each case in so many years. Yoda et al., Table 2; see `meetings`.

    Counted by days, a load's cases add up to its events: large and rare cases are served first,
    and equally rare ones alike.
    Poisson pulses can meet one long event several times, so there the cases may add up to more.
    """
    left = [load.per_year * years for load in loads]
    found: dict[Case, float] = {}
    for size in range(len(loads), 0, -1):
        expected = {
            case: meetings([loads[i] for i in case], years, daily)
            for case in combinations(range(len(loads)), size)
        }
        # Counts that agree to nine figures are equally rare.
        rarity = {case: float(f"{count:.9g}") for case, count in expected.items()}
        for _, equally_rare in groupby(sorted(rarity, key=rarity.__getitem__), rarity.__getitem__):
            wanted = {}
            for case in equally_rare:
                with_others = sum(n for other, n in found.items() if set(case) < set(other))
                wanted[case] = max(expected[case] - with_others, 0.0)
            for case, count in (_shared_out(wanted, left) if daily else wanted).items():
                found[case] = count if count > 1e-12 * expected[case] else 0.0
                for i in case:
                    left[i] -= found[case]
    return dict(sorted(found.items(), key=lambda item: (len(item[0]), item[0])))


def _fractile(cdf: Callable[[Array], Array], p: float, scale: Array) -> Array:
    """The fractile p at each point; NaN where none was found below 4 × scale."""

    def excess(x: Array, points: Array) -> Array:
        everywhere = scale.copy()
        everywhere[points] = x
        return cdf(everywhere)[points] - p

    root = elementwise.find_root(
        excess,
        (1e-6 * scale, 4 * scale),
        args=(np.arange(len(scale)),),
        tolerances={"xrtol": 1e-11},
    )
    return np.where(root.success & (np.abs(root.f_x) < 1e-4), root.x, np.nan)


@dataclass(frozen=True)
class Combined:
    """Loads with the means of their lifetime maxima, as (loads, points)."""

    loads: list[Process]
    means: Array
    years: float  # the lifetime
    daily: bool  # see `meetings`
    fractile: float  # of a lifetime maximum, that is its design value

    def lifetime(self, i: int) -> Variable:
        """The lifetime maximum of one load alone."""
        load = self.loads[i]
        return load.event.scaled(self.means[i]).maximum(load.per_year * self.years)

    @property
    def design_sum(self) -> Array:
        """L* + W* + …, the sum of the loads' own design values. Yoda et al., eq. 5."""
        own = [self.lifetime(i).quantile(self.fractile) for i in range(len(self.loads))]
        return np.sum(own, axis=0)

    def _total(self, acting: Case, *others: Variable) -> Total:
        """The sum of one event of each of these loads, and of the other variables."""
        events = [self.loads[i].acting.scaled(self.means[i]) for i in acting]
        return Total([*others, *events], self.means.shape[1])

    def _acting(self, case: Case) -> dict[Case, float]:
        """The chance that just these of a case's events have a positive size."""
        absent = {i: self.loads[i].absent for i in case}
        chances = {
            acting: prod(1 - absent[i] if i in acting else absent[i] for i in case)
            for acting in _subsets(case)
        }
        return {acting: chance for acting, chance in chances.items() if chance > 0}

    def _counts(self, some: Case) -> dict[Case, float]:
        """The cases that occur if only some of the loads exist."""
        found = counts([self.loads[i] for i in some], self.years, self.daily)
        return {tuple(some[i] for i in case): n for case, n in found.items() if n > 0}

    def _one_event(self, cases: set[Case]) -> Callable[[Array], dict[Case, Array]]:
        """ln F of one event of each case."""
        mixtures = {case: self._acting(case) for case in cases}
        needed = {acting for mixture in mixtures.values() for acting in mixture if acting}
        totals = {acting: self._total(acting) for acting in needed}

        @np.errstate(divide="ignore")
        def log_cdfs(x: Array) -> dict[Case, Array]:
            above = {acting: -np.expm1(total.log_cdf(x)) for acting, total in totals.items()}
            found = {}
            for case, chances in mixtures.items():
                exceeded = sum(p * above[acting] for acting, p in chances.items() if acting)
                found[case] = np.log1p(-np.minimum(exceeded, 1.0))
            return found

        return log_cdfs

    def _by_long_event(self, case: Case, count: float) -> Callable[[Array], Array]:
        """A second lower bound on ln F_case ** count, for a long event that meets several others.

        F ** count draws that event anew at each meeting. Here it is drawn once, and acts with the
        largest that it meets of each other load.
        """
        rarest = min(case, key=lambda i: self.loads[i].per_year)
        events = self.loads[rarest].per_year * self.years
        if count < _SEVERAL * events:
            return lambda x: np.full(x.shape, -np.inf)
        loads = [
            load if i == rarest else replace(load, event=load.event.maximum(count / events))
            for i, load in enumerate(self.loads)
        ]
        one_event = replace(self, loads=loads)._one_event({case})
        return lambda x: events * one_event(x)[case]

    def log_cdf(self) -> Callable[[Array], Array]:
        """ln F of the combined lifetime maximum, above zero. Yoda et al., eq. 3.

        Counting by days gives a long event to one case, though it may meet two short ones in
        turn. So that a further load never lowers the result, the worst subset of the loads counts.
        """
        subsets = [self._counts(some) for some in _subsets(range(len(self.loads))) if some]
        counted = {(case, n) for cases in subsets for case, n in cases.items()}
        one_event = self._one_event({case for case, _ in counted})
        by_long_event = {(case, n): self._by_long_event(case, n) for case, n in counted}

        def log_cdf(x: Array) -> Array:
            one = one_event(x)
            # Both err on the safe side, so the closer one counts.
            terms = {(c, n): np.maximum(n * one[c], by_long_event[c, n](x)) for c, n in counted}
            by_subset = [sum(terms[item] for item in cases.items()) for cases in subsets]
            return np.array(by_subset).min(0)

        return log_cdf

    def design_value(self) -> Array:
        """S*, the design value of the combined lifetime maximum. Yoda et al., eq. 5."""
        log_cdf = self.log_cdf()
        return _fractile(lambda x: np.exp(log_cdf(x)), self.fractile, np.abs(self.design_sum))

    def _led_by(self, leader: int) -> Array:
        """The design value of one load's maximum, with whatever happens to act during it."""
        cases = self._counts(tuple(range(len(self.loads))))
        own = {case: count for case, count in cases.items() if leader in case}
        shares: dict[Case, float] = defaultdict(float)
        for case, count in own.items():
            for acting, chance in self._acting(tuple(i for i in case if i != leader)).items():
                shares[acting] += chance * count / sum(own.values())
        totals = {acting: self._total(acting, self.lifetime(leader)) for acting in shares}

        def cdf(x: Array) -> Array:
            return np.sum([shares[a] * np.exp(total.log_cdf(x)) for a, total in totals.items()], 0)

        return _fractile(cdf, self.fractile, np.abs(self.design_sum))

    def turkstra(self) -> Array:
        """S* by Turkstra's rule: the largest design value over the leading loads."""
        return np.max([self._led_by(i) for i in range(len(self.loads))], axis=0)
