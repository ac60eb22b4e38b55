"""How likely any mechanism is to form in one load event.

`moments` are the members' mean plastic moments, in the order of the columns of `hinges`.
"""

from dataclasses import dataclass, field

import numpy as np
from scipy import special

from ...probability import system
from ...probability.arrays import Array
from ...probability.system import with_slopes
from ...probability.variables.variable import Variable

FULL_POWER, _LEAST_POWER = 11, 7  # a search's probability averages 2**power points
_DESIGN_POINT_STEPS = 25  # a fixed count, so that the result is smooth in the moments
_SCRAMBLINGS = range(1, 9)
_LENIENCY = 0.1  # in β, so that a single mechanism does not meet two constraints at once
_CLEAR = 10.0  # times off the limit: a bound on the probability then says enough


def index_of(probability: float) -> float:
    """β = −Φ⁻¹(P), kept finite."""
    return float(-special.ndtri(np.clip(probability, 1e-300, 1 - 1e-16)))


def _beta(reserve: Array, deviation: Array) -> Array:
    return np.clip(reserve / deviation, -37, 37)  # Φ(−β) underflows beyond 37


@dataclass(frozen=True)
class Situation:
    """The mechanisms under one set of loads, which are multiplied by `factor`.

    `limit` is the allowed probability that any of them forms; None asks only that the mean
    resistance carries the mean loads (Cho and Koyama, eq. 3).
    """

    hinges: Array  # mechanisms by members
    work: Array  # mechanisms by loads
    load_mean: Array
    load_std: Array
    moment_cov: float
    factor: float = 1.0
    limit: float | None = None
    names: tuple[str, ...] = ()  # of the mechanisms
    #: By position, the loads that are not normal with that mean and deviation.
    not_normal: dict[int, Variable] = field(default_factory=dict)

    @property
    def demand(self) -> Array:
        """Each mechanism's external work under the factored mean loads."""
        return self.factor * self.work @ self.load_mean

    @property
    def power(self) -> int:
        """The cost grows as mechanisms², so beyond 32 mechanisms a search takes fewer points."""
        affordable = int(21 - 2 * np.log2(len(self.hinges)))
        return min(max(affordable, _LEAST_POWER), FULL_POWER)

    def _planes(self, moments: Array, mean: Array, std: Array) -> tuple[Array, Array, Array]:
        """For normal loads, each mechanism's unit normal, mean reserve and its deviation."""
        work = self.factor * self.work
        slopes = np.hstack([-self.hinges * moments * self.moment_cov, work * std])
        deviation = np.maximum(np.linalg.norm(slopes, axis=1), 1e-150)
        return slopes / deviation[:, None], self.hinges @ moments - (work * mean).sum(1), deviation

    def _tangent_planes(self, moments: Array) -> tuple[Array, Array, Array]:
        """`_planes` for any loads.

        A load that is not normal is replaced by the normal one that matches it at the mechanism's
        own design point (Rackwitz and Fiessler 1978).
        """
        mean, std = (np.tile(v, (len(self.work), 1)) for v in (self.load_mean, self.load_std))
        point = np.full(self.work.shape, 2.0)
        # Among its zeros a load has no slope, and a design point that fell there would stay.
        present = {i: load.zero_scores()[1] + 0.02 for i, load in self.not_normal.items()}
        for _ in range(_DESIGN_POINT_STEPS if self.not_normal else 1):
            for i, load in self.not_normal.items():
                point[:, i] = np.maximum(point[:, i], present[i])
                below, at, above = load.from_normal(point[:, i] + [[-1e-3], [0.0], [1e-3]])
                std[:, i] = (above - below) / 2e-3
                mean[:, i] = at - std[:, i] * point[:, i]
            alphas, reserve, deviation = self._planes(moments, mean, std)
            betas = _beta(reserve, deviation)
            nearest = np.clip(alphas[:, len(moments) :] * betas[:, None], -12, 12)
            point = (point + nearest) / 2  # half a step, for stability
        return alphas, reserve, deviation

    def margins(self, moments: Array) -> tuple[Array, Array]:
        """Each mechanism's unit normal, towards failure, and its β."""
        alphas, reserve, deviation = self._tangent_planes(moments)
        return alphas, _beta(reserve, deviation)

    def spare_moments(self, moments: Array) -> Array:
        """Each mechanism's reserve beyond what it needs alone for a β a little below the limit's.

        Every design that meets the limit has all of these positive. They are almost linear in the
        moments, so they keep a search away from where collapse is certain and `slack` is flat.
        """
        _, reserve, deviation = self._tangent_planes(moments)
        needed = index_of(self.limit or 0.5) - _LENIENCY
        return (reserve - needed * deviation) / np.maximum(self.hinges.sum(1), 1e-9)

    def slack(self, moments: Array, power: int | None = None, *, rough: bool = False) -> float:
        """Positive where the design meets the limit; in units of β for a probability.

        Loads that are not normal count as in `margins`. With `rough`, only the sign is right far
        beyond the limit.
        """
        if self.limit is None:
            return float((self.hinges @ moments - self.demand).min())
        alphas, betas = self.margins(moments)
        single = special.ndtr(-betas)
        if single.sum() < self.limit / _CLEAR:
            probability = single.sum()
        elif rough and single.max() > min(self.limit * _CLEAR, (1 + self.limit) / 2):
            probability = single.max()
        else:
            probability = system.union(alphas, betas, power=power or self.power)
        return index_of(probability) - index_of(self.limit)

    def slack_gradient(self, moments: Array, step: float) -> Array:
        """The change of `slack` with each moment. The planes are differenced over `step`."""
        alphas, betas = self.margins(moments)
        single = special.ndtr(-betas)
        if single.sum() < (self.limit or 0.0) / _CLEAR:
            union = with_slopes.sum_with_slopes(alphas, betas)
        else:
            union = with_slopes.union_with_slopes(alphas, betas, self.power)
        changes = []
        for nudge in step * np.eye(len(moments)):
            turned, moved = self.margins(moments + nudge)
            changes.append(union.change(turned - alphas, moved - betas) / step)
        density = np.exp(-0.5 * index_of(union.probability) ** 2) / np.sqrt(2 * np.pi)
        return -np.array(changes) / density

    def probability(self, moments: Array) -> tuple[float, float]:
        """That any mechanism forms (Cho and Koyama, eq. 2), and the standard error of that."""
        values = [self._union(moments, self.power + 2, seed) for seed in _SCRAMBLINGS]
        return float(np.mean(values)), float(np.std(values, ddof=1) / np.sqrt(len(values)))

    def bounds(self, moments: Array) -> tuple[float, float]:
        """Ditlevsen's bounds on `probability`. They hold for normal loads only; else NaN."""
        if self.not_normal:
            return np.nan, np.nan
        alphas, betas = self.margins(moments)
        likely = with_slopes.likely_first(betas, negligible=1e-12)
        return system.bounds(alphas[likely], betas[likely])

    def _union(self, moments: Array, power: int, seed: int) -> float:
        alphas, betas = self.margins(moments)
        if not self.not_normal:
            return system.union(alphas, betas, power=power, seed=seed)
        # Given the loads that are not normal, the mechanisms are planes in the other variables.
        columns = list(self.not_normal)
        is_normal = ~np.isin(np.arange(len(self.load_mean)), columns)
        planes, reserve, deviation = self._planes(
            moments, self.load_mean * is_normal, self.load_std * is_normal
        )

        def betas_given(scores: Array) -> Array:
            loads = [
                v.from_normal(u) for v, u in zip(self.not_normal.values(), scores, strict=True)
            ]
            external = self.factor * self.work[:, columns] @ np.array(loads)
            return _beta(reserve[:, None] - external, deviation[:, None])

        design_points = (alphas * np.maximum(betas, 0.0)[:, None])[:, len(moments) :][:, columns]
        order = with_slopes.likely_first(betas)
        return with_slopes.conditional_union(planes, betas_given, design_points, order, power, seed)
