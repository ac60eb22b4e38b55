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
    """The length of the beam."""
    height: Positive
    """The height of the columns, in the unit of the span."""
    base: Annotated[Literal["fixed", "pinned"], Word] = "fixed"
    """How the feet of the columns are held."""


class MechanismKeys(Model):
    """One mechanism of any frame, by virtual work."""

    name: Name
    """What the results call this mechanism."""
    hinges: dict[str, NotNegative]
    """For each member, the sum of the rotations of its hinges, as in `{beam: 4}`."""
    work: dict[str, Real]
    """For each load, its displacement along its own direction, as in `{P: 3}`."""
    reversible: bool = True
    """Whether the same plastic moments also resist the opposite movement. If so, the reverse is
    added wherever a load can drive it. Write `false` if it cannot occur, or if you list it
    yourself."""


class PointLoad(Statistics, InTime):
    """A point load on the frame.

    Without a `type`, or with `permanent`, its statistics describe its value in one event. With
    another type or a `record` they describe a maximum over time, and the interval of the situation
    says which maximum acts.
    """

    name: Name
    """The name by which situations and mechanisms refer to this load."""
    family: Family = "normal"
    """The family of its distribution. A negative mean needs a symmetric one."""
    direction: Annotated[Literal["vertical", "horizontal"], Word] | None = None
    """The way that it acts on a portal; it is needed there, and only there. A `vertical` load is
    positive downwards. A `horizontal` one acts at the level of the beam, and is positive to the
    right."""
    at: Annotated[Real, Field(gt=0, lt=1)] = 0.5
    """Where a vertical load stands on a portal, as a share of the span from the left."""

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
    """What the results call this situation."""
    loads: Annotated[list[str], OneOrMany, Field(min_length=1)]
    """The names of the loads that act together."""
    safety_factor: Positive | None = None
    """The least mean resistance over mean load. `safety_factors` needs it, and so does
    `extended_reliability` unless every situation has a `risk_limit`."""
    interval_years: Positive | None = None
    """The time between two events of this loading, in years. Eq. 9 gives the allowed probability P₀
    from it; `failure_probability` needs this or a `probability_limit`. A load that is given by its
    maxima brings its maximum over this time, or over one year if no interval is given."""
    interval_days: Positive | None = None
    """The same time in days, in place of `interval_years`."""
    probability_limit: Probability | None = None
    """The allowed probability of collapse P₀ in one event, in place of that of eq. 9. Where a load
    is given by its maxima, it may stand beside an interval, and then holds for that period."""
    risk_limit: Probability | None = None
    """Ang's α, the limit for `extended_reliability`. Without it, calib takes the α that the design
    by safety factors has at the first `moment_cov`."""

    @property
    def interval(self) -> float | None:
        """In years, however it was given."""
        return self.interval_days / DAYS_A_YEAR if self.interval_days else self.interval_years
