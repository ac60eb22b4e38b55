"""A member: a resistance and its actions, with every combination in which they may act.

It fails when  size * θ_R R  <  θ_E (Σ θ_i S_i − Σ favourable θ_j G_j).
"""

from __future__ import annotations

from collections.abc import Sequence, Set
from dataclasses import dataclass, field, fields, is_dataclass, replace
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np

from ...probability import form
from ...probability.arrays import Array
from ...probability.margin import Margin, Variables
from ...probability.variables.variable import Variable
from .action import Action
from .combination import (
    COMPANION,
    FAVOURABLE,
    LEADING,
    PERMANENT,
    RESISTANCE,
    UNCERTAINTY,
    Combination,
    Correlations,
    Part,
    product_of,
)
from .features import AGED, CHANGING, CORRELATION, INTEGRATED, NOT_APPLICABLE, fields_set
from .resistance import Resistance
from .sizing import Betas, Sampling, Sized, SizedLimitState
from .time_model import TimeModel, YearlyBetas, time_model_of
from .worst_year import acting_together, groups_of, refuse_unclear
from .year_by_year import BY_YEAR

#: The name of the uncertainty on the sum of the actions.
LOAD_UNCERTAINTY = "load_uncertainty"
_USUAL_SAMPLING = Sampling()


class AnyMember:
    """What can be asked of any member. Each kind adds `time`, `given` and `_combinations`."""

    def combinations(self: Any, years: float) -> list[Combination]:
        """The ways in which it can be loaded over so many years. They are built once."""
        built = vars(self).setdefault("_built", {})
        if years not in built:
            built[years] = self._combinations(years)
        return list(built[years])

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_built": {}}  # combinations hold functions, which pickle cannot

    def beyond(self: Any, honoured: Set[str]) -> Set[str]:
        """Its features that are not among those `honoured`."""
        correlated = {CORRELATION} if any(self.correlations.values()) else set()
        return (self.given | correlated) - honoured

    def beta(
        self: Any,
        sizes: Array,
        years: float,
        how: Sampling = _USUAL_SAMPLING,
        time: TimeModel | None = None,
    ) -> Betas:
        """β by integration, or by sampling if there is a correlation or an expression.

        The result has `beta` and `status` for each size.

        Args:
            sizes: Nominal resistances. The last axis runs over the sizes of one member.
            years: The period that β is for.
            how: The samples to draw, if any are.
            time: A time model in place of its own, such as `time.of_combinations`.
        """
        time = time or self.time
        if self.beyond(time.honoured):
            shape = np.shape(sizes)
            return Betas(np.full(shape, np.nan), np.full(shape, NOT_APPLICABLE, dtype=object))
        return time.beta(self, sizes, years, how)

    def sizes_for(
        self: Any,
        target: float,
        years: float,
        how: Sampling = _USUAL_SAMPLING,
        guesses: Sequence[Sized] = (),
    ) -> list[Sized]:
        """The size that each combination must demand for β to be `target`. The largest governs.

        Each has a `size` and a `status`.
        `guesses` are another method's sizes, one for each combination.
        """
        guesses = guesses or [Sized()] * len(self.combinations(years))
        if self.beyond(self.time.honoured):
            return [Sized(np.nan, NOT_APPLICABLE)] * len(guesses)
        return self.time.sizes_for(self, target, years, how, guesses)


@dataclass(frozen=True)
class Member(AnyMember):
    """One member, or an array of members whose actions differ in size.

    Attributes:
        resistance: Its resistance; the member's size is the nominal value.
        actions: Everything that acts on it, each listed once.
        load_uncertainties: θ_E, which multiply the sum of the actions.
        correlations: Between the main variables of the resistance and the actions, by name.
        age: The years for which it is known to have stood. Every period then starts at that age.
        proof_load: What it carried at that age, beside its permanent loads.
        life: The years that remain, if they are not alike. β over a shorter period is the worst.
    """

    resistance: Resistance
    actions: tuple[Action, ...]
    load_uncertainties: Variables = ()
    correlations: Correlations = field(default_factory=dict)
    age: float = 0.0
    proof_load: Any = None
    life: float | None = None

    @property
    def time(self) -> TimeModel:
        """How its actions meet in time."""
        steady = time_model_of(self.actions)
        return BY_YEAR.get(steady.name, steady) if self.changes else steady

    @property
    def changes(self) -> bool:
        """Whether it has a trend, deterioration or an age."""
        return bool(self.given & (CHANGING | AGED))

    @property
    def has_stood(self) -> bool:
        """Whether its β takes into account what it has survived."""
        return bool(self.given & AGED)

    def over(self, life: float, age: float = 0.0, proof_load: Any = None) -> Member:
        """The member at an age, with so many years to come. A steady new one stays as it is."""
        if not (age or proof_load is not None or self.changes):
            return self
        return replace(self, life=life, age=age, proof_load=proof_load)

    @cached_property
    def given(self) -> frozenset[str]:
        """The optional fields that are set in it, its resistance and its actions."""
        own = fields_set("member", self) | fields_set("resistance", self.resistance)
        return own | fields_set("action", *self.actions)

    def _combinations(self, years: float) -> list[Combination]:
        """Each variable action leads in turn, with its maximum over the years."""
        groups = self._groups(years)
        leaders: dict[int, list[Action]] = {}
        for action in (action for action in self.actions if action.varies):
            together = next((g for g in groups if any(a is action for a in g)), [action])
            leaders[id(together[0])] = together
        return [self._combination(leading, years) for leading in list(leaders.values()) or [[]]]

    def _groups(self, years: float) -> list[list[Action]]:
        """Correlated maxima that act as those of one year. Such a group leads as a whole."""
        if not self.correlations or CORRELATION not in self.time.honoured:
            return []
        named = {a.name: a for a in self.actions if a.companion is None}
        linked = groups_of({name: a.period for name, a in named.items()}, self.correlations)
        groups = [[named[name] for name in names] for names in linked]
        return [group for group in groups if not all(_acts_as_given(a, years) for a in group)]

    def _acting(
        self, leading: list[Action], years: float
    ) -> tuple[list[Variable], list[tuple[list[str], float]]]:
        """Each action's distribution, and each group's names with its number of repetitions."""
        groups, leaders = self._groups(years), {id(action) for action in leading}
        grouped = {id(action) for group in groups for action in group}
        acting = [
            a.maximum(years) if id(a) in leaders else a.as_companion(years) for a in self.actions
        ]
        names = [[action.name for action in group] for group in groups]
        if CORRELATION in self.time.honoured:
            changed = {
                a.name for a, v in zip(self.actions, acting, strict=True) if v is not a.variable
            }
            refuse_unclear(self.correlations, changed, names)
        repeated = []
        for group, of_group in zip(groups, names, strict=True):
            period = group[0].period or years
            span = years if id(group[0]) in leaders else min(period, years)
            if (span := max(span, *(a.duration or 0.0 for a in group))) != period:
                repeated.append((of_group, span / period))
        each = zip(self.actions, acting, strict=True)
        return [a.variable if id(a) in grouped else v for a, v in each], repeated

    def margins(self, years: float) -> list[Margin]:
        """The combinations as the exact solver takes them. Raises ValueError if it cannot."""
        if refused := self.beyond(INTEGRATED):
            raise ValueError(f"a member with {', '.join(sorted(refused))} cannot be integrated")
        return [c.limit_state.margin for c in self.combinations(years) if c.limit_state.margin]

    def curves(self, sizes: Array, years: float, *, sketch: bool = False) -> list[Array]:
        """Smooth curves of β at (members, n) `sizes`, of which the lowest is the member's.

        A `sketch` is quicker, but unchecked where `time.sketches_roughly`.
        """
        if self.beyond(self.time.honoured - {CORRELATION}):
            return [np.full(np.shape(sizes), np.nan)]
        return self.time.curves(self, sizes, years, sketch)

    def form(self, sizes: Array, years: float) -> list[form.Form]:
        """FORM for each combination, at `sizes` as for `beta`. A correlation is refused."""
        columns = (margin.map(lambda a: a[..., None]) for margin in self.margins(years))
        return [form.margin_form(margin, sizes) for margin in columns]

    def by_year(self, size: float, years: float, how: Sampling = _USUAL_SAMPLING) -> YearlyBetas:
        """β of each of so many years, of a steady member too; none if that cannot be integrated."""
        member = replace(self, life=years)
        lasts_long = any((action.duration or 0.0) > 1 for action in self.actions)
        if lasts_long or member.beyond(member.time.honoured):
            return YearlyBetas()
        return member.time.by_year(member, size, years, how)

    def take(self, at: Array) -> Member:
        """Those at these positions of an array of members."""
        return _taken(self, at)

    def margin_under(self, acting: Sequence[Variable]) -> Margin:
        """The limit state when the actions have these distributions."""
        unfavourable: list[Variables] = []
        favourable: list[Variables] = []
        for action, variable in zip(self.actions, acting, strict=True):
            side = favourable if action.favourable else unfavourable
            side.append((variable, *action.uncertainties))
        resistance = self.resistance.at(1.0)
        return Margin(resistance, tuple(unfavourable), self.load_uncertainties, tuple(favourable))

    def _combination(self, leading: list[Action], years: float) -> Combination:
        acting, repeated = self._acting(leading, years)
        margin = self.margin_under(acting)
        # The margin lists the resistance, the unfavourable actions, the favourable ones, then θ_E.
        positions = count()
        own = [next(positions) for _ in margin.resistance]
        of_action = {
            id(action): [next(positions) for _ in range(1 + len(action.uncertainties))]
            for action in sorted(self.actions, key=lambda action: action.favourable)
        }
        common = [next(positions) for _ in margin.uncertainty]

        parts = [Part(self.resistance.name, RESISTANCE, 1.0, product_of(own), own)]
        for action in self.actions:
            at, role = of_action[id(action)], _role(action, leading)
            parts.append(
                Part(action.name, role, action.nominal, product_of(at + common), at, action)
            )
        main = {part.name: part.variables[0] for part in parts}
        g = SizedLimitState.of_sides([], margin.evaluate).g
        variables, mixing = acting_together(margin.variables, main, self.correlations, g, repeated)
        if common:
            parts.append(Part(LOAD_UNCERTAINTY, UNCERTAINTY, np.nan, product_of(common), common))
        net_load = sum(-a.nominal if a.favourable else a.nominal for a in self.actions)
        state = SizedLimitState.of_sides(variables, margin.evaluate, margin, mixing)
        name = " + ".join(action.name for action in leading)
        return Combination(name, years, state, parts, (1.0, net_load), self.given)


def _acts_as_given(action: Action, years: float) -> bool:
    """Whether it has its given distribution both when it leads and when it accompanies."""
    return action.maximum(years) is action.variable is action.as_companion(years)


def _role(action: Action, leading: list[Action]) -> str:
    if action.favourable:
        return FAVOURABLE
    if action.is_permanent:
        return PERMANENT
    return LEADING if any(action is leader for leader in leading) else COMPANION


def _taken(value: Any, at: Array) -> Any:
    """The value with every array in it indexed, in whatever field it stands."""
    if isinstance(value, Variable):
        return value.map(lambda array: _taken(array, at))
    if isinstance(value, tuple):
        return tuple(_taken(each, at) for each in value)
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **{f.name: _taken(getattr(value, f.name), at) for f in fields(value)})
    return value[at] if isinstance(value, np.ndarray) and value.ndim else value
