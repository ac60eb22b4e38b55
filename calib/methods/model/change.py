"""How a load or a resistance changes with t, the years since construction."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...probability.arrays import Array
from ...probability.expression import Expression
from ...probability.variables.variable import Variable

TIME = "t"


class Change:
    """A multiplier that is a formula of t, and of uncertain `parameters` that are drawn once.

    Its t counts from `since` years after construction.
    """

    def __init__(
        self, formula: str, parameters: Mapping[str, Variable] | None = None, since: float = 0.0
    ) -> None:
        self.formula, self.parameters, self.since = formula, dict(parameters or {}), since
        self._expression = Expression(formula)

    def at(self, t: Array, values: Sequence[Array] | None = None) -> Array:
        """Its values at these times. Unless they are given, the parameters take their medians."""
        if values is None:
            values = [variable.from_normal(0.0) for variable in self.parameters.values()]
        named = dict(zip(self.parameters, values, strict=True))
        return self._expression(named | {TIME: t - self.since}) * np.ones(np.shape(t))


class Steps(NamedTuple):
    """A time cut into years, of which the last may be short. Each takes the value at its end."""

    ends: Array
    lengths: Array

    @classmethod
    def of(cls, start: float, years: float) -> Steps:
        """So many years from `start`."""
        ends = np.minimum(np.arange(1, np.ceil(years - 1e-9) + 1), years)
        return cls(start + ends, np.diff(ends, prepend=0.0))
