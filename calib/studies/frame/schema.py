"""The study file of kind `frame`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from ...errors import suggest
from ..base import (
    Job,
    Model,
    Name,
    NotNegative,
    OneOrMany,
    Positive,
    Probability,
    Problem,
    Range,
    Real,
    Seed,
    Study,
    Whole,
    Word,
    repeated,
)
from ..shared.variables import Statistics, Years

Formulation = Literal["safety_factors", "failure_probability", "extended_reliability"]
FORMULATIONS: tuple[Formulation, ...] = (
    "safety_factors",
    "failure_probability",
    "extended_reliability",
)


class Portal(Model):
    """A one-bay frame with the members `beam` and `column`."""

    span: Positive
    height: Positive
    base: Annotated[Literal["fixed", "pinned"], Word] = "fixed"


class Mechanism(Model):
    """One mechanism of any frame, by virtual work."""

    name: Name
    hinges: dict[str, NotNegative]
    """The sum of the hinge rotations in each member."""
    work: dict[str, Real]
    """The displacement of each load along its own direction."""


class Load(Statistics):
    """A normal point load."""

    name: Name
    family: Annotated[Literal["normal"], Word] = "normal"
    direction: Annotated[Literal["vertical", "horizontal"], Word] | None = None
    """On a portal: down on the beam, or sideways at its level."""
    at: Annotated[Real, Field(gt=0, lt=1)] = 0.5
    """A vertical load's place, as a share of the span from the side that is pushed."""


class Situation(Model):
    """Loads that act together, and their limit in each formulation."""

    name: Name
    loads: Annotated[list[str], OneOrMany, Field(min_length=1)]
    safety_factor: Positive
    interval_years: Positive | None = None
    """Time between two events of this loading, for eq. 9."""
    interval_days: Positive | None = None
    probability_limit: Probability | None = None
    """In place of eq. 9's."""
    risk_limit: Probability | None = None
    """Ang's α. Default: that of the safety-factor design at the first moment_cov."""


class FrameStudy(Study):
    """Least-weight plastic moments."""

    portal: Portal | None = None
    members: Annotated[dict[Name, Positive], Field(max_length=20)] = {}
    """Total length of the members that share each plastic moment, for listed mechanisms."""
    mechanisms: Annotated[list[Mechanism], Field(max_length=200)] = []
    loads: Annotated[list[Load], Field(min_length=1, max_length=20)]
    situations: Annotated[list[Situation], Field(min_length=1, max_length=10)]
    moment_cov: Annotated[list[Annotated[Real, Field(gt=0, le=1)]], Range, Field(max_length=6)] = [
        0.1
    ]
    years: Years = 50.0
    lifetime_probability: Probability = 0.1
    """Allowed chance of collapse in `years`, for each situation."""
    nu: Annotated[Real, Field(ge=1, le=10)] = 1.3
    """Ang's judgement factor ν."""
    formulations: Annotated[list[Annotated[Formulation, Word]], OneOrMany, Field(min_length=1)] = (
        list(FORMULATIONS)
    )
    samples: Annotated[Whole, Field(ge=1000, le=20_000_000)] = 400_000
    seed: Seed = 0

    results = ("designs", "probabilities", "mechanisms", "boundaries")

    @property
    def lengths(self) -> dict[str, float]:
        """The length that each plastic moment is weighed by."""
        return (
            {"beam": self.portal.span, "column": 2 * self.portal.height}
            if self.portal
            else self.members
        )

    def problems(self) -> Iterator[Problem]:
        """Names must be known, and the frame be given in one way."""
        loads = [load.name for load in self.loads]
        yield from repeated(("loads",), loads, "load")
        yield from repeated(("situations",), [s.name for s in self.situations], "situation")
        yield from repeated(("mechanisms",), [m.name for m in self.mechanisms], "mechanism")
        yield from repeated(("moment_cov",), [str(cov) for cov in self.moment_cov], "value")
        if bool(self.portal) == bool(self.mechanisms) or bool(self.members) != bool(
            self.mechanisms
        ):
            yield ("portal",), "give either portal, or members and mechanisms"
        acting = {name for s in self.situations for name in s.loads}
        for i, load in enumerate(self.loads):
            if bool(self.portal) != bool(load.direction):
                yield ("loads", i, "direction"), "is needed on a portal, and only there"
            if self.portal and load.variable().mean <= 0:
                yield ("loads", i, "mean"), "must be positive on a portal; mirror the frame instead"
            if load.name not in acting:
                yield ("loads", i), "acts in no situation; add it to one, or remove it"
            if self.mechanisms and not any(m.work.get(load.name) for m in self.mechanisms):
                yield ("loads", i), "does work in no mechanism; add it to one, or remove it"
        for i, mechanism in enumerate(self.mechanisms):
            for key, known in (("hinges", list(self.members)), ("work", loads)):
                for name in sorted(getattr(mechanism, key).keys() - set(known)):
                    yield ("mechanisms", i, key, name), f"is not known; {suggest(name, known)}"
        for name in self.members:
            if not any(m.hinges.get(name) for m in self.mechanisms):
                yield (
                    ("members", name),
                    "has a hinge in no mechanism; add one, or remove the member",
                )
        for i, s in enumerate(self.situations):
            yield from repeated(("situations", i, "loads"), s.loads, "load")
            for name in sorted(set(s.loads) - set(loads)):
                yield (
                    ("situations", i, "loads"),
                    f"no load is named '{name}'; {suggest(name, loads)}",
                )
            ways = sum(
                v is not None for v in (s.interval_years, s.interval_days, s.probability_limit)
            )
            if ways > 1 or (not ways and "failure_probability" in self.formulations):
                yield (
                    ("situations", i),
                    "give one of interval_years, interval_days and probability_limit",
                )

    def jobs(self) -> list[Job]:
        """One job for each moment_cov."""
        jobs = [
            Job(f"design_{n}", "frame.steps:design", {"study": self.numbers(), "moment_cov": cov})
            for n, cov in enumerate(self.moment_cov, 1)
        ]
        return [*jobs, Job("assess", "frame.steps:assess", {}, tuple(job.name for job in jobs))]


STUDY = FrameStudy
