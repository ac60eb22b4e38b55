"""Columns of plain numbers, such as test results, with an account of every cell left out."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ... import limits
from ...errors import InputError
from ..text import fold
from . import choice, strays
from .cells import LeftOut, Notice, is_summary, read_cells
from .codes import mark_codes, warn_of_outliers
from .search import find_table
from .table import FileTable
from .unpack import FileOptions

#: Labels that no specimen has. "SD-1", "N" and "Normal weight" may well be a specimen's.
_STATISTIC = re.compile(
    r"(.* |.*[^ -~])(mean|average|avg\.?|mittelwert|平均値?)"
    r"|(overall |sample )?(mean|average|avg|median|standard deviation|std?\.? ?dev|std|variance"
    r"|c\.?o\.?v|coef+(\.|icient) of variation|mittel(wert)?|standardabweichung"
    r"|variationskoeffizient|moyenne|ecart.type|平均値?|標準偏差|変動係数)\.?( .*|[:=,(].*)?"
)
#: Labels of statistics only in a row next to one of those.
_BESIDE = re.compile(
    r"(min|max)(imum|\.)?|range|n|count|total|sum|f_?[a-z]{0,2}[km]|char(\.|acteristic).*"
    r"|.*(fractile|percentile|quantile).*|最[大小]値?"
)
_LONGEST_FOOT = 10  # rows of statistics under a list


@dataclass
class Values:
    """The complete rows with their line numbers, the cells left out, and warnings."""

    rows: list[tuple[float, ...]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    #: For each column that was read: file, header_line, column, heading.
    source: list[dict[str, Any]] = field(default_factory=list)


def _named_statistics(column: list[str]) -> set[int]:
    """The rows labelled as a statistic, unless most have that label, and their like neighbours."""
    labels = list(map(fold, column))
    kinds = [re.sub(r"[\d\W]", "", label) for label in labels]
    counts = Counter(kinds)
    rows = {
        row
        for row, label in enumerate(labels)
        if _STATISTIC.fullmatch(label[:200]) and 2 * counts[kinds[row]] <= len(labels)
    }
    for step, order in ((1, range(len(labels))), (-1, reversed(range(len(labels))))):
        for row in order:
            if row - step in rows and _BESIDE.fullmatch(labels[row][:200]):
                rows.add(row)
    return rows


def _summaries(lines: list[int], labels: list[list[str]], gaps: set[int]) -> set[int]:
    """The rows that hold statistics of the others, by the columns to the left of the values."""
    count = len(lines)
    rows = {row for column in labels for row in _named_statistics(column)}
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

    def is_numbered(row: int) -> bool:
        """Whether its label has a number, as the first test's has."""
        return any(re.search(r"\d$", c[0]) and re.search(r"\d$", c[row]) for c in labels)

    return rows | {row for row in range(foot, count) if 2 * foot >= count and not is_numbered(row)}


def _doubts(lines: list[int], others: list[list[str]], summaries: set[int]) -> list[Notice]:
    """Warn of the rows left out as statistics, and of a test that is labelled like one."""
    rows = {
        "summary": summaries,
        "summary_kept": {row for column in others for row in _named_statistics(column)} - summaries,
    }
    return [
        (key, {"line": str(lines[min(found)]), "count": str(len(found))})
        for key, found in rows.items()
        if found
    ]


def _chosen_rows(
    table: FileTable, indices: list[int], options: FileOptions
) -> tuple[list[int], dict[int, list[str]], set[int], list[Notice]]:
    """The lines and columns that `where` chooses, the rows of statistics among them, and doubts."""
    lines, texts = table.columns(range(len(table.header)))
    for index in indices:
        strays.guard(table, lines, texts, index)
    rows = choice.chosen(table, lines, texts, choice.wanted_by(table, options))
    if len(rows) > limits.RECORD_VALUES:
        raise InputError(
            f"{table.name}: has over the limit of {limits.RECORD_VALUES} rows; shorten it"
        )
    labels = [texts[index] for index in range(min(indices)) if options.conventions]
    statistics = _summaries(lines, labels, table.gaps)
    summaries = {new for new, row in enumerate(rows) if row in statistics}
    lines = [lines[row] for row in rows]
    texts = {index: [column[row] for row in rows] for index, column in texts.items()}
    others = [texts[index] for index in texts if index not in indices and options.conventions]
    return lines, texts, summaries, _doubts(lines, others, summaries)


def read_values(data: bytes, name: str, columns: Sequence[str], **keys: Any) -> Values:
    """The rows in which each of `columns` holds a number. Raises InputError.

    The keyword arguments are the fields of `FileOptions`.
    """
    options = FileOptions(**keys)
    table = find_table(data, name, columns, options)
    indices = [table.locate(column) for column in columns]
    lines, texts, summaries, doubts = _chosen_rows(table, indices, options)
    flag = choice.named_flags(table, options)
    if flag is None and (options.good_flags or options.bad_flags):
        raise InputError(f"{name}: good_flags and bad_flags need a column; name it as flag_column")
    flags = [] if flag is None else texts[flag]
    rejected = choice.rejected_flags(flags, options)
    flagged = [row for row, text in enumerate(flags) if text in rejected]
    result, read = Values(warnings=doubts, source=list(map(table.source, indices))), []
    for index in indices:
        tests = ["" if row in summaries else text for row, text in enumerate(texts[index])]
        cells = read_cells(table, index, lines, tests, options)
        cells.texts = texts[index]
        cells.set_reason(summaries, "summary")
        mark_codes(cells, options.missing, options.not_missing)
        marked = cells.having("marked")
        cells.set_reason((row for row in flagged if not cells.reasons[row]), "marked")
        warn_of_outliers(cells, map(cells.value, cells.having("")), options.not_missing)
        if marked:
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
