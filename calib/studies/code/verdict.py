"""The last step of a calibration: summaries, warnings and the verdict."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...methods.code import validation
from ...methods.code.calibration import SETS
from ...methods.code.search import AT_BOUND, NOT_IDENTIFIABLE, Objective
from ...methods.code.validation import CURVE_ERROR, NO_FACTORS, PLAUSIBLE_BETAS
from ...methods.factors.member_design import NOTICEABLE, UNLIKELY
from ...probability.arrays import INACCURATE, INFEASIBLE, NOT_CONVERGED, OK
from ..base import Caution
from ..results import Check, Frames, at_least, at_most, joined, verdict
from .checks import CodeStudy

_OVER = ("years", "target_years")
#: Materials that share the study's target must scatter around it; one this far below is named.
_FAR_BELOW = 0.5


def _best(lines: pd.DataFrame, exact: str = "beta_exact", own: str = "beta") -> pd.Series:
    """The β that limits are judged by: the exact one, and the method's only where there is none."""
    return lines[exact].fillna(lines[own])


def _mean(lines: pd.DataFrame, values: pd.Series) -> float:
    return float(np.average(values, 0, lines["weight"])) if len(lines) else np.nan


def _summaries(study: CodeStudy, achieved: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """Of one point and method."""
    before = achieved[achieved["set"] == "present"]["required"].to_numpy()
    for name in SETS:
        part = achieved[achieved["set"] == name]
        weights, beta, targets = (part[key].to_numpy() for key in ("weight", "beta", "beta_target"))
        after = part["required"].to_numpy()
        yield {
            "set": name,
            "beta_target": targets[0] if np.ptp(targets) == 0 else weights @ targets,
            **validation.spread(weights, beta),
            "penalty": Objective(weights, targets, study.penalty_asymmetry).penalty(beta),
            "mean_exact": weights @ part["beta_exact"].to_numpy(),
            "resistance_change": validation.resistance_change(weights, before, after),
            "period": study.target_period,
            "mean_turkstra": weights @ part["beta_turkstra"].to_numpy(),
            **{f"mean_over_{key}": weights @ part[f"beta_over_{key}"].to_numpy() for key in _OVER},
            **{f"lowest_over_{key}": part[f"beta_over_{key}"].min(skipna=False) for key in _OVER},
            "lowest_exact": _best(part, "exact_over_years", "beta_over_years").min(skipna=False),
        }


def _implausible(present: pd.DataFrame) -> Iterator[Caution]:
    """The whole study's mean β; else that of a material or a load, which light weights hide."""
    low, high = PLAUSIBLE_BETAS
    if (mean := _mean(present, _best(present))) < low or mean > high:
        yield Caution("implausible", value=mean)
        return
    sized = present[present["required"] > 0]
    for key in (key for key in ("material", "load") if present[key].nunique() > 1):
        for name, part in sized.groupby(key, sort=False):
            if (mean := _mean(part, _best(part))) < low or mean > high:
                yield Caution("implausible_part", name, mean)


def _short(study: CodeStudy, sized: pd.DataFrame) -> Iterator[Caution]:
    """Each material with a target of its own, the others together, and each of those alone."""
    alone = [material.name for material in study.materials if material.beta_target]
    rest = [material.name for material in study.materials if not material.beta_target]
    judged = [([name], NOTICEABLE) for name in alone] + [(rest, NOTICEABLE)]
    judged += [([name], _FAR_BELOW) for name in rest if len(rest) > 1]
    for names, allowed in judged:
        part = sized[sized["material"].isin(names)]
        gap, own = (_mean(part, beta - part["beta_target"]) for beta in (_best(part), part["beta"]))
        if gap < -allowed:
            key = "mean_short" if own < -allowed else "form_short"
            yield from (Caution(key, name, gap) for name in dict.fromkeys(part["material"]))


def _statuses(study: CodeStudy, achieved: pd.DataFrame) -> Iterator[Caution]:
    """Of the search's curves, and of each β that is given."""
    lacking = achieved[achieved["curve_status"] != OK] if study.free else achieved[:0]
    for line in lacking.drop_duplicates(["material", "load", "curve_status"]).itertuples():
        cause = {INACCURATE: "exact", NOT_CONVERGED: "form"}.get(line.curve_status, "certain")
        yield Caution(f"no_curve_{cause}", f"{line.material} / {line.load}")
    for status in sorted({*achieved["status"], *achieved["exact_status"]} - {OK, NO_FACTORS}):
        yield Caution("situation_status", status)


def _warnings(study: CodeStudy, factors: pd.DataFrame, achieved: pd.DataFrame) -> Iterator[Caution]:
    """Of one point and method."""
    present, calibrated, rounded = (achieved[achieved["set"] == name] for name in SETS)
    yield from _implausible(present)
    for line in factors[factors["set"] == "calibrated"].itertuples():
        if line.status in (NOT_IDENTIFIABLE, AT_BOUND, INFEASIBLE):
            yield Caution(line.status, line.factor)
    yield from _statuses(study, achieved)
    sized = rounded[rounded["required"] > 0]
    for load in dict.fromkeys(achieved[achieved["required"] == 0]["load"]):
        yield Caution("no_resistance", load, _mean(sized, _best(sized)))
    yield from _short(study, sized)
    if (survival := sized["survival"].min()) < UNLIKELY:
        yield Caution("unlikely_survival", value=survival)
    above_floor = calibrated["beta_over_years"].min() - (study.beta_floor or np.nan)
    if study.free and abs(above_floor) < CURVE_ERROR and study.target_period != study.years:
        yield Caution("floor_period", f"{study.years:g}")


def _floor_checks(study: CodeStudy, summary: pd.DataFrame, place: str) -> Iterator[Check]:
    judged = SETS[1:] if study.free else SETS[:1]
    for line in summary[summary["set"].isin(judged)].itertuples() if study.beta_floor else ():
        subject = f"{line.method}, {place}" if place else line.method
        yield at_least(f"floor_{line.set}", subject, line.lowest_exact, study.beta_floor or 0)


def judged(frames: Frames, study: CodeStudy) -> Frames:
    """The tables summary, sensitivities, warnings and verdict."""
    achieved, factors, points = frames["achieved"], frames["factors"], study.points()
    counted = achieved[achieved["weight"] > 0]
    factors_at = dict(list(factors.groupby(["point", "method"])))
    summaries, warnings = [], []
    floors: list[Check] = []
    for number, of_point in counted.groupby("point"):
        plain, where = study.at(*points[number - 1]), study.columns_at(number, points[number - 1])
        lines = []
        for method, part in of_point.groupby("method", sort=False):
            with np.errstate(invalid="ignore"):  # where a member cannot fail, β is infinite
                lines += [line | {"method": method} | where for line in _summaries(plain, part)]
            found = _warnings(plain, factors_at.get((number, method), factors[:0]), part)
            warnings += [caution._asdict() | where for caution in found]
        summaries.append(pd.DataFrame(lines))
        floors += _floor_checks(plain, summaries[-1], study.place_of(points[number - 1]))

    # The curves decide nothing where no factor is free, no resistance required, or β out of reach.
    with_free = factors[factors["status"] != "fixed"]["point"]
    searched = counted[counted["point"].isin(with_free) & (counted["set"] != "present")]
    searched = searched[(searched["required"] > 0) & ~(searched["beta"] > PLAUSIBLE_BETAS[1])]
    unknown = achieved[["beta", "beta_over_years", "beta_over_target_years"]].isna().any(axis=1)
    checks = [
        at_most("failed", "", unknown.sum(), 0),
        at_most(
            "search", "", ((factors["status"] == NOT_CONVERGED) | factors["value"].isna()).sum(), 0
        ),
        at_most("curves", "", searched["curve_error"].to_numpy().max(initial=0.0), CURVE_ERROR),
    ]
    keys = ["method", "material", "variable", "symbol", *study.columns_at(1, points[0])]
    sums = frames["alphas"].groupby(keys, sort=False).sum()
    cautions = study.caution_table()
    found_in_results = pd.DataFrame(warnings, columns=cautions.columns).astype(cautions.dtypes)
    return {
        "summary": joined(summaries),
        "sensitivities": (sums["sum"] / sums["weight"]).rename("alpha").reset_index(),
        "warnings": joined([cautions, found_in_results.drop_duplicates()]),
        "verdict": verdict(checks + floors),
    }
