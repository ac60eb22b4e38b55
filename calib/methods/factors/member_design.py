"""From a member to its designs: the size that a method's factors demand, and the β that it has."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...probability.arrays import INACCURATE, NO_ROOT, NOT_CONVERGED, OK
from ...probability.form import SEVERAL
from ...probability.sampling import NEVER_NEGATIVE, UNCONFIRMED, UNDEFINED
from ..model import Combination, ExpressionMember, Member
from ..model.combination import LEADING, least_safe
from ..model.sizing import Achieved, Betas, Sampling, Sized
from ..model.time_model import TimeModel
from . import factor_sets
from .factor_sets import NOT_NEEDED, FactorSet

_LOG = logging.getLogger(__name__)
_LOG.addHandler(logging.NullHandler())  # a traceback is only for programs that ask for it

#: A shortfall in β that the reader is warned of.
NOTICEABLE = 0.1
#: The reader is warned of a survival that had a smaller chance than this.
UNLIKELY = 0.5
#: The status of a computation that ended in an error.
FAILED = "failed"
#: Statuses that say a computation failed, as against a method's own limits.
FAILURES = (NOT_CONVERGED, INACCURATE, UNDEFINED, UNCONFIRMED, NEVER_NEGATIVE, FAILED)


@dataclass(frozen=True)
class MemberDesign:
    """One method's factors for each combination. The combination that demands most governs."""

    combinations: list[Combination]
    sets: list[FactorSet]

    @property
    def size(self) -> float:
        """The largest demand; NaN if one is unknown, as that might be the largest."""
        return float(np.max([factors.size for factors in self.sets]))

    @property
    def governing(self) -> Combination:
        """The combination that demands most."""
        return self.combinations[int(np.argmax([factors.size for factors in self.sets]))]

    @property
    def status(self) -> str:
        """The first thing that is wrong with any combination's factors."""
        if self.size == 0:
            return NOT_NEEDED
        return next((s.status for s in self.sets if s.status not in (OK, NOT_NEEDED)), OK)

    def psi(self, name: str, as_companion: float) -> float:
        """A load's factor as a companion over its factor when it leads."""
        for factors in self.sets:
            for f in factors.factors:
                if (f.name, f.role) == (name, LEADING) and f.factor:
                    return as_companion / f.factor
        return np.nan


@dataclass(frozen=True)
class DesignProblem:
    """A member over a period, to be sized or assessed. It remembers each β it has found."""

    member: Member | ExpressionMember
    years: float
    how: Sampling
    #: The combinations whose means a safety factor compares: those over the reference period, and
    #: with plain fits to any tests, as the result of the next test has no mean.
    typical: list[Combination]
    _found: dict[tuple[TimeModel, float, float], Betas] = field(default_factory=dict)
    _of_each: dict[float, list[Achieved]] = field(default_factory=dict)

    @cached_property
    def combinations(self) -> list[Combination]:
        """Over the problem's own period."""
        return self.member.combinations(self.years)

    def _betas(self, time: TimeModel, size: float, years: float) -> Betas:
        if not size >= 0:
            return Betas(np.array(np.nan), np.array(NO_ROOT))
        if (time, size, years) not in self._found:
            sizes = np.array([size or self.combinations[0].vanishing_size])
            try:
                found = self.member.beta(sizes, years, self.how, time)
            except Exception:  # the other sizes and periods still get their β
                _LOG.exception("β could not be computed")
                found = Betas(np.array(np.nan), np.array(FAILED))
            self._found[time, size, years] = found
        return self._found[time, size, years]

    def beta(self, size: float, years: float | None = None) -> Achieved:
        """β at a size, over the problem's period unless another is given."""
        return self._betas(self.member.time, size, years or self.years).one()

    def beta_of_each(self, size: float) -> list[Achieved]:
        """β of each combination alone."""
        if size not in self._of_each:
            worst = self._betas(self.member.time.of_combinations, size, self.years)
            each = worst.of_each or [worst] * len(self.combinations)  # else it has only a status
            self._of_each[size] = [betas.one() for betas in each]
        return self._of_each[size]

    def turkstra_beta(self, size: float) -> Achieved:
        """β of the worst combination, which is the member's own unless it has durations."""
        return least_safe(self.beta_of_each(size))

    def size_for_safety_factor(self, safety_factor: float) -> float:
        """The size whose mean resistance is this many times the largest mean load; else NaN."""
        sizes = [combination.size_at_means() for combination in self.typical]
        return safety_factor * max((size for size in sizes if size > 0), default=np.nan)

    def safety_factor(self, size: float) -> float:
        """Mean resistance over the largest mean load."""
        return size / self.size_for_safety_factor(1.0)

    def design_points(self, size: float) -> tuple[float, MemberDesign]:
        """FORM's β of a given member, and the factors at its design points."""
        if not size > 0:
            return np.nan, self.design([FactorSet(NO_ROOT)] * len(self.combinations))
        try:
            each = [factor_sets.of_given_size(c, size) for c in self.combinations]
        except Exception as error:  # the member's own β does not depend on FORM
            return np.nan, self._failed(error)
        return float(np.min([beta for beta, _ in each])), self.design([s for _, s in each])

    def design(self, sets: list[FactorSet]) -> MemberDesign:
        """The design that these factors, one set a combination, make."""
        return MemberDesign(self.combinations, sets)

    def attempted(self, method: Callable[[], MemberDesign]) -> MemberDesign:
        """A method's design. An error in it becomes its status, and leaves the other methods."""
        try:
            return method()
        except Exception as error:
            return self._failed(error)

    def _failed(self, error: Exception) -> MemberDesign:
        _LOG.error("A method failed", exc_info=error)
        failed = FactorSet(FAILED, subjects=(f"{type(error).__name__}: {error}",))
        return self.design([failed] * len(self.combinations))

    def by_form(self, target: float) -> MemberDesign:
        """Each combination sized so that FORM gives the target."""
        return self.design(
            [
                FactorSet(NOT_NEEDED, 0.0)
                if factor_sets.needs_no_resistance(c, target, self.how)
                else factor_sets.by_form(c, target)
                for c in self.combinations
            ]
        )

    def lent(self, target: float, by_form: MemberDesign) -> MemberDesign:
        """FORM's design; where FORM is not applicable, its design of a steady member like this."""
        steady = self.member.time.stand_in(self.member, self.years)
        if steady is self.member:
            return by_form
        return DesignProblem(steady, self.years, self.how, self.typical).by_form(target)

    def without_update(self, size: float) -> tuple[float, float]:
        """β without what the member has survived, and the chance of that. NaN if it is new."""
        if not size >= 0:
            return np.nan, np.nan
        sizes = np.array([size or self.combinations[0].vanishing_size])
        beta, survival = self.member.time.without_update(self.member, sizes, self.years)
        return beta.item(), survival.item()

    def scaled(self, target: float, base: MemberDesign) -> MemberDesign:
        """The load factors of `base`, with φ scaled until the member's β is the target."""
        guesses = [Sized(factors.size, factors.status) for factors in base.sets]
        sizes = self.member.sizes_for(target, self.years, self.how, guesses)
        return self.design(
            [
                factors.resized(size) if status == OK else FactorSet(status, size)
                for factors, (size, status) in zip(base.sets, sizes, strict=True)
            ]
        )

    def favourable_maxima(self, design: MemberDesign) -> Iterator[str]:
        """Annual variables of an expression that are favourable: their maximum is unsafe."""
        if isinstance(self.member, ExpressionMember) and self.years > 1:
            annual = {v.name for v in self.member.variables if v.annual}
            yield from (f.name for f in design.sets[0].factors if f.name in annual and f.alpha > 0)


def status_of(design: MemberDesign, achieved: Achieved) -> str:
    """The graver of what is wrong with a design's factors and with its β."""
    if np.isnan(design.size):
        return design.status
    if achieved.status in FAILURES:
        return achieved.status
    has_sound_factors = design.status in (OK, SEVERAL)
    return achieved.status if has_sound_factors and achieved.status != OK else design.status
