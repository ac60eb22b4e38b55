"""What a member has, against what a method honours.

A feature is any field of the model that is set, such as "action.favourable", or a trait of a
combination, such as "correlation". A method lists those that it honours and is not run on anything
else. So a new field is refused by every method until that method is taught it.
"""

import inspect
from collections.abc import Callable, Set
from dataclasses import MISSING, fields
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np

#: The status of a method that does not honour something in the member.
NOT_APPLICABLE = "not_applicable"

FAVOURABLE_LOAD = "action.favourable"
CORRELATION = "correlation"
#: The limit state is written as an expression; as one g, it has no resistance and load sides.
EXPRESSION, NO_SIDES = "expression", "no_sides"
NO_FINITE_VARIANCE = "no_finite_variance"
OTHER_THAN_LOGNORMAL = "resistance_other_than_lognormal"

#: What every method honours, as it is all in the distributions that a combination is given.
BASIC = frozenset(
    f"{kind}.{name}"
    for kind, names in {
        "action": "period nominal duration uncertainties companion only_accompanies",
        "resistance": "nominal uncertainties",
        "variable": "annual",
        "member": "load_uncertainties correlations g size_name sides t",
    }.items()
    for name in names.split()
)
#: What integration honours, and FORM on a sum of loads.
INTEGRATED = BASIC | {FAVOURABLE_LOAD, NO_FINITE_VARIANCE, OTHER_THAN_LOGNORMAL}
#: What sampling honours, and FORM on any limit state.
SAMPLED = INTEGRATED | {CORRELATION, EXPRESSION, NO_SIDES}
#: Its years are not alike, and it is known to have stood. Only a time model by year honours these.
CHANGING = frozenset({"action.trend", "resistance.deterioration", "member.life"})
AGED = frozenset({"member.age", "member.proof_load"})

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def fields_set(kind: str, *things: Any) -> frozenset[str]:
    """The optional fields of these dataclasses that are not at their default, as "kind.field"."""
    found = set()
    for thing in things:
        for each in fields(thing):
            default = each.default if each.default_factory is MISSING else each.default_factory()
            value = getattr(thing, each.name)
            if default is not MISSING and (isinstance(value, np.ndarray) or value != default):
                found.add(f"{kind}.{each.name}")
    return frozenset(found)


def honours(
    features: Set[str], otherwise: Any
) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]:
    """Declare what a method honours. Its first argument is a member or a combination.

    Args:
        features: All that the method takes into account.
        otherwise: Its result for a member or combination that has anything else.
    """

    def declare(method: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
        first = next(iter(inspect.signature(method).parameters))

        @wraps(method)
        def checked(*arguments: _Arguments.args, **named: _Arguments.kwargs) -> _Result:
            subject: Any = arguments[0] if arguments else named[first]
            return otherwise if subject.beyond(features) else method(*arguments, **named)

        return checked

    return declare
