"""A `coincidence` study as a whole, and the faults between its keys."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import Field

from ...errors import suggest
from ..base import Positive, Problem, Real, Seed, Study, Whole, Word, repeated
from ..shared.variables import Statistics, Years
from .keys import CombinationKeys, IntermittentLoad

_MOST_EVENTS = 1e9  # simulated for one combination


class CoincidenceStudy(Study):
    """Finds how far the sum of intermittent loads may be reduced, from how often they overlap.

    The method is that of Yoda, Tsuno and a co-author, whose equation numbers are used here.
    """

    years: Years = 50.0
    """The lifetime, in years."""
    fractile: Annotated[Real, Field(ge=0.5, le=0.999)] = 0.9
    """Design values are this fractile of the lifetime maxima."""
    events: Annotated[Literal["gumbel", "exponential"], Word] = "gumbel"
    """The distribution of a load in one event: `gumbel` is eq. 1, and `exponential` is eq. 2. An
    exponential event has only one parameter, so the lifetime maximum cannot follow `cov`; the
    report gives the cov that it has."""
    counting: Annotated[Literal["daily", "poisson"], Word] = "daily"
    """How overlaps are counted. With `daily`, as in the paper, a load occurs at most once a day and
    for at most 24 hours. With `poisson`, events come at any time and may last longer."""
    loads: Annotated[list[IntermittentLoad], Field(min_length=2, max_length=30)]
    """The loads that come and go."""
    combinations: Annotated[list[CombinationKeys], Field(min_length=1, max_length=100)]
    """The sets of loads that act on one member. Each gets its own factor."""
    step: Annotated[Positive, Field(le=0.5)] = 0.05
    """The recommended factor is rounded up to a multiple of this."""
    lifetimes: Annotated[Whole, Field(ge=100, le=1_000_000)] = 2000
    """How many lifetimes are simulated to check the formula. Where that gives clearly too low a
    factor, the recommendation follows the simulation."""
    seed: Seed = 0
    """The seed of the random numbers. The same seed gives the same result."""

    def records(self) -> dict[str, Any]:
        """Records are fitted as Gumbel here."""
        found = super().records()
        return {name: Statistics(family="gumbel", record=found[name].record) for name in found}

    def reference_member(self) -> dict[str, float]:
        """The study's own period."""
        return {"years": self.years}

    def loads_of(self, combination: CombinationKeys) -> list[IntermittentLoad]:
        """In the combination's order."""
        loads = {load.name: load for load in self.loads}
        return [loads[name] for name in combination.means]

    def unused_keys(self) -> Iterator[str]:
        """The loads, and the means and covs of loads, that no combination takes."""
        for load in self.loads:
            uses = [c for c in self.combinations if load.name in c.means]
            if not uses:
                yield f"loads: {load.name}"
                continue
            mean_used = any(c.means[load.name] is None for c in uses)
            cov_used = any(load.name not in c.covs for c in uses)
            if load.mean and not mean_used:
                yield f"loads: {load.name}: mean"
            if load.cov and not (
                cov_used or (mean_used and load.period(self.years) not in (None, self.years))
            ):
                yield f"loads: {load.name}: cov"
            if not (mean_used or cov_used):
                keys = load.changed("record", "location", "scale", "type", "period_years")
                yield from (f"loads: {load.name}: {key}" for key in keys)

    def means_of(self, combination: CombinationKeys) -> list[list[float]]:
        """One list a load, all of one length."""
        own = {load.name: load.lifetime(self.years)[0] or 0.0 for load in self.loads}
        lists = [values or [own[name]] for name, values in combination.means.items()]
        return [values * (combination.points // len(values)) for values in lists]

    def problems(self) -> Iterator[Problem]:
        """Loads that do not suit the counting, and sweeps that do not line up."""
        yield from repeated(("loads",), [load.name for load in self.loads], "load")
        yield from repeated(("combinations",), [c.name for c in self.combinations], "combination")
        for i, load in enumerate(self.loads):
            yield from ((("loads", i, *at), text) for at, text in self._load_problems(load))
        for i, combination in enumerate(self.combinations):
            faults = self._combination_problems(combination)
            yield from ((("combinations", i, key), text) for key, text in faults)

    def _load_problems(self, load: IntermittentLoad) -> Iterator[Problem]:
        if self.counting == "daily" and (load.per_year > 365 or load.hours > 24):
            text = "daily counting allows one event a day, of up to 24 hours; set counting: poisson"
            yield (), text
        if load.per_year * load.hours > 365 * 24:
            yield (), "its events last longer than the year; lower per_year or hours"
        if load.per_year * self.years < 2:
            yield ("per_year",), "a lifetime maximum needs at least 2 expected events"
        if load.record and (load.lifetime(self.years)[0] or 0.0) <= 0:
            yield ("record",), "has no positive maximum in so few years; raise years"
        if not load.record and not 0 < load.lifetime(self.years)[1] <= 1:
            yield (), "its lifetime maximum needs a positive mean and a cov up to 1; check them"

    def _combination_problems(self, c: CombinationKeys) -> Iterator[tuple[str, str]]:
        loads = {load.name: load for load in self.loads}
        for name in c.covs.keys() - c.means.keys():
            yield "covs", f"'{name}' is not under means; {suggest(name, c.means)}"
        for name, values in c.means.items():
            if name not in loads:
                yield "means", f"no load is named '{name}'; {suggest(name, loads)}"
                return
            if values is None and loads[name].lifetime(self.years)[0] is None:
                yield "means", f"{name} has no mean here or under loads; give one"
                return
            if len(values or [0]) not in (1, c.points):
                yield "means", f"the lists run side by side; give {name} one value or {c.points}"
                return
        if c.min_share * len(c.means) > 1:
            yield "min_share", f"{len(c.means)} loads cannot all have this share; lower it"
        events = self.lifetimes * self.years * sum(max(loads[n].per_year, 365) for n in c.means)
        if events > _MOST_EVENTS:
            text = f"would simulate {events:.2g} events, over {_MOST_EVENTS:g}; lower lifetimes"
            yield "means", text


STUDY = CoincidenceStudy
