"""The probability that any of several linear margins of normal variables fails.

A margin is a row of `alphas`, a unit vector, and fails where alpha · u > beta.
"""

from functools import cache

import numpy as np
from scipy import special

from ..arrays import Array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)
NEGLIGIBLE = 1e-7  # a margin's probability, against the largest


@cache
def sobol_points(dimension: int, power: int, seed: int) -> Array:
    """2**power scrambled Sobol points of the standard normal distribution, one a column."""
    from scipy.stats import qmc

    uniform = qmc.Sobol(dimension, rng=seed).random_base2(power)
    return special.ndtri(uniform.clip(1e-12, 1 - 1e-12)).T


def likely_first(betas: Array, negligible: float = NEGLIGIBLE) -> Array:
    """The margins in order of probability, without those negligible beside the first."""
    order = np.argsort(betas, kind="stable")
    alone = special.ndtr(-betas[order])
    return order[alone >= negligible * alone[0]]


def union(alphas: Array, betas: Array, *, power: int = 11, seed: int = 0) -> float:
    """Σ_i P(i fails and no likelier margin does), as in Cho and Koyama's eq. 2.

    Along a margin's own normal each term is an interval, integrated exactly; across it, 2**power
    scrambled Sobol points are averaged. So the relative error does not grow as failure gets rare.
    """
    order = likely_first(betas)
    alphas, betas = alphas[order], betas[order]
    projections, rho = alphas @ sobol_points(alphas.shape[1], power, seed), alphas @ alphas.T
    total = special.ndtr(-betas[0])
    for i in range(1, len(betas)):
        r = np.where(np.abs(rho[:i, [i]]) < 1e-12, 1e-12, rho[:i, [i]])
        # Where along margin i's normal each likelier margin begins to fail, at each point.
        limit = (betas[:i, None] - projections[:i] + r * projections[i]) / r
        high = np.where(r > 0, limit, np.inf).min(0)
        low = np.maximum(np.where(r < 0, limit, -np.inf).max(0), betas[i])
        total += np.maximum(special.ndtr(-low) - special.ndtr(-high), 0.0).mean()
    return float(min(total, 1.0))


def union_with_error(alphas: Array, betas: Array) -> tuple[float, float]:
    """The union from eight independent scramblings, and its standard error."""
    values = [union(alphas, betas, power=13, seed=seed) for seed in range(1, 9)]
    return float(np.mean(values)), float(np.std(values, ddof=1) / np.sqrt(len(values)))


def _pairs(alphas: Array, betas: Array) -> Array:
    """P(i and j fail), by Plackett's (1954) integral over the correlation."""
    end = np.arcsin(np.clip(alphas @ alphas.T, -1.0, 1.0))[..., None]
    theta, a, b = end * (_NODES + 1) / 2, betas[:, None, None], betas[None, :, None]
    density = np.exp(-(a**2 + b**2 - 2 * a * b * np.sin(theta)) / (2 * np.cos(theta) ** 2))
    alone = special.ndtr(-betas)
    joint = np.outer(alone, alone) + (density * end) @ _WEIGHTS / (4 * np.pi)
    return np.clip(joint, 0.0, np.minimum.outer(alone, alone))


def bounds(alphas: Array, betas: Array) -> tuple[float, float]:
    """Ditlevsen's (1979) lower and upper bounds on the union."""
    order = np.argsort(betas, kind="stable")
    alone, earlier = special.ndtr(-betas[order]), np.tril(_pairs(alphas[order], betas[order]), -1)
    lower, upper = np.maximum(alone - earlier.sum(1), 0).sum(), (alone - earlier.max(1)).sum()
    return float(lower), float(min(upper, 1))
