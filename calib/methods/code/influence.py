"""How far a change in one input would move the calibrated factors, without new β curves.

To first order, a change of a distribution acts like a change of size: the one that keeps FORM's
design point on the limit state. The search is then repeated on the old curves at the shifted sizes.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...probability.arrays import Array
from ...probability.form import Form
from .calibration import Aim, Calibrated
from .situations import Situations, solvable


class DesignPoints(NamedTuple):
    """Of some situations: each one's worst combination, from 0, and the u of its variables."""

    combination: Array
    u: Array

    @classmethod
    def of(cls, results: Sequence[Form], size: int) -> DesignPoints:
        """From FORM for each combination, as (situations, sizes), at the size of this number."""
        worst = np.argmin([result.beta[:, size] for result in results], axis=0)
        u = np.full((len(worst), max(result.u.shape[-1] for result in results)), np.nan)
        for number, result in enumerate(results):
            u[worst == number, : result.u.shape[-1]] = result.u[worst == number, size]
        return cls(worst, u)


class Influence:
    """The search that `found` the factors, and each group's design `points` under them."""

    def __init__(
        self,
        situations: Situations,
        found: Calibrated,
        aim: Aim,
        points: Sequence[DesignPoints] = (),
    ) -> None:
        self.situations, self.found, self.aim = situations, found, aim
        self.factors = found.factors("calibrated")
        self.size = situations.size(self.factors)[0]
        self.points = points or [
            DesignPoints.of(group.form(solvable(self.size[at, None]), aim.years), 0)
            for group, at in situations
        ]
        self.start = found.search.nearest_optimum(found.sets["calibrated"])

    def _needed(self, changed: Situations, first: int) -> Array:
        """The size at which each design point lies on the changed limit state."""
        needed = []
        for group, points in zip(changed.groups, self.points[first:], strict=False):
            sizes = []
            for margin in (m for member in group.members for m in member.margins(self.aim.years)):
                x = [v.from_normal(u) for v, u in zip(margin.variables, points.u.T, strict=False)]
                resistance, load = margin.evaluate(x)
                sizes.append(load / resistance)
            needed.append(np.take_along_axis(np.array(sizes), points.combination[None], 0)[0])
        return np.concatenate(needed)

    @np.errstate(all="ignore")
    def of_change(self, changed: Situations, first: int = 0) -> Array:
        """The change in each factor if `changed` replaced the groups from number `first` on."""
        old, counts = self.situations, self.situations.weights > 0
        at = np.concatenate(old.places[first : first + len(changed.groups)])
        spare = changed.size(self.factors)[0] - self._needed(changed, first)
        shift = np.zeros(len(self.size))
        shift[at] = np.log1p(spare / (self.size[at] + old.favourable[at]))
        search = self.found.search
        moved = replace(search, log_size=lambda sets: search.log_size(sets) + shift[counts])
        present = self.found.present_beta.copy()  # a target of "as today" moves with the inputs
        today = self.found.sets["present"]
        present[counts] += moved.beta(today) - search.beta(today)
        objective = replace(search.objective, target=self.aim.targets(present)[counts])
        if not np.isfinite(shift[counts]).all():
            return self.start * np.nan
        return replace(moved, objective=objective).nearest_optimum(self.start) - self.start

    def of_target(self, change: float) -> Array:
        """The change in each factor if every target were higher by `change`."""
        search = self.found.search
        objective = replace(search.objective, target=search.objective.target + change)
        return replace(search, objective=objective).nearest_optimum(self.start) - self.start
