"""Entries of `loads` that describe one member again, each with another load leading."""

from __future__ import annotations

from collections.abc import Iterable

from .keys import CodeKeys, LoadCase

_OF_THE_MEMBER = ("load_ratios", "load_ratio_weights", "permanent")
_SAME_SHARE = 0.011  # 0.33 and 0.67 are thirds


def _shares_by_symbol(load: LoadCase) -> dict[str, float] | None:
    """Of an entry in which one load leads and the others only accompany; else None."""
    symbols = [v.symbol for v in load.variable_loads]
    if any(c.type for c in load.companions) or len(set(symbols)) < max(len(symbols), 2):
        return None
    mixes = load.mixes()
    return dict(zip(symbols, mixes[0], strict=True)) if len(mixes) == 1 else None


def _near(first: Iterable[float], second: Iterable[float]) -> bool:
    return all(abs(a - b) < _SAME_SHARE for a, b in zip(first, second, strict=True))


def _same_member(first: LoadCase, second: LoadCase) -> bool:
    """Whether two entries have the same loads at the same shares, and another of them leads."""
    one, other = _shares_by_symbol(first), _shares_by_symbol(second)
    if one is None or other is None or one.keys() != other.keys():
        return False
    if any(getattr(first, key) != getattr(second, key) for key in _OF_THE_MEMBER):
        return False
    if first.symbol != second.symbol:  # each load keeps its symbol
        return _near(one.values(), map(other.__getitem__, one))
    # The symbols stand for "the leading load" and "a companion", so the shares change places.
    own = {"name", "weight", "factors", "companions"}
    another_load = first.model_dump(exclude=own) != second.model_dump(exclude=own)
    another_share = not _near([one[first.symbol]], [other[first.symbol]])
    return another_load and another_share and _near(sorted(one.values()), sorted(other.values()))


def load_cases(study: CodeKeys) -> list[list[LoadCase]]:
    """The entries of `loads`, gathered where they list one member's loads again for each leader."""
    cases: list[list[LoadCase]] = []
    for load in study.loads:
        for entries in cases:
            if all(_same_member(entry, load) for entry in entries):
                entries.append(load)
                break
        else:
            cases.append([load])
    return cases
