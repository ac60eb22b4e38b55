"""The union of `any_failure`: with its slopes for an optimiser, and for non-normal variables.

As there, each term is "this margin fails and no likelier one does", integrated along lines that
run in the direction of the margin's own normal.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..arrays import Array, normal_density
from .any_failure import likely_first as likely_first
from .any_failure import sobol_points


def _crossings(alphas: Array, betas: Array, projections: Array) -> tuple[Array, Array]:
    """The last margin's lines: where each crosses every margin, and the cosine of that crossing.

    `betas` has one column, or one for each line. The last margin fails beyond its own crossing,
    which counts as a lower end and so has a negative cosine.
    """
    cosine = alphas @ alphas[-1]
    cosine = np.where(np.abs(cosine) < 1e-12, 1e-12, cosine)[:, None]
    crossing = (betas - projections) / cosine + projections[-1]
    crossing[-1], cosine[-1] = betas[-1], -1.0
    return crossing, cosine


def _ends(crossing: Array, cosine: Array) -> tuple[Array, Array]:
    """For each margin and line, the lower and the upper end that it sets to the term's stretch."""
    return np.where(cosine < 0, crossing, -np.inf), np.where(cosine > 0, crossing, np.inf)


def _between(low: Array, high: Array) -> Array:
    return np.maximum(special.ndtr(-low) - special.ndtr(-high), 0.0)


@dataclass(frozen=True)
class Sloped:
    """A probability, and its derivatives by each margin's normal and by its β."""

    probability: float
    by_alpha: Array
    by_beta: Array

    def change(self, alphas: Array, betas: Array) -> float:
        """Its change for these small changes of the margins."""
        return float((self.by_alpha * alphas).sum() + self.by_beta @ betas)


def sum_with_slopes(alphas: Array, betas: Array) -> Sloped:
    """The sum of the margins' own probabilities, which bounds the union from above."""
    return Sloped(float(special.ndtr(-betas).sum()), np.zeros(alphas.shape), -normal_density(betas))


def union_with_slopes(alphas: Array, betas: Array, power: int) -> Sloped:
    """`any_failure.union` at the same points, differentiated line by line.

    A stretch changes only at its ends. An end at u on margin j, met at the cosine ρ, moves by
    (dβ_j − dα_j · u) / ρ, and by what the turning of the line itself adds.
    """
    order, points = likely_first(betas), sobol_points(alphas.shape[1], power, 0)
    projections, lines = alphas[order] @ points, np.arange(points.shape[1])
    total, by_alpha, by_beta = 0.0, np.zeros(alphas.shape), np.zeros(len(betas))
    for count, own in enumerate(order, 1):
        margins = order[:count]
        crossing, cosine = _crossings(alphas[margins], betas[margins, None], projections[:count])
        lows, highs = _ends(crossing, cosine)
        lowest, highest = lows.argmax(0), highs.argmin(0)
        low, high = lows[lowest, lines], highs[highest, lines]
        total += _between(low, high).mean()
        for end, setter, sign in ((low, lowest, -1), (high, highest, 1)):
            gain = sign * normal_density(np.clip(end, -40, 40)) * (low < high) / len(lines)
            by_own = setter == count - 1
            by_beta[own] += gain[by_own].sum()
            at = np.flatnonzero((gain != 0) & ~by_own)
            other, moved = margins[setter[at]], gain[at] / cosine[setter[at], 0]
            along = end[at] - projections[count - 1, at]
            u = points[:, at].T + along[:, None] * alphas[own]
            np.add.at(by_beta, other, moved)
            np.add.at(by_alpha, other, -moved[:, None] * u)
            by_alpha[own] += points[:, at] @ gain[at] - (moved * along) @ alphas[other]
    return Sloped(float(min(total, 1.0)), by_alpha, by_beta)


def conditional_union(
    alphas: Array,
    betas_given: Callable[[Array], Array],
    centres: Array,
    order: Array,
    power: int,
    seed: int,
) -> float:
    """The union of margins that are planes once some further variables are given.

    Args:
        alphas: Each margin's unit normal in the variables that it is linear in.
        betas_given: β as (margins, points), from normal scores as (further variables, points).
        centres: For each margin, the scores around which its term samples the further variables.
        order: The margins that count, the likeliest first.
        power: Each term averages 2**power scrambled Sobol points.
        seed: Of the scrambling.
    """
    further = centres.shape[1]
    points = sobol_points(further + alphas.shape[1], power, seed)
    noise, projections = points[:further], alphas[order] @ points[further:]
    spread = 1 + 0.5 / np.sqrt(further)  # wider than the variables, which bounds the weights
    total = 0.0
    for count, own in enumerate(order, 1):
        margins, scores = order[:count], centres[own][:, None] + spread * noise
        weight = spread**further * np.exp(0.5 * (noise**2 - scores**2).sum(0))
        betas = betas_given(scores)[margins]
        lows, highs = _ends(*_crossings(alphas[margins], betas, projections[:count]))
        total += (weight * _between(lows.max(0), highs.min(0))).mean()
    return float(min(total, 1.0))
