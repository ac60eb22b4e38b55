"""What a station's distribution might have been, from records drawn again from its own years."""

import numpy as np

from ...probability.arrays import Array
from ..statistics.extremes import sample_moments, with_moments
from .climate import Climate

RESAMPLES = 400


def resampled(site: Climate, values: Array, seed: int, zero_share: float) -> Climate:
    """One site's fit, moved as in `statistics.extremes.bootstrap`. Any shape is held."""
    samples = np.random.default_rng([seed, 2]).choice(values, (RESAMPLES, len(values)))
    means, deviations, zero_shares = sample_moments(np.vstack([values, samples]), zero_share > 0)
    fit = site.load.replace()
    fit.zeros = None
    ratio = np.maximum(deviations[1:] / deviations[0], 1e-3)
    annual = with_moments(fit, fit.mean + means[1:] - means[0], fit.std * ratio)
    annual = annual.sometimes_zero(zero_shares[1:]) if zero_share else annual
    trend = None if site.trend is None else np.tile(site.trend, (RESAMPLES, 1))
    return Climate(annual, 1.0, site.years, trend)
