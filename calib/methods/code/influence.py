"""How far a change in one input would move the calibrated factors, without new β curves.

To first order, a change of a distribution acts like a change of size: the one that keeps FORM's
design point on the limit state. The search is then repeated on the old curves at the shifted sizes.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...probability.arrays import Array
from .calibration import Calibrated, CalibrationAim
from .groups import Group
from .situations import Situations, solvable
from .validation import DesignPoints

#: The share by which each typed statistic is raised, and the step that is added to the target.
RAISED = {"mean": 0.05, "bias": 0.05, "nominal": 0.05, "cov": 0.1, "std": 0.1}
RAISED |= {"location": 0.05, "scale": 0.1}
TARGET_STEP = 0.1


class Influence:
    """The search that `found` the factors, and the design `points` under the calibrated ones."""

    def __init__(
        self,
        situations: Situations,
        found: Calibrated,
        aim: CalibrationAim,
        points: DesignPoints | None = None,
    ) -> None:
        self.situations, self.found, self.aim = situations, found, aim
        self.factors = found.factors("calibrated")
        self.size = situations.size(self.factors)[0]
        if points is None:
            forms = [
                g.form(solvable(self.size[at, None]), aim.years) for g, at in situations.stacks
            ]
            points = DesignPoints.of(situations, forms, 0)
        self.points = points
        self.start = found.search.nearest_optimum(found.sets["calibrated"])
        self._today = found.search.beta(found.sets["present"])

    def _needed(self, changed: Group, at: Array) -> Array:
        """The size at which each design point lies on the changed limit state."""
        sizes, scores = [], self.points.u[at].T
        for margin in (m for member in changed.members for m in member.margins(self.aim.years)):
            x = [v.from_normal(u) for v, u in zip(margin.variables, scores, strict=False)]
            resistance, load = margin.evaluate(x)
            sizes.append(load / resistance)
        return np.array(sizes)[self.points.combination[at], np.arange(len(at))]

    @np.errstate(all="ignore")
    def of_change(self, changed: Situations, first: int | Sequence[int] = 0) -> Array:
        """The change in each factor if `changed` replaced some of the groups.

        `first` is the number of the first of those, from 0; or the numbers of them all.
        """
        old, counts = self.situations, self.situations.weights > 0
        groups = first if isinstance(first, Sequence) else first + np.arange(len(changed.groups))
        places = [old.places[number] for number in groups]
        needed = np.concatenate(list(map(self._needed, changed.groups, places)))
        at, shift = np.concatenate(places), np.zeros(len(self.size))
        spare = changed.size(self.factors)[0] - needed
        shift[at] = np.log1p(spare / (self.size[at] + old.favourable[at]))
        shift = shift[counts]
        if not np.isfinite(shift).all():
            return self.start * np.nan
        search = self.found.search
        moved = replace(search, log_size=lambda sets: search.log_size(sets) + shift)
        present = self.found.present_beta.copy()  # a target of "as today" moves with the inputs
        present[counts] += moved.beta(self.found.sets["present"]) - self._today
        objective = replace(search.objective, target=self.aim.targets(present)[counts])
        return replace(moved, objective=objective).nearest_optimum(self.start) - self.start

    def of_target(self, change: float) -> Array:
        """The change in each factor if every target were higher by `change`."""
        search = self.found.search
        objective = replace(search.objective, target=search.objective.target + change)
        return replace(search, objective=objective).nearest_optimum(self.start) - self.start
