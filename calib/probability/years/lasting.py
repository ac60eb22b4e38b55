"""The variables that keep one value for life, reduced to the few that the years depend on."""

from typing import NamedTuple

import numpy as np

from ..exact import any_loads
from ..formula import tabulated
from ..margin import Margin, Variables
from ..variables.variable import Variable

_ONE, _ZERO = Variable("normal", 1.0, 0.0), Variable("normal", 0.0, std=0.0)
_SCORES = np.linspace(-10.0, 10.0, 401)


class Lasting(NamedTuple):
    """A year fails if  size * resistance * share < common * (permanent + factor * its load)."""

    resistance: Variable
    common: Variable
    permanent: Variable
    factor: Variable


def _is_nothing(term: Variables) -> bool:
    return bool(term[0].scale == 0 and term[0].loc == 0)


def _whole(loads: tuple[Variables, ...], favourable: tuple[Variables, ...] = ()) -> Variable:
    """A sum of products as one variable. Raises ArithmeticError if it cannot be integrated."""
    margin = Margin((), loads, (), favourable)
    if len(margin.variables) == 1:
        return margin.variables[0]
    if not any(variable.scale for variable in margin.variables):
        _, total = margin.evaluate([variable.loc for variable in margin.variables])
        return Variable("normal", total, std=0.0)
    values, scores = any_loads.table_of_load(margin, _SCORES)
    if len(values) < 20:
        raise ArithmeticError("the sum has no table")
    return tabulated(values, scores)


def _product(factors: Variables) -> Variable:
    merged = Margin(factors, ((_ONE,),)).simplified().resistance
    return _whole((merged or (_ONE,),))


def lasting_of(margin: Margin) -> Lasting:
    """Of one member, whose first load is the one that is drawn anew each year."""
    (_, *factors), *others = margin.loads
    sides = Margin(margin.resistance, ((_ONE,),), margin.uncertainty).simplified()
    loads, favourable = (
        tuple(term for term in terms if not _is_nothing(term))
        for terms in (others, margin.favourable)
    )
    # Beside a zero, a lone load keeps its own model uncertainties.
    merged = Margin((_ONE,), ((_ZERO,), *loads), (), favourable).simplified()
    loads = tuple(term for term in merged.loads if not _is_nothing(term)) or ((_ZERO,),)
    permanent = _whole(loads, merged.favourable)
    resistance, common = _product(sides.resistance), _product(sides.uncertainty)
    return Lasting(resistance, common, permanent, _product(tuple(factors)))
