"""Choosing rows: one station of several, or those with a given text in some column."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from ...errors import InputError
from ..tabular.cells import Cells
from ..tabular.choice import chosen, key_of, wanted_by
from ..tabular.headings import role
from ..tabular.table import FileTable
from .dates import Dates
from .record import RecordOptions
from .times import filled_down


def _labels_blocks(table: FileTable, index: int) -> bool:
    """Whether a column called "name", "id" or nothing has a few labels, each on many rows."""
    leading = index == 0 and not any(table.header)
    few = 4 * len({row[index] for row in table.sample}) <= len(table.sample)
    return few and (leading or role(table.header[index]) == "maybe_station")


def station_column(
    table: FileTable, value: int, time: Sequence[int], names: Sequence[str]
) -> int | None:
    """The column that holds the chosen stations; if none are chosen, the first headed as such."""
    others = [i for i in range(len(table.header)) if i != value and i not in time]
    headed = [i for i in others if role(table.header[i]) == "station"]
    headed += [i for i in others if _labels_blocks(table, i)]
    wanted = set(map(key_of, names))
    for index in headed or others:
        if wanted and any(key_of(row[index]) in wanted for row in table.sample):
            return index
    if names and not headed and not table.is_under(value, names):
        raise InputError(
            f"{table.name}: no column names the station '{names[0]}'; remove station, or choose"
            " the rows with where (--where COLUMN=TEXT)"
        )
    return headed[0] if headed else None


def chosen_rows(
    table: FileTable,
    lines: list[int],
    texts: dict[int, list[str]],
    station: int | None,
    options: RecordOptions,
) -> tuple[list[int], dict[int, list[str]]]:
    """The lines and columns of the rows that `station` and `where` choose."""
    wanted = wanted_by(table, options)
    if station is not None:
        texts[station] = filled_down(texts[station])
        wanted |= {station: options.station} if options.station else {}
    if not wanted:
        return lines, texts
    rows = chosen(table, lines, texts, wanted)
    return [lines[r] for r in rows], {i: [column[r] for r in rows] for i, column in texts.items()}


def rows_of_each(column: list[str]) -> dict[str, list[int]]:
    """The rows of each station, under the first spelling of its name."""
    first: dict[str, str] = {}
    names = {t: first.setdefault(key_of(t), t) for t in dict.fromkeys(column)}
    rows: dict[str, list[int]] = {name: [] for name in first.values()}
    for row, text in enumerate(column):
        rows[names[text]].append(row)
    return rows


def check_one(title: str, column: list[str], cells: Cells, dates: Dates | None) -> None:
    """Refuse rows of several stations. A stray name, or the place of each year's maximum, warns."""
    names = [column[row] for row in cells.having("")]
    keys = {name: key_of(name) for name in dict.fromkeys(names) if name}
    counts = Counter(keys[name] for name in names if name)
    if len(counts) < 2:
        return
    spelled = list({key: " ".join(name.split()) for name, key in keys.items()}.values())
    shown = ", ".join(spelled[:10]) + (", …" if len(counts) > 10 else "")
    stray = counts.total() - max(counts.values()) < 3
    numbered = cells.having("") + cells.having("marked")
    annual = dates is None or len(numbered) < 1.5 * len(set(dates.year[numbered].tolist()))
    if not (stray or (annual and 3 * sum(1 for _ in groupby(names)) > len(names))):
        raise InputError(
            f"{cells.file}: the column '{title}' has {len(counts)} stations ({shown});"
            " choose one with station (--station), or list those that follow one another"
        )
    cells.warn("stations", column=title, stations=shown)
