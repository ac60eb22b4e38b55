"""A `several` study as a whole, and the faults between its keys."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Any

from pydantic import Field, model_validator

from ...errors import suggest
from ..base import Model, NotNegative, OneOrMany, Positive, Problem, Seed, Study, Whole, repeated
from ..shared.worksheet import FormName
from .keys import EXAMPLE, FIT, FRESH, PAPER, Bands, Count, Further, MixRange, OnceEach, RuleLimit

#: The targets of Mori's (2002) numerical studies.
PAPER_TARGETS = (1.0, 2.0, 3.0)


def _fill(block: Model, source: Model) -> None:
    """Give each key that a block leaves out, at any depth, the value that it has in `source`."""
    for key, value in source:
        if key not in block.model_fields_set:
            setattr(block, key, value)
        elif isinstance(value, Model) and (own := getattr(block, key)):
            _fill(own, value)


def _too_few(at: tuple[str | int, ...], mixes: MixRange, count: int) -> Iterator[Problem]:
    if count < (least := len(mixes.layouts())):
        yield at, f"too few to try every family, period and count; give {least} or more"


class SeveralStudy(Study):
    """Fits the constants of the fractile rule, a hand formula for several loads.

    The constants are fitted to a range of load mixes, rounded, and validated on fresh mixes.
    """

    beta_target: Bands = [[1.0, 3.0]]
    """The targets that the rule is to serve. `[1, 3]` is one band, and `[[1, 3], [3, 5]]` is two.
    Bands must be in rising order, and each gets its own constants."""
    mixes: MixRange = MixRange()
    """The members that the rule is to serve. A narrower range gives more accurate constants."""
    fit_mixes: Count = 2400
    """How many mixes the constants are fitted to."""
    fresh_mixes: Count = 5040
    """How many other mixes they are validated on."""
    seed: Seed = 1
    """The seed from which the mixes are drawn. The same seed gives the same result."""
    forms: Annotated[list[FormName], OneOrMany, OnceEach] = ["two_level"]
    """The forms of the rule to fit. `two_level` has six constants; `one_level` has four, and is
    less accurate. The report recommends the first that you list."""
    decimals: Annotated[Whole, Field(ge=1, le=6)] = 2
    """How many decimals the printed constants have."""
    max_below: Annotated[NotNegative, Field(le=1)] | None = None
    """Also make a safe-side rule of the first form, whose β falls at most this far below its
    target. The verdict checks that on the fresh mixes."""
    further: Annotated[list[Further], OneOrMany, Field(max_length=10)] = []
    """More ranges of mixes to validate on, but not to fit to."""
    paper_studies: bool = False
    """Whether to validate on Tables 3 and 4 of Mori (2002) too."""
    tolerance: Annotated[Positive, Field(le=1)] = 0.05
    """The error in β within which a point counts as on target."""
    acceptance: Annotated[list[RuleLimit], OneOrMany] = []
    """The limits that the verdict checks."""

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
        yield from _too_few(("fit_mixes",), self.mixes, self.fit_mixes)
        yield from _too_few(("fresh_mixes",), self.mixes, self.fresh_mixes)
        for i, further in enumerate(self.further):
            if further.name in (FIT, FRESH, PAPER, EXAMPLE):
                yield ("further", i, "name"), f"calib uses '{further.name}'; choose another name"
            yield from _too_few(("further", i, "fresh_mixes"), further, further.fresh_mixes)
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
