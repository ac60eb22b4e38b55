"""One row of a coefficient table, used as an engineer would use it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ...probability.arrays import NO_ROOT, Array, Number
from .. import practical
from . import equivalence
from .equivalence import LoadModel, Points

#: The table's letter, and for e and s the quantile that it belongs to.
Block = tuple[str, float | None]
B: Block = ("b", None)
C: Block = ("c", None)

#: The status of a point at which a row does not apply.
OUTSIDE = "outside_range"

#: Eqs 17-20; eqs 17, 28 and 29; and the latter with the correction c_ij for V_R.
METHODS = ("guideline", "mori", "mori_c")
_NEEDS = {"guideline": "s", "mori": "b", "mori_c": "bc"}


@dataclass(frozen=True)
class RowScope:
    """Where a row applies. Each restriction says: below this β_T, only up to this V."""

    cov: tuple[float, float]
    beta: tuple[float, float]
    resistance_cov: tuple[float, float]
    restrictions: tuple[tuple[float, float], ...] = ()

    def holds(self, cov: Number, beta: Number, resistance_cov: Number) -> Array:
        """Whether the row applies at each point."""
        inside = np.ones((), dtype=bool)
        ranges = (self.cov, self.beta, self.resistance_cov)
        for value, (low, high) in zip((cov, beta, resistance_cov), ranges, strict=True):
            inside = inside & (value >= low - 1e-9) & (value <= high + 1e-9)
        for beta_below, cov_up_to in self.restrictions:
            inside = inside & ((beta >= beta_below - 1e-9) | (cov <= cov_up_to + 1e-9))
        return inside

    def shared_with(self, other: RowScope) -> RowScope | None:
        """The part of this scope within the ranges of the other; None if there is none."""
        ranges = {}
        for name in ("cov", "beta", "resistance_cov"):
            lows, highs = zip(getattr(self, name), getattr(other, name), strict=True)
            if max(lows) > min(highs):
                return None
            ranges[name] = (max(lows), min(highs))
        return RowScope(**ranges, restrictions=self.restrictions)


@lru_cache(maxsize=64)  # each variant and method of a row asks about the same points
def _has_root(
    model: LoadModel, resistance_cov: float, covs: tuple[float, ...], betas: tuple[float, ...]
) -> Array:
    points = Points(np.array(covs), np.array(betas), np.full(len(covs), resistance_cov))
    return equivalence.solve(model, points).status != NO_ROOT


@dataclass(frozen=True)
class TableRow:
    """Coefficients by block, each (powers of V, powers of 1/β_T), and how to read them."""

    model: LoadModel
    scope: RowScope
    reference_cov: float
    #: (highest β_T, quantile), rising; the last applies to any higher β_T too.
    bands: tuple[tuple[float, float], ...]
    blocks: dict[Block, Array]

    def has_root(self, points: Points) -> Array:
        """Where Mori's Ṽ exists at the reference V_R. Elsewhere no table can reach the target."""
        pairs, back = np.unique([points.cov, points.beta], axis=1, return_inverse=True)
        return _has_root(self.model, self.reference_cov, *map(tuple, pairs))[back]

    def usable(self, points: Points) -> Points:
        """The points that are in range and have a root."""
        points = points.where(self.scope.holds(points.cov, points.beta, points.resistance_cov))
        return points.where(self.has_root(points))

    def with_block(self, block: Block, cells: Array) -> TableRow:
        """A copy with the cells of one block replaced."""
        return self.with_new_block(block, cells.reshape(self.blocks[block].shape))

    def with_new_block(self, block: Block, cells: Array) -> TableRow:
        """A copy with one block added, or replaced by cells of any shape."""
        return replace(self, blocks=self.blocks | {block: cells})

    def plainly_rounded(self, decimals: int) -> TableRow:
        """A copy with each cell rounded alone."""
        return replace(
            self, blocks={k: np.round(v, decimals) + 0.0 for k, v in self.blocks.items()}
        )

    @property
    def methods(self) -> list[str]:
        """The methods that this row has the coefficients for."""
        letters = {letter for letter, _ in self.blocks}
        return [method for method in METHODS if set(_NEEDS[method]) <= letters]

    @property
    def degrees(self) -> tuple[int, int]:
        """The highest powers of V and of 1/β_T."""
        in_cov, in_beta = np.max([cells.shape for cells in self.blocks.values()], axis=0) - 1
        return in_cov, in_beta

    def _by_band(self, letter: str, cov: Number, beta: Number) -> Array:
        """Eq. 17 for "e" and eqs 18-19 for "s", with the cells of the quantile that serves β_T."""
        formula = practical.in_cov if letter == "e" else practical.guideline_cov
        keys = [(letter, p if (letter, p) in self.blocks else None) for _, p in self.bands]
        # The last band serves every β_T, except where an earlier one reaches up to it.
        value = formula(self.blocks[keys[-1]], cov) + np.zeros(np.shape(beta))
        for (highest, _), key in reversed(list(zip(self.bands, keys, strict=True))[:-1]):
            value = np.where(np.less_equal(beta, highest), formula(self.blocks[key], cov), value)
        return value

    def log_centre(self, cov: Number, beta: Number) -> Array:
        """The value of eq. 17."""
        return self._by_band("e", cov, beta) if self.model.uses_e else np.zeros(())

    def cov(self, method: str, cov: Number, beta: Number, resistance_cov: Number) -> Array:
        """Ṽ by one of METHODS, at the annual `cov` V, the target β and V_R."""
        if method == "guideline":
            return self._by_band("s", cov, beta)
        value = practical.mori_cov(self.blocks[B], cov, beta)
        if method == "mori":
            return value
        ratio = np.divide(resistance_cov, self.reference_cov)
        return value + practical.correction(self.blocks[C], cov, beta, ratio)

    def stand_in(
        self, method: str, mean: Number, cov: Number, beta: Number, resistance_cov: Number
    ) -> practical.LognormalLoad:
        """The lognormal load that replaces one with this annual mean and cov."""
        equivalent = self.cov(method, cov, beta, resistance_cov)
        return self.model.stand_in(mean, equivalent, self.log_centre(cov, beta))

    @np.errstate(all="ignore")  # a faulty table may overflow
    def achieved(self, method: str, points: Points) -> tuple[Array, Array]:
        """Exact β of one-load designs made with this row, and its status."""
        cov = self.cov(method, points.cov, points.beta, points.resistance_cov)
        centre = self.log_centre(points.cov, points.beta)
        mean = equivalence.demanded(self.model, points, cov, centre)
        result = equivalence.achieved(self.model, points, mean)
        return result.beta, np.where(cov > 0, result.status, "negative_cov")
