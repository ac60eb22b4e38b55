"""Columns of plain numbers, such as test results, with an account of every cell left out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from .. import limits
from ..errors import InputError
from . import sheet
from .cells import LeftOut, Notice, is_summary, mark_codes, outliers, read_cells


@dataclass
class Values:
    """The complete rows with their line numbers, the cells left out, and warnings."""

    rows: list[tuple[float, ...]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    #: As (key, details); the wording is `warning_<key>` in reports/text/shared/records.yaml.
    warnings: list[Notice] = field(default_factory=list)


def read_values(
    data: bytes,
    name: str,
    columns: Sequence[str],
    *,
    missing: Sequence[float] = (),
    not_missing: Sequence[float] = (),
    decimal: str | None = None,
    worksheet: str | None = None,
    encoding: str | None = None,
    header_line: int | None = None,
) -> Values:
    """The rows in which each of `columns` holds a number. Raises InputError."""
    table = sheet.find(
        data, name, columns, header_line=header_line, sheet=worksheet, encoding=encoding
    )
    indices = [sheet.locate(table, column) for column in columns]
    lines, texts = table.columns([0, *indices])
    if len(lines) > limits.RECORD_VALUES:
        raise InputError(f"{name}: has over the limit of {limits.RECORD_VALUES} rows; shorten it")
    summaries = [row for row, label in enumerate(texts[0]) if is_summary(label)]
    result, read = Values(), []
    for index in indices:
        cells, warnings = read_cells(table, index, lines, texts[index], decimal)
        for row in summaries if 2 * len(summaries) < len(lines) else ():
            cells.reasons[row] = "summary"
        warnings += mark_codes(cells, missing, not_missing)
        warnings += outliers([cells.value(row) for row in cells.having("")], not_missing)
        if marked := cells.having("marked"):
            warnings.append(("marked", cells.place(marked[0]) | {"count": str(len(marked))}))
        # A test that looks like a code is not the maximum of anything.
        result.warnings += [("code" if k == "code_maximum" else k, d) for k, d in warnings]
        result.left_out += cells.left_out()
        read.append(cells)
    if table.next_table and header_line is None:
        result.warnings.append(("next_table", {"line": str(table.next_table)}))
    result.left_out.sort(key=lambda cell: cell.line)
    for row, line in enumerate(lines):
        if not any(cells.reasons[row] for cells in read):
            result.rows.append(tuple(cells.value(row) for cells in read))
            result.lines.append(line)
    return result
