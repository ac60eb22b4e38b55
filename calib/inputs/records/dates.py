"""A column of years, seasons, months, dates or times as numbers.

The form is settled for the whole column, never cell by cell: 01/02/1990 is read as its neighbours
show that it must be.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ..tabular.cells import is_summary
from ..tabular.headings import MONTHS
from ..text import fold

Whole = NDArray[np.int64]
UNKNOWN = -1

_YEAR = r"(?:1[5-9]|2[01])\d\d"
_ERAS = {"明治": 1867, "大正": 1911, "昭和": 1925, "平成": 1988, "令和": 2018}
_ERAS |= {"s": 1925, "h": 1988, "r": 2018}
_CLOCK = re.compile(
    rf"({_YEAR}\d{{4}})[T _:]?(\d\d):?(\d\d)?(?::?\d\d)?(?:\.0|Z)?$"
    r"|(.*?)[T\s,_]*(?<![\d:+])(\d\d?):(\d\d)(?::\d\d(?:\.\d+)?)?\s*([AaPp](?=\.?[Mm]))?"
    r"|(.*日)\s*(\d\d?)時(?:(\d\d?)分)?"
    r"|([\d./-]{8,10})[T ](\d\d?)(?:\.(\d\d))?$"
)
#: Which of three numbers is the year, the month and the day.
_ORDERS = {"year last": [(2, 1, 0), (2, 0, 1)], "two-digit": [(2, 1, 0), (2, 0, 1), (0, 1, 2)]}


@dataclass
class Dates:
    """For each row the year, month, day and minute of the day; UNKNOWN where there is none."""

    year: Whole
    month: Whole
    day: Whole
    minute: Whole
    seasons: bool = False  # the years are the first of 1979-80
    in_doubt: bool = False  # day and month could be the other way round


@dataclass(frozen=True)
class _Cell:
    form: str = ""  # "plain" has its numbers in the order year, month, day
    numbers: tuple[int, ...] = ()
    label: str = ""  # the words before them, as in "Winter 1990"


def _compact(digits: str) -> _Cell:
    if re.match(_YEAR, digits) and len(digits) in (4, 6, 8) and digits[4:6] <= "12":
        parts = [int(digits[:4]), *(int(digits[i : i + 2]) for i in range(4, len(digits), 2))]
        return _Cell("pair" if len(parts) == 2 else "plain", tuple(parts))
    if re.fullmatch(rf"{_YEAR}\d\d", digits):
        return _Cell("pair", (int(digits[:4]), int(digits[4:])))
    if re.fullmatch(rf"[0-3]\d[0-3]\d{_YEAR}", digits):
        return _Cell("year last", (int(digits[:2]), int(digits[2:4]), int(digits[4:])))
    return _Cell("count", (int(digits),)) if len(digits) <= 5 else _Cell()


def _with_month_name(month: int, digits: list[str]) -> _Cell:
    long = [int(d) for d in digits if len(d) == 4]
    short = [int(d) for d in digits if len(d) < 3]
    if len(long) == 1 and len(short) <= 1:
        return _Cell("plain", (long[0], month, *short))
    if not long and 0 < len(short) <= 2 and len(digits[-1]) == 2:
        return _Cell(
            "short year" if len(short) == 2 else "name and number", (short[-1], month, *short[:-1])
        )
    return _Cell("name and number", (short[0], month)) if len(short) == 1 else _Cell()


def _parse(text: str) -> _Cell:
    """The numbers of a cell without its time of day."""
    if iso := re.fullmatch(r"(\d{4})[-/](\d\d?)[-/](\d\d?)", text):
        return _Cell("plain", tuple(map(int, iso.groups())))
    text = fold(text[:100]).lstrip("'")
    if whole := re.fullmatch(r"(\d{1,14})([.,]0+)?", text):
        return _compact(whole[1])
    if grouped := re.fullmatch(r"([12])[,. ](\d{3})", text):
        return _Cell("count", (int(grouped[1] + grouped[2]),))
    if is_summary(text) or len(text) > 60:
        return _Cell()
    if era := re.match(rf"({'|'.join(_ERAS)})\s*(\d\d?|元)(?!\d)", text):
        year = _ERAS[era[1]] + (1 if era[2] == "元" else int(era[2]))
        text = f"{year}{text[era.end() :]}"
    digits = re.findall(r"\d+", text)
    months = [MONTHS[word] for word in re.findall("[a-z]+", text) if word in MONTHS]
    if months and digits:
        return _with_month_name(months[-1], digits)
    if triple := re.search(
        r"(?<![\d.,])(\d+)\s?[-/.年 ]\s?(\d\d?)\s?[-/.月 ]\s?(\d+)(?![\d,])", text
    ):
        sizes = tuple(map(len, triple.groups()))
        form = {(4, 1): "plain", (4, 2): "plain", (1, 4): "year last", (2, 4): "year last"}
        form |= {(1, 2): "two-digit", (2, 2): "two-digit"}
        if (sizes[0], sizes[2]) in form:
            return _Cell(form[sizes[0], sizes[2]], tuple(map(int, triple.groups())))
    winter = re.fullmatch(r"(\d\d)[-/](\d\d)", text)
    if winter and int(winter[2]) == (int(winter[1]) + 1) % 100:
        return _Cell("short season", (int(winter[1]),), "")
    if backwards := re.fullmatch(rf"(\d\d?)[-/.]({_YEAR})", text):
        return _Cell("plain", (int(backwards[2]), int(backwards[1])))
    found = re.match(rf"([^\d,]*)({_YEAR})(?!\d)(?:\s?[-/_年m]\s?(\d{{1,4}})|\.(\d\d)$)?", text)
    if not found:
        count = re.match(r"(\D*)(\d{1,5})(?!\d)", text)
        return _Cell("count", (int(count[2]),), count[1]) if count else _Cell()
    label, year, second = re.sub(r"\W", "", found[1]), int(found[2]), found[3] or found[4]
    if second is None:
        return _Cell("plain", (year,), label)
    if len(second) == 4:  # 1979-1980 is a winter, and 1961-1990 is no year
        return _Cell("season", (year,), label) if int(second) == year + 1 else _Cell()
    return _Cell("pair", (year, int(second)), label)


def _century(years: set[int]) -> dict[int, int]:
    """Two-digit years as the shortest run of full ones."""
    ordered = sorted(years)
    gaps = [(ordered[0] + 100 - ordered[-1], ordered[0])]
    first = max(gaps + [(b - a, b) for a, b in pairwise(ordered)])[1]
    base = 2000 if ordered[-1] < 40 else 1900
    return {year: base + year + 100 * (year < first) for year in ordered}


def _order(triples: list[tuple[int, ...]], form: str) -> tuple[tuple[int, int, int], bool]:
    """The order in which most dates are possible, and whether another would do as well."""

    def merit(order: tuple[int, int, int]) -> tuple[int, bool, int]:
        dates = [tuple(triple[i] for i in order) for triple in triples]
        possible = sum(0 < month <= 12 and 0 < day <= 31 for _, month, day in dates)
        monthly = len({d[2] for d in dates}) == 1 < len({d[1] for d in dates})
        rising = sum(a < b for a, b in pairwise(dates))
        return possible, monthly, max(rising, len(dates) - 1 - rising)

    merits = [(merit(order), order) for order in _ORDERS[form]]
    best = max(merits, key=lambda entry: entry[0])
    return best[1], sum(entry[0] == best[0] for entry in merits) > 1


def _settle(
    cells: list[_Cell], counted: bool, yy: bool
) -> tuple[list[tuple[int, ...]], bool, bool]:
    """Year, month and day of each distinct cell; whether they are seasons; whether in doubt."""
    forms, labels = Counter(c.form for c in cells), Counter(c.label for c in cells if c.form)
    pairs = [c.numbers for c in cells if c.form == "pair"]
    next_years = sum(second in ((year + 1) % 100, (year + 1) % 10) for year, second in pairs)
    winters = forms["season"] + forms["short season"]
    seasons = 2 * (next_years + winters) > len(pairs) + winters
    orders, in_doubt = {}, False
    for form in (form for form in _ORDERS if forms[form]):
        orders[form], unsure = _order([c.numbers for c in cells if c.form == form], form)
        in_doubt |= unsure
    counts = [c.numbers[0] for c in cells if c.form == "count"]
    counted = counted and 2 * (forms["count"] + forms["plain"]) > len(cells) - forms[""]
    short_counts = counted and 2 * len(counts) > len(cells) and max(counts) < 100
    short_counts = short_counts and (yy or {0, 99} <= set(counts))
    far_years = 2 * len(counts) > len(cells) or min(counts, default=0) >= 1000
    dates: list[tuple[int, ...]] = []
    short: list[int] = []
    for cell in cells:
        numbers = cell.numbers
        if cell.form in orders:
            numbers = tuple(numbers[i] for i in orders[cell.form])
        elif cell.form == "pair":
            numbers = numbers if not seasons and numbers[1] <= 12 else numbers[:1]
        elif cell.form == "count" and not (counted and far_years):
            numbers = ()
        if cell.label and 3 * labels[cell.label] < labels.total():
            numbers = ()  # "Storm of 1976" under plain years
        two_digits = cell.form in ("two-digit", "short year", "short season", "name and number")
        if numbers and (two_digits or (cell.form == "count" and short_counts)):
            short.append(len(dates))
        dates.append(numbers)
    if short:
        full = _century({dates[i][0] for i in short})
        for i in short:
            dates[i] = (full[dates[i][0]], *dates[i][1:])
    # Jan-12 may be a day or a year. It is a year if Feb-12 follows it, and so on.
    named = [cell.numbers[0] for cell in cells if cell.form == "name and number"]
    monthly = 2 * sum(a == b for a, b in pairwise(named)) > len(named)
    in_doubt |= 2 * len(named) > len(cells) and not monthly
    return dates, seasons, in_doubt


def _without_clock(text: str) -> tuple[str, int]:
    """The text before a time of day, and that time in minutes."""
    match = _CLOCK.match(text) if 3 < len(text) < 100 else None
    if match is None:
        return text, UNKNOWN
    day, hour, *rest = (group for group in match.groups() if group is not None)
    minutes = int(hour) * 60 + int(rest[0] if rest else 0)
    if len(rest) == 2:
        minutes = minutes % 720 + 720 * (rest[1] in "Pp")
    return day, minutes


def _decimal_months(texts: Sequence[str]) -> list[_Cell] | None:
    """Months as parts of a year, counted to their start (1990.083) or their middle (1990.125)."""
    found = [re.fullmatch(rf"({_YEAR})(\.\d+)?", text) for text in texts]
    if 3 * sum(bool(match and len(match[2] or "") > 3) for match in found) <= len(texts):
        return None
    halves = [24 * float(match[2] or 0) if match else 0 for match in found]
    if any(abs(half - round(half)) > 0.1 for half in halves):
        return None
    return [
        _Cell("plain", (int(match[1]), round(half) // 2 + 1)) if match else _Cell()
        for match, half in zip(found, halves, strict=True)
    ]


def read_dates(texts: Sequence[str], *, counted: bool = False, short: bool = False) -> Dates:
    """With `counted`, the column is known to hold years, so that 1, 2, 3 are years too.

    With `short`, it is known to give them by two digits, if it has no longer ones.
    """
    days: dict[str, int] = {}
    clocks: dict[str, int] = {}
    codes, minutes, length = [], [], 0
    for text in texts:
        day, clock = text[:length], text[length:]
        if day not in days or clock not in clocks:  # hourly rows repeat both
            day, minute = _without_clock(text)
            length, clock = len(day), text[len(day) :]
            days.setdefault(day, len(days))
            clocks[clock] = minute
        codes.append(days[day])
        minutes.append(clocks[clock])
    cells = _decimal_months(list(days)) or [_parse(day) for day in days]
    dates, seasons, in_doubt = _settle(cells, counted, short)
    table = np.array([(*date, UNKNOWN, UNKNOWN, UNKNOWN)[:3] for date in dates], dtype=np.int64)
    table = table.reshape(-1, 3)
    table[:, 1:][table[:, 1:] == 0] = UNKNOWN  # 1852-00-00
    year, month, day_of_month = table[codes].T
    return Dates(year, month, day_of_month, np.array(minutes, np.int64), seasons, in_doubt)
