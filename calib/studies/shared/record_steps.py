"""The step that describes each record a study names: fits, their goodness, and the bootstrap."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...methods.statistics import extremes
from ...probability.arrays import OK
from ...probability.variables.variable import Variable
from ..base import Model, NotNegative
from ..results import Frames, joined, typed
from .record_keys import Record
from .variables import Beta, Statistics, Years

_FIT_COLUMNS = [
    *("family", "fit", "status", "used", "mean", "std", "cov", "location", "scale"),
    *("shape", "fractile", "anderson_darling", "p_value", "aic", "zero_share"),
]


class Reference(Model):
    """The design that the bootstrap is shown for."""

    beta: Beta = 3.0
    years: Years = 50.0
    resistance_cov: NotNegative = 0.2


class Recorded(Statistics):
    """A variable that comes from a record, apart from any study."""

    trend: None = None  # as for a load, its record may have one


def _figures(part: Variable, record: Record, fit: str) -> dict[str, Any]:
    """The whole distribution's statistics; the parameters and goodness of its fitted `part`."""
    family, form, values = part.functions, float(part.form), np.array(record.fitted_values)
    whole = part.sometimes_zero(record.zero_share)
    shape = family.textbook_shape(form) if family.takes_shape or family.takes_lower else np.nan
    return {
        "mean": float(whole.mean),
        "std": float(whole.std),
        "cov": float(whole.cov),
        "location": float(part.loc),
        "scale": float(part.scale),
        "shape": shape,
        "fractile": float(whole.quantile(extremes.NOMINAL_FRACTILE)),
        **extremes.goodness(part, values, fit, record.seed),
        "zero_share": record.zero_share,
    }


def _bootstrap(part: Variable, record: Record, member: Reference) -> pd.DataFrame:
    values, apart = np.array(record.values), record.zero_share > 0
    figures = extremes.bootstrap(part, values, record.seed, zeros_apart=apart, **vars(member))
    estimate, low, high = np.transpose([extremes.interval(each) for each in figures.values()])
    where = {"family": part.family, **vars(member), "quantity": list(figures)}
    return pd.DataFrame(where | {"estimate": estimate, "low": low, "high": high})


def _years(record: Record) -> pd.DataFrame:
    """Each year's maximum as the file has it, and the years dropped."""
    content, count = record.content, len(record.values)
    columns = (content.get(key) or [None] * count for key in ("years", "lines", "coverages"))
    rows = [(*row, True) for row in zip(content["values"], *columns, strict=True)]
    rows += [
        (year["largest"], year["year"], year["line"], year["coverage"], False)
        for year in content.get("dropped", [])
    ]
    types = {"value": float, "year": "Int64", "line": "Int64", "coverage": float, "used": bool}
    return typed(rows, types).sort_values("year", kind="stable", ignore_index=True)


def _describe(given: Recorded, member: Reference) -> Iterator[tuple[str, pd.DataFrame]]:
    record = given.record
    assert record is not None
    values, fits = np.sort(record.values), []
    reduced = extremes.reduced_variates(len(values))
    curve = np.linspace(reduced[0], max(reduced[-1], 4.6), 40)  # up to 100 years, at least
    yield "record_plot", pd.DataFrame({"series": "record", "reduced": reduced, "value": values})
    for family in dict.fromkeys((given.family, *extremes.CANDIDATES)):
        for fit in ("moments", "likelihood"):
            found = record.fit_of(family, given.shape if family == given.family else None, fit)
            used = (family, fit) == (given.family, record.fit)
            fits.append({"family": family, "fit": fit, "status": found.status, "used": used})
            if found.variable is None:
                continue
            fits[-1] |= _figures(found.variable, record, fit)
            if fit != record.fit or not (found.status == OK or used):
                continue
            line = found.variable.sometimes_zero(record.zero_share).from_log_cdf(-np.exp(-curve))
            yield "record_plot", pd.DataFrame({"series": family, "reduced": curve, "value": line})
            yield "record_bootstrap", _bootstrap(found.variable, record, member)
    yield "record_fits", pd.DataFrame(fits, columns=_FIT_COLUMNS)
    yield "record_years", _years(record)


def _left_out(record: Record) -> pd.DataFrame:
    cells = [{"count": 1} | cell for cell in record.content["left_out"]]
    return typed(cells, {"line": int, "text": "str", "reason": "str", "count": int})


def describe_records(frames: Frames, records: dict[str, Recorded], member: Reference) -> Frames:
    """The tables record_years, record_left_out, record_fits, record_plot and record_bootstrap."""
    parts: dict[str, list[pd.DataFrame]] = {}
    for name, given in records.items():
        assert given.record is not None
        for table, frame in _describe(given, member):
            frame.insert(0, "record", name)
            parts.setdefault(table, []).append(frame)
        parts.setdefault("record_left_out", []).append(_left_out(given.record).assign(record=name))
    return {table: joined(frames) for table, frames in parts.items()}
