"""A table in a file: its columns, and which of the rows under its header hold data."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, takewhile

from ...errors import InputError, suggest
from ..text import fold
from .headings import names_time
from .numbers import YEAR, is_datum, is_number
from .rows import FilePart, Row, has_data, is_comment, is_ruler, stripped, tidy

_SAMPLE = 600  # rows
_MOST_LABELS = 6  # lines of units and the like under the header
_HAS_YEAR = re.compile(rf"(?<![\d.,]){YEAR}|[./]{YEAR}\b")


def _with_digits(cells: list[str]) -> list[bool]:
    return [bool(re.search(r"\d", cell)) for cell in cells]


def _names(cells: list[str]) -> list[str]:
    return [name for cell in cells if (name := fold(cell.lstrip("#")))]


@dataclass
class FileTable:
    """A header and the rows under it, which are split only as they are walked through."""

    part: FilePart
    separator: str  # "," ";" "\t" "|", " " for aligned text, or "" for a workbook
    header: list[str]
    line: int  # of the header; 0 if there is none, and then all headings are empty
    start: int  # the last line above the rows
    split_aligned: Callable[[str], list[str]] | None = None
    data_line: int | None = None  # as the user states it
    line_is_stated: bool = False  # of the header or of the data
    conventions: bool = True  # whether # starts a comment among the rows
    #: Warnings about the table as a whole, by their keys.
    notices: dict[str, dict[str, str]] = field(default_factory=dict, init=False)
    #: What `data` has come across: empty or ruled lines, and the header of another table.
    gaps: set[int] = field(default_factory=set, init=False)
    next_table: int | None = field(default=None, init=False)

    @property
    def name(self) -> str:
        """The file, as messages name it."""
        return self.part.name

    def title(self, index: int) -> str:
        """A column, as messages name it."""
        return self.header[index] or str(index + 1)

    def source(self, index: int) -> dict[str, str | int]:
        """Where a column stands, for the account of what was read."""
        place: dict[str, str | int] = {"file": self.name, "header_line": self.line}
        return place | {"column": index + 1, "heading": self.header[index]}

    def rows(self, start: int | None = None, step: int = 1) -> Iterator[Row]:
        """The rows below the header, or below line `start`, as they stand: all, or every n-th."""
        start, lines = self.start if start is None else start, self.part.lines
        if split := self.split_aligned:
            return ((i + 1, split(lines[i])) for i in range(start, len(lines), step))
        return self.part.rows(self.separator, start, step)

    @cached_property
    def above(self) -> list[list[str]]:
        """The rows above the table."""
        rows = islice(self.rows(0), self.start)
        return [cells for line, cells in tidy(rows) if line != self.line and line <= self.start]

    def _rows_with_text(self) -> Iterator[Row]:
        rows = tidy(self.rows())
        return (row for row in rows if not self._is_comment(*row) and not is_ruler(row[1]))

    @cached_property
    def _numbers_its_rows(self) -> bool:
        return any(cells[0][:1].isdigit() for _, cells in islice(tidy(self.rows()), 200))

    def _is_comment(self, line: int, cells: list[str]) -> bool:
        """A whole row behind # is data if that is a label, such as #4; else it is warned of."""
        whole = len(cells) == len(self.header) and line >= (self.data_line or 0)
        prose = self.split_aligned and cells[0].split()[:1] == ["#"]  # such as "# Yrs. 25"
        if prose or not (is_comment(cells) and whole and has_data(cells[1:])):
            return is_comment(cells)
        if not self.conventions or (re.match(r"#\d", cells[0]) and not self._numbers_its_rows):
            return False
        self.notices.setdefault("commented", {"line": str(line)})
        return True

    @cached_property
    def labels(self) -> list[list[str]]:
        """The rows of units and sub-headings between the header and the first row of data."""
        labels: list[list[str]] = []
        if first := self.data_line:
            return [cells for _, cells in takewhile(lambda r: r[0] < first, self._rows_with_text())]
        for _, cells in self._rows_with_text():
            numeric = any(re.match(r"\W?\d", cell) for cell in cells)
            dated = _HAS_YEAR.search(cells[0]) and len(cells[0]) < 20
            if has_data(cells) or dated or (numeric and len(labels) >= _MOST_LABELS):
                break
            labels.append(cells)
        return labels

    def label(self, index: int) -> str:
        """What stands under a heading, above the data."""
        return "".join(cells[index] for cells in self.labels if index < len(cells))

    def is_under(self, index: int, names: Sequence[str]) -> bool:
        """Whether one of the names stands over this heading, a row or two higher."""
        over = {fold(cells[index]) for cells in self.above[-2:] if index < len(cells)}
        return any(fold(name) in over for name in names)

    def locate(self, column: str, station: Sequence[str] = ()) -> int:
        """The position of the column with this heading or, if none has it, this number.

        Japanese downloads repeat a heading over its flags, and under the name of each station.
        """
        name, width = column.lstrip("# "), len(self.header)
        same = [i for i in range(width) if fold(self.header[i]) == fold(name)]
        if not same and name.isdecimal():
            if 0 < int(name) <= width:
                return int(name) - 1
            raise InputError(f"{self.name}: has no column {name}; give a number from 1 to {width}")
        if not same:
            headings = [heading for heading in self.header if heading]
            hint = suggest(name, headings) if headings else "give the column by its number"
            raise InputError(f"{self.name}: no column is headed '{name}'; {hint}")
        same = [i for i in same if self.header[i] == name] or same
        same = [i for i in same if not self.label(i)] or same
        same = [i for i in same if station and self.is_under(i, station)] or same
        if len(same) > 1:
            raise InputError(
                f"{self.name}: {len(same)} columns are headed '{name}'; give the one to use by its"
                f" number ({', '.join(str(i + 1) for i in same[:10])})"
            )
        return same[0]

    def data(self) -> Iterator[Row]:
        """The rows of data, each with one cell a heading, which may have spaces around it.

        Left out are units, rulers, comments and repeated headers. The table ends at the header of
        another. A dated one also ends at prose after a gap, if no row like the first follows.
        """
        first_row = next(islice(self._rows_with_text(), len(self.labels), None), None)
        if first_row is None:
            return
        first, width = first_row[1], len(self.header)
        # The key is the column that starts with a digit in a usual row: the year, if there is one.
        dated = next((i for i, cell in enumerate(first) if _HAS_YEAR.search(cell)), None)
        key = dated or next((i for i, cell in enumerate(first) if cell[:1].isdigit()), 0)
        fewest = max(key + 1, width if self.split_aligned or self.part.quoting_signs - {'"'} else 0)
        held: list[Row] = []  # prose after a gap, and the rows since
        for line, cells in self.rows(first_row[0] - 1):
            usual = fewest <= len(cells) <= width and cells[key][:1].isdigit()
            if usual and not held and cells[0][:1] != "#":
                yield line, cells if len(cells) == width else cells + [""] * (width - len(cells))
                continue
            cells = stripped(cells)
            if not any(cells) or is_ruler(cells):
                self.gaps.add(line)
            elif self._starts_another_table(line, cells, key):
                self.next_table = line
                return
            else:
                prose = dated is not None and line - 1 in self.gaps and not has_data(cells)
                on_hold = held or (prose and not self._repeats_header(cells))
                held.append((line, cells))
                if not on_hold or _is_like(cells, first, key):
                    yield from ((n, fitted) for n, row in held if (fitted := self._fitted(n, row)))
                    held = []

    def _repeats_header(self, cells: list[str]) -> bool:
        return not has_data(cells) and _names(cells) in map(_names, [self.header, *self.labels])

    def _starts_another_table(self, line: int, cells: list[str], key: int) -> bool:
        """Whether the row has new headings, one of them the time's, over a dated row as wide."""
        if not names_time(cells[: key + 1]) or has_data(cells) or self._repeats_header(cells):
            return False
        below = (row for _, row in islice(tidy(self.rows(line - 1)), 1, 4))
        first = next(filter(has_data, below), [])
        as_wide = 1 < len(_names(cells)) <= sum(map(bool, first)) + 1
        return as_wide and any(map(_HAS_YEAR.search, first))

    def _fitted(self, line: int, cells: list[str]) -> list[str] | None:
        """An unusual row with one cell for each heading; None for a line of words."""
        width, extra = len(self.header), cells[len(self.header) :]
        if len(cells) != width and not is_comment(cells):
            self._check_quoting(line)
        if self._is_comment(line, cells) or self._repeats_header(cells):
            return None
        if len(cells) == width or (len(cells) < width and not self.split_aligned):
            return cells + [""] * (width - len(cells))
        # A remark such as "Provisional" may follow a last column of numbers, or its "---".
        if extra and not re.search(r"\d", "".join(extra)):
            dashes = self.split_aligned and not re.search(r"\w", cells[width - 1])
            if not any(extra) or is_number(cells[width - 1]) or dashes:
                return cells[:width]
        data, words = sum(map(is_datum, cells)), sum(cell[:1].isalpha() for cell in cells)
        if not is_datum(cells[0]) and (data < 2 or words > max(2, data)):
            if any(map(is_number, cells)) and not (self.split_aligned and line - 1 in self.gaps):
                self.notices.setdefault("skipped", {"line": str(line)})
            return None
        if self.separator == "," and not any(map(is_number, extra)):
            remedy = "put text that holds a comma in quotes"
        elif self.split_aligned:
            remedy = "line the columns up under their headings, or save the file as CSV"
        else:
            remedy = "fill empty cells, or separate with semicolons if commas are decimal"
        raise InputError(
            f"{self.name}, line {line}: {len(cells)} cells under {width} headings, so the column"
            f" is unclear; {remedy}. If the table is split or starts otherwise, state separator or"
            " data_line"
        )

    def _check_quoting(self, line: int) -> None:
        """Refuse a row of the wrong width that escapes or single quotes may have broken."""
        mark, text = re.escape(self.separator), "\n".join(self.part.lines[max(line - 2, 0) : line])
        escaped, quoted = rf'\\([{mark}"]|$)', rf"(^|{mark})'(?!\d+({mark}|$))[^']*({mark}|$)"
        signs = escaped if self.split_aligned else f"{escaped}|{quoted}"
        if self.separator and re.search(signs, text, re.M):
            raise InputError(
                f"{self.name}, line {line}: the row does not fit the headings, and has a backslash"
                ' or a single quote; save the file as usual CSV, with text in "double quotes"'
            )

    @cached_property
    def sample(self) -> list[list[str]]:
        """The cells of some hundred rows of data from all over the table."""
        if self.part.size <= 5 * _SAMPLE:
            return [cells for _, cells in tidy(self.data())]
        width, first = len(self.header), list(islice(self.data(), 50))
        step = self.part.size // _SAMPLE // 6 * 6 + 1  # shares no factor with 12 months or 24 hours
        spread = (row for row in self.rows(step=step) if first and row[0] > first[-1][0])
        return [
            (cells + [""] * width)[:width]
            for _, cells in tidy(chain(first, spread))
            if has_data(cells) and not is_comment(cells)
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


def _is_like(cells: list[str], first: list[str], key: int) -> bool:
    """Whether a row has a year in the key column, or its digits where the first row has them."""
    has_year = key < len(cells) and _HAS_YEAR.search(cells[key]) and is_datum(cells[key])
    return not is_comment(cells) and (bool(has_year) or _with_digits(cells) == _with_digits(first))
