"""Annual maxima from hourly, daily or monthly rows."""

from statistics import quantiles

import numpy as np

from ...errors import InputError
from ..tabular.cells import Cells
from ..tabular.headings import year_name
from .dates import UNKNOWN, Dates, Whole
from .record import FEWEST, Dropped, RecordColumn, record_of

#: The share of rows that may give a time twice, as the end of summer time does.
_MOST_CLASHES = 0.01


def are_finer(cells: Cells, dates: Dates | None) -> bool:
    """Whether there is clearly more than one value a year; a warning if not."""
    rows = cells.having("")
    if rows and dates is None:
        raise InputError(
            f"{cells.file}: maxima need dates, and no column was found to give them. Write them"
            " like 2024-01-31, not as day numbers, or list the columns of year, month and day as"
            " year_column (--year-column), or state date_format (--date-format)"
        )
    finer = dates is not None and len(rows) > 1.5 * len(set(dates.year[rows].tolist()))
    if not finer:
        cells.warn("already_annual")
    return finer


def _first_days(months: Whole) -> Whole:
    """The day on which each month starts. Months count from the year 0, and days from 1970."""
    return (months - 12 * 1970).astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)


def _days(cells: Cells, dates: Dates, rows: Whole) -> Whole:
    """The day of each of these rows, counted from 1970; for monthly rows, the month's first."""
    if dates.in_doubt:
        fault = "the dates do not show which number is the day, the month or the year"
        raise cells.refusal(rows[0], f"{fault}; state date_format, such as DD/MM/YYYY")
    month, day = dates.month[rows], dates.day[rows]
    day = np.ones_like(day) if (day == UNKNOWN).mean() > 0.5 else day
    months = 12 * dates.year[rows] + month - 1
    days = _first_days(months) + day - 1
    impossible = (month < 1) | (month > 12) | (day < 1) | (days >= _first_days(months + 1))
    impossible |= dates.year[rows] < 1000  # more likely a column of days than of years
    if impossible.any():
        fault = "the date is impossible, or not in the form of the others"
        raise cells.refusal(rows[impossible.argmax()], f"{fault}; correct it, or state date_format")
    return days


def _check_clashes(cells: Cells, dates: Dates, rows: Whole, days: Whole) -> None:
    """Two values for one time are two series, such as two stations or two quantities."""
    times = 10_000 * days + dates.minute[rows]  # one number for each day and minute
    _, which, counts = np.unique(times, return_inverse=True, return_counts=True)
    shared = counts[which] > 1
    seen: dict[int, dict[float, int]] = {}  # at each time, the first row with each value
    for time, row in zip(times[shared].tolist(), rows[shared].tolist(), strict=True):
        seen.setdefault(time, {}).setdefault(cells.value(row), row)
    clashes = [(row, first) for first, *later in map(dict.values, seen.values()) for row in later]
    row, first = min(clashes, default=(0, 0))
    if len(clashes) > _MOST_CLASHES * len(rows):
        raise InputError(
            f"{cells.file}, lines {cells.lines[first]} and {cells.lines[row]}: two values for the"
            " same time. If the file has several stations or quantities, choose the rows with"
            " station or where (--where COLUMN=TEXT). If further columns give the day or the hour,"
            " list them all as year_column; if the hour stands with the date, state date_format"
        )
    if clashes and dates.minute[row] == UNKNOWN:
        cells.warn("same_time", row, first=cells.lines[first], count=len(clashes))


def _coverage(dates: Dates, rows: Whole, days: Whole, first_month: int) -> dict[int, float]:
    """For each year from the file's first to its last, the share of months or days with a value.

    A day of hourly rows counts by its share of the hours that the record's median day has.
    """
    dated = dates.years_from(first_month)[(dates.year != UNKNOWN) & (dates.month > 0)]
    years = np.arange(dated.min(), dated.max() + 2)
    starts = _first_days(12 * years + first_month - 1)
    hour = dates.minute[rows] // 60 + 1  # 0 where it is unknown; always below 1000
    _, one_an_hour = np.unique(1000 * days + hour, return_index=True)
    days, hours = np.unique(days[one_an_hour], return_counts=True)
    months = days.astype("datetime64[D]").astype("datetime64[M]")
    _, firsts, days_a_month = np.unique(months, return_index=True, return_counts=True)
    if np.median(days_a_month) == 1:
        shares = np.histogram(days[firsts], starts)[0] / 12
    else:
        weights = np.minimum(hours / np.median(hours), 1)
        year = np.searchsorted(starts, days, side="right") - 1
        shares = np.bincount(year, weights, len(years) - 1) / np.diff(starts)
    return dict(zip(years.tolist(), shares.tolist(), strict=False))


def largest_of_each_year(
    cells: Cells, dates: Dates, first_month: int, least: float
) -> RecordColumn:
    """Each year's largest value, if the year has values for the share `least` of the time."""
    rows, years = np.array(cells.having("")), dates.years_from(first_month)
    by_size = rows[np.argsort(-np.array(cells.values, float)[rows], kind="stable")]
    present, firsts = np.unique(years[by_size], return_index=True)
    largest = dict(zip(present.tolist(), by_size[firsts].tolist(), strict=True))
    coverage: dict[int, float] = {}
    if (dates.month[rows] == UNKNOWN).mean() <= 0.5:
        days = _days(cells, dates, rows)
        _check_clashes(cells, dates, rows, days)
        coverage = _coverage(dates, rows, days, first_month)
    elif least > 0 or first_month > 1:
        raise InputError(
            f"{cells.file}: no column gives the month, so it is unknown how much of each year the"
            " rows cover. List the columns of year, month and day as year_column; or set coverage"
            " to 0, without year_starts, to take every year as it is"
        )
    kept = {year: row for year, row in largest.items() if coverage.get(year, 1) >= least - 1e-9}
    if len(kept) < FEWEST:
        raise InputError(
            f"{cells.file}: only {len(kept)} of {len(coverage or kept)} years have values for"
            f" {least:.0%} of the time, and at least {FEWEST} are needed. The fullest has"
            f" {max(coverage.values(), default=0):.0%}; if the gaps hold no large values, as"
            " summers hold no snow, lower coverage (--coverage)"
        )
    seasons = first_month > 1 or dates.seasons
    found = record_of(cells, list(kept.values()), list(kept), reduced=True, seasons=seasons)
    found.coverages = [coverage.get(year) for year in kept]
    for year in sorted(coverage.keys() - kept.keys()):
        row = largest.get(year)
        place = (None, None) if row is None else (cells.value(row), cells.lines[row])
        found.dropped.append(Dropped(year, coverage[year], *place))
    _warn_of_large_values(cells, years, found, first_month > 1)
    return found


def _warn_of_large_values(cells: Cells, years: Whole, found: RecordColumn, seasons: bool) -> None:
    """Warn of marked cells above their year's maximum, and of dropped years in the top quarter."""
    maxima = dict(zip(found.years, found.values, strict=True))
    higher = [r for r in cells.having("marked") if cells.value(r) > maxima.get(years[r], np.inf)]
    if higher:
        row, count = max(higher, key=cells.value), len(set(years[higher]))
        cells.warn("marked_in_year", row, largest=f"{maxima[years[row]]:g}", count=count)
    quartile = quantiles(maxima.values(), n=4)[-1]
    if large := [(y.largest, y) for y in found.dropped if y.largest and y.largest > quartile]:
        value, top = max(large, key=lambda pair: pair[0])
        cells.warn(
            "dropped_large",
            year=year_name(top.year, seasons),
            line=top.line,
            value=f"{value:g}",
            coverage=int(100 * top.coverage),
            rank=1 + sum(maximum > value for maximum in maxima.values()),
            count=len(large),
        )
