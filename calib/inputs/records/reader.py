"""Annual maxima from a file, with an account of every cell and every year left out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress, islice, pairwise
from statistics import quantiles
from typing import Any

from ... import limits
from ...errors import InputError
from ..tabular import sheet, stations
from ..tabular.cells import (
    Cells,
    LeftOut,
    Notice,
    is_summary,
    lone_negative,
    mark_codes,
    outliers,
    read_cells,
    with_zeros,
)
from ..tabular.headings import is_month, year_name
from ..tabular.numbers import is_number
from ..tabular.table import FileTable
from . import agencies, annual
from .dates import UNKNOWN, Dates
from .flags import Flags, flag_column
from .times import TimeColumns, filled_down, in_calendar_years, read_times, time_columns

_FEWEST = 5


@dataclass(frozen=True)
class RecordOptions:
    """How to read a record. docs/records.md describes them; `worksheet` is its `sheet`."""

    maxima: bool = False
    year_starts: int = 1
    coverage: float = 0.9
    annual: bool = False
    include_marked: bool = False
    missing: Sequence[float] | None = None
    not_missing: Sequence[float] = ()
    means_zero: Sequence[str] = ()
    decimal: str | None = None
    worksheet: str | None = None
    inner_file: str | None = None
    encoding: str | None = None
    header_line: int | None = None
    year_column: Sequence[str] = ()
    flag_column: str | None = None
    good_flags: Sequence[str] = ()
    station: Sequence[str] = ()
    where: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Dropped:
    """A year with too few values, and the largest of them."""

    year: int
    coverage: float
    largest: float | None
    line: int | None


@dataclass
class RecordColumn:
    """The values read, the cells left out, and warnings as (key, details)."""

    values: list[float] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    #: For each value its line; its year, unless the file has none; its coverage, if reduced.
    lines: list[int] = field(default_factory=list)
    years: list[int] = field(default_factory=list)
    coverages: list[float | None] = field(default_factory=list)
    dropped: list[Dropped] = field(default_factory=list)
    #: What was read: file, header_line, column, heading, time (headings), rows, reduced, seasons.
    source: dict[str, Any] = field(default_factory=dict)


class _Reading:
    """The columns that matter of the chosen rows, on their way to annual maxima."""

    def __init__(self, table: FileTable, column: str, options: RecordOptions) -> None:
        self.table, self.options = table, options
        self.index = sheet.locate(table, column, options.station)
        if not (options.maxima or options.station or options.where):
            first = islice(table.data(), 2 * limits.RECORD_VALUES)  # enough to refuse a long file
            annual.check_count(table.name, sum(is_number(row[self.index]) for _, row in first))
        given = [sheet.locate(table, name) for name in options.year_column]
        if self.index in given:
            raise InputError(f"{table.name}: year_column is the column of the values; correct it")
        self.time: TimeColumns | None = time_columns(table, self.index, given, options.maxima)
        taken = [self.index, *(self.time.indices if self.time else ())]
        self.station = stations.station_column(table, taken, options.station)
        if (
            options.station
            and self.station is None
            and not table.heads(self.index, options.station)
        ):
            raise InputError(
                f"{table.name}: no column names the station '{options.station[0]}'; remove station,"
                " or choose the rows with where (--where COLUMN=TEXT)"
            )
        flag = flag_column(table, self.index)
        flag = sheet.locate(table, options.flag_column) if options.flag_column else flag
        if options.good_flags and flag is None:
            raise InputError(f"{table.name}: good_flags needs a column; name it as flag_column")
        lines, self.texts = self._chosen_rows([0, self.index, self.station, flag])
        texts = agencies.unpacked(table, self.index, self.texts[self.index])
        texts = agencies.too_small_to_measure(texts) if options.maxima else texts
        texts = with_zeros(table.name, texts, options.means_zero)
        self.cells, self.warnings = read_cells(table, self.index, lines, texts, options.decimal)
        months = [heading for heading in table.header if is_month(heading)]
        if len(months) > 5 and table.header[self.index] in months:
            self.warnings.append(("one_month", {"month": table.header[self.index]}))
        self.flags = None
        if flag is not None:
            named = options.flag_column is not None
            self.flags = Flags(
                table, flag, self.texts[flag], options.good_flags, named, options.maxima
            )
        if table.next_table and options.header_line is None:
            self.warnings.append(("next_table", {"line": str(table.next_table)}))

    def _chosen_rows(self, indices: list[int | None]) -> tuple[list[int], dict[int, list[str]]]:
        table, options = self.table, self.options
        choices = {sheet.locate(table, name): [text] for name, text in options.where.items()}
        if options.station and self.station is not None:
            choices[self.station] = list(options.station)
        indices = [*indices, *choices, *(self.time.indices if self.time else ())]
        lines, texts = table.columns(index for index in indices if index is not None)
        if self.station is not None:
            texts[self.station] = filled_down(texts[self.station])
        for index, chosen in choices.items():
            keep = stations.matching(table, index, texts[index], chosen)
            lines = list(compress(lines, keep))
            texts = {i: list(compress(column, keep)) for i, column in texts.items()}
        return lines, texts

    def dates(self) -> Dates | None:
        """The time of each row. Rows without one, such as totals, are left out."""
        cells, labels = self.cells, self.texts[0]
        dates = read_times(self.table, self.time, self.texts) if self.time else None
        summaries = {label for label in set(labels) if is_summary(label)} if self.index else set()
        yearless = list(map(summaries.__contains__, labels))
        if 2 * sum(yearless) > len(labels):  # a station called Sum, or a column that says "max"
            yearless = [False] * len(labels)
        if dates is not None:
            unknown = dates.year == UNKNOWN
            if self.options.maxima and self.time and "month" in self.time.parts:
                unknown |= (dates.month == UNKNOWN) | (dates.month > 12)  # the year's total
            dates.year[unknown | yearless] = UNKNOWN
            yearless = (dates.year == UNKNOWN).tolist()
            if all(yearless):
                raise InputError(
                    f"{self.table.name}: the column '{self.table.title(self.time.main)}' holds no"  # type: ignore[union-attr]
                    " years or dates; write them like 2024 or 2024-01-31, or correct year_column"
                )
        for row in compress(range(len(labels)), yearless):
            if cells.values[row] is not None:
                cells.reasons[row] = "no_year"
            elif dates is not None:
                cells.reasons[row] = "note"
        return dates

    def sift(self, dates: Dates | None) -> None:
        """Give codes and flagged cells their reasons."""
        cells, options = self.cells, self.options
        self.warnings += mark_codes(cells, options.missing or (), options.not_missing)
        if self.flags:
            self.flags.apply(cells)
        for row in agencies.rejected(self.table, cells, dates) if dates else ():
            cells.reasons[row] = "marked"
        if options.include_marked:
            cells.reasons = ["" if reason == "marked" else reason for reason in cells.reasons]
        if self.flags:
            self.flags.refuse_if_all_marked(cells)
        marked = cells.having("marked")
        if options.maxima and len(marked) > cells.reasons.count(""):
            raise InputError(
                f"{self.table.name}, line {cells.lines[marked[0]]}: most values have a sign"
                f" or a flag, as '{cells.texts[marked[0]]}' is. If they are sound, keep them with"
                " include_marked (--include-marked)"
            )

    def check_stations(self, is_annual: bool) -> None:
        """Rows of several stations are never pooled unasked."""
        if self.station is not None and not self.options.station:
            names = self.texts[self.station]
            used = [names[row] for row in self.cells.having("")]
            self.warnings += stations.check_one(self.table, self.station, used, is_annual)


def _as_they_stand(reading: _Reading, dates: Dates | None, result: RecordColumn) -> list[int]:
    """The rows of a file that has one a year."""
    table, cells, stated = reading.table, reading.cells, reading.options.annual
    numbered = sorted(cells.having("") + cells.having("marked"))
    if dates is None or not numbered:
        reading.check_stations(True)
        reading.warnings += annual.check_undated(table, len(numbered), stated) if numbered else []
        return cells.having("")
    reading.check_stations(len(set(dates.year[numbered].tolist())) > len(numbered) / 1.5)
    reading.warnings += annual.drop_repeats(cells, dates, numbered)
    numbered = [row for row in numbered if cells.reasons[row] != "repeated"]
    years = annual.years_of(table.name, cells, dates, numbered, stated)
    result.years = [years[row] for row in cells.having("")]
    shifted = any(year != dates.year[row] for row, year in years.items())
    result.source["seasons"] = dates.seasons or shifted
    return cells.having("")


def _reduced(reading: _Reading, dates: Dates, result: RecordColumn) -> list[int]:
    """The row of each year's largest value."""
    from . import maxima

    table, cells, options = reading.table, reading.cells, reading.options
    assert reading.time is not None
    reading.check_stations(False)
    dates = in_calendar_years(table, reading.time, dates)
    years, warnings = maxima.reduce(table.name, cells, dates, options.year_starts, options.coverage)
    rows = []
    for year in years:
        if year.row is not None and maxima.is_kept(year, options.coverage):
            rows.append(year.row)
            result.years.append(year.year)
            result.coverages.append(year.coverage)
        elif year.row is None:
            result.dropped.append(Dropped(year.year, 0.0, None, None))
        else:
            place = cells.value(year.row), cells.lines[year.row]
            result.dropped.append(Dropped(year.year, year.coverage or 0.0, *place))
    if len(rows) < _FEWEST:
        best = max(year.coverage or 0.0 for year in years)
        raise InputError(
            f"{table.name}: only {len(rows)} of {len(years)} years have values for"
            f" {options.coverage:.0%} of the time, and at least {_FEWEST} are needed. The fullest"
            f" has {best:.0%}; if the gaps hold no large values, as summers hold no snow, lower"
            " coverage (--coverage)"
        )
    large = quantiles([cells.value(row) for row in rows], n=4)[-1]
    if held := [year for year in result.dropped if year.largest and year.largest > large]:
        top = max(held, key=lambda year: year.largest or 0)
        details = {"year": year_name(top.year, options.year_starts > 1), "line": str(top.line)}
        details |= {"value": f"{top.largest:g}", "coverage": str(int(100 * top.coverage))}
        rank = 1 + sum(cells.value(row) > (top.largest or 0) for row in rows)
        warnings.append(("dropped_large", details | {"rank": str(rank), "count": str(len(held))}))
    reading.warnings += warnings
    result.source |= {"reduced": True, "seasons": options.year_starts > 1 or dates.seasons}
    return rows


def read_column(data: bytes, name: str, column: str, **options: Any) -> RecordColumn:
    """The annual maxima in a column, given by its heading or number. Raises InputError.

    The keyword arguments are the fields of `Options`.
    """
    given = RecordOptions(**options)
    table = sheet.find(
        data,
        name,
        [column],
        header_line=given.header_line,
        sheet=given.worksheet,
        inner_file=given.inner_file,
        encoding=given.encoding,
    )
    reading, result = _Reading(table, column, given), RecordColumn()
    cells = reading.cells
    if not given.maxima:
        annual.check_count(table.name, cells.reasons.count(""))
    dates = reading.dates()
    reading.sift(dates)
    used = cells.having("")
    if given.maxima and used and dates is None:
        raise InputError(
            f"{table.name}: maxima need dates, and no column was found to give them. Write them"
            " like 2024-01-31, not as day numbers, or list the columns of year, month and day as"
            " year_column (--year-column)"
        )
    if given.maxima and dates and len(used) > 1.5 * len(set(dates.year[used].tolist())):
        rows = _reduced(reading, dates, result)
    else:
        reading.warnings += [("already_annual", {})] * given.maxima
        rows = _as_they_stand(reading, dates, result)
    result.values = [cells.value(row) for row in rows]
    result.lines = [cells.lines[row] for row in rows]
    result.left_out = [cell for cell in cells.left_out() if cell.reason != "note"]
    result.source |= {
        "file": table.name,
        "header_line": table.line,
        "column": reading.index + 1,
        "heading": table.header[reading.index],
        "time": [table.title(index) for index in reading.time.indices] if reading.time else [],
        "rows": len(used),
    }
    _check(result, table.name, column)
    result.warnings = reading.warnings + _warnings(result, cells, given)
    result.warnings += reading.flags.warnings(cells, rows) if reading.flags else []
    return result


def _check(result: RecordColumn, name: str, column: str) -> None:
    values = result.values
    if len(values) < _FEWEST or min(values) == max(values):
        left = sum(cell.count for cell in result.left_out)
        marked = sum(cell.count for cell in result.left_out if cell.reason == "marked")
        raise InputError(
            f"{name}: column '{column}' has {len(values)} usable numbers ({left} cells left out,"
            f" {marked} of them marked); give at least {_FEWEST} that are not all equal"
        )
    if values == result.years or all(
        abs(a - b) == 1 and 1500 <= a < 2200 for a, b in pairwise(values)
    ):
        raise InputError(f"{name}: column '{column}' holds years; name the column of the maxima")


def _warnings(result: RecordColumn, cells: Cells, options: RecordOptions) -> list[Notice]:
    largest, warnings = max(result.values), []
    for reason in ("marked", "no_year"):
        top = max(cells.having(reason), key=cells.value, default=None)
        if top is not None and cells.value(top) > largest:
            warnings.append((f"{reason}_maximum", cells.place(top) | {"largest": f"{largest:g}"}))
    if historic := cells.having("historic"):
        top = max(historic, key=cells.value)
        warnings.append(("historic", cells.place(top) | {"count": str(len(historic))}))
    if len(result.values) < 20:
        warnings.append(("short", {"count": str(len(result.values))}))
    if (sign := lone_negative(cells, options.not_missing)) in result.values:
        count = str(result.values.count(sign))
        warnings.append(("negative", {"value": f"{sign:g}", "count": count}))
    elif sign and not any(0 <= cells.value(row) <= 1 for row in cells.having("")):
        warnings.append(("outlier", {"value": f"{sign:g}"}))  # it may hide gaps in the coverage
    return warnings + outliers([v for v in result.values if v != sign], options.not_missing)
