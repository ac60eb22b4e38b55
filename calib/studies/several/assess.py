"""Step assess: each method's errors, the verdict, and the rules with their validated range."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...methods import fractile
from ...methods.fractile.rules import Rule, RuleScope, Span
from ...probability.arrays import OK
from ..results import Check, Frames, at_least, at_most, joined, verdict
from ..shared.worksheet import rule_record, worksheet
from . import draw
from .checks import FRESH, PAPER, SAFE_SIDE, SeveralStudy
from .regenerate import in_band
from .validate import printed

_KEYS = ["set", "beta_from", "beta_to", "method"]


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


def _checks(frames: Frames, errors: pd.DataFrame, study: SeveralStudy) -> Iterator[Check]:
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


def assess(frames: Frames, study: SeveralStudy) -> Frames:
    """The verdict, and the table `rules` that a study of kind `factors` can read."""
    errors = summary(frames["achieved"], _KEYS, study.tolerance)
    checks = list(_checks(frames, errors, study))
    accepted = all(check.passed for check in checks)
    bands = [_validated(frames, study, band) for band in study.beta_target]
    rules = [
        {"safe_side": method == SAFE_SIDE, "accepted": accepted} | rule_record(band[method])
        for method in bands[0]
        for band in bands
    ]
    paper = frames["achieved"][frames["achieved"]["set"] == PAPER]
    by_case = summary(paper, ["case", "method"], study.tolerance)
    tables = {"paper": by_case} if study.paper_studies else {}
    tables |= {"errors": errors, "rules": pd.DataFrame(rules), "verdict": verdict(checks)}
    return tables | _example(study, bands[0])
