"""The members that a study of kind `code` describes: materials × loads × shares × load ratios."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import product
from math import isclose, prod
from typing import Any

import numpy as np

from ...methods.code_calibration import Aim
from ...methods.model import Action, Member
from ...methods.situations import Binding, CodeFormat, Description, Group, R, Situations
from ...probability.arrays import Array, chunks
from ...probability.expression import Expression
from ..shared.variables import Term
from .keys import PRESENT, CodeKeys, LoadCase, Material, PermanentLoad, VariableLoad
from .resistances import design_over_nominal, resistance_of

#: The basis of a study that names none, and whose loads all have a mean or a nominal value of 1.
AS_GIVEN = "as_given"
_LARGEST_GROUP = 500
_OF_THE_MEMBER = ("load_ratios", "load_ratio_weights", "permanent")
_SAME_SHARE = 0.011  # 0.33 and 0.67 are thirds


def _shares_by_symbol(load: LoadCase) -> dict[str, float] | None:
    """Of an entry in which one load leads and the others only accompany; else None."""
    symbols = [v.symbol for v in load.variable_loads]
    if any(c.type for c in load.companions) or len(set(symbols)) < max(len(symbols), 2):
        return None
    mixes = load.mixes()
    return dict(zip(symbols, mixes[0], strict=True)) if len(mixes) == 1 else None


def _near(first: Iterable[float], second: Iterable[float]) -> bool:
    return all(abs(a - b) < _SAME_SHARE for a, b in zip(first, second, strict=True))


def _same_member(first: LoadCase, second: LoadCase) -> bool:
    """Whether two entries have the same loads at the same shares, and another of them leads."""
    one, other = _shares_by_symbol(first), _shares_by_symbol(second)
    if one is None or other is None or one.keys() != other.keys():
        return False
    if any(getattr(first, key) != getattr(second, key) for key in _OF_THE_MEMBER):
        return False
    if first.symbol != second.symbol:  # each load keeps its symbol
        return _near(one.values(), map(other.__getitem__, one))
    # The symbols stand for "the leading load" and "a companion", so the shares change places.
    own = {"name", "weight", "factors", "companions"}
    another_load = first.model_dump(exclude=own) != second.model_dump(exclude=own)
    another_share = not _near([one[first.symbol]], [other[first.symbol]])
    return another_load and another_share and _near(sorted(one.values()), sorted(other.values()))


def load_cases(study: CodeKeys) -> list[list[LoadCase]]:
    """The entries of `loads`, gathered where they list one member's loads again for each leader."""
    cases: list[list[LoadCase]] = []
    for load in study.loads:
        for entries in cases:
            if all(_same_member(entry, load) for entry in entries):
                entries.append(load)
                break
        else:
            cases.append([load])
    return cases


def _loads(study: CodeKeys) -> list[tuple[str, Term]]:
    named: list[tuple[str, Term]] = [(study.permanent.symbol or "G", study.permanent)]
    named += [(f"{m.name}.self_weight", m.self_weight) for m in study.materials if m.self_weight]
    for load in study.loads:
        named += [(load.name, load), *((f"{load.name}.{c.symbol}", c) for c in load.companions)]
    return named


def loads_in_units(study: CodeKeys) -> list[str]:
    """The loads whose mean and nominal value are both other than 1."""

    def in_units(term: Term) -> bool:
        if term.record or isclose(float(term.variable().mean), 1.0):
            return False
        return not isclose(term.nominal_value(), 1.0)

    return [name for name, term in _loads(study) if in_units(term)]


def basis_of(study: CodeKeys) -> str:
    """What the load ratios are ratios of."""
    return study.load_ratio_basis or ("nominal" if loads_in_units(study) else AS_GIVEN)


def stated_basis(study: CodeKeys) -> str:
    """The same for a reader: loads as given may all be nominal values, or all means."""
    if (basis := basis_of(study)) != AS_GIVEN:
        return basis
    terms = [term for _, term in _loads(study)]
    if all(term.record or isclose(term.nominal_value(), 1.0) for term in terms):
        return "nominal"
    return "mean" if all(isclose(float(t.variable().mean), 1.0) for t in terms) else AS_GIVEN


def _of_share_one(action: Action, given: Term, basis: str) -> Action:
    """The action at the size at which it makes up the whole load."""
    if basis == "mean":
        return action.scaled(1 / float(given.variable().mean))
    if basis == "nominal" or given.record:  # a record comes in units of its own
        return action.scaled(1 / action.nominal)
    return action


def _permanent(given: PermanentLoad, name: str, basis: str) -> Action:
    nominal, uncertainties = given.nominal_value(), given.uncertainties()
    action = Action(name, given.variable(), nominal=nominal, uncertainties=uncertainties)
    return _of_share_one(action, given, basis)


def _variable(given: VariableLoad, entries: list[LoadCase], years: float, basis: str) -> Action:
    action = given.action(getattr(given, "name", given.symbol), years)
    leading = next((e for e in entries if e.symbol == given.symbol and not given.type), None)
    says_nominal = given.nominal or given.bias or given.fractile
    if leading and len(entries) > 1 and given.mean and basis != AS_GIVEN and not says_nominal:
        # It is the load that leads in another entry, and one load has one nominal value.
        action, given = replace(action, nominal=leading.action("", years).nominal), leading
    return _of_share_one(action, given, basis)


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
        helps = self.study.counteract(material, entry)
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


def aim_of(study: CodeKeys, situations: Situations) -> Aim:
    """The study's targets and floor."""
    material_of = situations.column([group.material for group in situations.groups])
    stated: list[tuple[Any, Array]] = [(study.beta_target, np.ones(len(material_of), dtype=bool))]
    stated += [(m.beta_target, material_of == m.name) for m in study.materials if m.beta_target]

    # A situation that needs no resistance today says nothing of what today's factors achieve.
    sized = situations.size({})[0] > 0

    def mean_of(beta: Array, where: Array) -> float:
        choices = (situations.weights * where * sized, situations.weights * where, 1.0 * where)
        return float(np.average(beta, weights=next(w for w in choices if w.any())))

    def targets(present_beta: Array) -> Array:
        found = np.full(len(material_of), np.nan)
        for target, where in stated:
            if target == PRESENT:
                found[where] = mean_of(present_beta, where)
            elif target:
                found[where] = study.converted(target)
        return found

    asymmetry = study.asymmetry if study.penalty == "asymmetric" else None
    return Aim(study.target_period, targets, asymmetry, study.beta_floor, study.years)
