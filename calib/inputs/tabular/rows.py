"""Lines of text to rows of cells, by Python's csv. A quoted cell may hold a line break."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import chain, compress, islice

from ...errors import InputError
from .numbers import is_datum

#: The line of the file on which a row starts, and its cells.
Row = tuple[int, list[str]]
SEPARATORS = "\t;|,"


@dataclass(frozen=True)
class FilePart:
    """The lines of one text, or the rows of one sheet."""

    name: str  # for messages: the file, and the file inside it
    inner_file: str = ""
    sheet: str = ""
    lines: Sequence[str] = ()
    cells: Sequence[Row] = ()
    trusts_quotes: bool = False  # even where they join lines that each look like a row
    joined: set[tuple[str, int]] = field(default_factory=set)  # separator and line of those met

    @property
    def size(self) -> int:
        """The number of lines."""
        return len(self.lines or self.cells)

    @cached_property
    def quoting_signs(self) -> set[str]:
        """Which of the double quote, the single quote and the backslash the text has."""
        text = "".join(self.lines)
        return {sign for sign in "\"'\\" if sign in text}

    def rows(self, separator: str, start: int = 0, step: int = 1) -> Iterator[Row]:
        """The rows below line `start`: all, or every n-th. A sheet needs no separator."""
        if not self.lines:
            return islice(self.cells, start, None, step)
        split = partial(csv.reader, delimiter=separator, skipinitialspace=True)
        if step > 1 and not any(line.count('"') % 2 for line in self.lines):  # no row has two lines
            return ((i + 1, next(split([self.lines[i]]))) for i in range(start, self.size, step))
        if '"' in self.quoting_signs:
            return islice(self._quoted_rows(separator, start), 0, None, step)
        return enumerate(split(islice(self.lines, start, None)), start + 1)

    def _quoted_rows(self, separator: str, done: int) -> Iterator[Row]:
        """The rows below line `done`. A line with a stray quote is split at every separator."""
        width = self.lines[done - 1].count(separator) + 1 if done else 0  # of the row before
        while done < self.size:
            start = done
            lines = chain((self.lines[i] + "\n" for i in range(start, self.size)), [""])
            reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
            try:
                for cells in reader:
                    end = start + reader.line_num
                    if end > done + 1:
                        self._check_joined(done, end, separator, width)
                    yield done + 1, cells
                    done, width = end, len(cells) or width
            except csv.Error:
                yield done + 1, self.lines[done].split(separator)
                done += 1

    def _check_joined(self, start: int, end: int, separator: str, width: int) -> None:
        """Raise csv.Error if the quote that joins these lines is never closed, or means ditto.

        Where the lines could be either one row or several, the file is refused.
        """
        lines = self.lines[start:end]
        first, *others = ([cell.strip() for cell in line.split(separator)] for line in lines)
        unpadded = (re.sub('" +', '"', line) for line in lines)
        row = next(csv.reader(unpadded, delimiter=separator, skipinitialspace=True, strict=True))
        escaped = '\\"' in "".join(lines)  # some programs write a quote inside quotes so
        if len(first) < len(row) == width and not escaped:  # only joined are they a whole row
            return
        numbered = [is_datum(cell) for cell in first]
        as_wide = [cells for cells in others if len(cells) in (len(first), len(row))]
        alike = any(is_datum(cell) for cells in as_wide for cell in compress(cells, numbered))
        if not (alike or escaped):
            return
        if (
            '"' in first
            and '"' in others[-1]
            and not (self.trusts_quotes and len(first) < len(row))
        ):
            raise csv.Error
        if self.trusts_quotes:
            self.joined.update([(separator, start + 1)] if alike else [])
            return
        raise InputError(
            f"{self.name}, lines {start + 1} to {end}: quotes make one row of these lines, but each"
            " looks like a row of its own; remove the quotes, or state separator (--separator) if"
            " they are one row"
        )


def stripped(cells: list[str]) -> list[str]:
    """The cells without spaces around them. A workbook's cells have none, and keep their class."""
    return [cell if cell == cell.strip() else cell.strip() for cell in cells]


def tidy(rows: Iterable[Row]) -> Iterator[Row]:
    """The rows that are not empty, without spaces around the cells."""
    return ((line, cells) for line, raw in rows if any(cells := stripped(raw)))


def has_data(cells: Iterable[str]) -> bool:
    """Whether a row holds a number or a date."""
    return any(map(is_datum, cells))


def is_ruler(cells: list[str]) -> bool:
    """Whether the row is a drawn line, or the fence around pasted text."""
    return bool(re.fullmatch(r"[-=_*+:|~ ]{4,}|```\w*", " ".join(cells).strip()))


def is_comment(cells: list[str]) -> bool:
    """Whether the row starts with a # that is not a spreadsheet's error, such as #N/A."""
    first = cells[0].lstrip().upper()
    return first.startswith("#") and not re.fullmatch(r"#N/A|#[A-Z/0]+[!?]|#{3,}", first)
