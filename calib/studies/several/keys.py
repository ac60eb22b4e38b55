"""The blocks of a `several` study file: ranges of load mixes, and limits on the errors."""

from math import ceil
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ...probability.variables.families import FAMILIES, with_upper_tail
from ..base import Model, Name, OneOrMany, Positive, Real, Whole, Word, switch
from ..shared.worksheet import FormName

#: The names of the sets of mixes that are not a study's own `further` ones.
FIT, FRESH, PAPER, EXAMPLE = "fit", "fresh", "paper", "example"
#: The method that is the first form with something added to β_T.
SAFE_SIDE = "safe_side"
#: Eqs 13-14 of Mori (2002) with the paper's plain u, and with the one the guideline recommends.
GIVEN_U = {"u_1.00": 1.0, "u_1.05": 1.05}
#: The same with the u that suits the study's mixes best.
U_FITTED = "u_fitted"
_MIXES_A_BATCH = 42  # they share their families, and are integrated together


def _ends(value: Any) -> Any:
    """`{from, to}` or `[from, to]` as its two ends; one number as both."""
    if isinstance(value, dict) and set(value) == {"from", "to"}:
        return [value["from"], value["to"]]
    if isinstance(value, dict) or (isinstance(value, list) and len(value) not in (1, 2)):
        raise ValueError("values are drawn between two ends; write {from: 1, to: 3}, or one number")
    return [value[0], value[-1]] if isinstance(value, list) else [value, value]


def _rising(ends: list[Any]) -> list[Any]:
    if ends[0] > ends[1]:
        raise ValueError(f"from is above to; write {{from: {ends[1]:g}, to: {ends[0]:g}}}")
    return ends


def _bands(value: Any) -> Any:
    """One band, in any spelling, as a list of one."""
    several = isinstance(value, list) and any(isinstance(v, dict | list) for v in value)
    return value if several else [value]


def _once_each(values: list[Any]) -> list[Any]:
    if not values:
        raise ValueError("give at least one")
    return list(dict.fromkeys(values))


#: Together they annotate a list of numbers that holds the two ends of a span.
Ends = BeforeValidator(_ends, json_schema_input_type=float | list[float] | dict[str, float])
Rising = AfterValidator(_rising)
OnceEach = AfterValidator(_once_each)

if TYPE_CHECKING:
    Family = str
else:
    Family = Annotated[
        Literal[tuple(n for n in with_upper_tail() if not FAMILIES[n].takes_shape)], Word
    ]
Families = Annotated[list[Family], OneOrMany, OnceEach]
Covs = Annotated[list[Annotated[Real, Field(ge=0.02, le=1.5)]], Ends, Rising]
SmallCovs = Annotated[list[Annotated[Real, Field(ge=0.02, le=0.6)]], Ends, Rising]
Means = Annotated[list[Annotated[Real, Field(ge=0.001, le=1000)]], Ends, Rising]
Band = Annotated[list[Annotated[Real, Field(ge=0.5, le=6)]], Ends, Rising]
Bands = Annotated[
    list[Band], Field(max_length=6), BeforeValidator(_bands, json_schema_input_type=Any)
]
Count = Annotated[Whole, Field(ge=24, le=50_000)]


class Leading(Model):
    """The load that enters with its maximum over `years`. Its annual mean is 1."""

    family: Families = ["normal", "lognormal", "gumbel", "frechet"]
    """The families of its annual maximum."""
    years: Annotated[list[Annotated[Real, Field(ge=1, le=1e4)]], OneOrMany, OnceEach] = [1.0, 50.0]
    """The periods over which it takes its maximum."""
    cov: Covs = [0.1, 1.0]
    """The coefficient of variation of its annual maximum."""


class Permanent(Model):
    """The dead load."""

    family: Families = ["normal"]
    """The families of its distribution."""
    mean: Means = [0.1, 4.0]
    """Its mean, as a multiple of the leading load's annual mean."""
    cov: Covs = [0.1, 0.1]
    """Its coefficient of variation."""


class Companions(Model):
    """The other variable loads, as they act beside the leading one."""

    count: Annotated[list[Annotated[Whole, Field(ge=0, le=8)]], Ends, Rising] = [0, 2]
    """How many of them a member has."""
    family: Families = ["lognormal"]
    """The families of their distributions."""
    mean: Means = [0.05, 1.0]
    """The mean of each, as a multiple of the leading load's annual mean."""
    cov: Covs = [0.1, 1.0]
    """The coefficient of variation of each."""


class MixRange(Model):
    """The members that a rule is to serve."""

    resistance_cov: SmallCovs = [0.1, 0.4]
    """The coefficient of variation V_R of the lognormal resistance."""
    leading: Leading = Leading()
    """The leading variable load."""
    permanent: Annotated[Permanent | None, switch] = Permanent()
    """The dead load. Write `false` for members without one."""
    companions: Annotated[Companions | None, switch] = Companions()
    """The other variable loads. Write `false` for members without any."""
    uncertainty_cov: SmallCovs | None = None
    """Gives each load a lognormal model uncertainty, with mean 1 and this coefficient of
    variation."""

    def layouts(self) -> list[tuple[str, float, int]]:
        """Every leading family with every period and every number of companions."""
        fewest, most = self.companions.count if self.companions else (0, 0)
        return [
            (family, years, count)
            for count in range(fewest, most + 1)
            for years in self.leading.years
            for family in self.leading.family
        ]

    def batches(self, count: int) -> int:
        """How many batches `count` mixes are drawn in. Every layout has equally many."""
        layouts = len(self.layouts())
        return layouts * ceil(count / (_MIXES_A_BATCH * layouts))


class Further(MixRange):
    """Mixes to validate on but not to fit to.

    A key that is left out is as in the study's `mixes`.
    """

    name: Name
    """What the results and `acceptance` call these mixes."""
    fresh_mixes: Count = 480
    """How many of them are drawn."""


class RuleLimit(Model):
    """What a form of the rule must achieve. Give `max_error`, `min_within` or both."""

    form: FormName | None = None
    """The form that the limit holds for. Without it, that is the first of the study's `forms`."""
    beta_target: Band | None = None
    """The one band of the study that the limit holds for. Without it, it holds for each."""
    mixes: str = FRESH
    """The mixes that the limit is checked on: `fresh`, `paper`, or a name under `further`."""
    max_error: Positive | None = None
    """The farthest that β may lie from its target, on either side."""
    min_within: Annotated[Real, Field(gt=0, le=1)] | None = None
    """The least share of the points that must be within `tolerance` of their target, such as
    0.99."""

    @model_validator(mode="after")
    def _limits_something(self) -> Any:
        if self.max_error is None and self.min_within is None:
            raise ValueError("limits nothing; give max_error or min_within")
        return self
