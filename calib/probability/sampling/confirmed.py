"""β of any limit state by sampling, confirmed by a second route. No design point is used.

The first route explores by the sign of g alone, covers the failing points with a mixture, and
samples from that. The second explores afresh, both ways, and weighs the failure region as it goes.
It must find the same probability, and no failing points where the first route does not draw.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ..arrays import INACCURATE, OK, Array
from ..limit_state import LimitState
from .estimates import NO_FAILURES, UNCONFIRMED, UNDEFINED
from .exploration import Population, Region, by_levels, by_spread, by_spread_twice
from .mixture import Mixture

_ONE = np.zeros(1, dtype=int)
_BATCH = 10_000
_POINTS = (1000, 3000, 9000)  # of each exploration, in the first attempt and the later ones
_WANTED_ERROR = 0.004  # standard error in β; drawing goes on until it is reached
_WORST_ERROR = 0.007
_SECOND_ERROR = 0.01
_MOST_SAMPLES = 3_000_000  # unless more are asked for
_UNDEFINED_SHARE = 1e-3  # of the probability; up to this, undefined points count as inside
_AGREEMENT = 4.0  # standard errors by which the routes may differ
_VAGUE = 0.35  # a second estimate with a larger relative error confirms nothing
_UNSEEN_SHARE = 0.01  # of the probability; more than this out of the mixture's reach is a miss


@dataclass(frozen=True)
class Sampled:
    """β with its 95 % interval, and the second route's rougher β. NaN unless the status is `ok`."""

    status: str
    beta: float = np.nan
    low: float = np.nan
    high: float = np.nan
    second_beta: float = np.nan
    samples: int = 0

    @property
    def probability(self) -> float:
        """The failure probability, Φ(−β)."""
        return float(special.ndtr(-self.beta))


@dataclass(frozen=True)
class _Mean:
    """The first route's probability and its standard error, with each batch's heaviest point."""

    probability: float
    error: float
    samples: int
    undefined: bool
    heaviest: Array

    @property
    def beta_error(self) -> float:
        """The standard error in β; infinite if the probability is no probability."""
        if not 0 < self.probability < 1:
            return np.inf
        beta = special.ndtri(self.probability)
        return float(self.error * np.sqrt(2 * np.pi) * np.exp(beta**2 / 2))


def _region(state: LimitState, failure: bool) -> Region:
    """Failure or else survival, as a margin that is negative inside and −∞ where undefined."""

    def margin(points: Array) -> Array:
        g = np.clip(state.at(points, _ONE), -1e300, 1e300)
        inward = g if failure else np.where(g == 0, -1e-300, -g)
        return np.where(np.isnan(g), -np.inf, inward)

    return margin


def _adapted(mixture: Mixture, region: Region, rng: np.random.Generator) -> Mixture:
    """The mixture refitted to its own weighted draws, which unlike walkers are independent."""
    for _ in range(2):
        guarded = mixture.guarded()
        points = guarded.draw(min(_BATCH + 20 * mixture.centres.size, 5 * _BATCH), rng)
        points = points[:, region(points) < 0]
        if points.size and (weights := guarded.weights(points)).any():
            mixture = mixture.refitted(points, weights)
    return mixture.guarded()


def _batches(mixture: Mixture, samples: int, rng: np.random.Generator) -> Iterator[Array]:
    for start in range(0, samples, _BATCH):
        yield mixture.draw(min(_BATCH, samples - start), rng)


def _importance(
    mixture: Mixture,
    region: Region,
    least: int,
    rng: np.random.Generator,
    wanted_error: float = _WANTED_ERROR,
) -> _Mean:
    """Draw at least `least` points, and then double them until the error is small enough."""
    total = squares = undefined = 0.0
    drawn, heaviest = 0, [np.empty((mixture.centres.shape[1], 0))]
    more = max(least, _BATCH)
    while True:
        for points in _batches(mixture, more, rng):
            margin = region(points)
            inside = points[:, margin < 0]
            if inside.size:
                weights = mixture.weights(inside)
                total, squares = total + weights.sum(), squares + weights @ weights
                undefined += weights[np.isinf(margin[margin < 0])].sum()
                heaviest.append(inside[:, [weights.argmax()]])
        drawn += more
        error = np.sqrt(max(squares / drawn - (total / drawn) ** 2, 0.0) / drawn)
        too_many = undefined > _UNDEFINED_SHARE * total
        mean = _Mean(total / drawn, error, drawn, too_many, np.hstack(heaviest))
        more = min(drawn, _MOST_SAMPLES - drawn)
        if mean.beta_error <= wanted_error or more <= 0 or mean.undefined:
            return mean


def _second_route(
    region: Region, variables: int, count: int, rng: np.random.Generator
) -> list[Population]:
    """Fresh explorations. In a later attempt, the largest is sharpened by a mixture of its own."""
    thorough = count > _POINTS[0]
    ways = (by_spread_twice if thorough else by_spread, by_levels)
    checks = [check for way in ways if (check := way(region, variables, count, rng))]
    if thorough and checks:
        best = max(checks, key=lambda check: check.log_probability)
        mixture = _adapted(Mixture.covering(best.points, best.log_probability), region, rng)
        mean = _importance(mixture, region, 0, rng, wanted_error=_SECOND_ERROR)
        if mean.probability > 0:
            error = mean.error / mean.probability
            sharp = Population(best.points, np.log(mean.probability), error)
            checks = [sharp if check is best else check for check in checks]
    return checks


def _confirming(mean: _Mean, mixture: Mixture, checks: list[Population]) -> Population | None:
    """The check that confirms the estimate, unless one contradicts it.

    A check that finds less contradicts nothing, as it may have missed a mode itself.
    """
    agreeing = []
    for check in checks:
        excess = check.log_probability - np.log(mean.probability)
        allowed = _AGREEMENT * np.hypot(check.error, mean.error / mean.probability)
        # One draw at such a point would have moved the estimate by a hundredth.
        unseen = mixture.weights(check.points) > 0.01 * mean.samples * mean.probability
        if excess > allowed or unseen.mean() * np.exp(excess) > _UNSEEN_SHARE:
            return None
        if excess > -allowed and check.error < _VAGUE:
            agreeing.append(check)
    return min(agreeing, key=lambda check: check.error, default=None)


def _as_beta(mean: _Mean, check: Population) -> Sampled:
    beta = -float(special.ndtri(mean.probability))
    half = float(special.ndtri(0.975)) * mean.beta_error
    second = -float(special.ndtri_exp(min(check.log_probability, 0.0)))
    return Sampled(OK, beta, beta - half, beta + half, second, mean.samples)


def _weigh(
    region: Region, variables: int, samples: int, seed: int
) -> tuple[Sampled, Mixture | None]:
    """The region's β, and the mixture it was sampled from.

    If the routes disagree, the first is given the second's points, and a new, larger second judges.
    """
    first, second = (np.random.default_rng([seed, route]) for route in (1, 2))
    found = by_spread_twice(region, variables, _POINTS[0], first)
    if not (found := found or by_levels(region, variables, _POINTS[0], first)):
        return Sampled(NO_FAILURES), None
    points, log_probability = found.points, found.log_probability
    for count in _POINTS:
        mixture = _adapted(Mixture.covering(points, log_probability), region, first)
        mean = _importance(mixture, region, samples, first)
        if mean.undefined:
            return Sampled(UNDEFINED), None
        checks = _second_route(region, variables, count, second)
        status = INACCURATE
        if mean.beta_error <= _WORST_ERROR:
            if check := _confirming(mean, mixture, checks):
                return _as_beta(mean, check), mixture
            status = UNCONFIRMED
        elif count > _POINTS[0]:
            break
        samples = max(samples, min(2 * mean.samples, _MOST_SAMPLES))
        points = np.hstack([points, mean.heaviest, *(check.points for check in checks)])
        log_probability = max([log_probability, *(check.log_probability for check in checks)])
    return Sampled(status), None


@np.errstate(all="ignore")
def sample_with_mixture(
    state: LimitState, samples: int, seed: int
) -> tuple[Sampled, Mixture | None]:
    """As `sample`, and the mixture that was drawn from; None unless the status is `ok`.

    The rarer of failure and survival is sampled, so a negative β is as accurate as a positive one.
    """
    variables = len(state.variables)
    plain = np.random.default_rng([seed, 0]).standard_normal((variables, 1000))
    if np.mean(state.at(plain, _ONE) < 0) <= 0.5:
        return _weigh(_region(state, failure=True), variables, samples, seed)
    safe, mixture = _weigh(_region(state, failure=False), variables, samples, seed)
    if safe.status != OK:
        return Sampled(INACCURATE if safe.status == NO_FAILURES else safe.status), None
    mirrored = replace(safe, beta=-safe.beta, low=-safe.high, high=-safe.low)
    return replace(mirrored, second_beta=-safe.second_beta), mixture


def sample(state: LimitState, *, samples: int = 100_000, seed: int = 0) -> Sampled:
    """β of one limit state with any number of modes, corners and jumps.

    Args:
        state: The limit state. Failure is g < 0.
        samples: The least number of draws; more are made until the standard error in β is 0.004,
            or there are 3,000,000. An error of up to 0.007 is accepted.
        seed: The same seed gives the same result.

    It returns `beta` with its 95 % interval `low` to `high`, `probability` and `status`. A second,
    independent route checks the estimate.

    The status is `unconfirmed` if the two routes disagree, `inaccurate` if the error stays too
    large, `undefined` if g is NaN where it matters, and `no_failures` if no failing point is found.
    """
    return sample_with_mixture(state, samples, seed)[0]
