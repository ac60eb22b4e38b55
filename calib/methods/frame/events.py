"""What one load event of a situation brings, and how likely collapse may be in it.

A load without a period describes one event. A load that varies in time, as one given by its annual
maxima does, brings its maximum since the event before. It may also be absent.
"""

from collections.abc import Sequence

import numpy as np

from ...probability.variables.variable import Variable
from ..model import Action
from .mechanisms import Mechanism
from .situation import Situation


def allowable_probability(lifetime_probability: float, interval: float, lifetime: float) -> float:
    """The failure probability allowed for one load event. Cho and Koyama, eq. 9.

    Args:
        lifetime_probability: The allowed chance of collapse in the lifetime.
        interval: The time between two events.
        lifetime: In the same unit as the interval.
    """
    return float(-np.expm1(np.log1p(-lifetime_probability) * interval / lifetime))


def assessed_interval(actions: Sequence[Action], interval: float, lifetime: float) -> float:
    """The time between two events, but at most the lifetime where a load's maximum grows with it.

    The frame keeps its strength, so it fails more often in the first half of a long period than
    Cho and Koyama's eq. 9 has it. A limit met over a longer period is missed over the lifetime.
    """
    if any(action.varies for action in actions):
        return min(interval, lifetime)
    return interval


def event_years(actions: Sequence[Action], interval: float | None) -> float:
    """The period whose maximum a varying load brings to one event: a year if no interval is given.

    Annual maxima do not say how often two loads are large on the same day. So where several act
    together, each brings at least its annual maximum.
    """
    if interval is None:
        return 1.0
    if sum(action.varies for action in actions) > 1:
        return max(interval, 1.0)
    return interval


def chance_negative(action: Action) -> float:
    """How often a load acts against its own direction. Maxima are sizes, so they never do."""
    limit = -1e-300 if action.variable.zeros else 0.0  # an absent load acts in no direction
    return 0.0 if action.varies else float(action.variable.cdf(limit))


def _typical(action: Action, years: float) -> float:
    """What a safety factor multiplies: the mean of a load that is really there.

    That is at least the mean annual maximum, or for one event the mean of the values but zeros.
    """
    load = action.maximum(max(years, 1.0))
    absent = load.zeros.share if load.zeros and not action.varies else 0.0
    return float(load.mean / (1 - absent))


def _adverse_work(mechanism: Mechanism, action: Action) -> float:
    """The load's displacement. A varying load may be absent, so it is never favourable."""
    displacement = mechanism.work.get(action.name, 0.0)
    return max(displacement, 0.0) if action.varies else displacement


def _is_normal(variable: Variable) -> bool:
    return variable.is_normal or bool(variable.std == 0)


def situation(
    mechanisms: Sequence[Mechanism],
    members: Sequence[str],
    actions: Sequence[Action],
    years: float,
    moment_cov: float,
) -> Situation:
    """One event of these actions on the mechanisms that they drive, without factor or limit.

    Args:
        mechanisms: All of the frame's.
        members: The names of the plastic moments, in the order that designs give them.
        actions: The loads that act together.
        years: The period whose maximum a varying load brings; see `event_years`.
        moment_cov: The coefficient of variation of every plastic moment.
    """
    driven = [m for m in mechanisms if any(m.work.get(action.name) for action in actions)]
    names = [m.name for m in driven]
    hinges = np.array([[m.hinges.get(member, 0.0) for member in members] for m in driven])
    work = np.array([[_adverse_work(m, action) for action in actions] for m in driven])
    varies = np.array([action.varies for action in actions])
    if years < 1:
        # Most short periods have no load at all: F^years is then far below zero, and must not
        # count as favourable. So each mechanism is also tried without the varying load.
        again = np.flatnonzero(work[:, varies].any(1) & work[:, ~varies].any(1))
        names += [names[i] for i in again]
        hinges, work = np.vstack([hinges, hinges[again]]), np.vstack([work, work[again] * ~varies])
    loads = [action.maximum(years) for action in actions]
    return Situation(
        hinges,
        work,
        load_mean=np.array([_typical(action, years) for action in actions]),
        load_std=np.array([action.maximum(max(years, 1.0)).std for action in actions]),
        moment_cov=moment_cov,
        names=tuple(names),
        not_normal={i: load for i, load in enumerate(loads) if not _is_normal(load)},
    )
