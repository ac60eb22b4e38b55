"""The block `record`: annual maxima from a file."""

from __future__ import annotations

from dataclasses import asdict
from statistics import fmean, stdev
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, ValidationError, model_validator

from ... import limits
from ...errors import InputError
from ...inputs.records.date_format import pattern_of
from ...inputs.sources import Sources
from ...inputs.tabular.headings import MONTHS
from ...inputs.tabular.numbers import DecimalMark
from ...inputs.text import fold
from ..base import FromFiles, OneOrMany, Positive, Real, Seed, Whole, Word

if TYPE_CHECKING:
    from ...inputs.records.record import RecordColumn
    from ...methods.statistics.extremes import FittedTrend, MaximaFit
    from ...probability.variables.variable import Variable

#: The keys that act on the values once they are read, which a sweep or a case may therefore set.
AFTER_READING = ("power", "scale", "fit", "zeros", "seed", "trend")
_FEWEST = 5  # values to fit to
_FEWEST_FOR_TREND = 10
_SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "bar": "|", "space": " "}
_SPIKE = 0.6  # a warning if this share of the cov, or less, is left without the largest value
_CLEAR_TREND = 0.01  # p value


def _month(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    word = fold(value).removesuffix("月")
    if word not in MONTHS and not word.isdecimal():
        raise ValueError(f"'{value}' is not a month; write it like 7 or July")
    return MONTHS.get(word, word)


def _share(value: Any) -> Any:
    text = str(value).strip()
    if text.endswith("%") or (text.replace(".", "", 1).isdecimal() and float(text) > 1):
        raise ValueError(f"'{text}' is not a share; write 90 % as 0.9")
    return value


def _separator(value: Any) -> Any:
    mark = _SEPARATORS.get(str(value).lower(), value)
    if not isinstance(mark, str) or len(mark) != 1 or mark.isalnum() or mark in '"\r\n\0':
        raise ValueError("write comma, semicolon, tab, bar or space, or one sign such as ':'")
    return mark


def _date_format(value: str) -> str:
    pattern_of(value)
    return value


Month = Annotated[Whole, Field(ge=1, le=12), BeforeValidator(_month)]
Share = Annotated[Real, Field(ge=0, le=1), BeforeValidator(_share)]
Texts = Annotated[list[str], OneOrMany]


def _content(column: RecordColumn) -> dict[str, Any]:
    """What was read as JSON data, with a warning if the maxima have a trend."""
    import numpy as np

    from ...methods.statistics.extremes import trend

    content = asdict(column)
    if len(column.years) >= 10:
        found = trend(np.array(column.years), np.array(column.values))
        if found.p_value < _CLEAR_TREND:
            key = "rising" if found.slope > 0 else "falling"
            details = {"change": f"{abs(10 * found.slope):.3g}", "level": f"{_CLEAR_TREND:g}"}
            content["warnings"].append((key, details))
    return content


class TableFile(FromFiles):
    """How a table is read from a file. Most files need only `file`; calib finds the rest."""

    file: str
    """The name of a text or xlsx file, which may be packed by zip or gzip."""
    where: dict[str, str] = {}
    """Use only the rows whose cell in this column is this text, as in `{element: SNWD}`. Letter
    case and leading zeros do not count."""
    missing: Annotated[list[Real], OneOrMany] = []
    """Further numbers that stand for a missing value. Codes such as −999 are known already."""
    not_missing: Annotated[list[Real], OneOrMany] = []
    """Measured values that only look like such codes."""
    flag_column: str | None = None
    """The heading of a column of flags. A value that has a flag there is left out, unless
    `good_flags` or `bad_flags` says otherwise."""
    good_flags: Texts = []
    """The flags whose values are kept, as are values without a flag. Any other flag leaves its
    value out."""
    bad_flags: Texts = []
    """In place of `good_flags`: the only flags that leave a value out."""
    conventions: bool = True
    """Whether calib applies the agencies' rules for flags, and skips rows of statistics such as
    "Mean" and rows behind `#`."""
    separator: Annotated[str, BeforeValidator(_separator)] | None = None
    """What parts the columns: `comma`, `semicolon`, `tab`, `bar`, `space`, or any one sign."""
    header_line: Annotated[Whole, Field(ge=0, le=limits.RECORD_LINES)] | None = None
    """The line of the file that holds the headings; 0 if there are none."""
    data_line: Annotated[Whole, Field(ge=1, le=limits.RECORD_LINES)] | None = None
    """The line of the file on which the data start."""
    decimal: Annotated[DecimalMark, Word] | None = None
    """The decimal mark, where the file does not show it."""
    sheet: str | None = None
    """The sheet to read, where several sheets of a workbook would fit."""
    inner_file: str | None = None
    """The file to read, where several files in a zip would fit."""
    encoding: str | None = None
    """The file's encoding, such as `cp1251`, where it is not recognised."""


class Record(TableFile):
    """A column of annual maxima, or of hourly, daily or monthly values, to fit a variable to.

    A case or a sweep may set `power`, `scale`, `fit`, `zeros`, `trend` and `seed`. It may not set
    the other keys, because the file is read only once.
    """

    column: str
    """The column of the values: its heading in any letter case, or its number from 1."""
    power: Annotated[Real, Field(gt=0, le=10)] = 1.0
    """Each value is raised to this power; 2 turns wind speed into pressure."""
    scale: Positive = 1.0
    """Each value is multiplied by this, after the power."""
    fit: Annotated[Literal["moments", "likelihood"], Word] = "moments"
    """Whether the family is fitted by its moments, or by maximum likelihood."""
    zeros: Annotated[Literal["share", "fit"], Word] | None = None
    """How years with the value 0 are treated. With `share`, the default, their share stands beside
    a fit to the other years. With `fit`, there is one fit to all years. So there is, too, if a
    value is negative or fewer than five are not 0. A `bias` always refers to the mean with the
    zeros."""
    maxima: bool = False
    """Whether to take each year's largest value from hourly, daily or monthly rows."""
    year_starts: Month | None = None
    """With `maxima`: the month in which a year starts, such as `7` or `July` for winters. Without
    it, that is January."""
    coverage: Share | None = None
    """With `maxima`: the least share of a year that must have values; other years are dropped and
    listed. Without it, that is 0.9."""
    include_marked: bool = False
    """Whether to keep values that are marked, such as `28*`, or have a bad flag."""
    annual: bool = False
    """States that the rows are annual maxima, although no column gives the year."""
    means_zero: Texts = []
    """What the file writes for "none", such as `-1` or `--` for no snow. It is read as 0."""
    year_column: Annotated[Texts, Field(max_length=5)] = []
    """The column of the years or dates, where calib does not find it. Several columns are listed in
    the order year, month, day, hour, minute."""
    date_format: Annotated[str, AfterValidator(_date_format)] | None = None
    """How the dates in that column, or in the first of them, are written: `DD.MM.YYYY hh:mm`, say,
    or `%d.%m.%Y %H:%M`. `YY`, `MMM` (as in Jan) and `ss` are known too."""
    station: Texts = []
    """The station to use in a file of several, or a list of those that follow one another."""
    seed: Seed = 0
    """The seed of the random numbers for the bootstrap and the test of fit."""
    trend: bool = False
    """Whether to fit a straight trend to the maxima, of which it needs ten. All values are brought
    to the level of the last year, and the load follows the trend from there. Only a variable load
    of kind `factors` or `code` can have it."""

    def read(self, sources: Sources) -> Any:
        """The values as read, the cells and years left out, and warnings."""
        from ...inputs.records.reader import read_column

        options = self._reader_options()
        data = sources.read(self.file, limits.RECORD_BYTES)
        return _content(read_column(data, self.file, self.column, **options))

    def of_each_station(
        self, sources: Sources, station_column: str
    ) -> dict[str, Record | InputError]:
        """From one reading of the file: this block with `where` on each station, or its refusal.

        Call it on a block that was made without a context, and so has not read its file.
        """
        from ...inputs.records.reader import read_stations

        options = self._reader_options()
        data = sources.read(self.file, limits.RECORD_BYTES)
        read = read_stations(data, self.file, self.column, station_column, **options)
        return {
            name: found
            if isinstance(found, InputError)
            else self._holding(found, {station_column: name})
            for name, found in read.items()
        }

    def _holding(self, column: RecordColumn, where: dict[str, str]) -> Record | InputError:
        keys = self.model_dump(include=set(Record.model_fields), exclude_unset=True)
        keys |= {"where": self.where | where, "content": _content(column)}
        try:
            return Record.model_validate(keys)
        except ValidationError as error:
            return InputError(error.errors()[0]["msg"].removeprefix("Value error, "))

    def _reader_options(self) -> dict[str, Any]:
        keys = set(Record.model_fields) - {"content", "file", "column", *AFTER_READING}
        options = self.model_dump(include=keys, exclude_none=True)
        for key in ("year_starts", "coverage"):
            if key in options and not self.maxima:
                raise ValueError(f"{key} needs maxima: true (--maxima); add that, or remove it")
        if self.maxima and self.annual:
            raise ValueError("annual is for annual rows, and maxima for finer ones; remove one")
        return options | {"coverage": self.least_coverage}

    @model_validator(mode="after")
    def _usable(self) -> Any:
        if self.content is None:
            return self
        values = self.content["values"]
        if self.power != 1 and min(values) < 0:
            raise ValueError(f"{self.file}: {min(values):g} is negative; remove it, or the power")
        if max(map(abs, values)) > 1e30 ** (1 / max(self.power, 1)):
            raise ValueError(f"{self.file}: the values are too large; use other units")
        if self.zeros == "share" and 0 in values and not self.zero_share:
            raise ValueError(
                f"{self.file}: a share of zeros needs at least {_FEWEST} other values, all positive"
                " and not all equal; write zeros: fit"
            )
        if self.trend and not self.fitted_trend:
            raise ValueError(
                f"{self.file}: a trend needs the years, at least {_FEWEST_FOR_TREND} values, and a"
                " straight line through them that stays positive; remove trend"
            )
        return self

    def _transformed(self) -> list[float]:
        return [self.scale * value**self.power for value in self.content["values"]]

    @property
    def fitted_trend(self) -> FittedTrend | None:
        """That of the values that a family is fitted to, if one is asked for and can be found."""
        if not self.trend:
            return None
        import numpy as np

        from ...methods.statistics.extremes import fitted_trend

        years, values = np.array(self.content["years"]), np.array(self._transformed())
        used = values != 0 if self.zero_share else np.ones(len(values), dtype=bool)
        if len(years) < len(values) or used.sum() < _FEWEST_FOR_TREND:
            return None
        return fitted_trend(years[used], values[used])

    @property
    def values(self) -> list[float]:
        """The annual maxima, after the power and the scale, and without any fitted trend."""
        if found := self.fitted_trend:
            pairs = zip(self._transformed(), self.content["years"], strict=True)
            return [value and float(value / found.at(year)) for value, year in pairs]
        return self._transformed()

    @property
    def least_coverage(self) -> float:
        """The coverage that a year needs."""
        return 0.9 if self.coverage is None else self.coverage

    @property
    def zero_share(self) -> float:
        """The share of years that count as years without the load.

        Beside negative values, 0 is a value like any other.
        """
        values = self.content["values"]
        others = [value for value in values if value != 0]
        if self.zeros == "fit" or len(others) < _FEWEST or not 0 < min(others) < max(others):
            return 0.0
        return (len(values) - len(others)) / len(values)

    @property
    def fitted_values(self) -> list[float]:
        """The values that a family is fitted to."""
        return [value for value in self.values if value != 0] if self.zero_share else self.values

    @property
    def warnings(self) -> list[tuple[str, dict[str, str]]]:
        """The reader's warnings, and one if the study has not said what its zeros mean."""
        values, found = self.content["values"], list(self.content["warnings"])
        details = {"count": str(values.count(0)), "years": str(len(values))}
        if self.zeros is None and min(values) == 0:
            if not self.zero_share:
                found.append(("zeros_fitted", details))
            elif not self.maxima:
                found.append(("zeros_apart", details))
        if self.zero_share and len(self.fitted_values) < 20 <= len(values):
            found.append(("short", {"count": str(len(self.fitted_values))}))
        if trend := self.fitted_trend:
            found = [pair for pair in found if pair[0] not in ("rising", "falling")]
            numbers = {"rate": f"{100 * trend.rate:.2f}", "error": f"{100 * trend.error:.2f}"}
            found.append(("trend_fitted", numbers | {"year": str(trend.year)}))
        return found + self._spike()

    def _spike(self) -> list[tuple[str, dict[str, str]]]:
        """A warning if one value makes most of the scatter, unless it is stated to be measured."""
        values, top = sorted(self.fitted_values), max(self.content["values"])
        known = top in self.not_missing or "outlier" in dict(self.content["warnings"])
        if known or len(values) < 10 or values[0] <= 0:
            return []
        cov, without = (stdev(part) / fmean(part) for part in (values, values[:-1]))
        details = {"value": f"{top:g}", "cov": f"{cov:.2f}", "without": f"{without:.2f}"}
        return [("spike", details)] if without <= _SPIKE * cov else []

    def fit_of(self, family: str, shape: float | None, fit: str) -> MaximaFit:
        """The family fitted by moments or likelihood, without the share of zeros."""
        import numpy as np

        from ...methods.statistics import extremes

        if fit == "moments":
            return extremes.by_moments(family, np.array(self.fitted_values), shape)
        return extremes.by_likelihood(family, tuple(self.fitted_values), shape)

    def fitted(self, family: str, shape: float | None) -> Variable:
        """The annual maximum as a variable of this family, with its share of zeros."""
        found = self.fit_of(family, shape, self.fit)
        if found.variable is None:
            cause = found.status.replace("_", " ")
            raise ValueError(
                f"no {family} distribution fits {self.file} ({cause}); try another family"
            )
        return found.variable.sometimes_zero(self.zero_share)
