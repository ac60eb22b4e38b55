"""The study file of kind `several`, and its jobs: solve, fit, round, validate, judge."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from ...errors import suggest
from ..base import (
    Model,
    Name,
    NotNegative,
    OneOrMany,
    Positive,
    Problem,
    Real,
    Seed,
    Study,
    Whole,
    repeated,
)
from ..shared.worksheet import FormName
from .ranges import Band, MixRange, OnceEach

#: The names of the sets of mixes that are not a study's own `further` ones.
FIT, FRESH, PAPER, EXAMPLE = "fit", "fresh", "paper", "example"
#: The method that is the first form with something added to β_T.
SAFE_SIDE = "safe_side"
#: Eqs 13-14 of Mori (2002) with the paper's plain u, and with the one the guideline recommends.
GIVEN_U = {"u_1.00": 1.0, "u_1.05": 1.05}
#: The same with the u that suits the study's mixes best.
U_FITTED = "u_fitted"
#: The targets of Mori's (2002) numerical studies.
PAPER_TARGETS = (1.0, 2.0, 3.0)

Count = Annotated[Whole, Field(ge=24, le=50_000)]


def _bands(value: Any) -> Any:
    """One band, in any spelling, as a list of one."""
    several = isinstance(value, list) and any(isinstance(v, dict | list) for v in value)
    return value if several else [value]


def _fill(block: Model, source: Model) -> None:
    """Give each key that a block leaves out, at any depth, the value that it has in `source`."""
    for key, value in source:
        if key not in block.model_fields_set:
            setattr(block, key, value)
        elif isinstance(value, Model) and (own := getattr(block, key)):
            _fill(own, value)


class Further(MixRange):
    """Mixes to validate on but not to fit to. A key left out is as in `mixes`."""

    name: Name
    fresh_mixes: Count = 480


class RuleLimit(Model):
    """What a form of the rule must achieve."""

    form: FormName | None = None
    """Default: the study's first."""
    beta_target: Band | None = None
    """One of the study's bands. Default: each."""
    mixes: str = FRESH
    """fresh, paper, or the name of further mixes."""
    max_error: Positive | None = None
    """The largest |β − β_T|."""
    min_within: Annotated[Real, Field(gt=0, le=1)] | None = None
    """The least share of the points within `tolerance` of their target, such as 0.99."""

    @model_validator(mode="after")
    def _limits_something(self) -> Any:
        if self.max_error is None and self.min_within is None:
            raise ValueError("limits nothing; give max_error or min_within")
        return self


class SeveralStudy(Study):
    """The constants of the fractile rule for several loads."""

    beta_target: Annotated[
        list[Band], Field(max_length=6), BeforeValidator(_bands, json_schema_input_type=Any)
    ] = [[1.0, 3.0]]
    """Rising bands of β_T. Each gets its own constants."""
    mixes: MixRange = MixRange()
    fit_mixes: Count = 2400
    fresh_mixes: Count = 5040
    seed: Seed = 1
    forms: Annotated[list[FormName], OneOrMany, OnceEach] = ["two_level"]
    """The first is the one that the report recommends."""
    decimals: Annotated[Whole, Field(ge=1, le=6)] = 2
    max_below: Annotated[NotNegative, Field(le=1)] | None = None
    """Also make a safe-side rule, whose β never falls more than this below its target."""
    further: Annotated[list[Further], OneOrMany, Field(max_length=10)] = []
    paper_studies: bool = False
    """Also validate on Tables 3 and 4 of Mori (2002)."""
    tolerance: Annotated[Positive, Field(le=1)] = 0.05
    """The error in β within which a point counts as on target."""
    acceptance: Annotated[list[RuleLimit], OneOrMany] = []

    results = (
        *("rules", "coefficients", "errors", "achieved"),
        *("paper", "solved", "mixes", "worksheet"),
    )

    @model_validator(mode="after")
    def _inherit(self) -> Any:
        for further in self.further:
            _fill(further, self.mixes)
        return self

    def paper_targets(self, band: list[float]) -> list[float]:
        """The paper's targets that this band serves. One on an edge goes to the lower band."""
        first = {
            beta: next((b for b in self.beta_target if b[0] <= beta <= b[1]), None)
            for beta in PAPER_TARGETS
        }
        return [beta for beta in PAPER_TARGETS if self.paper_studies and first[beta] == band]

    def problems(self) -> Iterator[Problem]:
        """Bands that overlap, too few mixes, and limits on what the study does not make."""
        for i, (lower, upper) in enumerate(pairwise(self.beta_target), 1):
            if upper[0] < lower[1] or upper[1] <= lower[1]:
                yield ("beta_target", i), f"must lie above the band before; start at {lower[1]:g}"
        if self.paper_studies and not any(map(self.paper_targets, self.beta_target)):
            yield ("paper_studies",), "no band holds the paper's β_T of 1, 2 or 3; remove this key"
        yield from repeated(("further",), [f.name for f in self.further], "set of mixes")
        counts: list[tuple[tuple[str | int, ...], MixRange, int]] = [
            (("fit_mixes",), self.mixes, self.fit_mixes),
            (("fresh_mixes",), self.mixes, self.fresh_mixes),
        ]
        for i, further in enumerate(self.further):
            counts.append((("further", i, "fresh_mixes"), further, further.fresh_mixes))
            if further.name in (FIT, FRESH, PAPER, EXAMPLE):
                yield ("further", i, "name"), f"calib uses '{further.name}'; choose another name"
        for location, mixes, count in counts:
            if count < (least := len(mixes.layouts())):
                yield (
                    location,
                    f"too few to try every family, period and count; give {least} or more",
                )
        for i, limit in enumerate(self.acceptance):
            for key, text in self._limit_problems(limit):
                yield ("acceptance", i, key), text

    def _limit_problems(self, limit: RuleLimit) -> Iterator[tuple[str, str]]:
        names = [FRESH, *[PAPER] * self.paper_studies, *(f.name for f in self.further)]
        if limit.form and limit.form not in self.forms:
            yield "form", f"this study does not fit {limit.form}; add it to forms"
        if limit.mixes not in names:
            yield "mixes", f"no mixes are named '{limit.mixes}'; {suggest(limit.mixes, names)}"
        elif limit.beta_target and limit.beta_target not in self.beta_target:
            bands = " or ".join(f"{{from: {a:g}, to: {b:g}}}" for a, b in self.beta_target)
            yield "beta_target", f"is not a band of this study; write {bands}"
        elif (
            limit.beta_target and limit.mixes == PAPER and not self.paper_targets(limit.beta_target)
        ):
            yield "beta_target", "this band serves none of the paper's targets; remove this key"


STUDY = SeveralStudy
