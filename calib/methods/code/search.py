"""Code calibration: the few factors that bring many design situations nearest to one target.

The factors reach a situation only through the size z that they demand. So β is computed once for
each situation as a curve against ln z, and the search itself solves no reliability problem.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np
from numpy.polynomial import chebyshev
from scipy import optimize

from ...probability.arrays import INFEASIBLE, NOT_CONVERGED, OK, Array, chunks
from ...probability.exact.distributions import horner
from ..rounding import lattice

AT_BOUND, NOT_IDENTIFIABLE = "at_bound", "not_identifiable"

_DEGREE = 8
#: How far in ln z a curve holds, to either side of its centre.
REACH = 0.55
#: Where a curve is computed, as offsets in ln z from its centre.
OFFSETS = REACH * chebyshev.chebpts1(_DEGREE + 1)
#: From a Chebyshev series over the reach to powers of the offset.
_TO_POWERS = np.linalg.solve(
    np.vander(OFFSETS, increasing=True), chebyshev.chebvander(OFFSETS / REACH, _DEGREE)
)
_EXHAUSTIVE = 4e7  # printable sets times situations, up to which all sets are tried
_BREACH = 1e4  # the least cost of a set that is below the floor
_IN_HAND = 2e-4  # kept above the floor, for the error of the curves


class Curves:
    """β of each situation against ln z: a polynomial near `centre`, and straight beyond.

    `beta` is (situations, offsets), or (situations, combinations, offsets). Each combination has
    a curve of its own, because the lowest of them has a corner where two cross.
    """

    def __init__(self, centre: Array, beta: Array) -> None:
        self.centre = centre
        values = np.reshape(beta, (len(centre), -1, len(OFFSETS))).T
        series = chebyshev.chebfit(OFFSETS / REACH, values.reshape(len(OFFSETS), -1), _DEGREE)
        self.series = series.reshape(values.shape)
        self._powers = np.tensordot(_TO_POWERS, self.series, 1)  # quicker to read
        self.slope = np.maximum((values[-1] - values[0]) / (OFFSETS[-1] - OFFSETS[0]), 0.1)

    def __call__(self, log_size: Array) -> Array:
        """β for sizes whose last axis runs over the situations."""
        offset = (log_size - self.centre)[..., None, :]
        inside = np.clip(offset, -REACH, REACH)
        curves = horner(self._powers, inside)
        curves += self.slope * (offset - inside)
        return curves.min(-2)


@dataclass(frozen=True)
class Objective:
    """The weighted penalty on β − β_T, and a floor that no situation may fall below."""

    weights: Array
    target: float | Array
    #: k of Lind's (1977) penalty k·d − 1 + exp(−k·d), which fears low β more; None for d².
    asymmetry: float | None = None
    floor: float | None = None

    def penalty(self, beta: Array) -> Array:
        """Summed over the last axis."""
        d = beta - self.target
        if self.asymmetry is None:
            return (d**2 * self.weights).sum(-1)
        kd = np.maximum(self.asymmetry * d, -200.0)
        return ((kd + np.expm1(-kd)) * self.weights).sum(-1)

    def breach(self, beta: Array) -> Array:
        """How far the lowest β is below the floor."""
        return np.maximum((-np.inf if self.floor is None else self.floor) - beta.min(-1), 0.0)


@dataclass(frozen=True)
class Calibration:
    """The search over the free factors, each between its `low` and `high`.

    `log_size` maps (sets, factors) to ln z as (sets, situations). `x` and `start` hold factors.
    """

    log_size: Callable[[Array], Array]
    curves: Curves
    objective: Objective
    low: Array
    high: Array
    #: β over the period that the floor holds for, if that is not the period of `curves`.
    floor_curves: Curves | None = None

    @np.errstate(invalid="ignore")
    def _read(self, curves: Curves, x: Array) -> Array:
        beta = curves(self.log_size(np.atleast_2d(x)))
        if not np.isfinite(beta).all():
            beta = np.nan_to_num(beta, nan=-30, neginf=-30, posinf=30)
        return beta if x.ndim > 1 else beta[0]

    def beta(self, x: Array) -> Array:
        """β of every situation for one set of factors, or for one set a row."""
        return self._read(self.curves, x)

    def _floor_beta(self, x: Array) -> Array:
        return self._read(self.floor_curves or self.curves, x)

    def breach(self, x: Array) -> Array:
        """How far the lowest β is below the floor."""
        if self.objective.floor is None:
            return np.zeros(x.shape[:-1])
        return self.objective.breach(self._floor_beta(x))

    def _costs(self, sets: Array) -> Array:
        """Any set that keeps the floor costs less than any that does not."""
        costs = []
        for at in chunks(np.arange(len(sets)), 100_000 // len(self.curves.centre)):
            breach, penalty = self.breach(sets[at]), self.objective.penalty(self.beta(sets[at]))
            costs.append(np.where(breach > 0, _BREACH * (1 + breach), np.log1p(penalty)))
        return np.concatenate(costs)

    def nearest_optimum(self, start: Array) -> Array:
        """The bottom of the valley that `start` lies in."""
        floor, constraints = self.objective.floor, []
        if floor is not None:
            count = len(self.curves.centre)
            parts = np.arange(0, count, math.ceil(count / 200))  # one constraint for each part

            def above_floor(x: Array) -> Array:
                return np.minimum.reduceat(self._floor_beta(x), parts) - floor - _IN_HAND

            constraints = [{"type": "ineq", "fun": above_floor}]
        moves = 1e-6 * np.vstack([np.zeros(len(start)), np.eye(len(start)), -np.eye(len(start))])

        def cost_and_slope(x: Array) -> tuple[float, Array]:
            costs = np.log1p(self.objective.penalty(self.beta(x + moves)))
            up, down = costs[1:].reshape(2, -1)
            return costs[0], (up - down) / 2e-6

        result = optimize.minimize(
            cost_and_slope,
            start,
            method="SLSQP",
            jac=True,
            bounds=optimize.Bounds(self.low, self.high),
            constraints=constraints,
            options={"ftol": 1e-13, "maxiter": 300},
        )
        return np.clip(result.x, self.low, self.high)

    def optimum(self, start: Array) -> tuple[Array, str]:
        """The best factors from several starts, and a status."""
        # With several combinations the penalty has plateaus and more than one valley.
        spread = np.random.default_rng(0).uniform(self.low, self.high, (400, len(start)))
        promising = spread[np.argsort(self._costs(spread), kind="stable")[:4]]
        starts = [np.clip(start, self.low, self.high), *promising, *spread[:3]]
        ends = np.array([self.nearest_optimum(x0) for x0 in starts])
        x = ends[np.argmin(self._costs(ends).round(9))]
        # Where combinations cross, the penalty has corners, so the optimum is confirmed by probing.
        for step in (1e-2, 1e-3, 1e-4):
            x, settled = self._descend(x, step * _moves(len(x)), 1e-10)
        if self.breach(x) > 0:
            return x, INFEASIBLE
        return x, OK if settled else NOT_CONVERGED

    def _descend(self, x: Array, moves: Array, gain: float) -> tuple[Array, bool]:
        cost = self._costs(x[None])[0]
        for _ in range(200):
            trials = x + moves
            trials = trials[((trials >= self.low - 1e-12) & (trials <= self.high + 1e-12)).all(1)]
            if not len(trials) or (costs := self._costs(trials)).min() >= cost - gain:
                return x, True
            x, cost = trials[costs.argmin()], costs.min()
        return x, False

    def jacobian(self, x: Array) -> Array:
        """dβ/dx, one row a situation."""
        h = 1e-5 * np.eye(len(x))
        return (self.beta(x + h) - self.beta(x - h)).T / 2e-5

    def unidentifiable(self, x: Array) -> Array:
        """Which factors can change, alone or together, without changing any β that counts."""
        matrix = self.jacobian(x) * x * np.sqrt(self.objective.weights)[:, None]
        values, vectors = np.linalg.eigh(matrix.T @ matrix)
        return np.linalg.norm(vectors[:, values <= 1e-9 * values.max()], axis=1) > 1e-3

    def rounded(self, x: Array, steps: Array) -> tuple[Array, bool]:
        """The best set of multiples of `steps`, and whether every such set was tried."""
        first, last = np.ceil(self.low / steps - 1e-9), np.floor(self.high / steps + 1e-9)
        exhaustive = np.prod(last - first + 1) * len(self.curves.centre) <= _EXHAUSTIVE
        if exhaustive:
            sets = np.array(list(product(*map(np.arange, first, last + 1)))) * steps
        else:
            matrix = self.jacobian(x) * steps * np.sqrt(self.objective.weights)[:, None]
            matrix = np.linalg.qr(np.vstack([matrix, 1e-3 * np.eye(len(x))])).R
            seeds = lattice.candidates(
                matrix, np.zeros(len(x)), x / steps, 0, lambda r: (r**2).sum(0)
            )
            seeds += [np.round(x / steps), np.ceil(x / steps), np.floor(x / steps)]
            moves = _moves(len(x)) * steps
            starts = np.unique(np.clip(seeds, first, last), axis=0) * steps
            sets = np.array([self._descend(start, moves, 1e-12)[0] for start in starts])
        nearest_first = sets[np.argsort(np.abs(sets - x).sum(1), kind="stable")]
        best = nearest_first[self._costs(nearest_first).round(10).argmin()]
        return best.round(10), bool(exhaustive)


def _moves(count: int) -> Array:
    """A step up or down in one factor or in two; with few factors, in any of them."""
    if count <= 4:
        return np.array([m for m in product((-1.0, 0.0, 1.0), repeat=count) if any(m)])
    singles = np.vstack([np.eye(count), -np.eye(count)])
    return np.vstack([singles, [a + b for a, b in combinations(singles, 2) if (a + b).any()]])
