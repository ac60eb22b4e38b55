"""A `sites` study as a whole, and the faults between its keys."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from ... import limits
from ...errors import suggest
from ...methods.model.change import Change
from ...probability.expression import Expression
from ..base import Positive, Problem, Range, Real, Study, repeated
from ..shared.time_keys import MOST_YEARS, change_faults
from ..shared.variables import Years
from . import listing
from .keys import MemberVariable, SiteLimitState, SiteList, SiteLoad


class SitesStudy(Study):
    """Finds for each site the load to print, so that one member has the target β everywhere."""

    years: Years = 50.0
    """The reference period, in years."""
    beta_target: Annotated[
        list[Annotated[Real, Field(ge=0.5, le=6)]], Field(max_length=limits.SITE_TARGETS), Range
    ]
    """The target reliability index over `years`. Each target gets its own column of loads."""
    sites: SiteList | None = None
    """The file that lists the sites, of which there may be 250,000. Its name alone is enough. It
    may be left out if the load has a `record` and takes nothing from a column."""
    load: SiteLoad
    """The load that varies by site."""
    variables: Annotated[list[MemberVariable], Field(max_length=40)] = []
    """The other variables of the limit state, of which up to eight may scatter. They are
    independent, and the same at all sites and in all years. None can have a `record`."""
    limit_state: SiteLimitState
    """The member that the loads are found for."""
    step: Positive | None = None
    """Printed loads are rounded up to a multiple of this. Without it, they are rounded up to three
    significant figures."""

    _listing: listing.Listing = PrivateAttr({})

    @model_validator(mode="after")
    def _read(self, info: ValidationInfo) -> Any:
        if info.context and (self.sites or self.load.record) and not self._lacks_sites():
            self._listing = listing.read(self.sites, self.load, info.context)
        return self

    def _lacks_sites(self) -> bool:
        return not self.sites and bool(
            self.load.columns() or self.load.trend_columns() or not self.load.record
        )

    @property
    def listed(self) -> listing.Listing:
        """The sites, as read when the study was loaded."""
        return self._listing

    def records(self) -> dict[str, Any]:
        """None is described by itself: the load's has too many stations."""
        return {}

    def problems(self) -> Iterator[Problem]:
        """Names that do not suit the limit state."""
        if self._lacks_sites():
            yield ("sites",), "is missing; name the file that has a row for each site"
        yield from ((("load", "trend"), text) for text in self._trend_faults())
        yield from repeated(("beta_target",), [f"{b:g}" for b in self.beta_target], "target")
        names = [variable.name for variable in self.variables]
        yield from repeated(("variables",), names, "variable")
        for i, variable in enumerate(self.variables):
            if variable.name == self.load.name:
                yield ("variables", i, "name"), "is the name of the load; remove or rename it"
            if variable.record:
                yield ("variables", i, "record"), "only the load varies in time; give statistics"
        for key, text in self._state_problems([self.load.name, *names]):
            yield ("limit_state", key), text

    def _trend_faults(self) -> Iterator[str]:
        """Those of a trend that comes from columns are each site's own."""
        trend = self.load.trend
        if trend and self.years > MOST_YEARS:
            yield f"at most {MOST_YEARS} years are followed; lower years"
        elif trend and trend.formula and not trend.headings():
            yield from change_faults(Change(trend.formula), "trend", 0.0, self.years)

    def _state_problems(self, names: list[str]) -> Iterator[tuple[str, str]]:
        state, g = self.limit_state, Expression(self.limit_state.g)
        if g.is_comparison:
            yield "g", "is a comparison; write the margin, such as R * p - S"
        for name in sorted(g.names - {state.size, *names}):
            yield "g", f"no variable is named '{name}'; {suggest(name, names)}"
        if self.load.name not in g.names:
            yield "g", f"does not use the load '{self.load.name}'; write it in"
        if state.size not in g.names - set(names):
            yield "size", "must be a name in g that is not a variable"
        if state.size_as_load and Expression(state.size_as_load).names != {state.size}:
            yield "size_as_load", f"write it in {state.size} alone, such as {state.size} / 20.8855"
        scattering = [v for v in self.variables if v.name in g.names and v.variable().std != 0]
        if len(scattering) > limits.SITE_VARIABLES:
            yield "g", f"has over {limits.SITE_VARIABLES} variables beside the load; merge some"


STUDY = SitesStudy
