"""Stages audit, validate and assess: what do the printed numbers achieve, and is that enough?"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...methods.tables import worst_case
from ...methods.tables.equivalence import Points
from ...methods.tables.row import OUTSIDE, RowScope, TableRow
from ...probability.arrays import NO_ROOT, OK, Array
from ..results import Check, Frames, at_most, joined, typed, verdict
from ..shared.printed import PrintedRow
from ..shared.table_cells import audited, grid_points, table_row
from ..shared.table_rows import Grid, Row
from .checks import Optimise, Span, TableLimit
from .columns import (
    CELL_TYPES,
    COEFFICIENT_TYPES,
    cell_records,
    point_columns,
    read_row,
    row_columns,
    safe_side_cases,
    worst_cases,
)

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
_PLACE = ("cov", "beta_target", "resistance_cov")
_ERROR_TYPES = {
    **dict.fromkeys(("variant", "method", "row"), "str"),
    **dict.fromkeys(("resistance_cov", "lowest", "highest", "worst", "cov", "beta_target"), float),
    **dict.fromkeys(("points", "unusable"), int),
}
_WORST_TYPES = {
    **dict.fromkeys(("variant", "method", "row"), "str"),
    **dict.fromkeys(("resistance_cov_from", "resistance_cov_to", "lowest", "highest"), float),
    **{f"{end}_{name}": float for end in ("lowest", "highest") for name in _PLACE},
    "unusable": int,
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


def _errors(validated: dict[str, Array]) -> Iterator[dict[str, Any]]:
    """The range of β − β_T of one table at each V_R of the grid, and where it is worst."""
    status, errors = validated["status"], validated["beta"] - validated["beta_target"]
    counted = (status != OUTSIDE) & (status != NO_ROOT)
    for resistance_cov in dict.fromkeys(validated["resistance_cov"][counted]):
        at = np.flatnonzero(counted & (validated["resistance_cov"] == resistance_cov))
        worst = at[np.argmax(np.where(np.isnan(errors[at]), np.inf, np.abs(errors[at])))]
        yield {
            "resistance_cov": resistance_cov,
            "lowest": np.fmin.reduce(errors[at]),
            "highest": np.fmax.reduce(errors[at]),
            "worst": errors[worst],
            "cov": validated["cov"][worst],
            "beta_target": validated["beta_target"][worst],
            "points": len(at),
            "unusable": int((status[at] != OK).sum()),
        }


def _worst(
    table: TableRow, method: str, within: RowScope, validated: dict[str, Any]
) -> dict[str, Any] | None:
    """The worst case in `within`, which is never milder than that of the validated points."""
    if (shared := table.scope.shared_with(within)) is None:
        return None
    points = Points(*(validated[name] for name in _PLACE))
    counted = shared.holds(points.cov, points.beta, points.resistance_cov)
    counted &= validated["status"] != NO_ROOT
    error = np.where(counted, validated["beta"] - points.beta, np.nan)
    ends = [] if np.isnan(error).all() else [np.nanargmin(error), np.nanargmax(error)]
    case = worst_case.search(table, method, shared, points.where(np.array(ends, dtype=int)))
    if case is None:
        return None
    columns = {"unusable": case.unusable + (validated["status"][counted] != OK).sum()}
    for end, found in (("lowest", case.lowest), ("highest", case.highest)):
        place = (found.cov, found.beta, found.resistance_cov)
        columns[end] = found.error
        columns |= {f"{end}_{name}": value for name, value in zip(_PLACE, place, strict=True)}
    return columns


def validate(
    frames: Frames,
    rows: list[Row],
    grid: Grid,
    subdivide: int,
    printed: list[PrintedRow],
    spans: list[Span],
) -> Frames:
    """Exact β of every variant as printed: on the grid, between its points, and at its worst.

    The worst case is sought at the reference V_R, over all V_R, and over those of each limit.
    """
    tables = [("published", given.row, given.grid) for given in printed]
    tables += [(variant, row, grid) for variant in ("regenerated", "optimised") for row in rows]
    parts, errors, worst = [], [], []
    points = grid_points(grid, subdivide)
    roots = {row.name: table_row(row, grid).has_root(points) for row in rows}
    for variant, row, own_grid in tables:
        table = read_row(frames["coefficients"], variant, row, own_grid, "used")
        scope = table_row(row, grid).scope
        for method in table.methods:
            which = {"variant": variant, "method": method, **row_columns(row)}
            validated = _achieved(table, method, grid, points, roots[row.name])
            parts.append(pd.DataFrame(which | validated))
            name = {"variant": variant, "method": method, "row": row.name}
            errors += [name | line for line in _errors(validated)]
            own = [s.resistance_cov for s in spans if (s.variant, s.method) == (variant, method)]
            for low, high in dict.fromkeys([grid.reference_span, grid.whole_span, *own]):
                within = replace(scope, resistance_cov=(low, high))
                if found := _worst(table, method, within, validated):
                    span = {"resistance_cov_from": low, "resistance_cov_to": high}
                    worst.append(name | span | found)
    return {
        "achieved": joined(parts),
        "errors": typed(errors, _ERROR_TYPES),
        "worst": typed(worst, _WORST_TYPES),
    }


def assess(
    frames: Frames, acceptance: list[TableLimit], optimise: Optimise | None, grid: Grid
) -> Frames:
    """The verdict. A point whose β could not be computed fails any limit that covers it."""
    worst, errors = frames["worst"], frames["errors"]
    checks: list[Check] = []
    for number, limit in enumerate(acceptance, 1):
        part = worst_cases(worst, limit.variant, limit.method, limit.span(grid))
        part = part[part["row"].map(limit.covers).astype(bool)]
        size = part[["lowest", "highest"]].abs().max().max()
        value = np.nan if part["unusable"].any() else size
        checks.append(at_most("error", str(number), value, limit.max_error))
    if optimise and optimise.max_below is not None:
        fall = max(0.0, -safe_side_cases(worst, grid)["lowest"].min())
        checks.append(at_most("shortfall", "", fall, optimise.max_below))
    # The search's count includes the validated points, so it serves only where they show none.
    counts = [part[part["variant"] != "published"]["unusable"].sum() for part in (errors, worst)]
    checks.append(at_most("unusable", "", counts[0] or counts[1], 0))
    return {"verdict": verdict(checks)}
