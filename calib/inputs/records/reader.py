"""Annual maxima from a file, with an account of every cell and every year left out."""

import gc
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import compress, islice, pairwise
from typing import Any

from ... import limits
from ...errors import InputError
from ..tabular import strays
from ..tabular.cells import Cells, read_cells
from ..tabular.choice import named_flags, wanted_by
from ..tabular.codes import mark_codes, warn_of_outliers
from ..tabular.headings import is_month
from ..tabular.numbers import is_number, number
from ..tabular.search import find_table
from ..tabular.table import FileTable
from ..text import fold
from . import annual, maxima, stations, times
from .agencies import Agency, Flags, agency_of, flags_beside, translated
from .dates import Dates
from .record import FEWEST, RecordColumn, RecordOptions

#: Days with too little to measure are observed, not missing: a trace is 0, and <31 is 31.
_TOO_SMALL = {r"(?i)t|ｔ|tr|trace": "0", r"< ?(\d.*)": r"\1"}


@dataclass(frozen=True)
class _Columns:
    """Where a table has the values, their flags, the time and the station."""

    table: FileTable
    name: str  # of the values, as the user gave it
    value: int
    flag: int | None
    time: times.TimeColumns
    station: int | None
    agency: Agency
    regime: int | None

    def read(self, options: RecordOptions, *more: int) -> tuple[list[int], dict[int, list[str]]]:
        """The lines of the chosen rows, with the cells of these columns and of any `more`."""
        table = self.table
        needed = [0, self.value, self.flag, self.regime, self.station, *self.time.values(), *more]
        needed += wanted_by(table, options)
        lines, texts = table.columns(index for index in needed if index is not None)
        strays.guard(table, lines, texts, self.value, self.time.get("date"))
        return stations.chosen_rows(table, lines, texts, self.station, options)


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Each collection walks through every row read, so that their cost grows as rows squared."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_garbage_collection()
def read_column(data: bytes, name: str, column: str, **keys: Any) -> RecordColumn:
    """The annual maxima in a column, given by its heading or number. Raises InputError.

    The keyword arguments are the fields of `RecordOptions`.
    """
    options = RecordOptions(**keys)
    table = find_table(data, name, [column], options)
    if not (options.maxima or options.station or options.where):
        value = table.locate(column)
        first = islice(table.data(), 2 * limits.RECORD_VALUES)  # enough to refuse a long file
        annual.check_count(table.name, sum(is_number(row[value]) for _, row in first))
    at = _columns(table, column, options)
    return _record(at, *at.read(options), options)


@_without_garbage_collection()
def read_stations(
    data: bytes, name: str, column: str, station_column: str, **keys: Any
) -> dict[str, RecordColumn | InputError]:
    """For each station, in the file's order, what `read_column` gives with `where` on it.

    A station's refusal is its value; rows without a station are refused under the name "".
    A fault of the whole file raises InputError.
    """
    options = RecordOptions(**keys)
    table = find_table(data, name, [column], options)
    at, index = _columns(table, column, options), table.locate(station_column)
    lines, texts = at.read(options, index)
    found: dict[str, RecordColumn | InputError] = {}
    for station, rows in stations.rows_of_each(texts[index]).items():
        own = {i: [cells[row] for row in rows] for i, cells in texts.items()}
        try:
            if not station:
                raise InputError(f"{name}, line {lines[rows[0]]}: has no station; fill it in")
            found[station] = _record(at, [lines[row] for row in rows], own, options)
        except InputError as refusal:
            found[station] = refusal.with_traceback(None)
    return found


def _columns(table: FileTable, column: str, options: RecordOptions) -> _Columns:
    value = table.locate(column, options.station)
    flag, agency = named_flags(table, options), Agency()
    if options.conventions:
        flag = flags_beside(table, value) if flag is None else flag
        agency = agency_of(table, value, flag)
    if agency.flag_field and not options.flag_column:
        flag = agency.flag_field - 1
    if flag is None and (options.good_flags or options.bad_flags):
        key = "good_flags" if options.good_flags else "bad_flags"
        raise InputError(f"{table.name}: {key} needs a column; name it as flag_column")
    time = times.time_columns(table, value, options, agency.time_column)
    station = stations.station_column(table, value, list(time.values()), options.station)
    regime = agency.regimes_in(table, value, flag)
    return _Columns(table, column, value, flag, time, station, agency, regime)


def _record(
    at: _Columns, lines: list[int], texts: dict[int, list[str]], options: RecordOptions
) -> RecordColumn:
    """The record that these rows hold."""
    table, value, flag, time, agency = at.table, at.value, at.flag, at.time, at.agency

    # Times and values, with a reason for each cell that is left out.
    dates = times.read_times(table, time, texts, options) if time else None
    cells = _values(table, value, lines, texts[value], agency, options)
    labels = texts[0] if value and options.conventions else []
    times.leave_out_undated(cells, time, dates, labels, options.maxima)
    flags = None if flag is None else Flags(table.title(flag), texts[flag], agency, options)
    _leave_out_unsound(cells, dates, flags, agency, options)
    count = cells.reasons.count("")

    # One value for each year.
    finer = options.maxima and maxima.are_finer(cells, dates)
    if at.station is not None and not options.station:
        stations.check_one(table.title(at.station), texts[at.station], cells, dates)
    if finer and dates:
        dates = times.in_calendar_years(table, time, dates)
        found = maxima.largest_of_each_year(cells, dates, options.year_starts, options.coverage)
    else:
        found = annual.as_they_stand(cells, dates, options.annual)

    # The account of what was read.
    _check(cells, found, at.name)
    _warn(cells, found.values, options.not_missing)
    if flags:
        flags.warn(cells, found.lines)
    if at.regime is not None:
        agency.warn_of_a_break(cells, str(at.regime + 1), texts[at.regime], found.lines)
    if agency.name and not agency.source and "marked" in cells.reasons:
        cells.warn("unchecked", agency=agency.name)
    found.warnings = cells.warnings
    found.left_out = [cell for cell in cells.left_out() if cell.reason != "note"]
    headings = [table.title(index) for index in time.values()]
    found.source |= table.source(value) | {"time": headings, "rows": count}
    return found


def _values(
    table: FileTable,
    value: int,
    lines: list[int],
    texts: list[str],
    agency: Agency,
    options: RecordOptions,
) -> Cells:
    """The numbers of the column, once its agency's signs and those for "none" are replaced."""

    def meaning(text: str) -> float | str:
        found = number(text.replace(",", "."), ".")
        return fold(text) if found is None else found

    new = translated(texts, {**agency.cells, **(_TOO_SMALL if options.maxima else {})})
    meanings = {t: meaning(new.get(t, t)) for t in set(texts)} if options.means_zero else {}
    for sign in options.means_zero:
        if meaning(sign) not in meanings.values():
            raise InputError(f"{table.name}: no cell of the column is '{sign}'; correct means_zero")
        new |= {text: "0" for text in meanings if meanings[text] == meaning(sign)}
    texts = [new.get(text, text) for text in texts] if new else texts
    cells = read_cells(table, value, lines, texts, options)
    if is_month(table.header[value]) and sum(map(is_month, table.header)) > 5:
        cells.warn("one_month", month=table.header[value])
    if not options.maxima:
        annual.check_count(table.name, cells.reasons.count(""))
    return cells


def _leave_out_unsound(
    cells: Cells, dates: Dates | None, flags: Flags | None, agency: Agency, options: RecordOptions
) -> None:
    """Give codes, flagged cells and rejected years their reasons."""
    codes = [code for code in agency.missing if code not in options.not_missing]
    mark_codes(cells, [*options.missing, *codes], options.not_missing)
    if flags:
        flags.apply(cells, options.include_marked)
    if dates:
        agency.turn_the_year(dates)
        agency.mark_rejected(cells, dates)
    marked = cells.having("marked")
    if options.include_marked:
        cells.set_reason(marked, "")
    elif options.maxima and len(marked) > cells.reasons.count(""):
        raise cells.refusal(
            marked[0],
            f"most values have a sign or a flag, as '{cells.texts[marked[0]]}' is. If they are"
            " sound, keep them with include_marked (--include-marked)",
        )


def _check(cells: Cells, found: RecordColumn, column: str) -> None:
    values = found.values
    if len(values) < FEWEST or min(values) == max(values):
        left = sum(reason not in ("", "note") for reason in cells.reasons)
        raise InputError(
            f"{cells.file}: column '{column}' has {len(values)} usable numbers ({left} cells left"
            f" out, {cells.reasons.count('marked')} of them marked); give at least {FEWEST}"
            " that are not all equal"
        )
    counts_years = all(abs(a - b) == 1 and 1500 <= a < 2200 for a, b in pairwise(values))
    if values == found.years or counts_years:
        raise InputError(
            f"{cells.file}: column '{column}' holds years; name the column of the maxima"
        )


def _warn(cells: Cells, values: list[float], not_missing: Sequence[float]) -> None:
    """Warn of large values left out, of a short record, and of odd values among the maxima."""
    for reason in ("marked", "no_year"):
        top = max(cells.having(reason), key=cells.value, default=None)
        if top is not None and cells.value(top) > max(values):
            cells.warn(f"{reason}_maximum", top, largest=f"{max(values):g}")
    if historic := cells.having("historic"):
        cells.warn("historic", max(historic, key=cells.value), count=len(historic))
    if len(values) < 20:
        cells.warn("short", count=len(values))
    # Several agencies write −1 for "no snow". It then recurs as the only negative number.
    used = Counter(compress(cells.values, map("".__eq__, cells.reasons)))
    lowest = sorted(value for value in used if value is not None and value <= 1)
    if [v for v in lowest if v < 0] == [-1] and used[-1] > 1 and -1 not in not_missing:
        if -1 in values:
            cells.warn("negative", value=-1, count=values.count(-1))
        elif lowest == [-1]:  # with nothing near 0, it may hide gaps in the coverage
            cells.warn("outlier", value=-1)
        values = [value for value in values if value != -1]
    warn_of_outliers(cells, values, not_missing)
