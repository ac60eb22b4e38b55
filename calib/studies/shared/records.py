"""The step that describes each record a study names: fits, their goodness, and the bootstrap."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...methods import extremes
from ...probability.arrays import OK, Array
from ...probability.variable import Variable
from ..base import Model, NotNegative
from ..results import Frames, joined
from .variables import Beta, Statistics, Years

_FIT_COLUMNS = [
    *("record", "family", "fit", "status", "used", "mean", "std", "cov", "location", "scale"),
    *("shape", "fractile", "anderson_darling", "p_value", "aic"),
]


class Reference(Model):
    """The design that the bootstrap is shown for."""

    beta: Beta = 3.0
    years: Years = 50.0
    resistance_cov: NotNegative = 0.2


def _figures(variable: Variable, values: Array, fit: str, seed: int) -> dict[str, Any]:
    family, form = variable.family, float(variable.form)
    shapes = {"gev": form, "lognormal": form, "gamma": form}
    shapes |= dict.fromkeys(("frechet", "weibull"), 1 / form if form else np.nan)
    log_likelihood = float(variable.log_pdf(values).sum())
    return {
        "mean": float(variable.mean),
        "std": float(variable.std),
        "cov": float(variable.cov),
        "location": float(variable.loc),
        "scale": float(variable.scale),
        "shape": shapes.get(family, np.nan),
        "fractile": float(variable.quantile(0.98)),
        "anderson_darling": float(extremes.anderson_darling(variable, np.sort(values))),
        # The test refits mean and deviation only, so it suits the two-parameter moment fits.
        "p_value": extremes.p_value(variable, values, seed)
        if fit == "moments" and family != "gev"
        else np.nan,
        "aic": 2 * (3 if family == "gev" else 2) - 2 * log_likelihood
        if fit == "likelihood"
        else np.nan,
    }


def _describe(
    name: str, given: Statistics, member: Reference
) -> Iterator[tuple[str, pd.DataFrame]]:
    record = given.record
    assert record is not None
    values, fits = np.array(record.values), []
    reduced = -np.log(-np.log(extremes.plotting_positions(len(values))))
    curve = np.linspace(reduced[0], max(reduced[-1], 4.6), 40)
    yield (
        "record_plot",
        pd.DataFrame(
            {"record": name, "series": "record", "reduced": reduced, "value": np.sort(values)}
        ),
    )
    for family in dict.fromkeys((given.family, *extremes.CANDIDATES)):
        shape = given.shape if family == given.family else None
        for fit, found in (
            ("moments", extremes.by_moments(family, values, shape)),
            ("likelihood", extremes.by_likelihood(family, tuple(record.values), shape)),
        ):
            used = (family, fit) == (given.family, record.fit)
            fits.append(
                {"record": name, "family": family, "fit": fit, "status": found.status, "used": used}
            )
            if found.variable is None:
                continue
            fits[-1] |= _figures(found.variable, values, fit, record.seed)
            if fit != record.fit or not (found.status == OK or used):
                continue
            line = found.variable.from_log_cdf(-np.exp(-curve))
            yield (
                "record_plot",
                pd.DataFrame({"record": name, "series": family, "reduced": curve, "value": line}),
            )
            figures = extremes.bootstrap(found.variable, values, record.seed, **vars(member))
            low, high = np.transpose([np.quantile(v[1:], [0.05, 0.95]) for v in figures.values()])
            where = {"record": name, "family": family, **vars(member), "quantity": list(figures)}
            ends = {"estimate": [v[0] for v in figures.values()], "low": low, "high": high}
            yield "record_bootstrap", pd.DataFrame(where | ends)
    yield "record_fits", pd.DataFrame(fits, columns=_FIT_COLUMNS)
    cells = pd.DataFrame(record.content["left_out"], columns=["line", "text", "reason"])
    yield (
        "record_left_out",
        cells.astype({"line": int, "text": "str", "reason": "str"}).assign(record=name),
    )


def describe(frames: Frames, records: dict[str, Statistics], member: Reference) -> Frames:
    """The tables record_fits, record_plot, record_bootstrap and record_left_out."""
    parts: dict[str, list[pd.DataFrame]] = {}
    for name, given in records.items():
        for table, frame in _describe(name, given, member):
            parts.setdefault(table, []).append(frame)
    return {table: joined(frames) for table, frames in parts.items()}
