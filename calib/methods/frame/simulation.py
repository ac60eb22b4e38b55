"""A check on a situation's probability: sample the moments and loads, and ask the frame itself.

It does not use the situation's mechanisms to say which samples collapse, only where to sample.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from ...probability import sampling
from ...probability.arrays import Array
from ...probability.limit_state import LimitState
from ...probability.variables.variable import Variable
from ..model import Action
from .mechanisms import Structure
from .situation import Situation

_MOST_VARYING = 4  # loads whose every pattern of absence is tried; with more, the mechanisms decide


def _centres(situation: Situation, moments: Array, varies: Array) -> Array:
    """The design points of the likely mechanisms, and of the same with the loads reversed."""
    backwards = replace(situation, work=situation.work * np.where(varies, 0.0, -1.0))
    (alphas, betas), (mirrored, further) = situation.margins(moments), backwards.margins(moments)
    nearest = betas.min()
    alphas, betas = np.vstack([alphas, mirrored]), np.append(betas, further)
    near = (np.abs(betas - nearest) < 2) & (nearest > 1)
    return alphas[near] * betas[near, None]


def collapse_probability(
    structure: Structure,
    situation: Situation,
    design: dict[str, float],
    actions: Sequence[Action],
    years: float,
    *,
    samples: int,
    seed: int,
) -> sampling.Estimate:
    """By importance sampling, under the situation's factor on the loads.

    Args:
        structure: The frame.
        situation: Gives the factor, the scatter of the moments, and where to sample.
        design: The mean plastic moments, by member.
        actions: The loads that act together.
        years: The period whose maximum a varying load brings.
        samples: How many to draw.
        seed: Of the random numbers.
    """
    moments = np.array(list(design.values()))
    varies = np.array([action.varies for action in actions])
    variables = [Variable("normal", m, std=m * situation.moment_cov) for m in moments]
    variables += [action.maximum(years) for action in actions]
    names = [action.name for action in actions]
    # A varying load is anywhere between nothing and its maximum, and one of the two is the worst.
    choices = [(1.0, 0.0) if varying else (1.0,) for varying in varies]
    patterns = list(product(*choices)) if varies.sum() <= _MOST_VARYING else []
    rounding = 1e-9 * moments.max()

    def reserve(values: list[Array], _: Array) -> Array:
        strengths, loads = np.split(np.array(np.broadcast_arrays(*values)), [len(moments)])
        loads[varies] = np.maximum(loads[varies], 0.0)
        loads *= situation.factor
        by_member = dict(zip(design, strengths, strict=True))
        found = np.full(loads.shape[1], np.inf)
        for present in patterns:
            acting = {name: p * load for name, p, load in zip(names, present, loads, strict=True)}
            found = np.minimum(found, structure.reserve(by_member, acting) + rounding)
        # Statics has no meaning for a negative strength, which a normal variable allows.
        odd = (strengths < 0).any(0) | (not patterns)
        by_work = situation.hinges @ strengths[:, odd] - situation.work @ loads[:, odd]
        found[odd] = by_work.min(0)
        return found

    state = LimitState(variables, reserve)
    return sampling.importance(
        state, _centres(situation, moments, varies), samples=samples, seed=seed
    )


def confirms(integrated: Array, error: Array, simulated: Array, low: Array, high: Array) -> Array:
    """Whether the two probabilities agree within about four standard errors of each.

    `error` is the integral's standard error, and `low` to `high` the simulation's 95 % interval.
    """
    return np.abs(integrated - simulated) <= (high - low) + 4 * error
