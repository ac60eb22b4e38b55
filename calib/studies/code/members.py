"""The members that a study of kind `code` describes: materials × loads × shares × load ratios."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product
from math import prod

import numpy as np

from ...methods.code.situations import Binding, CodeFormat, Description, Group, R, Situations
from ...methods.model import Action, Member
from ...probability.arrays import Array, chunks
from ...probability.expression import Expression
from .basis import AS_GIVEN, basis_of, of_share_one
from .entries import load_cases
from .keys import CodeKeys, LoadCase, Material, PermanentLoad, VariableLoad
from .resistances import design_over_nominal, resistance_of

_LARGEST_GROUP = 500


def _permanent(given: PermanentLoad, name: str, basis: str) -> Action:
    nominal, uncertainties = given.nominal_value(), given.uncertainties()
    action = Action(name, given.variable(), nominal=nominal, uncertainties=uncertainties)
    return of_share_one(action, given, basis)


def _variable(given: VariableLoad, entries: list[LoadCase], years: float, basis: str) -> Action:
    action = given.action(getattr(given, "name", given.symbol), years)
    leading = next((e for e in entries if e.symbol == given.symbol and not given.type), None)
    says_nominal = given.nominal or given.bias or given.fractile
    if leading and len(entries) > 1 and given.mean and basis != AS_GIVEN and not says_nominal:
        # It is the load that leads in another entry, and one load has one nominal value.
        action, given = replace(action, nominal=leading.action("", years).nominal), leading
    return of_share_one(action, given, basis)


def _binding(text: str) -> Binding:
    expression = Expression(text)
    return expression if expression.names else float(expression({}))


class Builder:
    """Makes a study's groups. The actions are built once, at the share 1, and then scaled."""

    def __init__(self, study: CodeKeys, basis: str | None = None) -> None:
        self.study, self.basis = study, basis or basis_of(study)
        self.cases = load_cases(study)
        self.permanent = _permanent(study.permanent, study.permanent.symbol or "G", self.basis)
        self.load_uncertainties = tuple(u.variable() for u in study.load_uncertainty)
        self.variable = {
            entry.name: [
                _variable(v, entries, study.years, self.basis) for v in entry.variable_loads
            ]
            for entries in self.cases
            for entry in entries
        }
        self.code = CodeFormat(
            Expression(study.design_resistance),
            [Expression(text) for text in study.combinations],
            {name: factor.present for name, factor in study.factors.items()},
            frozenset(study.all_symbols()),
        )

    def situations(self, materials: list[Material] | None = None) -> Situations:
        """Of some materials, or of all."""
        groups = [g for material in materials or self.study.materials for g in self._of(material)]
        return Situations(self.code, groups)

    def _of(self, material: Material) -> Iterator[Group]:
        permanent = [self.permanent]
        if material.self_weight:
            permanent.append(_permanent(material.self_weight, "self-weight", self.basis))
        for entries, (parameters, share) in product(self.cases, material.designs()):
            ratios, weights = self.study.ratios_of(material, entries[0])
            own_shares = self.study.self_weight_shares if material.self_weight else [0.0]
            grid = np.meshgrid(
                range(len(entries[0].mixes())), own_shares, range(len(ratios)), indexing="ij"
            )
            mix, own, ratio = (axis.ravel() for axis in grid)
            weight = np.take(weights, ratio) / np.take(weights, ratio).sum()
            weight = weight * share * material.weight * sum(entry.weight for entry in entries)
            for at in chunks(np.arange(len(mix)), _LARGEST_GROUP):
                a = np.take(ratios, ratio[at])
                labels = {
                    "load_ratio": a,
                    "self_weight_share": own[at],
                    "companion_share": 1 - np.array(entries[0].mixes())[mix[at], 0],
                    "parameters": ", ".join(f"{k} = {v:g}" for k, v in parameters.items()),
                }
                shares = [(1 - a) * (1 - own[at]), (1 - a) * own[at]]
                acting = [action.scaled(s) for action, s in zip(permanent, shares, strict=False)]
                descriptions = tuple(
                    self._described(material, parameters, entry, acting, a, mix[at])
                    for entry in entries
                )
                name = " / ".join(entry.name for entry in entries)
                yield Group(material.name, name, labels, weight[at], descriptions, parameters)

    def _described(
        self,
        material: Material,
        parameters: Mapping[str, float],
        entry: LoadCase,
        permanent: list[Action],
        load_ratio: Array,
        mix: Array,
    ) -> Description:
        helps = self.study.favourable_under(material, entry)
        actions = [replace(a, favourable=h) for a, h in zip(permanent, helps, strict=True)]
        shares = np.array(entry.mixes())[mix].T
        for action, share in zip(self.variable[entry.name], shares, strict=True):
            actions.append(action.scaled(load_ratio * share))
        symbols = self.study.permanent_symbols(material) + [v.symbol for v in entry.variable_loads]
        roles = ["permanent", "self_weight"][: len(permanent)] + ["variable_load"] * len(shares)
        bindings = {
            name: _binding(text) for name, text in (material.factors | entry.factors).items()
        }
        bindings[R] = design_over_nominal(material, parameters, dict(bindings))
        resistance = resistance_of(material, parameters)
        member = Member(resistance, tuple(actions), self.load_uncertainties)
        return Description(member, tuple(symbols), tuple(roles), bindings)


def count_of(study: CodeKeys) -> int:
    """The number of design situations, without building them."""
    cases = load_cases(study)
    return sum(
        len(study.ratios_of(material, load)[0])
        * (len(study.self_weight_shares) if material.self_weight else 1)
        * prod(map(len, material.parameters.values()))
        * prod(len(companion.share) for companion in load.companions)
        for material in study.materials
        for load, *_ in cases
    )
