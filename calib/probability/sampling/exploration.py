"""Two ways to fill a rare region of standard normal space with points, and to weigh it.

`by_spread` asks only whether a point is inside, so neither units nor jumps nor plateaus can mislead
it. `by_levels` follows the margin downhill, and so can reach a region too narrow to be hit by
chance. Both are sequential Monte Carlo (Del Moral, Doucet and Jasra, 2006): the points are
weighted, the heavy ones are copied, and the copies walk apart.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..arrays import Array
from .mixture import SLACK, centres_for, log_weights_about

#: Takes points, one a column, and is negative for those inside the region.
Region = Callable[[Array], Array]

_SPREADS = (1.0, 1.3, 1.7, 2.2, 2.8, 3.6, 4.6, 6.0, 8.0)
_COMMON = 0.04  # the spread is widened until this share of the points falls inside
_WEIGHT_SCATTER = 0.7  # standard deviation of the log weights in one narrowing of the spread
_KEPT = 0.2  # share of the points that passes from one level to the next
_MOST_LEVELS = 40
_MOST_NARROWINGS = 200
_ACCEPTANCE = 0.5  # share of the steps that should stay inside


@dataclass(frozen=True)
class Population:
    """Points distributed as the region's share of the normal density, one a column.

    `error` is the standard error of `log_probability`.
    """

    points: Array
    log_probability: float
    error: float


def _free(points: Array, spread: float) -> Array:
    """The projection onto the directions in which these points scatter as if unconfined."""
    squares, directions = np.linalg.eigh(points @ points.T / max(points.shape[1], 1))
    free = directions[:, np.abs(np.log(squares.clip(1e-12) / spread**2)) < 0.55]
    return free @ free.T


class _Walkers:
    """Points that keep the normal distribution of some spread, cut off at a level of the margin."""

    def __init__(self, region: Region, points: Array, rng: np.random.Generator) -> None:
        self.region, self.points, self.rng = region, points, rng
        self.margin = region(points)
        self.ancestors = np.arange(points.shape[1])
        self.strides = dict.fromkeys(("every", "few", "radius", "free"), 1.0)

    def copy_by(self, weights: Array, count: int) -> None:
        """Systematic resampling: each point is copied in proportion to its weight."""
        total = np.cumsum(weights, dtype=float)
        chosen = np.searchsorted(total / total[-1], (np.arange(count) + self.rng.random()) / count)
        self.points, self.margin = self.points[:, chosen], self.margin[chosen]
        self.ancestors = self.ancestors[chosen]

    def walk(self, spread: float, level: float) -> None:
        """Steps that leave the normal density as it is; one that leaves the region is undone.

        Each kind redraws a part of the point: a little of every variable (Papaioannou et al.,
        2015), a few variables wholly, the directions that the region leaves free, or the radius.
        """
        variables, count = self.points.shape
        # Half the points take their free directions from the other half; their own would bias them.
        odd = self.ancestors % 2 == 1
        free = [_free(self.points[:, half], spread) for half in (~odd, odd)]
        kinds = ["every", "few", "radius"] + ["free"] * (variables > 3)
        for kind in kinds * (2 + variables // 20):
            # Strides of many lengths, as one mode may be much narrower than the rest.
            stride = np.minimum(self.strides[kind] * np.exp(self.rng.uniform(-2, 1, count)), 1.0)
            new = self._step(kind, spread, stride, free)
            margin = self.region(new)
            inside = margin < level
            self.points = np.where(inside, new, self.points)
            self.margin = np.where(inside, margin, self.margin)
            tuned = self.strides[kind] * np.exp(2 * (inside.mean() - _ACCEPTANCE))
            self.strides[kind] = np.clip(tuned, 1e-4, 2.0)

    def _step(self, kind: str, spread: float, stride: Array, free: list[Array]) -> Array:
        old = self.points
        if kind == "radius":
            radius = spread * np.sqrt(self.rng.chisquare(len(old), len(stride)))
            return old * (radius / np.linalg.norm(old, axis=0))
        fresh = spread * self.rng.standard_normal(old.shape)
        if kind == "few":
            return np.where(self.rng.random(old.shape) < stride.clip(1 / len(old)), fresh, old)
        change = stride * fresh + (np.sqrt(1 - stride**2) - 1) * old
        if kind == "free":
            change = np.where(self.ancestors % 2 == 1, free[0] @ change, free[1] @ change)
        return old + change

    def population(self, log_probability: float) -> Population:
        """The fewer first points have descendants, the larger the error (Chan and Lai, 2013)."""
        shares = np.bincount(self.ancestors) / len(self.ancestors)
        return Population(self.points, float(log_probability), float(np.linalg.norm(shares)))


def _best_spread(region: Region, variables: int, count: int, rng: np.random.Generator) -> float:
    """The least spread at which the region is common, or else that with most hits; NaN if none."""
    for trials in (count, 8 * count):
        points, shares = rng.standard_normal((variables, trials)), []
        for spread in _SPREADS:
            shares.append(np.mean(region(spread * points) < 0))
            if shares[-1] >= _COMMON:
                return spread
        if max(shares) * trials >= 10:
            break
    return _SPREADS[np.argmax(shares)] if max(shares) else np.nan


def by_spread(
    region: Region, variables: int, count: int, rng: np.random.Generator
) -> Population | None:
    """Draw with every deviation widened until the region is common, then narrow back to 1.

    `count` is the number of points. The result is None if no draw fell inside.
    """
    spread = _best_spread(region, variables, count, rng)
    if np.isnan(spread):
        return None
    found: list[Array] = []
    hits = draws = 0
    while hits < count and draws < 200 * count:
        points = spread * rng.standard_normal((variables, 5 * count))
        found.append(points[:, region(points) < 0])
        hits, draws = hits + found[-1].shape[1], draws + 5 * count
    if not hits:
        return None
    walkers, log_probability = _Walkers(region, np.hstack(found), rng), np.log(hits / draws)
    if spread == 1:
        walkers.copy_by(np.ones(hits), count)
    for _ in range(_MOST_NARROWINGS):
        if spread == 1:
            return walkers.population(log_probability)
        half_square = 0.5 * (walkers.points**2).sum(0)
        scatter = max(half_square.std(), 0.5 * spread**2)
        narrower = max((spread**-2 + _WEIGHT_SCATTER / scatter) ** -0.5, 1.0)
        # The narrower normal density over the wider one.
        log_weights = variables * np.log(spread / narrower)
        log_weights = log_weights - half_square * (narrower**-2 - spread**-2)
        log_probability += special.logsumexp(log_weights) - np.log(len(log_weights))
        walkers.copy_by(np.exp(log_weights - log_weights.max()), count)
        walkers.walk(spread := narrower, 0.0)
    return None


def by_spread_twice(
    region: Region, variables: int, count: int, rng: np.random.Generator
) -> Population | None:
    """`by_spread`, and again with the modes that it found cut out of the region.

    At a wide spread a plane is hit far more often than a corner or a band of the same probability,
    and would crowd it out.
    """
    first = by_spread(region, variables, count, rng)
    if first is None or first.log_probability > np.log(_COMMON):
        return first
    centres = centres_for(first.points, first.log_probability)
    covered = max(first.log_probability + SLACK, log_weights_about(centres, first.points).max())

    def remainder(points: Array) -> Array:
        margin, outside = np.ones(points.shape[1]), log_weights_about(centres, points) > covered
        margin[outside] = region(points[:, outside])
        return margin

    second = by_spread(remainder, variables, count, rng)
    if second is None:
        return first
    total = np.logaddexp(first.log_probability, second.log_probability)
    share = np.exp(second.log_probability - total)
    points = np.where(rng.random(count) < share, second.points, first.points)
    return Population(points, total, np.hypot((1 - share) * first.error, share * second.error))


def by_levels(
    region: Region, variables: int, count: int, rng: np.random.Generator
) -> Population | None:
    """Subset simulation (Au and Beck, 2001); None if the margin stops falling short of 0.

    It misses a mode whose margin is in larger units than another's, or lies behind a jump.
    """
    walkers = _Walkers(region, rng.standard_normal((variables, 5 * count)), rng)
    log_probability = 0.0
    for _ in range(_MOST_LEVELS):
        level = max(np.quantile(walkers.margin, _KEPT, method="lower"), 0.0)
        below = walkers.margin < level
        if not below.any():
            break
        log_probability += np.log(below.mean())
        walkers.copy_by(below, count)
        walkers.walk(1.0, level)
        if level == 0:
            return walkers.population(log_probability)
    return None
