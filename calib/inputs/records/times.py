"""Which columns say when a row was measured, and the time that they give together."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..tabular.headings import MONTHS, role
from ..tabular.table import FileTable
from ..text import fold
from .dates import UNKNOWN, Dates, Whole, read_dates

_RANGES = {"month": 12, "day": 31, "day_of_year": 366, "hour": 2400, "minute": 59}
#: Headings that name a unit of time only where they follow the next longer one.
_SHORT_NAMES = {"month": ("m",), "day": ("d",), "hour": ("h",), "minute": ("mm", "min")}
_UNITS = ("month", "day", "hour", "minute")


@dataclass(frozen=True)
class TimeColumns:
    """The column of the years or dates, and those that add a month, a day or a time of day."""

    main: int
    parts: dict[str, int]
    named: bool  # the main column is said to hold years

    @property
    def indices(self) -> list[int]:
        """All of them, the longest unit first."""
        return [self.main, *self.parts.values()]


def _whole(text: str) -> int:
    """A month, day or hour as a number; a time of day as hhmm."""
    text = fold(text).rstrip(".")
    if clock := re.fullmatch(r"(\d\d?):(\d\d)(:\d\d)?\s*(?:([ap])m|z|utc)?", text):
        hour = int(clock[1]) % 12 + 12 * (clock[4] == "p") if clock[4] else int(clock[1])
        return 100 * hour + int(clock[2])
    number = re.fullmatch(r"(\d{1,4})(\.0+|[月日時分]| utc)?", text)
    return int(number[1]) if number else MONTHS.get(text, UNKNOWN)


def _each(texts: Sequence[str], read: Callable[[str], int]) -> Whole:
    known = {text: read(text) for text in set(texts)}
    return np.array([known[text] for text in texts], dtype=np.int64)


def filled_down(texts: list[str]) -> list[str]:
    """Each empty cell takes the one above, as where a label is given once for a block."""
    filled, above = [], ""
    for text in texts:
        above = text or above
        filled.append(above)
    return filled


def _holds(texts: list[str], unit: str) -> bool:
    numbers = _each([text for text in texts if text], _whole)
    least = 0 if unit in ("hour", "minute") else 1
    return len(numbers) > 0 and ((numbers >= least) & (numbers <= _RANGES[unit])).mean() > 0.8


def _is_running(dates: Dates) -> bool:
    """Whether the years run one way, unlike a station's number or a measurement."""
    years = (dates.year + np.maximum(dates.month, 0) / 13)[dates.year != UNKNOWN].tolist()
    steps = [b - a for a, b in pairwise(years)]
    turns = min(sum(step > 0 for step in steps), sum(step < 0 for step in steps))
    return turns <= len(years) / 10 and any(steps)


def _is_representative(heading: str) -> bool:
    """SMHI gives the start and the end of a reading, and then the day or month it counts for."""
    return fold(heading).startswith("representativ")


def _main_column(
    table: FileTable, rows: list[list[str]], taken: set[int]
) -> tuple[int, int | None]:
    """The likeliest column of years or dates (−1: none), and the first with full dates."""
    found, full = [], []
    for index in set(range(len(table.header))) - taken:
        kind = role(table.header[index]) or role(table.label(index))
        texts = [row[index] for row in rows]
        given = [text for text in texts if text]
        if not given or kind in ("station", "flag") or not re.search(r"\d|元", "".join(given[:20])):
            continue
        dates = read_dates(given, counted=kind == "year")
        known = int((dates.year != UNKNOWN).sum())
        dated = 2 * int((dates.day != UNKNOWN).sum()) > len(texts) and len(set(given)) > 1
        fractions = 2 * sum(bool(re.fullmatch(r"\d+[.,]0*[1-9]\d*", t)) for t in given) > known
        if kind == "year":
            fits = known >= 0.6 * len(given)
        else:
            once_a_block = texts[0] and known == len(given) > 4 and _is_running(dates)
            fits = known >= 0.6 * len(texts) or bool(once_a_block)
            fits = fits and (dated or kind in ("date", "month") or _is_running(dates))
        if fits:
            counts_for = _is_representative(table.header[index])
            found.append((kind != "year", not counts_for, fractions, not (dated or kind), index))
            full += [index] if dated else []
    return min(found)[-1] if found else -1, min(full, default=None)


def _parts(table: FileTable, rows: list[list[str]], main: int, taken: set[int]) -> dict[str, int]:
    """The columns that give what the main one lacks."""
    dates = read_dates([row[main] for row in rows], counted=True)
    has = [bool((part != UNKNOWN).mean() > 0.5) for part in (dates.month, dates.day, dates.minute)]
    lacking = _UNITS[has.index(False) :] if False in has else ()
    repeats = len({row[main] for row in rows}) < len(rows) or table.size > 2 * len(rows) + 100
    parts: dict[str, int] = {}
    last = main
    for unit in lacking:
        for index in sorted(set(range(len(table.header))) - taken - {main, *parts.values()}):
            heading, texts = fold(table.header[index]), [row[index] for row in rows]
            kind = role(heading) or role(table.label(index))
            clock = 2 * sum(bool(re.match(r"\d\d?:\d\d", text)) for text in texts) > len(texts)
            follows = index == last + 1 and repeats
            if unit == "month" and kind == "day_of_year" and _holds(texts, kind):
                return {kind: index} | _later(table, index)
            named = kind == unit or (unit == "hour" and clock)
            named = named or (follows and heading in _SHORT_NAMES[unit])
            unheaded = follows and not any(table.header) and unit != "minute"
            unheaded = unheaded and (
                unit != "hour" or _repeat(rows, [main, *parts.values()], table)
            )
            if (named or unheaded) and _holds(texts, unit):
                parts[unit] = last = index
                break
        else:
            break
    return parts


def _later(table: FileTable, index: int) -> dict[str, int]:
    hours = [i for i, heading in enumerate(table.header) if i > index and role(heading) == "hour"]
    return {"hour": hours[0]} if hours else {}


def _repeat(rows: list[list[str]], indices: list[int], table: FileTable) -> bool:
    """Whether the first rows repeat their date, so that a further column must tell them apart."""
    first = [tuple(row[i] for i in indices) for row in table.sample[:10]]
    return len(set(first)) < len(first)


def time_columns(table: FileTable, value: int, given: list[int], finer: bool) -> TimeColumns | None:
    """The columns that the user gave, or else those that their headings and cells point to.

    With `finer` rows a column of full dates is taken before one of years, which may be water years.
    """
    rows = [row for row in table.sample if re.search(r"\d", row[value])]
    rows = rows if len(rows) >= 5 else table.sample
    if not rows:
        return None
    if len(given) > 1:
        dates = read_dates([row[given[0]] for row in rows])
        known = sum(bool((part != UNKNOWN).mean() > 0.5) for part in (dates.month, dates.day))
        units = list(_UNITS[known:])
        if not known and max(_whole(row[given[1]]) for row in rows) > 31:
            units = ["day_of_year", "hour", "minute"]
        return TimeColumns(given[0], dict(zip(units, given[1:], strict=False)), True)
    main, full = (given[0], None) if given else _main_column(table, rows, {value})
    if main < 0:
        return None
    parts = _parts(table, rows, main, {value})
    water_years = fold(table.header[main]).startswith(("water", "wy", "hydro", "season", "winter"))
    dayless = "day" not in parts and not _is_representative(table.header[main])
    if finer and full is not None and (water_years or dayless):
        main, parts = full, _parts(table, rows, full, {value})
    return TimeColumns(main, parts, bool(given) or role(table.header[main]) == "year")


def _calendar_years(dates: Dates, ends_in_it: bool) -> Whole:
    """Years that run from autumn to summer, as water years and winters do, as calendar years."""
    known = (dates.year != UNKNOWN) & (dates.month > 0)
    years, months = dates.year[known], dates.month[known]
    if len(years) and years[0] > years[-1] and np.diff(months).tolist().count(-1) > len(set(years)):
        years, months = years[::-1], months[::-1]  # newest first
    new_years = np.count_nonzero((np.diff(years) == 0) & (np.diff(months) == -11))
    starts = months[1:][np.abs(np.diff(years)) == 1]
    if 2 * new_years < len(set(years)) or not (starts > 1).any():
        return dates.year
    first_month = np.bincount(starts[starts > 1]).argmax()
    year = dates.year + (dates.month < first_month) - ends_in_it
    return np.where(dates.year == UNKNOWN, UNKNOWN, year)


def read_times(table: FileTable, columns: TimeColumns, texts: dict[int, list[str]]) -> Dates:
    """The time of each row."""
    main, finest = texts[columns.main], columns.indices[-1]
    if main.count("") > 0.4 * len(main):  # given once for a block, as in merged cells
        main = filled_down(main)
    dates = read_dates(main, counted=columns.named, short=fold(table.header[columns.main]) == "yy")
    parts = {
        unit: _each(texts[index] if index == finest else filled_down(texts[index]), _whole)
        for unit, index in columns.parts.items()
    }
    if "day_of_year" in parts:
        first_days = (dates.year - 1970).astype("datetime64[Y]").astype("datetime64[D]")
        days = first_days + (parts["day_of_year"] - 1)
        months = days.astype("datetime64[M]")
        known = parts["day_of_year"] > 0
        parts["month"] = np.where(known, months.astype(np.int64) % 12 + 1, UNKNOWN)
        parts["day"] = np.where(known, (days - months).astype(np.int64) + 1, UNKNOWN)
    if "hour" in parts:
        hours = parts["hour"]
        minutes = hours // 100 * 60 + hours % 100 if hours.max() > 24 else hours * 60
        minutes = minutes + np.maximum(parts.get("minute", 0), 0)
        dates = replace(dates, minute=np.where(hours == UNKNOWN, UNKNOWN, minutes))
    return replace(dates, month=parts.get("month", dates.month), day=parts.get("day", dates.day))


def in_calendar_years(table: FileTable, columns: TimeColumns, dates: Dates) -> Dates:
    """The same times, where a column of months stands beside one of seasons or water years."""
    if "month" not in columns.parts:
        return dates
    starts_in_it = dates.seasons or fold(table.header[columns.main]) == "年度"
    return replace(dates, year=_calendar_years(dates, not starts_in_it), seasons=False)
