"""Fitting the constants of the fractile rule, and the u of Mori's (2002) eqs 13-14."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...probability.arrays import Array, log_std
from .. import practical
from ..rounding.fitting import Goal, Problem
from .sheet import Loads, worked

_STEP = 1e-6  # of the differences that stand for derivatives
_PULL = 1e-4  # towards 0, which settles a constant that the points say nothing about
#: Fresh points reach further than those of a fit. A safe-side rule allows this much for it.
_FRESH_REACH = 1.25


@dataclass(frozen=True)
class Solved:
    """Points whose exact median resistance r is known, with the slope dβ / d ln r there."""

    beta: Array
    resistance_cov: Array
    median_resistance: Array
    slope: Array

    def error(self, median_resistance: Array) -> Array:
        """β − β_T of designs with these resistances, to first order."""
        return self.slope * np.log(median_resistance / self.median_resistance)


#: Constants -> β − β_T at each point.
Errors = Callable[[Array], Array]


def rule_errors(form: str, points: Solved, loads: Loads) -> Errors:
    """The errors of a form of the rule (a name in sheet.FORMS), as a function of its constants."""
    sigma_r = log_std(points.resistance_cov)

    def errors(constants: Array) -> Array:
        lines = worked(form, loads, sigma_r, points.beta, list(constants))
        return points.error(lines["median_resistance"])

    return errors


def u_errors(points: Solved, loads: Sequence[practical.LognormalLoad]) -> Errors:
    """The errors of Mori's (2002) eqs 13-14 with these stand-ins, as a function of [u]."""

    def errors(u: Array) -> Array:
        design = practical.design(points.resistance_cov, loads, points.beta, u=u[0])
        return points.error(design.mean_resistance / np.sqrt(1 + points.resistance_cov**2))

    return errors


def depends_on_u(stand_in_covs: Array) -> Array:
    """Which points have several loads, each with a stand-in. The covs are (loads, points)."""
    return np.isfinite(stand_in_covs).all(axis=0) & ((stand_in_covs > 0).sum(axis=0) > 1)


def _problem(errors: Errors, constants: Array, *, minimax: bool) -> Problem:
    def residuals(x: Array) -> Array:
        return np.append(errors(x), _PULL * x)

    def model(x: Array) -> tuple[Array, Array]:
        here = residuals(x)
        slopes = [(residuals(x + _STEP * unit) - here) / _STEP for unit in np.eye(len(x))]
        return here, np.column_stack(slopes)

    return Problem(model, Goal(minimax, np.full(len(residuals(constants)), -np.inf)))


def fit(errors: Errors, start: Array) -> Array:
    """The constants with the least worst error. Least squares from `start` brings them near."""
    near = _problem(errors, start, minimax=False).fit(start)
    return _problem(errors, near, minimax=True).fit(near)


def printable(errors: Errors, constants: Array, decimals: int) -> Array:
    """The constants of so many decimals, near these, that have the least worst error."""
    return _problem(errors, constants, minimax=True).printable(constants, decimals)


def safe_side(errors: Array, max_below: float, decimals: int) -> float:
    """What to add to β_T so that a rule with these errors β − β_T falls at most `max_below` short.

    No choice of constants can do that, as the rule is exact for a lognormal load whatever they are.
    """
    needed = max(0.0, -errors.min() * _FRESH_REACH - max_below)
    return float(np.ceil(needed * 10**decimals) / 10**decimals)
