"""Confirming that rows are annual maxima: one row a year."""

from collections import Counter

from ... import limits
from ...errors import InputError
from ..tabular.cells import Cells
from ..tabular.headings import role
from ..tabular.table import FileTable
from .dates import UNKNOWN, Dates
from .record import RecordColumn, record_of

_MOST_UNDATED = 200  # more rows than this, with no year beside them, are hardly annual
_USE_MAXIMA = "to take each year's largest, set maxima: true (--maxima)"


def check_count(name: str, count: int) -> None:
    """Refuse more values than any record has years."""
    if count > limits.RECORD_VALUES:
        raise InputError(
            f"{name}: has over the limit of {limits.RECORD_VALUES} annual maxima. These may be"
            f" hourly, daily or monthly rows; {_USE_MAXIMA}"
        )


def _check_undated(table: FileTable, count: int) -> None:
    timed = [h for h in table.header if role(h) in ("date", "month", "day") and len(h) != 2]
    if timed or count > _MOST_UNDATED:
        sign = f"the column '{timed[0]}'" if timed else f"the count of {count} rows"
        raise InputError(
            f"{table.name}: {sign} suggests daily or monthly rows, and no column gives the year."
            " Add the years or dates, written like 2024-01-31, or name their column (year_column);"
            f" {_USE_MAXIMA}. If the rows are annual, say so (annual: true, or --annual)"
        )


def _without_repeats(cells: Cells, dates: Dates, rows: list[int]) -> list[int]:
    """Leave out the odd row that repeats another's date and value."""
    first: dict[tuple[float, ...], int] = {}
    keys = {r: (dates.year[r], dates.month[r], dates.day[r], cells.value(r)) for r in rows}
    repeats = [row for row in rows if first.setdefault(keys[row], row) != row]
    if not repeats or 5 * len(repeats) > len(rows):
        return rows
    cells.set_reason(repeats, "repeated")
    cells.warn("repeated", repeats[0], first=cells.lines[first[keys[repeats[0]]]])
    return list(first.values())


def _first_month(cells: Cells, dates: Dates, rows: list[int], stated: bool) -> int:
    """The month from which each of these rows has its own year. Raises InputError if none does.

    Maxima of winters or water years, dated by their day, can fall twice in a calendar year.
    """
    counts = Counter(dates.year[rows].tolist())
    year, most = counts.most_common(1)[0]
    if most == 1:
        return 1
    if most == 2 and len(rows) < 1.5 * len(counts) and (dates.day[rows] != UNKNOWN).mean() > 0.5:
        for month in (10, 7, 9, 8, 11, 4, 6, 5, 12, 3, 2):
            if len(set(dates.years_from(month)[rows])) == len(rows):
                return month
        vague = stated or dates.in_doubt or UNKNOWN in dates.month[rows]
        if vague and len(rows) <= max(counts) - min(counts) + 2:
            return 1
    lines = [cells.lines[row] for row in rows if dates.year[row] == year]
    raise InputError(
        f"{cells.file}, lines {lines[0]} and {lines[1]}: the year {year} has {most} rows. These are"
        f" daily or monthly rows, or repeats, not annual maxima; {_USE_MAXIMA}. If another column"
        " gives each row its own year, name it as year_column"
    )


def as_they_stand(cells: Cells, dates: Dates | None, stated: bool) -> RecordColumn:
    """The rows of a file that has one a year, as its dates show or the user has `stated`."""
    numbered = sorted(cells.having("") + cells.having("marked"))
    if dates is None or not numbered:
        if numbered and not stated:
            _check_undated(cells.table, len(numbered))
            cells.warn("undated")
        return record_of(cells, cells.having(""), [])
    numbered = _without_repeats(cells, dates, numbered)
    years, rows = dates.years_from(_first_month(cells, dates, numbered, stated)), cells.having("")
    seasons = dates.seasons or bool((years != dates.year)[numbered].any())
    return record_of(cells, rows, years[rows].tolist(), seasons=seasons)
