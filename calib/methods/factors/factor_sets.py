"""Partial factors of one member from its design point, and the size that they demand."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...probability.arrays import NO_ROOT, OK, Array
from ...probability.form import Form
from ..model import Combination, Part, features
from ..model.combination import FAVOURABLE, LOAD, RESISTANCE, VARIABLE
from ..model.features import NOT_APPLICABLE, honours
from ..model.sizing import Sampling
from . import simulation

#: The favourable actions alone meet the target, so the required resistance is 0.
NOT_NEEDED = "not_needed"


@dataclass(frozen=True)
class Factor:
    """One factor; α is positive where the variable adds safety."""

    name: str
    role: str
    nominal: float
    factor: float
    alpha: float


@dataclass(frozen=True)
class FactorSet:
    """One combination's factors and the size they demand; `subjects` are behind the status."""

    status: str
    size: float = np.nan
    factors: list[Factor] = field(default_factory=list)
    subjects: tuple[str, ...] = ()
    #: The lines of a hand calculation that led to them, if the method has one.
    working: Any = None

    def resized(self, size: float) -> FactorSet:
        """The same load factors, with φ changed so that they demand this size."""
        factors = [
            replace(f, factor=f.factor * self.size / size) if f.role == RESISTANCE else f
            for f in self.factors
            if f.role != VARIABLE  # factors inside an expression do not scale
        ]
        return FactorSet(OK, size, factors)


#: What a method gives for a combination that has something which it does not honour.
REFUSED = FactorSet(NOT_APPLICABLE)


def _alpha_of(part: Part, alpha: Array) -> float:
    """A part's α: the root of the sum of squares of its own and its model uncertainties'."""
    if not part.variables:
        return np.nan
    own = alpha[part.variables]
    return float(np.copysign(np.linalg.norm(own), own.sum()))


def _over(value: float, nominal: float) -> float:
    return float(value / nominal) if nominal else np.nan


@honours(features.SAMPLED, otherwise=False)
def needs_no_resistance(combination: Combination, target: float, how: Sampling) -> bool:
    """Whether the favourable actions alone hold the others with the target β."""
    if not any(part.role == FAVOURABLE for part in combination.parts):
        return False
    return combination.limit_state.achieved(combination.vanishing_size, how).beta >= target


def at_design_point(combination: Combination, size: float, point: Form) -> FactorSet:
    """Each factor is design value over nominal value. Li, Ochiai et al., eq. 4.

    `point` is FORM's result for the combination at this `size`.
    """
    if not np.isfinite(point.beta):
        return FactorSet(str(point.status))
    factors = []
    for part in combination.parts:
        factor = _over(float(part.value(list(point.x))), part.nominal)
        alpha = _alpha_of(part, point.alpha)
        factors.append(Factor(part.name, part.role, part.nominal, factor, alpha))
    return FactorSet(str(point.status), size, factors)


@honours(features.SAMPLED, otherwise=(np.nan, REFUSED))
def of_given_size(combination: Combination, size: float) -> tuple[float, FactorSet]:
    """FORM's β of the member of this size, and the factors at its design point."""
    point = combination.limit_state.form(size)
    return float(point.beta), replace(at_design_point(combination, size, point), size=size)


@honours(features.SAMPLED, otherwise=REFUSED)
def by_form(combination: Combination, target: float) -> FactorSet:
    """The factors of the member that FORM puts at the β `target`."""
    size, status = combination.limit_state.size_by_form(target)
    if status != OK:
        return FactorSet(status)
    return at_design_point(combination, size, combination.limit_state.form(size))


@honours(
    features.BASIC
    | {features.FAVOURABLE_LOAD, features.OTHER_THAN_LOGNORMAL}
    | {features.CORRELATION, features.EXPRESSION},
    otherwise=REFUSED,
)
def by_simulation(combination: Combination, target: float, how: Sampling) -> FactorSet:
    """Factors for the resistance and the load as wholes, and each part's α. JSCE (2018) III-073."""
    found = simulation.simulate(combination.limit_state, target, how)
    if found.alpha is None:
        return FactorSet(found.status)
    size = _over(found.load, found.resistance)  # a resistance with zeros may fail at 0
    if not size > 0:
        return FactorSet(NO_ROOT)
    own, *others = combination.parts
    resistance, load = combination.nominal
    phi = _over(found.resistance, resistance)
    factors = [
        Factor(own.name, RESISTANCE, resistance, phi, _alpha_of(own, found.alpha)),
        Factor(LOAD, LOAD, load, _over(found.load, load), np.nan),
    ]
    for part in others:
        if part.role != LOAD:
            alpha = _alpha_of(part, found.alpha)
            factors.append(Factor(part.name, part.role, part.nominal, np.nan, alpha))
    return FactorSet(OK, size, factors)
