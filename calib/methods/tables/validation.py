"""The exact β that a printed row achieves: at given points, and at its worst between them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...probability.arrays import NO_ROOT, OK, Array
from . import worst_case
from .equivalence import Points
from .row import OUTSIDE, RowScope, TableRow


@dataclass(frozen=True)
class RowValidation:
    """β of one-load designs by one method of a row, and its status, at each point."""

    row: TableRow
    method: str
    points: Points
    beta: Array
    status: Array

    @classmethod
    def of(cls, row: TableRow, method: str, points: Points, has_root: Array) -> RowValidation:
        """Points outside the row's range get no β; by Mori's method, nor do those without a Ṽ."""
        inside = row.scope.holds(points.cov, points.beta, points.resistance_cov)
        beta, status = np.full(len(inside), np.nan), np.full(len(inside), OUTSIDE, dtype=object)
        if method != "guideline":
            inside, status[~has_root] = inside & has_root, NO_ROOT
        beta[inside], status[inside] = row.achieved(method, points.where(inside))
        return cls(row, method, points, beta, status)

    def error_ranges(self) -> Iterator[dict[str, float]]:
        """For each V_R, the range of β − β_T and where it is worst. A failed point is the worst."""
        points, errors = self.points, self.beta - self.points.beta
        counted = (self.status != OUTSIDE) & (self.status != NO_ROOT)
        for resistance_cov in dict.fromkeys(points.resistance_cov[counted]):
            at = np.flatnonzero(counted & (points.resistance_cov == resistance_cov))
            worst = at[np.argmax(np.where(np.isnan(errors[at]), np.inf, np.abs(errors[at])))]
            yield {
                "resistance_cov": resistance_cov,
                "lowest": np.fmin.reduce(errors[at]),
                "highest": np.fmax.reduce(errors[at]),
                "worst": errors[worst],
                "cov": points.cov[worst],
                "beta_target": points.beta[worst],
                "points": len(at),
                "unusable": int((self.status[at] != OK).sum()),
            }

    def worst(self, within: RowScope) -> worst_case.WorstCase | None:
        """The worst case in `within`, which is never milder than that of the validated points."""
        if (shared := self.row.scope.shared_with(within)) is None:
            return None
        points = self.points
        counted = shared.holds(points.cov, points.beta, points.resistance_cov)
        counted &= self.status != NO_ROOT
        error = np.where(counted, self.beta - points.beta, np.nan)
        ends = [] if np.isnan(error).all() else [np.nanargmin(error), np.nanargmax(error)]
        case = worst_case.search(self.row, self.method, shared, points.where(np.array(ends, int)))
        failed = int((self.status[counted] != OK).sum())
        return replace(case, unusable=case.unusable + failed) if case else None
