"""How a study describes a random variable: by its statistics, or by a record of annual maxima."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import AfterValidator, Field, model_validator

from ...probability.expression import NAME, RESERVED, Expression
from ..base import (
    Model,
    NotNegative,
    OneOrMany,
    Positive,
    Probability,
    Problem,
    Real,
    Word,
)
from .record import Record

if TYPE_CHECKING:
    from ...probability.variable import Variable

Family = Annotated[
    Literal["normal", "lognormal", "gumbel", "frechet", "weibull", "gamma", "gev", "uniform"], Word
]
Beta = Annotated[Real, Field(gt=0, le=8)]
Years = Annotated[Real, Field(gt=0, le=1e6)]


def _symbol(text: str) -> str:
    if not NAME.fullmatch(text) or text in RESERVED or len(text) > 80:
        raise ValueError(f"'{text}' cannot stand in an expression; use letters, digits and _")
    return text


def _expression(text: str) -> str:
    Expression(text)
    return text


Symbol = Annotated[str, AfterValidator(_symbol)]
Arithmetic = Annotated[str, AfterValidator(_expression)]


class Statistics(Model):
    """A distribution: a family with a mean and a cov, or with a record."""

    family: Family
    mean: Real | None = None
    cov: NotNegative | None = None
    """Coefficient of variation: 0.2 for 20 %."""
    std: NotNegative | None = None
    """Standard deviation, in place of cov."""
    shape: Real | None = None
    """ξ of the GEV family; positive is the heavy tail."""
    lower: Real | None = None
    """Lower bound, as of a shifted lognormal."""
    record: Record | None = None

    def usual_mean(self) -> float | None:
        """The mean where none is given; None if one must be."""
        return None

    @model_validator(mode="after")
    def _valid(self) -> Any:
        if self.record and any(v is not None for v in (self.mean, self.cov, self.std, self.lower)):
            raise ValueError("a record takes the place of mean, cov, std and lower; remove them")
        if (self.cov or 0) > 3:
            raise ValueError(f"cov is a ratio, and {self.cov:g} is too large; write 20 % as 0.2")
        self.variable()
        return self

    def variable(self) -> Variable:
        """The variable as given."""
        from ...probability.variable import Variable

        if self.record:
            return self.record.fitted(self.family, self.shape)
        mean = self.usual_mean() if self.mean is None else self.mean
        if mean is None:
            raise ValueError("mean is missing; add it, or name a record")
        return Variable(
            self.family, mean, self.cov, std=self.std, shape=self.shape, lower=self.lower
        )


class Uncertainty(Statistics):
    """A model uncertainty that multiplies a variable. Lognormal with mean 1 unless stated."""

    family: Family = "lognormal"

    def usual_mean(self) -> float:
        """A model without bias."""
        return 1.0

    @model_validator(mode="after")
    def _positive(self) -> Any:
        if self.variable().mean <= 0:
            raise ValueError("a model uncertainty needs a positive mean")
        return self


Uncertainties = Annotated[list[Uncertainty], OneOrMany, Field(max_length=5)]


class Nominal(Statistics):
    """A variable with the nominal (characteristic) value that its factor multiplies."""

    nominal: Real | None = None
    """Default: the mean."""
    bias: Positive | None = None
    """Mean over nominal, in place of nominal."""
    fractile: Probability | None = None
    """The nominal value is this fractile of the distribution as given."""

    @model_validator(mode="after")
    def _one_way(self) -> Any:
        if sum(value is not None for value in (self.nominal, self.bias, self.fractile)) > 1:
            raise ValueError("give only one of nominal, bias and fractile")
        return self

    def nominal_value(self) -> float:
        """The nominal value, however it was given."""
        if self.nominal is not None:
            return self.nominal
        if self.fractile is not None:
            return float(self.variable().quantile(self.fractile))
        return float(self.variable().mean) / (self.bias or 1.0)


class Term(Nominal):
    """A resistance or a load: a positive variable times its model uncertainties."""

    uncertainty: Uncertainties = []

    @model_validator(mode="after")
    def _positive(self) -> Any:
        if self.variable().mean <= 0 or self.nominal_value() <= 0:
            raise ValueError("the mean and the nominal value must be positive")
        return self

    def product(self, main: Variable | None = None) -> tuple[Variable, ...]:
        """The variable, or `main` in its place, followed by its uncertainties."""
        return (main or self.variable(), *(u.variable() for u in self.uncertainty))


class Relative(Term):
    """A term whose size is arbitrary: its mean is 1, or with a bias its nominal value is."""

    def usual_mean(self) -> float | None:
        """The bias, or 1; but a std or a lower bound means nothing without a mean."""
        return (self.bias or 1.0) if self.std is None and self.lower is None else None


class Target(Model):
    """The target reliability, and the period that it holds for."""

    years: Years = 50.0
    """The reference period."""
    target_years: Years | None = None
    """The period that beta_target is stated for, if not the reference period."""

    def target_problems(self, beta: float | None) -> Iterator[Problem]:
        """A target that its conversion takes out of range."""
        if beta and not 0 < (converted := self.converted(beta)) <= 8:
            yield (
                ("target_years",),
                f"makes the target {converted:.2f} over {self.years:g} years; it must"
                " lie between 0 and 8",
            )

    def converted(self, beta: float) -> float:
        """A β stated for `target_years`, over the reference period."""
        from ...methods.periods import converted_target

        return converted_target(beta, self.target_years, self.years) if self.target_years else beta
