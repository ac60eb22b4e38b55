"""A whole optimised row: its fit, its rounding, and the refits that keep it on the safe side."""

from dataclasses import dataclass, replace

import numpy as np

from ...probability.arrays import Array
from ..rounding.fitting import Problem
from . import optimised, worst_case
from .equivalence import Points, subdivided
from .optimised import FitOptions
from .row import B, C, TableRow

_REFITS = 3
_OUT_OF_REACH = 0.005  # a fit that misses its own points by this much gains nothing from more
_SEARCH_ERROR = 1e-4  # in β; the verdict's own search may end this much deeper
_MET = 1e-4  # in β; a smaller shortfall counts as none
_OVERSHOOT = 1.3  # a refit asks for this many times what was lacking, so that one is mostly enough


def fitting_points(row: TableRow, grid: Points, options: FitOptions) -> Points:
    """Where β is optimised. A safe-side limit has to hold between the grid's points too."""
    if options.max_below is not None:
        axes = (grid.cov, 4), (grid.beta, 4), (grid.resistance_cov, 2)
        grid = Points.grid(*(subdivided(np.unique(values), parts) for values, parts in axes))
    return row.usable(grid)


def _joint_problem(row: TableRow, points: Points, options: FitOptions) -> tuple[Problem, Array]:
    """The problem for e_j and b_ij, and the row's present cells as its unknowns."""
    e, b = row.blocks["e", row.bands[0][1]], row.blocks[B]
    points = points.where(points.resistance_cov == row.reference_cov)
    problem = optimised.main_problem(row.model, points, len(e), (len(b), b.shape[1]), options)
    return problem, np.append(e, b) if row.model.uses_e else b.ravel()


def _with_unknowns(row: TableRow, x: Array) -> TableRow:
    size = row.blocks[B].size
    for _, quantile in row.bands if row.model.uses_e else ():
        row = row.with_block(("e", quantile), x[:-size])
    return row.with_block(B, x[-size:])


def fit(start: TableRow, grid: Points, options: FitOptions) -> TableRow:
    """e_j and b_ij fitted to the β they achieve, starting from the least-squares row."""
    row = replace(start, blocks={k: cells for k, cells in start.blocks.items() if k[0] != "s"})
    problem, x = _joint_problem(row, fitting_points(row, grid, options), options)
    return _with_unknowns(row, problem.fit(x))


@dataclass(frozen=True)
class RoundedRow:
    """A row before and after rounding."""

    unrounded: TableRow
    printed: TableRow


def _with_correction(
    row: TableRow,
    points: Points,
    options: FitOptions,
    shape: tuple[int, int] | None,
    decimals: int,
    *,
    refit: bool,
) -> RoundedRow:
    """Round e_j and b_ij, then fit c_ij of this shape to them as printed, and round it.

    The effect of V_R is curved and the correction straight, so c_ij alone cannot stay on the safe
    side at both ends. Where it falls short, b_ij is fitted again to a limit that much stricter.
    """
    stricter, elsewhere = options, points.where(points.resistance_cov != row.reference_cov)
    for tries_left in reversed(range(5)):
        problem, x = _joint_problem(row, points, stricter)
        if refit:
            row = _with_unknowns(row, x := problem.fit(x))
        printed = _with_unknowns(row.plainly_rounded(decimals), problem.printable(x, decimals))
        if not shape:
            return RoundedRow(row, printed)
        e, b = printed.blocks["e", row.bands[0][1]], printed.blocks[B]
        problem = optimised.correction_problem(
            row.model, elsewhere, row.reference_cov, e, b, shape, options
        )
        c = problem.fit(np.zeros(shape).ravel())
        if (shortfall := problem.shortfall(c)) <= _MET or not tries_left:
            printed_c = problem.printable(c, decimals)
            shortfall = problem.shortfall(printed_c)
        if shortfall <= _MET or not tries_left or stricter.max_below is None:
            break
        limit = stricter.max_below - _OVERSHOOT * shortfall - 0.002
        stricter, refit = replace(options, max_below=limit), True
    return RoundedRow(
        row.with_new_block(C, c.reshape(shape)), printed.with_new_block(C, printed_c.reshape(shape))
    )


def _deepest_fall(row: TableRow) -> float:
    """How far β falls below β_T at worst: at the reference V_R, and with c_ij at any."""
    reference = replace(row.scope, resistance_cov=(row.reference_cov,) * 2)
    promised = {"mori": reference, "mori_c": row.scope}
    cases = [worst_case.search(row, m, promised[m]) for m in promised if m in row.methods]
    return max((-case.lowest.error for case in cases if case), default=0.0) + _SEARCH_ERROR


def _fall_at(row: TableRow, points: Points) -> float:
    """How far β falls below β_T at the points that the row was fitted on."""
    if "mori_c" not in row.methods:
        points = points.where(points.resistance_cov == row.reference_cov)
    return float((points.beta - row.achieved(row.methods[-1], points)[0]).max())


def rounded(
    row: TableRow,
    grid: Points,
    options: FitOptions,
    correction: tuple[int, int] | None,
    decimals: int,
) -> RoundedRow:
    """The row of `fit` as printed, with c_ij of the shape `correction` unless that is None.

    A safe-side row that dips too far between its fitting points is fitted again: first with the
    points of the search for its worst case added, and then to a limit stricter by what is left.
    """
    points, limit = fitting_points(row, grid, options), options.max_below
    best = _with_correction(row, points, options, correction, decimals, refit=False)
    if limit is None or (least_fall := _deepest_fall(best.printed)) <= limit:
        return best
    if _fall_at(best.printed, points) > limit + _OUT_OF_REACH:
        return best
    covs, betas, resistance_covs = worst_case.survey_axes(row, row.scope)
    resistance_covs = np.union1d(subdivided(resistance_covs, 2), row.reference_cov)
    points = points.joined(row.usable(Points.grid(covs, betas, resistance_covs)))
    reserve = 0.0
    for _ in range(_REFITS):
        stricter = replace(options, max_below=limit - reserve)
        again = _with_correction(row, points, stricter, correction, decimals, refit=True)
        fall = _deepest_fall(again.printed)
        if fall < least_fall:
            best, least_fall = again, fall
        elif reserve:
            break  # a stricter limit gained nothing, so the formula cannot reach the limit
        if fall <= limit:
            break
        reserve += _OVERSHOOT * (fall - limit) + 5e-4
    return best
