"""The sites' distributions and the member's fragility as tables, and back."""

from typing import Any

import numpy as np
import pandas as pd

from ...methods.model.change import Steps
from ...methods.sites.capacity import FailureCurve
from ...methods.sites.climate import Climate
from ...methods.sites.fragility import Fragility
from ...probability.variables.families import FAMILIES
from ...probability.variables.variable import Variable
from ..results import Frames
from .keys import SiteLoad

#: The columns of the table `statistics` that fix a site's distribution.
PARAMETERS = ("location", "scale", "form", "zero_share")


def parameters_of(variable: Variable) -> list[Any]:
    """The values of `PARAMETERS`."""
    zero_share = variable.zeros.share if variable.zeros else 0.0
    return [variable.loc, variable.scale, variable.form, zero_share]


def climate_of(statistics: pd.DataFrame, load: SiteLoad, years: float) -> Climate:
    """From rows of the table `statistics` whose status is ok."""
    location, scale, form, zero_share = (statistics[key].to_numpy(float) for key in PARAMETERS)
    variable = Variable.standard(FAMILIES[load.family], loc=location, scale=scale, form=form)
    if zero_share.any():
        variable = variable.sometimes_zero(zero_share)
    trend = load.trend_at(Steps.of(0.0, years).ends, statistics, len(scale)) if load.trend else None
    return Climate(variable, load.period(years) or 1.0, years, trend)


def tables_of(fragility: Fragility) -> Frames:
    """The tables `fragility` and `grid`."""
    rules = (("fine", 1, fragility.fine), ("coarse", 2, fragility.coarse))
    rows = [
        (rule, size, load, score)
        for rule, every, curves in rules
        for size, curve in zip(fragility.sizes[::every], curves, strict=True)
        for load, score in zip(curve.loads, curve.scores, strict=True)
    ]
    return {
        "fragility": pd.DataFrame(rows, columns=["rule", "size", "load", "score"]),
        "grid": pd.DataFrame({"load": fragility.loads, "unit": fragility.unit}),
    }


def fragility_of(frames: Frames) -> Fragility:
    """From the tables `fragility` and `grid`."""
    table, grid = frames["fragility"], frames["grid"]
    curves: dict[Any, list[FailureCurve]] = {"fine": [], "coarse": []}
    for (rule, _), part in table.groupby(["rule", "size"]):
        curves[rule].append(FailureCurve(part["load"].to_numpy(), part["score"].to_numpy()))
    return Fragility(grid["load"].to_numpy(), np.unique(table["size"]), grid["unit"][0], **curves)
