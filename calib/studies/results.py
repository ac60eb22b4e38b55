"""What steps pass to each other: tables by name, among them the verdict."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import pandas as pd

Frames = dict[str, pd.DataFrame]


class Check(NamedTuple):
    """A figure against its limit. `check` is a key of the report's wording."""

    check: str
    subject: str
    value: float
    limit: float
    passed: bool


def at_most(check: str, subject: str, value: float, limit: float) -> Check:
    """Passes if the value is a number no larger than the limit."""
    return Check(check, subject, float(value), float(limit), bool(value <= limit))


def at_least(check: str, subject: str, value: float, limit: float) -> Check:
    """Passes if the value is a number no smaller than the limit."""
    return Check(check, subject, float(value), float(limit), bool(value >= limit))


def typed(records: Iterable[Any], types: dict[str, Any]) -> pd.DataFrame:
    """A frame that has these columns even if it has no rows."""
    return pd.DataFrame(list(records), columns=list(types)).astype(types)


def verdict(checks: Iterable[Check]) -> pd.DataFrame:
    """The table `verdict`."""
    types = {"check": "str", "subject": "str", "value": float, "limit": float, "passed": bool}
    return typed(checks, types)


def joined(parts: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """Tables one below the other."""
    return pd.concat(list(parts), ignore_index=True)


def joined_by_name(tables: Iterable[tuple[str, pd.DataFrame]]) -> Frames:
    """Those of one name, one below the other."""
    parts: dict[str, list[pd.DataFrame]] = {}
    for name, table in tables:
        parts.setdefault(name, []).append(table)
    return {name: joined(each) for name, each in parts.items()}
