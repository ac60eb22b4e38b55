"""Least-squares and minimax fits of a nearly linear residual, before and after rounding."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from ...probability.arrays import Array
from . import lattice

#: Coefficients -> residuals and their Jacobian.
Model = Callable[[Array], tuple[Array, Array]]

#: Many tables share one worst error. A little of the mean square picks one of them, the same on
#: every machine, so that the printed numbers can be reproduced.
_TIE_BREAK = 0.01
_BREACH = 1e3  # what falling below the floor costs, against the same error above it
_SETTLED = 2e-3  # a step that gains less than this share of the cost ends the iteration


@dataclass(frozen=True)
class Goal:
    """What to minimise, and the least that each residual may be (−∞: no limit)."""

    minimax: bool
    floor: Array

    def cost(self, residuals: Array) -> Array:
        """One number for each column of residuals."""
        square = np.einsum("ij,ij->j", residuals, residuals) / len(residuals)
        if self.minimax:
            square = np.maximum(residuals.max(0), -residuals.min(0)) ** 2 + _TIE_BREAK * square
        if np.isfinite(self.floor).any():
            square += (_BREACH * (self.floor[:, None] - residuals).max(0).clip(0.0)) ** 2
        return np.sqrt(square)

    def of(self, residual: Array) -> float:
        """The cost of one residual vector; infinite if it could not be computed."""
        return float(np.nan_to_num(self.cost(residual[:, None])[0], nan=np.inf))


def _step(q: Array, residual: Array, goal: Goal) -> Array:
    """The step that minimises the cost of `residual + q @ step`, where qᵀq is len(q) times I.

    With the worst error and the breach as further unknowns, and all scaled by their weights, this
    is the shortest vector within linear limits: Lawson and Hanson's (1974) LDP problem.
    """
    free = -q.T @ residual / len(q)
    rest, unit = residual + q @ free, q / np.sqrt(_TIE_BREAK if goal.minimax else 1.0)
    zero, one, limited = np.zeros((len(q), 1)), np.ones((len(q), 1)), np.isfinite(goal.floor)
    rows = [np.column_stack([unit, zero, one / _BREACH, goal.floor - rest])[limited]]
    if goal.minimax:
        rows += [np.column_stack([sign * unit, one, zero, -sign * rest]) for sign in (1, -1)]
    system = np.vstack(rows).T
    if not system.size:
        return free
    last = np.eye(len(system))[-1]
    gap = system @ optimize.nnls(system, last, maxiter=10_000)[0] - last
    return free - gap[:-3] / gap[-1] / np.sqrt(_TIE_BREAK if goal.minimax else 1.0)


@dataclass(frozen=True)
class Problem:
    """Coefficients are sought that bring the model's residuals to the goal."""

    model: Model
    goal: Goal

    def fit(self, start: Array) -> Array:
        """Linearise, solve and repeat; a step is halved until it lowers the true cost."""
        x = start
        residual, jacobian = self.model(x)
        if not (np.isfinite(residual).all() and np.isfinite(jacobian).all()):
            raise ArithmeticError("the first fit is unusable; raise the degrees or narrow the grid")
        for _ in range(30):
            q, r = np.linalg.qr(jacobian)
            scale = np.sqrt(len(q))
            step = np.linalg.lstsq(r, _step(q * scale, residual, self.goal) * scale, rcond=1e-12)[0]
            before = self.goal.of(residual)
            for share in 0.5 ** np.arange(7):
                trial = self.model(x + share * step)
                if self.goal.of(trial[0]) < before:
                    x, (residual, jacobian) = x + share * step, trial
                    break
            if before - self.goal.of(residual) < _SETTLED * before:
                break
        return x

    def shortfall(self, x: Array) -> float:
        """How far the residuals of x fall below the floor, at worst."""
        return float(np.fmax(self.goal.floor - self.model(x)[0], 0.0).max())

    def printable(self, x: Array, decimals: int) -> Array:
        """The best rounded coefficients found near x, judged by the true residual."""
        best, cost = np.round(x, decimals) + 0.0, np.inf
        for _ in range(2):  # the second search is linearised where the first one ended
            residual, jacobian = self.model(x)
            for p in lattice.candidates(jacobian, residual, x, decimals, self.goal.cost):
                if (value := self.goal.of(self.model(p)[0])) < cost:
                    best, cost = p, value
            if not np.isfinite(cost):
                break
            x = best
        return best
