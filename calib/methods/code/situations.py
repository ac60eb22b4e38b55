"""A code's design situations: many members, each sized by the code's formulas.

`factors` are values by name: numbers, or columns with one row for each set of factors. Those that
are not named have their present values.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

import numpy as np

from ...probability.arrays import Array
from ...probability.expression import Expression
from .groups import CodeMember, Group, likeness, stacked

#: The resistance in the formulas. Its binding is its design value over its nominal value.
R = "R"
_NUDGE = 1e-6  # of a load, to see which way a formula takes it; the loads add up to about 1
_LARGEST_STACK = 3000  # situations; it bounds the solvers' memory


def solvable(sizes: Array) -> Array:
    """The sizes with 0 made too small to matter, as the solvers need."""
    return np.maximum(sizes, 1e-9)


@dataclass(frozen=True)
class CodeFormat:
    """The design check: size × `resistance` ≥ each of `combinations`."""

    resistance: Expression
    combinations: Sequence[Expression]
    #: Today's value of each factor.
    present: Mapping[str, float]
    #: The names of all loads. One that is absent from a situation is 0 there.
    symbols: frozenset[str]


class Situations:
    """Groups of situations, numbered through from 0. A size is a nominal resistance."""

    def __init__(self, code: CodeFormat, groups: Sequence[Group]) -> None:
        self.code, self.groups = code, groups
        counts = [len(group.weight) for group in groups]
        #: Each situation's number in the whole study, and its group's position here.
        self.numbers = np.arange(sum(counts))
        self.group_of = np.repeat(np.arange(len(groups)), counts)
        #: The positions of each group's situations.
        self.places = np.split(self.numbers, np.cumsum(counts)[:-1])
        weights = self.column([group.weight for group in groups])
        self.weights = weights / (weights.sum() or 1.0)
        #: The nominal favourable load of each situation.
        self.favourable = self.column(
            [sum(a.nominal for a in group.members[0].actions if a.favourable) for group in groups]
        )
        #: For every group's first entry, its second, and so on. One with fewer repeats its last.
        self.formulas = [
            Formulas(self, [g.entries[min(n, len(g.entries) - 1)] for g in groups])
            for n in range(max(len(group.entries) for group in groups))
        ]

    def __iter__(self) -> Iterator[tuple[Group, Array]]:
        return zip(self.groups, self.places, strict=True)

    def part(self, groups: slice) -> Situations:
        """Some of the groups. Their situations keep their `numbers` and weights."""
        if len(self.groups[groups]) == len(self.groups):
            return self
        part, at = Situations(self.code, self.groups[groups]), np.concatenate(self.places[groups])
        part.numbers, part.weights = self.numbers[at], self.weights[at]
        return part

    def column(self, values: Sequence[Any]) -> Array:
        """One value a situation, from a value or an array for each group."""
        each = zip(values, self.places, strict=True)
        return np.concatenate([np.full(len(at), value) for value, at in each])

    def group_at(self, situation: int) -> Group:
        """The group that a situation belongs to."""
        return self.groups[self.group_of[situation]]

    @cached_property
    def stacks(self) -> list[tuple[Group, Array]]:
        """The same situations in as few groups as the solvers allow, each with its positions."""
        alike = defaultdict(list)
        for group, at in self:
            alike[likeness(group), at[0] // _LARGEST_STACK].append((group, at))
        # The solvers integrate a sum of loads once for all the neighbours that carry it.
        by_load = (sorted(each, key=lambda pair: pair[0].load) for each in alike.values())
        pairs = (zip(*each, strict=True) for each in by_load)
        return [(stacked(groups), np.concatenate(places)) for groups, places in pairs]

    def unstacked(self, arrays: Iterable[Array]) -> Array:
        """One row a situation, in their order, from an array for each of the `stacks`."""
        order = np.argsort(np.concatenate([at for _, at in self.stacks]))
        return np.concatenate(list(arrays))[order]

    @np.errstate(all="ignore")
    def demands(self, factors: Mapping[str, Any], *, of_all: bool = False) -> Array:
        """The size that each combination demands, as (combinations, sets, situations).

        A combination whose signs do not suit a situation demands −∞ there, unless `of_all`.
        """
        return reduce(np.maximum, (each.demands(factors, of_all) for each in self.formulas))

    def size(self, factors: Mapping[str, Any]) -> Array:
        """The largest demand, as (sets, situations); 0 where favourable loads satisfy the code."""
        return self.demands(factors).max(0, initial=0.0)

    @np.errstate(all="ignore")
    def log_size(self, factors: Mapping[str, Any]) -> Array:
        """ln(size + favourable load): β is smooth in this, even where the size falls to 0."""
        return np.log(self.size(factors) + self.favourable)

    def effect(self, factors: Mapping[str, float]) -> Array:
        """The governing design load effect of each situation."""
        return np.max([each.effects(factors) for each in self.formulas], axis=(0, 1))[0]

    def design_resistance(self, factors: Mapping[str, float]) -> Array:
        """That of each situation at size 1."""
        return np.resize(self.code.resistance(self.formulas[0].values(factors)), len(self.weights))

    def slopes(self, factors: Mapping[str, float], symbol: str) -> Array:
        """The factor that each combination puts on a load, as (combinations, situations)."""
        return self.formulas[0].slopes(factors, symbol)

    @property
    def suits(self) -> Array:
        """Whether each combination's signs suit each situation, as (combinations, situations)."""
        return self.formulas[0].suits

    def is_proportional(self) -> bool:
        """Whether the design resistance is proportional to the size, as the model takes it."""
        values = self.formulas[0].values({})
        once, twice = (self.code.resistance(values | {R: r}) for r in (1.0, 2.0))
        return bool(np.allclose(twice, 2 * once, equal_nan=True))


class Formulas:
    """The code's formulas in all situations at once, under one entry of each group."""

    def __init__(self, situations: Situations, entries: list[CodeMember]) -> None:
        self.code, self.entries = situations.code, entries
        self.column, self.group_of = situations.column, situations.group_of
        #: The values that no factor changes: the nominal loads, and names bound to numbers.
        self.fixed: dict[str, Any] = {
            symbol: self.column([entry.nominal(symbol) for entry in entries]).astype(float)
            for symbol in self.code.symbols
        }
        bound = {name for entry in entries for name in entry.bindings}
        for name in bound:
            each = [entry.bindings.get(name) for entry in entries]
            if all(isinstance(value, float) for value in each):
                self.fixed[name] = np.array(each)[self.group_of]
        self.bound_to_factors = sorted(bound - self.fixed.keys())

    def values(self, factors: Mapping[str, Any]) -> dict[str, Any]:
        """Every name of the formulas. A material's or a load's own value comes first."""
        of_code = {**self.code.present, **factors}
        own = {name: self._own_values(name, of_code) for name in self.bound_to_factors}
        return of_code | own | self.fixed

    def _own_values(self, name: str, factors: Mapping[str, Any]) -> Array:
        """As (sets, situations)."""
        sets = max(map(np.size, factors.values()), default=1)
        by_group = np.empty((len(self.entries), sets, 1))
        for number, entry in enumerate(self.entries):
            by_group[number] = entry.value_of(name, factors)
        return by_group[..., 0].T.take(self.group_of, axis=1)

    def _each(self, values: Mapping[str, Any]) -> Array:
        """Each combination's value, as (combinations, sets, situations)."""
        each = [combination(values) for combination in self.code.combinations]
        zeros = np.zeros(np.broadcast_shapes((1, len(self.group_of)), *map(np.shape, each)))
        return np.array([value + zeros for value in each])

    def effects(self, factors: Mapping[str, Any]) -> Array:
        """Each combination's design load effect."""
        return np.where(self.suits[:, None], self._each(self.values(factors)), -np.inf)

    def demands(self, factors: Mapping[str, Any], of_all: bool) -> Array:
        """Each effect over the design resistance of size 1."""
        values = self.values(factors)
        demands = self._each(values) / self.code.resistance(values)
        return demands if of_all else np.where(self.suits[:, None], demands, -np.inf)

    @np.errstate(all="ignore")
    def slopes(self, factors: Mapping[str, float], symbol: str) -> Array:
        """How each combination changes with a load."""
        values = self.values(factors)
        more = values | {symbol: values[symbol] + _NUDGE}
        return (self._each(more) - self._each(values))[:, 0] / _NUDGE

    @cached_property
    def suits(self) -> Array:
        """A combination suits unless it adds a favourable load or subtracts an unfavourable one."""
        suits = np.ones((len(self.code.combinations), len(self.group_of)), dtype=bool)
        for symbol in self.code.symbols:
            direction = np.array([entry.direction(symbol) for entry in self.entries])
            suits &= ~(self.slopes({}, symbol) * direction[self.group_of] < -1e-6)
        return suits
