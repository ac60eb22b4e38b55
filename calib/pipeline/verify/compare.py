"""What differs between two result folders, as lines for a reader."""

import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from ...studies.loading import as_typed
from .. import parquet
from ..folder import Folder

_NOISE = 1e-6  # relative, and absolute where a table does not hold small probabilities
_MOST_LINES = 25


def _shortened(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_LINES
    return lines[:_MOST_LINES] + ([f"… and {more} more"] if more > 0 else [])


def _flat(data: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(data, list) and any(isinstance(item, dict) for item in data):
        data = {item.get("name") or str(n): item for n, item in enumerate(data, 1)}
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _flat(value, f"{path}.{key}" if path else key)
    elif data is not None:
        yield path, data


def _changes(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    changed = [key for key in old | new if old.get(key) != new.get(key)]
    return [f"{key}: {old.get(key, '(none)')} → {new.get(key, '(none)')}" for key in changed]


def keys(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    """The values that differ, at any depth."""
    return _changes(dict(_flat(old)), dict(_flat(new)))


def _studies(a: Folder, b: Folder) -> list[dict[str, Any]]:
    """Both with their defaults. Those of two calibs are read again, so as to have the same keys."""
    edited = any(name.startswith("inputs/") for folder in (a, b) for name in folder.altered())
    if a.manifest["code"] != b.manifest["code"] and not edited:
        with suppress(InputError):
            return [as_typed(folder.study().study) for folder in (a, b)]
    return [a.manifest["study"], b.manifest["study"]]


def _contents(folder: Folder) -> dict[str, str]:
    named = folder.manifest["inputs"].items()
    return {f"contents of {name}": entry["sha256"][:12] for name, entry in named}


def inputs(a: Folder, b: Folder) -> list[str]:
    """Study keys, defaults included, and the contents of the files that they name."""
    return keys(*_studies(a, b)) + _changes(_contents(a), _contents(b))


def environment(a: Folder, b: Folder) -> list[str]:
    """calib's code and the libraries."""
    old, new = ({"calib code": f.manifest["code"][:12], **f.manifest["libraries"]} for f in (a, b))
    return _changes(old, new)


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"'?[-−+]?[\d.]+(e[-−+]\d+)?[†‡!]?", text))


def _table_changes(old: list[list[str]], new: list[list[str]]) -> Iterator[str]:
    def label(row: list[str]) -> str:
        return ", ".join(cell for cell in row if cell and not _is_number(cell))[:70]

    matcher = SequenceMatcher(
        None, list(map(label, old[1:])), list(map(label, new[1:])), autojunk=False
    )
    for _, i, i_end, j, j_end in matcher.get_opcodes():
        before, after = old[1 + i : 1 + i_end], new[1 + j : 1 + j_end]
        if list(map(len, before)) != list(map(len, after)):
            yield from (f"row removed: {', '.join(row)}" for row in before)
            yield from (f"row added: {', '.join(row)}" for row in after)
            continue
        for old_row, new_row in zip(before, after, strict=True):
            for heading, was, now in zip(new[0], old_row, new_row, strict=False):
                if was != now and (_is_number(was) or _is_number(now)):
                    cell = ", ".join(filter(None, [label(new_row), heading]))
                    yield f"{cell}: {was or '(none)'} → {now or '(none)'}"


def printed(a: Folder, b: Folder) -> list[str]:
    """The numbers in the report's tables."""
    lines = []
    for name in dict.fromkeys(a.outputs(".csv") + b.outputs(".csv")):
        old, new = a.printed(name), b.printed(name)
        found = _table_changes(old, new) if old and new else [f"only in {(a if old else b).path}"]
        lines += [f"{name}: {line}" for line in _shortened(list(found))]
    return lines


def verdicts(a: Folder, b: Folder) -> list[str]:
    """The overall verdict and each check."""

    def read(folder: Folder) -> dict[str, str]:
        table = parquet.read(folder.path / "verdict.parquet")
        checks = {f"check {c.check} {c.subject}".strip(): c.passed for c in table.itertuples()}
        found = {"verdict": table["passed"].all(), **checks}
        return {key: "met" if passed else "missed" for key, passed in found.items()}

    return _changes(read(a), read(b))


def frame_changes(old: pd.DataFrame, new: pd.DataFrame, noise: float = _NOISE) -> Iterator[str]:
    """What the columns of `old` have become, beyond the relative `noise`."""
    if len(old) != len(new):
        yield f"{len(old)} rows → {len(new)}"
        return
    for column in old:  # a later calib may have added columns
        if column not in new:
            yield f"column {column} is gone"
            continue
        x, y = old[column], new[column]
        if x.dtype.kind == y.dtype.kind == "f":
            absolute = 1e-18 if "probability" in old else _NOISE
            same = np.isclose(x, y, rtol=noise, atol=absolute, equal_nan=True)
        else:
            same = ((x.astype(object) == y.astype(object)) | (x.isna() & y.isna())).to_numpy()
        if not same.all():
            at = int(np.argmin(same))
            yield (
                f"{column} differs in {(~same).sum()} of {len(x)} rows,"
                f" first in row {at + 1}: {x.iloc[at]} → {y.iloc[at]}"
            )


def results(a: Folder, b: Folder) -> list[str]:
    """The Parquet tables of `a` against those of `b`, beyond rounding noise."""
    lines = []
    for name in a.outputs(".parquet"):
        try:
            found = list(frame_changes(parquet.read(a.path / name), parquet.read(b.path / name)))
        except InputError as error:
            found = [str(error).split(";")[0]]
        lines += [f"{name}: {line}" for line in found]
    return lines
