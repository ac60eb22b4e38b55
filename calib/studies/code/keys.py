"""The keys of a study of kind `code`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from typing import Annotated, Any, Literal

from pydantic import (
    BeforeValidator,
    Field,
    PlainSerializer,
    WrapValidator,
    model_validator,
)

from ... import limits
from ...inputs.text import fold
from ..base import Model, Name, NotNegative, OneOrMany, Positive, Range, Real, Word
from ..shared.loads import LoadTerm, ResistanceTerm, Target
from ..shared.time_keys import ShareLeft
from ..shared.variables import (
    Arithmetic,
    Beta,
    LoadUncertainties,
    Nominal,
    Symbol,
    Uncertainties,
)
from ..shared.variations import VariedStudy
from .load_keys import Bindings, LoadCase, PermanentLoad, Ratios, Weights

#: In place of a target: the mean β that the present factors give.
PRESENT = "present"


def _number_or_present(value: Any, as_number: Any) -> Any:
    return PRESENT if isinstance(value, str) and fold(value) == PRESENT else as_number(value)


def _as_typed(value: Any) -> Any:
    return value


Shares = Annotated[list[Annotated[Real, Field(ge=0, le=1)]], Range]
BetaOrPresent = Annotated[
    Beta,
    WrapValidator(_number_or_present, json_schema_input_type=float | Literal["present"]),
    PlainSerializer(_as_typed),
]


class CodeFactor(Model):
    """A factor of the code. It is fixed unless it has `bounds` or `free: true`."""

    present: Positive
    """Its value in today's code. The results compare the new value with it."""
    free: bool | None = None
    """Whether to calibrate it. Without `bounds`, it may go from half to twice its present value."""
    bounds: Annotated[list[Positive], Field(min_length=2, max_length=2)] | None = None
    """The lowest and the highest value that it may take. Giving them makes the factor free."""
    step: Positive | None = None
    """Its own rounding step, in place of the study's."""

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


class FormulaVariable(Nominal):
    """A variable of a resistance formula."""

    name: Symbol
    """Its name in the formula."""
    factor: Arithmetic | None = None
    """Its partial factor, such as `gamma_c`, which divides its nominal value in the design."""


class Material(Ratios):
    """A material or failure mode. Its resistance is one variable, or a formula of several."""

    name: Name
    """What the results call this material."""
    weight: NotNegative = 1.0
    """How much its situations together count, relative to those of another material."""
    beta_target: BetaOrPresent | None = None
    """Its own target, in place of the study's. Here `present` is this material's mean β under the
    present factors."""
    resistance: ResistanceTerm | None = None
    """Its resistance, as one variable."""
    formula: Arithmetic | None = None
    """In place of `resistance`: a formula in the names of its `variables` and `parameters`."""
    variables: Annotated[list[FormulaVariable], Field(max_length=8)] = []
    """The random variables of the formula."""
    parameters: Annotated[dict[Symbol, Annotated[list[Real], Range]], Field(max_length=4)] = {}
    """The design parameters of the formula, each with its values. Every combination of them is
    designed; there may be 200."""
    parameter_weights: dict[Symbol, Weights] = {}
    """For any parameter, a weight for each of its values. Otherwise they count equally."""
    uncertainty: Uncertainties = []
    """Model uncertainties that multiply the formula. Beside a `resistance`, write them in that
    block."""
    deterioration: ShareLeft | None = None
    """The share of the `formula` that is left t years after construction, such as `1 - 0.004 * t`.
    Beside a `resistance`, write it in that block."""
    self_weight: PermanentLoad | None = None
    """The material's own weight, as a second permanent load. `self_weight_shares` says how large it
    is."""
    factors: Bindings = {}
    """What a name in the code's formulas stands for in this material: a number, or a factor of the
    study, as in `{phi: phi_steel}`. Materials that name the same factor share it."""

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
    """The target reliability index. If a factor is free, each material needs this or its own.
    `present` is the weighted mean β that the present factors give to the materials without a target
    of their own."""
    factors: Annotated[dict[Symbol, FactorOrNumber], Field(max_length=40)] = {}
    """The code's factors, by their names in the formulas. A plain number is a fixed factor."""
    design_resistance: Arithmetic
    """The code's design resistance, in the factors and the nominal resistance `R`, such as
    `phi * R` or `R / gamma_M`. For a material with a `formula`, `R` is that formula at the nominal
    values, each over its variable's `factor`."""
    combinations: Annotated[list[Arithmetic], OneOrMany, Field(min_length=1, max_length=20)]
    """The code's design load effects, in the factors and the loads' symbols, such as
    `1.2 * D + 1.6 * L`. Subtract a favourable load. Each applies to the situations that its signs
    suit, and the largest governs. A load that a situation lacks is 0 there."""
    materials: Annotated[list[Material], Field(min_length=1, max_length=200)]
    """The materials or failure modes that the code covers."""
    permanent: PermanentLoad | None = None
    """The permanent load. It is not needed if every load ratio is 1, or if self-weight is all of
    it."""
    loads: Annotated[list[LoadCase], Field(min_length=1, max_length=limits.LIST_LENGTH)]
    """The variable loads. Each entry makes situations of its own."""
    load_uncertainty: LoadUncertainties = []
    """The model uncertainties θ_E, which multiply the sum of the loads. They can have no nominal
    value."""
    load_ratio_basis: Annotated[Literal["nominal", "mean", "as_given"], Word] | None = None
    """What the load ratios and shares are taken of. `nominal` is the nominal values. `mean` is the
    means as given, without model uncertainties; for an `annual` load, that of one year's maximum.
    `as_given` is each load as it is typed, whose mean or nominal value must lie between 0.5 and 2;
    a `record` is scaled to the nominal value 1. State it: otherwise calib takes `as_given` if every
    load has a record, or a mean or a nominal value of exactly 1, and `nominal` if not. It warns of
    that guess unless every nominal value is 1."""
    self_weight_shares: Shares = [1.0]
    """Self-weight's share of the whole permanent load, for materials that have a `self_weight`.
    With 1, the study's `permanent` does not act on those. Each value makes situations of its
    own."""
    methods: Annotated[
        list[Annotated[Literal["exact", "form"], Word]], OneOrMany, Field(min_length=1)
    ] = ["exact"]
    """How β is found in the calibration: by integration (`exact`), or by FORM (`form`). With both,
    each gets its own calibration, and the report details the exact one. `form` cannot go with a
    `trend`, `deterioration` or `age`."""
    penalty: Annotated[Literal["squared", "asymmetric"], Word] = "squared"
    """What the calibration makes least, with d = β − β_T and each situation's weight w. `squared`
    is Σ w d². `asymmetric` is Σ w (k d − 1 + exp(−k d)), in which too low a β costs more than too
    high a one."""
    asymmetry: Annotated[Positive, Field(le=20)] = 4.35
    """The constant k of the asymmetric penalty."""
    beta_floor: Beta | None = None
    """No situation of positive weight may have a lower β than this over `years`. The search keeps
    the floor by its own method, and the verdict checks it with the exact β. It judges the
    calibrated and the rounded factors, or the present ones if none is free."""
    step: Positive = 0.05
    """The rounded factors are multiples of this."""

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

    @property
    def permanent_symbol(self) -> str:
        """The permanent load's name in the formulas."""
        return (self.permanent and self.permanent.symbol) or "G"

    def permanent_loads(self, material: Material) -> dict[str, PermanentLoad]:
        """The permanent load and the material's self-weight, those that there are, by role."""
        both = {"permanent": self.permanent, "self_weight": material.self_weight}
        return {role: load for role, load in both.items() if load}

    def permanent_symbols(self, material: Material) -> list[str]:
        """The name of each of those."""
        loads = self.permanent_loads(material).values()
        return [load.symbol or self.permanent_symbol for load in loads]

    def favourable_under(self, material: Material, load: LoadCase) -> list[bool]:
        """Whether each of those is favourable under this load."""
        said = load.permanent or self.permanent
        usual = bool(said and said.favourable)
        return [
            usual if role == "permanent" or given.favourable is None else given.favourable
            for role, given in self.permanent_loads(material).items()
        ]

    def all_loads(self) -> Iterator[tuple[str, LoadTerm]]:
        """Every load, with the name that a warning gives it."""
        if self.permanent:
            yield self.permanent_symbol, self.permanent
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
