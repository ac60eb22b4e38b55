"""Tables fitted to the β they achieve, in the paper's own formulas and after rounding."""

from dataclasses import dataclass

import numpy as np

from ...probability.arrays import Array
from .. import practical
from ..rounding.fitting import Goal, Problem
from . import equivalence
from .equivalence import LoadModel, Points

#: e_j may leave the true median to improve β, but every 0.01 it strays counts as 0.01 in β. The
#: median matters when loads are combined, and without this tie the joint fit diverges.
_DRIFT_WEIGHT = 1.0
#: Kept clear of the safe-side limit, for the dips between grid points.
_CLEARANCE = 5e-4


@dataclass(frozen=True)
class FitOptions:
    """How to fit. With `max_below`, β never falls further than that below its target."""

    minimax: bool = True
    max_below: float | None = None

    def goal(self, points: int, others: int = 0) -> Goal:
        """The goal for residuals in β followed by `others` that have no floor."""
        floor = -np.inf if self.max_below is None else _CLEARANCE - self.max_below
        return Goal(self.minimax, np.append(np.full(points, floor), np.full(others, -np.inf)))


def _errors(model: LoadModel, points: Points, cov: Array, centre: Array) -> tuple[Array, ...]:
    """β − β_T, and its derivatives by Ṽ and by the value of eq. 17."""
    h = 1e-3
    mean = equivalence.demanded(model, points, cov, centre)
    beta = equivalence.achieved(model, points, mean).beta
    slope = (equivalence.achieved(model, points, mean * np.exp(h)).beta - beta) / h
    by_cov = np.log(equivalence.demanded(model, points, cov + 1e-6, centre) / mean) / 1e-6
    return np.where(cov > 0, beta - points.beta, np.nan), slope * by_cov, slope


def _surface(
    model: LoadModel,
    points: Points,
    basis: Array,
    offset: Array,
    centre: Array,
    options: FitOptions,
) -> Problem:
    """The table x of Ṽ = offset + basis @ x, with e_j fixed."""

    def residuals(x: Array) -> tuple[Array, Array]:
        error, by_cov, _ = _errors(model, points, offset + basis @ x, centre)
        return error, by_cov[:, None] * basis

    return Problem(residuals, options.goal(len(basis)))


def main_problem(
    model: LoadModel, points: Points, e_size: int, shape: tuple[int, int], options: FitOptions
) -> Problem:
    """The unknowns are e_j, where the row uses them, followed by the cells of b_ij."""
    basis, powers = points.basis(shape), points.basis((e_size, 1))
    if not model.uses_e:
        return _surface(model, points, basis, np.zeros(()), np.zeros(()), options)
    grid = np.unique(points.cov)
    tie = _DRIFT_WEIGHT * np.vander(grid, e_size, increasing=True)
    centre = _DRIFT_WEIGHT * model.log_centre(grid)

    def residuals(x: Array) -> tuple[Array, Array]:
        e, b = x[:e_size], x[e_size:]
        error, by_cov, by_centre = _errors(model, points, basis @ b, powers @ e)
        of_errors = [by_centre[:, None] * powers, by_cov[:, None] * basis]
        jacobian = np.block([of_errors, [tie, np.zeros((len(tie), len(b)))]])
        return np.append(error, tie @ e - centre), jacobian

    return Problem(residuals, options.goal(len(basis), len(tie)))


def correction_problem(
    model: LoadModel,
    points: Points,
    reference_cov: float,
    e: Array,
    b: Array,
    shape: tuple[int, int],
    options: FitOptions,
) -> Problem:
    """The unknowns are c_ij, for printed e_j and b_ij and points whose V_R is not the reference."""
    basis = points.basis(shape) * np.log(points.resistance_cov / reference_cov)[:, None]
    offset = practical.mori_cov(b, points.cov, points.beta)
    return _surface(model, points, basis, offset, practical.in_cov(e, points.cov), options)
