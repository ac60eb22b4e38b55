"""The errors of each method, and the study's limits on them."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...probability.arrays import OK
from ..results import Check, Frames, at_least, at_most
from .checks import SeveralStudy
from .keys import FRESH, SAFE_SIDE


def in_band(frame: pd.DataFrame, band: list[float]) -> pd.DataFrame:
    """The rows of one band."""
    return frame[(frame["beta_from"] == band[0]) & (frame["beta_to"] == band[1])]


def summary(achieved: pd.DataFrame, keys: list[str], tolerance: float) -> pd.DataFrame:
    """β − β_T of each group of points. A point without a β counts in `unusable` alone."""
    error = achieved["beta"] - achieved["beta_target"]
    within = (error.abs() <= tolerance).astype(float).where(error.notna())
    groups = achieved.assign(error=error, within=within, unusable=error.isna()).groupby(keys)
    return groups.agg(
        points=("error", "size"),
        unusable=("unusable", "sum"),
        lowest=("error", "min"),
        highest=("error", "max"),
        within=("within", "mean"),
    ).reset_index()


def checks(frames: Frames, errors: pd.DataFrame, study: SeveralStudy) -> Iterator[Check]:
    """A subject is method|beta_from|beta_to|set. A point without a β fails any limit over it."""

    def rows(method: str, name: str, band: list[float] | None) -> Iterator[tuple[str, Any]]:
        part = errors[(errors["method"] == method) & (errors["set"] == name)]
        part = part.assign(lowest=part["lowest"].where(part["unusable"] == 0))
        for row in (in_band(part, band) if band else part).itertuples():
            yield f"{method}|{row.beta_from:g}|{row.beta_to:g}|{name}", row

    for limit in study.acceptance:
        for subject, row in rows(limit.form or study.forms[0], limit.mixes, limit.beta_target):
            if limit.max_error is not None:
                worst = np.maximum(-row.lowest, row.highest)
                yield at_most("error", subject, worst, limit.max_error)
            if limit.min_within is not None:
                share = np.nan if row.unusable else row.within
                yield at_least("within", subject, share, limit.min_within)
    if study.max_below is not None:
        for subject, row in rows(SAFE_SIDE, FRESH, None):
            yield at_most("shortfall", subject, np.maximum(0.0, -row.lowest), study.max_below)
    own = errors[errors["method"].isin([*study.forms, SAFE_SIDE])]
    unsolved = (frames["solved"]["status"] != OK).sum()
    yield at_most("unusable", "", own["unusable"].sum() + unsolved, 0)
