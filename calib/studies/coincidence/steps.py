"""Counts, factors and their check by simulation, for one combination of loads."""

import numpy as np
import pandas as pd

from ...methods import coincidence, event_simulation
from ...methods.coincidence import Combined, Process
from ...probability.arrays import INACCURATE, OK, Array
from ..results import Frames, at_most, verdict
from .schema import CoincidenceStudy


def _with_corners(means: Array, min_share: float) -> Array:
    """The sweep, then the corners of the range of shares: there one load dominates most, and the
    factor is largest."""
    count, shares = len(means), means / means.sum(0)
    corners = min_share + np.eye(count) * (1 - count * min_share)
    new = [c for c in np.unique(corners, axis=0) if np.abs(shares.T - c).max(1).min() > 1e-9]
    return np.column_stack([means, *(corner * means.sum(0).mean() for corner in new)])


def combine(frames: Frames, study: CoincidenceStudy) -> Frames:
    """The study holds one combination."""
    (given,) = study.combinations
    names, means = list(given.means), np.array(study.means_of(given))
    swept = int(np.argmax(np.ptp(means, axis=1) > 0))
    means = _with_corners(means, given.min_share)
    loads = [next(load for load in study.loads if load.name == name) for name in names]
    covs = [given.covs.get(load.name, load.lifetime(study.years)[1]) for load in loads]
    processes = [
        Process(
            load.per_year,
            load.hours,
            coincidence.event(study.events, load.per_year * study.years, cov),
        )
        for load, cov in zip(loads, covs, strict=True)
    ]
    combined = Combined(processes, means, study.years, study.counting == "daily", study.fractile)
    total, value, shares = combined.design_sum, combined.design_value(), means / means.sum(0)
    maxima = event_simulation.lifetime_maxima(combined, study.lifetimes, study.seed)
    simulated, low, high = event_simulation.fractile_interval(maxima, study.fractile)
    where = {"combination": given.name}
    factors = pd.DataFrame(
        where
        | {
            "point": np.arange(1, len(total) + 1),
            "corner": np.arange(len(total)) >= given.points,
            "means": [" : ".join(f"{m:.4g}" for m in point) for point in means.T],
            "swept": names[swept],
            "share": shares[swept],
            "in_range": shares.min(0) >= given.min_share - 1e-9,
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
    # Where the formula is clearly below the simulation, the recommendation follows the simulation.
    covered = (np.where(value < low, simulated, value) / total)[factors["in_range"]]
    recommended = {
        "min_share": given.min_share,
        "points": len(covered),
        "lowest": covered.min(),
        "highest": covered.max(),
        "factor": np.round(np.ceil(covered.max() / study.step - 1e-9) * study.step, 10),
    }
    counts = coincidence.counts(processes, study.years, combined.daily)
    cases = ["+".join(names[i] for i in case) for case in counts]
    point = int(np.argmax(shares.min(0)))  # the most even mix
    ordered = np.sort(maxima[:, point])
    levels = np.linspace(ordered[len(ordered) // 200], ordered[-1 - len(ordered) // 500], 40)
    even = Combined(
        processes,
        np.repeat(means[:, [point]], len(levels), 1),
        study.years,
        combined.daily,
        study.fractile,
    )
    distribution = {
        "point": point + 1,
        "value": levels,
        "cdf": np.exp(even.log_cdf()(levels)),
        "simulated": np.searchsorted(ordered, levels, side="right") / len(ordered),
    }
    modelled = [float(np.ravel(combined.lifetime(i).cov)[0]) for i in range(len(loads))]
    maximum = {"load": names, "cov": covs, "modelled_cov": modelled}
    maximum["negative_events"] = [float(process.event.cdf(0.0)) for process in processes]
    return {
        "factors": factors,
        "recommended": pd.DataFrame([where | recommended]),
        "counts": pd.DataFrame(where | {"case": cases, "count": list(counts.values())}),
        "distribution": pd.DataFrame(where | distribution),
        "maxima": pd.DataFrame(where | maximum),
    }


def assess(frames: Frames) -> Frames:
    """Every factor must have been computed."""
    return {
        "verdict": verdict([at_most("failed", "", (frames["factors"]["status"] != OK).sum(), 0)])
    }
