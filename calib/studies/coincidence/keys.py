"""The blocks of a `coincidence` study file."""

from typing import Annotated, Any

from pydantic import Field, model_validator

from ...methods.model import Action
from ...probability.variables.variable import Variable
from ..base import Model, Name, Positive, Range, Real
from ..shared.record_keys import Record

Cov = Annotated[Real, Field(gt=0, le=1)]


class IntermittentLoad(Model):
    """An intermittent load whose lifetime maximum is Gumbel."""

    name: Name
    per_year: Annotated[Positive, Field(le=1e5)]
    """Events a year; 365 is daily."""
    hours: Positive
    """Duration of one event."""
    mean: Positive | None = None
    """Of the lifetime maximum, where a combination gives none."""
    cov: Cov | None = None
    """Of the lifetime maximum."""
    record: Record | None = None
    """Annual maxima, in place of mean and cov."""

    @model_validator(mode="after")
    def _one_source(self) -> Any:
        if (self.cov is None) == (self.record is None) or (self.record and self.mean):
            raise ValueError("give either cov (and a mean) or a record")
        if self.record and self.record.fitted("gumbel", None).mean <= 0:
            raise ValueError("the record's mean must be positive")
        return self

    def action(self, years: float, cov: float | None = None) -> Action:
        """The load in the member model, with mean 1 if it has none; `cov` replaces its own."""
        if self.record and cov is None:
            return Action(self.name, self.record.fitted("gumbel", None), period=1.0)
        mean, own_cov = self.lifetime(years)
        return Action(self.name, Variable("gumbel", mean or 1.0, cov or own_cov), period=years)

    def lifetime(self, years: float) -> tuple[float | None, float]:
        """Mean and cov of the lifetime maximum."""
        if self.record is None:
            return self.mean, self.cov or 0.0
        largest = self.action(years).maximum(years)
        return float(largest.mean), float(largest.cov)


class CombinationKeys(Model):
    """Loads that act on one member, swept over their sizes."""

    name: Name
    means: Annotated[
        dict[str, Annotated[list[Positive], Range] | None], Field(min_length=2, max_length=6)
    ]
    """For each load its mean, or a list; lists run side by side. Empty: the load's own mean."""
    covs: dict[str, Cov] = {}
    """In place of the loads' own."""
    min_share: Annotated[Real, Field(ge=0.01, le=0.5)] = 0.2
    """The recommended factor covers every mix in which each load has at least this share."""

    @property
    def points(self) -> int:
        """The length of the sweep."""
        return max(len(values or [0]) for values in self.means.values())
