"""The guard against a lost row, whichever rule of reading has lost it.

Every line under the header either gives a value, or must hold no number that could be one. A number
could be one if it is about as large as the values, and is not at home in another column.
"""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import compress, takewhile

import numpy as np

from ...errors import InputError
from ..text import fold
from .headings import names_time
from .numbers import YEAR, is_datum, is_number, number
from .rows import Row, has_data, is_comment, stripped
from .table import FileTable

_MOST_HEADERS = 20  # lines that are tried as a plainer header
_LIKE = 5  # a number is like a column's up to so many times their largest, or their least over this


@lru_cache(maxsize=2**12)
def _size(cell: str) -> float | None:
    """How large a number is, with either decimal mark and any sign beside it."""
    if not is_number(cell):
        return None
    bare = cell.strip(" ([<>])*#")
    return abs(number(bare, ".") or number(bare, ",") or 0.0)


def _has_year(cells: list[str]) -> bool:
    return bool(re.search(YEAR, " ".join(cells)))


def _sizes(cells: Iterable[str]) -> list[float]:
    return sorted(size for size in map(_size, cells) if size is not None)


class _Usual:
    """How large the numbers are in each column that holds numbers."""

    def __init__(self, table: FileTable, value: int) -> None:
        rows = [row for row in table.sample if is_number(row[value])]
        self.value, self.width = value, len(table.header)
        self.ranges: dict[int, tuple[float, float]] = {}
        for index, column in enumerate(zip(*table.sample, strict=True)):
            sizes = _sizes(row[index] for row in rows)
            if 2 * len(sizes) <= len(rows):  # a column with many gaps counts if it has no words
                sizes = _sizes(column)
                if len(sizes) < 3 or re.search(r"[^\W\d]", "".join(column)):
                    continue
            sizes = sizes[1:-1] if len(sizes) > 3 else sizes  # either end may be a stray
            self.ranges[index] = sizes[0] / _LIKE, sizes[-1] * _LIKE

    def suits(self, index: int, cell: str) -> bool:
        """Whether the cell is a number like those of this column."""
        size, (low, high) = _size(cell), self.ranges.get(index, (1, 0))
        return size is not None and low <= size <= high

    def could_be_value(self, word: str) -> bool:
        """Whether the word is like the values; any number is, if none has been read."""
        return self.suits(self.value, word) if self.ranges else is_number(word)

    def has_stray(self, cells: Sequence[str], column: int) -> bool:
        """Whether a row has a number like those of this column where that is out of place."""
        # In a row without gaps, any number is in place in a column of numbers: it may be a code.
        others = self.ranges.keys() - {column}
        full = len(cells) == self.width and bool(cells[column])
        full = full and all(is_number(cells[index]) for index in others)
        odd = (
            cell
            for index, cell in enumerate(cells)
            if not (self.suits(index, cell) or (full and index in others))
        )
        return any(self.suits(column, word) for cell in odd for word in cell.split())

    def is_shifted(self, cells: Sequence[str]) -> bool:
        """Whether a column of numbers has lost its own, which stands in place of the value."""
        bereft = (i for i in self.ranges if i < len(cells) and not self.suits(i, cells[i]))
        return any(self.suits(index, cells[self.value]) for index in bereft)


def _unread(table: FileTable, lines: list[int]) -> Iterator[Row]:
    """The rows of the table that are not among these lines: as words, if spaces set them apart."""
    first = max(table.start + 1, table.data_line or 0)
    below = np.arange(first, table.next_table or table.part.size + 1)
    unread = set(below[np.isin(below, lines, invert=True)].tolist()) - table.gaps
    if table.split_aligned:
        yield from ((line, table.part.lines[line - 1].split()) for line in sorted(unread))
    elif unread:
        last = max(unread)
        rows = takewhile(lambda row: row[0] <= last, table.rows())
        yield from (row for row in rows if row[0] in unread)


def _skipped(table: FileTable, lines: list[int], usual: _Usual, date: int | None) -> Iterator[int]:
    """The lines that were taken for notes, but may be rows."""
    top, end = (lines[0], lines[-1]) if lines else (0, table.part.size)
    foot = min((gap for gap in table.gaps if gap > end), default=table.part.size)
    head = {tuple(text.split()) for text in table.part.lines[: top - 1]} if lines else set()
    for line, cells in _unread(table, lines):
        comment = bool(cells) and is_comment(cells)
        if (comment and "commented" in table.notices) or (line > top and tuple(cells) in head):
            continue  # warned of already; or the head of a new page
        cells = [cell.lstrip("# ") for cell in cells]
        remark = (comment or line < top) and sum(map(is_datum, cells)) < len(usual.ranges)
        undated = date is not None and not _has_year(cells)
        if undated and (line > foot or (remark and table.split_aligned)):
            continue  # statistics under the table, "# Yrs. 25", or "at 10 m" under a heading
        if remark and table.split_aligned:  # only a number right under the heading counts
            placed = table.split_aligned(table.part.lines[line - 1])
            cells = [placed[usual.value]] if len(placed) == usual.width else []
        dated = date is not None and line < foot and any(usual.suits(date, c) for c in cells)
        if dated or any(map(usual.could_be_value, cells)):
            yield line


def _ragged_cells(table: FileTable, text: str) -> list[str]:
    """The cells of a line, unless separators give one for each heading."""
    if table.split_aligned:
        return table.split_aligned(text)
    cells = next(csv.reader([text], delimiter=table.separator, skipinitialspace=True), [])
    if (lacking := len(table.header) - len(cells)) <= 0:
        return []
    return stripped([cell.replace(table.separator, " ") for cell in cells]) + [""] * lacking


def _ragged(
    table: FileTable, lines: list[int], texts: list[str], column: int, usual: _Usual
) -> Iterator[int]:
    """The ragged rows whose number for this column seems to stand elsewhere.

    The file is refused if such a row would give a wrong number, or if nothing is lined up.
    """
    if not table.separator or column not in usual.ranges:
        return
    header = table.part.lines[table.line - 1].strip()
    padded = not (table.split_aligned and table.line) or "  " in header
    odd = {text for text in set(texts) if not usual.suits(column, text)}
    for line, text in compress(zip(lines, texts, strict=True), map(odd.__contains__, texts)):
        cells = _ragged_cells(table, table.part.lines[line - 1])
        if not usual.has_stray(cells, column):
            continue
        left_out = column != usual.value or not is_number(text)
        if padded and left_out:
            yield line
        elif not padded or usual.is_shifted(cells):
            raise InputError(
                f"{table.name}, line {line}: the cells seem to stand under the wrong headings;"
                " fill empty cells, or save the file as CSV"
            )


def _check_header(table: FileTable, value: int) -> None:
    """Refuse a header that may be a remark in a row: a plainer one stands over rows above it."""
    heading = fold(table.header[value])
    if not heading or table.line_is_stated or names_time(table.header):
        return
    lines = [re.findall(r'[^\s,;|"]+', text) for text in table.part.lines[: table.line]]
    plain = [
        (at, w) for at, w in enumerate(lines[:-1]) if heading in map(fold, w) and not has_data(w)
    ]
    for at, words in plain[:_MOST_HEADERS]:
        rows = [row for row in lines[at + 1 :] if has_data(row)]
        dated = any(sum(map(is_datum, row)) > 1 and _has_year(row) for row in rows)
        adjoins = len(rows) == len(lines) - at - 1 and len(lines[-1]) >= len(words)
        if (names_time(words) and dated) or adjoins:
            raise InputError(
                f"{table.name}: lines {at + 1} and {table.line} could both be the header of the"
                f" column '{table.header[value]}'; choose one with header_line (--header-line)"
            )


def guard(
    table: FileTable,
    lines: list[int],
    texts: Mapping[int, list[str]],
    value: int,
    date: int | None = None,
) -> None:
    """Give the table a warning of the first line that may hold a value which was not read.

    Raises InputError where wrong numbers would be read in place of the lost ones.

    Args:
        table: One whose `columns` have been read, which gave `lines` and `texts`.
        lines: Of all its rows of data.
        texts: The cells of its columns, by position.
        value: The column of the values.
        date: The column without which a row is left out, if there is one.
    """
    _check_header(table, value)
    usual = _Usual(table, value)
    lost = list(_skipped(table, lines, usual, date))
    for column in (value,) if date is None else (value, date):
        lost += _ragged(table, lines, texts[column], column, usual)
    if lost:
        table.notices.setdefault("skipped", {"line": str(min(lost))})
