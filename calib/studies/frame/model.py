"""A `frame` study as the objects of methods.frame."""

from dataclasses import dataclass, replace

import numpy as np

from ...methods import frame
from ...methods.frame import Mechanism, Situation, events
from ...methods.frame.mechanisms import ListedFrame, Structure
from ...methods.frame.portal import PortalFrame
from ...methods.model import Action
from ...probability.arrays import Array
from . import checks
from .checks import FrameStudy


@dataclass(frozen=True)
class Loading:
    """The loads of one situation, and what time means for them."""

    actions: list[Action]
    #: The period whose maximum a load from a record brings to one event.
    years: float
    #: The probability of collapse allowed in one event, if the study says.
    allowed: float | None


def loading(study: FrameStudy, given: checks.SituationKeys) -> Loading:
    """What acts in one event of a situation."""
    actions = [load.action() for load in study.loads if load.name in given.loads]
    interval, allowed = given.interval, given.probability_limit
    if interval is not None and allowed is None:
        interval = events.assessed_interval(actions, interval, study.years)
        allowed = events.allowable_probability(study.lifetime_probability, interval, study.years)
    return Loading(actions, events.event_years(actions, interval), allowed)


def structure(study: FrameStudy) -> Structure:
    """The portal, or the frame whose mechanisms are listed."""
    if study.portal is None:
        listed = [Mechanism(m.name, m.hinges, m.work, m.reversible) for m in study.mechanisms]
        return ListedFrame(listed)
    return PortalFrame(
        study.portal.span,
        study.portal.height,
        study.portal.base == "fixed",
        vertical={load.name: load.at for load in study.loads if load.direction == "vertical"},
        horizontal=[load.name for load in study.loads if load.direction == "horizontal"],
    )


def mechanisms(study: FrameStudy) -> list[Mechanism]:
    """Every mechanism that the study's loads can drive."""
    negative = {load.name: events.chance_negative(load.action()) for load in study.loads}
    return structure(study).mechanisms(negative)


def lengths(study: FrameStudy) -> Array:
    """What each plastic moment is weighed by."""
    return np.array(list(study.lengths.values()))


def _default_risk(situation: Situation, usual: Array, moment_cov: float) -> float:
    """Ang's α where none is given: the risk that the safety-factor design runs."""
    risk, _ = replace(situation, moment_cov=moment_cov).probability(np.nan_to_num(usual))
    return float(np.clip(risk, 1e-15, 1 - 1e-9))


def formulated(study: FrameStudy, formulation: str, moment_cov: float) -> list[Situation]:
    """The situations with the factor and limit of one formulation."""
    every, members = mechanisms(study), list(study.lengths)
    usual = lengths(study) * np.nan
    if formulation == "extended_reliability" and study.needs_safety_design:
        usual, _ = frame.lightest(formulated(study, "safety_factors", moment_cov), lengths(study))
    found = []
    for given in study.situations:
        loads = loading(study, given)
        situation = events.situation(every, members, loads.actions, loads.years, moment_cov)
        if formulation == "safety_factors":
            assert given.safety_factor is not None
            found.append(replace(situation, factor=given.safety_factor))
        elif formulation == "failure_probability":
            found.append(replace(situation, limit=loads.allowed))
        else:
            situation = replace(situation, factor=study.nu)
            risk = given.risk_limit or _default_risk(situation, usual, study.moment_cov[0])
            found.append(replace(situation, limit=risk))
    return found
