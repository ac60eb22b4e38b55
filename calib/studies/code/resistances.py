"""A material's resistance: one variable, or a formula of several, each with its own factor."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from math import prod
from typing import Any

from ...methods.code.groups import Binding
from ...methods.code.situations import R
from ...methods.model import Resistance
from ...probability.expression import Expression
from ...probability.formula import distribution_of
from ...probability.sampling import UNDEFINED
from ...probability.variables.variable import Variable
from .keys import FormulaVariable, Material


@lru_cache(maxsize=2000)
def _distribution(
    text: str, parameters: tuple[tuple[str, float], ...], variables: tuple[str, ...]
) -> tuple[Variable | None, str]:
    """The arguments are plain, as a sweep asks for the same distribution at many of its points."""
    formula, given = Expression(text), [FormulaVariable.model_validate_json(v) for v in variables]
    names = [variable.name for variable in given]
    return distribution_of(
        lambda x: formula(dict(parameters) | dict(zip(names, x, strict=True))),
        [variable.variable() for variable in given],
    )


def _nominal_values(material: Material, parameters: Mapping[str, float]) -> dict[str, float]:
    return {**parameters, **{v.name: v.nominal_value() for v in material.variables}}


def formula_at(
    material: Material, parameters: Mapping[str, float], divisors: Mapping[str, Any]
) -> Any:
    """The formula with each variable at its nominal value, over its divisor if it has one."""
    nominal = _nominal_values(material, parameters)
    divided = {name: nominal[name] / divisor for name, divisor in divisors.items()}
    return Expression(material.formula or "")(nominal | divided)


def resistance_of(material: Material, parameters: Mapping[str, float]) -> Resistance:
    """The resistance for these design parameters. Raises ValueError."""
    if given := material.resistance:
        return given.resistance(R)
    where = "".join(f" with {name} = {value:g}" for name, value in parameters.items())
    formula, values = Expression(material.formula or ""), _nominal_values(material, parameters)
    if formula.seems_in_degrees(values):
        raise ValueError("angles are in radians; for degrees write tan(phi * pi / 180)")
    nominal = float(formula(values))
    if not 0 < nominal < float("inf"):
        raise ValueError(f"the formula gives {nominal:g} at the nominal values{where}; correct it")
    typed = tuple(v.model_dump_json(exclude={"factor"}) for v in material.variables)
    variable, status = _distribution(material.formula, tuple(parameters.items()), typed)
    if variable is None:
        remedy = "β could not be held to 0.001; simplify the formula"
        if status == UNDEFINED:
            remedy = "it has no value for some values of its variables; make those lognormal"
        raise ValueError(f"has the status {status}{where}: {remedy}")
    nominal *= prod(uncertainty.nominal_value() for uncertainty in material.uncertainty)
    left = material.deterioration.change() if material.deterioration else None
    return Resistance(R, variable, nominal, tuple(u.variable() for u in material.uncertainty), left)


def design_over_nominal(
    material: Material, parameters: Mapping[str, float], bindings: Mapping[str, Binding]
) -> Binding:
    """R in the code's formulas, at size 1: the variables' own factors make it less than 1."""
    partial = {v.name: Expression(v.factor) for v in material.variables if v.factor}
    if not partial:
        return 1.0
    formula = Expression(material.formula or "")
    nominal = _nominal_values(material, parameters)

    def ratio(factors: Mapping[str, Any]) -> Any:
        own = {name: b(factors) if callable(b) else b for name, b in bindings.items()}
        design = {name: nominal[name] / f({**factors, **own}) for name, f in partial.items()}
        return formula(nominal | design) / formula(nominal)

    return ratio
