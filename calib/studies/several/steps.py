"""From exact resistances to the constants as printed, and their errors on fresh mixes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...methods import fractile, practical
from ...methods.fractile import constants_fit, load_fractiles, load_mixes
from ...methods.fractile.constants_fit import Errors, Solved
from ...methods.fractile.rules import Rule, RuleScope, Span
from ...methods.fractile.sheet import FORMS, Loads
from ...methods.practical import LognormalLoad
from ...probability import exact
from ...probability.arrays import INACCURATE, OK, Array
from ...probability.margin import Margin
from ..results import Frames, joined, verdict
from ..shared.worksheet import rule_record, worksheet
from . import acceptance, draw
from .acceptance import in_band, summary
from .checks import GIVEN_U, PAPER, SAFE_SIDE, U_FITTED, SeveralStudy
from .ranges import MixRange

Bands = list[list[float]]


def band_columns(band: list[float]) -> dict[str, float]:
    """What names a band of β_T in a table."""
    return {"beta_from": band[0], "beta_to": band[1]}


def solve_mixes(
    frames: Frames, mixes: MixRange, count: int, seed: int, bands: Bands, part: int, parts: int
) -> Frames:
    """The exact resistance of each point of the fit, and what the methods need of its loads."""
    batches = draw.to_fit(mixes, count, seed, bands)[part::parts]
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


def _models(frames: Frames, forms: list[str], band: list[float]) -> Iterator[tuple[str, Errors]]:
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
    for form in forms:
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


def fit_constants(frames: Frames, bands: Bands, forms: list[str]) -> Frames:
    """The constants with the least worst error. No fit starts from calib's own constants."""
    cells = []
    for band in bands:
        for method, errors in _models(frames, forms, band):
            start = np.ones(1) if method == U_FITTED else np.zeros(FORMS[method].constants)
            cells.append(_cells(method, band, value=constants_fit.fit(errors, start)))
    return {"fitted": draw.stacked(cells)}


def round_constants(
    frames: Frames, bands: Bands, forms: list[str], decimals: int, max_below: float | None
) -> Frames:
    """The constants as printed, and what the safe-side rule adds to β_T."""
    cells = []
    for band in bands:
        fitted = in_band(frames["fitted"], band)
        for method, errors in _models(frames, forms, band):
            value = fitted.loc[fitted["method"] == method, "value"].to_numpy()
            printed = constants_fit.printable(errors, value, decimals)
            cells.append(_cells(method, band, value=value, printed=printed))
            if max_below is not None and method == forms[0]:
                added = constants_fit.safe_side(errors(printed), max_below, decimals)
                where = {"method": SAFE_SIDE, **band_columns(band), "name": ["added"]}
                cells.append(where | {"value": added, "printed": added})
    return {"coefficients": draw.stacked(cells)}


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


def validate_constants(frames: Frames, study: SeveralStudy, part: int, parts: int) -> Frames:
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


def _outwards(low: float, high: float, step: float) -> Span:
    """The span, widened to multiples of `step`."""
    ends = np.floor(low / step + 1e-6) * step, np.ceil(high / step - 1e-6) * step
    return round(float(ends[0]), 6) + 0.0, round(float(ends[1]), 6) + 0.0


def _validated(frames: Frames, study: SeveralStudy, band: list[float]) -> dict[str, Rule]:
    """The band's rules, each with what its fresh mixes spanned and the errors found on them."""
    rules = printed(frames["coefficients"], study, band)[0]
    achieved, spans = in_band(frames["achieved"], band), in_band(frames["spans"], band)
    for method, rule in rules.items():
        points, span = achieved[achieved["method"] == method], spans[spans["method"] == method]
        error, covs = points["beta"] - points["beta_target"], points["resistance_cov"]
        scope = RuleScope(
            beta=(band[0], band[1]),
            resistance_cov=_outwards(covs.min(), covs.max(), 0.001),
            loads=int(span["loads"].max()),
            tail=_outwards(span["tail_from"].min(), span["tail_to"].max(), 0.05),
            spread=_outwards(0.0, span["spread"].max(), 0.05)[1],
        )
        rules[method] = replace(rule, scope=scope, error=_outwards(error.min(), error.max(), 0.01))
    return rules


def _example(study: SeveralStudy, rules: dict[str, Rule]) -> Frames:
    """The worked sheet of one member by each form; its `combination` is the form."""
    batch = draw.example(study)
    margin, beta = batch.mixes.margin().take(np.array(0)), batch.targets[0][1][0]
    names = [str(number + 1) for number in range(len(margin.loads))]
    designs = {form: fractile.design(margin, beta, [rules[form]]) for form in study.forms}
    return {
        "worksheet": joined(worksheet(design, names, form) for form, design in designs.items()),
        "mixes": draw.stacked(batch.load_columns()),
    }


def judge_several(frames: Frames, study: SeveralStudy) -> Frames:
    """The verdict, and the table `rules` that a study of kind `factors` can read."""
    errors = summary(frames["achieved"], ["set", "beta_from", "beta_to", "method"], study.tolerance)
    checks = list(acceptance.checks(frames, errors, study))
    accepted = all(check.passed for check in checks)
    bands = [_validated(frames, study, band) for band in study.beta_target]
    rules = [
        {"safe_side": method == SAFE_SIDE, "accepted": accepted} | rule_record(band[method])
        for method in bands[0]
        for band in bands
    ]
    paper = frames["achieved"][frames["achieved"]["set"] == PAPER]
    return {
        "errors": errors,
        "paper": summary(paper, ["case", "method"], study.tolerance),
        "rules": pd.DataFrame(rules),
        "verdict": verdict(checks),
        **_example(study, bands[0]),
    }
