"""The numbers of one column, and why each other cell is left out."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress

from ...errors import InputError
from ..text import fold, plain
from . import numbers
from .headings import role
from .table import FileTable
from .workbook import Unsaved

#: A warning: its key in reports/text/shared/records.yaml without "warning_", and its details.
Notice = tuple[str, dict[str, str]]

_MARKED = re.compile(
    r"(?:[(\[<>≥≤~*]|[^\W\d]{1,6}\.?)?\s*([+-]?[\d.,]*\d)\s*(?:[\])*#?!†eE+]{0,2}|[A-IMNTVs])"
)
_NINES = re.compile(r"-?9{2,}(\.9+)?")
_OTHER_CODES = re.compile(r"99+[0-8]0*|8{3,}(\.8+)?|7{4,}|327(00|6[5-8])|6553[45]|.*e\+[2-9]\d")
_NEGATIVE_CODES = re.compile(r"-(9{2,}[0-9]?(\.\d+)?|8{3,}(\.8+)?|7{3,}|6{3,}|3276[5-8])")
_SUMMARY = re.compile(
    r"(mean|average|avg|total|sum|max(imum)?|min(imum)?|std|stdev|sd|median|count|record|normal"
    r"|highest|lowest|cov|mittel(wert)?|summe|moyenne)\b|平均|平年|合計|最大|最小|標準偏差"
)
_MOST_LISTED = 300


@dataclass(frozen=True)
class LeftOut:
    """A cell that is not among the values, or `count` like cells from that line on."""

    line: int
    text: str
    reason: str  # missing, code, marked, historic, no_year, summary or repeated
    value: float | None = None
    count: int = 1


@dataclass
class Cells:
    """One column, row by row. The reason is empty where the value is to be used."""

    lines: list[int]
    texts: list[str]
    values: list[float | None]
    reasons: list[str]

    def having(self, reason: str) -> list[int]:
        """The rows that have a value, and this reason."""
        rows = compress(range(len(self.reasons)), map(reason.__eq__, self.reasons))
        return [row for row in rows if self.values[row] is not None]

    def value(self, row: int) -> float:
        """The value of a row that has one."""
        return self.values[row] or 0.0

    def place(self, row: int) -> dict[str, str]:
        """The details that a warning about this cell needs."""
        return {"line": str(self.lines[row]), "text": str(self.texts[row])}

    def left_out(self) -> list[LeftOut]:
        """Each cell left out. Of very many, those that read the same are counted together."""
        rows = [row for row, reason in enumerate(self.reasons) if reason]
        groups: dict[object, list[int]] = {}
        for row in rows:
            key: object = row if len(rows) <= _MOST_LISTED else (self.reasons[row], self.texts[row])
            if key not in groups and len(groups) >= _MOST_LISTED:
                key = self.reasons[row]
            groups.setdefault(key, []).append(row)
        return [
            LeftOut(self.lines[row], "…", self.reasons[row], None, len(alike))
            if isinstance(key, str)
            else LeftOut(
                self.lines[row],
                str(self.texts[row]),
                self.reasons[row],
                self.values[row],
                len(alike),
            )
            for key, alike in groups.items()
            for row in alike[:1]
        ]


def is_summary(label: str) -> bool:
    """Whether a row with this label holds a mean, a total or the like."""
    return label[:1].isalpha() and bool(_SUMMARY.match(fold(label)))


def _mark(
    table: FileTable, index: int, cells: list[tuple[int, str]], given: str | None
) -> tuple[str, list[Notice]]:
    """The decimal mark. Where 1.968 leaves it open, the other columns may show it."""
    if given or not numbers.is_undecided(cells):
        return numbers.decimal_mark(table.name, cells, given), []
    others = [i for i, heading in enumerate(table.header) if i != index and not role(heading)]
    shown = numbers.shown_mark([row[i] for row in table.sample] for i in others)
    mark = numbers.decimal_mark(table.name, cells, shown)
    line, text = next(cell for cell in cells if numbers.is_undecided([cell]))
    grouped = mark not in text
    doubtful = grouped or (shown is None and table.separator == ";")
    details = {"line": str(line), "text": text, "value": f"{numbers.number(text, mark) or 0:.10g}"}
    return mark, [("decimal", details)] * doubtful


def read_cells(
    table: FileTable, index: int, lines: list[int], texts: list[str], decimal: str | None
) -> tuple[Cells, list[Notice]]:
    """The column's numbers. A cell that is neither a number nor plainly none is refused."""
    if unsaved := [(n, t) for n, t in zip(lines, texts, strict=True) if isinstance(t, Unsaved)]:
        places = ", ".join(f"{_column_letters(index)}{n} ({text})" for n, text in unsaved[:10])
        raise InputError(
            f"{table.name}: formulas were saved without their results, in {places}; open the file"
            " in a spreadsheet program and save it again"
        )
    keys = texts if table.separator else [(text, type(text)) for text in texts]
    distinct = dict(zip(reversed(keys), reversed(range(len(texts))), strict=True))
    first = sorted(distinct.values())
    mark, warnings = _mark(table, index, [(lines[row], texts[row]) for row in first], decimal)
    read: dict[object, tuple[float | None, str]] = {}
    for row in first:
        value, reason, text = numbers.number(texts[row], mark), "", plain(texts[row])
        if value is None and (marked := _MARKED.fullmatch(text[:200])):
            value, reason = numbers.number(marked[1], mark), "marked"
        if value is None:
            reason = "unreadable" if re.match(r"[^\w]*\d", text) else "missing"
        read[keys[row]] = value, reason
    values, reasons = [read[key][0] for key in keys], [read[key][1] for key in keys]
    if "unreadable" in reasons:
        row = reasons.index("unreadable")
        raise InputError(
            f"{table.name}, line {lines[row]}: '{texts[row][:60]}' is not a plain number;"
            " correct or empty it"
        )
    return Cells(lines, texts, values, reasons), warnings


def with_zeros(name: str, texts: list[str], signs: Sequence[str]) -> list[str]:
    """The cells, with 0 for each of the `signs` by which the file says "no snow" or the like."""

    def meaning(text: str) -> float | str:
        number = numbers.number(text.replace(",", "."), ".")
        return fold(text) if number is None else number

    if not signs:
        return texts
    meanings = {text: meaning(text) for text in set(texts)}
    if absent := [sign for sign in signs if meaning(sign) not in meanings.values()]:
        raise InputError(f"{name}: no cell of the column is '{absent[0]}'; correct means_zero")
    zeros = set(map(meaning, signs))
    return ["0" if meanings[text] in zeros else text for text in texts]


def _column_letters(index: int) -> str:
    return (_column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _high_codes(counts: Counter[float]) -> tuple[set[float], set[float]]:
    """Codes above the measurements, and those among them that might be measurements."""
    nines = {v for v in counts if v > 0 and _NINES.fullmatch(f"{v:.10g}")}
    others = {v for v in counts if _OTHER_CODES.fullmatch(f"{v:.10g}")}
    plain_values = sorted(v for v in counts if v > 0 and v not in nines | others)
    codes, doubtful = set(), set()
    # Any number that comes again and again, ten times as high as everything else.
    top, second = [0.0, 0.0, *plain_values][-1], [0.0, 0.0, *plain_values][-2]
    if len(plain_values) > 8 and counts[top] > 1 and top > 10 * second:
        doubtful.add(top)
        top = second
    codes |= {v for v in others if v > 5 * top > 0}
    top = max((top, *(others - codes)))
    for value in nines:
        near = sum(n for v, n in counts.items() if v >= 0.87 * value and v not in nines | codes)
        heaped = counts[value] > 1 and counts[value] >= 5 * near
        if value >= 999 and value > 3 * top:
            codes.add(value)
        elif value > 2 * top or (value >= 999 and value > 1.3 * top) or heaped:
            doubtful.add(value)
    return codes | doubtful, doubtful


def _low_codes(counts: Counter[float], high: set[float]) -> tuple[set[float], set[float]]:
    """Codes below the measurements, and those among them that might be measurements."""
    codes = {v for v in counts if v < 0 and _NEGATIVE_CODES.fullmatch(f"{v:.10g}")}
    negative = [v for v in counts if v < 0 and v not in codes]
    rest = [v for v in counts if v >= 0 and v not in high]
    doubtful = set()
    if len(negative) <= 2 < len(rest):
        for value in negative:
            far = min(rest) - value > max(rest) - min(rest)
            if value in (-9, -9.9, -9.99, -88) or (far and counts[value] > 1):
                doubtful.add(value)
    return codes | doubtful, doubtful


def mark_codes(
    cells: Cells, missing: Iterable[float], not_missing: Sequence[float]
) -> list[Notice]:
    """Give the reason "code" to −999 and its kin, to 999 far above the rest, and to `missing`."""
    stated = set(missing)
    read = Counter(zip(cells.values, cells.reasons, strict=True))
    counts: Counter[float] = Counter()
    for (number, reason), count in read.items():
        if number is not None and reason in ("", "marked") and number not in stated:
            counts[number] += count
    high, doubtful_high = _high_codes(counts)
    low, doubtful_low = _low_codes(counts, high)
    codes = (high | low).difference(not_missing) | stated
    for row, value in enumerate(cells.values):
        if value in codes:
            cells.reasons[row] = "code"
    top = max((v for v in counts if v not in codes), default=0.0)
    warnings: list[Notice] = []
    for value in sorted((doubtful_high | doubtful_low) & codes):
        key = "code_maximum" if value > top else "code"
        warnings.append((key, cells.place(cells.values.index(value))))
    second = max((v for v in counts if v < top), default=top)
    suspect = counts[top] > 1 or top > 1.1 * second or not top.is_integer()
    if _NINES.fullmatch(f"{top:.10g}") and suspect and top not in not_missing:
        warnings.append(("code_kept", cells.place(cells.values.index(top))))
    return warnings


def lone_negative(cells: Cells, not_missing: Sequence[float]) -> float | None:
    """−1, if it recurs as the only negative number: several agencies write it for "no snow"."""
    used = Counter(compress(cells.values, map("".__eq__, cells.reasons)))
    negative = [value for value in used if value is not None and value < 0]
    return -1.0 if negative == [-1] and used[-1] > 1 and -1 not in not_missing else None


def outliers(values: Sequence[float], not_missing: Sequence[float] = ()) -> list[Notice]:
    """A warning for a value far above the rest, or for the only negative one."""
    ordered = sorted(set(values))
    odd = []
    if len(ordered) > 2 and ordered[0] < 0 <= ordered[1]:
        odd.append(ordered[0])
    if len(ordered) > 2 and ordered[-1] > 5 * ordered[-2] > 0:
        odd.append(ordered[-1])
    return [("outlier", {"value": f"{v:g}"}) for v in odd if v not in not_missing]
