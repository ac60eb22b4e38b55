"""Cho and Koyama's three ways to limit collapse, applied to one frame under its loadings."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from ...probability.arrays import Array
from ..model import Action
from . import events
from .mechanisms import Mechanism, Structure
from .search import lightest
from .simulation import collapse_probability
from .situation import Situation


@dataclass(frozen=True)
class Loading:
    """Loads that act together, and what each formulation asks of them."""

    actions: list[Action]
    #: The period whose maximum a varying load brings to one event.
    years: float
    #: P₀, the probability of collapse allowed in one event.
    allowed: float | None
    safety_factor: float | None
    #: Ang's α. None stands for the risk of the safety-factor design.
    risk_limit: float | None


@dataclass(frozen=True)
class LoadedFrame:
    """A frame whose plastic moments are to be found."""

    structure: Structure
    #: By name, the total length of the members that share a plastic moment.
    members: dict[str, float]
    loadings: list[Loading]
    #: Ang's judgement factor ν.
    nu: float
    #: The cov of the plastic moments at which the safety-factor design gives α.
    reference_cov: float

    @property
    def lengths(self) -> Array:
        """What each plastic moment is weighed by. Cho and Koyama, eq. 5."""
        return np.array(list(self.members.values()))

    @cached_property
    def mechanisms(self) -> list[Mechanism]:
        """Every mechanism that the loads can drive."""
        actions = [action for loading in self.loadings for action in loading.actions]
        return self.structure.mechanisms({a.name: events.chance_negative(a) for a in actions})

    def situations(self, formulation: str, moment_cov: float) -> list[Situation]:
        """One for each loading, with the factor and the limit of a formulation."""
        return [self._situation(formulation, loading, moment_cov) for loading in self.loadings]

    def _situation(self, formulation: str, loading: Loading, moment_cov: float) -> Situation:
        members, actions = list(self.members), loading.actions
        event = events.situation(self.mechanisms, members, actions, loading.years, moment_cov)
        if formulation == "safety_factors":  # Cho and Koyama, eq. 3
            assert loading.safety_factor is not None
            return replace(event, factor=loading.safety_factor)
        if formulation == "failure_probability":  # eqs 4 and 6
            return replace(event, limit=loading.allowed)
        event = replace(event, factor=self.nu)  # eq. 10
        return replace(event, limit=loading.risk_limit or self._usual_risk(event))

    @cached_property
    def _usual_moments(self) -> Array:
        """The safety-factor design; zeros if there is none."""
        moments, _ = lightest(self.situations("safety_factors", self.reference_cov), self.lengths)
        return np.nan_to_num(moments)

    def _usual_risk(self, event: Situation) -> float:
        """Ang's α where none is given: the risk that the safety-factor design runs."""
        risk, _ = replace(event, moment_cov=self.reference_cov).probability(self._usual_moments)
        return float(np.clip(risk, 1e-15, 1 - 1e-9))

    def probabilities(
        self, loading: Loading, situation: Situation, moments: Array, *, samples: int, seed: int
    ) -> dict[str, float | str]:
        """Of the event that a situation limits, and of collapse itself (the same unless ν > 1).

        The first is integrated, bounded, and simulated with so many `samples`.
        """
        unfactored = replace(situation, factor=1.0)
        limited = unfactored if situation.limit is None else situation
        probability, error = limited.probability(moments)
        lower, upper = limited.bounds(moments)
        design = dict(zip(self.members, moments, strict=True))
        simulate = partial(collapse_probability, samples=samples, seed=seed)
        check = simulate(self.structure, limited, design, loading.actions, loading.years)
        _, betas = limited.margins(moments)
        return {
            "probability": probability,
            "error": error,
            "lower": lower,
            "upper": upper,
            "simulated": check.probability,
            "simulated_low": check.low,
            "simulated_high": check.high,
            "collapse": probability if limited.factor == 1 else unfactored.probability(moments)[0],
            "governing": situation.names[int(betas.argmin())],
        }
