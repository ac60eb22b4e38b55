"""Factors from design values with given sensitivities, which need no search."""

from collections.abc import Mapping

import numpy as np

from ...probability.arrays import NO_ROOT, OK
from ..code.closed_forms import ACCOMPANYING, ALPHA_LOAD, ALPHA_RESISTANCE
from ..model import Combination, Part, features
from ..model.combination import COMPANION, FAVOURABLE, LEADING, PERMANENT, RESISTANCE
from ..model.features import honours
from .factor_sets import NOT_NEEDED, REFUSED, Factor, FactorSet

#: After a name, in the keys of the given sensitivities: its model uncertainties.
OF_UNCERTAINTY = ".uncertainty"


def _dominant_load(combination: Combination) -> Part | None:
    """The leading load; where none leads, the permanent one that scatters most."""
    leading = [part for part in combination.loads if part.role == LEADING]
    permanent = [part for part in combination.loads if part.role == PERMANENT]

    def scatter(part: Part) -> float:
        return float(combination.variables_of(part)[0].std)

    return max(leading or permanent, key=scatter, default=None)


def _sensitivities(combination: Combination, given: Mapping[str, float]) -> np.ndarray:
    """Of each variable. EN 1990:2002, C.7: 0.8 and −0.7 for the dominant two, 0.4 of that else."""
    alpha, dominant = np.zeros(len(combination.limit_state.variables)), _dominant_load(combination)
    for part in combination.parts:
        of_side = ALPHA_RESISTANCE if part.role in (RESISTANCE, FAVOURABLE) else ALPHA_LOAD
        lesser, (main, *others) = ACCOMPANYING * of_side, part.variables
        alpha[main] = of_side if part.role == RESISTANCE or part is dominant else lesser
        if part.name in given:
            accompanies = part.role == COMPANION and part.action and part.action.varies
            alpha[main] = given[part.name] * (ACCOMPANYING if accompanies else 1.0)
        is_term = part.action or part.role == RESISTANCE
        alpha[others] = given.get(part.name + OF_UNCERTAINTY, lesser) if is_term else alpha[main]
    return alpha


@honours(features.INTEGRATED, otherwise=REFUSED)
def by_design_values(
    combination: Combination, target: float, given: Mapping[str, float]
) -> FactorSet:
    """Each variable takes its fractile Φ(−α β). EN 1990:2002, C.7. `given` are α by name."""
    state, alpha = combination.limit_state, _sensitivities(combination, given)
    assert state.sides
    x = [v.from_normal(-a * target) for v, a in zip(state.variables, alpha, strict=True)]
    resistance, load = map(float, state.sides(x))
    if not resistance > 0:
        return FactorSet(NO_ROOT)
    if load <= 0:
        return FactorSet(NOT_NEEDED, 0.0)
    factors = [
        Factor(p.name, p.role, p.nominal, float(p.value(x) / p.nominal), alpha[p.variables[0]])
        for p in combination.parts
    ]
    return FactorSet(OK, load / resistance, factors)
