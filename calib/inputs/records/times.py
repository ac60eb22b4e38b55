"""Which columns say when a row was measured, and the time that they give together."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...errors import InputError
from ..tabular.cells import Cells, is_summary
from ..tabular.headings import MONTHS, role
from ..tabular.table import FileTable
from ..text import fold
from .dates import UNKNOWN, Dates, Whole, read_dates
from .record import RecordOptions

_RANGES = {"month": 12, "day": 31, "day_of_year": 366, "hour": 2400, "minute": 59}
#: Headings that name a unit of time only where they follow the next longer one.
_SHORT_NAMES = {"month": ("m",), "day": ("d",), "hour": ("h",), "minute": ("mm", "min")}
_SEASONS = ("water", "wy", "hydro", "season", "winter")
_UNITS = ("month", "day", "hour", "minute")
#: The position of each column: first "date" (or only the year), then the units that it lacks.
TimeColumns = dict[str, int]


def _whole(text: str) -> int:
    """A month, day or hour as a number; a time of day as hhmm."""
    text = fold(text).rstrip(".")
    if clock := re.fullmatch(r"(\d\d?):(\d\d)(:\d\d)?\s*(?:([ap])m|z|utc)?", text):
        hour = int(clock[1]) % 12 + 12 * (clock[4] == "p") if clock[4] else int(clock[1])
        return 100 * hour + int(clock[2])
    number = re.fullmatch(r"(\d{1,4})(\.0+|[月日時分]| utc)?", text)
    return int(number[1]) if number else MONTHS.get(text, UNKNOWN)


def _wholes(texts: Sequence[str]) -> Whole:
    known = {text: _whole(text) for text in set(texts)}
    return np.array([known[text] for text in texts], dtype=np.int64)


def filled_down(texts: list[str]) -> list[str]:
    """Each empty cell takes the one above, as where a label is given once for a block."""
    above = ""
    return [above := text or above for text in texts]


def _holds(texts: list[str], unit: str) -> bool:
    numbers = _wholes([text for text in texts if text])
    least = 0 if unit in ("hour", "minute") else 1
    return len(numbers) > 0 and ((numbers >= least) & (numbers <= _RANGES[unit])).mean() > 0.8


def _is_running(dates: Dates) -> bool:
    """Whether the years run one way, unlike a station's number or a measurement."""
    years = (dates.year + np.maximum(dates.month, 0) / 13)[dates.year != UNKNOWN].tolist()
    steps = [b - a for a, b in pairwise(years)]
    turns = min(sum(step > 0 for step in steps), sum(step < 0 for step in steps))
    return turns <= len(years) / 10 and any(steps)


def _role(table: FileTable, index: int) -> str:
    return role(table.header[index]) or role(table.label(index))


def _date_columns(
    table: FileTable, rows: list[list[str]], value: int, form: str | None
) -> dict[int, bool]:
    """The columns of years or dates, the likeliest first, and whether each gives the day."""
    found = []
    for index in set(range(len(table.header))) - {value}:
        kind, given = _role(table, index), [row[index] for row in rows if row[index]]
        if kind in ("station", "flag") or not re.search(r"\d|元", "".join(given[:20])):
            continue
        dates = read_dates(given, form, counted=kind == "year")
        known = int((dates.year != UNKNOWN).sum())
        daily = 2 * int((dates.day != UNKNOWN).sum()) > len(rows) and len(set(given)) > 1
        fractions = 2 * sum(bool(re.fullmatch(r"\d+[.,]0*[1-9]\d*", t)) for t in given) > known
        once_a_block = rows[0][index] and known == len(given) > 4 and _is_running(dates)
        filled = known >= 0.6 * len(given if kind == "year" else rows) or once_a_block
        if filled and (daily or kind in ("year", "date", "month") or _is_running(dates)):
            found.append((kind != "year", fractions, not (daily or kind), index, daily))
    return {index: daily for *_, index, daily in sorted(found)}


def _lacking(rows: list[list[str]], main: int, form: str | None) -> Sequence[str]:
    """The units that the column of years or dates does not give."""
    dates = read_dates([row[main] for row in rows], form, counted=True)
    has = [bool((part != UNKNOWN).mean() > 0.5) for part in (dates.month, dates.day, dates.minute)]
    return _UNITS[has.index(False) :] if False in has else ()


def _with_units(
    table: FileTable, rows: list[list[str]], main: int, value: int, form: str | None
) -> TimeColumns:
    """The column of years or dates, and those that give the units that it lacks."""
    found = {"date": main}
    repeats = len({row[main] for row in rows}) < len(rows) or table.part.size > 2 * len(rows) + 100

    def gives(index: int, unit: str) -> bool:
        texts = [row[index] for row in rows]
        clock = 2 * sum(bool(re.match(r"\d\d?:\d\d", text)) for text in texts) > len(texts)
        if _role(table, index) == unit or (unit == "hour" and clock):
            return _holds(texts, unit)
        if not repeats or index != list(found.values())[-1] + 1:
            return False
        if any(table.header):
            return fold(table.header[index]) in _SHORT_NAMES.get(unit, ()) and _holds(texts, unit)
        # Without headings, the next column is the hour only if the first rows repeat their date.
        first = [tuple(row[i] for i in found.values()) for row in table.sample[:10]]
        hourly = unit == "hour" and len(set(first)) < len(first)
        return (unit in ("month", "day") or hourly) and _holds(texts, unit)

    for lacking in _lacking(rows, main, form):
        units = (lacking, "day_of_year") if lacking == "month" else (lacking,)
        free = sorted(set(range(len(table.header))) - {value, *found.values()})
        if match := next(({unit: i} for i in free for unit in units if gives(i, unit)), None):
            found |= match
        elif not (lacking == "day" and "day_of_year" in found):
            break
    return found


def time_columns(
    table: FileTable, value: int, options: RecordOptions, preferred: str | None
) -> TimeColumns:
    """The columns that the user named, or else those that their headings and cells point to.

    A heading that fits the pattern `preferred` comes first. Failing that, for `maxima`, a
    column of full dates is taken before one of years, which may be water years.
    """
    given, form = [table.locate(name) for name in options.year_column], options.date_format
    if value in given:
        raise InputError(f"{table.name}: year_column is the column of the values; correct it")
    rows = [row for row in table.sample if re.search(r"\d", row[value])]
    rows = rows if len(rows) >= 5 else table.sample
    if len(given) > 1 and rows:
        units = _lacking(rows, given[0], form) or _UNITS[2:]
        if units == _UNITS and max(_whole(row[given[1]]) for row in rows) > 31:
            units = ("day_of_year", "hour", "minute")
        return dict(zip(("date", *units), given, strict=False))
    found = dict.fromkeys(given, False) or _date_columns(table, rows, value, form)
    if form and not found:
        raise InputError(
            f"{table.name}: no column has dates like {form}; correct date_format, or name the"
            " column as year_column"
        )
    if not (rows and found):
        return {}
    for index in found:
        if preferred and re.fullmatch(preferred, fold(table.header[index])):
            return _with_units(table, rows, index, value, form)
    time = _with_units(table, rows, next(iter(found)), value, form)
    seasons = fold(table.header[time["date"]]).startswith(_SEASONS)
    if options.maxima and any(found.values()) and (seasons or "day" not in time):
        return _with_units(table, rows, min(filter(found.get, found)), value, form)
    return time


def read_times(
    table: FileTable, columns: TimeColumns, texts: dict[int, list[str]], options: RecordOptions
) -> Dates:
    """The time of each row. In a column that the user named, 1, 2, 3 are years too."""
    main, heading = texts[columns["date"]], table.header[columns["date"]]
    if main.count("") > 0.4 * len(main):  # given once for a block, as in merged cells
        main = filled_down(main)
    form, counted = options.date_format, bool(options.year_column) or role(heading) == "year"
    dates = read_dates(main, form, counted=counted, short=fold(heading) == "yy")
    unread = (main[row] for row in np.flatnonzero(dates.year == UNKNOWN))
    if form and (odd := next((text for text in unread if text[:1].isdigit()), None)):
        raise InputError(f"{table.name}: '{odd}' is no date like {form}; correct it or date_format")
    units = list(columns)[1:]
    parts = {unit: _wholes(filled_down(texts[columns[unit]])) for unit in units[:-1]}
    parts |= {unit: _wholes(texts[columns[unit]]) for unit in units[-1:]}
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


def leave_out_undated(
    cells: Cells, columns: TimeColumns, dates: Dates | None, labels: list[str], finer: bool
) -> None:
    """Leave out the rows without a year, and those whose label or month shows them to be totals."""
    summaries = set(filter(is_summary, {label for label in labels if label[:1].isalpha()}))
    undated = np.zeros(len(cells.lines), bool)
    rows = [row for row, label in enumerate(labels) if label in summaries] if summaries else []
    undated[rows] = 2 * len(rows) <= len(labels)  # if most rows have such a label, it is a name
    if dates is not None:
        others = set(dates.year[~undated].tolist()) if rows and not finer else set()
        every = set(dates.year.tolist()) if others else set()
        for row in rows:  # a remark such as "max gust lost", on a year that has no other row
            year = dates.year[row]
            undated[row] &= year in others or every.isdisjoint(year + np.array([-2, -1, 1, 2]))
        undated |= dates.year == UNKNOWN
        if finer and "month" in columns:
            undated |= (dates.month == UNKNOWN) | (dates.month > 12)
        dates.year[undated] = UNKNOWN
        if undated.all():
            table = cells.table
            raise InputError(
                f"{table.name}: the column '{table.title(columns['date'])}' holds no years or"
                " dates; write them like 2024 or 2024-01-31, or state year_column or date_format"
            )
    for row in np.flatnonzero(undated).tolist():
        if cells.values[row] is not None:
            cells.reasons[row] = "no_year"
        elif dates is not None:
            cells.reasons[row] = "note"  # a line of words, which is not listed


def in_calendar_years(table: FileTable, columns: TimeColumns, dates: Dates) -> Dates:
    """The same times, where a column of months stands beside one of seasons or water years."""
    if "month" not in columns:
        return dates
    known = (dates.year != UNKNOWN) & (dates.month > 0)
    years, months = dates.year[known], dates.month[known]
    if len(years) and years[0] > years[-1] and np.diff(months).tolist().count(-1) > len(set(years)):
        years, months = years[::-1], months[::-1]  # newest first
    # In such a year January follows December, and the year's number changes in a later month.
    new_years = np.count_nonzero((np.diff(years) == 0) & (np.diff(months) == -11))
    starts = months[1:][np.abs(np.diff(years)) == 1]
    if 2 * new_years < len(set(years)) or not (starts > 1).any():
        return replace(dates, seasons=False)
    first_month = np.bincount(starts[starts > 1]).argmax()
    named_by_its_end = not (dates.seasons or fold(table.header[columns["date"]]) == "年度")
    year = dates.year + (dates.month < first_month) - named_by_its_end
    return replace(dates, year=np.where(dates.year == UNKNOWN, UNKNOWN, year), seasons=False)
