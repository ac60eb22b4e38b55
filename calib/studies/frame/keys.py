"""The blocks of a `frame` study file."""

from typing import Annotated, Literal, get_args

from pydantic import Field

from ...methods.model import Action
from ..base import Model, Name, NotNegative, OneOrMany, Positive, Probability, Range, Real, Word
from ..shared.loads import DAYS_A_YEAR, InTime
from ..shared.variables import Family, Statistics

Formulation = Literal["safety_factors", "failure_probability", "extended_reliability"]
FORMULATIONS = get_args(Formulation)
Formulations = Annotated[list[Annotated[Formulation, Word]], OneOrMany, Field(min_length=1)]
Covs = Annotated[list[Annotated[Real, Field(gt=0, le=1)]], Range, Field(max_length=6)]


class Portal(Model):
    """A one-bay frame with the members `beam` and `column`."""

    span: Positive
    height: Positive
    base: Annotated[Literal["fixed", "pinned"], Word] = "fixed"


class MechanismKeys(Model):
    """One mechanism of any frame, by virtual work."""

    name: Name
    hinges: dict[str, NotNegative]
    """The sum of the hinge rotations in each member."""
    work: dict[str, Real]
    """The displacement of each load along its own direction."""
    reversible: bool = True
    """Whether the same plastic moments also resist the opposite movement."""


class PointLoad(Statistics, InTime):
    """A point load: its value in one event, or by its type or record a maximum over time."""

    name: Name
    family: Family = "normal"
    direction: Annotated[Literal["vertical", "horizontal"], Word] | None = None
    """On a portal: down on the beam, or to the right at its level."""
    at: Annotated[Real, Field(gt=0, lt=1)] = 0.5
    """A vertical load's place, as a share of the span from the left."""

    @property
    def varies(self) -> bool:
        """Whether it is given by a maximum over time."""
        return bool(self.record) or self.type not in (None, "permanent")

    def action(self, years: float) -> Action:
        """The model's action, in a study of this reference period."""
        return Action(self.name, self.variable(), 1.0 if self.record else self.period(years))


class SituationKeys(Model):
    """Loads that act together, and their limit in each formulation."""

    name: Name
    loads: Annotated[list[str], OneOrMany, Field(min_length=1)]
    safety_factor: Positive | None = None
    interval_years: Positive | None = None
    """Time between two events of this loading, for Cho and Koyama's eq. 9."""
    interval_days: Positive | None = None
    probability_limit: Probability | None = None
    """The allowed probability of collapse in one event, in place of that equation's."""
    risk_limit: Probability | None = None
    """Ang's α. Default: that of the safety-factor design at the first moment_cov."""

    @property
    def interval(self) -> float | None:
        """In years, however it was given."""
        return self.interval_days / DAYS_A_YEAR if self.interval_days else self.interval_years
