"""How a study describes a random variable: by its statistics, or by a record of annual maxima."""

from __future__ import annotations

from math import prod
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal

from pydantic import AfterValidator, Field, model_validator

from ...methods.model.nominal import fractile_of_product
from ...probability.expression import NAME, RESERVED, Expression
from ...probability.variables.families import FAMILIES
from ...probability.variables.stated import NUMBERS, stated
from ...probability.variables.variable import Variable
from ..base import AllOrSome, Model, NotNegative, OneOrMany, Positive, Probability, Real, Word
from .record_keys import Record
from .tests_keys import Tests

if TYPE_CHECKING:
    Family = str
else:
    Family = Annotated[Literal[tuple(FAMILIES)], Word]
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
    """Give a `family`, with `mean` and `cov` or `std`, `location` and `scale`, or a `record`."""

    family: Family
    """The family of its distribution. Normal and Gumbel variables are not cut off at zero."""
    mean: Real | None = None
    """Its mean, without any model uncertainty."""
    cov: NotNegative | None = None
    """Its coefficient of variation, up to 3: write 0.2 for 20 %. With 0 it is a constant."""
    std: NotNegative | None = None
    """Its standard deviation, in place of `cov`."""
    location: Real | None = None
    """With `scale`, in place of `mean` and `cov`. Only `gumbel`, `gev` and `normal` take them."""
    scale: Positive | None = None
    """The scale, in the variable's own unit. With y = (x − location) / scale, a Gumbel variable has
    F = exp(−exp(−y)), and a GEV variable F = exp(−(1 + ξ y)^(−1/ξ))."""
    shape: Real | None = None
    """The shape ξ of a GEV variable, from −1 to below 0.5. A positive one is the heavy tail, and 0
    gives a Gumbel variable."""
    lower: Real | None = None
    """The lower bound of a lognormal, Fréchet, Weibull or gamma variable. Without it, that is 0."""
    zero_share: Annotated[Real, Field(ge=0, lt=1)] | None = None
    """The probability that it is 0, such as the share of years without snow. The other statistics
    and the `bias` describe the values that are not 0, but a `fractile` counts the zeros too."""
    record: Record | None = None
    """A file of annual maxima, in place of the statistics. A load's `type` is then `annual`."""

    #: Builds a variable from a family and `NUMBERS`, each a number or an array of numbers.
    variable_of = staticmethod(stated)

    @property
    def states_size(self) -> bool:
        """Whether a mean or a location is typed, which gives the variable its unit."""
        return self.mean is not None or self.location is not None

    def typed(self) -> dict[str, Any]:
        """Those of `NUMBERS` that are given."""
        return {key: getattr(self, key) for key in NUMBERS if getattr(self, key) is not None}

    def usual_mean(self) -> float | None:
        """The mean where none is given; None if one must be."""
        return None

    @model_validator(mode="after")
    def _valid(self) -> Any:
        if self.record and (others := [key for key in self.typed() if key != "shape"]):
            raise ValueError(
                f"a record takes the place of the statistics; remove {' and '.join(others)}"
            )
        if self.record and self.record.trend and "trend" not in type(self).model_fields:
            raise ValueError("only a variable load under loads can follow a trend; remove it")
        self.variable()
        return self

    def moments(self) -> tuple[float, float]:
        """The mean and the cov as the study states them, and so without a typed `zero_share`."""
        variable = self._with(zero_share=None) if self.zero_share else self.variable()
        return float(variable.mean), float(variable.cov)

    def variable(self) -> Variable:
        """The variable as given."""
        if self.record:
            return self.record.fitted(self.family, self.shape)
        return self._with()

    def _with(self, **changes: float | None) -> Variable:
        numbers = self.typed() | changes
        if not numbers.keys() & {"mean", "location", "scale"}:
            numbers["mean"] = self.usual_mean()
        return self.variable_of(self.family, **numbers)


class Nominal(Statistics):
    """The nominal (characteristic) value of a variable is the one that its factor multiplies.

    It is the mean, unless you give one of `nominal`, `bias` and `fractile`. In place of the mean,
    you may also give `nominal` together with one of the other two.
    """

    nominal: Real | None = None
    """The nominal value itself."""
    bias: Positive | None = None
    """The mean over the nominal value. That is the mean as it is given: without model
    uncertainties, and for an `annual` load that of one year's maximum."""
    fractile: Probability | None = None
    """The nominal value is this fractile, such as 0.05 of a strength or 0.98 of an annual
    maximum."""
    tests: Tests | None = None
    """Test results, in place of the family and statistics of a resistance or an uncertainty."""

    is_uncertainty: ClassVar[bool] = False

    @model_validator(mode="before")
    @classmethod
    def _tests_are_lognormal(cls, value: Any) -> Any:
        has_tests = isinstance(value, dict) and value.get("tests")
        return {"family": "lognormal"} | value if has_tests else value

    @model_validator(mode="after")
    def _tests_alone(self) -> Any:
        if not self.tests:
            return self
        if others := [*self.typed(), *self.changed("record")]:
            raise ValueError(
                f"tests take the place of the statistics; remove {' and '.join(others)}"
            )
        if self.family != "lognormal":
            raise ValueError("test results are taken as lognormal; remove the family")
        if self.tests.is_ratio and (self.bias or (self.fractile and not self.is_uncertainty)):
            raise ValueError(
                "with measured and predicted, the nominal value is the prediction; remove bias"
                " and fractile"
            )
        self.nominal_value()
        return self

    @property
    def prediction(self) -> float:
        """What multiplies the results of tests: the nominal value, if they are ratios to it."""
        is_ratio = self.tests and self.tests.is_ratio
        return (self.nominal or 1.0) if is_ratio and not self.is_uncertainty else 1.0

    def variable(self) -> Variable:
        """The variable as given; from tests, the result of the next one."""
        return self.tests.variable().scaled(self.prediction) if self.tests else super().variable()

    def moments(self) -> tuple[float, float]:
        """The mean and the cov; from tests, those of the results."""
        if self.tests:
            return self.tests.mean * self.prediction, self.tests.cov
        return super().moments()

    @model_validator(mode="after")
    def _one_way(self) -> Any:
        ways = sum(value is not None for value in (self.nominal, self.bias, self.fractile))
        if ways > 1 and not self.follows_from_nominal:
            raise ValueError(
                "give only one of nominal, bias and fractile; or, in place of the mean, nominal"
                " with one of the other two"
            )
        return self

    @property
    def follows_from_nominal(self) -> bool:
        """Whether the mean is left to follow from the nominal value and a bias or a fractile."""
        one_link = (self.bias is None) != (self.fractile is None)
        has_mean = self.states_size or self.record or self.tests
        return one_link and self.nominal is not None and not has_mean

    def usual_mean(self) -> float | None:
        """The mean that goes with the nominal value, if the study says how."""
        if not self.follows_from_nominal or self.nominal is None:
            return None
        if self.bias:
            return self.bias * self.nominal
        if self.cov is None or self.lower is not None or self.fractile is None:
            raise ValueError("give the mean too; or give cov, in place of std and lower")
        of_mean_one = self._with(mean=1.0)
        if (fractile := float(of_mean_one.quantile(self.fractile))) <= 0:
            raise ValueError("with this cov the fractile is not positive; give the mean instead")
        return self.nominal / fractile

    def nominal_value(self) -> float:
        """The nominal value, however it was given."""
        if self.nominal is not None:
            return self.nominal
        if self.fractile is not None:
            # That of tests allows for the list's shortness, as in EN 1990 Annex D.
            variable = self.tests.variable(True) if self.tests else self.variable()
            return float(variable.quantile(self.fractile))
        if self.tests and self.tests.is_ratio:
            return 1.0  # the prediction
        if self.tests and not self.bias:
            raise ValueError(
                "say what the factor applies to: nominal: 1 if the column holds measured over"
                " predicted; for strengths, their nominal value or fractile: 0.05"
            )
        return self.moments()[0] / (self.bias or 1.0)


class Uncertainty(Nominal):
    """A model uncertainty multiplies a variable, and keeps one value for the whole life.

    Its mean is 1, unless you give a `mean`, or a `bias`, which here is the mean too. It cannot have
    a `zero_share`.
    """

    family: Family = "lognormal"
    """The family of its distribution."""
    nominal: Real | None = None
    """The value that the design takes for it, which multiplies its variable's nominal value.
    Without this key or a `fractile`, that is 1."""

    is_uncertainty = True

    def usual_mean(self) -> float:
        """The bias, or 1."""
        return super().usual_mean() or self.bias or 1.0

    def nominal_value(self) -> float:
        """A design leaves a model uncertainty out, unless the study says otherwise."""
        if self.nominal is None and self.fractile is None:
            return 1.0
        return super().nominal_value()

    @model_validator(mode="after")
    def _positive(self) -> Any:
        if self.variable().mean <= 0 or self.nominal_value() <= 0:
            raise ValueError("a model uncertainty needs a positive mean and nominal value")
        if self.bias and (self.states_size or self.tests):
            raise ValueError("the bias of a model uncertainty is its mean; give only one of them")
        if self.zero_share:
            raise ValueError(
                "a model uncertainty is never 0; give zero_share to the load or the resistance"
            )
        return self


def _without_nominal(uncertainties: list[Uncertainty]) -> list[Uncertainty]:
    if any(uncertainty.nominal_value() != 1 for uncertainty in uncertainties):
        raise ValueError("has no nominal value; give one to each load's own uncertainty instead")
    return uncertainties


def whole_upper_tail(uncertainties: list[Uncertainty]) -> list[Uncertainty]:
    """Refuse a fit to the lower tail in a load's uncertainties, where the upper one matters."""
    if any(u.tests and u.tests.lower_tail for u in uncertainties):
        raise ValueError("lower_tail suits a resistance, not a load's uncertainty; remove it")
    return uncertainties


Uncertainties = Annotated[list[Uncertainty], OneOrMany, Field(max_length=5)]
#: The uncertainties on the sum of the loads.
LoadUncertainties = Annotated[
    Uncertainties, AfterValidator(_without_nominal), AfterValidator(whole_upper_tail)
]


class Term(Nominal):
    """A resistance or a load is a positive variable times its model uncertainties."""

    uncertainty: Uncertainties = []
    """The model uncertainties that multiply it."""
    fractile_with_uncertainty: AllOrSome = False
    """With `true`, the `fractile` is that of the variable times its model uncertainties. A list
    such as `[1, 2]` includes only the first and the second."""

    @model_validator(mode="after")
    def _positive(self) -> Any:
        if self.fractile_with_uncertainty:
            if self.fractile is None or self.nominal is not None or not self.uncertainty:
                raise ValueError(
                    "fractile_with_uncertainty needs a fractile and an uncertainty, and no nominal"
                )
            if any(uncertainty.nominal_value() != 1 for uncertainty in self.in_fractile()):
                raise ValueError(
                    "an uncertainty within the fractile has no nominal value; remove it"
                )
        if self.zero_share and self.fractile and self.fractile <= self.zero_share:
            raise ValueError("this fractile lies among the zeros; raise it above zero_share")
        if self.variable().mean <= 0 or super().nominal_value() <= 0:
            raise ValueError(
                "the mean and the nominal value must be positive; for a favourable permanent"
                " load, give its size and add favourable: true"
            )
        return self

    def in_fractile(self) -> list[Uncertainty]:
        """The model uncertainties that the fractile includes."""
        chosen, count = self.fractile_with_uncertainty, len(self.uncertainty)
        if isinstance(chosen, bool):
            return self.uncertainty if chosen else []
        if len(set(chosen) & set(range(1, count + 1))) < len(chosen):
            raise ValueError(
                "fractile_with_uncertainty counts the entries of uncertainty; list numbers from 1"
                f" to {count}, each once"
            )
        return [self.uncertainty[number - 1] for number in chosen]

    def uncertainties(self) -> tuple[Variable, ...]:
        """The model uncertainties."""
        return tuple(uncertainty.variable() for uncertainty in self.uncertainty)

    def nominal_of(self, variable: Variable) -> float:
        """The nominal value of the whole term, where a fractile is one of `variable`."""
        if self.fractile and self.fractile_with_uncertainty:
            included = (uncertainty.variable() for uncertainty in self.in_fractile())
            own = fractile_of_product((variable, *included), self.fractile)
        elif self.fractile is None or self.nominal is not None or self.tests:
            own = super().nominal_value()
        else:
            own = float(variable.quantile(self.fractile))
        return own * prod(uncertainty.nominal_value() for uncertainty in self.uncertainty)

    def nominal_value(self) -> float:
        """The nominal value, times those of the model uncertainties."""
        return self.nominal_of(self.variable())


class UnitTerm(Term):
    """A term that needs no unit: its mean is 1, or with a bias its nominal value is."""

    def usual_mean(self) -> float | None:
        """The bias, or 1; but a std or a lower bound means nothing without either."""
        mean = super().usual_mean() or self.bias
        if mean is None and self.std is None and self.lower is None:
            return 1.0
        return mean
