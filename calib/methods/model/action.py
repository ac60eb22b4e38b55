"""An action: a load, and how it behaves in time.

Time is said in one way. An action's distribution is that of its maximum over `period` years, and
its maximum over t years has the distribution F^(t / period). It holds each value for `duration`
years, so no period shorter than that has a smaller maximum.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...probability.arrays import Number
from ...probability.variables.variable import Variable
from .change import Change

#: A companion acts with its maximum over this many years, or with one pulse if that lasts longer.
COMPANION_YEARS = 1.0
#: A companion that is negative more often than this is cut off at 0. Rarer values change no β.
_OFTEN = 0.01


@dataclass(frozen=True)
class Action:
    """A load, or an array of loads that differ in size.

    Attributes:
        name: What the results call it.
        variable: Its distribution, without model uncertainties.
        period: The years whose maximum `variable` describes; None if it does not change in time.
        nominal: The value that a code's factor multiplies. The default is 1, and not the mean.
        duration: The years for which it holds one value; None if that is not known.
        uncertainties: Model uncertainties. They multiply it and do not change in time.
        favourable: It acts against the other actions. Only a permanent action can be favourable.
        companion: Its distribution while another action leads, where that is given.
        only_accompanies: `variable` describes it as a companion, and its maximum is not known.
        trend: Multiplies it in each year. Only the time model applies it; `maximum` does not.
    """

    name: str
    variable: Variable
    period: float | None = None
    nominal: Any = 1.0
    duration: float | None = None
    uncertainties: tuple[Variable, ...] = ()
    favourable: bool = False
    companion: Variable | None = None
    only_accompanies: bool = False
    trend: Change | None = None

    def __post_init__(self) -> None:
        if self.favourable and not self.is_permanent:
            raise ValueError(
                "a variable load may be absent when it is needed, so it cannot be favourable;"
                " leave the load out, or give the part that is always there as a permanent load"
            )
        if self.duration and self.period and self.duration > self.period * (1 + 1e-9):
            raise ValueError(
                f"it lasts {self.duration:g} years, longer than the {self.period:g} that its"
                " statistics are the maximum of; shorten the duration, or give the statistics of"
                " a longer maximum, with type: lifetime or with type: maximum and period_years"
            )

    @property
    def varies(self) -> bool:
        """Whether it has a maximum that grows with time, and so can lead a combination."""
        return self.period is not None

    @property
    def is_permanent(self) -> bool:
        """Whether it keeps one value for the whole life."""
        return not self.varies and not self.only_accompanies

    def maximum(self, years: float) -> Variable:
        """Its largest value in so many years."""
        span = max(years, self.duration or 0.0)
        if self.period is None or span == self.period:
            return self.variable
        return self.variable.maximum(span / self.period)

    def pulse(self) -> Variable:
        """One of the values that it holds in turn (Ferry Borges and Castanheta 1971)."""
        return self.maximum(self.duration) if self.duration else self.variable

    def as_companion(self, years: float) -> Variable:
        """Its value while another action is at its maximum over so many years."""
        if self.companion is not None:
            return self.companion
        # If nothing says how long it lasts, it may hold its given maximum throughout.
        span = COMPANION_YEARS if self.duration else max(self.period or years, COMPANION_YEARS)
        companion = self.maximum(min(span, years))
        is_derived, just_below_zero = companion is not self.variable, -1e-300
        if is_derived and np.any(companion.cdf(just_below_zero) > _OFTEN):
            return companion.not_negative()  # a negative value is an absent load, never favourable
        return companion

    def is_own_companion(self, years: float) -> bool:
        """Whether, for want of a companion or a duration, it accompanies with its whole maximum."""
        unknown = self.companion is None and self.duration is None
        return unknown and (self.period or 0.0) >= years > COMPANION_YEARS

    def takes_years_as_independent(self, years: float) -> bool:
        """Whether its maximum over so many years is a root of a longer one, with no duration."""
        return self.duration is None and (self.period or 0.0) > years

    def scaled(self, factor: Number) -> Action:
        """The same action in other units, or at other sizes."""
        return replace(
            self,
            variable=self.variable.scaled(factor),
            nominal=np.multiply(self.nominal, factor),
            companion=None if self.companion is None else self.companion.scaled(factor),
        )
