"""Finding the header line of a file's table, and the separator that goes with it."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import accumulate, islice, takewhile

from ...errors import InputError
from ..text import fold
from . import aligned
from .headings import has_all, names_time
from .numbers import is_datum, is_number
from .rows import SEPARATORS, FilePart, Row, has_data, is_ruler, tidy
from .table import FileTable
from .unpack import FileOptions

HEAD_LINES, _HEAD_CHARACTERS = 3_000, 500_000  # in which the header is looked for
_MOST_TRIED = 20  # lines that might be the header
_ENOUGH = 5  # numbers that make a table
_LEGEND = re.compile(r"(?i)[# ]*col(umn)? \d+:? (?!col)[^\W\d]")  # as in "# Column 1 Date"


def has_numbers(table: FileTable, names: Sequence[str], rows: Iterable[Row]) -> bool:
    """Whether the rows have several numbers under these headings; without names, under any."""
    wanted = set(map(fold, names))
    places = [i for i, heading in enumerate(table.header) if fold(heading) in wanted or not names]
    numbers = (row[i] for _, row in rows for i in places if i < len(row) and is_number(row[i]))
    return len(list(islice(numbers, _ENOUGH))) == _ENOUGH


def _headings(cells: list[str]) -> list[str]:
    return [cells[0].lstrip("#").strip(), *cells[1:]]


def _is_dated(cells: list[str]) -> bool:
    """Whether a row has a date, and so is no header even if it has a heading's words."""
    dates = (c for c in cells if is_datum(c) and (not is_number(c) or re.fullmatch(r"\d{8}", c)))
    return any(dates) and not names_time(cells)


def _is_remark(cells: list[str]) -> bool:
    """Whether the row starts with a # that is not part of a label such as #4."""
    return bool(re.match(r"#(?!\d\d?$)", cells[0]))


def _first_data(rows: list[Row]) -> int | None:
    """Where the rows start that look like most rows: as wide, with a digit in the same column."""
    data = [cells for _, cells in rows if has_data(cells) and not _is_remark(cells)]
    if not data:
        return None
    shapes = Counter((len(c), next(i for i, cell in enumerate(c) if is_datum(cell))) for c in data)
    width, key = shapes.most_common(1)[0][0]

    def alike(cells: list[str]) -> bool:
        numbered = key < len(cells) and is_datum(cells[key]) and not _is_remark(cells)
        return numbered and not (names_time(cells) and not names_time(data[-1]))

    at = next((at for at, (_, c) in enumerate(rows) if len(c) == width and alike(c)), None)
    while at and alike(rows[at - 1][1]) and rows[at - 1][0] == rows[at][0] - 1:
        at -= 1
    return at


def _after_preamble(rows: list[Row], first: int) -> int:
    """Where the data start, if a few rows like them stand above a caption such as "Values:"."""
    numbered = [at for at in range(first, len(rows)) if has_data(rows[at][1])]
    captions = [
        at
        for at in numbered[1 : 2 * _ENOUGH]
        if "".join(rows[at - 1][1]).endswith(":") and not has_data(rows[at - 1][1])
    ]
    return captions[-1] if captions and len(numbered) > 20 * _ENOUGH else first


def _guessed_header(rows: list[Row], at: int, spaced: bool) -> Row | None:
    """Among the rows of words just above the data, the one that names the time, or the fullest."""
    width = len(rows[at][1])
    above = [row for row in reversed(rows[max(at - 5, 0) : at]) if not is_ruler(row[1])]
    above = [row for row in above if not _LEGEND.match(" ".join(row[1]))]

    def fits(row: Row) -> bool:
        wide = len(row[1]) >= width - 1 and sum(map(bool, row[1])) >= min(width, 2)
        return wide and not _is_dated(row[1])

    block = list(takewhile(fits, above))
    # Under an aligned header, a line of units has fewer words.
    near = [row for row in above[:3] if len(row[1]) > 1] if spaced else block
    if named := [row for row in near if names_time([cell.lstrip("#") for cell in row[1]])]:
        return named[0]
    if spaced and len(block) > 1:
        return None
    return max(reversed(block), key=lambda row: sum(map(bool, row[1])), default=None)


class _HeaderSearch:
    """The search among the first rows of a file's part, split at one separator."""

    def __init__(
        self, part: FilePart, separator: str, names: Sequence[str], options: FileOptions
    ) -> None:
        self.part, self.separator, self.names, self.options = part, separator, names, options
        self.line, self.data_line = options.header_line, options.data_line
        start = self.data_line or self.line or 0
        last = max(HEAD_LINES, start + 100)
        if part.lines:
            sizes = accumulate(map(len, part.lines[start:last]))
            last = min(last, start + 50 + sum(size < _HEAD_CHARACTERS for size in sizes))
        rows: Iterable[Row] = ()
        if separator == " ":
            rows = enumerate(map(aligned.words, part.lines[:last]), 1)
        elif not separator or options.separator or any(separator in t for t in part.lines[:last]):
            rows = takewhile(lambda row: row[0] <= last, part.rows(separator))
        self.head = list(tidy(rows))

    def table(self) -> FileTable | None:
        """The table under the stated line, or under the wanted headings, or else the likeliest."""
        if self.line:
            return next((self._under(*row) for row in self.head if row[0] == self.line), None)
        if self.data_line:
            first = next((at for at, row in enumerate(self.head) if row[0] >= self.data_line), None)
            if self.names:
                above = (row for row in reversed(self.head[:first]) if self._has_the_names(*row))
                return next(filter(None, (self._under(*row) for row in above)), None)
            return None if first is None else self._from(first)
        if self.names:
            return self._by_names()
        first = _first_data(self.head)
        if first is None:
            return None
        later = _after_preamble(self.head, first)
        table = self._from(later)
        if table and later > first:
            table.notices["preamble"] = {"line": str(self.head[later][0])}
        return table

    def _from(self, first: int) -> FileTable | None:
        """The table whose data start in this row."""
        header = _guessed_header(self.head, first, self.separator == " ")
        table = self._under(*header) if header and self.line is None else None
        return table or self._without_header(self.head[first:])

    def _under(self, line: int, cells: list[str]) -> FileTable | None:
        if self.separator == " ":
            return aligned.table(self.part, line, max(line, (self.data_line or 0) - 1), self.names)
        if not has_all(_headings(cells), self.names):
            return None
        breaks = "".join(cells).count("\n") if self.separator else 0
        return self._separated(_headings(cells), line, line + breaks)

    def _without_header(self, rows: list[Row]) -> FileTable | None:
        start = rows[0][0] - 1
        if self.separator == " ":
            return aligned.table(self.part, 0, start, self.names)
        lone = all(re.fullmatch(r"-?\d{1,3}(,\d+)?", ",".join(cells)) for _, cells in rows)
        if lone and self.separator == "," and not self.options.separator and rows[0][1][0] != "1":
            return None  # one column with decimal commas
        width = max((len(cells) for _, cells in rows if has_data(cells)), default=1)
        return self._separated([""] * width, 0, start)

    def _separated(self, header: list[str], line: int, start: int) -> FileTable | None:
        """The table, unless the separator leaves its header or most of its rows in one piece."""
        above = max(start, (self.data_line or 0) - 1)
        body = list(islice((row for row in self.head if row[0] > above and has_data(row[1])), 50))
        if self.separator:
            unsplit = len(header) < 2 or 2 * sum(len(cells) < 2 for _, cells in body) > len(body)
            if unsplit and not self.options.separator:
                return None
            if line and {len(cells) for _, cells in body} == {len(header) + 1}:
                header = ["", *header] if self._has_row_names(line, body) else header
        return FileTable(self.part, self.separator, header, line, start)

    def _has_row_names(self, line: int, body: list[Row]) -> bool:
        """R writes a first column of quoted names or running numbers, and gives it no heading."""
        header, first = self.part.lines[line - 1], self.part.lines[body[0][0] - 1]
        quoted = header.startswith('"') and first.startswith('"') and not first.endswith('"')
        numbered = all(cells[0] == str(n) for n, (_, cells) in enumerate(body, 1))
        return bool(body[0][1][-1]) and (quoted or (numbered and self.separator != ","))

    def _has_the_names(self, line: int, cells: list[str]) -> bool:
        if self.separator != " ":
            return has_all(_headings(cells), self.names) and not _is_dated(cells)
        text = fold(self.part.lines[line - 1].strip().lstrip("#").replace('"', ""))
        if not all(f" {fold(name)} " in f" {text} " for name in self.names):
            return False
        fractions = sum(bool(re.fullmatch(r"-?\d+[.,]\d+", cell)) for cell in cells)
        return fractions < 2 or names_time(cells)

    def _is_part_of_a_table(self, at: int, headers: Collection[int]) -> bool:
        """Whether the row is a lone word under a header, or has a heading such as 50 as a value."""
        filled = [sum(map(bool, self.head[i][1])) for i in (at - 1, at)]
        ruled = any(is_ruler(cells) for _, cells in self.head[at + 1 : at + 2])
        adjacent = self.head[at - 1][0] == self.head[at][0] - 1
        if at - 1 in headers and adjacent and not ruled and filled[0] > filled[1] == 1:
            return True
        width = len(self.head[at][1])
        plain = (self.head[i][1] for i in headers if not has_data(self.head[i][1]))
        among_data = has_data(self.head[at][1]) and (
            at - 1 in headers or has_data(self.head[at - 1][1])
        )
        if self.separator != " " and among_data and width in map(len, plain):
            return True  # a remark that reads like the heading
        above = [i for i in range(max(at - 4, 0), at) if len(self.head[i][1]) == width > 1]
        below_data = sum(has_data(self.head[i][1]) for i in above) > 1
        return any(map(is_number, self.names)) and (below_data or any(i in above for i in headers))

    def _by_names(self) -> FileTable | None:
        """Of the rows that have the headings, the one over most data: a title may have them too."""
        tried: dict[tuple[str, ...], int] = {}
        for at, (line, cells) in enumerate(self.head):
            if self._has_the_names(line, cells) and not self._is_part_of_a_table(
                at, tried.values()
            ):
                tried.setdefault(tuple(filter(None, map(fold, _headings(cells)))), at)
        places = list(tried.values())[-_MOST_TRIED:]
        full, others = [], []
        for at, end in zip(places, [*places[1:], len(self.head)], strict=False):
            count = sum(has_data(cells) for _, cells in self.head[at + 1 : end])
            table = self._under(*self.head[at]) if count or at == places[-1] else None
            if table and not _is_title(table):
                stop = self.head[end][0] if end < len(self.head) else self.part.size + 1
                rows = [row for row in islice(table.rows(), 200) if row[0] < stop]
                full += [table] if has_numbers(table, self.names, rows) else []
                others.append((count, at, table))
        if len(full) > 1:
            raise InputError(
                f"{self.part.name}: the tables under lines {full[0].line} and {full[1].line} both"
                f" have the column '{self.names[0]}'; choose one with header_line (--header-line)"
            )
        return full[0] if full else max(others)[2] if others else None


def _is_title(table: FileTable) -> bool:
    """Whether aligned words stand above the true header, which names the time when they do not."""
    if table.separator != " " or not table.header[0] or names_time(table.header):
        return False
    return any(map(names_time, table.labels))


def _evenness(table: FileTable) -> int:
    """How many of the first rows have one width, less those that another separator would split."""
    rows = [cells for _, cells in islice(table.rows(), 200)]
    widths = Counter(len(cells) for cells in rows if len(cells) > 1)
    unsplit = sum(bool(re.search("[;\t]", "".join(cells))) for cells in rows)
    return max(widths.values(), default=0) - unsplit


def table_in(part: FilePart, names: Sequence[str], options: FileOptions) -> FileTable | None:
    """The table in one part of a file that has these headings, where the options say it is."""

    def split_at(separator: str) -> FileTable | None:
        if table := _HeaderSearch(part, separator, names, options).table():
            table.data_line, table.conventions = options.data_line, options.conventions
            table.line_is_stated = bool(options.header_line or options.data_line)
        return table

    if not part.lines:
        return split_at("")
    if options.separator:
        return split_at(options.separator)
    best = max(filter(None, map(split_at, SEPARATORS)), key=_evenness, default=None)
    first = best and next((c for _, c in islice(best.rows(), 50) if has_data(c)), None)
    if not best or not first:
        return split_at(" ") or best
    # Decimal commas, or tabs that only fill a gap, do not make aligned text a CSV file.
    spaced = re.fullmatch(r"\s*[\d.]+\s+-?\d+", first[0]) or re.search(r"\d\s\s+\d", first[0])
    filling = best.separator == "\t" and "" in best.header[1:-1] and "" not in first
    other = split_at(" ") if spaced or filling else None
    return other if other and (filling or not best.line or other.line > best.line) else best
