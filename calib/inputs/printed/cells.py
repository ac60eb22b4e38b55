"""One file of printed coefficients, as checked cells."""

import re
from collections.abc import Iterator
from typing import Literal

from pydantic import BaseModel

from ...errors import InputError
from ..tabular.numbers import decimal_mark, number
from ..tabular.rows import SEPARATORS, FilePart, Row
from ..tabular.unpack import FileOptions, plain_parts
from ..text import plain
from . import layout
from .labels import coefficient
from .layout import PageReading, PrintedEntry

_HIGHEST_POWER = 6
_MOST_CELLS = 1_000_000  # with labels; 500 rows of the highest degrees, a cell a line, have half


class PrintedCell(BaseModel, extra="forbid", allow_inf_nan=False, defer_build=True):
    """One printed coefficient; `printed` is None where it is lost. Other Nones were not stated."""

    source: str = ""
    line: int = 0
    table: str
    family: str | None = None
    years: float | None = None
    quantile: float | None = None
    #: In place of the quantile: whether it serves up to a β_T or above it.
    band: tuple[Literal["up to", "above"], float] | None = None
    shape: float | None = None
    keep: str | None = None
    row: str | None = None
    #: The words that named the load, which may be the name of a row.
    label: str | None = None
    i: int
    j: int
    printed: float | None
    decimals: int = 0


def repeats(cells: list[PrintedCell]) -> Iterator[tuple[PrintedCell, str]]:
    """Each cell that takes the place of an earlier one, with that fault in words."""
    seen: dict[tuple[object, ...], PrintedCell] = {}
    for cell in cells:
        place = cell.model_dump(exclude={"source", "line", "printed", "decimals"})
        if (first := seen.setdefault(tuple(place.values()), cell)) is not cell:
            other = "" if first.source == cell.source else f"{first.source}, "
            remedy = "keep one, or label each with its load and quantile"
            yield cell, f"repeats the cell of {other}line {first.line}; {remedy}"


def _cell(entry: PrintedEntry, source: str, mark: str) -> PrintedCell:
    facts, text = dict(entry.facts), coefficient(entry.text)
    is_matrix = facts["table"] in "bc"
    if max(facts["i"], facts["j"]) > _HIGHEST_POWER or (facts["j"] and not is_matrix):
        raise ValueError(f"i and j must be whole, 0 to {_HIGHEST_POWER}; in tables e and s, j is 0")
    heading = "printed" if entry.heading.casefold() == "printed" else entry.heading
    value = number(text, mark) if text else None
    if text and value is None:
        raise ValueError(f"{heading}: '{entry.text}' is not a number; correct it")
    if abs(value or 0) > 1e6:
        raise ValueError(f"{heading}: '{entry.text}' is no coefficient; leave it empty if lost")
    if is_matrix:
        facts |= {"quantile": None, "band": None}
    decimals = len(re.sub(r"^.*\.|0+$", "", f"{value or 0:.6f}"))
    return PrintedCell(source=source, line=entry.line, printed=value, decimals=decimals, **facts)


def _read(rows: list[Row], name: str, *, by_spaces: bool = False) -> PageReading:
    if sum(len(cells) for _, cells in rows) > _MOST_CELLS:
        raise InputError(f"{name}: has over {_MOST_CELLS} cells; keep only the table")
    return layout.read(rows, by_spaces=by_spaces)


def _reading(part: FilePart) -> PageReading:
    """A sheet as it stands; a text by the separator that makes sense of the most lines."""
    if not part.lines:
        return _read(list(part.cells), part.name)
    used = [separator for separator in SEPARATORS if any(separator in x for x in part.lines)]
    readings = [_read(list(part.rows(separator)), part.name) for separator in used]
    if not any(reading.entries or reading.faults for reading in readings):
        words = [(n, plain(line).split()) for n, line in enumerate(part.lines, 1)]
        return _read(words, part.name, by_spaces=True)
    return max(readings, key=lambda r: (bool(r.headings), len(r.entries), len(r.faults)))


def _readings(data: bytes, name: str, sheet: str | None) -> dict[str, PageReading]:
    """The reading of the file, or of each of its sheets that holds a table, by its name."""
    parts = plain_parts(data, name, FileOptions(sheet=sheet))
    pages = {part.sheet: _reading(part) for part in parts}
    if sheet is not None and "" in pages:
        raise InputError(f"{name}: is not a workbook, so it has no sheet; remove that key")
    pages = {title: page for title, page in pages.items() if page.entries or page.faults}
    return {f"{name}, sheet {t}" if len(pages) > 1 else name: page for t, page in pages.items()}


def _of_variant(entries: list[PrintedEntry], name: str, variant: str | None) -> list[PrintedEntry]:
    """The entries of one variant, without the blanks that calib prints where it has no cell."""
    present = list(dict.fromkeys(entry.variant for entry in entries if entry.variant))
    if variant is None and len(present) > 1:
        raise InputError(
            f"{name}: has {' and '.join(present)} columns; say which to audit, as in"
            f" published: {{file: …, variant: {present[-1]}}}"
        )
    if variant is not None and variant not in present:
        raise InputError(f"{name}: has no columns headed '{variant}'; change or remove variant")
    own = [entry for entry in entries if variant is None or entry.variant in (None, variant)]
    printed = {entry.line for entry in own if entry.text}
    return [entry for entry in own if entry.line in printed or len(present) < 2]


def read_printed(
    data: bytes, name: str, decimal: str | None, sheet: str | None, variant: str | None
) -> list[PrintedCell]:
    """The cells of a file, by the keys of docs/printed-tables.md. Raises InputError."""
    cells, faults = [], []
    for source, reading in _readings(data, name, sheet).items():
        entries = _of_variant(reading.entries, source, variant) if reading.entries else []
        mark = decimal_mark(source, [(e.line, coefficient(e.text)) for e in entries], decimal)
        faults += [(source, line, text) for line, text in reading.faults]
        for entry in entries:
            try:
                cells.append(_cell(entry, source, mark))
            except ValueError as error:
                faults.append((source, entry.line, str(error)))
    faults += [(cell.source, cell.line, text) for cell, text in repeats(cells)]
    if faults:
        raise InputError(*(f"{s}, line {line}: {text}" for s, line, text in sorted(set(faults))))
    if not cells:
        raise InputError(
            f"{name}: no coefficients were found; head the columns e0, e1, … or b_i0, b_i1, …,"
            " or give one cell a line under table, family, years, i, j and printed"
        )
    return cells
