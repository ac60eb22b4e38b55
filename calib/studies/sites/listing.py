"""The sites as the study's files give them, with the fault of each that cannot be used.

A listing is JSON data: lists of one length, by name. They are `site`, `line`, `status`, `detail`,
and a list for each column of numbers, with None for an empty cell.
"""

import re
from collections.abc import Iterator
from typing import Any

from ... import limits
from ...errors import InputError
from ...inputs.sources import Sources
from ...inputs.tabular.cells import read_cells
from ...inputs.tabular.codes import mark_codes
from ...inputs.tabular.numbers import number
from ...inputs.tabular.rows import Row, has_data, is_comment, is_ruler, tidy
from ...inputs.tabular.search import find_table
from ...inputs.tabular.table import FileTable
from ...inputs.tabular.unpack import FileOptions
from ...inputs.tabular.workbook import Unsaved
from ...inputs.text import fold
from ...probability.arrays import OK
from .keys import SiteList, SiteLoad

Listing = dict[str, list[Any]]

#: The statuses of sites whose input gives no distribution.
MISSING, IMPOSSIBLE, NO_RECORD, NO_FIT = "missing", "impossible", "no_record", "no_fit"
#: The columns that say nothing of the load's statistics.
BESIDE = ("latitude", "longitude", "present")


def _rows(table: FileTable, name: int) -> Iterator[Row]:
    """Every row that may be a site's, even with all its cells empty but the name."""
    for line, cells in tidy(table.rows(max(table.start, (table.data_line or 1) - 1))):
        remark = is_comment(cells) and len(cells) < len(table.header)
        unnamed = name >= len(cells) or not re.search(r"\w", cells[name])
        units = unnamed and cells in table.labels and not has_data(cells)
        if not (remark or units or is_ruler(cells) or cells == table.header):
            yield line, cells


def _numbers(
    table: FileTable, index: int, rows: list[Row], options: FileOptions, *, codes: bool
) -> list[float | None]:
    """A column's numbers; None where a cell has none, or has a code such as −999."""
    lines, texts = [line for line, _ in rows], [cells[index] for _, cells in rows]
    try:
        cells = read_cells(table, index, lines, texts, options)
    except InputError:  # one unreadable cell must not stop the other sites
        kept = (
            isinstance(t, Unsaved) or (number(t, "."), number(t, ",")) != (None, None)
            for t in texts
        )
        texts = [text if keep else "" for text, keep in zip(texts, kept, strict=True)]
        cells = read_cells(table, index, lines, texts, options)
    for key, details in cells.warnings:
        if key == "decimal":
            raise InputError(
                f"{table.name}, line {details['line']}: '{details['text']}' may hold a decimal mark"
                " or a thousands separator; set decimal to point or comma"
            )
    if codes:  # a few small negative numbers, such as shapes, are no codes here
        small = {value for value in cells.values if value is not None and -99 < value < 0}
        mark_codes(cells, options.missing, {*options.not_missing, *small})  # type: ignore[arg-type]
    unused = (
        bool(r) or v in options.missing for v, r in zip(cells.values, cells.reasons, strict=True)
    )
    return [None if skip else value for value, skip in zip(cells.values, unused, strict=True)]


def _check_count(name: str, count: int) -> None:
    if not count:
        raise InputError(f"{name}: has no sites; add a row for each, or correct where")
    if count > limits.SITES:
        raise InputError(f"{name}: has over the limit of {limits.SITES} sites; split it by region")


def _from_file(sites: SiteList, load: SiteLoad, sources: Sources) -> Listing:
    needed = load.columns() | load.trend_columns()
    wanted = needed | {key: getattr(sites, key) for key in BESIDE if getattr(sites, key)}
    options = FileOptions(**sites.model_dump(include=set(FileOptions.__dataclass_fields__)))
    data = sources.read(sites.file, limits.RECORD_BYTES)
    table = find_table(data, sites.file, [sites.name, *wanted.values()], options)
    name, width = table.locate(sites.name), len(table.header)
    rows = list(_rows(table, name))
    for heading, text in sites.where.items():
        at = table.locate(heading)
        rows = [
            (line, cells) for line, cells in rows if fold("".join(cells[at : at + 1])) == fold(text)
        ]
    _check_count(sites.file, len(rows))
    # With a cell too many, as from a comma in a name, no number is under its heading.
    shifted = {line for line, cells in rows if any(cells[width:])}
    names = [str(cells[name]) if name < len(cells) else "" for _, cells in rows]
    rows = [(line, ([] if line in shifted else cells) + [""] * width) for line, cells in rows]
    found: Listing = {"site": names, "line": [line for line, _ in rows]}
    for key, heading in wanted.items():
        codes = key not in ("latitude", "longitude")
        found[key] = _numbers(table, table.locate(heading), rows, options, codes=codes)
    found["status"], found["detail"] = [OK] * len(rows), [""] * len(rows)
    for key, heading in needed.items():
        index = table.locate(heading)
        for row in (row for row, value in enumerate(found[key]) if value is None):
            line, cells = rows[row]
            fault = (
                f"more than {width} cells" if line in shifted else f"{heading}: '{cells[index]}'"
            )
            found["status"][row], found["detail"][row] = MISSING, fault[:100]
    return found


def _add_records(found: Listing, stations: dict[str, Any]) -> None:
    """Give each site the record of its name. A station that is not listed is added at the end."""

    def key(name: str) -> str:
        return fold(name).removesuffix(".0").lstrip("0")

    listed = set(map(key, found["site"]))
    for name, record in stations.items():
        if key(name) not in listed:
            line = None if isinstance(record, InputError) else min(record.content["lines"])
            cells = {"site": name, "line": None if listed else line, "status": OK, "detail": ""}
            for column, values in found.items():
                values.append(cells.get(column))
    by_name: dict[str, Any] = {key(name): record for name, record in stations.items()}
    found["values"], found["doubts"] = [], []
    for row, name in enumerate(found["site"]):
        record = by_name.get(key(name), InputError(""))
        usable = not isinstance(record, InputError)
        found["values"].append(record.content["values"] if usable else [])
        found["doubts"].append(record.warnings if usable else [])
        if not usable:
            found["status"][row], found["detail"][row] = NO_RECORD, str(record)


def read(sites: SiteList | None, load: SiteLoad, sources: Sources) -> Listing:
    """The sites of the list, and those of the load's record. Raises InputError."""
    found: Listing = {"site": [], "line": [], "status": [], "detail": []}
    if sites:
        found = _from_file(sites, load, sources)
    if load.record:
        _add_records(found, load.record.content)
        _check_count(load.record.file, len(found["site"]))
    return found
