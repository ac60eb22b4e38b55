"""How a study describes a coefficient table: its rows and its grid. Also the paper's own."""

from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ...probability.variables.families import FAMILIES, with_upper_tail
from ..base import Model, Name, OneOrMany, Positive, Range, Real, Word

if TYPE_CHECKING:
    TableFamily = str
else:
    TableFamily = Literal[with_upper_tail()]
Rising = AfterValidator(lambda values: sorted(set(values)))
LoadCovs = Annotated[list[Annotated[Real, Field(ge=0.02, le=1.5)]], Range, Rising]
ResistanceCov = Annotated[Real, Field(ge=0.02, le=0.6)]


def steps(first: float, last: float, step: float) -> list[float]:
    """first, first + step, …, last."""
    return [round(first + i * step, 12) for i in range(round((last - first) / step) + 1)]


class Band(Model):
    """The upper quantile of eq. 16, and the highest β_T that it serves."""

    p: Annotated[Real, Field(gt=0.5, lt=1)]
    """The probability of the quantile."""
    up_to_beta: Positive | None = None
    """The highest target that it serves. Every quantile but the last needs one."""


class Restriction(Model):
    """A corner of the range in which a row does not apply."""

    beta_below: Positive
    """The restriction holds for targets below this."""
    cov_up_to: Positive
    """For those targets, the row applies only up to this V."""


_BareQuantile = BeforeValidator(
    lambda value: {"p": value} if isinstance(value, str) else value, json_schema_input_type=Any
)


class Row(Model):
    """One load: a family of annual maxima and a reference period."""

    family: Annotated[TableFamily, Word]
    """The family of the annual maximum."""
    years: Annotated[Real, Field(ge=1, le=1e6)]
    """The reference period, in years."""
    shape: Annotated[Real, Field(ge=-0.5, lt=0.5)] | None = None
    """The shape ξ, for the family `gev`. A positive one is the heavy tail."""
    keep: Annotated[Literal["mean", "median"], Word] | None = None
    """What the lognormal stand-in shares with the load. Without it, that is the mean for one year,
    and otherwise the median."""
    quantiles: Annotated[list[Annotated[Band, _BareQuantile]], OneOrMany] = []
    """The upper quantiles of eq. 16; one may be given as a plain number. Without it, calib takes
    0.99, and for a Fréchet load 0.999 above β_T = 2.5."""
    restrict: Annotated[list[Restriction], OneOrMany] = []
    """The corners of the range that this row leaves out."""
    name: Annotated[Name, Field(validate_default=False)] = ""
    """What `acceptance` and the results call this row. Without it, the name is made from the family
    and the years, as in `gumbel-50`."""

    @model_validator(mode="after")
    def _complete(self) -> "Row":
        family = FAMILIES[self.family]
        family.check_shape_given(self.shape is not None)
        self.keep = self.keep or self.usually_kept
        if not self.quantiles:
            self.quantiles = [Band(p=p, up_to_beta=beta) for p, beta in family.upper_quantiles]
        *limits, last = (band.up_to_beta for band in self.quantiles)
        if last is not None or None in limits or limits != sorted({x or 0 for x in limits}):
            raise ValueError("give every quantile but the last an up_to_beta, in rising order")
        if len({band.p for band in self.quantiles}) < len(self.quantiles):
            raise ValueError("a quantile is given twice; join its two ranges")
        self.name = self.name or self.usual_name(self.keep)
        return self

    @property
    def usually_kept(self) -> Literal["mean", "median"]:
        """What the paper keeps for this period."""
        return "mean" if self.years == 1 else "median"

    def usual_name(self, keep: str | None) -> str:
        """The default name of a row of this load that keeps `keep`."""
        shape = "" if self.shape is None else f"({self.shape:g})"
        kept = "" if keep in (None, self.usually_kept) else f"-{keep}"
        return f"{self.family}{shape}-{self.years:g}{kept}"

    def same_load(self, other: "Row") -> bool:
        """Whether the two rows approximate one load in one way."""
        keys = {"family", "years", "shape", "keep"}
        return self.model_dump(include=keys) == other.model_dump(include=keys)


class Grid(Model):
    """The points that the tables are fitted on. Their ends are the range of application."""

    cov: LoadCovs = steps(0.1, 1.0, 0.05)
    """The values of V, the coefficient of variation of the annual maximum."""
    beta_target: Annotated[list[Annotated[Real, Field(ge=0.5, le=6)]], Range, Rising] = steps(
        1.0, 3.0, 0.125
    )
    """The values of the target reliability index β_T."""
    resistance_cov: Annotated[list[ResistanceCov], Range, Rising] = [0.1, 0.2, 0.3, 0.4]
    """The values of V_R, the coefficient of variation of the resistance."""
    reference_resistance_cov: ResistanceCov = 0.2
    """The V_R that b_ij is fitted at. It must be one of `resistance_cov`."""
    guideline_cov: LoadCovs = steps(0.1, 1.2, 0.05)
    """The values of V that e_j and s_j are fitted on."""

    @property
    def reference_span(self) -> tuple[float, float]:
        """The reference V_R alone, as a span."""
        return self.reference_resistance_cov, self.reference_resistance_cov

    @property
    def whole_span(self) -> tuple[float, float]:
        """The lowest and highest V_R."""
        return self.resistance_cov[0], self.resistance_cov[-1]


def paper_rows() -> list[Row]:
    """The rows of Mori's (2002) Tables 1 and 5; the default Grid is the paper's range."""
    footnote = [Restriction(beta_below=1.5, cov_up_to=0.6)]
    later = ("normal", "lognormal", "gumbel", "frechet")
    return [
        Row(family="normal", years=1, restrict=footnote),
        Row(family="gumbel", years=1, restrict=footnote),
        Row(family="frechet", years=1),
        *(Row(family=family, years=50) for family in later),
    ]
