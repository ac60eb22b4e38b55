"""A resistance: one variable, a formula of several, or what tests say, at any size."""

from dataclasses import dataclass

from ...probability.margin import Variables
from ...probability.variables.variable import Variable
from .change import Change


@dataclass(frozen=True)
class Resistance:
    """The resistance of a member. A member's size is its nominal resistance.

    Attributes:
        name: What the results call it.
        variable: Its distribution, in any unit and without model uncertainties.
        nominal: The value, in that unit, that a code's factor multiplies or divides. The default
            is 1, and not the mean.
        uncertainties: Model uncertainties that multiply it.
        deterioration: The share of it that is left in each year.
    """

    name: str
    variable: Variable
    nominal: float = 1.0
    uncertainties: tuple[Variable, ...] = ()
    deterioration: Change | None = None

    @property
    def is_formula(self) -> bool:
        """Whether its distribution was tabulated from a formula of several variables."""
        return self.variable.family == "formula"

    @property
    def highest_beta(self) -> float:
        """The β that no size can pass, because the resistance may be negative."""
        return float(min(-variable.to_normal(0.0) for variable in self.at()))

    def at(self, size: float = 1.0) -> Variables:
        """The variables whose product is the resistance of a member of this size."""
        return (self.variable.scaled(size / self.nominal), *self.uncertainties)
