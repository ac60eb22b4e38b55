"""A table in a file: its header, and its rows, which are split only as they are walked through."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, dropwhile, islice, repeat
from operator import add

from ...errors import InputError
from ..text import fold
from .headings import names_time
from .numbers import is_datum, is_number
from .workbook import Row

_SAMPLE = 600
_MOST_LABELS = 6  # lines of units and the like under the header
_YEAR = re.compile(r"(?<![\d.,])(1[5-9]|2[01])\d\d|[./](1[5-9]|2[01])\d\d\b")


def _is_one_row(lines: Sequence[str], separator: str) -> bool:
    """Whether quotes join these lines on purpose; a stray one swallows whole rows."""
    marks = [line.count(separator) for line in lines]
    return len(lines) <= 4 and not (0 < marks[0] <= min(marks) and re.search(r"\d", lines[-1]))


def split_lines(lines: Sequence[str], separator: str, start: int = 0) -> Iterator[Row]:
    """The cells of the lines from index `start` on, with quotes as in CSV."""
    at = start
    while at < len(lines):
        first = at
        ended = map(add, map(lines.__getitem__, range(first, len(lines))), repeat("\n"))
        reader = csv.reader(ended, delimiter=separator, skipinitialspace=True)
        try:
            for cells in reader:
                end = first + reader.line_num
                if end - at > 1 and not _is_one_row(lines[at : min(end, at + 5)], separator):
                    raise csv.Error
                yield at + 1, cells
                at = end
        except csv.Error:
            yield at + 1, lines[at].split(separator)
            at += 1


def tidy(rows: Iterable[Row]) -> Iterator[Row]:
    """The rows that are not empty, without spaces around the cells."""
    for line, cells in rows:
        cells = [cell if cell == cell.strip() else cell.strip() for cell in cells]
        if any(cells):
            yield line, cells


def is_ruler(cells: list[str]) -> bool:
    """Whether the row is a drawn line, or the fence around pasted text."""
    return bool(re.fullmatch(r"[-=_*+:|~ ]{4,}|```\w*", " ".join(cells).strip()))


def _shape(cells: list[str]) -> list[bool]:
    return [bool(re.search(r"\d", cell)) for cell in cells]


def _is_comment(cells: list[str]) -> bool:
    first = cells[0].lstrip().upper()
    return first.startswith("#") and not re.fullmatch(r"#N/A|#[A-Z/0]+[!?]|#{3,}", first)


@dataclass
class FileTable:
    """`line` is that of the header; 0 if there is none, and then all headings are empty."""

    name: str
    header: list[str]
    line: int
    above: list[Row]
    separator: str  # "," ";" "\t" "|", " " for aligned text, or "" for a workbook
    #: Gives the rows after a line: all of them, or every n-th.
    walk: Callable[[int, int], Iterator[Row]]
    start: int  # the last line above the rows
    size: int  # lines in the file
    #: The line at which another table starts, once `data` has come to it.
    next_table: int | None = field(default=None, init=False)

    def rows(self, step: int = 1) -> Iterator[Row]:
        """All rows below the header, or every n-th, as they stand."""
        return self.walk(self.start, step)

    @cached_property
    def labels(self) -> list[Row]:
        """The lines of units and sub-headings between the header and the first row of data."""
        labels: list[Row] = []
        for line, cells in tidy(self.rows()):
            if _is_comment(cells) or is_ruler(cells):
                continue
            numeric = any(re.match(r"\W?\d", cell) for cell in cells)
            dated = any(_YEAR.search(cell) for cell in cells[:1]) and len(cells[0]) < 20
            if any(map(is_datum, cells)) or dated or (numeric and len(labels) >= _MOST_LABELS):
                break
            labels.append((line, cells))
        return labels

    def label(self, index: int) -> str:
        """What stands under a heading, above the data."""
        return "".join(cells[index] for _, cells in self.labels if index < len(cells))

    def heads(self, index: int, names: Sequence[str]) -> bool:
        """Whether one of the names stands over this heading, a line or two higher."""
        over = {fold(cells[index]) for _, cells in self.above[-2:] if index < len(cells)}
        return any(fold(name) in over for name in names)

    def title(self, index: int) -> str:
        """A column as messages name it."""
        return self.header[index] or str(index + 1)

    def _fitted(self, line: int, cells: list[str]) -> list[str] | None:
        """One cell for each heading; None for a line of prose."""
        width, extra = len(self.header), cells[len(self.header) :]
        if len(cells) < width and self.separator != " ":
            return cells + [""] * (width - len(cells))
        # A remark such as "Provisional" may follow a last column of numbers.
        remark = not re.search(r"\d", "".join(extra)) and len(cells) > width
        if len(cells) == width or (remark and (not any(extra) or is_number(cells[width - 1]))):
            return cells[:width]
        if remark and self.separator == " " and not re.search(r"\w", cells[width - 1]):
            return cells[:width]
        data = [cell for cell in cells if is_datum(cell)]
        worded = sum(cell[:1].isalpha() for cell in cells) > max(2, len(data))
        if not is_datum(cells[0]) and (len(data) < 2 or worded):
            return None
        if len(cells) > width and self.separator == "," and not any(map(is_number, extra)):
            remedy = "put text that holds a comma in quotes"
        elif self.separator == " ":
            remedy = "line the columns up under their headings, or save the file as CSV"
        else:
            remedy = "fill empty cells, or separate with semicolons if commas are decimal"
        raise InputError(
            f"{self.name}, line {line}: {len(cells)} cells under {width} headings, so the column"
            f" is unclear; {remedy}"
        )

    def data(self) -> Iterator[Row]:
        """The rows of data, each with one cell a heading, which may have spaces around it.

        Left out are units, rulers, comments and repeated headers. The table ends at the header of
        another, or at prose after a gap if no row like the first follows it.
        """
        start = self.labels[-1][0] if self.labels else 0
        rows = dropwhile(lambda row: row[0] <= start, self.rows())
        first = next((r for r in tidy(rows) if not _is_comment(r[1]) and not is_ruler(r[1])), None)
        if first is None:
            return
        width, aligned = len(self.header), self.separator == " "
        dated = next((i for i, cell in enumerate(first[1]) if _YEAR.search(cell)), None)
        key = dated or next((i for i, cell in enumerate(first[1]) if cell[:1].isdigit()), 0)
        known = [self.header, *(cells for _, cells in self.labels)]
        repeats = {tuple(filter(None, map(fold, cells))) for cells in known}
        held: list[Row] | None = None  # the rows since a gap with prose after it
        last = first[0]
        for line, cells in chain([first], rows):
            fits = len(cells) == width or (key < len(cells) < width and not aligned)
            usual = fits and key < width and cells[key][:1].isdigit() and cells[0][:1] != "#"
            if usual and held is None:
                last = line
                yield line, cells if len(cells) == width else cells + [""] * (width - len(cells))
                continue
            cells = [cell if cell == cell.strip() else cell.strip() for cell in cells]
            if not any(cells) or is_ruler(cells):
                continue
            after_gap, last = line > last + 1, line
            if not any(map(is_datum, cells)):
                names = tuple(filter(None, (fold(cell.lstrip("#")) for cell in cells)))
                if names in repeats:
                    continue
                if len(names) > 1 and names_time(cells[: key + 1]) and self._is_header(line):
                    self.next_table = line
                    return
                if after_gap and held is None and dated is not None:
                    held = []
            if _is_comment(cells):
                continue
            waiting = [(line, cells)]
            if held is not None:
                held.append((line, cells))
                has_year = key < len(cells) and _YEAR.search(cells[key]) and is_datum(cells[key])
                if not has_year and _shape(cells) != _shape(first[1]):
                    continue
                waiting, held = held, None
            yield from ((n, fitted) for n, row in waiting if (fitted := self._fitted(n, row)))

    def _is_header(self, line: int) -> bool:
        """Whether a line of words is no mere remark: it is as wide as a dated row below it."""
        header, *below = islice(tidy(self.walk(line - 1, 1)), 4)
        first = next((cells for _, cells in below if any(map(is_datum, cells))), [])
        as_wide = sum(map(bool, header[1])) <= sum(map(bool, first)) + 1
        return as_wide and any(map(_YEAR.search, first))

    @cached_property
    def sample(self) -> list[list[str]]:
        """The cells of some hundred rows of data from all over the table."""
        if self.size <= 5 * _SAMPLE:
            return [cells for _, cells in tidy(self.data())]
        width, start = len(self.header), self.labels[-1][0] if self.labels else 0
        first = list(islice(self.data(), 50))
        start = first[-1][0] if first else start
        step = (self.size // _SAMPLE) // 6 * 6 + 1  # shares no factor with 12 months or 24 hours
        spread = (row for row in self.rows(step) if row[0] > start)
        return [
            (cells + [""] * width)[:width]
            for _, cells in tidy(chain(first, spread))
            if any(map(is_datum, cells)) and not _is_comment(cells)
        ]

    def columns(self, indices: Iterable[int]) -> tuple[list[int], dict[int, list[str]]]:
        """The line of each row of data, and the cells of these columns."""
        lines: list[int] = []
        columns: dict[int, list[str]] = {index: [] for index in indices}
        appends = [(index, column.append) for index, column in columns.items()]
        for line, cells in self.data():
            lines.append(line)
            for index, append in appends:
                append(cells[index])
        if self.separator:
            columns = {i: list(map(str.strip, column)) for i, column in columns.items()}
        return lines, columns
