"""The blocks of a `coincidence` study file."""

from typing import Annotated, Any

from pydantic import Field, model_validator

from ...methods.model import Action
from ...probability.variables.stated import stated
from ...probability.variables.variable import Variable
from ..base import Model, Name, Positive, Range, Real
from ..shared.loads import InTime
from ..shared.record_keys import Record

Cov = Annotated[Real, Field(gt=0, le=1)]


class IntermittentLoad(InTime):
    """An intermittent load whose maximum is Gumbel.

    Give its `cov` and perhaps its `mean`, or its `location` and `scale`, or a `record`. Without a
    `type`, the statistics describe the maximum over the lifetime. It cannot be `permanent`.
    """

    name: Name
    """The name by which combinations refer to this load."""
    per_year: Annotated[Positive, Field(le=1e5)]
    """How many events there are in a year; a daily load has 365. At least two must be expected in
    the lifetime."""
    hours: Positive
    """How long one event lasts, in hours."""
    mean: Positive | None = None
    """The mean of its maximum. It is used where a combination gives no mean for this load."""
    cov: Cov | None = None
    """The coefficient of variation of its maximum."""
    location: Real | None = None
    """The location of its Gumbel maximum. With `scale`, it takes the place of `mean` and `cov`."""
    scale: Positive | None = None
    """The scale of its Gumbel maximum, as in F = exp(−exp(−(x − location) / scale))."""
    record: Record | None = None
    """A file of annual maxima, in place of the statistics."""

    @model_validator(mode="after")
    def _one_source(self) -> Any:
        typed = self.changed("mean", "cov", "location", "scale", "record")
        if typed not in (["cov"], ["mean", "cov"], ["location", "scale"], ["record"]):
            raise ValueError("give either cov (and a mean), location and scale, or a record")
        if self.type == "permanent":
            raise ValueError("these loads come and go; leave a permanent one out")
        if self.record and self.record.trend:
            raise ValueError("this kind takes all years as alike; remove the record's trend")
        if self.record and self.record.fitted("gumbel", None).mean <= 0:
            raise ValueError("the record's mean must be positive")
        return self

    def _as_given(self, years: float) -> Action:
        if self.record:
            return Action(self.name, self.record.fitted("gumbel", None), period=1.0)
        mean = (self.mean or 1.0) if self.cov else None
        given = stated("gumbel", mean=mean, cov=self.cov, location=self.location, scale=self.scale)
        return Action(self.name, given, period=self.period(years) or years)

    def action(self, years: float, cov: float | None = None) -> Action:
        """The load in the member model, with mean 1 if it has none; `cov` replaces its own."""
        if self.record and cov is None:
            return self._as_given(years)
        mean, own_cov = self.lifetime(years)
        return Action(self.name, Variable("gumbel", mean or 1.0, cov or own_cov), period=years)

    def lifetime(self, years: float) -> tuple[float | None, float]:
        """Mean and cov of the lifetime maximum."""
        if self.cov and self.period(years) in (None, years):
            return self.mean, self.cov
        largest = self._as_given(years).maximum(years)
        has_size = self.mean or not self.cov
        return float(largest.mean) if has_size else None, float(largest.std / largest.mean)


class CombinationKeys(Model):
    """Loads that act on one member, swept over their sizes."""

    name: Name
    """What the results call this combination."""
    means: Annotated[
        dict[str, Annotated[list[Positive], Range] | None], Field(min_length=2, max_length=6)
    ]
    """The loads that act, each with the mean of its lifetime maximum, as in `{L: 10, W: [2, 4]}`.
    Several lists must be of one length, and run side by side. A load with `null` keeps its own
    mean."""
    covs: dict[str, Cov] = {}
    """For any of these loads, a coefficient of variation of its lifetime maximum that replaces its
    own."""
    min_share: Annotated[Real, Field(ge=0.01, le=0.5)] = 0.2
    """The recommended factor covers every mix in which each load has at least this share of the sum
    of the means."""

    @property
    def points(self) -> int:
        """The length of the sweep."""
        return max(len(values or [0]) for values in self.means.values())
