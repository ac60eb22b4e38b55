"""A printed coefficient table, from a CSV file or the bundled copy of Mori (2002)."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, get_args

from ...errors import InputError, suggest
from ...inputs import sheet
from ...inputs.sources import Sources
from ...inputs.text import fold, plain
from ..base import FromFiles, Model, Word
from .table_rows import Grid, Row, TableFamily, paper_rows, steps

BUNDLED = "mori2002"
_REQUIRED = ("table", "family", "years", "i", "j", "printed")
_OPTIONAL = ("quantile", "shape", "row")
_LOST = ("", "?", "-", "--", "—", "lost", "na", "n/a", "nan", "#n/a")
_HIGHEST_POWER = 6


class Cell(Model):
    """One printed coefficient; `printed` is None where it is lost."""

    line: int = 0
    table: str
    family: str
    years: float
    quantile: float | None = None
    shape: float | None = None
    row: str | None = None
    i: int
    j: int
    printed: float | None
    decimals: int = 0

    def fits(self, row: Row) -> bool:
        """Whether the cell belongs to this row."""
        same = (self.family, self.years, self.shape) == (row.family, row.years, row.shape)
        return same and self.row in (None, row.name)


class PrintedRow(Model):
    """The printed cells of one row, with the definition and range that they were printed for."""

    row: Row
    grid: Grid
    cells: list[Cell]
    decimals: int


def _cell(line: int, texts: dict[str, str], mark: str) -> Cell:
    def number(key: str, optional: bool = False) -> Any:
        if optional and fold(texts.get(key, "")) in _LOST:
            return None
        if (value := sheet.number(texts[key], mark)) is None:
            raise ValueError(f"{key}: '{texts[key]}' is not a number; correct it")
        return value

    table, family = fold(texts["table"]), fold(texts["family"])
    for key, word, choices in (("table", table, "esbc"), ("family", family, get_args(TableFamily))):
        if word not in tuple(choices):
            raise ValueError(f"{key}: '{texts[key]}' is not known; {suggest(word, choices)}")
    i, j = number("i"), number("j", table in "es") or 0
    if not {i, j} <= set(range(_HIGHEST_POWER + 1)) or (j and table in "es"):
        raise ValueError(f"i and j must be whole, 0 to {_HIGHEST_POWER}; in tables e and s, j is 0")
    value = number("printed", True)
    if abs(value or 0) > 1e6:
        raise ValueError(f"printed: '{texts['printed']}' is no coefficient; leave it empty if lost")
    return Cell(
        line=line,
        table=table,
        family=family,
        years=number("years"),
        quantile=number("quantile", True) if table in "es" else None,
        shape=number("shape", True),
        row=texts.get("row") or None,
        i=int(i),
        j=int(j),
        printed=value,
        decimals=len(re.sub(r"^.*\.|0+$", "", f"{value or 0:.6f}")),
    )


def read_cells(data: bytes, name: str, decimal: str | None = None) -> list[Cell]:
    """The cells of a file with the columns table, family, years, quantile, i, j and printed."""
    table = sheet.read(data, name, lambda cells: set(_REQUIRED) <= {fold(c) for c in cells})
    if not isinstance(table, sheet.Sheet):
        missing = [key for key in _REQUIRED if key not in map(fold, table)]
        raise InputError(f"{name}: no header line has the columns {', '.join(missing)}; add them")
    header = [fold(cell) for cell in table.header]
    if twice := [key for key in (*_REQUIRED, *_OPTIONAL) if header.count(key) > 1]:
        raise InputError(f"{name}: the column '{twice[0]}' appears twice; remove one")
    faults, rows = [], []
    for line, texts in table.rows:
        if plain(texts[0]).startswith("#") or [fold(text) for text in texts] == header:
            continue
        if any(texts[len(header) :]):
            faults.append(f"{name}, line {line}: more cells than headings; quote a decimal comma")
        else:
            rows.append((line, dict(zip(header, texts + [""] * len(header), strict=False))))
    fractions = [(n, t[key]) for n, t in rows for key in ("printed", "quantile") if key in t]
    mark = sheet.decimal_mark(name, fractions, decimal)
    cells: dict[tuple[Any, ...], Cell] = {}
    for line, keyed in rows:
        try:
            cell = _cell(line, keyed, mark)
        except ValueError as error:
            faults.append(f"{name}, line {line}: {error}")
            continue
        key = tuple(cell.model_dump(exclude={"line", "printed", "decimals"}).values())
        if (first := cells.setdefault(key, cell)) is not cell:
            faults.append(f"{name}, line {line}: repeats the cell of line {first.line}; keep one")
    if faults or not cells:
        raise InputError(*faults or [f"{name}: has no cells below its header; add them"])
    return list(cells.values())


def _printed_row(row: Row, grid: Grid, cells: list[Cell]) -> PrintedRow:
    decimals = max(cell.decimals for cell in cells) or 2
    return PrintedRow(
        row=row, grid=grid, cells=[c for c in cells if c.fits(row)], decimals=decimals
    )


def paper_table() -> list[PrintedRow]:
    """Mori's (2002) Tables 1 and 5 as our transcribed copy reads, faults and all."""
    cells = read_cells(Path(__file__).with_name(f"{BUNDLED}.csv").read_bytes(), BUNDLED)
    # The paper's range. A coarse grid weighs the edges more, so the lost cells do better there.
    grid = Grid(cov=steps(0.1, 1.0, 0.1), beta_target=steps(1.0, 3.0, 0.25))
    return [_printed_row(row, grid, cells) for row in paper_rows()]


class Printed(FromFiles):
    """A printed table to compare with and audit."""

    file: str
    """A CSV or xlsx file, or mori2002 for the bundled copy of the paper's tables."""
    decimal: Annotated[sheet.DecimalMark, Word] | None = None

    @property
    def bundled(self) -> bool:
        """Whether this is the paper's table."""
        return fold(self.file) == BUNDLED

    def read(self, sources: Sources) -> Any:
        """The cells of the user's file."""
        if self.bundled:
            return None
        cells = read_cells(sources.read(self.file), self.file, self.decimal)
        return [cell.model_dump() for cell in cells]

    def _cells(self) -> list[Cell]:
        return [Cell(**cell) for cell in self.content or []]

    def rows(self, rows: list[Row], grid: Grid) -> list[PrintedRow]:
        """The printed counterparts of the study's rows, under the study's names."""
        if not self.bundled:
            cells = self._cells()
            return [p for row in rows if (p := _printed_row(row, grid, cells)).cells]
        return [
            paper.model_copy(update={"row": paper.row.model_copy(update={"name": row.name})})
            for paper in paper_table()
            for row in rows
            if row.same_load(paper.row)
        ]

    def mismatches(self, rows: list[Row], grid: Grid) -> Iterator[str]:
        """Cells that cannot be given to exactly one of the study's rows."""
        cells, said = self._cells(), set()
        for cell in cells:
            owners = [row for row in rows if cell.fits(row)]
            load = f"{cell.family}, {cell.years:g} years"
            if len(owners) != 1:
                fault = f"no row for {load}; add it under rows"
                fault = f"several rows fit {load}; add a column 'row'" if owners else fault
            else:
                fault = _mismatch(cell, owners[0], grid, cells)
            if fault and fault not in said:
                said.add(fault)
                yield f"{self.file}, line {cell.line}: {fault}"


def _mismatch(cell: Cell, row: Row, grid: Grid, cells: list[Cell]) -> str:
    quantiles = [band.p for band in row.quantiles]
    if cell.quantile not in (None, *quantiles):
        return f"row {row.name} has no quantile {cell.quantile}; add it under its quantiles"
    kin = {c.quantile for c in cells if c.table == cell.table and c.fits(row)}
    if cell.quantile is None and (len(kin) > 1 or (cell.table == "s" and len(quantiles) > 1)):
        return f"table {cell.table} of row {row.name} needs a quantile in every cell; add it"
    if cell.i >= min(len(grid.cov), len(grid.guideline_cov)) or cell.j >= len(grid.beta_target):
        return f"the grid has too few values for the powers of row {row.name}; add some"
    if cell.table == "c" and len(grid.resistance_cov) < 2:
        return "table c needs more than one grid.resistance_cov; add some"
    if cell.table == "c" and not any(c.table == "b" and c.fits(row) for c in cells):
        return f"table c of row {row.name} needs its table b; add it"
    return ""
