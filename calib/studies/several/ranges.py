"""How a study describes a range of load mixes."""

from math import ceil
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from ...probability.variables.families import FAMILIES, with_upper_tail
from ..base import Model, OneOrMany, Real, Whole, Word, switch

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


class Leading(Model):
    """The load that enters with its maximum over `years`. Its annual mean is 1."""

    family: Families = ["normal", "lognormal", "gumbel", "frechet"]
    years: Annotated[list[Annotated[Real, Field(ge=1, le=1e4)]], OneOrMany, OnceEach] = [1.0, 50.0]
    cov: Covs = [0.1, 1.0]
    """Of the annual maximum."""


class Permanent(Model):
    """The dead load."""

    family: Families = ["normal"]
    mean: Means = [0.1, 4.0]
    """In annual means of the leading load."""
    cov: Covs = [0.1, 0.1]


class Companions(Model):
    """The other variable loads, as they act beside the leading one."""

    count: Annotated[list[Annotated[Whole, Field(ge=0, le=8)]], Ends, Rising] = [0, 2]
    family: Families = ["lognormal"]
    mean: Means = [0.05, 1.0]
    """In annual means of the leading load."""
    cov: Covs = [0.1, 1.0]


class MixRange(Model):
    """The members that a rule is to serve."""

    resistance_cov: SmallCovs = [0.1, 0.4]
    leading: Leading = Leading()
    permanent: Annotated[Permanent | None, switch] = Permanent()
    companions: Annotated[Companions | None, switch] = Companions()
    uncertainty_cov: SmallCovs | None = None
    """Gives each load a lognormal model uncertainty of mean 1."""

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
