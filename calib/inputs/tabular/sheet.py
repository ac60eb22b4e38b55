"""CSV, TSV, space-aligned text and xlsx, also in a zip or gzip file, as a table of text cells."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice

from ...errors import InputError, suggest
from ..text import fold
from .header import Wanted, headings_seen, table_in
from .numbers import DecimalMark, Typed, decimal_mark, number
from .table import FileTable, split_lines, tidy
from .unpack import FilePart, parts
from .workbook import Row, workbook

__all__ = ["DecimalMark", "Row", "Sheet", "Typed", "decimal_mark", "number", "workbook"]


@dataclass(frozen=True)
class Sheet:
    """A small table: its header, the rows below it, and the lines above it."""

    name: str
    header: list[str]
    rows: list[Row]
    above: list[Row]
    separator: str  # "," ";" "\t" "|", " " for aligned text, or "" for a workbook


def delimited(lines: Sequence[str], separator: str) -> list[Row]:
    """Every line split at the separator, with quotes as in CSV."""
    return list(split_lines([line.rstrip("\n") for line in lines], separator))


def _only(name: str, found: list[tuple[FilePart, FileTable]], wanted: Wanted) -> FileTable:
    """The one table that fits. Notes in a zip or a workbook may name the column, too."""
    if len(found) > 1:
        full = [(p, t) for p, t in found if len(wanted.numbers(t, islice(t.rows(), 10**5))) >= 5]
        found = full or found
    files = list(dict.fromkeys(part.inner_file for part, _ in found))
    if len(files) > 1:
        raise InputError(
            f"{name}: the files {', '.join(files[:10])} all fit; name the one to use as inner_file"
            " (--inner-file)"
        )
    if len(found) > 1:
        sheets = ", ".join(part.sheet for part, _ in found)
        raise InputError(f"{name}: sheets {sheets} all fit; name the sheet to use")
    return found[0][1]


def _find(
    data: bytes,
    name: str,
    wanted: Callable[[FilePart], Wanted],
    sheet: str | None,
    inner_file: str | None,
    encoding: str | None,
    words: Sequence[str] = (),
) -> FileTable | list[str] | None:
    """The table; failing that, what `headings_seen` gives for the largest part."""
    found, others, faults = [], [], []
    options = {"sheet": sheet, "inner_file": inner_file, "encoding": encoding}
    for part in parts(data, name, words=words, **options):
        if isinstance(part, InputError):
            faults.append(part)
        elif table := table_in(part, asked := wanted(part)):
            found.append((part, table))
        else:
            others.append(part)
    if found:
        if sheet is not None and not any(part.sheet for part, _ in found):
            raise InputError(f"{name}: is not a workbook; remove sheet")
        return _only(name, found, asked)
    if faults:
        raise faults[0]
    largest = max(others, key=lambda part: len(part.lines or part.cells), default=None)
    return headings_seen(largest) if largest else None


def read(
    data: bytes,
    name: str,
    is_header: Callable[[list[str]], bool],
    *,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Sheet | list[str]:
    """The table whose header line `is_header` accepts; failing that, the headings seen."""
    table = _find(data, name, lambda _: Wanted(is_header), sheet, None, encoding)
    if not isinstance(table, FileTable):
        return table or []
    return Sheet(name, table.header, list(tidy(table.rows())), table.above, table.separator)


def _not_found(name: str, columns: list[str], seen: list[str] | None, line: int | None) -> str:
    absent = next((c for c in columns if fold(c) not in map(fold, seen or [])), columns[0])
    if line == 0 and not absent.isdecimal():
        return f"{name}: without a header, give the column by its number, not as '{absent}'"
    if line:
        return f"{name}: line {line} is no header with the column '{absent}'; correct header_line"
    if seen is None:
        hint = "the file has no rows of numbers under a header"
    elif not seen:
        hint = (
            "add a header line with one heading a column (two spaces apart in aligned text), or"
            " give the column by its number"
        )
    elif longer := [f"'{heading}'" for heading in seen if fold(absent) in fold(heading)]:
        hint = f"did you mean {' or '.join(longer[:4])}?"
    else:
        hint = suggest(absent, seen)
    if absent.isdecimal() and seen is not None:
        hint = "nor are there so many columns"
    if fold(absent) in map(fold, seen or []):
        hint = "give the line of the header as header_line, or the column by its number"
    return f"{name}: no column is headed '{absent}'; {hint}"


def find(
    data: bytes,
    name: str,
    columns: Sequence[str],
    *,
    header_line: int | None = None,
    sheet: str | None = None,
    inner_file: str | None = None,
    encoding: str | None = None,
) -> FileTable:
    """The table with these columns, each a heading or a number. Raises InputError."""
    columns = [column.lstrip("# ") for column in columns]

    def wanted(part: FilePart) -> Wanted:
        names = [column for column in columns if not column.isdecimal()]
        if len(names) < len(columns) and header_line is None:
            guess = table_in(part, Wanted())
            header = guess.header if guess else []
            # A number is a heading if the header has it, or if there are not so many columns.
            names += [c for c in columns if c.isdecimal() and (c in header or int(c) > len(header))]
        if not names:
            return Wanted(line=header_line)
        folded = set(map(fold, names))
        return Wanted(lambda cells: folded <= set(map(fold, cells)), names, header_line)

    if header_line == 0 and not all(column.isdecimal() for column in columns):
        raise InputError(_not_found(name, [c for c in columns if not c.isdecimal()], None, 0))
    table = _find(data, name, wanted, sheet, inner_file, encoding, columns)
    if not isinstance(table, FileTable):
        raise InputError(_not_found(name, columns, table, header_line))
    return table


def locate(table: FileTable, column: str, station: Sequence[str] = ()) -> int:
    """The position of the column with this heading or, if none has it, this number.

    Japanese downloads repeat a heading over its flags, and over each station named a line higher.
    """
    name = column.lstrip("# ")
    same = [i for i, heading in enumerate(table.header) if fold(heading) == fold(name)]
    same = [i for i in same if table.header[i] == name] or same
    if not same and name.isdecimal():
        if not 0 < int(name) <= len(table.header):
            raise InputError(
                f"{table.name}: has no column {name}; give a number from 1 to {len(table.header)}"
            )
        return int(name) - 1
    if not same:
        headings = [heading for heading in table.header if heading]
        hint = suggest(name, headings) if headings else "give the column by its number"
        raise InputError(f"{table.name}: no column is headed '{name}'; {hint}")
    bare = [i for i in same if not table.label(i)] or same
    bare = [i for i in bare if table.heads(i, station)] or bare
    if len(bare) > 1:
        raise InputError(
            f"{table.name}: {len(bare)} columns are headed '{name}'; give the one to use by its"
            f" number ({', '.join(str(i + 1) for i in bare[:10])})"
        )
    return bare[0]
