"""The keys that describe the loads of a study of kind `code`, and their sizes."""

from __future__ import annotations

from itertools import product
from math import prod
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np
from pydantic import (
    AfterValidator,
    Field,
    model_validator,
)

from ...inputs.text import fold
from ...methods.code.shares import of_own_ratios
from ...probability.arrays import Array
from ..base import Model, Name, NotNegative, OneOrMany, Range, Real, Word
from ..shared.loads import LoadTerm, TimedLoad
from ..shared.variables import (
    Arithmetic,
    Family,
    Symbol,
    UnitTerm,
)


def _share_of_total(ratio: float) -> float:
    if ratio > 1:
        raise ValueError(
            f"is the variable load's share of the total, at most 1; for L/D = {ratio:g} write"
            f" {ratio / (1 + ratio):.4g}, and convert the other ratios likewise"
        )
    return ratio


LoadRatios = Annotated[list[Annotated[NotNegative, AfterValidator(_share_of_total)]], Range]
Weights = Annotated[list[NotNegative], OneOrMany]
#: Names in the code's formulas, each given a number or a formula of the study's factors.
Bindings = dict[Symbol, Arithmetic]


class Ratios(Model):
    """In kind `code`, the study, each material and each load may have load ratios.

    A situation takes its load's, or else its material's, or else the study's. One of the three must
    have them.
    """

    load_ratios: LoadRatios | None = None
    """The variable loads' share of the total load, Q / (Q + G), which is at most 1; for L/D = 2
    write 0.667. Q includes any companions, and G any self-weight. A favourable load counts by its
    size. Each value makes situations of its own."""
    load_ratio_weights: Weights | None = None
    """How much each load ratio counts; otherwise they count equally. Write them beside their
    `load_ratios`. In a block without `load_ratios`, they weight the ratios that hold in its place;
    those of a material then weight the study's ratios, if it has any."""


class PermanentLoad(LoadTerm, UnitTerm):
    """A permanent load, or a material's self-weight.

    It needs no `mean`: that is then 1, or with a `bias` its nominal value is 1.
    """

    family: Family = "normal"
    """The family of its distribution."""
    symbol: Symbol | None = None
    """Its name in the formulas. Without it, that is `G`, and self-weight has the symbol of the
    permanent load."""
    favourable: bool | None = None
    """Whether it acts against the variable load, as under uplift. Without this key it does not, and
    self-weight follows the permanent load."""


class PermanentRole(Model):
    """How the permanent load acts under one variable load."""

    favourable: bool
    """Whether it acts against this variable load."""


class VariableLoad(TimedLoad, UnitTerm):
    """A variable load in the formulas."""

    symbol: Symbol = "Q"
    """Its name in the formulas."""
    type: Annotated[Literal["annual", "lifetime", "maximum"], Word] | None

    @model_validator(mode="before")
    @classmethod
    def _varies(cls, value: Any) -> Any:
        if isinstance(value, dict) and fold(str(value.get("type"))) == "permanent":
            raise ValueError("these are the variable loads; give a permanent one under permanent")
        return value

    @model_validator(mode="after")
    def _not_favourable(self) -> Any:
        if self.favourable:
            raise ValueError(
                "a variable load cannot be favourable, as it may be absent; if the permanent load"
                " is favourable under this one, write permanent: {favourable: true} here"
            )
        return self


class FurtherLoad(VariableLoad, Ratios):
    """A further variable load on the same member. Give its `share` or its `load_ratios`."""

    symbol: Symbol
    """Its name in the formulas."""
    type: Annotated[Literal["annual", "lifetime", "maximum"], Word] | None = None
    """What its statistics describe, as for any load. With a type, it leads in turn. Without one it
    never leads, and its statistics are those that it has while another load leads. It needs a type
    beside durations, several shares or its own `load_ratios`."""
    share: Annotated[list[Annotated[Real, Field(gt=0, lt=1)]], Range] | None = None
    """Its part of the whole variable load; the entry's first load has the rest. Each value makes
    situations of its own."""
    load_ratios: LoadRatios | None = None
    """In place of `share`: its own Q / (Q + G), below 1. The ratios of the entry's first load are
    then that load's own too."""
    load_ratio_weights: Weights | None = None
    """How much each of its own `load_ratios` counts; otherwise they count equally."""

    @model_validator(mode="after")
    def _sized_once(self) -> Any:
        if bool(self.share) == bool(self.load_ratios):
            raise ValueError(
                "give either share, its part of the variable load, or load_ratios, its own"
                " Q / (Q + G)"
            )
        weights = self.load_ratio_weights
        if weights and not self.load_ratios:
            raise ValueError("load_ratio_weights go with load_ratios; give those in place of share")
        if weights and (len(weights) != len(self.sizes) or not any(weights)):
            raise ValueError(f"load_ratio_weights needs {len(self.sizes)} values, not all 0")
        return self

    @property
    def sizes(self) -> list[float]:
        """Its shares, or its own load ratios."""
        return self.share or self.load_ratios or []


class LoadGrid(NamedTuple):
    """An entry's situations, as (companions' sizes, load ratios)."""

    #: The variable loads' share of the total.
    ratio: Array
    #: Each variable load's share of that, on a last axis.
    mix: Array
    weight: Array


class LoadCase(VariableLoad, Ratios):
    """The variable load of a group of situations.

    It needs no `mean`: that is then 1, or with a `bias` its nominal value is 1. It cannot be
    `favourable`.
    """

    name: Name
    """What the results call this entry."""
    type: Annotated[Literal["annual", "lifetime", "maximum"], Word]
    """What its statistics describe: the maximum over one year (`annual`), over the study's `years`
    (`lifetime`), or over `period_years` (`maximum`)."""
    weight: NotNegative = 1.0
    """How much its situations together count, relative to those of another entry."""
    factors: Bindings = {}
    """What a name in the code's formulas stands for under this load: a number, or a factor of the
    study, as in `{gamma_Q: gamma_snow}`. Loads that name the same factor share it."""
    companions: Annotated[list[FurtherLoad], OneOrMany, Field(max_length=4)] = []
    """The further variable loads on the same member."""
    member: Name | None = None
    """Entries with the same name here describe one member, each with another load leading. The
    member has the sum of their weights, and the β of the worst. Each needs `companions` with one
    `share` and no `type`. Without this key, calib guesses from the loads and shares, and warns
    where it joins entries."""
    permanent: PermanentRole | None = None
    """How the permanent load acts under this load, if not as the study's `permanent` says."""

    @property
    def variable_loads(self) -> list[VariableLoad]:
        """Itself, then its companions."""
        return [self, *self.companions]

    @property
    def has_own_ratios(self) -> bool:
        """Whether each of its loads has load ratios of its own, Q / (Q + G)."""
        return any(companion.load_ratios for companion in self.companions)

    def grid(self, ratios: list[float], weights: list[float]) -> LoadGrid:
        """Every combination of its companions' sizes with these weighted load ratios."""
        sizes = np.array(list(product(*(c.sizes for c in self.companions))))
        each = (c.load_ratio_weights or [1.0] * len(c.sizes) for c in self.companions)
        weight = np.outer([prod(point) for point in product(*each)], weights)
        first, others = np.broadcast_to(ratios, weight.shape), sizes[:, None].repeat(len(ratios), 1)
        if self.has_own_ratios:
            return LoadGrid(*of_own_ratios(np.dstack([first, others])), weight)
        return LoadGrid(first, np.dstack([1 - others.sum(-1), others]), weight)

    def shares_under_one_leader(self) -> dict[str, float]:
        """Its loads' shares by symbol, if it has one mix and the others only accompany; else {}."""
        others = {c.symbol: c.share[0] for c in self.companions if c.share and not c.type}
        if not others or self.symbol in others:
            return {}
        if len(others) < sum(len(companion.sizes) for companion in self.companions):
            return {}
        return {self.symbol: 1 - sum(others.values()), **others}
