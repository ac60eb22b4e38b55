"""From exact resistances to the constants as printed, and their errors on fresh mixes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...methods import fractile, practical
from ...methods.fractile import constants_fit, load_mixes, validation
from ...methods.fractile.constants_fit import Errors, Solved
from ...methods.fractile.design_by_rule import load_fractiles
from ...methods.fractile.rules import Rule
from ...methods.fractile.sheet import FORMS, Loads
from ...probability.arrays import INACCURATE, OK, Array
from ..results import Frames, joined, verdict
from ..shared.worksheet import rule_record, worksheet
from .acceptance import checks, in_band, summary
from .batches import example, mixes_table, stacked, to_fit, to_validate
from .checks import SeveralStudy
from .keys import GIVEN_U, PAPER, SAFE_SIDE, U_FITTED, Bands, MixRange


def _band_columns(band: list[float]) -> dict[str, float]:
    return {"beta_from": band[0], "beta_to": band[1]}


def solve_mixes(
    frames: Frames, mixes: MixRange, count: int, seed: int, bands: Bands, part: int, parts: int
) -> Frames:
    """The exact resistance of each point of the fit, and what the methods need of its loads."""
    batches = to_fit(mixes, count, seed, bands)[part::parts]
    solved, fractiles = [], []
    for batch in batches:
        targets = np.array([beta for _, beta in batch.targets])
        median, slope = load_mixes.required(batch.mixes, targets)
        loads = vars(load_fractiles(batch.mixes.margin(), targets))
        for n, (band, beta) in enumerate(batch.targets):
            point = {"point": batch.numbers * len(targets) + n}
            mix = {"mix": batch.numbers, **_band_columns(band), "beta_target": beta}
            mix["resistance_cov"] = batch.mixes.resistance_cov
            known = np.isfinite(median[n] + loads["far"][:, n].sum(axis=0))
            exact = {"median_resistance": median[n], "slope": slope[n]}
            solved.append(point | mix | exact | {"status": np.where(known, OK, INACCURATE)})
            for i, stand_in in enumerate(batch.mixes.stand_ins(beta)[0]):
                load = {"load": i, "stand_in_mean": stand_in.mean, "stand_in_cov": stand_in.cov}
                fractiles.append(point | load | {name: x[i, n] for name, x in loads.items()})
    tables = {"solved": stacked(solved), "fractiles": stacked(fractiles)}
    return tables | {"mixes": mixes_table(batches)}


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
    points = points[constants_fit.depends_on_u(of("stand_in_cov", points))]
    if not points.empty:
        pairs = zip(of("stand_in_mean", points), of("stand_in_cov", points), strict=True)
        stand_ins = [practical.LognormalLoad(mean, cov) for mean, cov in pairs]
        yield U_FITTED, constants_fit.u_errors(solved(points), stand_ins)


def _cells(method: str, band: list[float], **values: Array) -> dict[str, Any]:
    names = ["u"] if method == U_FITTED else [f"k{i + 1}" for i in range(len(values["value"]))]
    return {"method": method, **_band_columns(band), "name": names, **values}


def fit_constants(frames: Frames, bands: Bands, forms: list[str]) -> Frames:
    """The constants with the least worst error. No fit starts from calib's own constants."""
    cells = []
    for band in bands:
        for method, errors in _models(frames, forms, band):
            start = np.ones(1) if method == U_FITTED else np.zeros(FORMS[method].constants)
            cells.append(_cells(method, band, value=constants_fit.fit(errors, start)))
    return {"fitted": stacked(cells)}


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
                where = {"method": SAFE_SIDE, **_band_columns(band), "name": ["added"]}
                cells.append(where | {"value": added, "printed": added})
    return {"coefficients": stacked(cells)}


def _printed(
    frames: Frames, study: SeveralStudy, band: list[float]
) -> tuple[dict[str, Rule], dict[str, float]]:
    """A band's rules, as yet without a scope, and its values of u; both by method."""
    groups = in_band(frames["coefficients"], band).groupby("method")
    values = {method: tuple(rows["printed"]) for method, rows in groups}
    rules: dict[str, Rule] = {form: Rule(form, values[form]) for form in study.forms}
    if SAFE_SIDE in values:
        rules[SAFE_SIDE] = replace(rules[study.forms[0]], added=values[SAFE_SIDE][0])
    return rules, GIVEN_U | ({U_FITTED: values[U_FITTED][0]} if U_FITTED in values else {})


def validate_constants(frames: Frames, study: SeveralStudy, part: int, parts: int) -> Frames:
    """Design each fresh mix by each method as printed, and integrate its β."""
    methods = {b[1]: _printed(frames, study, b) for b in study.beta_target}
    batches = to_validate(study)[part::parts]
    achieved, spans = [], []
    for batch in batches:
        margin, resistance_cov = batch.mixes.margin(), batch.mixes.resistance_cov
        member = batch.columns() | {"case": batch.case, "resistance_cov": resistance_cov}
        member["dominance"] = load_mixes.dominance(margin)
        designs = []
        for band, beta in batch.targets:
            point = member | _band_columns(band) | {"beta_target": beta}
            rules, us = methods[band[1]]
            for method, rule in rules.items():
                mean, status, span = validation.trial(margin, beta, rule)
                designs.append((point | {"method": method}, mean, status))
                spans.append(_band_columns(band) | {"method": method} | span)
            stand_ins, status = batch.mixes.stand_ins(beta)
            for method, u in us.items():
                mean = practical.design(resistance_cov, stand_ins, beta, u=u).mean_resistance
                designs.append((point | {"method": method}, mean, status))
        points, means, made = zip(*designs, strict=True)
        betas, statuses = validation.achieved(margin, np.column_stack(means), np.column_stack(made))
        for point, mean, status, beta in zip(points, means, statuses.T, betas.T, strict=True):
            achieved.append(point | {"mean_resistance": mean, "status": status, "beta": beta})
    return {"achieved": stacked(achieved), "spans": stacked(spans), "mixes": mixes_table(batches)}


def _validated(frames: Frames, study: SeveralStudy, band: list[float]) -> dict[str, Rule]:
    """The band's rules, each with what its fresh mixes spanned and the errors found on them."""
    rules = _printed(frames, study, band)[0]
    achieved, spans = in_band(frames["achieved"], band), in_band(frames["spans"], band)
    for method, rule in rules.items():
        points, span = achieved[achieved["method"] == method], spans[spans["method"] == method]
        found = {name: span[name].to_numpy() for name in span}
        found["resistance_cov"] = points["resistance_cov"].to_numpy()
        found["error"] = (points["beta"] - points["beta_target"]).to_numpy()
        rules[method] = validation.validated(rule, (band[0], band[1]), found)
    return rules


def _example(study: SeveralStudy, rules: dict[str, Rule]) -> Frames:
    """The worked sheet of one member by each form; its `combination` is the form."""
    batch = example(study)
    margin, beta = batch.mixes.margin().take(np.array(0)), batch.targets[0][1][0]
    names = [str(number + 1) for number in range(len(margin.loads))]
    designs = {form: fractile.design(margin, beta, [rules[form]]) for form in study.forms}
    sheets = joined(worksheet(design, names, form) for form, design in designs.items())
    return {"worksheet": sheets, "mixes": mixes_table([batch])}


def judge_several(frames: Frames, study: SeveralStudy) -> Frames:
    """The verdict, and the table `rules` that a study of kind `factors` can read."""
    errors = summary(frames["achieved"], ["set", "beta_from", "beta_to", "method"], study.tolerance)
    judged = verdict(checks(frames, errors, study))
    accepted = bool(judged["passed"].all())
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
        "verdict": judged,
        **_example(study, bands[0]),
    }
