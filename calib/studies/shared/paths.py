"""Dotted paths into a study's data, such as loads.wind.cov, as `cases` and `sweep` write them."""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from ...errors import suggest
from .record_keys import AFTER_READING

#: Blocks whose keys are the user's own names, so that a case may add or remove one.
_NAMED_BY_USER = ("factors", "parameters", "parameter_weights", "alpha")
#: A file is read once, so of a block that names one only these keys can vary.
_AFTER_READING = (
    *AFTER_READING,
    "variant",
    "sample_uncertainty",
    "known_cov",
    "lower_tail",
    "exclude",
)
_FILE_KEYS = {"file", "run", "folder", "content", "record", "tests", "tables", "templates"}
_FIXED = ("kind", "format", "cases", "sweep")


def _entries(entries: list[Any], path: str) -> tuple[list[Any], str]:
    """The entries of a list that a path starts with, and the rest of the path."""
    if not all(isinstance(entry, dict) for entry in entries):
        raise ValueError(f"'{path}' cannot be set here; set the whole list")
    names = [str(entry.get("name", number)) for number, entry in enumerate(entries, 1)]
    numbers = [str(number) for number in range(1, len(entries) + 1)]
    for position, label in [*enumerate(names), *enumerate(numbers)]:
        if path.startswith(f"{label}."):
            return [entries[position]], path[len(label) + 1 :]
    if entries and path.startswith("*."):
        return entries, path[2:]
    first = path.partition(".")[0]
    if len(entries) == 1 and first in entries[0]:
        return entries, path  # a list of one, such as `uncertainty`, is often typed as a block
    hint = suggest(first, names) if names else "give one in the study first"
    raise ValueError(f"no entry fits '{path}'; {hint}")


def _paths_in(node: Any, start: str = "") -> Iterator[str]:
    if isinstance(node, list):
        for entry in node:
            yield from _paths_in(entry, f"{start}*.")
    for key, value in node.items() if isinstance(node, dict) else ():
        if value is not None and key != "content":
            yield f"{start}{key}"
            yield from _paths_in(value, f"{start}{key}.")


def _hint(block: Any, path: str, keys: list[str]) -> str:
    longer = next((p for p in _paths_in(block) if p.endswith(f".{path}")), None)
    if longer:
        return f"did you mean '{longer}'?"
    return suggest(path.partition(".")[0], keys) if keys else "give its block in the study first"


def _places(node: Any, path: str, parent: str = "") -> Iterator[tuple[dict[str, Any], str, str]]:
    """Each block that the path ends in, the key in it, and the block's own key."""
    if isinstance(node, list):
        entries, rest = _entries(node, path)
        for entry in entries:
            yield from _places(entry, rest)
        return
    key, _, rest = path.partition(".")
    keys = [k for k in node if k not in (*_FIXED, "content")] if isinstance(node, dict) else []
    if keys and node.get("content") is not None:
        keys = [k for k in keys if k in _AFTER_READING]
    new_name = parent in _NAMED_BY_USER and isinstance(node, dict) and not rest
    if key not in keys and not new_name:
        raise ValueError(f"'{key}' cannot be set here; {_hint(node, path, keys)}")
    if rest:
        yield from _places(node[key], rest, key)
    else:
        yield node, key, parent


def _names_a_file(value: Any) -> bool:
    if isinstance(value, dict):
        return bool(_FILE_KEYS & value.keys()) or any(map(_names_a_file, value.values()))
    return isinstance(value, list) and any(map(_names_a_file, value))


def assign(data: dict[str, Any], path: str, value: Any) -> None:
    """Set a key. List entries go by name or number, and * means all. Raises ValueError."""
    is_run = path == "fractile" and isinstance(value, str)  # short for {run: …}
    for block, key, parent in list(_places(data, path)):
        if value is not None and (is_run or _names_a_file({key: value})):
            raise ValueError(f"'{path}' names a file, which a case cannot; make it its own study")
        if value is not None or parent not in _NAMED_BY_USER:
            block[key] = deepcopy(value)
        elif block.pop(key, None) is None:
            raise ValueError(f"'{key}' cannot be removed, as it is not there; correct the name")


def values_at(data: dict[str, Any], path: str) -> list[Any]:
    """What stands at a path, if anything does."""
    try:
        return [block.get(key) for block, key, _ in _places(data, path)]
    except ValueError:
        return []
