"""One way in which a member can be loaded, and what gets a factor in it."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field

import numpy as np

from ...probability.arrays import Array
from ...probability.limit_state import mixing_for
from ...probability.variables.variable import Variable
from . import features
from .action import Action
from .sizing import Achieved, SizedLimitState

#: Roles of the parts. The first two name the sides as wholes too.
RESISTANCE, LOAD = "resistance", "load"
PERMANENT, FAVOURABLE, LEADING, COMPANION = "permanent", "favourable", "leading", "companion"
UNCERTAINTY, VARIABLE = "uncertainty", "variable"

#: Correlation coefficients, by the names of two variables.
Correlations = Mapping[tuple[str, str], float]


@dataclass(frozen=True)
class Part:
    """Something that gets a factor: its design value over `nominal`."""

    name: str
    role: str
    nominal: float
    #: Its value, from the values of the limit state's variables.
    value: Callable[[list[Array]], Array]
    #: The positions of its own variables: the main one, then its model uncertainties.
    variables: list[int] = field(default_factory=list)
    action: Action | None = None


@dataclass(frozen=True)
class Combination:
    """A member over so many years, while one action leads. `leader` is empty if none does."""

    leader: str
    years: float
    limit_state: SizedLimitState
    parts: list[Part]
    #: Nominal resistance and net nominal load at size 1; NaN where g has no two sides.
    nominal: tuple[float, float] = (np.nan, np.nan)
    #: The fields that are set in its member; see `features`.
    given: frozenset[str] = frozenset()

    def beyond(self, honoured: Set[str]) -> Set[str]:
        """Its features that are not among those `honoured`."""
        state = self.limit_state
        traits: dict[str, Callable[[], object]] = {
            features.CORRELATION: lambda: state.mixing is not None,
            features.EXPRESSION: lambda: not self.loads,
            features.NO_SIDES: lambda: state.sides is None,
            features.OTHER_THAN_LOGNORMAL: lambda: not state.variables[0].is_lognormal,
            features.NO_FINITE_VARIANCE: lambda: (
                not all(np.isfinite(variable.std).all() for variable in state.variables)
            ),
        }
        found = {name for name, holds in traits.items() if name not in honoured and holds()}
        return found | (self.given - honoured)

    @property
    def vanishing_size(self) -> float:
        """A size too small to matter, which the solvers take in place of 0."""
        return 1e-9 * sum(part.nominal for part in self.loads)

    @property
    def loads(self) -> list[Part]:
        """The parts that are actions."""
        return [part for part in self.parts if part.action]

    def variables_of(self, part: Part) -> list[Variable]:
        """The part's main variable as it acts here, and its model uncertainties."""
        return [self.limit_state.variables[i] for i in part.variables]

    def nominal_resistance(self, size: float) -> float:
        """That of the member of this size; the size itself where g has no resistance side."""
        resistance, _ = self.nominal
        return size if np.isnan(resistance) else size * resistance

    def size_at_means(self) -> float:
        """The size at which the mean resistance just carries the mean load; NaN if none does."""
        if self.limit_state.sides is None:
            return np.nan
        means = [np.asarray(variable.mean) for variable in self.limit_state.variables]
        resistance, load = map(float, self.limit_state.sides(means))
        return load / resistance if resistance > 0 and load > 0 else np.nan


def product_of(positions: list[int]) -> Callable[[list[Array]], Array]:
    """The function that multiplies the variables at these positions."""
    return lambda x: np.prod([x[i] for i in positions], axis=0)


def mixing_of(
    variables: Sequence[Variable], positions: Mapping[str, int], correlations: Correlations
) -> Array | None:
    """The Nataf model of the correlations, if any. `positions` places names in `variables`."""
    matrix = np.eye(len(variables))
    for (first, second), rho in correlations.items():
        if first in positions and second in positions:
            i, j = positions[first], positions[second]
            matrix[i, j] = matrix[j, i] = rho
    return None if np.array_equal(matrix, np.eye(len(matrix))) else mixing_for(variables, matrix)


def least_safe(results: Iterable[Achieved]) -> Achieved:
    """The lowest β. One that is unknown might be the lowest, so it makes the answer unknown."""
    return min(results, key=lambda result: -np.inf if np.isnan(result.beta) else result.beta)
