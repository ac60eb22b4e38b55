"""Columns of plain numbers, such as test results, with an account of every cell left out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ... import limits
from ...errors import InputError
from ..text import fold
from . import sheet
from .cells import LeftOut, Notice, is_summary, mark_codes, outliers, read_cells

#: Labels that no specimen has. "SD-1", "N" and "Normal weight" may well be a specimen's.
_STATISTIC = re.compile(
    r"(overall |sample )?(mean|average|avg|median|standard deviation|std?\.? ?dev|std|variance"
    r"|c\.?o\.?v|coef+(\.|icient) of variation|mittel(wert)?|standardabweichung"
    r"|variationskoeffizient|moyenne|ecart.type|平均値?|標準偏差|変動係数)\.?( .*|[:=,(].*)?"
)
_LONGEST_FOOT = 10  # rows of statistics under a list


@dataclass
class Values:
    """The complete rows with their line numbers, the cells left out, and warnings."""

    rows: list[tuple[float, ...]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    #: As (key, details); the wording is `warning_<key>` in reports/text/shared/records.yaml.
    warnings: list[Notice] = field(default_factory=list)


def _summaries(lines: list[int], labels: list[list[str]]) -> set[int]:
    """The rows that hold statistics of the others, by the columns to the left of the values."""
    count = len(lines)
    rows = {r for column in labels for r in range(count) if _STATISTIC.fullmatch(fold(column[r]))}
    foot = count
    if rows and min(rows) >= max(count - _LONGEST_FOOT, count / 2):
        foot = min(rows)  # what follows the list's only mean is statistics too

    def is_foot(row: int) -> bool:
        """Whether it is labelled like "Max", and unlike any other row."""
        alone = [column[row] for column in labels if column.count(column[row]) == 1]
        return row in rows or any(is_summary(t) and not re.search(r"\d", t) for t in alone)

    while foot and is_foot(foot - 1):
        foot -= 1
    # Under a list that numbers or names each test, rows without a label after a gap.
    named = labels[0].index("") if labels and "" in labels[0] else 0
    apart = named > count / 2 and lines[named] > lines[named - 1] + 1
    if apart and count - named <= _LONGEST_FOOT and not any(labels[0][named:]):
        foot = min(foot, named)
    rows |= set(range(foot, count))
    return rows if 2 * len(rows) <= count else set()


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
    lines, texts = table.columns(range(max(indices) + 1))
    if len(lines) > limits.RECORD_VALUES:
        raise InputError(f"{name}: has over the limit of {limits.RECORD_VALUES} rows; shorten it")
    summaries = _summaries(lines, [texts[index] for index in range(min(indices))])
    result, read = Values(), []
    for index in indices:
        tests = ["" if row in summaries else text for row, text in enumerate(texts[index])]
        cells, warnings = read_cells(table, index, lines, tests, decimal)
        cells.texts = texts[index]
        for row in summaries:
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
