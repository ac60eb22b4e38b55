"""A code's design situations: many members, each sized by the code's formulas."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...probability.arrays import Array
from ...probability.exact import Reliability, reliability_curve
from ...probability.expression import Expression
from ...probability.form import Form
from ..model import Combination, Member
from ..model.member import LIFETIME, lowest

#: A name's value in one group: a number, or a function of the code's factors.
Binding = float | Callable[[Mapping[str, Any]], Any]
#: The resistance in the formulas. Its binding is its design value over its nominal value.
R = "R"
_NUDGE = 1e-6  # of a load, to see which way a formula takes it; the loads add up to about 1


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


@dataclass(frozen=True)
class Description:
    """An array of members as the formulas see them.

    `symbols` and `roles` (permanent, self_weight or variable_load) go with the member's actions.
    """

    member: Member
    symbols: tuple[str, ...]
    roles: tuple[str, ...]
    bindings: Mapping[str, Binding]

    def nominal(self, symbol: str) -> Any:
        """The value of a load's symbol in the formulas."""
        actions = zip(self.symbols, self.member.actions, strict=True)
        return sum(action.nominal for name, action in actions if name == symbol)

    def direction(self, symbol: str) -> int:
        """1 if the load harms, −1 if it helps, 0 if it is absent."""
        if symbol not in self.symbols:
            return 0
        return -1 if self.member.actions[self.symbols.index(symbol)].favourable else 1


@dataclass(frozen=True)
class Group:
    """Situations that differ only in the sizes of their loads.

    A study may describe the members again for each load that can lead. They must then satisfy
    every description, and are as safe as the worst.
    """

    material: str
    load: str
    #: What tells the situations apart, such as load_ratio.
    labels: Mapping[str, Any]
    weight: Array
    descriptions: tuple[Description, ...]
    #: The design parameters of the resistance formula, if there is one.
    parameters: Mapping[str, float] = field(default_factory=dict)

    @property
    def members(self) -> list[Member]:
        """One for each description."""
        return [description.member for description in self.descriptions]

    @property
    def rule(self) -> str:
        """What β rests on."""
        return self.members[0].rule

    def beta(self, sizes: Array, years: float) -> Reliability:
        """β by integration, for (situations, n) sizes."""
        return lowest([member.beta(sizes, years) for member in self.members])

    def turkstra_beta(self, sizes: Array, years: float) -> Reliability:
        """β of the worst combination."""
        return lowest([member.turkstra_beta(sizes, years) for member in self.members])

    def combinations(self, years: float) -> list[tuple[Description, Combination]]:
        """Every way in which the members can be loaded."""
        return [(d, c) for d in self.descriptions for c in d.member.combinations(years)]

    def form(self, sizes: Array, years: float) -> list[Form]:
        """FORM for each of the combinations."""
        return [result for member in self.members for result in member.form(sizes, years)]

    def sketches(self, sizes: Array, years: float) -> list[Array]:
        """Smooth curves of the exact β, of which the lowest counts."""
        return [curve for member in self.members for curve in member.sketches(sizes, years)]

    def checked_curves(self, method: str, sizes: Array, years: float, at: Array) -> list[Array]:
        """Such curves by either method, for the situations `at` alone; NaN where one is unknown."""
        curves = []
        for member in (_some_of(member, at) for member in self.members):
            if method == "form":
                curves += [result.beta for result in member.form(sizes, years)]
            elif member.rule == LIFETIME:
                curves.append(member.beta(sizes, years).beta)
            else:
                curves += [reliability_curve(m, sizes).beta for m in member.margins(years)]
        return curves


def _some_of(members: Member, at: Array) -> Member:
    """Those at these positions of an array of members."""

    def taken(values: Array) -> Array:
        return values[at] if np.ndim(values) else values

    actions = tuple(
        replace(
            action,
            variable=action.variable.map(taken),
            nominal=taken(action.nominal),
            companion=None if action.companion is None else action.companion.map(taken),
        )
        for action in members.actions
    )
    return replace(members, actions=actions)


class Situations:
    """Groups of situations, numbered through. A size is a nominal resistance."""

    def __init__(self, code: CodeFormat, groups: Sequence[Group]) -> None:
        self.code, self.groups = code, groups
        ends = np.cumsum([0, *(len(group.weight) for group in groups)])
        #: The numbers, from 0, of each group's situations.
        self.places = [np.arange(ends[i], ends[i + 1]) for i in range(len(groups))]
        self._group_of = self.column(range(len(groups)))
        weights = self.column([group.weight for group in groups])
        self.weights = weights / (weights.sum() or 1.0)
        #: The nominal load that counteracts, in each situation.
        self.favourable = self.column(
            [sum(a.nominal for a in group.members[0].actions if a.favourable) for group in groups]
        )
        most = max(len(group.descriptions) for group in groups)
        self._layers = [
            _Layer(self, [g.descriptions[min(i, len(g.descriptions) - 1)] for g in groups])
            for i in range(most)
        ]

    def __iter__(self) -> Iterator[tuple[Group, Array]]:
        return zip(self.groups, self.places, strict=True)

    def column(self, values: Sequence[Any]) -> Array:
        """One value a situation, from a value or an array for each group."""
        each = zip(values, self.places, strict=True)
        return np.concatenate([np.broadcast_to(value, len(at)) for value, at in each])

    def group_at(self, situation: int) -> Group:
        """The group that a situation belongs to."""
        return self.groups[self._group_of[situation]]

    @np.errstate(all="ignore")
    def demands(self, factors: Mapping[str, Any], *, of_all: bool = False) -> Array:
        """The size that each combination demands, as (combinations, sets, situations).

        Factors are numbers, or columns with one row a set; those not named have their present
        values. A combination whose signs do not suit a situation demands −∞ there, unless `of_all`.
        """
        return np.max([layer.demands(factors, of_all) for layer in self._layers], axis=0)

    def size(self, factors: Mapping[str, Any]) -> Array:
        """The largest demand, as (sets, situations); 0 where favourable loads satisfy the code."""
        return np.maximum(self.demands(factors).max(0), 0.0)

    @np.errstate(all="ignore")
    def log_size(self, factors: Mapping[str, Any]) -> Array:
        """ln(size + relief): β is smooth in this, even where the size falls to 0."""
        return np.log(self.size(factors) + self.favourable)

    def effect(self, factors: Mapping[str, float]) -> Array:
        """The governing design load effect of each situation."""
        return np.max([layer.effects(factors) for layer in self._layers], axis=(0, 1))[0]

    def design_resistance(self, factors: Mapping[str, float]) -> Array:
        """That of each situation at size 1."""
        return np.resize(self.code.resistance(self._layers[0].values(factors)), len(self.weights))

    def slopes(self, factors: Mapping[str, float], symbol: str) -> Array:
        """The factor that each combination puts on a load, as (combinations, situations)."""
        return self._layers[0].slopes(factors, symbol)

    @property
    def suits(self) -> Array:
        """Whether each combination's signs suit each situation, as (combinations, situations)."""
        return self._layers[0].suits

    def suits_in(self, description: int) -> Array:
        """The same for each group's description of this number, from 0."""
        return self._layers[description].suits

    def is_proportional(self) -> bool:
        """Whether the design resistance is proportional to the size, as the model takes it."""
        values = self._layers[0].values({})
        once, twice = (self.code.resistance(values | {R: r}) for r in (1.0, 2.0))
        return bool(np.allclose(twice, 2 * once, equal_nan=True))


class _Layer:
    """One description of every situation, with the formulas' names as arrays over them all."""

    def __init__(self, situations: Situations, descriptions: list[Description]) -> None:
        self.code, self.descriptions = situations.code, descriptions
        self.column, self.group_of = situations.column, situations._group_of
        self.known: dict[str, Any] = {
            symbol: self.column([d.nominal(symbol) for d in descriptions]).astype(float)
            for symbol in self.code.symbols
        }
        self.variable_names = []
        for name in sorted({name for d in descriptions for name in d.bindings}):
            each = [d.bindings.get(name) for d in descriptions]
            if all(isinstance(value, float) for value in each):
                self.known[name] = self.column(each)
            else:
                self.variable_names.append(name)

    def values(self, factors: Mapping[str, Any]) -> dict[str, Any]:
        """Every name of the formulas."""
        given = {**self.code.present, **factors}
        own = {}
        for name in self.variable_names:
            bindings = (d.bindings.get(name, given.get(name, np.nan)) for d in self.descriptions)
            each = [np.atleast_2d(b(given) if callable(b) else b) for b in bindings]
            own[name] = np.hstack(np.broadcast_arrays(*each))[:, self.group_of]
        return given | own | self.known

    def _each(self, values: Mapping[str, Any]) -> Array:
        shape = np.ones((1, len(self.group_of)))
        return np.array(np.broadcast_arrays(*(c(values) * shape for c in self.code.combinations)))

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
        """A combination suits a situation unless it adds a load that helps, or the reverse."""
        suits = np.ones((len(self.code.combinations), len(self.group_of)), dtype=bool)
        for symbol in self.code.symbols:
            direction = self.column([d.direction(symbol) for d in self.descriptions])
            suits &= ~(self.slopes({}, symbol) * direction < -1e-6)
        return suits
