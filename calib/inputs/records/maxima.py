"""Annual maxima from hourly, daily or monthly rows."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...errors import InputError
from ..tabular.cells import Cells, Notice
from .dates import UNKNOWN, Dates

#: The share of rows that may give a time twice, as the end of summer time does.
_MOST_CLASHES = 0.01


@dataclass(frozen=True)
class Year:
    """One year of a record, named by the calendar year in which it starts."""

    year: int
    row: int | None  # of its largest value; None if it has no value
    coverage: float | None  # None: the rows do not show it


def _frame(
    name: str, cells: Cells, dates: Dates, rows: list[int], first_month: int
) -> pd.DataFrame:
    """The rows with their day, minute, value and year of the record."""
    frame = pd.DataFrame({part: getattr(dates, part)[rows] for part in ("year", "month", "day")})
    monthly = (frame["day"] == UNKNOWN).mean() > 0.5
    days = pd.to_datetime(frame.assign(day=1) if monthly else frame, errors="coerce")
    if days.isna().any():
        line = cells.lines[rows[int(days.isna().argmax())]]
        raise InputError(
            f"{name}, line {line}: the date is impossible, or not in the form of the others;"
            " write it like 2024-01-31"
        )
    return pd.DataFrame(
        {
            "day": days.to_numpy(),
            "minute": dates.minute[rows],
            "value": [cells.values[row] for row in rows],
            "year": (frame["year"] - (frame["month"] < first_month)).to_numpy(),
        },
        index=rows,
    )


def _check_clashes(name: str, cells: Cells, frame: pd.DataFrame) -> list[Notice]:
    """Two values for one time are two series, such as two stations or two quantities."""
    distinct = frame.drop_duplicates(["day", "minute", "value"])
    later = distinct.index[distinct.duplicated(["day", "minute"])]
    if later.empty:
        return []
    day, minute = frame.loc[later[0], ["day", "minute"]]
    first = frame.index[(frame["day"] == day) & (frame["minute"] == minute)][0]
    if len(later) > _MOST_CLASHES * len(frame):
        raise InputError(
            f"{name}, lines {cells.lines[first]} and {cells.lines[later[0]]}: two values for the"
            " same time. If the file has several stations or quantities, choose the rows with"
            " station or where (--where COLUMN=TEXT). If further columns give the day or the hour,"
            " list them all as year_column"
        )
    details = cells.place(later[0]) | {"first": str(cells.lines[first]), "count": str(len(later))}
    return [("same_time", details)] if minute == UNKNOWN else []


def _coverage(frame: pd.DataFrame, years: range, first_month: int) -> pd.Series:
    """The share of each year's months or days that have a value.

    A day of hourly rows counts by its share of the hours that the record's typical day has.
    """
    days = frame.assign(hour=frame["minute"] // 60).drop_duplicates(["day", "hour"])
    days = days.groupby(["year", "day"]).size().rename("hours").reset_index()
    days["month"] = days["day"].dt.month
    days_a_month = days.groupby(["year", "month"]).size()
    if days_a_month.median() == 1:
        return days_a_month.groupby("year").size().reindex(years, fill_value=0) / 12
    days["share"] = (days["hours"] / days["hours"].median()).clip(upper=1)
    starts = (np.arange(years.start, years.stop + 1) - 1970) * 12 + first_month - 1
    lengths = np.diff(starts.astype("datetime64[M]").astype("datetime64[D]")).astype(int)
    return days.groupby("year")["share"].sum().reindex(years, fill_value=0) / lengths


def _by_year_alone(
    name: str, cells: Cells, dates: Dates, rows: list[int], plain: bool
) -> list[Year]:
    if not plain:
        raise InputError(
            f"{name}: no column gives the month, so it is unknown how much of each year the rows"
            " cover. List the columns of year, month and day as year_column; or set coverage to 0,"
            " without year_starts, to take every year as it is"
        )
    values = pd.Series([cells.values[row] for row in rows], index=rows)
    largest = values.groupby(dates.year[rows]).idxmax()
    return [Year(int(year), int(row), None) for year, row in largest.items()]


def reduce(
    name: str, cells: Cells, dates: Dates, first_month: int, least: float
) -> tuple[list[Year], list[Notice]]:
    """Every year from the file's first to its last, with its largest value and its coverage."""
    rows = cells.having("")
    if (dates.month[rows] == UNKNOWN).mean() > 0.5:
        return _by_year_alone(name, cells, dates, rows, least == 0 and first_month == 1), []
    if dates.in_doubt:
        raise InputError(
            f"{name}, line {cells.lines[rows[0]]}: the dates do not show which number is the day,"
            " the month or the year; write them like 2024-01-31"
        )
    frame = _frame(name, cells, dates, rows, first_month)
    warnings = _check_clashes(name, cells, frame)
    known = (dates.year != UNKNOWN) & (dates.month > 0)
    all_years = dates.year - (dates.month < first_month)
    years = range(all_years[known].min(), all_years[known].max() + 1)
    coverage = _coverage(frame, years, first_month)
    largest = frame.groupby("year")["value"].idxmax()
    found = [Year(y, int(largest[y]) if y in largest else None, float(coverage[y])) for y in years]
    kept = {y.year: cells.value(y.row) for y in found if y.row is not None and is_kept(y, least)}
    higher = [r for r in cells.having("marked") if cells.value(r) > kept.get(all_years[r], np.inf)]
    if higher:
        row = max(higher, key=cells.value)
        details = {
            "largest": f"{kept[all_years[row]]:g}",
            "count": str(len(set(all_years[higher]))),
        }
        warnings.append(("marked_in_year", cells.place(row) | details))
    return found, warnings


def is_kept(year: Year, least: float) -> bool:
    """Whether the year has a value, and covers at least this share."""
    return year.row is not None and (year.coverage is None or year.coverage >= least - 1e-9)
