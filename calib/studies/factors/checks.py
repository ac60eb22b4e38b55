"""A study of kind `factors`: its faults, and what needs attention in it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...errors import suggest
from ...methods.factors.comparison import TABLE_METHODS
from ...methods.factors.design_values import OF_UNCERTAINTY
from ...methods.model import Member
from ...methods.model.change import TIME
from ...methods.model.features import CORRELATION
from ...methods.model.member import LOAD_UNCERTAINTY
from ...probability.expression import Expression
from ..base import Caution, Problem, repeated
from ..shared.cautions import cap_cautions, term_cautions
from ..shared.time_keys import MOST_YEARS
from .keys import FactorsKeys


class FactorsStudy(FactorsKeys):
    """Finds the factors of one member by several methods, or assesses a given member.

    Describe the member by a `resistance` and `loads`, or by `variables` and a `limit_state`.
    """

    def reference_member(self) -> dict[str, float]:
        """The study's own target, period and resistance."""
        member = {"years": self.years}
        if target := self.typed_target:
            member = {"years": self.target_period, "beta": self.converted(target)}
        if self.resistance:
            member["resistance_cov"] = self.resistance.moments()[1]
        return member

    def own_problems(self) -> Iterator[Problem]:
        """Faults between the keys."""
        faults = list(self._expression_problems() if self.limit_state else self._load_problems())
        faults += [*self._correlation_problems(), *self.change_problems()]
        faults = faults or [*self._time_problems(), *self._cost_problems()]
        yield from faults
        yield from self.target_problems(self.typed_target)
        yield from self._alpha_problems()
        if self.correlation and not faults:
            member = self.member()
            try:
                for years in set(self.periods.values()):
                    member.combinations(years)
            except ValueError as error:
                yield ("correlation",), str(error)
            if CORRELATION not in member.time.honoured:
                yield (
                    ("correlation",),
                    "the lifetime's β needs independent variables; remove the correlation, or"
                    " remove the durations to use Turkstra's rule",
                )

    def _time_problems(self) -> Iterator[Problem]:
        if not (self.follows_years or self.uses_time):
            return
        if isinstance(member := self.member(), Member):
            yield from self.changing_problems(member)
            return
        if self.age or self.proof_load:
            yield ("age",), "cannot go with a limit_state; give resistance and loads, or remove it"
        if not self.uses_time:
            return
        yield from self.window_problems()
        if any(variable.annual for variable in member.variables):
            yield (
                ("limit_state",),
                "uses the time t beside an annual maximum, whose year is unknown; give resistance"
                " and loads, with deterioration and trend",
            )
        elif member.recovers():
            yield ("limit_state",), "gets safer with t, so its last year is not its worst; remove t"
        if self.years > MOST_YEARS:
            yield ("years",), f"at most {MOST_YEARS} years are followed; lower it"

    def _cost_problems(self) -> Iterator[Problem]:
        if not self.marginal_cost:
            return
        if self.limit_state or self.correlation:
            yield ("beta_target",), "marginal_cost needs independent resistance and loads; give a β"
        if self.target_years not in (None, 1) or self.target_conversion != "none":
            yield (
                ("beta_target",),
                "marginal_cost gives an annual target; remove target_years and target_conversion",
            )

    def _alpha_problems(self) -> Iterator[Problem]:
        signs = {LOAD_UNCERTAINTY: -1} if self.load_uncertainty else {}
        terms: list[Any] = [self.resistance, *self.loads] if self.resistance else []
        for term in terms:
            sign = 1 if getattr(term, "favourable", True) else -1
            names = [term.name, *[term.name + OF_UNCERTAINTY] * bool(term.uncertainty)]
            signs |= dict.fromkeys(names, sign)
        for name, alpha in self.alpha.items():
            if name not in signs:
                hint = suggest(name, list(signs)) if signs else "give resistance and loads"
                yield ("alpha", name), f"is no resistance or load; {hint}"
            elif alpha * signs[name] < 0:
                yield ("alpha", name), f"α is positive where it adds safety; write {-alpha:g}"

    def _correlation_problems(self) -> Iterator[Problem]:
        names = [v.name for v in (self.resistance, *self.loads, *self.variables) if v]
        for i, pair in enumerate(self.correlation):
            for name in sorted(set(pair.between) - set(names)):
                yield ("correlation", i), f"no variable is named '{name}'; {suggest(name, names)}"
            if len(set(pair.between)) == 1:
                yield ("correlation", i), "name two different variables"
        pairs = [" and ".join(sorted(pair.between)) for pair in self.correlation]
        yield from repeated(("correlation",), pairs, "correlation between")

    def _load_problems(self) -> Iterator[Problem]:
        if self.variables:
            yield ("limit_state",), "is missing; variables need an expression"
            return
        if not (self.resistance and self.loads):
            yield (), "give resistance and loads, or variables and a limit_state"
            return
        yield from repeated(("loads",), [load.name for load in self.loads], "load")
        sized = self.resistance.states_size or self.resistance.follows_from_nominal
        if self.resistance.tests and not (self.beta_target or self.safety_factor):
            sized = bool(self.resistance.nominal or not self.resistance.tests.is_ratio)
        ways = sum(map(bool, (self.beta_target, self.safety_factor, sized)))
        if not ways and self.resistance.nominal and not self.resistance.tests:
            yield ("resistance",), "nominal alone does not size it; add its mean, bias or fractile"
        elif ways != 1:
            yield (
                ("beta_target",),
                "give exactly one of beta_target, safety_factor and the resistance's size (its"
                " mean, or nominal with a bias or fractile); to judge a given member, use"
                " beta_floor",
            )
        if all(load.favourable for load in self.loads):
            yield ("loads",), "every load is favourable; add the load that acts against them"
        for i, load in enumerate(self.loads):
            if load.name == self.resistance.name:
                yield ("loads", i, "name"), "is the resistance's name too; rename one"
            try:
                load.action(load.name, self.years)
            except ValueError as error:
                yield ("loads", i), str(error)

    def _expression_problems(self) -> Iterator[Problem]:
        state, names = self.limit_state, [v.name for v in self.variables]
        assert state is not None
        yield from repeated(("variables",), names, "variable")
        for key in ("resistance", "loads", "load_uncertainty"):
            if getattr(self, key):
                yield (key,), "cannot go with a limit_state; list it under variables"
        two_sided = bool(state.resistance and state.load and not state.g and not state.size)
        if not (two_sided or (state.g and not state.resistance and not state.load)):
            yield ("limit_state",), "give resistance and load, or g with an optional size"
        if state.g and Expression(state.g).is_comparison:
            yield ("limit_state",), "is a comparison; write the margin, such as R - S"
        for name in sorted(state.names() - {*names, TIME}):
            yield ("limit_state",), f"no variable is named '{name}'; {suggest(name, names)}"
        if not state.names() - ({TIME} - set(names)):
            yield ("limit_state",), "uses no variable; write it in the variables' names"
        if state.size and state.size not in Expression(state.g or "0").names - set(names):
            yield ("limit_state", "size"), "must be a name in g that is not a variable"
        if not two_sided and bool(state.size) != bool(self.beta_target):
            yield (
                ("limit_state",),
                "g needs both a size and beta_target to design, or neither; to judge a given"
                " member, use beta_floor",
            )
        if self.safety_factor and (self.beta_target or not two_sided):
            yield ("safety_factor",), "needs resistance and load, and no beta_target; remove one"
        without_annual = (i for i, v in enumerate(self.variables) if v.record and not v.annual)
        remedy = "a record holds annual maxima; add annual: true"
        yield from ((("variables", i), remedy) for i in without_annual)

    def own_cautions(self) -> Iterator[Caution]:
        """What had to be assumed, and the keys that have no effect."""
        member = self.member()
        yield from term_cautions(self)
        if isinstance(member, Member):
            yield from self.target_cautions(member.changes or any(a.varies for a in member.actions))
            yield from self.time_cautions(member)
            yield from cap_cautions(member, member.resistance.name, self.beta_target)
        else:
            annual = [v.name for v in member.variables if v.annual]
            yield from self.target_cautions(bool(annual) or self.uses_time)
            linked = sum(len(group) - 1 for group in member.annual_groups)
            if len(annual) - linked > 1 and max(self.periods.values()) > 1:
                yield Caution("maxima_at_once", ", ".join(annual))
            typical = {v.name: v.nominal for v in member.variables} | {member.size_name: 1.0}
            typical.setdefault(TIME, self.years)
            if any(e.seems_in_degrees(typical) for e in member.sides or [member.g] if e):
                yield Caution("degrees", "limit_state")
            used = {v.name for v in member.variables}
            yield from (
                Caution("ignored_variable", v.name) for v in self.variables if v.name not in used
            )

        yield from (Caution("ignored_by_methods", key) for key in self._unused_keys())

    def _unused_keys(self) -> list[str]:
        unused = [] if "design_value" in self.methods else self.changed("alpha")
        if not self.loads or not set(self.methods) & set(TABLE_METHODS):
            unused += self.changed("tables", "u")
        elif len(self.loads) == 1:
            unused += self.changed("u")
        if not (self.limit_state or self.correlation or "simulation" in self.methods):
            unused += self.changed("samples", "seed")
        if "fractile" not in self.methods:
            unused += self.changed("fractile")
        if not self.beta_target and self.converts:
            unused.append("target_conversion")
        return unused


STUDY = FactorsStudy
