"""The one table in a file that has the wanted columns, or the reason why there is none."""

from collections.abc import Sequence
from itertools import islice

from ...errors import InputError, suggest
from ..text import fold
from . import aligned
from .header import HEAD_LINES, has_numbers, table_in
from .headings import has_all
from .rows import FilePart, has_data
from .table import FileTable
from .unpack import FileOptions, parts


def _headings_among(columns: list[str], part: FilePart, options: FileOptions) -> list[str]:
    """A number is a heading too if the header has it, or if there are not so many columns."""
    names = [column for column in columns if not column.isdecimal()]
    if len(names) == len(columns) or options.header_line is not None:
        return names
    header = likeliest.header if (likeliest := table_in(part, (), options)) else []
    return names + [c for c in columns if c.isdecimal() and (c in header or int(c) > len(header))]


def _only(name: str, tables: list[FileTable]) -> FileTable:
    files = list(dict.fromkeys(table.part.inner_file for table in tables))
    if len(files) > 1:
        raise InputError(
            f"{name}: the files {', '.join(files[:10])} all fit; name the one to use as inner_file"
            " (--inner-file)"
        )
    if len(tables) > 1:
        sheets = ", ".join(table.part.sheet for table in tables)
        raise InputError(f"{name}: sheets {sheets} all fit; name the sheet to use")
    return tables[0]


def _headings_seen(part: FilePart, options: FileOptions) -> list[str] | None:
    """The headings of the likeliest table: none if it has no header, None if there is no table."""
    if table := table_in(part, (), options):
        return [heading for heading in table.header if heading]
    lines = [line for line in part.lines[:HEAD_LINES] if line.strip()]
    at = next((i for i, line in enumerate(lines) if has_data(line.split())), 0)
    return aligned.words(lines[at - 1]) if at else None


def _why_not_found(columns: list[str], seen: list[str] | None, header_line: int | None) -> str:
    absent = next((c for c in columns if not has_all(seen or [], [c])), columns[0])
    if header_line:
        return (
            f"line {header_line} is no header with the column '{absent}'; correct header_line, or"
            " state separator"
        )
    if seen is None:
        hint = "the file has no rows of numbers under a header; state separator or header_line"
    elif has_all(seen, [absent]):
        hint = "give the line of the header as header_line, or the column by its number"
    elif absent.isdecimal():
        hint = "nor are there so many columns; state separator or data_line"
    elif not seen:
        hint = (
            "add a header line with one heading a column (two spaces apart in aligned text), or"
            " give the column by its number"
        )
    elif longer := [f"'{heading}'" for heading in seen if fold(absent) in fold(heading)]:
        hint = f"did you mean {' or '.join(longer[:4])}?"
    else:
        hint = suggest(absent, seen)
    return f"no column is headed '{absent}'; {hint}"


def find_table(data: bytes, name: str, columns: Sequence[str], options: FileOptions) -> FileTable:
    """The table with these columns, each a heading or a number. Raises InputError."""
    columns, line = [column.lstrip("# ") for column in columns], options.header_line
    if options.data_line and options.data_line <= (line or 0):
        raise InputError(f"{name}: data_line must be below header_line; correct one of them")
    if options.good_flags and options.bad_flags:
        raise InputError(f"{name}: give either good_flags or bad_flags")
    if line == 0 and (word := next((c for c in columns if not c.isdecimal()), None)) is not None:
        raise InputError(
            f"{name}: without a header, give the column by its number, not as '{word}'"
        )
    readable, faults = parts(data, name, options, columns)
    found, full = [], []  # notes in a zip or a workbook may name the column, but lack its numbers
    for part in readable:
        names = _headings_among(columns, part, options)
        if table := table_in(part, names, options):
            found.append(table)
            full += [table] if has_numbers(table, names, islice(table.rows(), 10**5)) else []
    if found and options.sheet is not None and not any(table.part.sheet for table in found):
        raise InputError(f"{name}: is not a workbook; remove sheet")
    if found and options.separator and not any(table.part.lines for table in found):
        raise InputError(f"{name}: is a workbook; remove separator")
    if found:
        return _only(name, full or found)
    if faults:
        raise faults[0]
    largest = max(readable, key=lambda part: part.size, default=None)
    seen = _headings_seen(largest, options) if largest else None
    raise InputError(f"{name}: {_why_not_found(columns, seen, line)}")
