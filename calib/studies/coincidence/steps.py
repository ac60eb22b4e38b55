"""Counts, factors and their check by simulation, for one combination of loads."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ...methods import coincidence
from ...methods.coincidence import Combined, combination_factor, event_simulation
from ...methods.model import Action
from ...probability.arrays import INACCURATE, OK, Array
from ..results import Frames, at_most, verdict
from .checks import CoincidenceStudy, CombinationKeys


def _actions(study: CoincidenceStudy, given: CombinationKeys) -> list[Action]:
    return [load.action(study.years, given.covs.get(load.name)) for load in study.loads_of(given)]


def _combined(study: CoincidenceStudy, given: CombinationKeys) -> Combined:
    """The combination at its own mixes, and at the corners of its range of shares."""
    processes = [
        coincidence.process(action, load.per_year, load.hours, study.years, study.events)
        for action, load in zip(_actions(study, given), study.loads_of(given), strict=True)
    ]
    means = combination_factor.with_corners(np.array(study.means_of(given)), given.min_share)
    return Combined(processes, means, study.years, study.counting == "daily", study.fractile)


def _factors(combined: Combined, given: CombinationKeys, maxima: Array) -> pd.DataFrame:
    means, total, value = combined.means, combined.design_sum, combined.design_value()
    simulated, low, high = event_simulation.fractile_interval(maxima, combined.fractile)
    swept = int(np.argmax(np.ptp(means[:, : given.points], axis=1) > 0))
    return pd.DataFrame(
        {
            "point": np.arange(1, len(total) + 1),
            "corner": np.arange(len(total)) >= given.points,
            "means": [" : ".join(f"{m:.4g}" for m in point) for point in means.T],
            "swept": combined.loads[swept].name,
            "share": combination_factor.shares_of(means)[swept],
            "in_range": combination_factor.in_range(means, given.min_share),
            "design_sum": total,
            "design_value": value,
            "factor": value / total,
            "turkstra": combined.turkstra() / total,
            "simulated": simulated / total,
            "simulated_low": low / total,
            "simulated_high": high / total,
            "agrees": (low <= value) & (value <= high),
            "status": np.where(np.isnan(value), INACCURATE, OK),
        }
    )


def _recommended(factors: pd.DataFrame, min_share: float, step: float) -> pd.DataFrame:
    inside = factors[factors["in_range"]]
    covered = combination_factor.to_cover(
        inside["factor"], inside["simulated"], inside["simulated_low"]
    )
    row = {
        "min_share": min_share,
        "points": len(covered),
        "lowest": covered.min(),
        "highest": covered.max(),
        "factor": combination_factor.rounded_up(covered.max(), step),
    }
    return pd.DataFrame([row])


def _counts(combined: Combined) -> pd.DataFrame:
    counts = coincidence.counts(combined.loads, combined.years, combined.daily)
    cases = ["+".join(combined.loads[i].name for i in case) for case in counts]
    return pd.DataFrame({"case": cases, "count": list(counts.values())})


def _distribution(combined: Combined, maxima: Array) -> pd.DataFrame:
    """Of the combined lifetime maximum at the most even mix, by formula and by simulation."""
    point = int(np.argmax(combination_factor.shares_of(combined.means).min(0)))
    ordered = np.sort(maxima[:, point])
    levels = np.linspace(ordered[len(ordered) // 200], ordered[-1 - len(ordered) // 500], 40)
    at_each_level = replace(combined, means=np.repeat(combined.means[:, [point]], len(levels), 1))
    return pd.DataFrame(
        {
            "point": point + 1,
            "value": levels,
            "cdf": np.exp(at_each_level.log_cdf()(levels)),
            "simulated": np.searchsorted(ordered, levels, side="right") / len(ordered),
        }
    )


def _maxima(combined: Combined, actions: list[Action]) -> pd.DataFrame:
    """Each load's lifetime maximum as given, and as its events make it."""
    return pd.DataFrame(
        {
            "load": action.name,
            "cov": float(action.maximum(combined.years).cov),
            "modelled_cov": float(np.ravel(combined.lifetime(i).cov)[0]),
            "negative_events": float(combined.loads[i].event.cdf(0.0)),
        }
        for i, action in enumerate(actions)
    )


def combine_loads(frames: Frames, study: CoincidenceStudy) -> Frames:
    """The study holds one combination."""
    (given,) = study.combinations
    combined = _combined(study, given)
    maxima = event_simulation.lifetime_maxima(combined, study.lifetimes, study.seed)
    factors = _factors(combined, given, maxima)
    tables = {
        "factors": factors,
        "recommended": _recommended(factors, given.min_share, study.step),
        "counts": _counts(combined),
        "distribution": _distribution(combined, maxima),
        "maxima": _maxima(combined, _actions(study, given)),
    }
    for table in tables.values():
        table.insert(0, "combination", given.name)
    return tables


def judge_coincidence(frames: Frames) -> Frames:
    """Every factor must have been computed."""
    failed = (frames["factors"]["status"] != OK).sum()
    return {"verdict": verdict([at_most("failed", "", failed, 0)])}
