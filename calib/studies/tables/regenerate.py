"""Stages solve, fit and round. No published coefficient enters any of them."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ...errors import InputError
from ...methods.rounding import lattice
from ...methods.rounding.fitting import Problem
from ...methods.tables import equivalence, optimised, worst_case
from ...methods.tables.equivalence import Points
from ...methods.tables.row import Block, TableRow
from ...probability.arrays import OK, Array
from ..results import Frames, joined, typed
from ..shared.table_cells import grid_points, subdivided, table_row
from ..shared.table_rows import Grid, Row
from .checks import Degrees, Optimise
from .columns import COEFFICIENT_TYPES, cell_records, point_columns, read_row, row_columns

_B: Block = ("b", None)
_C: Block = ("c", None)
_REFITS = 3
_OUT_OF_REACH = 0.005  # a fit that misses its own points by this much gains nothing from more
_SEARCH_ERROR = 1e-4  # in β; the verdict's own search may end this much deeper
_FITTED_TYPES = {k: v for k, v in COEFFICIENT_TYPES.items() if k not in ("printed", "used")}


def solve(frames: Frames, rows: list[Row], grid: Grid) -> Frames:
    """Mori (2002): eqs 15-16 for each V and quantile, and eqs 22-27 at every grid point."""
    points, covs = grid_points(grid), np.array(grid.guideline_cov)
    solved, matched = [], []
    for row in rows:
        table = table_row(row, grid)
        found = equivalence.solve(table.model, points)
        columns = {
            "required_mean": found.required_mean,
            "equivalent_cov": found.cov,
            "status": found.status,
            "in_range": table.scope.holds(points.cov, points.beta, points.resistance_cov),
        }
        solved.append(pd.DataFrame(row_columns(row) | point_columns(points) | columns))
        for _, quantile in table.bands:
            e, s = table.model.log_centre(covs), table.model.log_deviation(covs, quantile)
            matched.append(pd.DataFrame({"row": row.name, "quantile": quantile, "e": e, "s": s}))
    return {"solved": joined(solved), "matched": joined(matched)}


def _fitting_points(frames: Frames, row: Row, grid: Grid) -> tuple[Points, Array]:
    """The points at the reference V_R that are in range and have a root, and Ṽ there."""
    solved = frames["solved"]
    solved = solved[(solved["row"] == row.name) & solved["in_range"] & (solved["status"] == OK)]
    solved = solved[solved["resistance_cov"] == grid.reference_resistance_cov]
    columns = (solved[name].to_numpy() for name in ("cov", "beta_target", "resistance_cov"))
    return Points(*columns), solved["equivalent_cov"].to_numpy()


def _options(optimise: Optimise) -> optimised.FitOptions:
    return optimised.FitOptions(optimise.objective == "minimax", optimise.max_below)


def _aim(table: TableRow, grid: Grid, optimise: Optimise) -> Points:
    """Where β is optimised. A safe-side promise has to hold between the grid's points too."""
    if optimise.max_below is None:
        return table.usable(grid_points(grid))
    axes = (grid.cov, 4), (grid.beta_target, 4), (grid.resistance_cov, 2)
    return table.usable(Points.grid(*(subdivided(*axis) for axis in axes)))


def _main_problem(table: TableRow, aim: Points, optimise: Optimise) -> tuple[Problem, Array]:
    """The joint problem for e_j and b_ij, and the row's present cells as its unknowns."""
    e, b = table.blocks["e", table.bands[0][1]], table.blocks[_B]
    points = aim.where(aim.resistance_cov == table.reference_cov)
    shape = (b.shape[0], b.shape[1])
    problem = optimised.main_problem(table.model, points, len(e), shape, _options(optimise))
    return problem, np.append(e, b) if table.model.uses_e else b.ravel()


def _with_unknowns(table: TableRow, x: Array) -> TableRow:
    size = table.blocks[_B].size
    for _, quantile in table.bands if table.model.uses_e else ():
        table = table.with_block(("e", quantile), x[:-size])
    return table.with_block(_B, x[-size:])


def fit(
    frames: Frames,
    rows: list[Row],
    grid: Grid,
    guideline_degree: int,
    degrees: Degrees,
    optimise: Optimise | None,
) -> Frames:
    """Least squares as in the paper; from there, the optimised variant."""
    powers = np.vander(grid.guideline_cov, guideline_degree + 1, increasing=True)
    records = []
    for row in rows:
        blocks: dict[Block, Array] = {}
        matched = frames["matched"]
        for quantile, values in matched[matched["row"] == row.name].groupby("quantile", sort=False):
            for letter in "es":
                blocks[letter, quantile] = np.linalg.lstsq(powers, values[[letter]].to_numpy())[0]
        points, cov = _fitting_points(frames, row, grid)
        b, _, rank, _ = np.linalg.lstsq(points.basis(degrees.shape), cov)
        if rank < len(b):
            raise InputError(
                f"row {row.name}: the {len(cov)} grid points that have a root cannot fix {len(b)}"
                " coefficients; lower degrees, widen grid, or set keep: median"
            )
        blocks[_B] = b.reshape(degrees.shape)
        records += cell_records("regenerated", row, value=blocks)
        if optimise:
            table = replace(
                table_row(row, grid), blocks={k: blocks[k] for k in blocks if k[0] != "s"}
            )
            problem, start = _main_problem(table, _aim(table, grid, optimise), optimise)
            best = _with_unknowns(table, problem.fit(start))
            records += cell_records("optimised", row, value=best.blocks)
    return {"fitted": typed(records, _FITTED_TYPES)}


def _plainly_rounded(table: TableRow, decimals: int) -> TableRow:
    return replace(table, blocks={k: np.round(v, decimals) + 0.0 for k, v in table.blocks.items()})


def _optimised_blocks(
    exact: TableRow, aim: Points, optimise: Optimise, decimals: int, *, refit: bool = False
) -> tuple[dict[Block, Array], dict[Block, Array]]:
    """The optimised row before and after rounding, with its c_ij.

    The effect of V_R is curved and the correction straight, so c_ij alone cannot stay on the safe
    side at both ends. Where it falls short, b_ij is fitted again with that much more in hand.
    """
    main = optimise
    for retries in reversed(range(5)):
        problem, x = _main_problem(exact, aim, main)
        if refit or main is not optimise:
            x = problem.fit(x)
            exact = _with_unknowns(exact, x)
        table = _with_unknowns(_plainly_rounded(exact, decimals), problem.printable(x, decimals))
        value, printed = dict(exact.blocks), dict(table.blocks)
        if not optimise.correction:
            break
        shape, e = optimise.correction.shape, printed["e", table.bands[0][1]]
        points = aim.where(aim.resistance_cov != table.reference_cov)
        problem = optimised.correction_problem(
            table.model, points, table.reference_cov, e, printed[_B], shape, _options(optimise)
        )
        c = problem.fit(np.zeros(shape).ravel())
        if (short := problem.shortfall(c)) <= 1e-4 or not retries:
            value[_C], c = c.reshape(shape), problem.printable(c, decimals)
            printed[_C], short = c.reshape(shape), problem.shortfall(c)
        if main.max_below is None or short <= 1e-4:
            break
        main = main.model_copy(update={"max_below": main.max_below - 1.3 * short - 0.002})
    return value, printed


def _deepest_fall(table: TableRow) -> float:
    """How far β falls below β_T at worst, where a safe-side fit makes its promise."""
    reference = replace(table.scope, resistance_cov=(table.reference_cov,) * 2)
    promised = {"mori": reference, "mori_c": table.scope}
    cases = [worst_case.search(table, m, promised[m]) for m in promised if m in table.methods]
    return max((-case.lowest.error for case in cases if case), default=0.0) + _SEARCH_ERROR


def _fall_at(table: TableRow, aim: Points) -> float:
    """The same, at the points that the row was fitted on."""
    if "mori_c" not in table.methods:
        aim = aim.where(aim.resistance_cov == table.reference_cov)
    return float((aim.beta - table.achieved(table.methods[-1], aim)[0]).max())


def _optimised_row(
    exact: TableRow, grid: Grid, optimise: Optimise, decimals: int
) -> tuple[dict[Block, Array], dict[Block, Array]]:
    """The optimised row before and after rounding.

    A safe-side row that dips too far between its fitting points is fitted again, with the points
    of the search for its worst case added, and then with the rest of the dip in hand.
    """
    aim = _aim(exact, grid, optimise)
    value, printed = _optimised_blocks(exact, aim, optimise, decimals)
    limit = optimise.max_below
    if limit is None or (least := _deepest_fall(replace(exact, blocks=printed))) <= limit:
        return value, printed
    if _fall_at(replace(exact, blocks=printed), aim) > limit + _OUT_OF_REACH:
        return value, printed
    covs, betas, resistance_covs = worst_case.survey_axes(exact, exact.scope)
    resistance_covs = np.union1d(subdivided(list(resistance_covs), 2), exact.reference_cov)
    aim = aim.joined(exact.usable(Points.grid(covs, betas, resistance_covs)))
    in_hand = 0.0
    for _ in range(_REFITS):
        stricter = optimise.model_copy(update={"max_below": limit - in_hand})
        again = _optimised_blocks(exact, aim, stricter, decimals, refit=True)
        fall = _deepest_fall(replace(exact, blocks=again[1]))
        if fall < least:
            (value, printed), least = again, fall
        elif in_hand:
            break  # asking for more no longer helps: the formula cannot reach the limit
        if fall <= limit:
            break
        in_hand += 1.3 * (fall - limit) + 5e-4
    return value, printed


def rounding(
    frames: Frames, rows: list[Row], grid: Grid, optimise: Optimise | None, decimals: int
) -> Frames:
    """The printed numbers. c_ij is fitted here, as it corrects the other tables as printed."""
    records = []
    for row in rows:
        exact = read_row(frames["fitted"], "regenerated", row, grid, "value")
        basis = _fitting_points(frames, row, grid)[0].basis(exact.blocks[_B].shape)
        b = lattice.round_together(basis, exact.blocks[_B].ravel(), decimals)
        printed = _plainly_rounded(exact, decimals).with_block(_B, b).blocks
        records += cell_records(
            "regenerated", row, value=exact.blocks, printed=printed, used=printed
        )
        if optimise:
            exact = read_row(frames["fitted"], "optimised", row, grid, "value")
            value, printed = _optimised_row(exact, grid, optimise, decimals)
            records += cell_records("optimised", row, value=value, printed=printed, used=printed)
    return {"coefficients": typed(records, COEFFICIENT_TYPES)}
