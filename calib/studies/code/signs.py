"""Whether the code's formulas can size the members, and take each load the way that it acts."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...methods.code.situations import Group, R, Situations
from ...probability.arrays import Array
from ...probability.expression import Expression
from ..base import Caution, Problem
from .keys import CodeKeys
from .resistances import formula_at


def _contradiction(situations: Situations, combination: int, situation: int) -> str:
    """Why a combination does not suit a situation, and the remedy."""
    group = situations.group_at(situation)
    description = group.descriptions[0]
    for symbol, action in zip(description.symbols, description.member.actions, strict=True):
        slope = situations.slopes({}, symbol)[combination, situation]
        if action.favourable and slope > 0:
            return (
                f"adds {symbol}, which is favourable under {group.load}; subtract it, as in"
                f" 1.6 * W - 0.9 * {symbol}, in a combination of its own"
            )
        if action.is_permanent and not action.favourable and slope < 0:
            return (
                f"subtracts {symbol}, which adds to {group.load} in the model; if it counteracts"
                " that load, write favourable: true under permanent (or, for that load alone,"
                " permanent: {favourable: true} under the load)"
            )
        if not action.is_permanent and slope < 0:
            return (
                f"subtracts the variable load {symbol}; write the effect in the direction of that"
                f" load, as in 1.6 * {symbol} - 0.9 * D, with favourable: true under permanent"
            )
    return "does not suit the loads' directions; check its signs"


def _left_out(situations: Situations, group: Group, at: Array) -> Iterator[tuple[int, int]]:
    """A combination and a situation in which a load stands only in formulas of the wrong sign."""
    for symbol in group.descriptions[0].symbols:
        holds = np.array([symbol in c.names for c in situations.code.combinations])
        uncovered = at[~situations.suits[holds][:, at].any(0)]
        if len(uncovered):
            yield int(np.argmax(holds)), int(uncovered[0])


def sign_problems(situations: Situations) -> Iterator[Problem]:
    """A formula that subtracts a load which the model adds, or the reverse, where that matters."""
    faults = [fault for group, at in situations for fault in _left_out(situations, group, at)]
    governing = situations.demands({}, of_all=True)[:, 0].argmax(0)
    for combination in np.flatnonzero(~situations.suits.any(1)).tolist():
        governs = np.flatnonzero((governing == combination) & (situations.favourable == 0))
        faults += [(combination, int(situation)) for situation in governs[:1]]
    for combination, situation in dict(reversed(faults)).items():
        yield ("combinations", combination), _contradiction(situations, combination, situation)


def sizing_problems(study: CodeKeys, situations: Situations) -> Iterator[Problem]:
    """Why the formulas cannot size every situation with the present factors, if they cannot."""
    if not situations.is_proportional():
        yield ("design_resistance",), "must be R times or over factors, such as R / gamma_M"
        return
    resistance = situations.design_resistance({})
    for situation in np.flatnonzero(~((resistance > 0) & np.isfinite(resistance)))[:1]:
        material = situations.group_at(situation).material
        yield ("design_resistance",), f"is not positive for {material}; check it and its factors"
        return
    faults = [*sign_problems(situations), *_dividing_problems(study, situations)]
    yield from faults
    for situation in np.flatnonzero(~np.isfinite(situations.log_size({})[0]))[: not faults]:
        group = situations.group_at(situation)
        where = f"{group.material} under {group.load}"
        yield ("combinations",), f"no positive resistance results for {where}; check the formulas"


def _dividing_problems(study: CodeKeys, situations: Situations) -> Iterator[Problem]:
    """A variable's factor that raises the resistance was surely meant to multiply."""
    for i, material in enumerate(study.materials):
        group = next(group for group in situations.groups if group.material == material.name)
        bindings, values = group.descriptions[0].bindings, dict(situations.code.present)
        values |= {n: b(values) if callable(b) else b for n, b in bindings.items() if n != R}
        parameters, _ = next(material.designs())
        for j, variable in enumerate(material.variables):
            if not variable.factor:
                continue
            divisor = {variable.name: Expression(variable.factor)(values)}
            if formula_at(material, parameters, divisor) > formula_at(material, parameters, {}):
                yield (
                    ("materials", i, "variables", j, "factor"),
                    f"divides {variable.name}, and so raises the resistance; for a factor that"
                    f" multiplies, write 1 / ({variable.factor})",
                )


def sign_cautions(situations: Situations) -> Iterator[Caution]:
    """Combinations that size no situation, and loads that the formulas join but no member has."""
    for number in np.flatnonzero(~situations.suits.any(1)) + 1:
        yield Caution("combination_unsuited", str(number))
    members = [
        {s for s, a in zip(d.symbols, d.member.actions, strict=True) if not a.is_permanent}
        for group in situations.groups
        for d in group.descriptions
    ]
    variable = set().union(*members)
    for combination in situations.code.combinations:
        joined = combination.names & variable
        if len(joined) > 1 and all(len(joined & symbols) < 2 for symbols in members):
            yield Caution("never_together", " + ".join(sorted(joined)))
