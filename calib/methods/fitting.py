"""Least-squares and minimax fits of a nearly linear residual, before and after rounding."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from ..probability.arrays import Array
from . import lattice

#: Coefficients -> residuals and their Jacobian.
Model = Callable[[Array], tuple[Array, Array]]

_BREACH = 1e3  # what falling below the floor costs, against the same error above it
_SETTLED = 2e-3  # a step that gains less than this share of the cost ends the iteration


@dataclass(frozen=True)
class Goal:
    """What to minimise, and the least that each residual may be (−∞: no limit)."""

    minimax: bool
    floor: Array

    def cost(self, residuals: Array) -> Array:
        """One number for each column of residuals."""
        size = np.abs(residuals).max(0) if self.minimax else np.sqrt((residuals**2).mean(0))
        if np.isneginf(self.floor).all():
            return size
        return size + _BREACH * np.maximum(self.floor[:, None] - residuals, 0.0).max(0)

    def of(self, residual: Array) -> float:
        """The cost of one residual vector; infinite if it could not be computed."""
        return float(np.nan_to_num(self.cost(residual[:, None])[0], nan=np.inf))


def _minimax_step(q: Array, residual: Array, floor: Array) -> Array:
    """Linear programme for the step, the worst error and the breach; rows join as they bind."""
    n = q.shape[1]
    zero, one = np.zeros((len(q), 1)), np.ones((len(q), 1))
    rows = np.block([[q, -one, zero], [-q, -one, zero], [-q, zero, -one]])
    limits = np.concatenate([-residual, residual, residual - floor])
    active = np.zeros(len(rows), dtype=bool)
    active[: 2 * len(q) : max(1, len(q) // (4 * n))] = True
    reach = 100 * (np.abs(residual).max() + 0.1)
    while True:
        found = optimize.linprog(
            np.append(np.zeros(n), [1.0, _BREACH]),
            rows[active],
            limits[active],
            bounds=[(-reach, reach)] * n + [(0, None)] * 2,
        )
        if not found.success:
            raise ArithmeticError(f"the minimax fit failed: {found.message}")
        excess = np.where(active, 0.0, rows @ found.x - limits)
        if excess.max() < 1e-7:
            return found.x[:n]
        worst = np.argsort(-excess, kind="stable")[: 6 * n]
        active[worst[excess[worst] > 0]] = True


def _least_squares_step(q: Array, residual: Array, floor: Array) -> Array:
    """The free optimum, moved as little as the floor needs. Lawson and Hanson's LDP problem."""
    step = -q.T @ residual / len(q)
    limited = np.isfinite(floor)
    if not limited.any():
        return step
    system = np.vstack([q[limited].T, (floor - residual - q @ step)[limited]])
    goal = np.eye(len(system))[-1]
    rest = system @ optimize.nnls(system, goal, maxiter=50 * system.shape[1])[0] - goal
    return step - rest[:-1] / rest[-1] if rest[-1] < -1e-12 else step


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
            solver = _minimax_step if self.goal.minimax else _least_squares_step
            step = np.linalg.lstsq(
                r, solver(q * scale, residual, self.goal.floor) * scale, rcond=1e-12
            )[0]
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
