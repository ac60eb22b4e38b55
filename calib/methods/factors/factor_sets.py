"""Partial factors of one member from its design point, and the size that they demand."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...probability.arrays import INACCURATE, NO_ROOT, OK, Array
from ...probability.form import Form
from ..model import Combination, Member, Part
from ..model.combination import FAVOURABLE, LOAD, RESISTANCE, VARIABLE
from ..model.features import NOT_APPLICABLE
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


def _alpha_of(part: Part, alpha: Array) -> float:
    """A part's sensitivity, with those of its model uncertainties."""
    if not part.variables:
        return np.nan
    own = alpha[part.variables]
    return float(np.copysign(np.linalg.norm(own), own.sum()))


def _over(value: float, nominal: float) -> float:
    return float(value / nominal) if nominal else np.nan


def vanishing_size(combination: Combination) -> float:
    """A size too small to matter, which the solvers take in place of 0."""
    return 1e-9 * sum(part.nominal for part in combination.loads)


def needs_no_resistance(combination: Combination, target: float, how: Sampling) -> bool:
    """Whether the favourable actions alone hold the others with the target β."""
    if not any(part.role == FAVOURABLE for part in combination.parts):
        return False
    return combination.limit_state.achieved(vanishing_size(combination), how).beta >= target


def at_design_point(combination: Combination, size: float, point: Form) -> FactorSet:
    """Each factor is design value over nominal value. Li, Ochiai et al., eq. 4."""
    if not np.isfinite(point.beta):
        return FactorSet(str(point.status))
    factors = []
    for part in combination.parts:
        factor = _over(float(part.value(list(point.x))), part.nominal)
        alpha = _alpha_of(part, point.alpha)
        factors.append(Factor(part.name, part.role, part.nominal, factor, alpha))
    return FactorSet(str(point.status), size, factors)


def by_form(combination: Combination, target: float) -> FactorSet:
    """The factors of the member that FORM puts at the target."""
    size, status = combination.limit_state.size_by_form(target)
    if status != OK:
        return FactorSet(status)
    return at_design_point(combination, size, combination.limit_state.form(size))


def scaled(combination: Combination, target: float, base: FactorSet, how: Sampling) -> FactorSet:
    """The load factors of `base`, with φ scaled until the combination's own β is the target."""
    size, status = combination.limit_state.size_exactly(target, base.size, how)
    if status == INACCURATE and base.status == NO_ROOT:
        return base  # the solver cannot confirm a size where there is none
    return base.resized(size) if status == OK else FactorSet(status)


def scaled_over_life(
    member: Member, years: float, target: float, bases: list[FactorSet]
) -> list[FactorSet]:
    """The load factors of all combinations, with every φ scaled alike to the lifetime's target."""
    size, status = member.lifetime_size(target, years)
    if status != OK:
        return [FactorSet(status) for _ in bases]
    largest = max((base.size for base in bases if base.factors), default=None)
    if largest is None:
        return [FactorSet(OK, size) for _ in bases]
    return [base.resized(base.size * size / largest) if base.factors else base for base in bases]


def by_simulation(combination: Combination, target: float, how: Sampling) -> FactorSet:
    """Factors for the resistance and the load as wholes, and each part's α. JSCE (2018) III-073."""
    state = combination.limit_state
    if state.sides is None or not all(np.isfinite(v.std) for v in state.variables):
        return FactorSet(NOT_APPLICABLE)
    found = simulation.simulate(state, target, how)
    if found.alpha is None:
        return FactorSet(found.status)
    size = found.load / found.resistance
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
