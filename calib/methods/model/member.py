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
    mixing_of,
    product_of,
)
from .features import CORRELATION, INTEGRATED, NOT_APPLICABLE, fields_set
from .resistance import Resistance
from .sizing import Betas, Sampling, Sized, SizedLimitState
from .time_model import TimeModel, time_model_of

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
    """

    resistance: Resistance
    actions: tuple[Action, ...]
    load_uncertainties: Variables = ()
    correlations: Correlations = field(default_factory=dict)

    @property
    def time(self) -> TimeModel:
        """How its actions meet in time."""
        return time_model_of(self.actions)

    @cached_property
    def given(self) -> frozenset[str]:
        """The optional fields that are set in it, its resistance and its actions."""
        own = fields_set("member", self) | fields_set("resistance", self.resistance)
        return own | fields_set("action", *self.actions)

    def _combinations(self, years: float) -> list[Combination]:
        """Each variable action leads in turn, with its maximum over the years."""
        leaders = [action for action in self.actions if action.varies]
        if not leaders:
            return [self._combination(None, years)]
        return [self._combination(leader, years) for leader in leaders]

    def margins(self, years: float) -> list[Margin]:
        """The combinations as the exact solver takes them. Raises ValueError if it cannot."""
        if refused := self.beyond(INTEGRATED):
            raise ValueError(f"a member with {', '.join(sorted(refused))} cannot be integrated")
        return [c.limit_state.margin for c in self.combinations(years) if c.limit_state.margin]

    def curves(self, sizes: Array, years: float, *, sketch: bool = False) -> list[Array]:
        """Smooth curves of β at (members, n) `sizes`, of which the lowest is the member's.

        A `sketch` is quicker, but unchecked where `time.sketches_roughly`.
        """
        if self.beyond(INTEGRATED):
            return [np.full(np.shape(sizes), np.nan)]
        return self.time.curves(self, sizes, years, sketch)

    def form(self, sizes: Array, years: float) -> list[form.Form]:
        """FORM for each combination, at `sizes` as for `beta`."""
        columns = (margin.map(lambda a: a[..., None]) for margin in self.margins(years))
        return [form.margin_form(margin, sizes) for margin in columns]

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

    def _combination(self, leader: Action | None, years: float) -> Combination:
        margin = self.margin_under(
            [a.maximum(years) if a is leader else a.as_companion(years) for a in self.actions]
        )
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
            at, role = of_action[id(action)], _role(action, leader)
            parts.append(
                Part(action.name, role, action.nominal, product_of(at + common), at, action)
            )
        variables = list(margin.variables)
        main = {part.name: part.variables[0] for part in parts}
        mixing = mixing_of(variables, main, self.correlations)
        if common:
            parts.append(Part(LOAD_UNCERTAINTY, UNCERTAINTY, np.nan, product_of(common), common))
        net_load = sum(-a.nominal if a.favourable else a.nominal for a in self.actions)
        state = SizedLimitState.of_sides(variables, margin.evaluate, margin, mixing)
        name = leader.name if leader else ""
        return Combination(name, years, state, parts, (1.0, net_load), self.given)


def _role(action: Action, leader: Action | None) -> str:
    if action.favourable:
        return FAVOURABLE
    if action.is_permanent:
        return PERMANENT
    return LEADING if action is leader else COMPANION


def _taken(value: Any, at: Array) -> Any:
    """The value with every array in it indexed, in whatever field it stands."""
    if isinstance(value, Variable):
        return value.map(lambda array: _taken(array, at))
    if isinstance(value, tuple):
        return tuple(_taken(each, at) for each in value)
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **{f.name: _taken(getattr(value, f.name), at) for f in fields(value)})
    return value[at] if isinstance(value, np.ndarray) and value.ndim else value
