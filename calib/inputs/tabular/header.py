"""Finding the table in a file: its part, its separator and its header line."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, islice, takewhile

from ...errors import InputError
from ..text import fold
from . import aligned
from .headings import names_time
from .numbers import is_datum, is_number
from .table import FileTable, is_ruler, split_lines, tidy
from .unpack import FilePart
from .workbook import Row

_HEAD_LINES, _HEAD_CHARACTERS = 3_000, 500_000  # in which the header is looked for
_MOST_TRIED = 20  # lines that might be the header
_ENOUGH = 5  # rows of numbers that make a table
_LEGEND = re.compile(r"(?i)[# ]*col(umn)? \d+:? (?!col)[^\W\d]")  # as in "# Column 1 Date"


@dataclass(frozen=True)
class Wanted:
    """What tells the header: its line (0: there is none), a test of its cells, or neither."""

    is_header: Callable[[list[str]], bool] | None = None
    names: Sequence[str] = ()  # headings of the columns of numbers, where these are known
    line: int | None = None

    def numbers(self, table: FileTable, rows: Iterable[Row]) -> list[str]:
        """The numbers that these rows have in the wanted columns."""
        names = set(map(fold, self.names))
        places = [i for i, name in enumerate(table.header) if fold(name) in names or not names]
        return [c[i] for _, c in rows for i in places if i < len(c) and is_number(c[i])]


def _headings(cells: list[str]) -> list[str]:
    return [cells[0].lstrip("#").strip(), *cells[1:]]


def _is_data(cells: list[str]) -> bool:
    """Whether a row has a date, and so is no header even if it has a heading's words."""
    dates = (c for c in cells if is_datum(c) and (not is_number(c) or re.fullmatch(r"\d{8}", c)))
    return any(dates) and not names_time(cells)


def _first_data(rows: list[Row]) -> int | None:
    """Where the rows start that look like most rows: as wide, with a digit in the same column."""
    data = [cells for _, cells in rows if any(map(is_datum, cells)) and cells[0][:1] != "#"]
    if not data:
        return None
    shapes = Counter((len(c), next(i for i, cell in enumerate(c) if is_datum(cell))) for c in data)
    width, key = shapes.most_common(1)[0][0]

    def alike(cells: list[str]) -> bool:
        numbered = key < len(cells) and is_datum(cells[key]) and cells[0][:1] != "#"
        return numbered and not (names_time(cells) and not names_time(data[-1]))

    at = next((at for at, (_, c) in enumerate(rows) if len(c) == width and alike(c)), None)
    while at and alike(rows[at - 1][1]) and rows[at - 1][0] == rows[at][0] - 1:
        at -= 1
    return at


def _guessed_header(rows: list[Row], at: int, spaced: bool) -> int | None:
    """Among the lines of words just above the data, the one that names the time, or the fullest."""
    width = len(rows[at][1])
    above = [i for i in range(max(at - 5, 0), at) if not is_ruler(rows[i][1])]
    above = [i for i in above if not _LEGEND.match(" ".join(rows[i][1]))]

    def fits(i: int) -> bool:
        cells = rows[i][1]
        wide = len(cells) >= width - 1 and sum(map(bool, cells)) >= min(width, 2)
        return wide and not _is_data(cells)

    block = list(takewhile(fits, reversed(above)))
    # Under an aligned header, a line of units has fewer words.
    near = [i for i in reversed(above[-3:]) if len(rows[i][1]) > 1] if spaced else block
    named = [i for i in near if names_time([cell.lstrip("#") for cell in rows[i][1]])]
    fullest = max(block, key=lambda i: (sum(map(bool, rows[i][1])), -i), default=None)
    return named[0] if named else None if spaced and len(block) > 1 else fullest


class _Search:
    """The search in one part of a file, split in one way."""

    def __init__(self, part: FilePart, separator: str, wanted: Wanted) -> None:
        self.part, self.separator, self.wanted = part, separator, wanted
        count = max(_HEAD_LINES, (wanted.line or 0) + 100)
        sizes = accumulate(map(len, part.lines[wanted.line or 0 : count]))
        count = min(count, (wanted.line or 0) + 50 + sum(s < _HEAD_CHARACTERS for s in sizes))
        lines = part.lines[:count]
        if separator == " ":
            rows: Iterable[Row] = enumerate(map(aligned.words, lines), 1)
        elif separator:
            rows = split_lines(lines, separator) if any(separator in x for x in lines) else ()
        else:
            rows = part.cells[:_HEAD_LINES]
        self.head = list(tidy(rows))

    def _delimited(self, header: list[str], line: int, start: int) -> FileTable | None:
        part, separator = self.part, self.separator

        def rows(start: int, step: int) -> Iterator[Row]:
            if not separator:
                return map(part.cells.__getitem__, range(start, len(part.cells), step))
            if step == 1:
                return split_lines(part.lines, separator, start)
            thinned = split_lines(part.lines[start::step], separator)
            return ((start + 1 + (n - 1) * step, cells) for n, cells in thinned)

        body = [row for row in self.head if row[0] > start and any(map(is_datum, row[1]))][:50]
        if separator and (len(header) < 2 or 2 * sum(len(c) < 2 for _, c in body) > len(body)):
            return None
        if line and separator and body and all(len(c) == len(header) + 1 for _, c in body):
            quoted = all(part.lines[n - 1].startswith('"') for n in (line, body[0][0]))
            quoted = quoted and not part.lines[body[0][0] - 1].endswith('"')
            numbered = all(c[0] == str(n) for n, (_, c) in enumerate(body, 1)) and separator != ","
            if (quoted or numbered) and body[0][1][-1]:
                header = ["", *header]  # R heads no column of row names
        above = [row for row in self.head if row[0] < (line or start + 1)]
        return FileTable(
            part.name, header, line, above, separator, rows, start, len(part.lines or part.cells)
        )

    def _block(self, start: int) -> tuple[list[str], list[str]]:
        """The first block of aligned rows below line `start`, and the first few of them."""
        below = [row for row in self.head if row[0] > start]
        first = next((row for row in below if any(map(is_datum, row[1]))), None)
        if first is None or sum(not is_ruler(c) for n, c in below if n < first[0]) > 6:
            return [], []
        numbered = first[1][0][:1].isdigit()
        lines, gap = [], False
        for line in islice(self.part.lines, first[0] - 1, None):
            lead = line.lstrip().lstrip('"')[:1]
            if lead.isdigit() if numbered else lead != "#" and re.search(r"\d", line):
                lines.append(line)
                gap = False
            elif not lead or is_ruler([line]):
                gap = True
            elif gap:
                break
        return lines, lines[:100]

    def _table(self, layout: aligned.ColumnLayout, line: int, start: int) -> FileTable:
        lines = self.part.lines

        def rows(start: int, step: int) -> Iterator[Row]:
            return ((i + 1, layout.split(lines[i])) for i in range(start, len(lines), step))

        above = [(n, [lines[n - 1]]) for n, _ in self.head if n < (line or start + 1)]
        return FileTable(self.part.name, layout.header, line, above, " ", rows, start, len(lines))

    def _aligned(self, line: int, start: int) -> FileTable | None:
        text = re.sub(r"^(\s*)#", r"\1 ", self.part.lines[line - 1]) if line else ""
        body, sample = self._block(start)
        if not body:
            return None
        is_header = self.wanted.is_header or bool
        ruled = aligned.by_ruler(text, self.part.lines[line], body) if line else None
        if ruled and is_header(ruled.header):
            return self._table(ruled, line, start)
        ways = aligned.by_count(text, sample, self.wanted.names)
        counted = next((way for way in ways if is_header(way.header)), None)
        placed = aligned.by_position(text, body, sample)
        if counted and placed and line and (odd := aligned.disagreement(counted, placed, body)):
            if not aligned.is_beyond_doubt(placed, text):
                raise InputError(
                    f"{self.part.name}, line {self.part.lines.index(odd) + 1}: the columns do not"
                    f" line up with the headings of line {line}, so there are two ways to read it;"
                    " give the column by its number with header_line 0, or save the file as CSV"
                )
            counted = None
        placed = placed if placed and is_header(placed.header) else None
        alone = [text.strip().strip('"')]
        single = aligned.ColumnLayout(alone, lambda row: [row.strip().strip('"')])
        lone_numbers = 2 * sum(is_number(row.strip('" ')) for row in sample) > len(sample)
        layout = counted or placed
        if is_header(alone) and (not layout or (lone_numbers and not counted)):
            layout = single if self.wanted.is_header or lone_numbers else None
        return self._table(layout, line, start) if layout else None

    def _under(self, at: int) -> FileTable | None:
        """The table under the row of this index in the head."""
        line, cells = self.head[at]
        if self.separator == " ":
            return self._aligned(line, line)
        header = _headings(cells)
        if self.wanted.is_header and not self.wanted.is_header(header):
            return None
        return self._delimited(
            header, line, line + sum(cell.count("\n") for cell in cells) * bool(self.separator)
        )

    def _might_be_header(self, line: int, cells: list[str]) -> bool:
        assert self.wanted.is_header
        if self.separator != " ":
            return self.wanted.is_header(_headings(cells)) and not _is_data(cells)
        text = self.part.lines[line - 1].strip().lstrip("#")
        if not self.wanted.names:
            return any(self.wanted.is_header(aligned.words(text, phrases=p)) for p in (False, True))
        fractions = sum(bool(re.fullmatch(r"-?\d+[.,]\d+", cell)) for cell in cells)
        text = " " + fold(text.replace('"', "")) + " "
        return all(f" {fold(n)} " in text for n in self.wanted.names) and (
            fractions < 2 or names_time(cells)
        )

    def _is_among_data(self, at: int, headers: Iterable[int]) -> bool:
        """A heading such as 50 may also be a value, in a row below its header or other rows."""
        if not any(map(is_number, self.wanted.names)):
            return False
        width = len(self.head[at][1])
        above = [i for i in range(max(at - 4, 0), at) if len(self.head[i][1]) == width > 1]
        rows = sum(any(map(is_datum, self.head[i][1])) for i in above)
        return rows > 1 or any(i in above for i in headers)

    def _by_name(self) -> FileTable | None:
        """Of the lines that have the headings, the one over most data: a title may have them."""
        tried: dict[tuple[str, ...], int] = {}
        for at, (line, cells) in enumerate(self.head):
            if self._might_be_header(line, cells) and not self._is_among_data(at, tried.values()):
                under_a_header = (
                    at - 1 in tried.values() and sum(map(bool, self.head[at - 1][1])) > 1
                )
                if not (under_a_header and sum(map(bool, cells)) == 1):
                    tried.setdefault(tuple(filter(None, map(fold, _headings(cells)))), at)
        places = list(tried.values())[-_MOST_TRIED:]
        scored = []
        for at, end in zip(places, [*places[1:], len(self.head)], strict=False):
            count = sum(any(map(is_datum, cells)) for _, cells in self.head[at + 1 : end])
            if (count or at == places[-1]) and (table := self._under(at)) and not _is_title(table):
                stop = self.head[end][0] if end < len(self.head) else table.size + 1
                rows = takewhile(lambda row, stop=stop: row[0] < stop, islice(table.rows(), 200))  # type: ignore[misc]
                scored.append((len(self.wanted.numbers(table, rows)) >= _ENOUGH, count, at, table))
        full = [table.line for enough, *_, table in scored if enough]
        if len(full) > 1 and self.wanted.names:
            raise InputError(
                f"{self.part.name}: the tables under lines {full[0]} and {full[1]} both have the"
                f" column '{self.wanted.names[0]}'; choose one with header_line (--header-line)"
            )
        return max(scored, key=lambda entry: entry[:3])[3] if scored else None

    def table(self) -> FileTable | None:
        """The table, if this way of splitting shows one."""
        if self.wanted.line:
            at = next((i for i, (n, _) in enumerate(self.head) if n == self.wanted.line), None)
            return None if at is None else self._under(at)
        if self.wanted.is_header:
            return self._by_name()
        if (first := _first_data(self.head)) is None:
            return None
        at = _guessed_header(self.head, first, self.separator == " ")
        if self.wanted.line is None and at is not None and (table := self._under(at)):
            return table
        start = self.head[first][0] - 1
        if self.separator == " ":
            return self._aligned(0, start)
        widths = Counter(len(cells) for _, cells in self.head[first:] if any(map(is_datum, cells)))
        lone = all(re.fullmatch(r"-?\d{1,3}(,\d+)?", ",".join(c)) for _, c in self.head[first:])
        if lone and self.separator == "," and self.head[first][1][0] != "1":
            return None  # one column with decimal commas
        return self._delimited([""] * max(widths), 0, start)


def _is_title(table: FileTable) -> bool:
    """Whether aligned words stand above the true header, which names the time when they do not."""
    below = any(names_time(cells) for _, cells in table.labels)
    return (
        table.separator == " " and below and bool(table.header[0]) and not names_time(table.header)
    )


def table_in(part: FilePart, wanted: Wanted) -> FileTable | None:
    """The table in one part of a file."""
    if not part.lines:
        return _Search(part, "", wanted).table()
    tables = [t for separator in "\t;|," if (t := _Search(part, separator, wanted).table())]

    def evenness(table: FileTable) -> int:
        rows = [cells for _, cells in islice(table.rows(), 200)]
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        unsplit = sum(bool(re.search("[;\t]", "".join(cells))) for cells in rows)
        return max(widths.values(), default=0) - unsplit

    best = max(tables, key=evenness, default=None)
    first: list[str] = []
    if best:
        first = next((c for _, c in islice(best.rows(), 50) if any(map(is_datum, c))), [])
    if not best or not first:
        return _Search(part, " ", wanted).table() or best
    # Decimal commas, or tabs that only fill a gap, do not make aligned text a CSV file.
    spaced = re.fullmatch(r"\s*[\d.]+\s+-?\d+", first[0]) or re.search(r"\d\s\s+\d", first[0])
    filling = best.separator == "\t" and "" in best.header[1:-1] and "" not in first
    other = _Search(part, " ", wanted).table() if spaced or filling else None
    return other if other and (filling or not best.line or other.line > best.line) else best


def headings_seen(part: FilePart) -> list[str] | None:
    """The headings of the likeliest table: none if it has no header, None if there is no table."""
    table = table_in(part, Wanted())
    if table is None and part.lines:
        lines = [line for line in part.lines[:_HEAD_LINES] if line.strip()]
        at = next((i for i, line in enumerate(lines) if any(map(is_datum, line.split()))), 0)
        return aligned.words(lines[at - 1]) if at else None
    return None if table is None else [heading for heading in table.header if heading]
