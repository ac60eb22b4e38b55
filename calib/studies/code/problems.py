"""Faults between the keys of a study of kind `code`, and of the formulas that size its members."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...errors import suggest
from ...methods.code import signs
from ...methods.code.situations import R, Situations
from ...probability.expression import Expression
from ..base import Problem, repeated
from .keys import CodeKeys, Material
from .load_keys import LoadCase
from .resistances import formula_at

_MOST_DESIGNS = 200  # combinations of one material's parameters


def list_problems(study: CodeKeys) -> Iterator[Problem]:
    """Lists that do not fit each other."""
    yield from repeated(("methods",), list(study.methods), "method")
    yield from _permanent_problems(study)
    for key, items in study.named_lists().items():
        yield from repeated((key,), [item.name for item in items], key[:-1])
        if not any(item.weight for item in items):
            yield (key,), "every weight is 0; give at least one a positive weight"
    for i, material in enumerate(study.materials):
        yield from ((("materials", i, *at), text) for at, text in _material_problems(material))
        for load in study.loads:
            yield from ((("materials", i), text) for text in _pair_faults(study, material, load))
        if study.free and not (material.beta_target or study.beta_target):
            yield ("beta_target",), "is missing; give a number, or present for today's mean β"
    for i, load in enumerate(study.loads):
        yield from ((("loads", i, *at), text) for at, text in _load_problems(load, study.years))
    for name, factor in study.free.items():
        step, (low, high) = factor.step or study.step, factor.span
        if math.ceil(low / step - 1e-9) > high / step + 1e-9:
            yield ("factors", name), f"no multiple of {step:g} lies in its bounds; widen them"


def _load_problems(load: LoadCase, years: float) -> Iterator[Problem]:
    if load.has_own_ratios and any(companion.share for companion in load.companions):
        yield ("companions",), "some have a share and some load_ratios; give all the same key"
    elif sum(max(companion.share or [0]) for companion in load.companions) >= 1:
        yield ("companions",), "the shares leave nothing for the load; lower them"
    several_shares = load.has_own_ratios or any(len(c.sizes) > 1 for c in load.companions)
    timed = any(given.duration for given in load.variable_loads)
    if (several_shares or timed) and not all(companion.type for companion in load.companions):
        yield (
            ("companions",),
            "with durations, load_ratios or several shares, each needs a type and the statistics"
            " of its own maximum; list the loads once, and they lead in turn",
        )
    for j, given in enumerate(load.variable_loads):
        try:
            given.action("", years)
        except ValueError as error:
            yield ("companions", j - 1) if j else (), str(error)


def _may_vanish(load: LoadCase) -> bool:
    """Whether its companions can be absent together with it."""
    return all(min(companion.load_ratios or [0]) == 0 for companion in load.companions)


def _permanent_problems(study: CodeKeys) -> Iterator[Problem]:
    """Without a permanent load, no situation may give it a share."""
    for material in () if study.permanent else study.materials:
        if material.self_weight and study.self_weight_shares == [1.0]:
            continue
        if any(a < 1 for load in study.loads for a in study.ratios_of(material, load)[0]):
            yield ("permanent",), "is missing; add it, or write load_ratios: 1 if there is none"
            return


def _pair_faults(study: CodeKeys, material: Material, load: LoadCase) -> Iterator[str]:
    ratios, weights = study.ratios_of(material, load)
    symbols, favourable = study.permanent_symbols(material), study.favourable_under(material, load)
    if not ratios:
        yield "has no load_ratios; give them here or for the whole study"
    elif len(weights) != len(ratios):
        yield f"load_ratio_weights needs {len(ratios)} values, one for each of its load ratios"
    elif not any(weights):
        yield "its load_ratio_weights are all 0; give at least one a positive weight"
    elif load.has_own_ratios and 1 in (*ratios, *(a for c in load.companions for a in c.sizes)):
        yield f"under {load.name}, Q / (Q + G) = 1 leaves the loads' sizes open; give each a share"
    elif favourable and all(favourable) and min(ratios) == 0 and _may_vanish(load):
        yield f"at the load ratio 0 nothing acts against it under {load.name}; remove that ratio"
    if len(set(symbols)) < len(set(favourable)):
        yield "only one of self-weight and the permanent load is favourable; give them two symbols"
    if shared := set(symbols) & {v.symbol for v in load.variable_loads if any(favourable)}:
        yield f"{min(shared)} names both a favourable load and {load.name}; give them two symbols"


def _material_problems(material: Material) -> Iterator[Problem]:
    if bool(material.resistance) == bool(material.formula):
        yield ("resistance",), "give either resistance, or a formula with its variables"
    elif material.formula:
        yield from _formula_problems(material)
    else:
        for key in ("variables", "parameters", "parameter_weights"):
            if getattr(material, key):
                yield (key,), "needs a formula in place of resistance; add one, or remove this"
        for key in material.changed("uncertainty", "deterioration"):
            yield (key,), "belongs under resistance; move it there"


def _formula_problems(material: Material) -> Iterator[Problem]:
    variables = [variable.name for variable in material.variables]
    names, written = [*variables, *material.parameters], Expression(material.formula or "").names
    yield from repeated(("variables",), names, "variable or parameter")
    if not variables:
        yield ("variables",), "is missing; list those of the formula"
    for name in sorted(written - set(names)) if variables else ():
        yield ("formula",), f"'{name}' is no variable or parameter; {suggest(name, names)}"
    for name in sorted(set(names) - written):
        yield ("formula",), f"does not use {name}; use it, or remove it"
    if math.prod(map(len, material.parameters.values())) > _MOST_DESIGNS:
        yield ("parameters",), f"make more than {_MOST_DESIGNS} combinations; thin them"
    for name, weights in material.parameter_weights.items():
        if name not in material.parameters:
            hint = suggest(name, material.parameters) if material.parameters else "add it"
            yield ("parameter_weights", name), f"is not under parameters; {hint}"
        elif len(weights) != (count := len(material.parameters[name])) or not any(weights):
            yield ("parameter_weights", name), f"needs {count} values, not all 0"


def _formulas(study: CodeKeys, i: int) -> Iterator[tuple[tuple, set[str]]]:
    """Where factors are used for the material at this position, and the names used there."""
    yield ("design_resistance",), Expression(study.design_resistance).names - {R}
    for j, text in enumerate(study.combinations):
        yield ("combinations", j), Expression(text).names - {R}
    for j, variable in enumerate(study.materials[i].variables):
        if variable.factor:
            yield ("materials", i, "variables", j, "factor"), Expression(variable.factor).names


def _symbol_problems(study: CodeKeys) -> Iterator[Problem]:
    symbols, in_resistance = study.all_symbols(), Expression(study.design_resistance).names
    if R not in in_resistance:
        yield ("design_resistance",), "must hold R, the resistance, as in phi * R or R / gamma_M"
    for symbol in sorted(in_resistance & symbols - {R}):
        yield ("design_resistance",), f"holds the load {symbol}; loads belong in combinations"
    in_loads = {name for text in study.combinations for name in Expression(text).names}
    if R in in_loads | symbols:
        yield ("combinations",), "R is the resistance, and belongs in design_resistance alone"
    for symbol in sorted(symbols - in_loads - {R}):
        yield ("combinations",), f"the load {symbol} appears in none; add it, or correct its symbol"
    for name in sorted(study.factors.keys() & {R, *symbols}):
        yield ("factors", name), "is the name of a load or the resistance; rename it"


def _binding_problems(study: CodeKeys, written: set[str]) -> Iterator[Problem]:
    for key, items in study.named_lists().items():
        for i, item in enumerate(items):
            for name, text in item.factors.items():
                place = (key, i, "factors", name)
                if name not in written:
                    hint = suggest(name, sorted(written)) if written else "remove it"
                    yield place, f"is no factor in the formulas; {hint}"
                for other in sorted(Expression(text).names - study.factors.keys()):
                    hint = suggest(other, study.factors) if study.factors else "add it there"
                    yield place, f"'{other}' is not under factors; {hint}"


def name_problems(study: CodeKeys) -> Iterator[Problem]:
    """Every name in a formula must be known, and every load and factor must be used."""
    yield from _symbol_problems(study)
    symbols, declared = study.all_symbols(), set(study.factors)
    in_combinations = {name for text in study.combinations for name in Expression(text).names}
    written: set[str] = set()
    used: set[str] = set()
    said: set[str] = set()
    for i, material in enumerate(study.materials):
        formulas = list(_formulas(study, i))
        for load in study.loads:
            local = material.factors | load.factors
            used.update(*(Expression(text).names for text in local.values()))
            for name in sorted(material.factors.keys() & load.factors.keys() - said):
                said.add(name)
                yield ("loads",), f"{name} is set by a material and by a load; use two names"
            for place, names in formulas:
                written |= names - symbols
                used |= names - local.keys()
                # Loads may stand in the combinations only.
                valid = declared | local.keys() | (symbols if place[0] == "combinations" else set())
                known = valid | (symbols if place[0] == "design_resistance" else set())
                for name in sorted(names - known - said):
                    said.add(name)
                    hint = f", or {suggest(name, sorted(valid))}" if valid else ""
                    if place[0] == "combinations" and symbols - in_combinations:
                        hint = f", or if it is a load, give that load symbol: {name}"
                    elif place[0] == "combinations" and not study.permanent:
                        hint = ", or remove it if it is the permanent load, which this study lacks"
                    where = f"{material.name} under {load.name}"
                    yield place, f"'{name}' has no value for {where}; add it under factors{hint}"
    yield from _binding_problems(study, written)
    for name in sorted(declared - used):
        cause = "every situation has its own value" if name in written else "is used in no formula"
        yield ("factors", name), f"{cause}; use it or remove it"


def _wrong_sign(situations: Situations, combination: int, situation: int) -> str:
    symbol, action = signs.reversed_load(situations, combination, situation)
    load = situations.group_at(situation).load
    if action.favourable:
        return (
            f"adds {symbol}, which is favourable under {load}; subtract it, as in"
            f" 1.6 * W - 0.9 * {symbol}, in a combination of its own"
        )
    if action.is_permanent:
        return (
            f"subtracts {symbol}, which adds to {load} in the model; if it acts against that load,"
            " write favourable: true under permanent (or, for that load alone,"
            " permanent: {favourable: true} under the load)"
        )
    return (
        f"subtracts the variable load {symbol}; write the effect in the direction of that"
        f" load, as in 1.6 * {symbol} - 0.9 * D, with favourable: true under permanent"
    )


def _dividing_problems(study: CodeKeys, situations: Situations) -> Iterator[Problem]:
    """A variable's factor that raises the resistance was surely meant to multiply."""
    present = situations.code.present
    for i, material in enumerate(study.materials):
        entry = next(g for g in situations.groups if g.material == material.name).entries[0]
        values = {name: entry.value_of(name, present) for name in (*present, *entry.bindings)}
        parameters, _ = next(material.designs())
        for j, variable in enumerate(material.variables):
            divisor = {variable.name: Expression(variable.factor or "1")(values)}
            if formula_at(material, parameters, divisor) > formula_at(material, parameters, {}):
                yield (
                    ("materials", i, "variables", j, "factor"),
                    f"divides {variable.name}, and so raises the resistance; for a factor that"
                    f" multiplies, write 1 / ({variable.factor})",
                )


@np.errstate(all="ignore")
def sizing_problems(study: CodeKeys, situations: Situations) -> list[Problem]:
    """Why the formulas cannot size every situation with the present factors, if they cannot."""
    if not situations.is_proportional():
        return [(("design_resistance",), "must be R times or over factors, such as R / gamma_M")]
    resistance = situations.design_resistance({})
    for situation in np.flatnonzero(~((resistance > 0) & np.isfinite(resistance))).tolist():
        material = situations.group_at(situation).material
        return [
            (("design_resistance",), f"is not positive for {material}; check it and its factors")
        ]
    faults: list[Problem] = [
        (("combinations", combination), _wrong_sign(situations, combination, situation))
        for combination, situation in signs.wrong_signs(situations).items()
    ]
    if faults := [*faults, *_dividing_problems(study, situations)]:
        return faults
    for situation in np.flatnonzero(~np.isfinite(situations.log_size({})[0])).tolist():
        group = situations.group_at(situation)
        where = f"{group.material} under {group.load}"
        return [
            (("combinations",), f"no positive resistance results for {where}; check the formulas")
        ]
    return []
