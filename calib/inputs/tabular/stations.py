"""Choosing rows: one station of several, or those with a given text in some column."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from ...errors import InputError, suggest
from ..text import fold
from .cells import Notice
from .headings import role
from .table import FileTable


def _key(text: str) -> str:
    """A spreadsheet drops the zeros that lead a station's number."""
    return fold(text).removesuffix(".0").lstrip("0")


def _labels_blocks(table: FileTable, index: int) -> bool:
    """Whether a column called "name", "id" or nothing has a few labels, each on many rows."""
    leading = index == 0 and not any(table.header)
    labels = {row[index] for row in table.sample}
    few = 4 * len(labels) <= len(table.sample)
    return few and (leading or role(table.header[index]) == "maybe_station")


def station_column(table: FileTable, taken: Sequence[int], chosen: Sequence[str]) -> int | None:
    """The column that holds the chosen stations; if none are chosen, the first headed as such."""
    others = [i for i in range(len(table.header)) if i not in taken]
    headed = [i for i in others if role(table.header[i]) == "station"]
    headed += [i for i in others if _labels_blocks(table, i)]
    wanted = set(map(_key, chosen))
    for index in headed or others:
        if wanted and any(_key(row[index]) in wanted for row in table.sample):
            return index
    return headed[0] if headed else None


def matching(table: FileTable, index: int, texts: list[str], chosen: Sequence[str]) -> list[bool]:
    """For each row, whether its cell is one of those chosen. Each of these must occur."""
    keys = {text: _key(text) for text in dict.fromkeys(texts)}
    for text in chosen:
        if _key(text) not in keys.values():
            raise InputError(
                f"{table.name}: no row has '{text}' in the column '{table.title(index)}';"
                f" {suggest(text, list(keys)[:1000])}"
            )
    wanted = set(map(_key, chosen))
    return [keys[text] in wanted for text in texts]


def check_one(table: FileTable, index: int, names: list[str], annual: bool) -> list[Notice]:
    """Refuse rows of several stations. A stray name, or the place of each year's maximum, warns."""
    keys = {name: _key(name) for name in dict.fromkeys(names) if name}
    counts = Counter(keys[name] for name in names if name)
    if len(counts) < 2:
        return []
    spelled = list({key: " ".join(name.split()) for name, key in keys.items()}.values())
    shown = ", ".join(spelled[:10]) + (", …" if len(counts) > 10 else "")
    stray = counts.total() - max(counts.values()) < 3
    scattered = annual and 3 * sum(1 for _ in groupby(names)) > len(names)
    if stray or scattered:
        return [("stations", {"column": table.title(index), "stations": shown})]
    raise InputError(
        f"{table.name}: the column '{table.title(index)}' has {len(counts)} stations ({shown});"
        " choose one with station (--station), or list those that follow one another"
    )
