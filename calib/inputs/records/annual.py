"""Confirming that rows are annual maxima: one row a year."""

from collections import Counter

from ... import limits
from ...errors import InputError
from ..tabular.cells import Cells, Notice
from ..tabular.headings import role
from ..tabular.table import FileTable
from .dates import UNKNOWN, Dates

_MOST_UNDATED = 200  # more rows than this, with no year beside them, are hardly annual
USE_MAXIMA = "to take each year's largest, set maxima: true (--maxima)"


def check_count(name: str, count: int) -> None:
    """Refuse more values than any record has years."""
    if count > limits.RECORD_VALUES:
        raise InputError(
            f"{name}: has over the limit of {limits.RECORD_VALUES} annual maxima. These may be"
            f" hourly, daily or monthly rows; {USE_MAXIMA}"
        )


def check_undated(table: FileTable, count: int, stated: bool) -> list[Notice]:
    """Rows without years pass if the user says that they are annual, or if they are few."""
    if stated:
        return []
    timed = [h for h in table.header if role(h) in ("date", "month", "day") and len(h) != 2]
    if timed or count > _MOST_UNDATED:
        sign = f"the column '{timed[0]}'" if timed else f"the count of {count} rows"
        raise InputError(
            f"{table.name}: {sign} suggests daily or monthly rows, and no column gives the year."
            " Add the years or dates, written like 2024-01-31, or name their column (year_column);"
            f" {USE_MAXIMA}. If the rows are annual, say so (annual: true, or --annual)"
        )
    return [("undated", {})]


def drop_repeats(cells: Cells, dates: Dates, rows: list[int]) -> list[Notice]:
    """Leave out the odd row that repeats another's date and value."""
    first: dict[tuple[float, ...], int] = {}
    repeats = []
    for row in rows:
        key = (dates.year[row], dates.month[row], dates.day[row], cells.value(row))
        if first.setdefault(key, row) != row:
            repeats.append((row, first[key]))
    if not repeats or 5 * len(repeats) > len(rows):
        return []
    for row, _ in repeats:
        cells.reasons[row] = "repeated"
    row, original = repeats[0]
    return [("repeated", cells.place(row) | {"first": str(cells.lines[original])})]


def years_of(
    name: str, cells: Cells, dates: Dates, rows: list[int], stated: bool
) -> dict[int, int]:
    """The year of each of these rows. Two rows in one year are refused.

    Maxima of winters or water years, dated by their day, can fall twice in a calendar year. They
    are then counted from a month that gives each its own year.
    """
    years = dates.year[rows]
    counts = Counter(years.tolist())
    year, most = counts.most_common(1)[0]
    if most == 1:
        return dict(zip(rows, years.tolist(), strict=True))
    months = dates.month[rows]
    if most == 2 and len(rows) < 1.5 * len(counts) and (dates.day[rows] != UNKNOWN).mean() > 0.5:
        for first_month in (10, 7, 9, 8, 11, 4, 6, 5, 12, 3, 2):
            shifted = (years - ((months > 0) & (months < first_month))).tolist()
            if len(set(shifted)) == len(rows):
                return dict(zip(rows, shifted, strict=True))
        vague = stated or dates.in_doubt or UNKNOWN in months
        if vague and len(rows) <= max(counts) - min(counts) + 2:
            return dict(zip(rows, years.tolist(), strict=True))
    lines = [cells.lines[row] for row in rows if dates.year[row] == year]
    raise InputError(
        f"{name}, lines {lines[0]} and {lines[1]}: the year {year} has {most} rows. These are daily"
        f" or monthly rows, or repeats, not annual maxima; {USE_MAXIMA}"
    )
