"""A printed coefficient table, from the user's files or the bundled copy of Mori (2002)."""

from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import model_validator

from ...errors import InputError, suggest
from ...inputs.printed.cells import PrintedCell, read_printed, repeats
from ...inputs.sources import Sources
from ...inputs.tabular.numbers import DecimalMark
from ...inputs.text import fold
from ..base import FromFiles, Model, Word
from .table_rows import Grid, Row, paper_rows, steps

BUNDLED = "mori2002"
#: (Powers of V, powers of 1/β_T) of each table, by its letter.
Shapes = Mapping[str, tuple[int, int]]


class PrintedRow(Model):
    """The printed cells of one row, with the definition and range that they were printed for."""

    row: Row
    grid: Grid
    cells: list[PrintedCell]
    decimals: int
    #: The study's own tables, against which a block may prove to be cut short.
    shapes: dict[str, tuple[int, int]] | None = None


def _fits(cell: PrintedCell, row: Row) -> bool:
    """Whether all that is stated of the cell's load is true of this row."""
    stated = (cell.family, cell.years, cell.shape, cell.keep, cell.row)
    true = (row.family, row.years, row.shape, row.keep, row.name)
    return all(ours in (None, theirs) for ours, theirs in zip(stated, true, strict=True))


def _printed_row(
    row: Row, grid: Grid, cells: list[PrintedCell], shapes: Shapes | None
) -> PrintedRow:
    return PrintedRow(
        row=row,
        grid=grid,
        cells=[cell for cell in cells if _fits(cell, row)],
        decimals=max(cell.decimals for cell in cells) or 2,
        shapes=dict(shapes) if shapes else None,
    )


@cache
def _paper_cells() -> list[PrintedCell]:
    data = Path(__file__).with_name(f"{BUNDLED}.csv").read_bytes()
    return read_printed(data, BUNDLED, decimal=None, sheet=None, variant=None)


def paper_table() -> list[PrintedRow]:
    """Mori's (2002) Tables 1 and 5 as our transcribed copy reads, faults and all."""
    # The paper's range. A coarse grid weighs the edges more, so the lost cells do better there.
    grid = Grid(cov=steps(0.1, 1.0, 0.1), beta_target=steps(1.0, 3.0, 0.25))
    cells = [cell.model_copy() for cell in _paper_cells()]
    return [_printed_row(row, grid, cells, None) for row in paper_rows()]


class Printed(FromFiles):
    """A printed table to compare with and audit."""

    file: str | list[str]
    """The CSV, text or xlsx file that holds the table, or several files. `mori2002` is the bundled
    copy of the paper's tables."""
    decimal: Annotated[DecimalMark, Word] | None = None
    """The decimal mark, where the numbers do not show it."""
    sheet: str | None = None
    """The one sheet of a workbook to read. Without it, all are read."""
    variant: Annotated[Literal["published", "regenerated", "optimised"], Word] | None = None
    """Which columns to read, in a file where calib printed two variants side by side. A compact
    table cannot be read back."""

    @model_validator(mode="before")
    @classmethod
    def _from_list(cls, value: Any) -> Any:
        value = {"file": value} if isinstance(value, list) else value
        given = value.get("file", "") if isinstance(value, dict) else ""
        names = given if isinstance(given, list) else [given]
        if not names or not all(isinstance(name, str) for name in names):
            raise ValueError("needs the name of a file, or several as [e.csv, b.csv]")
        return value

    @property
    def files(self) -> list[str]:
        """The names of the files."""
        return [self.file] if isinstance(self.file, str) else self.file

    @property
    def bundled(self) -> bool:
        """Whether this is the paper's table."""
        return [fold(name) for name in self.files] == [BUNDLED]

    def read(self, sources: Sources) -> Any:
        """The cells of the user's files."""
        if self.bundled:
            if self.sheet or self.variant:
                raise InputError(f"{BUNDLED} has no sheets or variants; remove that key")
            return None
        return [
            cell.model_dump(mode="json")
            for name in self.files
            for cell in read_printed(
                sources.read(name), name, self.decimal, self.sheet, self.variant
            )
        ]

    def _placed(self, rows: list[Row]) -> tuple[list[PrintedCell], list[tuple[PrintedCell, str]]]:
        """The cells, each told its row and quantile; and the faults of those that have none."""
        placed, faults = [], []
        for cell in (PrintedCell(**cell) for cell in self.content or []):
            try:
                placed.append(_place(cell, rows))
            except ValueError as error:
                faults.append((cell, str(error)))
        return placed, faults

    def rows(self, rows: list[Row], grid: Grid, shapes: Shapes | None = None) -> list[PrintedRow]:
        """The printed counterparts of the study's rows, under the study's names."""
        if not self.bundled:
            cells = self._placed(rows)[0]
            return [p for row in rows if (p := _printed_row(row, grid, cells, shapes)).cells]
        return [
            paper.model_copy(update={"row": paper.row.model_copy(update={"name": row.name})})
            for paper in paper_table()
            for row in rows
            if row.same_load(paper.row)
        ]

    def mismatches(self, rows: list[Row], grid: Grid) -> Iterator[str]:
        """Cells that cannot be given to exactly one place in the study's rows."""
        cells, faults = self._placed(rows)
        for row in rows:
            own = [cell for cell in cells if cell.row == row.name]
            faults += repeats(own)
            faults += [(cell, fault) for cell in own if (fault := _mismatch(cell, row, grid, own))]
        first = {fault: cell for cell, fault in reversed(faults)}
        for fault, cell in reversed(first.items()):
            yield f"{cell.source}, line {cell.line}: {fault}"


def _owner(cell: PrintedCell, rows: list[Row]) -> Row:
    """The one row that a cell belongs to. Raises ValueError."""
    named = [row for row in rows if fold(row.name) == fold(cell.label or "").lstrip("'")]
    owners = named or [row for row in rows if _fits(cell, row)]
    if len(owners) > 1 and cell.label:  # calib labels a row by its load only if that is its name
        owners = [row for row in owners if row.name == row.usual_name(cell.keep)] or owners
    if len(owners) == 1:
        return owners[0]
    period = f"{cell.years:g} years" if cell.years else None
    load = ", ".join(filter(None, (cell.family, period)))
    if owners and cell.family and cell.years:
        raise ValueError(f"several rows fit {load}; add a column 'row'")
    if owners:
        raise ValueError("several rows fit this line; name its load, such as 50-year Gumbel")
    if cell.row and not load:
        names = suggest(cell.row, [row.name for row in rows])
        raise ValueError(f"'{cell.row}' is neither a load nor the name of a row; {names}")
    shape = "" if cell.shape is None else f", shape {cell.shape:g}"
    name = f", named '{cell.row}'" if cell.row else ""
    raise ValueError(f"no row for {load}{shape}{name}; add it under rows")


def _place(cell: PrintedCell, rows: list[Row]) -> PrintedCell:
    """The cell with its row's own description, and the quantile that its band of β_T stands for."""
    row, quantile = _owner(cell, rows), cell.quantile
    if cell.band and quantile is None:
        side, beta = cell.band
        ends = [band.up_to_beta for band in row.quantiles]
        if beta not in ends:
            raise ValueError(f"row {row.name} has no quantile with up_to_beta {beta:g}; add one")
        quantile = row.quantiles[ends.index(beta) + (side == "above")].p
    load = row.model_dump(include={"family", "years", "shape", "keep"})
    found = {"row": row.name, "quantile": quantile, "label": None, "band": None}
    return cell.model_copy(update=load | found)


def _mismatch(cell: PrintedCell, row: Row, grid: Grid, cells: list[PrintedCell]) -> str:
    """What keeps a cell from being audited beside the other `cells` of its row, if anything."""
    quantiles = [band.p for band in row.quantiles]
    if cell.quantile not in (None, *quantiles):
        return f"row {row.name} has no quantile {cell.quantile}; add it under its quantiles"
    kin = {c.quantile for c in cells if c.table == cell.table}
    if cell.quantile is None and (len(kin) > 1 or (cell.table == "s" and len(quantiles) > 1)):
        return f"table {cell.table} of row {row.name} needs a quantile in every cell; add it"
    if cell.i >= min(len(grid.cov), len(grid.guideline_cov)) or cell.j >= len(grid.beta_target):
        return f"the grid has too few values for the powers of row {row.name}; add some"
    if cell.table == "c" and len(grid.resistance_cov) < 2:
        return "table c needs more than one grid.resistance_cov; add some"
    if cell.table == "c" and not any(c.table == "b" for c in cells):
        return f"table c of row {row.name} needs its table b; add it"
    return ""
