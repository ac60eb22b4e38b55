"""The curves and the search as tables, and back."""

import numpy as np
import pandas as pd

from ...methods.code.calibration import SETS, Calibrated
from ...methods.code.search import OFFSETS
from ...methods.code.situations import Situations
from ...probability.arrays import Array
from ..results import typed
from .keys import CodeKeys

_AT_OFFSETS = [f"beta_{n + 1}" for n in range(len(OFFSETS))]


def curve_table(centre: Array, beta: Array, periods: list[float], first: int = 0) -> pd.DataFrame:
    """One line a curve. `beta` is as from `calibration.curves`, from the situation `first` on."""
    at, period, curve = np.indices(beta.shape[:3]).reshape(3, -1)
    columns = {"situation": first + at + 1, "period": np.take(periods, period), "curve": curve + 1}
    values = dict(zip(_AT_OFFSETS, beta.reshape(-1, len(OFFSETS)).T, strict=True))
    return pd.DataFrame(columns | {"centre": centre[first + at]} | values)


def curves_in(table: pd.DataFrame) -> tuple[Array, Array]:
    """The centres and the β of such a table."""
    shape = (-1, table["period"].nunique(), table["curve"].max())
    beta = np.column_stack([table[column] for column in _AT_OFFSETS])
    return table["centre"].to_numpy().reshape(shape)[:, 0, 0], beta.reshape(*shape, len(OFFSETS))


def factor_table(study: CodeKeys, found: Calibrated) -> pd.DataFrame:
    """Every factor in each set."""
    lines = []
    for which in SETS:
        each = zip(found.sets[which], found.statuses(which), found.slopes(which), strict=True)
        free = dict(zip(found.names, each, strict=True))
        for name, given in study.factors.items():
            value, status, slope = free.get(name, (given.present, "fixed", np.nan))
            lines.append((which, name, value, status, slope, found.exhaustive))
    types = {"set": "str", "factor": "str", "value": float, "status": "str"}
    return typed(lines, types | {"beta_slope": float, "exhaustive": bool})


def sets_in(factors: pd.DataFrame) -> dict[str, dict[str, float]]:
    """The values of such a table, by set and factor."""
    lines = list(zip(factors["set"], factors["factor"], factors["value"], strict=True))
    return {which: {name: value for of, name, value in lines if of == which} for which in SETS}


def expected_table(situations: Situations, found: Calibrated) -> pd.DataFrame:
    """Each situation's target, and the β that the curves give it under each set."""
    columns = {"beta_target": found.targets, "present_on_first_curves": found.present_beta}
    for which in SETS:
        columns[which] = np.full(len(situations.weights), np.nan)
        columns[which][situations.weights > 0] = found.search.beta(found.sets[which])
    return pd.DataFrame(columns)
