"""Columns of plain numbers, such as test results, with an account of every cell left out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ... import limits
from ...errors import InputError
from ..text import fold
from .cells import LeftOut, Notice, is_summary, read_cells
from .codes import mark_codes, warn_of_outliers
from .search import find_table
from .unpack import FileOptions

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
    warnings: list[Notice] = field(default_factory=list)


def _summaries(lines: list[int], labels: list[list[str]], gaps: set[int]) -> set[int]:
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
    apart = named > count / 2 and not gaps.isdisjoint(range(lines[named - 1], lines[named]))
    if apart and count - named <= _LONGEST_FOOT and not any(labels[0][named:]):
        foot = min(foot, named)
    rows |= set(range(foot, count))
    return rows if 2 * len(rows) <= count else set()


def read_values(data: bytes, name: str, columns: Sequence[str], **keys: Any) -> Values:
    """The rows in which each of `columns` holds a number. Raises InputError.

    The keyword arguments are the fields of `FileOptions`.
    """
    options = FileOptions(**keys)
    table = find_table(data, name, columns, options)
    indices = [table.locate(column) for column in columns]
    lines, texts = table.columns(range(max(indices) + 1))
    if len(lines) > limits.RECORD_VALUES:
        raise InputError(f"{name}: has over the limit of {limits.RECORD_VALUES} rows; shorten it")
    summaries = _summaries(lines, [texts[index] for index in range(min(indices))], table.gaps)
    result, read = Values(), []
    for index in indices:
        tests = ["" if row in summaries else text for row, text in enumerate(texts[index])]
        cells = read_cells(table, index, lines, tests, options)
        cells.texts = texts[index]
        cells.set_reason(summaries, "summary")
        mark_codes(cells, options.missing, options.not_missing)
        warn_of_outliers(cells, map(cells.value, cells.having("")), options.not_missing)
        if marked := cells.having("marked"):
            cells.warn("marked", marked[0], count=len(marked))
        # A test that looks like a code is not the maximum of anything.
        warnings = [("code" if key == "code_maximum" else key, d) for key, d in cells.warnings]
        result.warnings += [warning for warning in warnings if warning not in result.warnings]
        result.left_out += cells.left_out()
        read.append(cells)
    result.left_out.sort(key=lambda cell: cell.line)
    for row, line in enumerate(lines):
        if not any(cells.reasons[row] for cells in read):
            result.rows.append(tuple(cells.value(row) for cells in read))
            result.lines.append(line)
    return result
