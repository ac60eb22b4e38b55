"""A member whose limit state is any expression of its variables."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from ...probability.arrays import Array
from ...probability.expression import Expression, intervals
from ...probability.expression.intervals import Range
from ...probability.variables.variable import Variable
from .change import TIME
from .combination import (
    LOAD,
    RESISTANCE,
    VARIABLE,
    Combination,
    Correlations,
    Part,
    product_of,
)
from .features import fields_set
from .last_year import WORSENING
from .member import AnyMember
from .sizing import Sampling, SizedLimitState
from .time_model import ONE_LOAD, TimeModel, YearlyBetas
from .worst_year import acting_together, groups_of, refuse_unclear


@dataclass(frozen=True)
class NamedVariable:
    """A variable of an expression. If `annual`, the expression sees its maximum over the years."""

    name: str
    variable: Variable
    nominal: float
    annual: bool = False


@dataclass(frozen=True)
class ExpressionMember(AnyMember):
    """It fails when g < 0. g is one expression, or size * resistance − load.

    Attributes:
        variables: Those that the expressions use.
        g: The limit state, if it is one expression.
        size_name: The name that stands for the size in `g`.
        sides: The resistance and the load, if the limit state is given by those.
        correlations: Between the variables, by name.
        life: If the expressions use the time t: the years that it has to last.
        t: If they use it at one time only, that time.
    """

    variables: tuple[NamedVariable, ...]
    g: Expression | None = None
    size_name: str = ""
    sides: tuple[Expression, Expression] | None = None
    correlations: Correlations = field(default_factory=dict)
    life: float | None = None
    t: float | None = None

    @property
    def time(self) -> TimeModel:
        """Nothing is combined."""
        return WORSENING if self.life else ONE_LOAD

    def at_time(self, t: float) -> ExpressionMember:
        """The member as it is at one time."""
        return replace(self, life=None, t=t)

    def g_at(self, x: list[Array], size: float, t: float) -> Array:
        """g at one time."""
        return self.at_time(t)._g(x, size)

    def recovers(self) -> bool:
        """Whether g rises with time anywhere, so that its last year is not its worst."""
        scores = np.random.default_rng(0).standard_normal((len(self.variables), 200)).clip(-2, 2)
        x = [v.variable.from_normal(u) for v, u in zip(self.variables, scores, strict=True)]
        times = np.linspace(min(1.0, self.life or 1.0), self.life or 1.0, 50)
        g = np.array([[self.g_at(x, z, t) + 0 * x[0] for z in (0.1, 1.0, 100.0)] for t in times])
        return bool((np.diff(g, axis=0) > 1e-9 * np.abs(g[1:])).any())

    def by_year(self, size: float, years: float, how: Sampling) -> YearlyBetas:
        """β of each of so many years, if the expressions use t."""
        return self.time.by_year(self, size, years, how)

    @property
    def given(self) -> frozenset[str]:
        """The optional fields that are set in it and in its variables."""
        return fields_set("member", self) | fields_set("variable", *self.variables)

    @property
    def annual_groups(self) -> list[list[str]]:
        """The annual variables that are correlated, and so are taken from the same year."""
        return groups_of({v.name: 1.0 for v in self.variables if v.annual}, self.correlations)

    def _acting(self, years: float) -> tuple[list[Variable], Array | None]:
        """The variables over so many years, and their mixing."""
        positions = {v.name: i for i, v in enumerate(self.variables)}
        groups = self.annual_groups if years != 1 else []
        used = {pair: rho for pair, rho in self.correlations.items() if {*pair} <= {*positions}}
        refuse_unclear(used, {v.name for v in self.variables if v.annual and years != 1}, groups)
        grouped = {name for group in groups for name in group}
        variables = [
            v.variable.maximum(years) if v.annual and v.name not in grouped else v.variable
            for v in self.variables
        ]
        return acting_together(variables, positions, used, self._g, [(g, years) for g in groups])

    def _g(self, x: list[Array], size: float) -> Array:
        if self.g:
            return self.g({self.size_name: size} | self._named(x))
        resistance, load = self._sides(x)
        return size * resistance - load

    def _combinations(self, years: float) -> list[Combination]:
        """There is only one: each annual variable, or group of them, is at its worst at once."""
        if self.life:  # its last year tells of its whole life, but not of its worst year
            (last,) = self.at_time(max(years, self.life)).combinations(years)
            return [last if years >= self.life else replace(last, given=self.given)]
        variables, mixing = self._acting(years)
        parts = [
            Part(v.name, VARIABLE, v.nominal, product_of([i]), [i])
            for i, v in enumerate(self.variables)
        ]
        if self.sides is None:
            state = SizedLimitState(
                variables, self._g_of(variables), mixing=mixing, bounds=self._bounds
            )
            return [Combination("", years, state, parts, given=self.given)]
        resistance, load = map(float, self._sides([np.asarray(part.nominal) for part in parts]))
        wholes = [
            Part(RESISTANCE, RESISTANCE, resistance, lambda x: self._sides(x)[0]),
            Part(LOAD, LOAD, load, lambda x: self._sides(x)[1]),
        ]
        state = SizedLimitState.of_sides(variables, self._sides, mixing=mixing, bounds=self._bounds)
        return [Combination("", years, state, wholes + parts, (resistance, load), self.given)]

    def _named(self, values: list, *, as_ranges: bool = False) -> dict:
        time = {TIME: (self.t, self.t) if as_ranges else self.t} if self.t else {}
        return time | {v.name: value for v, value in zip(self.variables, values, strict=True)}

    def _g_of(self, variables: list[Variable]) -> Callable[[list[Array], float], Array]:
        """g, with its ways of failing brought to like units, so that none hides another."""
        scores = np.random.default_rng(0).standard_normal((len(variables), 500))
        samples = self._named([v.from_normal(u) for v, u in zip(variables, scores, strict=True)])

        @cache
        def at(size: float) -> Expression:
            assert self.g
            return self.g.in_like_units({self.size_name: size} | samples)

        return lambda x, size: at(float(size))({self.size_name: size} | self._named(x))

    def _sides(self, x: list[Array]) -> tuple[Array, Array]:
        assert self.sides
        resistance, load = self.sides
        return resistance(self._named(x)), load(self._named(x))

    def _bounds(self, ranges: list[Range], size: float) -> Range:
        """The least and the greatest value that g can take."""
        if self.g:
            return self.g.bounds(
                {self.size_name: (size, size)} | self._named(ranges, as_ranges=True)
            )
        assert self.sides
        resistance, load = (side.bounds(self._named(ranges, as_ranges=True)) for side in self.sides)
        return intervals.subtract(intervals.multiply((size, size), resistance), load)
