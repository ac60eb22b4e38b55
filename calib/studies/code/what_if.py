"""What the report's what-if works from: the values in the code's formulas, and the β curves."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...methods.code.calibration import SETS
from ...methods.code.curve_pieces import TERMS, PieceMaker
from ...methods.code.situations import Group, Situations
from ...probability.arrays import Array
from ..results import Frames, joined, typed
from .keys import CodeFactor, CodeKeys
from .members import count_of
from .searched import curves_in
from .targets import aim_of

#: A study of more situations gets no what-if: its page would be too large, and too slow.
MOST_SITUATIONS = 10_000
#: Up to this many, curves are added so as to cover the sliders from end to end.
_FEW_SITUATIONS = 200
_FIXED_SPAN = 1.5  # a fixed factor's slider runs from its value over this to its value times this
#: How far beyond the three sets the curves are to reach, in ln(size + relief): at least, at most.
_MARGINS = (0.15, 1.5)
_CORNERS = 256  # of the sliders' box, drawn at random; that finds all of them for a few factors

SERIES = [f"c_{term}" for term in range(TERMS)]


def slider_span(factor: CodeFactor) -> tuple[float, float]:
    """The values that a factor's slider must reach."""
    if not factor.is_free:
        return factor.present / _FIXED_SPAN, factor.present * _FIXED_SPAN
    low, high = factor.span
    return min(low, factor.present), max(high, factor.present)


def _reach_of_sliders(study: CodeKeys, situations: Situations) -> Array:
    """The least and the greatest ln(size + relief) of each situation, as (2, situations)."""
    if len(situations.weights) > _FEW_SITUATIONS:
        return np.full((2, len(situations.weights)), np.nan)
    random = np.random.default_rng(0)
    corners = {n: random.choice(slider_span(f), (_CORNERS, 1)) for n, f in study.factors.items()}
    x = situations.log_size(corners)
    return np.array([np.fmin.reduce(x), np.fmax.reduce(x)])


def _wanted(of_sets: Array, of_sliders: Array) -> Array:
    """The range that the curves are to cover, as (situations, 2)."""
    finite = np.where(np.isfinite(of_sets), of_sets, np.nan)
    low, high, (least, most) = np.nanmin(finite, 1), np.nanmax(finite, 1), _MARGINS
    return np.column_stack(
        [
            np.fmin(low - least, np.maximum(of_sliders[0], low - most)),
            np.fmax(high + least, np.minimum(of_sliders[1], high + most)),
        ]
    )


def _curve_lines(
    study: CodeKeys, situations: Situations, frames: Frames, groups: slice
) -> Iterator[tuple[Any, ...]]:
    centre, beta = curves_in(frames["curves"])
    achieved, of_sliders = frames["achieved"], _reach_of_sliders(study, situations)
    periods = aim_of(study, situations).periods
    first = achieved["situation"].min() - 1
    required, *afresh = (
        achieved[column].to_numpy().reshape(-1, len(SETS))
        for column in ("required", "beta", "beta_over_years")
    )
    for group, at in list(situations)[groups]:
        if not group.weight.any():
            continue
        favourable = situations.favourable[at]
        with np.errstate(divide="ignore"):
            x = np.log(required[at - first] + favourable[:, None])
        wanted = _wanted(x, of_sliders[:, at])
        for number, years in enumerate(periods):
            known = afresh[number][at - first]
            maker = PieceMaker(group, study.main_method, years, favourable, x, known)
            pieces = maker.pieces(centre[at - first], beta[at - first, number], wanted)
            for (situation, *ends), series in pieces:
                for curve in series.round(6) + 0.0:
                    yield at[situation] + 1, years, *np.round(ends, 9), *curve


def _nominals(study: CodeKeys, situations: Situations, group: Group, at: Array) -> pd.DataFrame:
    """One line for each situation of a group and each entry of `loads` that describes it."""
    material = next(m for m in study.materials if m.name == group.material)
    variables = {variable.name: variable.nominal_value() for variable in material.variables}
    in_formula = {**variables, **group.parameters}
    parts = []
    for number, description in enumerate(group.descriptions):
        leading = description.member.actions[description.roles.index("variable_load")]
        suits = situations.suits_in(number)[:, at]
        columns = {
            "situation": at + 1,
            "entry": leading.name,
            "relief": situations.favourable[at],
            **{f"load:{s}": description.nominal(s) + 0.0 for s in sorted(situations.code.symbols)},
            **{f"suits_{n}": each for n, each in enumerate(suits, 1)},
            **{f"formula:{name}": float(value) for name, value in in_formula.items()},
        }
        parts.append(pd.DataFrame(columns))
    return joined(parts)


def tables(study: CodeKeys, situations: Situations, frames: Frames, groups: slice) -> Frames:
    """The tables nominals and beta_curves of some groups, from their curves and achieved."""
    types = {"situation": int} | dict.fromkeys(["period", "low", "high", *SERIES], float)
    if not study.factors or count_of(study) > MOST_SITUATIONS:
        nothing = typed([], {"situation": int, "entry": "str", "relief": float})
        return {"nominals": nothing, "beta_curves": typed([], types)}
    nominals = [_nominals(study, situations, *each) for each in list(situations)[groups]]
    return {
        "nominals": joined(nominals),
        "beta_curves": typed(_curve_lines(study, situations, frames, groups), types),
    }
