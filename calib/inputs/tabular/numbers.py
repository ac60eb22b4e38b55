"""Cell text to numbers: the decimal mark, and what is and is not a number."""

import re
from collections.abc import Iterable
from typing import Literal

from ...errors import InputError
from ..text import plain

DecimalMark = Literal["point", "comma"]
YEAR = r"(?:1[5-9]|2[01])\d\d"

_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d{1,3})?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_LOOSE = re.compile(r"[(\[<>'+-]?\s*[.,]?\d([\d.,'’]| \d{3})*([eE][+-]?\d+)?( ?[\])*#])?")
_DATE = re.compile(rf"\d+[-/.]\d+[-/.]\d+|{YEAR}([-/年]|$)|\d+[ -][^\W\d]{{3,9}}\.?[ -]\d\d")


class Typed(str):
    """A workbook cell that was stored as a number, so that its point is surely decimal."""


def is_number(cell: str) -> bool:
    """Whether the cell is a number with either decimal mark, perhaps with a sign beside it."""
    return len(cell) < 200 and bool(_LOOSE.fullmatch(plain(cell)))


def is_datum(cell: str) -> bool:
    """Whether the cell is a number or a date, which a heading or a unit hardly ever is."""
    return is_number(cell) or bool(_DATE.match(plain(cell)))


def _marks(cells: Iterable[tuple[int, str]]) -> tuple[dict[str, tuple[int, str]], ...]:
    """The first cell that shows each mark as decimal, and the first that may group thousands."""
    seen: dict[str, tuple[int, str]] = {}
    unsure: dict[str, tuple[int, str]] = {}
    for line, cell in cells:
        match = re.search(r"[+-]?[.,]?\d([\d.,]*\d)?", plain(cell))
        if isinstance(cell, Typed) or not match or not (marks := re.findall("[.,]", match[0])):
            continue
        if _GROUPED.fullmatch(match[0]) and match[0] != "-999.000":  # a code, not thousands
            unsure.setdefault(marks[0], (line, cell))
        elif marks.count(marks[-1]) == 1:
            seen.setdefault(marks[-1], (line, cell))
    return seen, unsure


def is_undecided(cells: list[tuple[int, str]]) -> bool:
    """Whether every mark in the column could be either decimal or between thousands."""
    seen, unsure = _marks(cells)
    return bool(unsure) and not seen


def shown_mark(columns: Iterable[list[str]]) -> DecimalMark | None:
    """The decimal mark that the columns of measurements agree on, if they show one."""
    shown: set[str] = set()
    for column in columns:
        numbers = [cell for cell in column if is_number(cell)]
        fractions = [cell for cell in numbers if re.search("[.,]", cell)]
        if len(set(fractions)) > 2 and 2 * len(fractions) > len(column):  # unlike flags "2,5"
            shown |= set(_marks(enumerate(fractions))[0])
    return "comma" if shown == {","} else "point" if shown == {"."} else None


def decimal_mark(name: str, cells: list[tuple[int, str]], given: str | None = None) -> str:
    """The decimal mark, as one column's cells show it. `1,234` alone does not show it."""
    if given:
        return "," if given == "comma" else "."
    seen, unsure = _marks(cells)
    if len(seen) == 2:
        (a, x), (b, y) = seen.values()
        raise InputError(
            f"{name}: line {a} has '{x}' but line {b} has '{y}'; use one decimal mark"
            " throughout, or state decimal if the other one sets off thousands"
        )
    # 987 beside 1.234 may be grouped thousands; 4.030 beside 3.830 is taken as it stands.
    whole = any(re.fullmatch(r"\d{3}", plain(c)) and not isinstance(c, Typed) for _, c in cells)
    doubtful = unsure.get(",") or (unsure.get(".") if whole else None)
    if doubtful and not seen:
        raise InputError(
            f"{name}, line {doubtful[0]}: '{doubtful[1]}' may hold a decimal mark or a thousands"
            " separator; remove separators, or set decimal to point or comma"
        )
    return next(iter(seen), ".")


def number(cell: str, mark: str) -> float | None:
    """The number in a cell, or None if it holds anything else."""
    text = plain(cell).lstrip("'")
    if not isinstance(cell, Typed):
        group = "[ '’" + ("," if mark == "." else ".") + "]"
        if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}({group}\d{{3}})+(\{mark}\d*)?", text):
            text = re.sub(group, "", text)
        elif mark == "," and "." in text:
            return None
        text = text.replace(mark, ".")
    return float(text) if _NUMBER.fullmatch(text) and abs(float(text)) < 1e100 else None
