"""The block `tests`: a resistance or a model's bias from test results."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, fields
from math import ceil
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field, model_validator

from ...inputs.sources import Sources
from ...inputs.tabular.unpack import FileOptions
from ...inputs.tabular.values import read_values
from ..base import OneOrMany, Real, Whole, Word
from .record_keys import TableFile

if TYPE_CHECKING:
    from ...methods.statistics.from_tests import LogFit
    from ...probability.arrays import Array
    from ...probability.variables.variable import Variable

_FEWEST, _FEWEST_IN_TAIL = 3, 5
_RANGE = (1e-20, 1e20)  # of a value


class Tests(TableFile):
    """Test results, which are taken as lognormal.

    Give either `column`, or both `measured` and `predicted`. Each is a heading, or a column's
    number from 1.

    A case or a sweep may set `fit`, `known_cov`, `lower_tail`, `sample_uncertainty` and `exclude`.
    It may not set the other keys, because the file is read only once.
    """

    __test__ = False  # for pytest, which would collect it by its name

    column: str | None = None
    """The heading of the strengths, or of the ratios of measured to predicted. The variable must
    then say what its factor applies to: `nominal: 1` for ratios, and for strengths their `nominal`
    value or a `fractile`."""
    measured: str | None = None
    """The heading of the measured values."""
    predicted: str | None = None
    """The heading of the predicted values. The variable is then the bias, measured over predicted,
    and the factor applies to the prediction."""
    fit: Annotated[Literal["logarithms", "moments"], Word] = "logarithms"
    """With `logarithms`, the lognormal has the mean and deviation of the values' logarithms. With
    `moments`, it has the mean and cov of the values themselves."""
    known_cov: Annotated[Real, Field(ge=1e-4, le=3)] | None = None
    """The coefficient of variation, where it is known beforehand. Then one test is enough;
    otherwise three are needed."""
    lower_tail: Annotated[Real, Field(gt=0, lt=1)] | None = None
    """Fit only this share of the results, the lowest, which must be at least five. It cannot go
    with `fit: moments`, and is not for a load's uncertainty."""
    sample_uncertainty: bool = True
    """Whether β and the factors allow for how few the tests are. A nominal value that is given by a
    `fractile` always does."""
    exclude: Annotated[list[Whole], OneOrMany] = []
    """The lines of the file to leave out, counted from its very first, as the report numbers
    them."""

    def read(self, sources: Sources) -> Any:
        """The rows as read with their lines, the cells left out, and the reader's warnings."""
        given = (bool(self.column), bool(self.measured), bool(self.predicted))
        if given not in ((True, False, False), (False, True, True)):
            raise ValueError("give either column, or both measured and predicted")
        options = self.model_dump(include={key.name for key in fields(FileOptions)})
        return asdict(read_values(sources.read(self.file), self.file, self.columns, **options))

    @model_validator(mode="after")
    def _usable(self) -> Any:
        if self.lower_tail and self.fit == "moments":
            raise ValueError("lower_tail fits the logarithms; remove it, or fit: moments")
        if self.content is not None:
            if fault := next(self._faults(), None):
                raise ValueError(f"{self.file}{fault}")
            self.variable()
        return self

    def _faults(self) -> Iterator[str]:
        """What keeps these results from being fitted, each to follow the file's name."""
        for line in sorted(set(self.exclude) - set(self.content["lines"])):
            yield f": line {line} holds no test result; exclude takes line numbers of the file"
        for line, row in self.rows.items():
            for value in row:
                if not _RANGE[0] <= value <= _RANGE[1]:
                    cause = "is not positive" if value <= 0 else "is out of range"
                    yield f", line {line}: {value:g} {cause}; correct it, or exclude the line"
        count, fewest = len(self.rows), 1 if self.known_cov else _FEWEST
        if count < fewest:
            remedy = "" if self.known_cov else ", or known_cov"
            yield f": {count} test results are too few; give at least {fewest}{remedy}"
        if self.lower_tail and self.fitted_count < _FEWEST_IN_TAIL:
            yield (
                f": the lower tail holds {self.fitted_count} results and needs {_FEWEST_IN_TAIL};"
                " raise lower_tail, or remove it"
            )
        fitted = sorted(self.values)[: self.fitted_count]
        if not self.known_cov and fitted[-1] <= fitted[0] * (1 + 1e-9):
            yield ": the results to fit are all equal; check the columns, or give known_cov"

    @property
    def columns(self) -> list[str]:
        """The headings that are read."""
        return [name for name in (self.column, self.measured, self.predicted) if name]

    @property
    def label(self) -> str:
        """What reports call these tests."""
        chosen = "".join(f", {column} = {text}" for column, text in self.where.items())
        return f"{self.file}: {' / '.join(self.columns)}{chosen}"

    @property
    def is_ratio(self) -> bool:
        """Whether the values are measured over predicted."""
        return self.predicted is not None

    @property
    def all_rows(self) -> dict[int, list[float]]:
        """By line of the file, the excluded ones too."""
        return dict(zip(self.content["lines"], self.content["rows"], strict=True))

    @property
    def rows(self) -> dict[int, list[float]]:
        """Those that count."""
        excluded = set(self.exclude)
        return {line: row for line, row in self.all_rows.items() if line not in excluded}

    def value_of(self, row: list[float]) -> float:
        """A row's one value, or its measured over its predicted."""
        if not self.is_ratio:
            return row[0]
        return row[0] / row[1] if row[1] else float("nan")

    @property
    def values(self) -> Array:
        """The results that count."""
        import numpy as np

        return np.array([self.value_of(row) for row in self.rows.values()])

    @property
    def fitted_count(self) -> int:
        """How many of them the fit follows."""
        return ceil(len(self.rows) * (self.lower_tail or 1.0) - 1e-9)

    @property
    def mean(self) -> float:
        """Of the results; for ratios, the bias."""
        return float(self.values.mean())

    @property
    def cov(self) -> float:
        """Of the results, with n − 1; for a single one, the known cov."""
        if len(self.rows) == 1:
            return self.known_cov or 0.0
        return float(self.values.std(ddof=1) / self.mean)

    def estimate(self) -> LogFit:
        """The mean and the deviation of the logarithms, fitted as the block says."""
        from ...methods.statistics import from_tests

        if self.lower_tail:
            return from_tests.by_lower_tail(self.values, self.fitted_count, self.known_cov)
        if self.fit == "moments":
            return from_tests.by_moments(self.values, self.known_cov)
        return from_tests.by_logarithms(self.values, self.known_cov)

    def variable(self, with_sample_uncertainty: bool | None = None) -> Variable:
        """The next result, or else the plain lognormal fit. Default: as `sample_uncertainty` says.

        The next result has an infinite `mean` and `std` unless the cov is known.
        """
        if with_sample_uncertainty is None:
            with_sample_uncertainty = self.sample_uncertainty
        estimate = self.estimate()
        return estimate.predictive() if with_sample_uncertainty else estimate.fitted()

    @property
    def characteristic(self) -> float:
        """The 5 % fractile of EN 1990 Annex D, which always allows for the list's shortness."""
        from ...methods.statistics.from_tests import CHARACTERISTIC

        return self.estimate().value(CHARACTERISTIC)

    @property
    def design(self) -> float:
        """Annex D's design value, the 0.1 % fractile."""
        from ...methods.statistics.from_tests import DESIGN

        return self.estimate().value(DESIGN)


#: What the step `shared.tests_steps:describe` returns.
TABLES = ("tests_summary", "tests_points", "tests_cost")
