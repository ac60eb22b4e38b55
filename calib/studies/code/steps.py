"""The steps of a calibration: β curves, the search, and the β of each set computed afresh."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from ...methods.code import calibration
from ...methods.code.calibration import Calibrated, FreeFactor, NoCurve
from ...methods.code.search import OFFSETS
from ...methods.code.situations import Situations
from ...probability.arrays import Array
from ..results import Frames, joined, typed
from . import comparisons, what_if
from .achieved import SETS, achieved_tables
from .checks import CodeStudy
from .members import Builder
from .targets import aim_of


@contextmanager
def _as_bad_input() -> Iterator[None]:
    try:
        yield
    except NoCurve as error:
        raise InputError(str(error)) from None


def _curves(study: CodeStudy, situations: Situations, method: str, groups: slice) -> Array:
    centre, periods = calibration.centres(situations, {}), aim_of(study, situations).periods
    with _as_bad_input():
        return calibration.curves(situations, method, centre, periods, groups)


def _calibrated(study: CodeStudy, situations: Situations, method: str, beta: Array) -> Calibrated:
    free = {name: FreeFactor(*f.span, f.step or study.step) for name, f in study.free.items()}
    with _as_bad_input():
        return calibration.calibrate(situations, free, aim_of(study, situations), method, beta)


def _search_tables(study: CodeStudy, situations: Situations, found: Calibrated) -> Frames:
    """The factors, and in `expected` what the search saw of each situation."""
    lines, expected = [], {"beta_target": found.targets}
    for which in SETS:
        values, search = found.sets[which], found.search
        expected[which] = np.full(len(situations.weights), np.nan)
        expected[which][situations.weights > 0] = search.beta(values)
        slopes = search.objective.weights @ search.jacobian(values) if found.names else values
        each = zip(values, found.statuses(which), slopes, strict=True)
        free = dict(zip(found.names, each, strict=True))
        for name, given in study.factors.items():
            value, status, slope = free.get(name, (given.present, "fixed", np.nan))
            lines.append((which, name, value, status, slope, found.exhaustive))
    types = {"set": "str", "factor": "str", "value": float, "status": "str"}
    types |= {"beta_slope": float, "exhaustive": bool}
    return {"factors": typed(lines, types), "expected": pd.DataFrame(expected)}


def _placed(tables: Frames, method: str, where: dict[str, Any]) -> Frames:
    labels = {"method": method, **where}
    types = {"method": "str", "case": "str"}
    return {name: table.assign(**labels).astype(types) for name, table in tables.items()}


def curves(frames: Frames, study: CodeStudy, method: str, groups: tuple[int, int]) -> Frames:
    """β of some groups of situations, at sizes around those that the present factors demand."""
    beta = _curves(study, Builder(study).situations(), method, slice(*groups))
    return {"curves": pd.DataFrame(beta.reshape(len(beta), -1)).rename(columns=str)}


def _unfolded(study: CodeStudy, situations: Situations, table: pd.DataFrame) -> Array:
    """The table `curves` as (situations, periods, combinations, offsets)."""
    periods = aim_of(study, situations).periods
    return table.to_numpy().reshape(len(table), len(periods), -1, len(OFFSETS))


def search(frames: Frames, study: CodeStudy, method: str, where: dict[str, Any]) -> Frames:
    """The calibrated and the best rounded factors."""
    situations = Builder(study).situations()
    found = _calibrated(study, situations, method, _unfolded(study, situations, frames["curves"]))
    tables = _placed(_search_tables(study, situations, found), method, where)
    if what_if.is_wanted(study, method, where["point"]):
        tables["curves"] = frames["curves"]
    return tables


def achieve(
    frames: Frames, study: CodeStudy, method: str, where: dict[str, Any], groups: tuple[int, int]
) -> Frames:
    """The β of some groups of situations under each set."""
    situations, some = Builder(study).situations(), slice(*groups)
    tables = achieved_tables(study, situations, method, frames, some)
    if what_if.is_wanted(study, method, where["point"]):
        beta = _unfolded(study, situations, frames["curves"])
        tables |= what_if.tables(study, situations, beta, tables["achieved"], some)
    return _placed(tables, method, where)


def in_one_go(
    study: CodeStudy, situations: Situations, method: str
) -> tuple[Array, Calibrated, Frames]:
    """The curves, the search, and the tables of what each set achieves, all in one go."""
    beta = _curves(study, situations, method, slice(None))
    found = _calibrated(study, situations, method, beta)
    tables = _search_tables(study, situations, found)
    tables |= achieved_tables(study, situations, method, tables, slice(None))
    del tables["expected"]
    return beta, found, tables


def _one_point(study: CodeStudy, method: str, number: int) -> Frames:
    situations = Builder(study).situations()
    beta, found, tables = in_one_go(study, situations, method)
    if method == study.main_method:
        tables["companions"] = comparisons.companions(study, situations, found, tables["achieved"])
        if number == 1:
            tables["influence"] = comparisons.influence(study, situations, found)
    if what_if.is_wanted(study, method, number):
        tables |= what_if.tables(study, situations, beta, tables["achieved"], slice(None))
    return tables


def whole(frames: Frames, study: CodeStudy, numbers: list[int], method: str) -> Frames:
    """All the steps for some points of a study. The first point is the one shown in detail."""
    parts, points = defaultdict(list), study.points()
    for number in numbers:
        plain = study.at(*points[number - 1])
        if method in plain.methods:
            tables = _one_point(plain, method, number)
            where = study.columns_at(number, points[number - 1])
            for name, table in _placed(tables, method, where).items():
                parts[name].append(table)
    return {name: joined(tables) for name, tables in parts.items()}
