"""What a study's load ratios are ratios of, so that no unit changes a result."""

from __future__ import annotations

from math import isclose

from ...methods.model import Action
from ..shared.variables import Term
from .keys import CodeKeys

#: The basis of a study that names none, and whose loads all have a mean or a nominal value of 1.
AS_GIVEN = "as_given"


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


def of_share_one(action: Action, given: Term, basis: str) -> Action:
    """The action at the size at which it makes up the whole load."""
    if basis == "mean":
        return action.scaled(1 / float(given.variable().mean))
    if basis == "nominal" or given.record:  # a record comes in units of its own
        return action.scaled(1 / action.nominal)
    return action
