"""How far a change in one input would move the calibrated factors, without new β curves.

To first order, a change of a distribution acts like a change of size: the one that keeps FORM's
design point on the limit state. The search is then repeated on the old curves at the shifted sizes.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...probability.arrays import Array
from .calibration import Aim, Calibrated
from .situations import Situations, solvable


class Influence:
    """The design points under the calibrated factors, and the search that found those."""

    def __init__(self, situations: Situations, found: Calibrated, aim: Aim) -> None:
        self.situations, self.found, self.aim = situations, found, aim
        self.factors = found.factors("calibrated")
        self.size = situations.size(self.factors)[0]
        self.points = [
            group.form(solvable(self.size[at, None]), aim.years) for group, at in situations
        ]
        self.start = found.search.nearest_optimum(found.sets["calibrated"])

    def _needed(self, changed: Situations, first: int) -> Array:
        """The size at which each design point lies on the changed limit state."""
        needed = []
        for (group, _), points in zip(changed, self.points[first:], strict=False):
            sizes = []
            for (_, combination), point in zip(
                group.combinations(self.aim.years), points, strict=True
            ):
                state = combination.limit_state
                assert state.sides
                scores = point.u[:, 0].T
                x = [v.from_normal(u) for v, u in zip(state.variables, scores, strict=True)]
                resistance, load = state.sides(x)
                sizes.append(load / resistance)
            worst = np.argmin([point.beta[:, 0] for point in points], axis=0)
            needed.append(np.take_along_axis(np.array(sizes), worst[None], 0)[0])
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
