"""A site's β at any size, as one sum over the member's fragility.

With F(s) the probability of failure under the load s, and S the site's maximum,

    P_f = F(0) + ∫ P(S > s) dF(s).

P(S > s) is taken as quintic between the loads of a grid. The integral is then a sum with weights
that are the same for all sites, however steep F is. A negative S counts as no load.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations

import numpy as np
from scipy import special

from ...probability.arrays import Array
from .capacity import SURE, FailureCurve


def lagrange(knots: Array, x: Array, count: int) -> tuple[Array, Array]:
    """So many knots about each x, on a new first axis, and their weights in Lagrange's formula."""
    first = np.clip(np.searchsorted(knots, x) - count // 2, 0, len(knots) - count)
    near = np.add.outer(np.arange(count), first)
    at = knots[near]
    weights = np.ones(near.shape)
    for i, j in permutations(range(count), 2):
        weights[i] *= (x - at[j]) / (at[i] - at[j])
    return near, weights


def weights_of(curve: FailureCurve, loads: Array, *, upper: bool) -> Array:
    """P_f is the first of these, plus the others times P(S > load).

    What lies beyond the grid's ends is counted at its least, or with `upper` at its most.
    """
    grid, own = np.log(loads), np.log(curve.loads[1:])
    edges = np.union1d(
        np.linspace(own[:-1], own[1:], 24), np.union1d(grid, (grid[1:] + grid[:-1]) / 2)
    )
    failed = curve.probability(edges)
    near, shares = lagrange(grid, (edges[1:] + edges[:-1]) / 2, 6)
    weights = np.bincount(near.ravel(), (shares * np.diff(failed)).ravel(), len(grid))
    if upper:
        weights[-1] += 1 - failed[-1]
        return np.r_[failed[0], weights]
    unloaded = special.ndtr(curve.scores[0])
    weights[0] += failed[0] - unloaded
    return np.r_[unloaded, weights]


def beta_from(weights: Array, exceedance: Array) -> Array:
    """β for each site (a row of `exceedance`) and each size (a row of `weights`)."""
    probability = weights[:, 0] + exceedance @ weights[:, 1:].T
    return -special.ndtri(probability.clip(0, 1)).clip(-SURE, SURE)


@dataclass(frozen=True)
class BetaCurves:
    """Each site's β (a row) at rising sizes from zero. It is quintic in asinh(size / `unit`)."""

    sizes: Array
    unit: float
    betas: Array

    def _between(self, near: Array, weights: Array) -> Array:
        return (weights * self.betas[np.arange(len(self.betas))[:, None], near]).sum(0)

    def at(self, sizes: Array) -> Array:
        """β at a row of sizes for each site; NaN beyond the computed ones."""
        knots, x = np.arcsinh(self.sizes / self.unit), np.arcsinh(sizes / self.unit)
        inside = (sizes >= 0) & (sizes <= self.sizes[-1])
        return np.where(inside, self._between(*lagrange(knots, x, 6)), np.nan)

    def least_size(self, targets: Array) -> Array:
        """For each site and target, the size from which β is reached; ∞ if none computed does."""
        reached = self.betas[:, None, :] >= targets[:, None]
        first = reached.argmax(-1)
        low, high = self.sizes[np.maximum(first - 1, 0)], self.sizes[first]
        rows = np.arange(len(first))[:, None]
        short, spare = (self.betas[rows, i] - targets for i in (np.maximum(first - 1, 0), first))
        size = high
        for _ in range(6):  # false position; β is nearly straight between two sizes
            share = np.divide(short, short - spare, out=np.zeros(size.shape), where=short < spare)
            size = low + share * (high - low)
            gap = self.at(size) - targets
            low, short = np.where(gap < 0, size, low), np.where(gap < 0, gap, short)
            high, spare = np.where(gap < 0, high, size), np.where(gap < 0, spare, gap)
        return np.where(reached.any(-1), size, np.inf)


@dataclass(frozen=True)
class Fragility:
    """The member's failure curves by two rules.

    The `fine` one gives the results. The `coarse` one confirms them: it has every second size and
    load, and half as many lines, in other places.
    """

    loads: Array
    sizes: Array
    unit: float
    fine: Sequence[FailureCurve]
    coarse: Sequence[FailureCurve]

    @cached_property
    def _fine_weights(self) -> Array:
        return np.array([weights_of(curve, self.loads, upper=False) for curve in self.fine])

    @cached_property
    def _coarse_weights(self) -> Array:
        return np.array([weights_of(curve, self.loads[::2], upper=True) for curve in self.coarse])

    def by_fine_rule(self, exceedance: Array) -> BetaCurves:
        """From P(S > load) at `loads`, a row for each site."""
        return BetaCurves(self.sizes, self.unit, beta_from(self._fine_weights, exceedance))

    def by_coarse_rule(self, exceedance: Array) -> BetaCurves:
        """The same by the other rule."""
        betas = beta_from(self._coarse_weights, np.ascontiguousarray(exceedance[:, ::2]))
        return BetaCurves(self.sizes[::2], self.unit, betas)
