"""The numbers of one column, and why each other cell is left out."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import compress

from ...errors import InputError
from ..text import fold, plain
from . import numbers
from .headings import role
from .table import FileTable
from .unpack import FileOptions
from .workbook import Unsaved

#: A warning: its key in reports/text/shared/records.yaml without "warning_", and its details.
Notice = tuple[str, dict[str, str]]

_MARKED = re.compile(
    r"(?:[(\[<>≥≤~*]|[^\W\d]{1,6}\.?)?\s*([+-]?[\d.,]*\d)\s*(?:[\])*#?!†eE+]{0,2}|[A-IMNTVs])"
)
_SUMMARY = re.compile(
    r"(mean|average|avg|total|sum|max(imum)?|min(imum)?|std|stdev|sd|median|count|record|normal"
    r"|highest|lowest|cov|mittel(wert)?|summe|moyenne)\b|平均|平年|合計|最大|最小|標準偏差"
)
_MOST_LISTED = 300


@dataclass
class LeftOut:
    """A cell that is not among the values, or `count` like cells from that line on."""

    line: int
    text: str
    reason: str  # missing, code, marked, historic, no_year, summary or repeated
    value: float | None
    count: int = 0


@dataclass
class Cells:
    """One column, row by row. The reason is empty where the value is to be used."""

    table: FileTable
    lines: list[int]
    texts: list[str]
    values: list[float | None]
    reasons: list[str]
    warnings: list[Notice] = field(default_factory=list)

    @property
    def file(self) -> str:
        """The file, as messages name it."""
        return self.table.name

    def having(self, reason: str) -> list[int]:
        """The rows that have this reason."""
        return list(compress(range(len(self.reasons)), map(reason.__eq__, self.reasons)))

    def value(self, row: int) -> float:
        """The value of a row that has one."""
        return self.values[row] or 0.0

    def set_reason(self, rows: Iterable[int], reason: str) -> None:
        """Leave these rows out; or, without a reason, use them."""
        for row in rows:
            self.reasons[row] = reason

    def warn(self, key: str, row: int | None = None, **details: object) -> None:
        """Add a warning; one about a row is told its line and text."""
        place = {} if row is None else {"line": self.lines[row], "text": self.texts[row]}
        self.warnings.append((key, {name: str(text) for name, text in (place | details).items()}))

    def refusal(self, row: int, fault: str) -> InputError:
        """The error for a fault in this row."""
        return InputError(f"{self.table.name}, line {self.lines[row]}: {fault}")

    def left_out(self) -> list[LeftOut]:
        """Each cell left out. Of very many, those that read the same are counted together."""
        rows = [row for row, reason in enumerate(self.reasons) if reason]
        listed: dict[object, LeftOut] = {}
        for row in rows:
            reason, text, value = self.reasons[row], str(self.texts[row]), self.values[row]
            key: object = row if len(rows) <= _MOST_LISTED else (reason, text)
            if key not in listed and len(listed) >= _MOST_LISTED:
                key, text, value = reason, "…", None
            if key not in listed:
                listed[key] = LeftOut(self.lines[row], text, reason, value)
            listed[key].count += 1
        return list(listed.values())


def is_summary(label: str) -> bool:
    """Whether a row with this label holds a mean, a total or the like."""
    return label[:1].isalpha() and bool(_SUMMARY.match(fold(label)))


def _decimal_mark(cells: Cells, index: int, rows: list[int], given: str | None) -> str:
    """The decimal mark of these rows. Where 1.968 leaves it open, the other columns may show it."""
    table, texts = cells.table, [(cells.lines[row], cells.texts[row]) for row in rows]
    if given or not numbers.is_undecided(texts):
        return numbers.decimal_mark(table.name, texts, given)
    others = [i for i, heading in enumerate(table.header) if i != index and not role(heading)]
    shown = numbers.shown_mark([row[i] for row in table.sample] for i in others)
    mark = numbers.decimal_mark(table.name, texts, shown)
    row = next(row for row, cell in zip(rows, texts, strict=True) if numbers.is_undecided([cell]))
    if mark not in cells.texts[row] or (shown is None and table.separator == ";"):
        cells.warn("decimal", row, value=f"{numbers.number(cells.texts[row], mark) or 0:.10g}")
    return mark


def _value_and_reason(text: str, mark: str) -> tuple[float | None, str]:
    if (value := numbers.number(text, mark)) is not None:
        return value, ""
    marked = _MARKED.fullmatch(plain(text)[:200])
    if marked and (value := numbers.number(marked[1], mark)) is not None:
        return value, "marked"
    return None, "unreadable" if re.match(r"[^\w]*\d", plain(text)) else "missing"


def read_cells(
    table: FileTable, index: int, lines: list[int], texts: list[str], options: FileOptions
) -> Cells:
    """The column's numbers. A cell that is neither a number nor plainly none is refused."""
    if unsaved := [text for text in texts if isinstance(text, Unsaved)]:
        places = ", ".join(unsaved[:10])
        raise InputError(
            f"{table.name}: formulas were saved without their results, in {places}; open the file"
            " in a spreadsheet program and save it again"
        )
    cells = Cells(table, lines, texts, [], [])
    # Each text is read once. In a workbook, a number and a text that look alike are not the same.
    keys = texts if table.separator else [(text, type(text)) for text in texts]
    first = sorted(dict(zip(reversed(keys), reversed(range(len(texts))), strict=True)).values())
    mark = _decimal_mark(cells, index, first, options.decimal)
    read = {keys[row]: _value_and_reason(texts[row], mark) for row in first}
    cells.values, cells.reasons = [read[key][0] for key in keys], [read[key][1] for key in keys]
    if "unreadable" in cells.reasons:
        row = cells.reasons.index("unreadable")
        raise cells.refusal(
            row,
            f"'{texts[row][:60]}' is not a plain number;"
            " correct or empty it. If the columns or the rows are mistaken, state"
            " separator, decimal or data_line",
        )
    cells.warnings += table.notices.items()
    if joined := [line for mark, line in table.part.joined if mark == table.separator]:
        cells.warn("joined", line=min(joined))
    if table.next_table and options.header_line is None:
        cells.warn("next_table", line=table.next_table)
    return cells
