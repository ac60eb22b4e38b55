"""The blocks of a `sites` study file: the list of sites, their load, and the member."""

from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Field, TypeAdapter, model_validator
from pydantic.json_schema import SkipJsonSchema

from ...inputs.sources import Sources
from ...methods.model.change import TIME
from ...methods.sites.capacity import SiteMember
from ...probability.arrays import Array
from ...probability.expression import Expression
from ...probability.variables.stated import NUMBERS, stated
from ..base import Model, Real, Word
from ..shared.loads import InTime
from ..shared.record_keys import Record, TableFile
from ..shared.variables import Arithmetic, Family, Statistics, Symbol


class SiteNumber(Model):
    """Any number of the load: from a column of the sites' file, or the same for all sites."""

    column: str | None = None
    """The heading of the column that holds it, or that column's number from 1."""
    value: Real | None = None
    """The value at all sites. The number alone may stand in place of this block."""

    @model_validator(mode="after")
    def _one(self) -> Any:
        if (self.column is None) == (self.value is None):
            raise ValueError("write a number, or {column: heading}")
        return self


def _as_block(value: Any) -> Any:
    if value is None or isinstance(value, dict):
        return value
    try:
        return {"value": TypeAdapter(Real).validate_python(value)}
    except ValueError:
        raise ValueError(
            f"'{value}' is not a number; write it like 0.25, or write {{column: {value}}}"
        ) from None


def _heading(value: Any) -> Any:
    return value["column"] if isinstance(value, dict) and set(value) == {"column"} else value


BySite = Annotated[
    SiteNumber | None, BeforeValidator(_as_block, json_schema_input_type=float | SiteNumber | None)
]
Heading = Annotated[str, BeforeValidator(_heading)]


class StationRecord(Record):
    """One long record of many stations.

    Each station is read and fitted by itself. No `trend` is fitted to stations.
    """

    station_column: str
    """The column that names each row's station."""
    #: Each job gets only its own stations.
    content: SkipJsonSchema[Any] = Field(None, exclude=True)

    def read(self, sources: Sources) -> Any:
        """Each station's record, or its refusal."""
        return self.of_each_station(sources, self.station_column)

    @model_validator(mode="after")
    def _usable(self) -> Any:
        if self.trend:
            raise ValueError("no trend is fitted to stations; remove it, and give the load a trend")
        return self  # each station is checked by itself


class SiteTrend(Model):
    """What multiplies a site's load t years from now. Give `formula` or `column`."""

    formula: Arithmetic | None = None
    """A formula in `t` and in the headings of columns, such as `1 + 0.006 * t`. The formula alone
    may stand in place of this block."""
    column: str | None = None
    """The heading of the column that holds each site's yearly growth c, as in 1 + c t."""

    @model_validator(mode="after")
    def _one(self) -> Any:
        if (self.column is None) == (self.formula is None):
            raise ValueError("write a formula such as 1 + 0.006 * t, or {column: heading}")
        return self

    @property
    def expression(self) -> Expression:
        """Its names are t and the keys of `headings`."""
        return Expression(self.formula or "1 + c * t")

    def headings(self) -> dict[str, str]:
        """The column of each name."""
        return {name: self.column or name for name in sorted(self.expression.names - {TIME})}


def _as_trend(value: Any) -> Any:
    return {"formula": str(value)} if isinstance(value, str | int | float) else value


class SiteLoad(InTime):
    """The load that varies by site. Each of its numbers may come from a column."""

    name: Symbol
    """Its name in the limit state."""
    type: Annotated[Literal["annual", "lifetime", "maximum"], Word]
    """What its statistics describe: the maximum over one year (`annual`), over `years`
    (`lifetime`), or over `period_years` (`maximum`)."""
    family: Family
    """The family of its distribution, which is the same at all sites."""
    mean: BySite = None
    """Its mean."""
    cov: BySite = None
    """Its coefficient of variation, up to 3: write 0.2 for 20 %."""
    std: BySite = None
    """Its standard deviation, in place of `cov`."""
    location: BySite = None
    """The location of a Gumbel, GEV or normal load. With `scale`, it takes the place of `mean` and
    `cov`."""
    scale: BySite = None
    """The scale of such a load, in the load's own unit."""
    shape: BySite = None
    """The shape ξ of a GEV load, from −1 to below 0.5. A positive one is the heavy tail."""
    lower: BySite = None
    """The lower bound of a lognormal, Fréchet, Weibull or gamma load. Without it, that is 0."""
    zero_share: BySite = None
    """The probability that it is 0, which must be below 1. The other statistics describe the values
    that are not 0."""
    record: StationRecord | None = None
    """A record that is fitted station by station, in place of the statistics. Its stations are
    matched to the sites by name."""
    trend: Annotated[
        SiteTrend | None, BeforeValidator(_as_trend, json_schema_input_type=str | SiteTrend | None)
    ] = None
    """What multiplies the annual maximum t years from now, such as `1 + 0.006 * t`. It must lie
    between 0.5 and 2 in the first year, and stay above 0 and at most 10. The statistics must be
    those of the annual maximum."""

    def trend_columns(self) -> dict[str, str]:
        """The heading of each column of the trend, by its key in a listing."""
        return {f"trend:{n}": h for n, h in self.trend.headings().items()} if self.trend else {}

    def trend_at(self, t: Array, columns: Any, count: int) -> Array | None:
        """As (sites, times), from the `trend_columns` of so many sites; None without a trend."""
        if self.trend is None:
            return None
        named = {n: np.array(columns[f"trend:{n}"], float)[:, None] for n in self.trend.headings()}
        return np.broadcast_to(self.trend.expression(named | {TIME: t}), (count, len(t)))

    def _given(self) -> dict[str, SiteNumber]:
        return {key: getattr(self, key) for key in NUMBERS if getattr(self, key)}

    def columns(self) -> dict[str, str]:
        """The heading of each number that comes from a column."""
        return {key: n.column for key, n in self._given().items() if n.column is not None}

    def constants(self) -> dict[str, float]:
        """The numbers that are the same for all sites."""
        return {key: n.value for key, n in self._given().items() if n.value is not None}

    @model_validator(mode="after")
    def _complete(self) -> Any:
        if self.trend and (self.type == "lifetime" or (self.period_years or 0) > 1):
            raise ValueError(
                "a trend acts year by year; give the annual maximum, with type: annual"
            )
        if not self.record:
            # The keys are tried before any column is read, with numbers that every family takes.
            usual = {"mean": 1 + sum(map(abs, self.constants().values())), "scale": 1.0}
            numbers = {key: usual.get(key, 0.0) for key in self.columns()}
            stated(self.family, **numbers, **self.constants())
        elif others := [key for key in self._given() if key != "shape"]:
            raise ValueError(f"a record takes the place of the statistics; remove {others[0]}")
        elif self.shape:
            stated(self.family, mean=1.0, cov=0.1, shape=self.shape.value or 0.0)
        return self


class SiteList(TableFile):
    """A text or xlsx file with a row for each site.

    The keys for flags, and `conventions`, have no effect on sites and are refused.
    """

    file: str
    """The name of the file."""
    name: Heading = "name"
    """The heading of the column that holds the sites' names."""
    latitude: Heading | None = None
    """The heading of the column of latitudes, in decimal degrees. With `longitude`, it gives a
    map."""
    longitude: Heading | None = None
    """The heading of the column of longitudes, in decimal degrees with east positive."""
    present: Heading | None = None
    """The heading of the column of the loads that the code prints today, in the unit of the size.
    The results then compare them with the new ones."""
    #: Each job gets only its own sites.
    content: SkipJsonSchema[Any] = Field(None, exclude=True)

    def read(self, sources: Sources) -> None:
        """Nothing yet: the study reads the file, once it knows the load's columns."""

    @model_validator(mode="after")
    def _both_or_neither(self) -> Any:
        if (self.latitude is None) != (self.longitude is None):
            raise ValueError("a map needs both latitude and longitude; add the other")
        for key in self.changed("flag_column", "good_flags", "bad_flags", "conventions"):
            raise ValueError(f"{key} has no effect on sites; remove it, and choose rows with where")
        return self


class MemberVariable(Statistics):
    """A variable of the limit state that is the same at every site."""

    name: Symbol
    """Its name in the limit state."""


class SiteLimitState(Model):
    """The member, designed for the load that is to be printed."""

    g: Arithmetic
    """The limit state. The member fails where it is below zero."""
    size: Symbol
    """The name in `g` of the load to print."""
    size_as_load: Arithmetic | None = None
    """The size in the unit of the load's statistics, such as `p` or `p / 20.8855`. Only the return
    periods depend on it. Without it, calib tries to find the conversion, and says what it took."""

    def member(self, load: str, variables: list[MemberVariable]) -> SiteMember:
        """With those of the variables that g uses."""
        g = Expression(self.g)
        used = {v.name: v.variable() for v in variables if v.name in g.names}
        return SiteMember(g, self.size, load, used)
