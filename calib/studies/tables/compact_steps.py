"""The steps of the variant `compact`, in their order."""

from dataclasses import fields

import pandas as pd

from ...methods.tables.compact import fit, search
from ...methods.tables.compact.form import Terms
from ..results import Frames, joined, typed
from ..shared.table_cells import grid_points, table_row
from ..shared.table_rows import Grid, Row
from . import columns
from .keys import CompactTerms, Span
from .steps import validated


def solve_compact(frames: Frames, rows: list[Row], grid: Grid) -> Frames:
    """The exact design at each fitting point, and how β changes around it."""
    solutions = ({"row": row.name} | vars(fit.solve(table_row(row, grid))) for row in rows)
    return {"exact": joined(map(pd.DataFrame, solutions))}


def _solution(frames: Frames, name: str) -> fit.Solution:
    own = frames["exact"][frames["exact"]["row"] == name]
    return fit.Solution(*(own[field.name].to_numpy() for field in fields(fit.Solution)))


def choose_terms(frames: Frames, numbers: list[int], terms: CompactTerms | None) -> Frames:
    """For each count of numbers, the terms that all rows share; or else the study's own."""
    rows = [_solution(frames, name) for name in sorted(set(frames["exact"]["row"]))]
    sets = [terms.written_out()] if terms else [search.choose(rows, count) for count in numbers]
    lines = [(len(each.lines()), *line) for each in sets for line in each.lines()]
    return {"terms": typed(lines, {"numbers": int, "part": "str", "term": "str"})}


def fit_compact(frames: Frames, rows: list[Row], max_below: float | None) -> Frames:
    """The numbers of each row, by minimax in β."""
    parts = []
    for _, lines in frames["terms"].groupby("numbers"):
        for row in rows:
            value = fit.fitted(_solution(frames, row.name), _terms(lines), max_below)
            parts.append(lines.assign(**columns.row_columns(row), value=value))
    return {"unrounded": joined(parts)}


def _terms(lines: pd.DataFrame) -> Terms:
    return Terms.from_lines(zip(lines["part"], lines["term"], strict=True))


def round_compact(
    frames: Frames, rows: list[Row], grid: Grid, decimals: int, max_below: float | None
) -> Frames:
    """The printed numbers, rounded together."""
    parts, tables = [], {row.name: table_row(row, grid) for row in rows}
    for (_, name), lines in frames["unrounded"].groupby(["numbers", "row"], sort=False):
        exact, start = _solution(frames, name), lines["value"].to_numpy()
        value, printed = fit.rounded(tables[name], exact, _terms(lines), start, decimals, max_below)
        parts.append(lines.assign(value=value, printed=printed))
    return {"compact": joined(parts)[list(columns.COMPACT_TYPES)].astype(columns.COMPACT_TYPES)}


def validate_compact(
    frames: Frames, rows: list[Row], grid: Grid, subdivide: int, spans: list[Span]
) -> Frames:
    """Exact β of each compact table as printed, as `validate_beta` finds it for the others."""
    points, parts = grid_points(grid, subdivide), []
    for count in frames["compact"]["numbers"].unique():
        tables = [
            ("compact", row, columns.read_compact(frames["compact"], count, row, grid))
            for row in rows
        ]
        roots = {row.name: table.has_root(points) for _, row, table in tables}
        found = validated(tables, grid, points, roots, spans)
        parts.append({name: frame.assign(numbers=float(count)) for name, frame in found.items()})
    return {name: joined(part[name] for part in parts) for name in parts[0]}
