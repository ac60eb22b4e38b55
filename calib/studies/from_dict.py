"""A study given as a dict. It is written as YAML, so that it meets a file's checks and is kept."""

import os
import re
from collections.abc import KeysView, Mapping, ValuesView
from datetime import date
from decimal import Decimal
from numbers import Real
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from .. import limits
from ..errors import InputError
from .loading import Loaded, parse

_NAME = "study"


def _from_arrays(value: Any) -> Any:
    """Pandas's and NumPy's types as Python's own."""
    if isinstance(value, pd.DataFrame):  # one entry a row
        return [row for _, row in value.astype(object).iterrows()]
    if isinstance(value, pd.Series) and value.index.inferred_type == "string":
        return value.dropna().to_dict()  # an empty cell gives no key
    return value.tolist() if hasattr(value, "tolist") else value


def _plain(value: Any, key: str = "", depth: int = 0) -> Any:
    """The value in YAML's own types. `key` says where it stands, for a refusal."""
    if depth > limits.NESTING:
        raise InputError(f"{_NAME}: nested deeper than the limit of {limits.NESTING}; flatten it")
    value = _from_arrays(value)
    if isinstance(value, Mapping):
        if len({str(name) for name in value}) < len(value):
            raise InputError(f"{_NAME}: {key}: has the same key twice; keep only one")
        return {str(k): _plain(v, f"{key}.{k}".lstrip("."), depth + 1) for k, v in value.items()}
    if isinstance(value, list | tuple | range | KeysView | ValuesView):
        return [_plain(item, f"{key}[{n}]", depth + 1) for n, item in enumerate(value, 1)]
    if value is None or type(value) in (bool, int):
        return value
    if isinstance(value, Real | Decimal):
        return float(value)
    if isinstance(value, str | date):
        return str(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    raise InputError(
        f"{_NAME}: {key}: a {type(value).__name__} cannot stand in a study;"
        " give numbers, text, lists and dicts"
    )


def load_data(data: Mapping[str, Any]) -> Loaded:
    """Check a study's keys; its files are looked up from the working folder. Raises InputError."""
    source = yaml.safe_dump(_plain(data), sort_keys=False, allow_unicode=True).encode()
    if len(source) > limits.STUDY_BYTES:
        megabytes = limits.STUDY_BYTES // 10**6
        raise InputError(f"{_NAME}: is larger than the limit of {megabytes} MB; shorten it")
    try:
        return parse(source, _NAME, Path())
    except InputError as error:  # a dict has no lines
        messages = (re.sub(rf"^{_NAME}, line \d+", _NAME, text) for text in error.messages)
        raise InputError(*messages) from None
