"""A study's design situations, and the size that the code's formulas demand in each."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from ...probability.arrays import Array
from ...probability.expression import Expression
from ...probability.margin import Margin
from ..shared.variables import Relative
from .schema import Acting, CodeStudy, Load, Material


@dataclass(frozen=True)
class Group:
    """The situations of one material under one load. Size is the characteristic resistance."""

    material: Material
    load: Load
    index: Array  # the situations' numbers, from 0
    load_ratio: Array
    self_weight_share: Array
    weight: Array
    margin: Margin
    #: For each variable of the margin, a key of the report's wording and the name it goes with.
    variables: list[tuple[str, str]]
    characteristic: dict[str, Any]  # of each load symbol
    bindings: dict[str, Expression]


def _group(study: CodeStudy, material: Material, load: Load, first: int) -> Group:
    ratios, weights = map(np.array, study.ratios_of(material))
    own = np.array(study.self_weight_shares if material.self_weight else [0.0])
    a, g = np.tile(ratios, len(own)), np.repeat(own, len(ratios))
    terms: list[tuple[str, Relative, Array]] = [("permanent", study.permanent, (1 - a) * (1 - g))]
    if material.self_weight:
        terms.append(("self_weight", material.self_weight, (1 - a) * g))
    terms.append(("variable_load", load, a * (1 - sum(c.share for c in load.companions))))
    terms += [("companion", c, a * c.share) for c in load.companions]
    characteristic: dict[str, Any] = dict.fromkeys(study.all_symbols(), 0.0)
    resistance = material.resistance
    loads, names = (
        [],
        [("resistance", ""), *[("resistance_model", "")] * len(resistance.uncertainty)],
    )
    for (role, term, share), symbol in zip(terms, study.symbols(material, load), strict=True):
        unit = term.nominal_value() if term.record else 1.0  # a record comes in units of its own
        annual = isinstance(term, Acting) and term.type == "annual"
        variable = term.variable().maximum(study.years if annual else 1.0)
        loads.append(term.product(variable.scaled(share / unit)))
        characteristic[symbol] = characteristic[symbol] + share * term.nominal_value() / unit
        names += [(role, symbol), *[("load_model", symbol)] * len(term.uncertainty)]
    margin = Margin(
        resistance.product(resistance.variable().scaled(1 / resistance.nominal_value())),
        tuple(loads),
        tuple(u.variable() for u in study.load_uncertainty),
    )
    return Group(
        material,
        load,
        first + np.arange(len(a)),
        a,
        g,
        material.weight * load.weight * np.tile(weights / weights.sum(), len(own)) / len(own),
        margin,
        names + [("load_uncertainty", "")] * len(study.load_uncertainty),
        characteristic,
        {name: Expression(text) for name, text in (material.factors | load.factors).items()},
    )


class Situations:
    """Materials × loads × self-weight shares × load ratios, in that order."""

    def __init__(self, study: CodeStudy) -> None:
        self.groups: list[Group] = []
        for material in study.materials:
            for load in study.loads:
                first = int(self.groups[-1].index[-1]) + 1 if self.groups else 0
                self.groups.append(_group(study, material, load, first))
        weights = self.column([g.weight for g in self.groups])
        self.weights = weights / weights.sum()
        self.present = {name: factor.present for name, factor in study.factors.items()}
        self._resistance = Expression(study.design_resistance)
        self._combinations = [Expression(text) for text in study.combinations]
        self._loads = {
            s: self.column([g.characteristic[s] for g in self.groups]) for s in study.all_symbols()
        }
        self._group_of = self.column(list(range(len(self.groups))))

    def column(self, values: list[Any]) -> Array:
        """One value a situation, from a value or an array for each group."""
        return np.concatenate(
            [np.broadcast_to(v, len(g.index)) for v, g in zip(values, self.groups, strict=True)]
        )

    def batch(self, first: int, count: int) -> Iterator[tuple[Group, Array, Margin]]:
        """The groups' parts among these situations: their numbers, and their margin."""
        for group in self.groups:
            at = np.flatnonzero((group.index >= first) & (group.index < first + count))
            if len(at):
                yield group, group.index[at], group.margin.take(at)

    def _values(self, factors: Mapping[str, Any]) -> dict[str, Any]:
        """Every name of the formulas. Factors are numbers, or columns with one row a set."""
        values = self.present | dict(factors)
        local = {}
        for name in {name for group in self.groups for name in group.bindings}:
            each = [
                g.bindings[name](values) if name in g.bindings else values[name]
                for g in self.groups
            ]
            local[name] = np.hstack(np.broadcast_arrays(*map(np.atleast_2d, each)))[
                :, self._group_of
            ]
        return values | local | self._loads

    @np.errstate(all="ignore")
    def log_size(self, factors: Mapping[str, Any]) -> Array:
        """ln of the characteristic resistance demanded, as (sets, situations)."""
        values = self._values(factors)
        effect = reduce(np.maximum, [combination(values) for combination in self._combinations])
        return np.atleast_2d(np.log(effect / self._resistance(values | {"R": 1.0})))

    def governing(self, factors: Mapping[str, float]) -> Array:
        """The number, from 1, of the combination that governs each situation."""
        values, ones = self._values(factors), np.ones((1, len(self.weights)))
        return np.argmax([c(values) * ones for c in self._combinations], axis=0)[0] + 1

    def format_fault(self) -> str:
        """Why the formulas cannot size every situation with the present factors, if they cannot."""
        values = self._values({})
        once, twice = (self._resistance(values | {"R": r}) for r in (1.0, 2.0))
        if not np.allclose(twice, 2 * once):
            return "design_resistance must be R times or over factors, such as R / gamma_M"
        bad = np.flatnonzero(~np.isfinite(self.log_size({})[0]))
        if len(bad):
            group = self.groups[self._group_of[bad[0]]]
            where = f"{group.material.name} under {group.load.name}"
            return f"no positive resistance results for {where}; check the formulas"
        return ""
