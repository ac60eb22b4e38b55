"""The columns of the tables study's frames, and how they turn into the methods' rows and back."""

from typing import Any

import numpy as np
import pandas as pd

from ...methods.tables.compact.form import CompactRow
from ...methods.tables.equivalence import Points
from ...methods.tables.row import Block, TableRow
from ...methods.tables.worst_case import WorstCase
from ...probability.arrays import Array
from ..shared.table_cells import table_row
from ..shared.table_rows import Grid, Row

ROW_TYPES = {"row": "str", "family": "str", "years": float, "shape": float}
CELL_TYPES = {"table": "str", **ROW_TYPES, "quantile": float, "i": int, "j": int}
FITTED_TYPES = {"variant": "str", **CELL_TYPES, "value": float}
COEFFICIENT_TYPES = FITTED_TYPES | {"printed": float, "used": float}
COMPACT_TYPES = {"numbers": int, **ROW_TYPES, "part": "str", "term": "str"}
COMPACT_TYPES |= {"value": float, "printed": float}
AUDIT_TYPES = CELL_TYPES | {"printed": float, "suggested": float, "finding": "str", "slip": "str"}
AUDIT_TYPES |= {"alternatives": "str", "beta_cost": float, "decimals": int}
AUDIT_ROW_TYPES = {"row": "str", "method": "str", "state": "str", "lowest": float, "highest": float}
_PLACE = ("cov", "beta_target", "resistance_cov")
ERROR_TYPES = {
    **dict.fromkeys(("variant", "method", "row"), "str"),
    **dict.fromkeys(("resistance_cov", "lowest", "highest", "worst", "cov", "beta_target"), float),
    **dict.fromkeys(("points", "unusable"), int),
}
WORST_TYPES = {
    **dict.fromkeys(("variant", "method", "row"), "str"),
    **dict.fromkeys(("resistance_cov_from", "resistance_cov_to", "lowest", "highest"), float),
    **{f"{end}_{name}": float for end in ("lowest", "highest") for name in _PLACE},
    "unusable": int,
}


def row_columns(row: Row) -> dict[str, Any]:
    """The columns that say which row a result belongs to."""
    shape = np.nan if row.shape is None else row.shape
    return {"row": row.name, "family": row.family, "years": row.years, "shape": shape}


def point_columns(points: Points) -> dict[str, Array]:
    """The columns that say which point a result belongs to."""
    return {"cov": points.cov, "beta_target": points.beta, "resistance_cov": points.resistance_cov}


def worst_columns(case: WorstCase) -> dict[str, float]:
    """Both ends of the error, and where they are."""
    columns: dict[str, float] = {"unusable": case.unusable}
    for end, found in (("lowest", case.lowest), ("highest", case.highest)):
        place = zip(_PLACE, (found.cov, found.beta, found.resistance_cov), strict=True)
        columns |= {end: found.error} | {f"{end}_{name}": value for name, value in place}
    return columns


def cell_records(variant: str, row: Row, **columns: dict[Block, Array]) -> list[dict[str, Any]]:
    """One record a cell, with a column for each set of blocks."""
    return [
        {"variant": variant, "table": block[0], **row_columns(row), "quantile": block[1]}
        | {"i": i, "j": j, **{name: blocks[block][i, j] for name, blocks in columns.items()}}
        for block, cells in next(iter(columns.values())).items()
        for i, j in np.ndindex(cells.shape)
    ]


def _where(frame: pd.DataFrame, **values: object) -> pd.DataFrame:
    """The lines whose columns have these values."""
    return frame[np.all([frame[name].array == value for name, value in values.items()], axis=0)]


def read_row(frame: pd.DataFrame, variant: str, row: Row, grid: Grid, column: str) -> TableRow:
    """One variant of one row, from a frame of cells."""
    cells = _where(frame, variant=variant, row=row.name)
    columns = (cells[name].tolist() for name in ("table", "quantile", "i", "j", column))
    return table_row(row, grid, zip(*columns, strict=True))


def read_compact(frame: pd.DataFrame, count: int, row: Row, grid: Grid) -> CompactRow:
    """One row of the compact table of so many numbers, as printed."""
    lines = _where(frame, numbers=count, row=row.name)[["part", "term", "printed"]]
    return CompactRow.of_lines(table_row(row, grid), lines.to_numpy().tolist())


def worst_cases(
    worst: pd.DataFrame, variant: str, method: str, span: tuple[float, float]
) -> pd.DataFrame:
    """The lines of the frame `worst` for one table and one span of V_R: a line a row."""
    wanted = {"variant": variant, "method": method}
    return _where(worst, **wanted, resistance_cov_from=span[0], resistance_cov_to=span[1])


def largest_error(cases: pd.DataFrame) -> float:
    """The largest |β − β_T| among these worst cases."""
    return float(cases[["lowest", "highest"]].abs().max().max())


def safe_side_cases(worst: pd.DataFrame, grid: Grid) -> pd.DataFrame:
    """What `max_below` covers: b_ij at the reference V_R, and with c_ij every V_R."""
    plain = worst_cases(worst, "optimised", "mori", grid.reference_span)
    return pd.concat([plain, worst_cases(worst, "optimised", "mori_c", grid.whole_span)])
