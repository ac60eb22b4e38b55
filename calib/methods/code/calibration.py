"""From design situations to a code's factors: their β curves, the search, and the rounding."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.polynomial import chebyshev

from ...probability.arrays import (
    ALWAYS_FAILS,
    CANNOT_FAIL,
    INACCURATE,
    INFEASIBLE,
    NOT_CONVERGED,
    OK,
    Array,
)
from .search import AT_BOUND, NOT_IDENTIFIABLE, OFFSETS, REACH, Calibration, Curves, Objective
from .situations import Situations

#: The sets of factors that a calibration compares.
SETS = ("present", "calibrated", "rounded")
_RECENTRE = 0.4  # how far in ln z a situation may end from the middle of its curve
_RECENTRINGS = 3
_FLAT = 1e-3  # in β, from point to point; a sketch is flat where the member cannot fail
_LEAST_POINTS = 5  # of a curve, from which the others may be read


@dataclass(frozen=True)
class FreeFactor:
    """A factor to calibrate between bounds, and to print as a multiple of `step`."""

    low: float
    high: float
    step: float


@dataclass(frozen=True)
class CalibrationAim:
    """What a calibration aims at.

    Attributes:
        years: The period that the targets hold for.
        targets: Each situation's target, from the β that it has under the present factors.
        asymmetry: k of Lind's penalty; None for the squared one.
        floor: No situation may fall below this β over `floor_years`.
    """

    years: float
    targets: Callable[[Array], Array]
    asymmetry: float | None
    floor: float | None
    floor_years: float

    @property
    def periods(self) -> list[float]:
        """Those that curves are needed for: the targets', then the floor's if it is another."""
        return list(dict.fromkeys([self.years, self.floor_years if self.floor else self.years]))


def targets_of(
    situations: Situations, stated: Sequence[tuple[Sequence[str], float | None]]
) -> Callable[[Array], Array]:
    """`CalibrationAim.targets`, from lists of materials, each with its target.

    A target of None is the mean β of those materials under the present factors.
    """
    material_of = situations.column([group.material for group in situations.groups])
    places = [(np.isin(material_of, materials), target) for materials, target in stated]

    def present_mean(beta: Array, where: Array) -> float:
        # A situation that needs no resistance today says nothing of what today's factors achieve.
        counted = situations.weights * where
        choices = (counted * (situations.size({})[0] > 0), counted, 1.0 * where)
        return float(np.average(beta, weights=next(w for w in choices if w.any())))

    def targets(present_beta: Array) -> Array:
        found = np.full(len(material_of), np.nan)
        for where, target in places:
            found[where] = present_mean(present_beta, where) if target is None else target
        return found

    return targets


class NoCurve(ValueError):
    """β cannot be found near the factors. `causes` has each situation's status."""

    causes: Array


def _bridged(beta: Array) -> Array:
    """The curves with a few missing points read from the others. Every result is checked afresh."""
    beta, known = beta.copy(), np.isfinite(beta)
    counts = known.sum(-1)
    for at in map(tuple, np.argwhere((counts >= _LEAST_POINTS) & (counts < len(OFFSETS)))):
        series = chebyshev.chebfit(OFFSETS[known[at]] / REACH, beta[at][known[at]], counts[at] - 1)
        beta[at] = chebyshev.chebval(OFFSETS / REACH, series)
    return beta


def _demand_curves(situations: Situations, method: str, beta: Array) -> None:
    """Raise NoCurve unless every situation that counts has its curves."""
    points = _bridged(beta).reshape(len(beta), -1)
    points[situations.weights == 0] = 0.0
    found = [points == np.inf, points == -np.inf, np.isnan(points)]
    statuses = [CANNOT_FAIL, ALWAYS_FAILS, NOT_CONVERGED if method == "form" else INACCURATE]
    causes = np.select([each.any(1) for each in found], statuses, OK)
    for situation in np.flatnonzero(causes != OK)[:1]:
        group = situations.group_at(situation)
        error = NoCurve(
            f"{group.material} under {group.load}: near these factors the {method} β has the"
            f" status {causes[situation]}"
        )
        error.causes = causes
        raise error


def centres(situations: Situations, factors: Mapping[str, float]) -> Array:
    """The middle of each curve: at these factors, but with no part at a negative size."""
    with np.errstate(divide="ignore"):
        return np.maximum(situations.log_size(factors)[0], np.log(situations.favourable) + REACH)


@np.errstate(invalid="ignore")
def _rises(each: list[Array]) -> Array:
    return np.diff(np.min(each, axis=0))


def curves(
    situations: Situations,
    method: str,
    centre: Array,
    periods: Sequence[float],
    groups: slice = slice(None),
) -> Array:
    """β as (situations, periods, combinations, offsets); not finite where none is found.

    Args:
        situations: The members and the code's formulas.
        method: exact or form.
        centre: The middle of every situation's curve, from `centres`.
        periods: The years that β is wanted over.
        groups: The groups that it is wanted for.
    """
    part = situations.part(groups)
    in_part = np.concatenate(situations.places[groups])
    sizes = np.exp(centre[in_part, None] + OFFSETS) - part.favourable[:, None]
    # Members with fewer combinations than others repeat their last.
    one_of_each_load = {group.load: group for group in situations.groups}.values()
    most = max(len(group.combinations(periods[0])) for group in one_of_each_load)
    most *= max(g.time.curves_each(g.members[0], min(periods)) for g in situations.groups)
    beta = np.empty((len(sizes), len(periods), most, len(OFFSETS)))
    for (group, at), (number, years) in product(part.stacks, enumerate(periods)):
        each = group.curves(method, sizes[at], years, sketch=True)
        beta[at, number] = np.stack(each + each[-1:] * (most - len(each)), axis=1)
        if len(far := np.flatnonzero((_rises(each) < _FLAT).any(1))):
            checked = np.min(group.take(far).curves(method, sizes[at[far]], years), axis=0)[:, None]
            beta[at[far], number] = np.where(np.isinf(checked), checked, beta[at[far], number])
    return beta


@dataclass(frozen=True)
class Calibrated:
    """The present, calibrated and best rounded values of the free factors."""

    names: list[str]
    sets: dict[str, Array]
    #: The last search, over the situations of positive weight, and their present β.
    search: Calibration
    present_beta: Array
    targets: Array  # of every situation
    status: str = OK
    exhaustive: bool = True
    #: The centres and the β of the last search's curves, for every situation.
    curves: tuple[Array, ...] = ()

    def factors(self, which: str) -> dict[str, float]:
        """One set, by name."""
        return dict(zip(self.names, map(float, self.sets[which]), strict=True))

    def slopes(self, which: str) -> Array:
        """How the weighted mean β changes with each factor of a set."""
        search, values = self.search, self.sets[which]
        return search.objective.weights @ search.jacobian(values) if self.names else values

    def statuses(self, which: str) -> list[str]:
        """The gravest thing that can be said of each factor of a set."""
        search, values = self.search, self.sets[which]
        if which == "present" or not self.names:
            return [OK] * len(values)
        if self.status == NOT_CONVERGED:
            return [NOT_CONVERGED] * len(values)
        if search.breach(values) > 0:
            return [INFEASIBLE] * len(values)
        on_bound = np.minimum(values - search.low, search.high - values) < 1e-6
        loose = search.unidentifiable(self.sets["calibrated"])
        return np.select([loose, on_bound], [NOT_IDENTIFIABLE, AT_BOUND], OK).tolist()


def search_on(
    situations: Situations,
    free: Mapping[str, FreeFactor],
    aim: CalibrationAim,
    targets: Array,
    centre: Array,
    beta: Array,
) -> Calibration:
    """The search over the situations of positive weight, on the curves `beta` around `centre`."""
    counts = situations.weights > 0

    def log_size(sets: Array) -> Array:
        columns = {name: sets[:, [i]] for i, name in enumerate(free)}
        return situations.log_size(columns).compress(counts, axis=1)

    objective = Objective(situations.weights[counts], targets[counts], aim.asymmetry, aim.floor)
    low, high = np.array([f.low for f in free.values()]), np.array([f.high for f in free.values()])
    own, *of_floor = (Curves(centre[counts], b) for b in np.swapaxes(_bridged(beta[counts]), 0, 1))
    return Calibration(log_size, own, objective, low, high, *of_floor)


def calibrate(
    situations: Situations,
    free: Mapping[str, FreeFactor],
    aim: CalibrationAim,
    method: str,
    beta: Array,
) -> Calibrated:
    """Search for the `free` factors. `beta` holds the `curves` by `method` around the present ones.

    Where the optimum lies far from those, the curves are drawn again around it. Raises NoCurve.
    """
    names, counts = list(free), situations.weights > 0
    present = np.array([situations.code.present[name] for name in names])
    centre = centres(situations, {})
    _demand_curves(situations, method, beta)
    first = np.nan_to_num(_bridged(beta[:, 0]), posinf=0.0, neginf=0.0)  # where the weight is 0
    present_beta = Curves(centre, first)(situations.log_size({})[0])
    targets = aim.targets(present_beta)
    search = search_on(situations, free, aim, targets, centre, beta)
    if not free:
        sets = dict.fromkeys(SETS, present)
        return Calibrated(names, sets, search, present_beta, targets, curves=(centre, beta))

    x, status = search.optimum(present)
    for _ in range(_RECENTRINGS):
        reached = centres(situations, dict(zip(names, x, strict=True)))
        if np.abs(reached - centre)[counts].max() < _RECENTRE:
            break
        centre, beta = reached, curves(situations, method, reached, aim.periods)
        _demand_curves(situations, method, beta)
        search = search_on(situations, free, aim, targets, centre, beta)
        x, status = search.optimum(x)
    rounded, exhaustive = search.rounded(x, np.array([factor.step for factor in free.values()]))
    penalty = search.objective.penalty
    if penalty(search.beta(rounded)) < penalty(search.beta(x)) - 1e-9:
        x, status = search.optimum(rounded)  # rounding has found a deeper valley
    sets = dict(zip(SETS, (present, x, rounded), strict=True))
    last = (centre, beta)
    return Calibrated(names, sets, search, present_beta, targets, status, exhaustive, last)
