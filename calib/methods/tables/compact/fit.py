"""The numbers of a compact row, for given terms: fitted by minimax in β, and rounded together.

The exact problem is solved once. Near its solution β is a parabola in the logarithm of the
resistance, so that no fit has to integrate again.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....probability.arrays import OK, Array, log_std
from ...rounding.fitting import Problem
from .. import equivalence, worst_case
from ..equivalence import Points
from ..optimised import FitOptions
from ..row import TableRow
from .form import COMPACT, CompactRow, Terms, values

_POINTS = (21, 11, 7)  # values of V, β_T and V_R; odd, so that every other one has both ends
_STEP = 0.1  # in β, roughly: that of the differences which give the parabola

# What else a fit holds small, each as an error in β. One load alone would let E and σ stray from
# the load's own, but they matter when loads are combined.
_MEDIAN_WEIGHT = 1.0  # of the error in E, as in the optimised tables
_DEVIATION_WEIGHT = 0.05  # of the relative error in σ, at the highest V_R, where β heeds it least
_SIZE_WEIGHT = 1e-4  # of each number, so that no large numbers cancel each other

_REFITS = 4
_SEARCH_ERROR = 2e-4  # in β; the verdict's own search may end this much deeper


@dataclass(frozen=True)
class Solution:
    """The exact design for one load at each fitting point. Logarithms are over the annual mean."""

    cov: Array
    beta_target: Array
    resistance_cov: Array
    log_median: Array  # of the load
    log_resistance: Array  # of the median resistance that gives β_T
    sigma: Array  # with which the stand-in demands just that
    slope: Array  # of β against log_resistance
    curvature: Array
    coarse: Array  # whether the search for terms uses the point

    def where(self, keep: Array) -> Solution:
        """Some of the points."""
        return Solution(*(column[keep] for column in vars(self).values()))


def _spread(ends: tuple[float, float], count: int, scale: np.ufunc, back: np.ufunc) -> Array:
    """Chebyshev's points on a scale that favours the low end, where σ changes fastest."""
    low, high = scale(ends)
    return np.unique(back(worst_case.crowded_at_ends(low, high, count)).round(12))


def solve(row: TableRow) -> Solution:
    """Mori (2002), eqs 25-26, keeping the median, at points that depend only on the ranges."""
    model, scope = replace(row.model, keep="median"), row.scope
    axes = [
        _spread(scope.cov, _POINTS[0], np.sqrt, np.square),
        _spread(scope.beta, _POINTS[1], np.log, np.exp),
        _spread(scope.resistance_cov, _POINTS[2], np.log, np.exp),
    ]
    points = Points.grid(*axes)
    coarse = (np.indices([len(axis) for axis in axes]) % 2 == 0).all(axis=0).ravel()
    found, sigma_r = equivalence.solve(model, points), log_std(points.resistance_cov)
    # At a low β_T, a load with a long lower tail may have no root. A small σ then comes closest.
    sigma = np.fmax(log_std(found.cov), model.log_deviation(points.cov, 0.99) / 4)
    step = _STEP * np.hypot(sigma, sigma_r)
    above, below = (
        equivalence.achieved(model, points, found.required_mean * np.exp(change))
        for change in (step, -step)
    )
    solution = Solution(
        cov=points.cov,
        beta_target=points.beta,
        resistance_cov=points.resistance_cov,
        log_median=model.log_median(points.cov),
        log_resistance=np.log(found.required_mean) - sigma_r**2 / 2,
        sigma=sigma,
        slope=(above.beta - below.beta) / (2 * step),
        curvature=(above.beta - 2 * points.beta + below.beta) / step**2,
        coarse=coarse,
    )
    return solution.where((above.status == OK) & (below.status == OK))


class Misfit:
    """How far the numbers of these terms miss a solution: first in β, then in E and in σ."""

    def __init__(self, exact: Solution, terms: Terms) -> None:
        self.exact = exact
        at = exact.cov, exact.beta_target, exact.resistance_cov
        median, deviation = (values(part, *at) for part in terms)
        #: E and σ at each point are these matrices times the numbers.
        self.median = np.hstack([median, np.zeros_like(deviation)])
        self.deviation = np.hstack([np.zeros_like(median), deviation])
        each_cov = np.unique(exact.cov, return_index=True)[1]
        widest = exact.coarse & (exact.resistance_cov == exact.resistance_cov.max())
        self._ties = np.vstack(
            [
                _MEDIAN_WEIGHT * self.median[each_cov],
                _DEVIATION_WEIGHT * self.deviation[widest] / exact.sigma[widest, None],
            ]
        )
        self._tied_to = np.append(
            _MEDIAN_WEIGHT * exact.log_median[each_cov], np.full(widest.sum(), _DEVIATION_WEIGHT)
        )

    def _in_beta(self, log_median: Array, sigma: Array) -> tuple[Array, Array, Array]:
        """β − β_T with this E and σ, and its derivatives by each."""
        exact = self.exact
        m = np.hypot(sigma, log_std(exact.resistance_cov))
        excess = log_median + exact.beta_target * m - exact.log_resistance
        # Far from the solution the parabola would turn back, so there it goes on straight.
        near = np.clip(excess, -0.5 / exact.slope, 0.5 / exact.slope)
        slope = exact.slope + exact.curvature * near
        error = slope * excess - exact.curvature * near**2 / 2
        return error, slope, slope * exact.beta_target * sigma / m

    def _matrix(self, by_median: Array, by_sigma: Array) -> Array:
        in_beta = by_median[:, None] * self.median + by_sigma[:, None] * self.deviation
        return np.vstack([in_beta, self._ties])

    def linearised(self) -> tuple[Array, Array]:
        """A and y such that the misfit is nearly A @ numbers − y."""
        exact = self.exact
        error, by_median, by_sigma = self._in_beta(exact.log_median, exact.sigma)
        wanted = by_median * exact.log_median + by_sigma * exact.sigma - error
        return self._matrix(by_median, by_sigma), np.append(wanted, self._tied_to)

    def problem(self, max_below: float | None) -> Problem:
        """The least worst misfit, with β no more than `max_below` below its target."""
        sizes = _SIZE_WEIGHT * np.eye(self.median.shape[1])

        def residuals(numbers: Array) -> tuple[Array, Array]:
            error, *slopes = self._in_beta(self.median @ numbers, self.deviation @ numbers)
            misfit = [error, self._ties @ numbers - self._tied_to, sizes @ numbers]
            return np.concatenate(misfit), np.vstack([self._matrix(*slopes), sizes])

        others = len(self._ties) + len(sizes)
        return Problem(residuals, FitOptions(True, max_below).goal(len(self.median), others))


def fitted(exact: Solution, terms: Terms, max_below: float | None) -> Array:
    """The unrounded numbers, from a start by least squares."""
    misfit = Misfit(exact, terms)
    return misfit.problem(max_below).fit(np.linalg.lstsq(*misfit.linearised(), rcond=1e-7)[0])


def rounded(
    row: TableRow,
    exact: Solution,
    terms: Terms,
    numbers: Array,
    decimals: int,
    max_below: float | None,
) -> tuple[Array, Array]:
    """The numbers of `fitted`, and as printed.

    A safe-side row that dips too far between its fitting points is fitted again, to a limit that
    is stricter by what it lacked.
    """
    misfit = Misfit(exact, terms)
    printed = misfit.problem(max_below).printable(numbers, decimals)
    if max_below is None:
        return numbers, printed
    stricter = max_below
    for _ in range(_REFITS):
        table = CompactRow.of(row, terms, printed)
        case = worst_case.search(table, COMPACT, table.scope)
        if not case or (lacking := _SEARCH_ERROR - case.lowest.error - max_below) <= 0:
            break
        stricter -= 1.3 * lacking + _SEARCH_ERROR
        problem = misfit.problem(stricter)
        numbers = problem.fit(numbers)
        printed = problem.printable(numbers, decimals)
    return numbers, printed
