"""The load that each site requires, the load to print, and their β, each confirmed by two rules."""

import numpy as np

from ...probability.arrays import INACCURATE, NO_ROOT, OK, Array, chunks
from .climate import Climate
from .fragility import BetaCurves, Fragility

#: The member meets the target with a size of zero.
NOT_NEEDED = "not_needed"
#: The site's load, a size or a β lies beyond what was computed.
OUTSIDE_RANGE = "outside_range"
#: The load is confirmed, but not the β that it has once rounded up.
BETA_UNCONFIRMED = "beta_unconfirmed"

ACCURACY = 0.002  # in β
_FARTHEST_BETA = 7.0
_BLOCK = 400_000  # sites times loads, at once


@np.errstate(all="ignore")
def rounded_up(loads: Array, step: float | None) -> Array:
    """To multiples of `step`; without one, to three significant figures."""
    steps = step or 10 ** (np.floor(np.log10(np.where(loads > 0, loads, 1.0))) - 2)
    # The division by a power of ten leaves 0.3 where the product is 0.30000000000000004.
    tens = 10 ** (9 - np.floor(np.log10(steps)))
    return np.ceil(loads / steps) * np.round(steps * tens) / tens


def _confirmed(fine: BetaCurves, coarse: BetaCurves, sizes: Array) -> tuple[Array, Array]:
    """β at these sizes, and its status."""
    beta = fine.at(sizes)
    status = np.where(np.abs(coarse.at(sizes) - beta) <= ACCURACY, OK, INACCURATE)
    status = np.where(np.abs(beta) <= _FARTHEST_BETA, status, OUTSIDE_RANGE)
    return np.where(status == OK, beta, np.nan), status


def _solved(
    fragility: Fragility, sites: Climate, targets: Array, step: float | None, present: Array
) -> dict[str, Array]:
    exceedance = sites.exceedance(fragility.loads)
    fine, coarse = fragility.by_fine_rule(exceedance), fragility.by_coarse_rule(exceedance)
    required = fine.least_size(targets)
    reached, status = _confirmed(fine, coarse, required)
    status = np.where((status == OK) & (np.abs(reached - targets) > 1e-4), INACCURATE, status)
    status = np.where(
        (required == 0) & (coarse.betas[:, :1] >= targets - ACCURACY), NOT_NEEDED, status
    )
    levelled_off = fine.betas[:, -1:] - fine.betas[:, -3:-2] < ACCURACY
    status = np.where(np.isinf(required) & levelled_off, NO_ROOT, status)
    # The grid ends where the rarest loads of the sites that it covers do.
    status = np.where(exceedance[:, -1:] > 1e-9, OUTSIDE_RANGE, status)
    required = np.where((status == OK) | (status == NOT_NEEDED), required, np.nan)
    printed = rounded_up(required, step)
    beta, _ = _confirmed(fine, coarse, printed)
    present_beta, present_status = _confirmed(fine, coarse, present[:, None])
    return {
        "required": required,
        "printed": printed,
        "beta": beta,
        "status": np.where((status == OK) & np.isnan(beta), BETA_UNCONFIRMED, status),
        "present_beta": np.broadcast_to(present_beta, beta.shape),
        "present_status": np.broadcast_to(present_status, beta.shape),
    }


def _blocks(fragility: Fragility, sites: Climate) -> list[Array]:
    return chunks(np.arange(len(sites)), _BLOCK // len(fragility.loads))


@np.errstate(all="ignore")
def solve(
    fragility: Fragility, sites: Climate, targets: Array, step: float | None, present: Array
) -> dict[str, Array]:
    """Arrays with a row for each site and a column for each target.

    They are the size `required`, that size as `printed`, the `beta` of the latter and a `status`;
    and the `present_beta` of the sizes `present`, with its `present_status`.
    """
    blocks = _blocks(fragility, sites)
    parts = [_solved(fragility, sites.at(i), targets, step, present[i]) for i in blocks]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


@np.errstate(all="ignore")
def interval(fragility: Fragility, resamples: Climate, targets: Array) -> Array:
    """The 5 % and 95 % fractiles of the size that resampled records of one site require.

    An end is NaN if it lies beyond the computed sizes.
    """
    curves = (
        fragility.by_fine_rule(resamples.at(i).exceedance(fragility.loads))
        for i in _blocks(fragility, resamples)
    )
    required = np.concatenate([each.least_size(targets) for each in curves])
    ends = np.quantile(required, [0.05, 0.95], axis=0, method="nearest")
    return np.where(np.isfinite(ends), ends, np.nan)
