"""Seeded crude and importance sampling of one limit state, with confidence intervals."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..arrays import INACCURATE, OK, Array
from ..limit_state import LimitState

#: No sample failed, so only the interval's upper end says anything.
NO_FAILURES = "no_failures"
#: The limit state could not be evaluated for some samples, as with the root of a negative number.
UNDEFINED = "undefined"
#: Two independent routes did not find the same probability.
UNCONFIRMED = "unconfirmed"
#: g rests at exactly 0 but never falls below, so it was probably not written as a margin.
NEVER_NEGATIVE = "never_negative"

_BATCH = 50_000
_WORST_COV = 0.2  # of an importance estimate; beyond it the normal interval is not to be trusted
_ONE = np.zeros(1, dtype=int)


@dataclass(frozen=True)
class Estimate:
    """A failure probability with its confidence interval."""

    probability: float
    low: float
    high: float
    samples: int
    status: str

    @property
    def beta(self) -> float:
        """−Φ⁻¹ of the estimate; NaN unless the status is `ok`."""
        return float(-special.ndtri(self.probability)) if self.status == OK else np.nan

    @property
    def beta_interval(self) -> tuple[float, float]:
        """The interval in terms of β."""
        return float(-special.ndtri(self.high)), float(-special.ndtri(self.low))


def normal_batches(variables: int, samples: int, seed: int) -> Iterator[Array]:
    """Standard normal samples. Each variable has its own stream: adding one changes no other."""
    streams = [np.random.default_rng([seed, i]) for i in range(variables)]
    for start in range(0, samples, _BATCH):
        yield np.stack([s.standard_normal(min(_BATCH, samples - start)) for s in streams])


def crude(
    state: LimitState, *, samples: int = 1_000_000, seed: int = 0, confidence: float = 0.95
) -> Estimate:
    """Plain Monte Carlo, with the exact binomial (Clopper-Pearson) interval.

    `samples` is the number of draws, and `confidence` the interval's. A `seed` repeats its result.
    It returns `probability` with its interval `low` to `high`, `beta` and `status`.
    """
    failures = 0
    for u in normal_batches(len(state.variables), samples, seed):
        g = state.at(u, _ONE)
        if np.isnan(g).any():
            return Estimate(np.nan, np.nan, np.nan, samples, UNDEFINED)
        failures += int((g < 0).sum())
    tail, safe = (1 - confidence) / 2, samples - failures
    low = special.betaincinv(failures, safe + 1, tail) if failures else 0.0
    high = special.betaincinv(failures + 1, safe, 1 - tail) if safe else 1.0
    status = OK if failures else NO_FAILURES
    return Estimate(failures / samples, float(low), float(high), samples, status)


def importance(
    state: LimitState,
    centres: Array,
    *,
    samples: int = 200_000,
    seed: int = 0,
    confidence: float = 0.95,
) -> Estimate:
    """Sampling around design points, one a row of `centres` (FORM's `u`; NaN rows are skipped).

    A tenth of the samples come from the true distribution, which bounds the weights. The other
    arguments, and the result, are as in `crude`.
    """
    centres = np.atleast_2d(centres)
    centres = centres[np.isfinite(centres).all(1)]
    if not len(centres):
        return crude(state, samples=samples, seed=seed, confidence=confidence)
    # Each point is drawn about in proportion to its density, and none is left out.
    shares = special.softmax(-0.5 * (centres**2).sum(1)) + 0.2 / len(centres)
    shares = np.append(0.9 * shares / shares.sum(), 0.1)
    centres = np.vstack([centres, np.zeros(centres.shape[1])])
    choice = np.random.default_rng([seed, 2**31])
    total = squares = 0.0
    for noise in normal_batches(len(state.variables), samples, seed):
        u = noise + centres[choice.choice(len(shares), noise.shape[1], p=shares)].T
        g = state.at(u, _ONE)
        failed = ~(g >= 0)  # an undefined g counts as a failure, up to a thousandth of them
        odds = centres @ u[:, failed] - 0.5 * (centres**2).sum(1)[:, None]
        weights = 1 / (shares @ np.exp(np.minimum(odds, 700.0)))
        if weights[np.isnan(g[failed])].sum() > 1e-3 * weights.sum():
            return Estimate(np.nan, np.nan, np.nan, samples, UNDEFINED)
        total, squares = total + weights.sum(), squares + (weights**2).sum()
    if total == 0:
        return crude(state, samples=samples, seed=seed, confidence=confidence)
    mean = total / samples
    error = np.sqrt(max(squares / samples - mean**2, 0.0) / (samples - 1))
    half = special.ndtri((1 + confidence) / 2) * error
    status = OK if error <= _WORST_COV * mean and mean < 1 else INACCURATE
    return Estimate(float(mean), max(mean - half, 0.0), min(mean + half, 1.0), samples, status)
