"""A member: a resistance and its actions, with every combination in which they may act.

It fails when  size * θ_R R  <  θ_E (Σ θ_i S_i − Σ favourable θ_j G_j).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count

import numpy as np

from ...probability import exact, form, lifetime
from ...probability.arrays import Array
from ...probability.exact import Reliability, any_loads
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
    least_safe,
    mixing_of,
    product_of,
)
from .resistance import Resistance
from .sizing import Achieved, Sampling, SizedLimitState

#: What a β rests on. At most one action changes in time, so nothing has to be combined.
SINGLE = "single"
#: The worst of the combinations in which one action leads (Turkstra 1970). It can be too high.
TURKSTRA = "turkstra"
#: The whole history of the actions (Ferry Borges and Castanheta 1971).
LIFETIME = "lifetime"
#: The name of the uncertainty on the sum of the actions.
LOAD_UNCERTAINTY = "load_uncertainty"


@dataclass(frozen=True)
class Member:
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
    def rule(self) -> str:
        """What its β rests on."""
        changing = [action for action in self.actions if not action.is_permanent]
        if len(changing) < 2:
            return SINGLE
        return LIFETIME if all(action.duration for action in changing) else TURKSTRA

    def combinations(self, years: float) -> list[Combination]:
        """Each variable action leads in turn, with its maximum over the years."""
        leaders = [action for action in self.actions if action.varies]
        if not leaders:
            return [self._combination(None, years)]
        return [self._combination(leader, years) for leader in leaders]

    def margins(self, years: float) -> list[Margin]:
        """The combinations as the exact solver takes them. The variables must be independent."""
        margins = [c.limit_state.margin for c in self.combinations(years)]
        if None in margins:
            raise ValueError("a member with correlated variables must be sampled; use achieved")
        return [margin for margin in margins if margin]

    def beta(self, sizes: Array, years: float) -> Reliability:
        """β over the years by integration. The last axis of `sizes` runs over sizes of a member."""
        if self.rule == LIFETIME:
            return lifetime.reliability_curve(*self._history(), years, sizes)
        return self.turkstra_beta(sizes, years)

    def turkstra_beta(self, sizes: Array, years: float) -> Reliability:
        """β of the worst combination."""
        return lowest([exact.reliability_curve(margin, sizes) for margin in self.margins(years)])

    def form(self, sizes: Array, years: float) -> list[form.Form]:
        """FORM for each combination, at the same `sizes`."""
        columns = (margin.map(lambda a: a[..., None]) for margin in self.margins(years))
        return [form.margin_form(margin, sizes) for margin in columns]

    def sketches(self, sizes: Array, years: float) -> list[Array]:
        """Smooth curves of β against size, of which the lowest is the member's. Unchecked."""
        if self.rule == LIFETIME:
            return [self.beta(sizes, years).beta]
        return [any_loads.sketch(margin.simplified(), sizes) for margin in self.margins(years)]

    def achieved(self, size: float, years: float, how: Sampling) -> Achieved:
        """β of one member over the years; sampled if its variables are correlated."""
        if self.rule == LIFETIME:
            result = self.beta(np.array([size]), years)
            return Achieved(float(result.beta[0]), str(result.status[0]))
        return least_safe(c.limit_state.achieved(size, how) for c in self.combinations(years))

    def lifetime_size(self, beta: float, years: float) -> tuple[float, str]:
        """The size that has this β over the whole history of the actions, and a status."""
        required = lifetime.required_scale(*self._history(), years, beta)
        return float(required.value), str(required.status)

    def _margin(self, acting: Sequence[Variable]) -> Margin:
        """The limit state when the actions have these distributions."""
        harmful: list[Variables] = []
        favourable: list[Variables] = []
        for action, variable in zip(self.actions, acting, strict=True):
            (favourable if action.favourable else harmful).append((variable, *action.uncertainties))
        resistance = self.resistance.at(1.0)
        return Margin(resistance, tuple(harmful), self.load_uncertainties, tuple(favourable))

    def _history(self) -> tuple[Margin, list[float | None]]:
        """One pulse of each action, and how long it lasts."""
        durations = [action.duration for action in self.actions if not action.favourable]
        return self._margin([action.pulse() for action in self.actions]), durations

    def _combination(self, leader: Action | None, years: float) -> Combination:
        margin = self._margin(
            [a.maximum(years) if a is leader else a.as_companion(years) for a in self.actions]
        )
        # The margin lists the resistance, the harmful actions, the favourable ones, then θ_E.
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
        return Combination(leader.name if leader else "", years, state, parts, (1.0, net_load))


def _role(action: Action, leader: Action | None) -> str:
    if action.favourable:
        return FAVOURABLE
    if action.is_permanent:
        return PERMANENT
    return LEADING if action is leader else COMPANION


def lowest(results: Sequence[Reliability]) -> Reliability:
    """The lowest β, element by element. One that is unknown makes the answer unknown."""
    beta = np.array([result.beta for result in results])
    status = np.array([result.status for result in results], dtype=object)
    worst = beta.argmin(0)[None]  # argmin takes a NaN before any number
    return Reliability(*(np.take_along_axis(values, worst, 0)[0] for values in (beta, status)))
