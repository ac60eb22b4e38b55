"""The user's choice of rows: by a text in some column, or by a column of flags."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from ...errors import InputError, suggest
from ..text import fold
from .table import FileTable
from .unpack import FileOptions


def key_of(text: str) -> str:
    """A form for comparing labels. A spreadsheet drops the zeros that lead a station's number."""
    return re.sub(r"^0+(?=.)", "", fold(text).removesuffix(".0"))


def wanted_by(table: FileTable, options: FileOptions) -> dict[int, Sequence[str]]:
    """The position of each column of `where`, with its text."""
    return {table.locate(column): [text] for column, text in options.where.items()}


def chosen(
    table: FileTable,
    lines: list[int],
    texts: Mapping[int, list[str]],
    wanted: Mapping[int, Sequence[str]],
) -> Sequence[int]:
    """The rows that have one of the wanted texts in each of these columns."""
    rows: Sequence[int] = range(len(lines))
    for index, labels in wanted.items():
        column, title = texts[index], table.title(index)
        keys = {text: key_of(text) for text in dict.fromkeys(column[row] for row in rows)}
        if absent := [label for label in labels if key_of(label) not in keys.values()]:
            raise InputError(
                f"{table.name}: no row has '{absent[0]}' in the column '{title}';"
                f" {suggest(absent[0], list(keys)[:1000])}"
            )
        wanted_keys = set(map(key_of, labels))
        fitting = {text for text, key in keys.items() if key in wanted_keys}
        if "" in keys and "" not in fitting:  # as where a label is given once for a block
            below = (b for a, b in pairwise(rows) if column[a] in fitting and not column[b])
            if (row := next(below, None)) is not None:
                table.notices["unlabelled"] = {"line": str(lines[row]), "column": title}
        rows = [row for row in rows if column[row] in fitting]
    return rows


def named_flags(table: FileTable, options: FileOptions) -> int | None:
    """The position of the user's `flag_column`."""
    return table.locate(options.flag_column) if options.flag_column else None


def rejected_flags(texts: Iterable[str], options: FileOptions) -> set[str]:
    """The cells with one of `bad_flags`; without those, with a flag that is not in `good_flags`."""
    bad, good = set(map(key_of, options.bad_flags)), {"", *map(key_of, options.good_flags)}

    def is_rejected(text: str) -> bool:
        parts = set(map(key_of, re.split("[,: ]+", text)))
        if bad:
            return key_of(text) in bad or not parts.isdisjoint(bad)
        return key_of(text) not in good and not parts <= good

    return set(filter(is_rejected, set(texts)))
