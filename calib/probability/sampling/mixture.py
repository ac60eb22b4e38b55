"""A mixture of normal densities that covers a region, for importance sampling."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array

#: A tenth of the draws are centred on the origin with these deviations. The first bounds the
#: weights, and the others may hit what the exploration missed.
_GUARD_SPREADS = np.array([1.0, 1.6, 2.4])
_GUARD_SHARE = 0.1
_EVEN_SHARE = 0.2  # is divided equally among the parts, so that a minor mode gets draws too
#: A point is covered when its weight is below exp(SLACK) times the region's probability.
SLACK = 3.5
_WIDENING = 2.5  # of a variance below 1, as a region's tail is longer than a normal one
_NARROW = 0.7  # with a variance below this, a part alone would give wild weights


@dataclass(frozen=True)
class Mixture:
    """Each row of `centres` and `variances` is one part, drawn with its share."""

    centres: Array
    variances: Array
    shares: Array

    @classmethod
    def covering(cls, points: Array, log_probability: float) -> Mixture:
        """As many parts as these points of a region, of about this probability, need."""
        centres = centres_for(points, log_probability)
        even = np.full(len(centres), 1 / len(centres))
        mixture = cls(centres, np.ones(centres.shape), even)
        for _ in range(3):
            mixture = mixture.refitted(points, np.ones(points.shape[1]))
        return mixture

    def _log_ratios(self, points: Array) -> Array:
        """ln of each part's share times its density over the standard normal density."""
        precision = 1 / self.variances
        constant = (self.centres**2 * precision + np.log(self.variances)).sum(1)
        ratios = (self.centres * precision) @ points + 0.5 * (1 - precision) @ points**2
        return ratios + (np.log(self.shares) - 0.5 * constant)[:, None]

    def refitted(self, points: Array, weights: Array) -> Mixture:
        """One step of expectation-maximisation. A part that few points inform changes little."""
        ratios = self._log_ratios(points)
        own = np.exp(ratios - ratios.max(0))
        own *= weights / weights.max() / own.sum(0)
        mass = own.sum(1)
        used = mass > 1e-6 * mass.sum()
        own, centres = own[used] / mass[used, None], self.centres[used]
        informing = 1 / (own**2).sum(1, keepdims=True)  # Kish's effective number of points
        means = own @ points.T
        variances = own @ points.T**2 - means**2
        variables = len(points)
        centres = centres + (means - centres) * informing / (informing + variables / 2)
        variances = np.maximum(variances, np.minimum(_WIDENING * variances, 1.0)).clip(1e-12)
        variances **= informing / (informing + 3 * variables)
        shares = (1 - _EVEN_SHARE) * mass[used] / mass[used].sum() + _EVEN_SHARE / used.sum()
        return Mixture(centres, variances, shares)

    def guarded(self) -> Mixture:
        """This mixture with a wide twin for each narrow part, and the parts about the origin."""
        narrow = self.variances.min(1) < _NARROW
        shares = (1 - _GUARD_SHARE) * self.shares / np.where(narrow, 2, 1)
        guards = np.ones((len(_GUARD_SPREADS), self.centres.shape[1]))
        guard_variances = guards * _GUARD_SPREADS[:, None] ** 2
        return Mixture(
            np.vstack([self.centres, self.centres[narrow], 0 * guards]),
            np.vstack([self.variances, self.variances[narrow].clip(1), guard_variances]),
            np.hstack([shares, shares[narrow], guards[:, 0] * _GUARD_SHARE / len(guards)]),
        )

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        """Independent points, one a column."""
        each = rng.multinomial(count, self.shares / self.shares.sum())
        noise = rng.standard_normal((self.centres.shape[1], count))
        deviations = np.repeat(np.sqrt(self.variances.T), each, axis=1)
        return np.repeat(self.centres.T, each, axis=1) + deviations * noise

    def weights_in_parts(self, u: Array) -> Array:
        """`weights` of very many points, with little memory."""
        return np.concatenate([self.weights(part) for part in np.array_split(u, 20, axis=1)])

    def weights(self, points: Array) -> Array:
        """The standard normal density over the mixture's."""
        ratios = self._log_ratios(points)
        largest = ratios.max(0)
        return np.exp(-largest) / np.exp(ratios - largest).sum(0)


def log_weights_about(centres: Array, points: Array) -> Array:
    """ln of each point's weight if drawn with unit variance about the centre that suits it best."""
    return (0.5 * (centres**2).sum(1, keepdims=True) - centres @ points).min(0)


def centres_for(points: Array, log_probability: float) -> Array:
    """Centres, one a row, each added beside the point that those before it cover worst."""
    centres = [points.mean(1)]
    log_weights = np.full(points.shape[1], np.inf)
    for _ in range(12 + 3 * len(points)):
        log_weights = np.minimum(log_weights, log_weights_about(centres[-1][None], points))
        uncovered = points[:, log_weights > log_probability + SLACK]
        if not uncovered.size:
            break
        worst = log_weights.argmax()
        centres.append(_centre_near(points[:, worst], uncovered))
        log_weights[worst] = -np.inf
    return np.array(centres)


def _centre_near(point: Array, points: Array) -> Array:
    """The mean of the points that lie the same way from the origin as this one."""
    centre = point
    for _ in range(4):
        centre = points[:, centre @ points >= 0.4 * centre @ centre].mean(1)
    return centre
