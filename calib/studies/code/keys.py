"""The keys of a study of kind `code`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainSerializer,
    WrapValidator,
    model_validator,
)

from ...inputs.text import fold
from ..base import Model, Name, NotNegative, OneOrMany, Positive, Range, Real, Word
from ..shared.loads import LoadTerm, ResistanceTerm, Target, TimedLoad
from ..shared.variables import (
    Arithmetic,
    Beta,
    Family,
    LoadUncertainties,
    Nominal,
    Symbol,
    Uncertainties,
    UnitTerm,
)
from ..shared.variations import VariedStudy

#: In place of a target: the mean β that the present factors give.
PRESENT = "present"


def _number_or_present(value: Any, as_number: Any) -> Any:
    return PRESENT if isinstance(value, str) and fold(value) == PRESENT else as_number(value)


def _share_of_total(ratio: float) -> float:
    if ratio > 1:
        raise ValueError(
            f"is the variable load's share of the total, at most 1; for L/D = {ratio:g} write"
            f" {ratio / (1 + ratio):.4g}, and convert the other ratios likewise"
        )
    return ratio


def _as_typed(value: Any) -> Any:
    return value


Shares = Annotated[list[Annotated[Real, Field(ge=0, le=1)]], Range]
LoadRatios = Annotated[list[Annotated[NotNegative, AfterValidator(_share_of_total)]], Range]
Weights = Annotated[list[NotNegative], OneOrMany]
#: Names in the code's formulas, each given a number or a formula of the study's factors.
Bindings = dict[Symbol, Arithmetic]
BetaOrPresent = Annotated[
    Beta,
    WrapValidator(_number_or_present, json_schema_input_type=float | Literal["present"]),
    PlainSerializer(_as_typed),
]


class CodeFactor(Model):
    """A factor of the code. A plain number is a fixed one."""

    present: Positive
    """Its value in today's code, and the start of the search."""
    free: bool | None = None
    """Calibrate it, between half and twice the present value unless bounds are given."""
    bounds: Annotated[list[Positive], Field(min_length=2, max_length=2)] | None = None
    """Lowest and highest value; giving them frees the factor."""
    step: Positive | None = None
    """Its own rounding step."""

    @model_validator(mode="after")
    def _consistent(self) -> CodeFactor:
        if self.bounds and self.bounds[0] >= self.bounds[1]:
            raise ValueError("bounds must be [lowest, highest]; for a fixed factor leave them out")
        if self.bounds and self.free is False:
            raise ValueError("a factor with bounds is free; remove bounds, or free: false")
        return self

    @property
    def is_free(self) -> bool:
        """Whether it is to be calibrated."""
        return bool(self.free or self.bounds)

    @property
    def span(self) -> tuple[float, float]:
        """The bounds in force."""
        if self.bounds:
            return self.bounds[0], self.bounds[1]
        return self.present / 2, self.present * 2

    @property
    def slider_span(self) -> tuple[float, float]:
        """The values that its slider in the what-if must reach."""
        if not self.is_free:
            return self.present / 1.5, self.present * 1.5
        return min(self.span[0], self.present), max(self.span[1], self.present)


class Ratios(Model):
    """A block that may have load ratios."""

    load_ratios: LoadRatios | None = None
    """The variable load's share of the total. A load's own come first, then a material's."""
    load_ratio_weights: Weights | None = None


class PermanentLoad(LoadTerm, UnitTerm):
    """A permanent load."""

    family: Family = "normal"
    symbol: Symbol | None = None
    """Its name in the formulas: G by default, and for self-weight that of the permanent load."""
    favourable: bool | None = None
    """It acts against the variable load. Self-weight follows the permanent load unless it says."""


class PermanentRole(Model):
    """How the permanent load acts under one variable load."""

    favourable: bool


class VariableLoad(TimedLoad, UnitTerm):
    """A variable load in the formulas."""

    symbol: Symbol = "Q"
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


class FurtherLoad(VariableLoad):
    """A further variable load on the same member."""

    symbol: Symbol
    type: Annotated[Literal["annual", "lifetime", "maximum"], Word] | None = None
    """With a type it leads in turn. Without, its statistics are those of a companion."""
    share: Annotated[list[Annotated[Real, Field(gt=0, lt=1)]], Range]
    """Its part of the variable load; one value or several."""


class LoadCase(VariableLoad, Ratios):
    """The variable loads of a group of situations."""

    name: Name
    type: Annotated[Literal["annual", "lifetime", "maximum"], Word]
    """The statistics are of the maximum over a year, over years, or over period_years."""
    weight: NotNegative = 1.0
    factors: Bindings = {}
    companions: Annotated[list[FurtherLoad], OneOrMany, Field(max_length=4)] = []
    permanent: PermanentRole | None = None
    """Whether the permanent load is favourable under this load, if not as the study says."""

    @property
    def variable_loads(self) -> list[VariableLoad]:
        """Itself, then its companions."""
        return [self, *self.companions]

    def mixes(self) -> list[tuple[float, ...]]:
        """Each combination of shares of the variable loads."""
        others = product(*(companion.share for companion in self.companions))
        return [(1 - sum(shares), *shares) for shares in others]

    def shares_under_one_leader(self) -> dict[str, float]:
        """Its loads' shares by symbol, if it has one mix and the others only accompany; else {}."""
        symbols, mixes = [load.symbol for load in self.variable_loads], self.mixes()
        only_accompany = self.companions and not any(load.type for load in self.companions)
        if only_accompany and len(mixes) == 1 and len(set(symbols)) == len(symbols):
            return dict(zip(symbols, mixes[0], strict=True))
        return {}


class FormulaVariable(Nominal):
    """A variable of a resistance formula."""

    name: Symbol
    factor: Arithmetic | None = None
    """Its partial factor, which divides its nominal value."""


class Material(Ratios):
    """A material or failure mode. Its resistance is one variable, or a formula of several."""

    name: Name
    weight: NotNegative = 1.0
    beta_target: BetaOrPresent | None = None
    """Default: the study's."""
    resistance: ResistanceTerm | None = None
    formula: Arithmetic | None = None
    """The resistance, in the names of its variables and parameters."""
    variables: Annotated[list[FormulaVariable], Field(max_length=8)] = []
    parameters: Annotated[dict[Symbol, Annotated[list[Real], Range]], Field(max_length=4)] = {}
    """Design parameters of the formula. Every combination of their values is designed."""
    parameter_weights: dict[Symbol, Weights] = {}
    uncertainty: Uncertainties = []
    """Multiplies the formula."""
    self_weight: PermanentLoad | None = None
    factors: Bindings = {}

    def designs(self) -> Iterator[tuple[dict[str, float], float]]:
        """Each combination of parameters, with its share of the material's weight."""
        axes = []
        for name, values in self.parameters.items():
            weights = self.parameter_weights.get(name) or [1.0] * len(values)
            axes.append([(v, w / sum(weights)) for v, w in zip(values, weights, strict=True)])
        for point in product(*axes):
            parameters = dict(zip(self.parameters, (value for value, _ in point), strict=True))
            yield parameters, prod(weight for _, weight in point)


def _fixed(value: Any) -> Any:
    return {"present": value} if isinstance(value, str | float | int) else value


FactorOrNumber = Annotated[
    CodeFactor, BeforeValidator(_fixed, json_schema_input_type=float | CodeFactor)
]


class CodeKeys(VariedStudy, Target, Ratios):
    """What the study says; `checks.CodeStudy` checks it."""

    beta_target: BetaOrPresent | None = None
    """A number, or present: the mean β of the present factors. Needed if a factor is free."""
    factors: Annotated[dict[Symbol, FactorOrNumber], Field(max_length=40)] = {}
    design_resistance: Arithmetic
    """Such as R / gamma_M or phi * R."""
    combinations: Annotated[list[Arithmetic], OneOrMany, Field(min_length=1, max_length=20)]
    """Design load effects, such as 1.2*D + 1.6*L. The largest governs."""
    materials: Annotated[list[Material], Field(min_length=1, max_length=200)]
    permanent: PermanentLoad
    loads: Annotated[list[LoadCase], Field(min_length=1, max_length=50)]
    load_uncertainty: LoadUncertainties = []
    """Multiplies the sum of the loads."""
    load_ratio_basis: Annotated[Literal["nominal", "mean"], Word] | None = None
    """Whether load ratios and shares are of nominal values or of the means as given."""
    self_weight_shares: Shares = [1.0]
    """Self-weight's share of the permanent load, for materials that have one."""
    methods: Annotated[
        list[Annotated[Literal["exact", "form"], Word]], OneOrMany, Field(min_length=1)
    ] = ["exact"]
    penalty: Annotated[Literal["squared", "asymmetric"], Word] = "squared"
    asymmetry: Annotated[Positive, Field(le=20)] = 4.35
    beta_floor: Beta | None = None
    """No situation of positive weight may fall below this, over the reference period."""
    step: Positive = 0.05
    """Rounded factors are multiples of this."""

    @property
    def free(self) -> dict[str, CodeFactor]:
        """The factors to calibrate."""
        return {name: factor for name, factor in self.factors.items() if factor.is_free}

    @property
    def main_method(self) -> str:
        """The method whose results the report details: the exact one, where the study has it."""
        return "exact" if "exact" in self.methods else "form"

    @property
    def penalty_asymmetry(self) -> float | None:
        """k of the penalty; None for the squared one."""
        return self.asymmetry if self.penalty == "asymmetric" else None

    def named_lists(self) -> dict[str, Sequence[Material | LoadCase]]:
        """The lists whose entries have a name, a weight and factors of their own, by key."""
        return {"materials": self.materials, "loads": self.loads}

    def ratios_from(self, material: Material, load: LoadCase) -> Ratios:
        """The block whose load ratios hold for a material under a load."""
        return next((block for block in (load, material) if block.load_ratios), self)

    def weights_from(self, material: Material, load: LoadCase) -> Ratios | None:
        """The block whose weights go with those ratios. Weights of other ratios never do."""
        ratios = self.ratios_from(material, load).load_ratios
        written_for = (
            (load, load.load_ratios),  # None: for any ratios
            (material, material.load_ratios or self.load_ratios),
            (self, self.load_ratios),
        )
        for block, its_ratios in written_for:
            if block.load_ratio_weights and (its_ratios is None or its_ratios == ratios):
                return block
        return None

    def ratios_of(self, material: Material, load: LoadCase) -> tuple[list[float], list[float]]:
        """The load ratios of a material under a load, and their weights."""
        ratios = self.ratios_from(material, load).load_ratios or []
        block = self.weights_from(material, load)
        return ratios, (block and block.load_ratio_weights) or [1.0] * len(ratios)

    def permanent_symbols(self, material: Material) -> list[str]:
        """The names of the permanent load and of the material's self-weight."""
        permanent = self.permanent.symbol or "G"
        own = [material.self_weight.symbol or permanent] if material.self_weight else []
        return [permanent, *own]

    def favourable_under(self, material: Material, load: LoadCase) -> list[bool]:
        """Whether each of those is favourable under this load."""
        permanent = bool((load.permanent or self.permanent).favourable)
        if material.self_weight is None:
            return [permanent]
        own = material.self_weight.favourable
        return [permanent, permanent if own is None else own]

    def all_loads(self) -> Iterator[tuple[str, LoadTerm]]:
        """Every load, with the name that a warning gives it."""
        yield self.permanent.symbol or "G", self.permanent
        yield from (
            (f"{m.name}.self_weight", m.self_weight) for m in self.materials if m.self_weight
        )
        for load in self.loads:
            yield load.name, load
            yield from ((f"{load.name}.{other.symbol}", other) for other in load.companions)

    def all_symbols(self) -> set[str]:
        """The names of all loads; one that is absent from a situation is 0 there."""
        permanent = {s for material in self.materials for s in self.permanent_symbols(material)}
        return permanent | {v.symbol for load in self.loads for v in load.variable_loads}
