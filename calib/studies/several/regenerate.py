"""Steps solve, fit and round: from exact resistances to the constants as printed."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...methods.fractile import constants_fit, load_fractiles, load_mixes
from ...methods.fractile.constants_fit import Errors, Solved
from ...methods.fractile.sheet import FORMS, Loads
from ...methods.practical import LognormalLoad
from ...probability.arrays import INACCURATE, OK, Array
from ..results import Frames
from . import draw
from .checks import SAFE_SIDE, U_FITTED, SeveralStudy


def band_columns(band: list[float]) -> dict[str, float]:
    """What names a band of β_T in a table."""
    return {"beta_from": band[0], "beta_to": band[1]}


def in_band(frame: pd.DataFrame, band: list[float]) -> pd.DataFrame:
    """The rows of one band."""
    return frame[(frame["beta_from"] == band[0]) & (frame["beta_to"] == band[1])]


def solve(frames: Frames, study: SeveralStudy, part: int, parts: int) -> Frames:
    """The exact resistance of each point of the fit, and what the methods need of its loads."""
    batches = draw.to_fit(study)[part::parts]
    solved, fractiles = [], []
    for batch in batches:
        targets = np.array([beta for _, beta in batch.targets])
        median, slope = load_mixes.required(batch.mixes, targets)
        loads = vars(load_fractiles(batch.mixes.margin(), targets))
        for n, (band, beta) in enumerate(batch.targets):
            point = {"point": batch.numbers * len(targets) + n}
            known = np.isfinite(median[n] + loads["far"][:, n].sum(axis=0))
            solved.append(
                point
                | {"mix": batch.numbers, **band_columns(band), "beta_target": beta}
                | {"resistance_cov": batch.mixes.resistance_cov, "median_resistance": median[n]}
                | {"slope": slope[n], "status": np.where(known, OK, INACCURATE)}
            )
            for i, stand_in in enumerate(batch.mixes.stand_ins(beta)[0]):
                fractiles.append(
                    point
                    | {"load": i, "stand_in_mean": stand_in.mean, "stand_in_cov": stand_in.cov}
                    | {name: values[i, n] for name, values in loads.items()}
                )
    return {
        "solved": draw.stacked(solved),
        "fractiles": draw.stacked(fractiles),
        "mixes": draw.stacked(columns for batch in batches for columns in batch.load_columns()),
    }


def _models(frames: Frames, study: SeveralStudy, band: list[float]) -> Iterator[tuple[str, Errors]]:
    """Each method that has constants to fit, with its errors on the band's points."""
    points = in_band(frames["solved"], band).sort_values("point")
    points = points[points["status"] == OK]
    if points.empty:
        raise ArithmeticError("no mix of the fit could be solved; narrow the range of the mixes")
    # A load that a mix lacks is a constant 0.
    table = frames["fractiles"].set_index(["point", "load"]).unstack(fill_value=0.0)

    def of(name: str, rows: pd.DataFrame) -> Array:
        return np.ascontiguousarray(table[name].loc[rows["point"]].to_numpy().T)

    def solved(rows: pd.DataFrame) -> Solved:
        names = ("beta_target", "resistance_cov", "median_resistance", "slope")
        return Solved(*(rows[name].to_numpy() for name in names))

    loads = Loads(*(of(name, points) for name in ("mean", "median", "halfway", "far")))
    for form in study.forms:
        yield form, constants_fit.rule_errors(form, solved(points), loads)
    # u has a say only where there are several loads, and each has a stand-in.
    covs = of("stand_in_cov", points)
    points = points[np.isfinite(covs).all(axis=0) & ((covs > 0).sum(axis=0) > 1)]
    if not points.empty:
        pairs = zip(of("stand_in_mean", points), of("stand_in_cov", points), strict=True)
        stand_ins = [LognormalLoad(mean, cov) for mean, cov in pairs]
        yield U_FITTED, constants_fit.u_errors(solved(points), stand_ins)


def _cells(method: str, band: list[float], **values: Array) -> dict[str, Any]:
    names = ["u"] if method == U_FITTED else [f"k{i + 1}" for i in range(len(values["value"]))]
    return {"method": method, **band_columns(band), "name": names, **values}


def fit(frames: Frames, study: SeveralStudy) -> Frames:
    """The constants with the least worst error. No fit starts from calib's own constants."""
    cells = []
    for band in study.beta_target:
        for method, errors in _models(frames, study, band):
            start = np.ones(1) if method == U_FITTED else np.zeros(FORMS[method].constants)
            cells.append(_cells(method, band, value=constants_fit.fit(errors, start)))
    return {"fitted": draw.stacked(cells)}


def rounding(frames: Frames, study: SeveralStudy) -> Frames:
    """The constants as printed, and what the safe-side rule adds to β_T."""
    cells = []
    for band in study.beta_target:
        fitted = in_band(frames["fitted"], band)
        for method, errors in _models(frames, study, band):
            value = fitted.loc[fitted["method"] == method, "value"].to_numpy()
            printed = constants_fit.printable(errors, value, study.decimals)
            cells.append(_cells(method, band, value=value, printed=printed))
            if study.max_below is not None and method == study.forms[0]:
                added = constants_fit.safe_side(errors(printed), study.max_below, study.decimals)
                where = {"method": SAFE_SIDE, **band_columns(band), "name": ["added"]}
                cells.append(where | {"value": added, "printed": added})
    return {"coefficients": draw.stacked(cells)}
