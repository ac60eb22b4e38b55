"""A share of zeros beside a continuous distribution, such as the years without snow.

With the share p and the distribution F of the other values, one draw has the distribution
G(x) = (1 − p) F(x) below zero and p + (1 − p) F(x) from zero on.
The largest of t draws has G**t. Probabilities travel as logarithms.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..arrays import Array, normal_density


@dataclass(frozen=True)
class Zeros:
    """The share p, the number of draws t, and whether negative values count as zero too."""

    share: Array
    draws: Array
    no_negatives: bool = False

    def log_cdf(self, x: Array, log_f: Array) -> Array:
        """ln G(x)**t from ln F(x)."""
        below_zero = -np.inf if self.no_negatives else np.log1p(-self.share) + log_f
        return self.draws * np.where(x < 0, below_zero, self._from_zero_on(log_f))

    def _from_zero_on(self, log_f: Array) -> Array:
        if not self.share.any():
            return log_f + np.zeros_like(self.share)
        exceeded = (1 - self.share) * -np.expm1(log_f)
        directly = np.logaddexp(np.log(self.share), np.log1p(-self.share) + log_f)
        return np.where(exceeded < 0.5, np.log1p(-exceeded), directly)

    def log_pdf(self, x: Array, log_f: Array, log_density: Array) -> Array:
        """ln of the density away from zero, from ln F(x) and the ln of F's density."""
        log_g = self.log_cdf(x, log_f) / self.draws
        one_draw = np.log1p(-self.share) + log_density
        value = np.log(self.draws) + (self.draws - 1) * log_g + one_draw
        return np.where(np.isneginf(log_g), -np.inf, value)

    def quantile(self, log_p: Array, log_f0: Array, of_rest: Callable[[Array], Array]) -> Array:
        """The least x with ln G(x)**t ≥ log_p, from ln F(0) and F's quantile function of ln F."""
        if self.no_negatives and not self.share.any():
            return np.maximum(of_rest(log_p / self.draws), np.zeros_like(self.share))
        log_g, log_rest = log_p / self.draws, np.log1p(-self.share)
        negative = (log_g - log_rest < log_f0) & (not self.no_negatives)
        log_g0 = self._from_zero_on(log_f0)
        zero = ~negative & (log_g <= log_g0) & np.isfinite(log_g0)
        # F = (G − p) / (1 − p), written for each tail so that it keeps its digits.
        upper = np.log1p(np.expm1(log_g) / (1 - self.share))
        zeros_in_g = np.where(self.share > 0, self.share * np.exp(-log_g), 0.0)
        lower = log_g + np.log1p(-np.minimum(zeros_in_g, 1.0)) - log_rest
        log_f = np.where(negative, log_g - log_rest, np.where(upper > -0.7, upper, lower))
        x = of_rest(log_f)
        return np.where(zero, 0.0, np.where(negative, np.minimum(x, 0.0), np.maximum(x, 0.0)))

    def scores(self, log_f0: Array) -> tuple[Array, Array]:
        """The normal scores between which the variable is zero, from ln F(0)."""
        first, last = (self.log_cdf(np.array(side), log_f0) for side in (-1.0, 0.0))
        return special.ndtri_exp(first), special.ndtri_exp(last)


def nodes_beside(first: Array, last: Array) -> tuple[Array, Array]:
    """Normal scores and weights, on a new last axis, for a mean over all but `first` to `last`.

    The nodes crowd towards those two scores, where the variable leaves zero steeply.
    """
    step = 0.2
    v = np.arange(-24.0, 26.0, step)
    distance, width = np.logaddexp(0.0, v), special.expit(v) * step
    below = np.clip(first, -10.0, 10.0)[..., None] - distance
    above = np.clip(last, -10.0, 10.0)[..., None] + distance
    u = np.concatenate(np.broadcast_arrays(below, above), axis=-1)
    return u, normal_density(u) * np.tile(width, 2)
