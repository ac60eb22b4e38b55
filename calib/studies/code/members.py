"""The members that a study of kind `code` describes: materials × loads × shares × load ratios."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product
from math import prod
from typing import Any, NamedTuple

import numpy as np

from ...methods.code.groups import Binding, CodeMember, Group
from ...methods.code.shares import load_shares
from ...methods.code.situations import CodeFormat, R, Situations
from ...methods.model import Action, Member
from ...probability.arrays import Array, chunks
from ...probability.expression import Expression
from ..shared.loads import LoadTerm
from .guesses import AS_GIVEN, basis_of, load_cases
from .keys import CodeKeys
from .load_keys import LoadCase, VariableLoad
from .resistances import design_over_nominal, resistance_of

_LARGEST_GROUP = 500
_MOST_KEPT, _POINTS_KEPT = 10_000, 50  # situations in all, and points: enough for one batch
KEPT: dict[str, Builder] = {}


def count_of(study: CodeKeys) -> int:
    """The number of design situations, without building them."""
    loads = [study.loads[entries[0]] for entries in load_cases(study)]
    return sum(
        len(study.ratios_of(material, load)[0])
        * (len(study.self_weight_shares) if material.self_weight else 1)
        * prod(map(len, material.parameters.values()))
        * prod(len(companion.sizes) for companion in load.companions)
        for material, load in product(study.materials, loads)
    )


class GroupLayout(NamedTuple):
    """A group without its statistics: its places in `materials` and `loads`, and its situations."""

    material: int
    entries: list[int]
    parameters: dict[str, float]
    labels: dict[str, Any]
    weight: Array
    #: For each entry, its variable loads' shares as (loads, situations).
    mixes: list[Array]


def _layouts(study: CodeKeys) -> Iterator[GroupLayout]:
    cases = load_cases(study)
    designs = [list(material.designs()) for material in study.materials]
    for (number, material), entries in product(enumerate(study.materials), cases):
        load = study.loads[entries[0]]
        ratios, weights = study.ratios_of(material, load)
        own_shares = study.self_weight_shares if material.self_weight else [0.0]
        grids = [study.loads[entry].grid(ratios, weights) for entry in entries]
        grid = grids[0]
        mix, own, ratio = np.indices((len(grid.ratio), len(own_shares), len(ratios))).reshape(3, -1)
        of_grid = grid.weight[mix, ratio] / grid.weight[mix, ratio].sum()
        of_loads = sum(study.loads[entry].weight for entry in entries)
        pieces = chunks(np.arange(len(mix)), _LARGEST_GROUP)
        for (parameters, of_design), at in product(designs[number], pieces):
            mixes = [each.mix[mix[at], ratio[at]].T for each in grids]
            labels = {
                "load_ratio": grid.ratio[mix[at], ratio[at]],
                "self_weight_share": np.take(own_shares, own[at]),
                "companion_share": 1 - mixes[0][0],
                "parameters": ", ".join(f"{k} = {v:g}" for k, v in parameters.items()),
            }
            weight = of_grid[at] * of_design * material.weight * of_loads
            yield GroupLayout(number, entries, parameters, labels, weight, mixes)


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
        self.follows_years = study.follows_years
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
            entries = tuple(self._member(study, layout, n, loads) for n in range(len(loads)))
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
        action = load.action(name, self.study.years, self.study.age or 0.0)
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
        self, study: CodeKeys, layout: GroupLayout, number: int, entries: list[LoadCase]
    ) -> CodeMember:
        material, labels = study.materials[layout.material], layout.labels
        entry, mix = entries[number], layout.mixes[number]
        of_permanent, of_variable = load_shares(
            labels["load_ratio"], labels["self_weight_share"], mix
        )
        symbols, actions = study.permanent_symbols(material), []
        permanent = study.permanent_loads(material)
        signs = study.favourable_under(material, entry)
        for (role, load), favourable in zip(permanent.items(), signs, strict=True):
            is_own = role == "self_weight"
            action = self._once(self._action, load, "self-weight" if is_own else symbols[0], load)
            actions.append(replace(action, favourable=favourable).scaled(of_permanent[is_own]))
        for given, share in zip(entry.variable_loads, of_variable, strict=True):
            name, source = getattr(given, "name", given.symbol), self._nominal_from(given, entries)
            actions.append(self._once(self._action, given, name, source).scaled(share))
        roles = list(permanent) + ["variable_load"] * len(mix)
        symbols += [given.symbol for given in entry.variable_loads]
        own = {name: _binding(text) for name, text in (material.factors | entry.factors).items()}
        bindings = own | {R: design_over_nominal(material, layout.parameters, own)}
        resistance = self._once(resistance_of, material, layout.parameters)
        on_sum = tuple(self._once(type(u).variable, u) for u in study.load_uncertainty)
        # A proof load is a multiple of the nominal variable load.
        proof = None if study.proof_load is None else study.proof_load * actions[-1].nominal
        member = Member(resistance, tuple(actions), on_sum)
        if self.follows_years:
            member = member.over(study.years, study.age or 0.0, proof)
        return CodeMember(member, tuple(symbols), tuple(roles), bindings)


def builder_of(study: CodeKeys) -> Builder:
    """That of one point. It is kept for the next step, as are the last few if they are small."""
    key = repr(study.numbers("beta_target"))
    KEPT[key] = builder = KEPT.pop(key, None) or Builder(study.model_copy(deep=True))
    count = 0
    for age, (name, kept) in enumerate(reversed(list(KEPT.items()))):
        count += len(kept.situations().weights)
        if age and (count > _MOST_KEPT or age >= _POINTS_KEPT):
            KEPT.pop(name, None)
    return builder


def situations_of(study: CodeKeys) -> Situations:
    """Those of one point."""
    return builder_of(study).situations()
