"""Columns of plain numbers, such as test results, with an account of every cell left out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..errors import InputError, suggest
from . import sheet
from .record import _MARKED, LeftOut, _cell, _codes, _data_rows, _is_summary, _locate
from .text import fold, plain


@dataclass
class Values:
    """The complete rows with their line numbers, the cells left out, and warnings."""

    rows: list[tuple[float, ...]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    #: As (key, details); the wording is `warning_<key>` in reports/text/shared/records.yaml.
    warnings: list[tuple[str, dict[str, str]]] = field(default_factory=list)


def read_values(
    data: bytes,
    name: str,
    columns: Sequence[str],
    *,
    missing: Sequence[float] = (),
    decimal: str | None = None,
    worksheet: str | None = None,
    encoding: str | None = None,
    header_line: int | None = None,
) -> Values:
    """The rows in which each of `columns` holds a number. Raises InputError."""
    wanted = {fold(column) for column in columns}
    table = sheet.read(
        data, name, lambda c: wanted <= set(map(fold, c)), sheet=worksheet, encoding=encoding
    )
    if not isinstance(table, sheet.Sheet):
        absent = next((c for c in columns if fold(c) not in map(fold, table)), columns[0])
        raise InputError(f"{name}: no column is headed '{absent}'; {suggest(absent, table)}")
    if header_line and not (len(table.above) < header_line < table.rows[0][0]):
        raise InputError(f"{name}: line {header_line} is not the header; correct header_line")
    rows, read = _data_rows(table, 0), []
    for column in columns:
        index = _locate(table, column)[0]
        texts = [(line, _cell(cells, index)) for line, cells in rows]
        mark = sheet.decimal_mark(name, texts, decimal)
        numbers = [sheet.number(text, mark) for _, text in texts]
        codes = _codes([v for v in numbers if v is not None], list(missing))
        read.append([(t, v, v in codes) for (_, t), v in zip(texts, numbers, strict=True)])
    result = Values()
    for (line, cells), *found in zip(rows, *read, strict=True):
        before = len(result.left_out)
        for text, value, coded in found:
            if value is None:
                reason = "marked" if _MARKED.fullmatch(plain(text)) else "missing"
                result.left_out.append(LeftOut(line, str(text), reason))
            elif coded or _is_summary(cells[0]):
                reason = "code" if coded else "summary"
                result.left_out.append(LeftOut(line, str(text), reason, value))
        if len(result.left_out) == before:
            result.rows.append(tuple(value for _, value, _ in found))
            result.lines.append(line)
    return result
