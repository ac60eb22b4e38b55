"""A group of design situations: an array of members, with their names in the code's formulas."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any

import numpy as np

from ...probability.arrays import Array
from ...probability.exact import Reliability
from ...probability.form import Form
from ...probability.variables.variable import Variable
from ...probability.variables.without_mean import is_wide
from ..model import Combination, Member
from ..model.features import NOT_APPLICABLE
from ..model.sizing import lowest
from ..model.time_model import TimeModel

#: A name's value in one group: a number, or a function of the code's factors.
Binding = float | Callable[[Mapping[str, Any]], Any]


@dataclass(frozen=True)
class CodeMember:
    """An array of members as the code's formulas see them.

    Attributes:
        member: The members.
        symbols: Each action's name in the formulas.
        roles: Each action's role: permanent, self_weight or variable_load.
        bindings: The names that its material or its load gives a value of their own.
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
        """1 if the load is unfavourable, −1 if it is favourable, 0 if it is absent."""
        if symbol not in self.symbols:
            return 0
        return -1 if self.member.actions[self.symbols.index(symbol)].favourable else 1

    def value_of(self, name: str, factors: Mapping[str, Any]) -> Any:
        """Its own value for a name in the formulas; if it has none, that of the code's factor."""
        if name not in self.bindings:
            return factors.get(name, np.nan)
        binding = self.bindings[name]
        return binding(factors) if callable(binding) else binding


@dataclass(frozen=True)
class Group:
    """Situations that differ only in the sizes of their loads.

    A study may enter the members again for each load that can lead. They must then satisfy the
    code under each of these `entries`, and are as safe as under the worst. In the methods, `sizes`
    are nominal resistances as (situations, n), and `years` is the period that β is for.
    """

    material: str
    load: str
    #: What tells the situations apart, such as load_ratio.
    labels: Mapping[str, Any]
    weight: Array
    entries: tuple[CodeMember, ...]
    #: The design parameters of the resistance formula, if there is one.
    parameters: Mapping[str, float] = field(default_factory=dict)

    @property
    def members(self) -> list[Member]:
        """One for each entry."""
        return [entry.member for entry in self.entries]

    @property
    def time(self) -> TimeModel:
        """How the loads meet in time."""
        return self.members[0].time

    @property
    def changes(self) -> bool:
        """Whether its members have a trend, deterioration or an age."""
        return any(member.changes for member in self.members)

    def combinations(self, years: float) -> list[tuple[CodeMember, Combination]]:
        """Every way in which the members can be loaded."""
        return [(entry, c) for entry in self.entries for c in entry.member.combinations(years)]

    def beta(self, sizes: Array, years: float) -> Reliability:
        """β by integration."""
        return lowest([member.beta(sizes, years) for member in self.members])

    def form(self, sizes: Array, years: float) -> list[Form]:
        """FORM for each of the combinations; `not_applicable` if it does not honour the members."""
        if self.changes:
            return [_no_form(np.shape(sizes), c) for _, c in self.combinations(years)]
        return [result for member in self.members for result in member.form(sizes, years)]

    def curves(self, method: str, sizes: Array, years: float, sketch: bool = False) -> list[Array]:
        """Curves of β by `method`, exact or form. The lowest counts; see `Member.curves`."""
        if method == "form":
            return [result.beta for result in self.form(sizes, years)]
        return [c for member in self.members for c in member.curves(sizes, years, sketch=sketch)]

    def take(self, at: Array) -> Group:
        """The situations at these positions, without their labels."""
        entries = tuple(replace(entry, member=entry.member.take(at)) for entry in self.entries)
        return replace(self, labels={}, weight=self.weight[at], entries=entries)


def _no_form(shape: tuple[int, ...], combination: Combination) -> Form:
    point = np.full((*shape, len(combination.limit_state.variables)), np.nan)
    known = {"beta": np.full(shape, np.nan), "status": np.full(shape, NOT_APPLICABLE, dtype=object)}
    unknown: dict[str, Any] = dict.fromkeys((each.name for each in fields(Form)), point)
    return Form(**unknown | known)


def likeness(group: Group) -> Hashable:
    """Groups that have the same can be `stacked`: the solvers take one path for them all."""

    def kinds(*variables: Variable) -> tuple:
        return tuple((v.functions, id(v.zeros), v.is_lognormal, is_wide(v)) for v in variables)

    entry, member = group.entries[0], group.members[0]
    actions = tuple(
        (a.favourable, a.period, a.duration, kinds(a.variable, *a.uncertainties))
        for a in member.actions
    )
    # How a load accompanies another is settled for all members at once, so such loads stay apart.
    accompanied = entry.roles.count("variable_load") > 1 or member.actions[-1].companion
    resistance = kinds(member.resistance.variable, *member.resistance.uncertainties)
    has_trend = any(action.trend for each in group.members for action in each.actions)
    ageing = group.material if member.resistance.deterioration else None
    return (
        group.load if accompanied or has_trend else "",
        ageing,
        entry.symbols,
        resistance,
        actions,
    )


def stacked(groups: Sequence[Group]) -> Group:
    """Alike groups as one, which is solved much sooner. It has the first's names, no labels."""
    counts = [len(group.weight) for group in groups]

    def joined(values: Sequence[Any]) -> Any:
        first = values[0]
        if len(values) == 1:
            return first
        if isinstance(first, Variable):
            names = ["loc", "scale", "form", "repetitions"]
            return first.replace(**{n: joined([getattr(v, n) for v in values]) for n in names})
        if isinstance(first, tuple):
            return tuple(map(joined, zip(*values, strict=True)))
        if is_dataclass(first) and not isinstance(first, type):
            names = [each.name for each in fields(first)]
            return replace(first, **{n: joined([getattr(v, n) for v in values]) for n in names})
        is_number = isinstance(first, float | np.ndarray)
        if not is_number or all(np.ndim(value) == 0 and value == first for value in values):
            return first
        return np.concatenate([np.full(n, v) for n, v in zip(counts, values, strict=True)])

    return replace(joined(groups), labels={})
