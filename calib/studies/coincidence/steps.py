"""Counts, factors and their check by simulation, for one combination of loads."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...methods import coincidence
from ...methods.coincidence import Combined, combination_factor, event_simulation
from ...methods.model import Action
from ...probability.arrays import OK
from ..results import Frames, at_most, verdict
from .checks import CoincidenceStudy
from .keys import CombinationKeys


def _combined(study: CoincidenceStudy, given: CombinationKeys, actions: list[Action]) -> Combined:
    """The combination at its own mixes, and at the corners of its range of shares."""
    processes = [
        coincidence.process(action, load.per_year, load.hours, study.years, study.events)
        for action, load in zip(actions, study.loads_of(given), strict=True)
    ]
    means = combination_factor.with_corners(np.array(study.means_of(given)), given.min_share)
    return Combined(processes, means, study.years, study.counting == "daily", study.fractile)


def _mixes(combined: Combined, given: CombinationKeys) -> dict[str, Any]:
    """The columns that name each mix. The swept load is the first whose mean changes."""
    means, points = combined.means, np.arange(combined.means.shape[1])
    swept = int(np.argmax(np.ptp(means[:, : given.points], axis=1) > 0))
    return {
        "point": points + 1,
        "corner": points >= given.points,
        "means": [" : ".join(f"{m:.4g}" for m in point) for point in means.T],
        "swept": combined.loads[swept].name,
        "share": combination_factor.shares_of(means)[swept],
        "in_range": combination_factor.in_range(means, given.min_share),
    }


def _recommended(factors: pd.DataFrame, min_share: float, step: float) -> dict[str, float]:
    inside = factors[factors["in_range"]]
    covered = combination_factor.to_cover(
        inside["factor"], inside["simulated"], inside["simulated_low"]
    )
    return {
        "min_share": min_share,
        "points": len(covered),
        "lowest": covered.min(),
        "highest": covered.max(),
        "factor": combination_factor.rounded_up(covered.max(), step),
    }


def _counts(combined: Combined) -> Iterator[dict[str, Any]]:
    for case, count in coincidence.counts(combined.loads, combined.years, combined.daily).items():
        yield {"case": "+".join(combined.loads[i].name for i in case), "count": count}


def _maxima(combined: Combined, actions: list[Action]) -> Iterator[dict[str, Any]]:
    """Each load's lifetime maximum as given, and as its events make it."""
    for i, action in enumerate(actions):
        yield {
            "load": action.name,
            "cov": float(action.maximum(combined.years).cov),
            "modelled_cov": float(np.ravel(combined.lifetime(i).cov)[0]),
            "negative_events": float(combined.loads[i].event.cdf(0.0)),
        }


def combine_loads(frames: Frames, study: CoincidenceStudy) -> Frames:
    """The tables of the one combination that `study` holds."""
    (given,) = study.combinations
    loads = study.loads_of(given)
    actions = [load.action(study.years, given.covs.get(load.name)) for load in loads]
    combined = _combined(study, given, actions)
    maxima = event_simulation.lifetime_maxima(combined, study.lifetimes, study.seed)
    factors = pd.DataFrame(_mixes(combined, given) | combination_factor.factors(combined, maxima))
    tables = {
        "factors": factors,
        "recommended": pd.DataFrame([_recommended(factors, given.min_share, study.step)]),
        "counts": pd.DataFrame(_counts(combined)),
        "distribution": pd.DataFrame(combination_factor.distribution(combined, maxima)),
        "maxima": pd.DataFrame(_maxima(combined, actions)),
    }
    for table in tables.values():
        table.insert(0, "combination", given.name)
    return tables


def judge_coincidence(frames: Frames) -> Frames:
    """Every factor must have been computed."""
    failed = (frames["factors"]["status"] != OK).sum()
    return {"verdict": verdict([at_most("failed", "", failed, 0)])}
