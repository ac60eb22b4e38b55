"""What stands beside a calibration: the influence of its inputs, and EN 1990's ψ_0."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...inputs.yaml_file import Location
from ...methods.code import closed_forms
from ...methods.code.calibration import SETS, Calibrated, FreeFactor, search_on
from ...methods.code.influence import DesignPoints, Influence
from ...methods.code.search import AT_BOUND
from ...methods.code.situations import Situations
from ...methods.model.member import LIFETIME
from ...probability.arrays import OK
from ...probability.variables.families import FAMILIES
from ..base import Model, blocks_of, path_of
from ..results import Frames, typed
from ..shared.variables import Statistics
from .basis import basis_of
from .checks import CodeStudy
from .members import Builder
from .searched import curves_in, sets_in
from .targets import aim_of

#: The share by which each typed statistic is raised, and the step added to the target.
RAISED = {"mean": 0.05, "bias": 0.05, "nominal": 0.05, "cov": 0.1, "std": 0.1}
TARGET_STEP = 0.1
_MOST_INPUTS = 300  # each costs a search
COMPANIONS = {"load": "str", "symbol": "str"} | dict.fromkeys(
    ("cov", "repetitions", "annex_c", *SETS), float
)


def _with(item: Any, location: Location, value: Any) -> Any:
    """A copy of a study or a part of it, with one key changed."""
    if not location:
        return value
    key, rest = location[0], location[1:]
    if isinstance(item, Model):
        return item.model_copy(update={str(key): _with(getattr(item, str(key)), rest, value)})
    return [_with(part, rest, value) if i == key else part for i, part in enumerate(item)]


def _inputs(study: CodeStudy) -> Iterator[tuple[Location, float, float]]:
    for location, block in blocks_of(study):
        for key, share in RAISED.items() if isinstance(block, Statistics) else ():
            if value := getattr(block, key, None):
                yield (*location, key), value, value * (1 + share)


def _estimate(
    study: CodeStudy, situations: Situations, free: dict[str, FreeFactor], frames: Frames
) -> Influence:
    """From the tables of the search and of the validation."""
    aim, expected, table = aim_of(study, situations), frames["expected"], frames["design_points"]
    targets, present = (expected[c].to_numpy() for c in ("beta_target", "present_on_first_curves"))
    search = search_on(situations, free, aim, targets, *curves_in(frames["last_curves"]))
    sets = {s: np.array([of[n] for n in free]) for s, of in sets_in(frames["factors"]).items()}
    worst, u = table["combination"].to_numpy() - 1, table.filter(regex=r"^u_").to_numpy()
    points = [DesignPoints(worst[at], u[at]) for at in situations.places]
    return Influence(
        situations, Calibrated(list(free), sets, search, present, targets), aim, points
    )


def influence(
    study: CodeStudy, situations: Situations, free: dict[str, FreeFactor], frames: Frames
) -> pd.DataFrame:
    """How far each calibrated factor moves when one input is raised."""
    types = {"input": "str", "given": float, "raised": float, "factor": "str", "change": float}
    inputs = list(_inputs(study))
    factors = frames["factors"]
    settled = free and set(factors["status"][factors["set"] == "calibrated"]) <= {
        OK,
        AT_BOUND,
        "fixed",
    }
    if not settled or len(inputs) > _MOST_INPUTS:
        return typed([], types)
    estimate, basis = _estimate(study, situations, free, frames), basis_of(study)
    found = estimate.found
    target = float(situations.weights @ found.targets)
    changes = [("beta_target", target, target + TARGET_STEP, estimate.of_target(TARGET_STEP))]
    builder = Builder(study, basis)
    for location, given, raised in inputs:
        changed = _with(study, location, raised)
        try:
            if location[0] == "materials":  # only its own situations change
                material = changed.materials[location[1]]
                first = [group.material for group in situations.groups].index(material.name)
                change = estimate.of_change(builder.situations([material]), first)
            else:
                change = estimate.of_change(Builder(changed, basis).situations())
        except ValueError:  # the raised value is not a valid one
            change = np.full(len(found.names), np.nan)
        changes.append((path_of(study, location), given, raised, change))
    lines = [
        (*labels, name, value)
        for *labels, change in changes
        for name, value in zip(found.names, change.round(6) + 0.0, strict=True)
    ]
    return typed(lines, types)


def companions(study: CodeStudy, situations: Situations, frames: Frames) -> list[tuple]:
    """The ψ_0 that each set gives each load, beside that of EN 1990's Table C4."""
    lines, years = [], study.years
    calibrated = frames["achieved"].query("set == 'calibrated'")
    target = float(situations.weights @ calibrated["beta_target"].to_numpy())
    if study.target_period != years or np.isnan(target):  # the formula needs β over `years`
        target = float(calibrated["weight"] @ calibrated["beta_over_years"])
    groups = {group.load: (group, at) for group, at in situations if group.rule == LIFETIME}
    for load, (group, at) in groups.items():
        description = group.descriptions[0]
        situation = at[np.argmax(group.labels["load_ratio"])]
        longest = max(action.duration or 0.0 for action in description.member.actions)
        repetitions = max(years / longest, 1.0)
        for symbol, action in zip(description.symbols, description.member.actions, strict=True):
            if not action.varies:
                continue
            largest, by_formula = action.maximum(years), np.nan
            cov = float(np.ravel(largest.cov)[situation - at[0]])
            if largest.functions is FAMILIES["gumbel"] and not largest.zeros:
                by_formula = closed_forms.annex_c_psi(target, cov, repetitions)
            psi = []
            for factors in sets_in(frames["factors"]).values():
                slopes = situations.slopes(factors, symbol)[:, situation]
                slopes = slopes[situations.suits[:, situation] & (slopes > 1e-6)].round(6)
                psi.append(slopes.min() / slopes.max() if len(slopes) > 1 else np.nan)
            lines.append((load, symbol, cov, repetitions, by_formula, *psi))
    return lines
