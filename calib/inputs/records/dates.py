"""A column of years, seasons, months, dates or times as numbers.

The form is settled for the whole column, never cell by cell: 01/02/1990 is read as its neighbours
show that it must be.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ..tabular.cells import is_summary
from ..tabular.headings import MONTHS
from ..tabular.numbers import YEAR
from ..text import fold
from .date_format import fields_of, pattern_of

Whole = NDArray[np.int64]
UNKNOWN = -1

_ERAS = {"明治": 1867, "大正": 1911, "昭和": 1925, "平成": 1988, "令和": 2018}
_ERAS |= {"s": 1925, "h": 1988, "r": 2018}
_ERA = re.compile(rf"({'|'.join(_ERAS)})\s*(\d\d?|元)(?!\d)")
_CLOCK = re.compile(
    rf"({YEAR}\d{{4}})[T _:/-]?(\d\d):?(\d\d)?(?::?\d\d)?(?:\.0|Z)?$"
    r"|(.*?)[T\s,_/-]*(?<![\d:+])(\d\d?):(\d\d)(?::\d\d(?:\.\d+)?)?\s*([AaPp](?=\.?[Mm]))?"
    r"|(.*日)\s*(\d\d?)時(?:(\d\d?)分)?"
    r"|([\d./-]{8,10}(?=[T ])|\d{1,4}[./-]\d\d?[./-]\d{1,4})[T _/:-](\d\d?)(?:[.h-]?(\d\d))?[hZ]?$"
)
#: 1990-01-31 or 19900131, with both hyphens or neither.
_USUAL = re.compile(rf"(?=\d{{8}}|\d+-\d+-)({YEAR})-?(0\d|1[0-2])-?(\d\d)(?:[.,]0+)?")
_THREE_NUMBERS = re.compile(
    r"(?<![\d.,])(\d{4}|\d\d?)\s?[-/.年 ]\s?(\d\d?)\s?[-/.月 ]\s?(\d{4}|\d\d?)(?![\d,])"
)
_LABEL = r"(?P<label>[^\d,]*)"  # as in "Winter 1990"
#: The first pattern that fits the start of a cell gives its form. Its numbers are a, b and c.
#: Three numbers are first joined by hyphens, whatever stood between them.
#: "plain" has year, month and day in that order; the column settles what the other forms mean.
_FORMS = [
    ("plain", r"(?P<a>\d{4})-(?P<b>\d\d?)-(?P<c>\d\d?)$"),  # 1990/1/31
    ("year last", r"(?P<a>\d\d?)-(?P<b>\d\d?)-(?P<c>\d{4})$"),  # 31.01.1990, 1/31/1990
    ("year last", rf"(?P<a>[0-3]\d)(?P<b>[0-3]\d)(?P<c>{YEAR})$"),  # 31011990
    ("two-digit", r"(?P<a>\d\d?)-(?P<b>\d\d?)-(?P<c>\d\d)$"),  # 31.01.90, 90-01-31
    ("pair", rf"(?P<a>{YEAR})(?P<b>\d\d)$"),  # 199001, 197980
    ("count", r"(?P<a>[12][,. ]\d{3})$"),  # 1,990
    ("short season", r"(?P<a>\d\d)[-/](?P<b>\d\d)$"),  # 79/80
    ("plain", rf"(?P<b>\d\d?)[-/.](?P<a>{YEAR})$"),  # 01/1990
    ("season", rf"{_LABEL}(?P<a>{YEAR})\s?[-/_年m]\s?(?P<b>\d{{4}})"),  # 1979-1980
    ("pair", rf"{_LABEL}(?P<a>{YEAR})(?:\s?[-/_年m]\s?|\.(?=\d\d$))(?P<b>\d{{1,3}})"),  # 1979-80
    ("plain", rf"{_LABEL}(?P<a>{YEAR})(?!\d)"),  # 1990
    ("count", r"(?P<label>\D*)(?P<a>\d{1,5})(?!\d)"),  # year 12
]
#: Which of three numbers is the year, the month and the day.
_ORDERS = {"year last": [(2, 1, 0), (2, 0, 1)], "two-digit": [(2, 1, 0), (2, 0, 1), (0, 1, 2)]}
_SHORT_FORMS = ("two-digit", "short year", "short season", "name and number")  # of the year


@dataclass
class Dates:
    """For each row the year, month, day and minute of the day; UNKNOWN where there is none."""

    year: Whole
    month: Whole
    day: Whole
    minute: Whole
    seasons: bool = False  # the years are the first of 1979-80
    in_doubt: bool = False  # day and month could be the other way round

    def years_from(self, first_month: int) -> Whole:
        """For each row, the calendar year in which its year starts, if that is in this month."""
        return self.year - ((self.month > 0) & (self.month < first_month))


@dataclass(frozen=True)
class _DateCell:
    form: str = ""
    numbers: tuple[int, ...] = ()
    label: str = ""


def _with_month_name(month: int, digits: list[str]) -> _DateCell:
    long = [int(d) for d in digits if len(d) == 4]
    short = [int(d) for d in digits if len(d) < 3]
    if len(long) == 1 and len(short) <= 1:
        return _DateCell("plain", (long[0], month, *short))
    if not long and len(short) == 2 and len(digits[-1]) == 2:
        return _DateCell("short year", (short[1], month, short[0]))
    return _DateCell("name and number", (short[0], month)) if len(short) == 1 else _DateCell()


@lru_cache(maxsize=2**16)  # the stations of one file share their dates
def _parse(text: str) -> _DateCell:
    """The form and the numbers of a cell without its time of day."""
    text = fold(text[:100]).lstrip("'")
    if usual := _USUAL.fullmatch(text):
        return _DateCell("plain", tuple(map(int, usual.groups())))
    text = re.sub(r"^(\d+)[.,]0+$", r"\1", text)
    if is_summary(text) or len(text) > 60:
        return _DateCell()
    if era := _ERA.match(text):
        text = f"{_ERAS[era[1]] + int(era[2].replace('元', '1'))}{text[era.end() :]}"
    if months := [MONTHS[word] for word in re.findall("[a-z]+", text) if word in MONTHS]:
        return _with_month_name(months[-1], re.findall(r"\d+", text))
    if three := _THREE_NUMBERS.search(text):
        text = "-".join(three.groups())
    for form, pattern in _FORMS:
        if found := re.match(pattern, text):
            parts = {name: re.sub(r"\W", "", part) for name, part in found.groupdict().items()}
            numbers = tuple(int(parts[name]) for name in "abc" if name in parts)
            if form.endswith("season") and numbers[1] - numbers[0] not in (1, -99):
                return _DateCell()  # 1961-1990 is no year
            return _DateCell(form, numbers, parts.get("label", ""))
    return _DateCell()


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


def _numbers_of(cells: list[_DateCell], *forms: str) -> list[tuple[int, ...]]:
    return [cell.numbers for cell in cells if cell.form in forms]


def _are_seasons(cells: list[_DateCell]) -> bool:
    """Whether the second number of most pairs is the next year, as in 1979-80, and no month."""
    pairs = _numbers_of(cells, "pair", "season", "short season")
    return 2 * sum(b in (a + 1, (a + 1) % 100, (a + 1) % 10) for a, b in pairs) > len(pairs)


def _form_of_counts(cells: list[_DateCell], yy: bool) -> str:
    """What plain numbers are in a column of years: years, their last two digits, or nothing."""
    counts = [numbers[0] for numbers in _numbers_of(cells, "count")]
    if 2 * len(_numbers_of(cells, "count", "plain")) <= sum(bool(cell.form) for cell in cells):
        return ""
    if 2 * len(counts) <= len(cells):
        return "plain" if min(counts, default=0) >= 1000 else ""
    return "short year" if max(counts) < 100 and (yy or {0, 99} <= set(counts)) else "plain"


def _settle(
    cells: list[_DateCell], seasons: bool, counts: str
) -> tuple[list[tuple[int, ...]], bool]:
    """Year, month and day of each distinct cell, and whether their order is in doubt."""
    orders = {form: _order(found, form) for form in _ORDERS if (found := _numbers_of(cells, form))}
    labels = Counter(cell.label for cell in cells if cell.form)
    settled = []
    for cell in cells:
        form, numbers = counts if cell.form == "count" else cell.form, cell.numbers
        if form in orders:
            numbers = tuple(numbers[i] for i in orders[form][0])
        elif form.endswith("season") or (form == "pair" and (seasons or numbers[1] > 12)):
            numbers = numbers[:1]
        odd = cell.label and 3 * labels[cell.label] < labels.total()  # "Storm of 1976" among years
        settled.append(_DateCell(form, numbers) if form and not odd else _DateCell())
    short = {numbers[0] for numbers in _numbers_of(settled, *_SHORT_FORMS)}
    full = _century(short) if short else {}
    dates = [
        (full[cell.numbers[0]], *cell.numbers[1:]) if cell.form in _SHORT_FORMS else cell.numbers
        for cell in settled
    ]
    # Jan-12 may be a day or a year. It is a year if Feb-12 follows it, and so on.
    named = [numbers[0] for numbers in _numbers_of(cells, "name and number")]
    monthly = 2 * sum(a == b for a, b in pairwise(named)) > len(named)
    unsure = any(in_doubt for _, in_doubt in orders.values())
    return dates, unsure or (2 * len(named) > len(cells) and not monthly)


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


def _decimal_months(texts: Sequence[str]) -> list[_DateCell] | None:
    """Months as parts of a year, counted to their start (1990.083) or their middle (1990.125)."""
    found = [re.fullmatch(rf"({YEAR})(\.\d+)?", text) for text in texts]
    if 3 * sum(bool(match and len(match[2] or "") > 3) for match in found) <= len(texts):
        return None
    halves = [24 * float(match[2] or 0) if match else 0 for match in found]
    if any(abs(half - round(half)) > 0.1 for half in halves):
        return None
    return [
        _DateCell("plain", (int(match[1]), round(half) // 2 + 1)) if match else _DateCell()
        for match, half in zip(found, halves, strict=True)
    ]


def _as_stated(texts: Sequence[str], date_format: str) -> Dates:
    """A time of day may follow a format that has none."""
    pattern = pattern_of(date_format)
    read = {text: fields_of(text, pattern) for text in set(texts)}
    short = {fields["short_year"] for fields in read.values() if "short_year" in fields}
    full = _century(short) if short else {}

    def numbers(text: str, fields: dict[str, int]) -> tuple[int, ...]:
        year = fields.get("year", full.get(fields.get("short_year", UNKNOWN), UNKNOWN))
        if "hour" in fields:
            minute = 60 * fields["hour"] + fields.get("minute", 0)
        else:
            minute = _without_clock(text)[1]
        return year, fields.get("month") or UNKNOWN, fields.get("day") or UNKNOWN, minute

    known = {text: numbers(text, fields) for text, fields in read.items()}
    return Dates(*np.array([known[text] for text in texts], np.int64).reshape(-1, 4).T)


def read_dates(
    texts: Sequence[str], date_format: str | None, *, counted: bool = False, short: bool = False
) -> Dates:
    """With `counted`, the column is known to hold years, so that 1, 2, 3 are years too.

    With `short`, it is known to give them by two digits, if it has no longer ones.
    """
    if date_format:
        return _as_stated(texts, date_format)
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
    seasons = _are_seasons(cells)
    dates, in_doubt = _settle(cells, seasons, _form_of_counts(cells, short) if counted else "")
    table = np.array([(*date, UNKNOWN, UNKNOWN, UNKNOWN)[:3] for date in dates], dtype=np.int64)
    table = table.reshape(-1, 3)
    table[:, 1:][table[:, 1:] == 0] = UNKNOWN  # 1852-00-00
    year, month, day_of_month = table[codes].T
    return Dates(year, month, day_of_month, np.array(minutes, np.int64), seasons, in_doubt)
