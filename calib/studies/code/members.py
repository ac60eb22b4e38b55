"""The members that a study of kind `code` describes: materials × loads × shares × load ratios."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product
from math import isclose, prod
from typing import Any, NamedTuple

import numpy as np

from ...methods.code.groups import Binding, CodeMember, Group
from ...methods.code.shares import load_shares, same_member
from ...methods.code.situations import CodeFormat, R, Situations
from ...methods.model import Action, Member
from ...probability.arrays import Array, chunks
from ...probability.expression import Expression
from ..shared.loads import LoadTerm
from .keys import CodeKeys, LoadCase, VariableLoad
from .resistances import design_over_nominal, resistance_of

#: The basis of a study that names none, and whose loads all have a mean or a nominal value of 1.
AS_GIVEN = "as_given"
_LARGEST_GROUP = 500
_MOST_KEPT, _POINTS_KEPT = 2500, 50  # situations of a point, and points: enough for one batch
KEPT: dict[str, Builder] = {}


def _has_mean_one(load: LoadTerm) -> bool:
    return isclose(load.moments()[0], 1.0)


def _has_nominal_one(load: LoadTerm) -> bool:
    """A record is scaled so that it has."""
    return bool(load.record) or isclose(load.nominal_value(), 1.0)


def loads_in_units(study: CodeKeys) -> list[str]:
    """The loads whose mean and nominal value are both other than 1."""
    return [
        n for n, load in study.all_loads() if not (_has_mean_one(load) or _has_nominal_one(load))
    ]


def basis_of(study: CodeKeys) -> str:
    """What the load ratios are ratios of."""
    return study.load_ratio_basis or ("nominal" if loads_in_units(study) else AS_GIVEN)


def stated_basis(study: CodeKeys) -> str:
    """The same for a reader: loads as given may all be nominal values, or all means."""
    if (basis := basis_of(study)) != AS_GIVEN:
        return basis
    if all(_has_nominal_one(load) for _, load in study.all_loads()):
        return "nominal"
    return "mean" if all(_has_mean_one(load) for _, load in study.all_loads()) else AS_GIVEN


def _of_one_member(first: LoadCase, second: LoadCase) -> bool:
    one, other = first.shares_under_one_leader(), second.shares_under_one_leader()
    alike = ("load_ratios", "load_ratio_weights", "permanent")
    if not (one and other) or any(getattr(first, key) != getattr(second, key) for key in alike):
        return False
    own = {"name", "weight", "factors", "companions"}
    return same_member(one, other, first.model_dump(exclude=own) == second.model_dump(exclude=own))


def load_cases(study: CodeKeys) -> list[list[int]]:
    """The positions in `loads`, gathered where they list one member again for each leader."""
    cases: list[list[int]] = []
    for number, load in enumerate(study.loads):
        for entries in cases:
            if all(_of_one_member(study.loads[entry], load) for entry in entries):
                entries.append(number)
                break
        else:
            cases.append([number])
    return cases


def count_of(study: CodeKeys) -> int:
    """The number of design situations, without building them."""
    loads = [study.loads[entries[0]] for entries in load_cases(study)]
    return sum(
        len(study.ratios_of(material, load)[0])
        * (len(study.self_weight_shares) if material.self_weight else 1)
        * prod(map(len, material.parameters.values()))
        * prod(len(companion.share) for companion in load.companions)
        for material, load in product(study.materials, loads)
    )


class GroupLayout(NamedTuple):
    """A group without its statistics: its places in `materials` and `loads`, and its situations."""

    material: int
    entries: list[int]
    parameters: dict[str, float]
    labels: dict[str, Any]
    weight: Array
    #: The position of each situation's shares in `LoadCase.mixes`.
    mix: Array


def _layouts(study: CodeKeys) -> Iterator[GroupLayout]:
    designs = [list(material.designs()) for material in study.materials]
    for (number, material), entries in product(enumerate(study.materials), load_cases(study)):
        load = study.loads[entries[0]]
        ratios, weights = study.ratios_of(material, load)
        own_shares = study.self_weight_shares if material.self_weight else [0.0]
        counts = (len(load.mixes()), len(own_shares), len(ratios))
        mix, own, ratio = np.indices(counts).reshape(3, -1)
        of_grid = np.take(weights, ratio) / np.take(weights, ratio).sum()
        of_loads = sum(study.loads[entry].weight for entry in entries)
        pieces = chunks(np.arange(len(mix)), _LARGEST_GROUP)
        for (parameters, of_design), at in product(designs[number], pieces):
            labels = {
                "load_ratio": np.take(ratios, ratio[at]),
                "self_weight_share": np.take(own_shares, own[at]),
                "companion_share": 1 - np.array(load.mixes())[mix[at], 0],
                "parameters": ", ".join(f"{k} = {v:g}" for k, v in parameters.items()),
            }
            weight = of_grid[at] * of_design * material.weight * of_loads
            yield GroupLayout(number, entries, parameters, labels, weight, mix[at])


@lru_cache(maxsize=1000)
def _binding(text: str) -> Binding:
    expression = Expression(text)
    return expression if expression.names else float(expression({}))


class Builder:
    """Makes a study's situations. Each load is built once, at the share 1, and then scaled."""

    def __init__(self, study: CodeKeys) -> None:
        self.study, self.basis, self.layouts = study, basis_of(study), list(_layouts(study))
        self.code = CodeFormat(
            Expression(study.design_resistance),
            [Expression(text) for text in study.combinations],
            {name: factor.present for name, factor in study.factors.items()},
            frozenset(study.all_symbols()),
        )
        self._made: dict[tuple, tuple] = {}
        self._all = self.anew(study, self.layouts)

    def situations(self) -> Situations:
        """All of them."""
        return self._all

    def anew(self, study: CodeKeys, layouts: list[GroupLayout]) -> Situations:
        """Some of the groups, with the statistics of a `study` that differs in nothing else."""
        groups = []
        for layout in layouts:
            material, loads = (
                study.materials[layout.material],
                [study.loads[n] for n in layout.entries],
            )
            entries = tuple(self._member(study, layout, load, loads) for load in loads)
            names = material.name, " / ".join(load.name for load in loads)
            groups.append(Group(*names, layout.labels, layout.weight, entries, layout.parameters))
        return Situations(self.code, groups)

    def _once(self, make: Callable[..., Any], *blocks: Any) -> Any:
        """`make(*blocks)`, made once for these very blocks. They are kept, so that no id recurs."""
        key = (make, *map(id, blocks))
        if key not in self._made:
            self._made[key] = make(*blocks), blocks
        return self._made[key][0]

    def _action(self, load: LoadTerm, name: str, nominal_from: LoadTerm) -> Action:
        """The load at the size at which it makes up the whole load."""
        action = load.action(name, self.study.years)
        if nominal_from is not load:
            action = replace(action, nominal=nominal_from.nominal_over(self.study.years))
        if self.basis == "mean":
            return action.scaled(1 / nominal_from.moments()[0])
        if self.basis == "nominal" or nominal_from.record:  # a record comes in units of its own
            return action.scaled(1 / action.nominal)
        return action

    def _nominal_from(self, load: VariableLoad, entries: list[LoadCase]) -> VariableLoad:
        """One load has one nominal value. As a mere companion, it has that of where it leads."""
        is_mere_companion = load.type is None and len(entries) > 1
        is_in_units = load.states_size and self.basis != AS_GIVEN
        states_its_own = load.nominal or load.bias or load.fractile
        if is_mere_companion and is_in_units and not states_its_own:
            return next((entry for entry in entries if entry.symbol == load.symbol), load)
        return load

    def _member(
        self, study: CodeKeys, layout: GroupLayout, entry: LoadCase, entries: list[LoadCase]
    ) -> CodeMember:
        material, labels = study.materials[layout.material], layout.labels
        mix = np.array(entry.mixes())[layout.mix].T
        of_permanent, of_variable = load_shares(
            labels["load_ratio"], labels["self_weight_share"], mix
        )
        symbols, actions = study.permanent_symbols(material), []
        permanent = [(study.permanent, symbols[0]), (material.self_weight, "self-weight")]
        for n, favourable in enumerate(study.favourable_under(material, entry)):
            load, name = permanent[n]
            action = self._once(self._action, load, name, load)
            actions.append(replace(action, favourable=favourable).scaled(of_permanent[n]))
        for given, share in zip(entry.variable_loads, of_variable, strict=True):
            name, source = getattr(given, "name", given.symbol), self._nominal_from(given, entries)
            actions.append(self._once(self._action, given, name, source).scaled(share))
        roles = ["permanent", "self_weight"][: len(symbols)] + ["variable_load"] * len(mix)
        symbols += [given.symbol for given in entry.variable_loads]
        own = {name: _binding(text) for name, text in (material.factors | entry.factors).items()}
        bindings = own | {R: design_over_nominal(material, layout.parameters, own)}
        resistance = self._once(resistance_of, material, layout.parameters)
        on_sum = tuple(self._once(type(u).variable, u) for u in study.load_uncertainty)
        member = Member(resistance, tuple(actions), on_sum)
        return CodeMember(member, tuple(symbols), tuple(roles), bindings)


def builder_of(study: CodeKeys) -> Builder:
    """That of one point. Those of the last few small ones are kept for the next step."""
    if count_of(study) > _MOST_KEPT:
        return Builder(study)
    key = repr(study.numbers("beta_target"))
    KEPT[key] = builder = KEPT.pop(key, None) or Builder(study.model_copy(deep=True))
    for oldest in list(KEPT)[:-_POINTS_KEPT]:
        KEPT.pop(oldest, None)
    return builder


def situations_of(study: CodeKeys) -> Situations:
    """Those of one point."""
    return builder_of(study).situations()
