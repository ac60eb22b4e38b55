"""Conversions between a study's rows and cells and the methods' table rows."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ...methods.tables import table_audit
from ...methods.tables.equivalence import LoadModel, Points, subdivided
from ...methods.tables.row import Block, RowScope, TableRow
from ...probability.arrays import Array
from .printed import PrintedRow
from .table_rows import Grid, Row


def table_row(
    row: Row, grid: Grid, cells: Iterable[tuple[str, Any, int, int, Any]] = ()
) -> TableRow:
    """A row from (table, quantile, i, j, number) cells. Cells left out of a block are NaN."""
    found: dict[Block, dict[tuple[int, int], float]] = {}
    for letter, quantile, i, j, number in cells:
        block = (letter, None if quantile is None or np.isnan(quantile) else float(quantile))
        found.setdefault(block, {})[int(i), int(j)] = np.nan if number is None else number
    blocks: dict[Block, Array] = {}
    for block, numbers in found.items():
        blocks[block] = np.full(np.max(list(numbers), axis=0) + 1, np.nan)
        for place, number in numbers.items():
            blocks[block][place] = number
    scope = RowScope(
        (grid.cov[0], grid.cov[-1]),
        (grid.beta_target[0], grid.beta_target[-1]),
        (grid.resistance_cov[0], grid.resistance_cov[-1]),
        tuple((r.beta_below, r.cov_up_to) for r in row.restrict),
    )
    return TableRow(
        LoadModel(row.family, row.years, row.keep or "", row.shape),
        scope,
        grid.reference_resistance_cov,
        tuple((band.up_to_beta or np.inf, band.p) for band in row.quantiles),
        blocks,
    )


def grid_points(grid: Grid, parts: int = 1) -> Points:
    """The grid, with each step in V and β_T cut into `parts`."""
    return Points.grid(
        subdivided(grid.cov, parts), subdivided(grid.beta_target, parts), grid.resistance_cov
    )


def audited(printed: PrintedRow, tolerance: float = 0.1) -> table_audit.Audit:
    """The audit of a printed row. A block that it needs but lacks counts as lost."""
    cells = [(c.table, c.quantile, c.i, c.j, c.printed) for c in printed.cells]
    row = table_row(printed.row, printed.grid, cells)
    letters = {letter for letter, _ in row.blocks}
    for letter in sorted((letters & {"e", "s"}) | ({"e"} if row.model.uses_e else set())):
        usual = printed.shapes[letter][0] if printed.shapes else 4
        size = max((len(v) for k, v in row.blocks.items() if k[0] == letter), default=usual)
        for _, quantile in row.bands:
            if (letter, None) not in row.blocks:
                row.blocks.setdefault((letter, quantile), np.full((size, 1), np.nan))
    covs = np.array(printed.grid.guideline_cov)
    points = grid_points(printed.grid)
    return table_audit.audit(row, points, covs, printed.decimals, tolerance, printed.shapes)
