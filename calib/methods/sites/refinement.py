"""Choosing the sizes and lines of a fragility, until its two rules agree at typical sites."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...probability.arrays import Array
from ...probability.system.any_failure import sobol_points
from ...probability.variables.variable import Variable
from .capacity import NEARLY_ZERO, FailureCurve, SiteMember, SizedMember, UnfitMember
from .climate import Climate
from .fragility import BetaCurves, Fragility, beta_from, weights_of

_AGREEMENT = 1e-3  # in β, for the lines and again for the sizes
_BETAS = (-0.5, 5.5)  # between which the rules are made to agree, and up to 1 above the targets
_COSTLY_POWER, _MOST_POWER = 12, 14  # from the first on, only β near the targets is worked for
_FIRST_SPACING = 0.7  # of the coarse rule's sizes, in asinh(size / unit)
_FINEST_SPACING = 1e-3
_MOST_SIZES = 1000
_MOST_GROWTH = 20  # first spacings that are added at the top
_SPARE = 0.75  # in β, above the highest target at the largest size


@dataclass
class _Column:
    """One size: its curve by each rule, and the probes' β by the fine one."""

    member: SizedMember
    power: int
    fine: FailureCurve
    betas: Array
    coarse: FailureCurve | None = None


def _first_size(member: SiteMember, load: float) -> float:
    """Roughly the size that carries this load; NaN if any size does, or none."""
    sizes = np.logspace(-30, 30, 241)
    values = member.values(1.5 * sobol_points(member.dimensions, 6, 0))
    g = np.broadcast_to(member.g(sizes[:, None], load, values), (len(sizes), 64))
    holds = (g >= 0).mean(1)
    enough = np.flatnonzero(holds >= 0.7)
    if len(enough) and enough[0] == 0 and holds[-1] < 0.3:
        raise _falling(member, sizes[np.argmax(holds < 0.7)])
    return float(sizes[enough[0]]) if len(enough) and enough[0] else np.nan


def _falling(member: SiteMember, size: float) -> UnfitMember:
    return UnfitMember(
        f"failure gets more likely as the size rises, near {member.size} = {size:.3g}; correct g,"
        " which fails below zero, or bound the size in it with max() or min()"
    )


def _check_harmful(member: SiteMember, size: float, loads: Array) -> None:
    values = member.values(sobol_points(member.dimensions, 6, 0))
    g = np.broadcast_to(member.g(size, loads[:, None], values), (len(loads), 64))
    if (np.diff(g, axis=0) >= 0).all():
        raise UnfitMember(
            f"g never falls as {member.load} rises; correct g, which fails below zero"
        )


class _Refinement:
    """The columns so far, by asinh(size / unit). Every second one belongs to both rules."""

    def __init__(self, member: SiteMember, sites: Climate, targets: Sequence[float]) -> None:
        self.member, self.targets = member, (min(targets), max(targets))
        self.loads, probes = sites.grid(max(targets)), sites.probes(max(targets))
        self.exceedance = probes.exceedance(self.loads)
        self.likely = float(sites.typical(max(targets) + 2.5).max())
        self.window, self.costly = (_BETAS[0], max(_BETAS[1], max(targets) + 1)), False
        self.power = member.least_power + 1
        self.columns: dict[float, _Column] = {}
        self.unit = 1.0

    def _betas(self, curve: FailureCurve) -> Array:
        return beta_from(weights_of(curve, self.loads, upper=False)[None], self.exceedance)[:, 0]

    def _allowance(self, betas: Array) -> Array:
        """Today's loads may give a β far from the targets. It is worth less effort there."""
        away = np.abs(betas - betas.clip(self.targets[0] - 1, self.targets[1] + 1))
        beyond = np.abs(betas - betas.clip(*self.window))
        return _AGREEMENT * (1 + away.clip(max=0.7)) * np.exp(3 * beyond**2)

    def column(self, place: float, power: int) -> _Column:
        """By the fine rule, with 2**power lines if it is new."""
        if place not in self.columns:
            size = self.unit * max(np.sinh(place), NEARLY_ZERO)
            sized = SizedMember(
                self.member, size, self.loads, self.likely, self.window[1] + 0.5 * self.costly
            )
            curve = sized.curve(power)
            self.columns[place] = _Column(sized, power, curve, self._betas(curve))
        return self.columns[place]

    def _gap(self, column: _Column, other: FailureCurve) -> float:
        """The largest difference in a probe's β, over what is allowed."""
        return np.max(np.abs(self._betas(other) - column.betas) / self._allowance(column.betas))

    def confirmed(self, place: float) -> _Column:
        """By both rules, with more lines or more loads until they agree."""
        column, care = self.column(place, self.power), 1.0
        while column.coarse is None:
            other = column.member.curve_at(column.power - 1, column.fine.other_loads())
            if self._gap(column, other) <= 1 or care < 0.1 or column.power == _MOST_POWER:
                column.coarse = other
                break
            if self._gap(column, column.member.curve_at(column.power - 1, column.fine.loads)) > 0.6:
                column.power += 1
                if column.power >= _COSTLY_POWER:
                    self.window, self.costly = (self.targets[0] - 1, self.targets[1] + 0.25), True
            else:
                care /= 4
            column.fine = column.member.curve(column.power, care)
            column.betas = self._betas(column.fine)
        self.power = max(self.power, column.power - 1)
        return column

    def first_places(self, size: float, step: float, present: float) -> Array:
        """From zero up to a size that is enough for every site, rounded up, and for today's."""
        top = max(int(np.arcsinh(size / self.unit) / _FIRST_SPACING), 5)
        for _ in range(_MOST_GROWTH):
            if self.confirmed(top * _FIRST_SPACING).betas.min() >= self.targets[1] + _SPARE:
                break
            top += 1
        enough = self.unit * np.sinh(top * _FIRST_SPACING)
        asked = np.arcsinh(max(enough, step, min(present, 1e3 * enough)) / self.unit)
        return _FIRST_SPACING * np.arange(np.ceil(asked / _FIRST_SPACING - 1e-9) + 1)

    def to_split(self, places: Array) -> Array:
        """The middles between places at which the coarse rule's curve misses the fine rule."""
        ends = np.transpose([self.confirmed(place).betas for place in places])
        middles = (places[1:] + places[:-1]) / 2
        powers = [max(self.columns[a].power, self.columns[b].power) for a, b in pairwise(places)]
        found = np.transpose([column.betas for column in map(self.column, middles, powers)])
        self._check_falling()
        curves = BetaCurves(np.sinh(places), 1.0, ends)
        gaps = np.abs(curves.at(np.broadcast_to(np.sinh(middles), found.shape)) - found)
        nearest = np.clip(np.mean(self.targets), ends[:, :-1], ends[:, 1:])
        # Where β hardly changes across a cell, a gap comes from the lines, and would stay.
        steep = np.abs(np.diff(ends)) > 8 * _AGREEMENT
        wrong = ((gaps > self._allowance(nearest)) & steep).any(0)
        return middles[wrong & (np.diff(places) > _FINEST_SPACING)]

    def _check_falling(self) -> None:
        places = sorted(self.columns)
        betas = np.array([self.columns[p].betas for p in places]).clip(0, self.targets[1] + 1.5)
        for i in np.flatnonzero((np.maximum.accumulate(betas) - betas > 0.02).any(1)):
            raise _falling(self.member, self.unit * np.sinh(places[i]))


@np.errstate(all="ignore")
def fragility_for(
    member: SiteMember,
    sites: Climate,
    targets: Sequence[float],
    *,
    step: float = 0.0,
    present: float = 0.0,
) -> Fragility:
    """The fragility over the range that these sites need. Raises UnfitMember.

    Its sizes also reach `step`, the least load that can be printed, and today's largest, `present`.
    """
    sites = sites.covered(max(targets))
    if not len(sites):  # no site has a load, so any range will do
        sites = Climate(Variable("gumbel", np.ones(1), 0.3), 1.0, 1.0)
    work, typical = _Refinement(member, sites, targets), sites.typical(max(targets))
    guesses = (_first_size(member, typical.max()), present, step, 1.0)
    size = next(guess for guess in guesses if guess > 0)
    _check_harmful(member, size, work.loads[work.loads <= work.likely])
    least = _first_size(member, typical.min())
    work.unit = (least if 0 < least <= size else size * typical.min() / typical.max()) / 4
    places = work.first_places(size, step, present)
    while len(more := work.to_split(places)) and 2 * (len(places) + len(more)) < _MOST_SIZES:
        places = np.union1d(places, more)
    every = np.union1d(places, (places[1:] + places[:-1]) / 2)
    fine, coarse = [work.columns[p].fine for p in every], [work.columns[p].coarse for p in places]
    sizes = work.unit * np.sinh(every)
    return Fragility(work.loads, sizes, work.unit, fine, [curve for curve in coarse if curve])
