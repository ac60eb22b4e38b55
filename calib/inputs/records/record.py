"""What the reader is told about a record, and what it gives back."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..tabular.cells import Cells, LeftOut, Notice
from ..tabular.unpack import FileOptions

FEWEST = 5  # years in a record


@dataclass(frozen=True)
class RecordOptions(FileOptions):
    """What the user states about a record, under the keys of docs/reference/keys.md."""

    maxima: bool = False
    year_starts: int = 1
    coverage: float = 0.9
    annual: bool = False
    include_marked: bool = False
    means_zero: Sequence[str] = ()
    year_column: Sequence[str] = ()
    date_format: str | None = None
    station: Sequence[str] = ()


@dataclass(frozen=True)
class Dropped:
    """A year with too few values, and the largest of them."""

    year: int
    coverage: float
    largest: float | None
    line: int | None


@dataclass
class RecordColumn:
    """The annual maxima, the cells and years left out, and warnings."""

    values: list[float]
    #: For each value its line; its year, unless the file has none; its coverage, if reduced.
    lines: list[int]
    years: list[int]
    #: What was read: file, header_line, column, heading, time (headings), rows, reduced, seasons.
    source: dict[str, Any]
    coverages: list[float | None] = field(default_factory=list)
    dropped: list[Dropped] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)


def record_of(cells: Cells, rows: list[int], years: list[int], **source: bool) -> RecordColumn:
    """The record whose maxima stand in these rows."""
    return RecordColumn(list(map(cells.value, rows)), [cells.lines[r] for r in rows], years, source)
