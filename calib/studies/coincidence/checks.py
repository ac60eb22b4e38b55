"""The study file of kind `coincidence`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field, model_validator

from ...errors import suggest
from ..base import (
    Model,
    Name,
    Positive,
    Problem,
    Range,
    Real,
    Seed,
    Study,
    Whole,
    Word,
    repeated,
)
from ..shared.record_keys import Record
from ..shared.variables import Statistics, Years

if TYPE_CHECKING:
    from ...methods.model import Action

Cov = Annotated[Real, Field(gt=0, le=1)]
_MOST_EVENTS = 1e9  # simulated for one combination


class IntermittentLoad(Model):
    """An intermittent load whose lifetime maximum is Gumbel."""

    name: Name
    per_year: Annotated[Positive, Field(le=1e5)]
    """Events a year; 365 is daily."""
    hours: Positive
    """Duration of one event."""
    mean: Positive | None = None
    """Of the lifetime maximum, where a combination gives none."""
    cov: Cov | None = None
    """Of the lifetime maximum."""
    record: Record | None = None
    """Annual maxima, in place of mean and cov."""

    @model_validator(mode="after")
    def _one_source(self) -> Any:
        if (self.cov is None) == (self.record is None) or (self.record and self.mean):
            raise ValueError("give either cov (and a mean) or a record")
        if self.record and self.record.fitted("gumbel", None).mean <= 0:
            raise ValueError("the record's mean must be positive")
        return self

    def action(self, years: float, cov: float | None = None) -> Action:
        """The load in the member model, with mean 1 if it has none; `cov` replaces its own."""
        from ...methods.model import Action
        from ...probability.variables.variable import Variable

        if self.record and cov is None:
            return Action(self.name, self.record.fitted("gumbel", None), period=1.0)
        mean, own_cov = self.lifetime(years)
        return Action(self.name, Variable("gumbel", mean or 1.0, cov or own_cov), period=years)

    def lifetime(self, years: float) -> tuple[float | None, float]:
        """Mean and cov of the lifetime maximum."""
        if self.record is None:
            return self.mean, self.cov or 0.0
        largest = self.action(years).maximum(years)
        return float(largest.mean), float(largest.cov)


Load = IntermittentLoad  # programs may know it by this name


class CombinationKeys(Model):
    """Loads that act on one member, swept over their sizes."""

    name: Name
    means: Annotated[
        dict[str, Annotated[list[Positive], Range] | None], Field(min_length=2, max_length=6)
    ]
    """For each load its mean, or a list; lists run side by side. Empty: the load's own mean."""
    covs: dict[str, Cov] = {}
    """In place of the loads' own."""
    min_share: Annotated[Real, Field(ge=0.01, le=0.5)] = 0.2
    """The recommended factor covers every mix in which each load has at least this share."""

    @property
    def points(self) -> int:
        """The length of the sweep."""
        return max(len(values or [0]) for values in self.means.values())


class CoincidenceStudy(Study):
    """Combination factors from how often loads coincide."""

    years: Years = 50.0
    fractile: Annotated[Real, Field(ge=0.5, le=0.999)] = 0.9
    """Design values are this fractile of the lifetime maxima."""
    events: Annotated[Literal["gumbel", "exponential"], Word] = "gumbel"
    counting: Annotated[Literal["daily", "poisson"], Word] = "daily"
    """daily: at most one event a day, as in the paper. poisson: pulses at any time."""
    loads: Annotated[list[IntermittentLoad], Field(min_length=2, max_length=30)]
    combinations: Annotated[list[CombinationKeys], Field(min_length=1, max_length=100)]
    step: Annotated[Positive, Field(le=0.5)] = 0.05
    """The recommended factor is rounded up to a multiple of this."""
    lifetimes: Annotated[Whole, Field(ge=100, le=1_000_000)] = 2000
    """How many are simulated."""
    seed: Seed = 0

    results = ("counts", "factors", "recommended", "distribution", "maxima")

    def records(self) -> dict[str, Any]:
        """Records are fitted as Gumbel here."""
        return {
            n: Statistics(family="gumbel", record=v.record) for n, v in super().records().items()
        }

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
            if load.cov and not cov_used:
                yield f"loads: {load.name}: cov"
            if load.record and not (mean_used or cov_used):
                yield f"loads: {load.name}: record"

    def means_of(self, combination: CombinationKeys) -> list[list[float]]:
        """One list a load, all of one length."""
        own = {load.name: load.lifetime(self.years)[0] or 0.0 for load in self.loads}
        lists = [values or [own[name]] for name, values in combination.means.items()]
        return [values * (combination.points // len(values)) for values in lists]

    def problems(self) -> Iterator[Problem]:
        """Loads that do not suit the counting, and sweeps that do not line up."""
        loads = {load.name: load for load in self.loads}
        yield from repeated(("loads",), [load.name for load in self.loads], "load")
        yield from repeated(("combinations",), [c.name for c in self.combinations], "combination")
        for i, load in enumerate(self.loads):
            if self.counting == "daily" and (load.per_year > 365 or load.hours > 24):
                yield (
                    ("loads", i),
                    "daily counting allows one event a day, of up to 24 hours; set"
                    " counting: poisson",
                )
            if load.per_year * load.hours > 365 * 24:
                yield ("loads", i), "its events last longer than the year; lower per_year or hours"
            if load.per_year * self.years < 2:
                yield (
                    ("loads", i, "per_year"),
                    "a lifetime maximum needs at least 2 expected events",
                )
            if load.record and (load.lifetime(self.years)[0] or 0.0) <= 0:
                yield ("loads", i, "record"), "has no positive maximum in so few years; raise years"
        for i, combination in enumerate(self.combinations):
            faults = list(self._combination_problems(combination, loads))
            yield from ((("combinations", i, key), text) for key, text in faults)

    def _combination_problems(
        self, c: CombinationKeys, loads: dict[str, IntermittentLoad]
    ) -> Iterator[tuple[str, str]]:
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
            yield (
                "means",
                f"would simulate {events:.2g} events, over {_MOST_EVENTS:g}; lower lifetimes",
            )


STUDY = CoincidenceStudy
