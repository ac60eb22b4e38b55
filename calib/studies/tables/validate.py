"""Steps audit, validate and assess: what do the printed numbers achieve, and is that enough?"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...methods.equivalence import Points
from ...methods.table import OUTSIDE, TableRow
from ...probability.arrays import NO_ROOT, OK, Array
from ..results import Check, Frames, at_most, joined, typed, verdict
from ..shared.printed import PrintedRow
from ..shared.table_cells import audited, grid_points, table_row
from ..shared.table_rows import Grid, Row
from .columns import (
    CELL_TYPES,
    COEFFICIENT_TYPES,
    cell_records,
    point_columns,
    read_row,
    row_columns,
)
from .schema import Limit, Optimise

_AUDIT_TYPES = CELL_TYPES | {
    "printed": float,
    "suggested": float,
    "finding": "str",
    "slip": "str",
    "alternatives": "str",
    "beta_cost": float,
    "decimals": int,
}
_AUDIT_ROW_TYPES = {
    "row": "str",
    "method": "str",
    "state": "str",
    "lowest": float,
    "highest": float,
}


def audit(frames: Frames, printed: list[PrintedRow], audit_tolerance: float) -> Frames:
    """Findings for every printed cell, and β − β_T of each row as printed and as mended."""
    cells: list[dict[str, Any]] = []
    findings: list[dict[str, Any]] = []
    ranges = []
    for given in printed:
        result = audited(given, audit_tolerance)
        read = {block: table.copy() for block, table in result.filled.blocks.items()}
        for f in result.findings:
            read[f.block][f.i, f.j] = f.printed
            letter = f.block[0]
            others = (f"{letter}_{i}{'' if letter in 'es' else j}" for i, j in f.alternatives)
            findings.append(
                vars(f)
                | row_columns(given.row)
                | {"table": letter, "quantile": f.block[1], "decimals": given.decimals}
                | {"alternatives": " ".join(others) or None}
            )
        used = result.filled.blocks
        cells += cell_records("published", given.row, value=read, printed=read, used=used)
        points = result.filled.usable(grid_points(given.grid, 2))
        points = points.where(points.resistance_cov == given.grid.reference_resistance_cov)
        for state, table in (("printed", result.filled), ("mended", result.mended)):
            for method in table.methods:
                error = table.achieved(method, points)[0] - points.beta
                where = {"row": given.row.name, "method": method, "state": state}
                ranges.append(where | {"lowest": error.min(), "highest": error.max()})
    return {
        "coefficients": typed(cells, COEFFICIENT_TYPES),
        "audit": typed(findings, _AUDIT_TYPES),
        "audit_rows": typed(ranges, _AUDIT_ROW_TYPES),
    }


def _achieved(
    table: TableRow, method: str, grid: Grid, points: Points, has_root: Array
) -> dict[str, Any]:
    inside = table.scope.holds(points.cov, points.beta, points.resistance_cov)
    beta, status = np.full(len(inside), np.nan), np.full(len(inside), OUTSIDE, dtype=object)
    if method != "guideline":
        inside, status[~has_root] = inside & has_root, NO_ROOT
    beta[inside], status[inside] = table.achieved(method, points.where(inside))
    on_grid = np.isin(points.cov, grid.cov) & np.isin(points.beta, grid.beta_target)
    return point_columns(points) | {"beta": beta, "status": status, "on_grid": on_grid}


def _errors(achieved: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """The range of β − β_T for each table and V_R, and where it is worst."""
    keys = ["variant", "method", "row", "resistance_cov"]
    for values, points in achieved[~achieved["status"].isin([OUTSIDE, NO_ROOT])].groupby(
        keys, sort=False
    ):
        error = points["beta"] - points["beta_target"]
        worst = points.loc[error.abs().fillna(np.inf).idxmax()]
        yield dict(zip(keys, values, strict=True)) | {
            "lowest": error.min(),
            "highest": error.max(),
            "worst": error[worst.name],
            "cov": worst["cov"],
            "beta_target": worst["beta_target"],
            "points": len(points),
            "unusable": int((points["status"] != OK).sum()),
        }


def validate(
    frames: Frames, rows: list[Row], grid: Grid, subdivide: int, printed: list[PrintedRow]
) -> Frames:
    """Exact β of every variant as printed, on the grid and between its points."""
    tables = [("published", given.row, given.grid) for given in printed]
    tables += [(variant, row, grid) for variant in ("regenerated", "optimised") for row in rows]
    parts, points = [], grid_points(grid, subdivide)
    roots = {row.name: table_row(row, grid).has_root(points) for row in rows}
    for variant, row, own_grid in tables:
        table = read_row(frames["coefficients"], variant, row, own_grid, "used")
        for method in table.methods:
            columns = {"variant": variant, "method": method, **row_columns(row)}
            parts.append(
                pd.DataFrame(columns | _achieved(table, method, grid, points, roots[row.name]))
            )
    achieved = joined(parts)
    return {"achieved": achieved, "errors": pd.DataFrame(_errors(achieved))}


def assess(
    frames: Frames, acceptance: list[Limit], optimise: Optimise | None, grid: Grid
) -> Frames:
    """The verdict. A point whose β could not be computed fails any limit that covers it."""
    errors = frames["errors"]

    def of(variant: str, method: str) -> pd.DataFrame:
        return errors[(errors["variant"] == variant) & (errors["method"] == method)]

    checks: list[Check] = []
    for number, limit in enumerate(acceptance, 1):
        part = of(limit.variant, limit.method)
        part = part[part["resistance_cov"].isin(limit.resistance_cov or grid.resistance_cov)]
        part = part[
            part["row"].isin(limit.rows or part["row"]) & ~part["row"].isin(limit.except_rows)
        ]
        worst = np.nan if part["unusable"].any() else part["worst"].abs().max()
        checks.append(at_most("error", str(number), worst, limit.max_error))
    if optimise and optimise.max_below is not None:
        plain = of("optimised", "mori")
        plain = plain[plain["resistance_cov"] == grid.reference_resistance_cov]
        lowest = joined([plain, of("optimised", "mori_c")])["lowest"].min()
        checks.append(at_most("shortfall", "", max(0.0, -lowest), optimise.max_below))
    own = errors[errors["variant"] != "published"]
    checks.append(at_most("unusable", "", own["unusable"].sum(), 0))
    return {"verdict": verdict(checks)}
