"""The steps of kind `tables`, in their order. No published coefficient enters a fit."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...methods.tables import equivalence, optimised_row, paper_claims, paper_studies, regenerated
from ...methods.tables.compact.form import COMPACT
from ...methods.tables.equivalence import Points
from ...methods.tables.row import B, Block, TableRow
from ...methods.tables.validation import RowValidation
from ...probability.arrays import OK, Array
from ..results import Check, Frames, at_most, joined, typed, verdict
from ..shared.printed import PrintedRow, paper_table
from ..shared.table_cells import audited, grid_points, table_row
from ..shared.table_rows import Grid, Row
from . import columns
from .columns import cell_records, point_columns, read_row, row_columns
from .compact_choice import chosen_count, judged_error, with_one_count
from .keys import Degrees, Optimise, Span, TableLimit

#: The standard normal variates at which `load_quantiles` gives a load.
_VARIATES = np.arange(-6.0, 10.1, 0.5)


def _load_quantiles(row: Row, grid: Grid) -> pd.DataFrame:
    """Fractiles of the maximum load at even steps of ln V. The report's script finds β by them."""
    low, high = grid.cov[0], grid.cov[-1]
    covs = np.unique(np.geomspace(low, high, 8 + int(4 * np.log(high / low))))
    loads = table_row(row, grid).model.variable(covs[:, None]).from_normal(_VARIATES)
    cov, variate = (axis.ravel() for axis in np.meshgrid(covs, _VARIATES, indexing="ij"))
    return pd.DataFrame({"row": row.name, "cov": cov, "variate": variate, "load": loads.ravel()})


def solve_equations(frames: Frames, rows: list[Row], grid: Grid) -> Frames:
    """Mori (2002): eqs 15-16 for each V and quantile, and eqs 22-27 at every grid point."""
    points, covs = grid_points(grid), np.array(grid.guideline_cov)
    solved, matched = [], []
    for row in rows:
        table = table_row(row, grid)
        found = equivalence.solve(table.model, points)
        inside = table.scope.holds(points.cov, points.beta, points.resistance_cov)
        results = {"required_mean": found.required_mean, "equivalent_cov": found.cov}
        results |= {"status": found.status, "in_range": inside}
        solved.append(pd.DataFrame(row_columns(row) | point_columns(points) | results))
        for _, quantile in table.bands:
            e, s = table.model.log_centre(covs), table.model.log_deviation(covs, quantile)
            matched.append(pd.DataFrame({"row": row.name, "quantile": quantile, "e": e, "s": s}))
    quantiles = joined(_load_quantiles(row, grid) for row in rows)
    return {"solved": joined(solved), "matched": joined(matched), "load_quantiles": quantiles}


def _solved_points(frames: Frames, row: Row, grid: Grid) -> tuple[Points, Array]:
    """The points at the reference V_R that are in range and have a root, and Ṽ there."""
    solved = frames["solved"]
    solved = solved[(solved["row"] == row.name) & solved["in_range"] & (solved["status"] == OK)]
    solved = solved[solved["resistance_cov"] == grid.reference_resistance_cov]
    axes = (solved[name].to_numpy() for name in ("cov", "beta_target", "resistance_cov"))
    return Points(*axes), solved["equivalent_cov"].to_numpy()


def fit_tables(
    frames: Frames,
    rows: list[Row],
    grid: Grid,
    guideline_degree: int,
    degrees: Degrees,
    optimise: Optimise | None,
) -> Frames:
    """Least squares as in the paper; from there, the optimised variant."""
    covs, records = np.array(grid.guideline_cov), []
    for row in rows:
        blocks: dict[Block, Array] = {}
        matched = frames["matched"]
        for quantile, part in matched[matched["row"] == row.name].groupby("quantile", sort=False):
            for letter in "es":
                values = part[[letter]].to_numpy()
                blocks[letter, quantile] = regenerated.fit_in_cov(covs, values, guideline_degree)
        points, cov = _solved_points(frames, row, grid)
        b = regenerated.fit_b(points, cov, degrees.shape)
        assert b is not None  # the study's check has tried it
        table = replace(table_row(row, grid), blocks=blocks | {B: b})
        records += cell_records("regenerated", row, value=table.blocks)
        if optimise:
            best = optimised_row.fit(table, grid_points(grid), optimise.options())
            records += cell_records("optimised", row, value=best.blocks)
    return {"fitted": typed(records, columns.FITTED_TYPES)}


def round_tables(
    frames: Frames, rows: list[Row], grid: Grid, optimise: Optimise | None, decimals: int
) -> Frames:
    """The printed numbers. c_ij is fitted here, as it corrects the other tables as printed."""
    records = []
    for row in rows:
        table = read_row(frames["fitted"], "regenerated", row, grid, "value")
        printed = regenerated.rounded(table, _solved_points(frames, row, grid)[0], decimals).blocks
        records += cell_records(
            "regenerated", row, value=table.blocks, printed=printed, used=printed
        )
        if optimise:
            table = read_row(frames["fitted"], "optimised", row, grid, "value")
            shape = optimise.correction.shape if optimise.correction else None
            best = optimised_row.rounded(
                table, grid_points(grid), optimise.options(), shape, decimals
            )
            value, printed = best.unrounded.blocks, best.printed.blocks
            records += cell_records("optimised", row, value=value, printed=printed, used=printed)
    return {"coefficients": typed(records, columns.COEFFICIENT_TYPES)}


def audit_published(frames: Frames, printed: list[PrintedRow], audit_tolerance: float) -> Frames:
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
        ranges += [
            (given.row.name, *each) for each in result.error_ranges(grid_points(given.grid, 2))
        ]
    return {
        "coefficients": typed(cells, columns.COEFFICIENT_TYPES),
        "audit": typed(findings, columns.AUDIT_TYPES),
        "audit_rows": typed(ranges, columns.AUDIT_ROW_TYPES),
    }


def validate_beta(
    frames: Frames,
    rows: list[Row],
    grid: Grid,
    subdivide: int,
    printed: list[PrintedRow],
    spans: list[Span],
) -> Frames:
    """Exact β of every variant as printed: on the grid, between its points, and at its worst.

    The worst case is sought at the reference V_R, over all V_R, and over each of `spans`.
    """
    made = [("published", given.row, given.grid) for given in printed]
    made += [(variant, row, grid) for variant in ("regenerated", "optimised") for row in rows]
    cells, points = frames["coefficients"], grid_points(grid, subdivide)
    tables = [(v, row, read_row(cells, v, row, own_grid, "used")) for v, row, own_grid in made]
    roots = {row.name: table_row(row, grid).has_root(points) for row in rows}
    return validated(tables, grid, points, roots, spans)


def validated(
    tables: Sequence[tuple[str, Row, TableRow]],
    grid: Grid,
    points: Points,
    roots: dict[str, Array],
    spans: list[Span],
) -> Frames:
    """`achieved`, `errors` and `worst` of each (variant, row, its table)."""
    parts, errors, worst = [], [], []
    on_grid = np.isin(points.cov, grid.cov) & np.isin(points.beta, grid.beta_target)
    for variant, row, table in tables:
        scope = table_row(row, grid).scope
        for method in table.methods:
            found = RowValidation.of(table, method, points, roots[row.name])
            which = {"variant": variant, "method": method, **row_columns(row)}
            results = {"beta": found.beta, "status": found.status, "on_grid": on_grid}
            parts.append(pd.DataFrame(which | point_columns(points) | results))
            errors += [which | each for each in found.error_ranges()]
            own = [s.resistance_cov for s in spans if (s.variant, s.method) == (variant, method)]
            for low, high in dict.fromkeys([grid.reference_span, grid.whole_span, *own]):
                if case := found.worst(replace(scope, resistance_cov=(low, high))):
                    span = {"resistance_cov_from": low, "resistance_cov_to": high}
                    worst.append(which | span | columns.worst_columns(case))
    return {
        "achieved": joined(parts),
        "errors": typed(errors, columns.ERROR_TYPES),
        "worst": typed(worst, columns.WORST_TYPES),
    }


def judge_tables(
    frames: Frames,
    acceptance: list[TableLimit],
    optimise: Optimise | None,
    grid: Grid,
    compact_max_below: float | None,
) -> Frames:
    """The verdict. A point whose β could not be computed fails any limit that covers it."""
    worst, errors = frames["worst"], frames["errors"]
    if "numbers" in worst:
        count = chosen_count(worst, acceptance, grid, compact_max_below)
        worst, errors = with_one_count(worst, count), with_one_count(errors, count)
    checks: list[Check] = []
    for number, limit in enumerate(acceptance, 1):
        value = judged_error(worst, limit, grid)
        checks.append(at_most("error", str(number), value, limit.max_error))
    if optimise and optimise.max_below is not None:
        fall = max(0.0, -columns.safe_side_cases(worst, grid)["lowest"].min())
        checks.append(at_most("shortfall", "", fall, optimise.max_below))
    if compact_max_below is not None:
        lowest = columns.worst_cases(worst, COMPACT, COMPACT, grid.whole_span)["lowest"].min()
        checks.append(at_most("shortfall", COMPACT, max(0.0, -lowest), compact_max_below))
    # The search's count includes the validated points, so it serves only where they show none.
    counts = [part[part["variant"] != "published"]["unusable"].sum() for part in (errors, worst)]
    checks.append(at_most("unusable", "", counts[0] or counts[1], 0))
    return {"verdict": verdict(checks)}


def redo_paper(frames: Frames, rows: list[Row], grid: Grid) -> Frames:
    """Every point of the figures of Mori (2002), and which of its conclusions they bear out."""
    tables = []
    for printed in paper_table():
        variants = {"published": audited(printed).mended}
        for row in (row for row in rows if row.same_load(printed.row)):
            variants["regenerated"] = read_row(
                frames["coefficients"], "regenerated", row, grid, "used"
            )
        tables.append(variants)
    paper = joined(map(pd.DataFrame, paper_studies.curves(tables)))
    return {"paper": paper, "claims": paper_claims.judge(paper, [t["published"] for t in tables])}
