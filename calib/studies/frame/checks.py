"""A `frame` study as a whole, and the faults between its keys."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from ...errors import suggest
from ...probability.variables.families import FAMILIES
from ..base import Name, Positive, Probability, Problem, Real, Seed, Study, Whole, repeated
from ..shared.variables import Years
from .keys import FORMULATIONS, Covs, Formulations, MechanismKeys, PointLoad, Portal, SituationKeys


class FrameStudy(Study):
    """Finds the plastic moments of the lightest frame that is safe enough.

    The method is that of Cho and Koyama, whose equation numbers are used here. Give either a
    `portal`, or the `members` and `mechanisms` of any other frame.
    """

    portal: Portal | None = None
    """A frame of one bay, whose mechanisms calib generates."""
    members: Annotated[dict[Name, Positive], Field(max_length=20)] = {}
    """For any other frame: the name of each plastic moment, with the total length of the members
    that share it, as in `{beam: 6}`."""
    mechanisms: Annotated[list[MechanismKeys], Field(max_length=200)] = []
    """For any other frame: the ways in which it can collapse."""
    loads: Annotated[list[PointLoad], Field(min_length=1, max_length=20)]
    """The point loads on the frame."""
    situations: Annotated[list[SituationKeys], Field(min_length=1, max_length=10)]
    """The sets of loads that act together, each with its limits."""
    moment_cov: Covs = [0.1]
    """The coefficient of variation of the plastic moments, which are normal. Each value gets its
    own designs."""
    years: Years = 50.0
    """The life of the frame in years, for eq. 9 and for loads of `type: lifetime`."""
    lifetime_probability: Probability = 0.1
    """The allowed probability of collapse P_T over `years`, in each situation. Eq. 9 turns it into
    the limit for one event, P₀ = 1 − (1 − P_T)^(interval / years)."""
    nu: Annotated[Real, Field(ge=1, le=10)] = 1.3
    """Ang's judgement factor ν, for `extended_reliability`."""
    formulations: Formulations = list(FORMULATIONS)
    """The ways of designing to compare. With `safety_factors`, the mean resistance of every
    mechanism is at least `safety_factor` times its mean load (eq. 3). With `failure_probability`,
    the probability that any mechanism forms is at most P₀ (eqs 2, 4 and 6). With
    `extended_reliability`, the probability that R < ν S in any mechanism is at most `risk_limit`
    (eq. 10, after Ang)."""
    samples: Annotated[Whole, Field(ge=1000, le=20_000_000)] = 400_000
    """How many samples the check by simulation draws."""
    seed: Seed = 0
    """The seed of the random numbers. The same seed gives the same result."""

    @property
    def lengths(self) -> dict[str, float]:
        """The length that each plastic moment is weighed by."""
        if self.portal is None:
            return self.members
        return {"beam": self.portal.span, "column": 2 * self.portal.height}

    @property
    def needs_safety_design(self) -> bool:
        """Whether the safety-factor design is asked for, or gives Ang's α its default."""
        takes_default = any(s.risk_limit is None for s in self.situations)
        gives_alpha = "extended_reliability" in self.formulations and takes_default
        return "safety_factors" in self.formulations or gives_alpha

    def maxima_in(self, situation: SituationKeys) -> list[PointLoad]:
        """The loads of a situation that are given by a maximum over time."""
        return [load for load in self.loads if load.varies and load.name in situation.loads]

    def problems(self) -> Iterator[Problem]:
        """Names must be known, and the frame be given in one way."""
        yield from repeated(("loads",), [load.name for load in self.loads], "load")
        yield from repeated(("situations",), [s.name for s in self.situations], "situation")
        yield from repeated(("mechanisms",), [m.name for m in self.mechanisms], "mechanism")
        yield from repeated(("moment_cov",), [str(cov) for cov in self.moment_cov], "value")
        yield from self._frame_problems()
        for i, load in enumerate(self.loads):
            yield from ((("loads", i, *at), text) for at, text in self._load_problems(load))
        for i, situation in enumerate(self.situations):
            faults = self._situation_problems(situation)
            yield from ((("situations", i, *at), text) for at, text in faults)

    def _frame_problems(self) -> Iterator[Problem]:
        listed = bool(self.mechanisms)
        if bool(self.portal) == listed or bool(self.members) != listed:
            yield ("portal",), "give either portal, or members and mechanisms"
        known = {"hinges": list(self.members), "work": [load.name for load in self.loads]}
        for i, mechanism in enumerate(self.mechanisms):
            for key, names in known.items():
                for name in sorted(getattr(mechanism, key).keys() - set(names)):
                    yield ("mechanisms", i, key, name), f"is not known; {suggest(name, names)}"
        for name in self.members:
            if not any(m.hinges.get(name) for m in self.mechanisms):
                text = "has a hinge in no mechanism; add one, or remove the member"
                yield ("members", name), text

    def _load_problems(self, load: PointLoad) -> Iterator[Problem]:
        if bool(self.portal) != bool(load.direction):
            yield ("direction",), "is needed on a portal, and only there"
        if load.record and load.variable().mean <= 0:
            yield (
                ("record",),
                "must hold the sizes of the annual maxima, as positive numbers; give the load's"
                " direction by the sign of its work in listed mechanisms",
            )
        if load.varies and not load.record and load.moments()[0] <= 0:
            yield (
                ("type",),
                "a maximum is a size, with a positive mean; give the load's direction by the sign"
                " of its work in listed mechanisms, or mirror the frame",
            )
        family = FAMILIES[load.family]
        if (
            not (family.symmetric or family.takes_lower)
            and load.states_size
            and load.moments()[0] < 0
        ):
            yield (
                ("mean" if load.location is None else "location",),
                "is negative, but this family's long tail would still point the positive way;"
                " give its size, and its direction by the sign of its work in listed mechanisms."
                " For a horizontal load on a portal, mirror the frame",
            )
        if not any(load.name in s.loads for s in self.situations):
            yield (), "acts in no situation; add it to one, or remove it"
        if self.mechanisms and not any(m.work.get(load.name) for m in self.mechanisms):
            yield (), "does work in no mechanism; add it to one, or remove it"

    def _situation_problems(self, situation: SituationKeys) -> Iterator[Problem]:
        loads = [load.name for load in self.loads]
        yield from repeated(("loads",), situation.loads, "load")
        for name in sorted(set(situation.loads) - set(loads)):
            yield ("loads",), f"no load is named '{name}'; {suggest(name, loads)}"
        if situation.safety_factor is None and self.needs_safety_design:
            text = "is missing; add it, or leave out the formulations that start from it"
            yield ("safety_factor",), text
        intervals = bool(situation.interval_years) + bool(situation.interval_days)
        ways = intervals + bool(situation.probability_limit)
        # Beside a limit, the interval still says which maximum acts.
        too_many = intervals > 1 or (ways > 1 and not self.maxima_in(situation))
        if too_many or (not ways and "failure_probability" in self.formulations):
            yield (), "give one of interval_years, interval_days and probability_limit"

    def unused_keys(self) -> Iterator[str]:
        """The keys that the file gives, but that shape no design."""
        by_probability = "failure_probability" in self.formulations
        by_risk = "extended_reliability" in self.formulations
        for load in self.loads:
            if "at" in load.model_fields_set and load.direction != "vertical":
                yield f"loads: {load.name}: at"
        for mechanism in self.mechanisms:
            if not any(mechanism.work.values()):
                yield f"mechanisms: {mechanism.name}"
        for s in self.situations:
            timed = by_probability or bool(self.maxima_in(s))
            used = {"risk_limit": by_risk, "probability_limit": by_probability}
            used |= {"interval_years": timed, "interval_days": timed}
            for key in (key for key in used if getattr(s, key) and not used[key]):
                yield f"situations: {s.name}: {key}"
        spread = [s for s in self.situations if s.interval and not s.probability_limit]
        used = {
            "nu": by_risk,
            "lifetime_probability": by_probability and bool(spread),
            "years": any(by_probability or self.maxima_in(s) for s in spread)
            or any(load.type == "lifetime" for load in self.loads),
        }
        yield from (key for key in used if key in self.model_fields_set and not used[key])


STUDY = FrameStudy
