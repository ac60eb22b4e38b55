"""Step validate: the exact β of the designs that the printed constants give on fresh mixes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...methods import fractile, practical
from ...methods.fractile import load_mixes
from ...methods.fractile.rules import Rule
from ...probability import exact
from ...probability.arrays import OK, Array
from ...probability.margin import Margin
from ..results import Frames
from . import draw
from .checks import GIVEN_U, SAFE_SIDE, U_FITTED, SeveralStudy
from .regenerate import band_columns, in_band


def printed(
    coefficients: pd.DataFrame, study: SeveralStudy, band: list[float]
) -> tuple[dict[str, Rule], dict[str, float]]:
    """A band's rules, as yet without a scope, and its values of u; both by method."""
    groups = in_band(coefficients, band).groupby("method")
    values = {method: tuple(rows["printed"]) for method, rows in groups}
    rules: dict[str, Rule] = {form: Rule(form, values[form]) for form in study.forms}
    if SAFE_SIDE in values:
        rules[SAFE_SIDE] = replace(rules[study.forms[0]], added=values[SAFE_SIDE][0])
    return rules, GIVEN_U | ({U_FITTED: values[U_FITTED][0]} if U_FITTED in values else {})


def _span(design: fractile.FractileDesign) -> dict[str, Array]:
    """What the scope of a rule is made of, for each mix."""
    tail = design.lines["tail"]
    return {
        "loads": np.full(tail.shape[1], len(tail)),
        "tail_from": tail.min(axis=0),
        "tail_to": tail.max(axis=0),
        "spread": fractile.spread(design.lines).max(axis=0),
    }


def _achieved(margin: Margin, designs: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    """Each design with its exact β. They all share one integration of the loads."""
    made = np.column_stack([design["status"] == OK for design in designs])
    means = np.column_stack([design["mean_resistance"] for design in designs])
    spare = np.nan_to_num(means[:, :1], nan=1.0)  # any number, where there is no design
    result = exact.reliability_curve(margin, np.where(made, means, spare))
    for n, design in enumerate(designs):
        status = np.where(made[:, n], result.status[:, n], design["status"])
        yield design | {"beta": np.where(status == OK, result.beta[:, n], np.nan), "status": status}


def validate(frames: Frames, study: SeveralStudy, part: int, parts: int) -> Frames:
    """Design each fresh mix by each method as printed, and integrate its β."""
    methods = {b[1]: printed(frames["coefficients"], study, b) for b in study.beta_target}
    batches = draw.to_validate(study)[part::parts]
    achieved: list[dict[str, Any]] = []
    spans = []
    for batch in batches:
        margin, resistance_cov = batch.mixes.margin(), batch.mixes.resistance_cov
        member = batch.columns() | {"case": batch.case, "resistance_cov": resistance_cov}
        member["dominance"] = load_mixes.dominance(margin)
        designs = []
        for band, beta in batch.targets:
            point = member | band_columns(band) | {"beta_target": beta}
            rules, us = methods[band[1]]
            for method, rule in rules.items():
                design = fractile.design(margin, beta, [rule])
                status = np.where(design.status == fractile.NOT_VALIDATED, OK, design.status)
                made = {"mean_resistance": design.mean_resistance, "status": status}
                designs.append(point | {"method": method} | made)
                spans.append(band_columns(band) | {"method": method} | _span(design))
            stand_ins, status = batch.mixes.stand_ins(beta)
            for method, u in us.items():
                mean = practical.design(resistance_cov, stand_ins, beta, u=u).mean_resistance
                designs.append(
                    point | {"method": method, "mean_resistance": mean, "status": status}
                )
        achieved += _achieved(margin, designs)
    return {
        "achieved": draw.stacked(achieved),
        "spans": draw.stacked(spans),
        "mixes": draw.stacked(columns for batch in batches for columns in batch.load_columns()),
    }
