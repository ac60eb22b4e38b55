"""The study file of kind `code`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from ... import limits
from ...errors import suggest
from ...probability.expression import Expression
from ..base import (
    Job,
    Model,
    Name,
    NotNegative,
    OneOrMany,
    Positive,
    Problem,
    Range,
    Real,
    Study,
    Word,
    repeated,
)
from ..shared.variables import Arithmetic, Beta, Family, Relative, Symbol, Target, Uncertainties

Shares = Annotated[list[Annotated[Real, Field(ge=0, le=1)]], Range]
#: Names in the code's formulas, each given a number or a formula of the study's factors.
Bindings = dict[Symbol, Arithmetic]
_SITUATIONS_A_JOB = 2500


class Factor(Model):
    """A factor of the code. A plain number is a fixed one."""

    present: Positive
    """Its value in today's code, and the start of the search."""
    free: bool = False
    """Calibrate it, between half and twice the present value unless bounds are given."""
    bounds: Annotated[list[Positive], Field(min_length=2, max_length=2)] | None = None
    """Lowest and highest value; giving them frees the factor."""
    step: Positive | None = None
    """Its own rounding step."""

    @model_validator(mode="after")
    def _consistent(self) -> Factor:
        if self.bounds and self.bounds[0] >= self.bounds[1]:
            raise ValueError("bounds must be [lowest, highest]; for a fixed factor leave them out")
        if self.bounds and not self.free and "free" in self.model_fields_set:
            raise ValueError("a factor with bounds is free; remove bounds, or free: false")
        self.free = self.free or self.bounds is not None
        return self

    @property
    def span(self) -> tuple[float, float]:
        """The bounds in force."""
        return (
            (self.bounds[0], self.bounds[1])
            if self.bounds
            else (self.present / 2, self.present * 2)
        )


class Resistance(Relative):
    """A material's resistance, R in the formulas."""

    family: Family = "lognormal"


class Permanent(Relative):
    """A permanent load."""

    family: Family = "normal"
    symbol: Symbol | None = None
    """Its name in the formulas: G by default, and for self-weight that of the permanent load."""


class Acting(Relative):
    """A variable load."""

    symbol: Symbol = "Q"
    type: Annotated[Literal["annual", "lifetime"], Word]
    """annual: take the maximum over the reference period. lifetime: use it as given."""

    @model_validator(mode="after")
    def _annual_record(self) -> Any:
        if self.record and self.type != "annual":
            raise ValueError("a record holds annual maxima; write type: annual")
        return self


class Companion(Relative):
    """A second variable load, with its statistics while the first one leads."""

    symbol: Symbol
    share: Annotated[Real, Field(gt=0, lt=1)]
    """Its part of the variable load."""


class Load(Acting):
    """The variable load of a group of situations."""

    name: Name
    weight: NotNegative = 1.0
    factors: Bindings = {}
    companions: Annotated[list[Companion], OneOrMany, Field(max_length=4)] = []


class Material(Model):
    """A material or failure mode."""

    name: Name
    weight: NotNegative = 1.0
    resistance: Resistance
    self_weight: Permanent | None = None
    factors: Bindings = {}
    load_ratios: Shares | None = None
    """Default: the study's."""
    load_ratio_weights: list[NotNegative] | None = None


def _fixed(value: Any) -> Any:
    return {"present": value} if isinstance(value, str) else value


class CodeStudy(Study, Target):
    """Calibration of a code's factors."""

    beta_target: Beta
    factors: Annotated[
        dict[
            Symbol,
            Annotated[Factor, BeforeValidator(_fixed, json_schema_input_type=float | Factor)],
        ],
        Field(max_length=40),
    ]
    design_resistance: Arithmetic
    """Such as R / gamma_M or phi * R."""
    combinations: Annotated[list[Arithmetic], OneOrMany, Field(min_length=1, max_length=20)]
    """Design load effects, such as 1.2*D + 1.6*L. The largest governs."""
    materials: Annotated[list[Material], Field(min_length=1, max_length=200)]
    permanent: Permanent
    loads: Annotated[list[Load], Field(min_length=1, max_length=50)]
    load_uncertainty: Uncertainties = []
    """Multiplies the sum of the loads."""
    load_ratios: Shares | None = None
    """The variable load's share of the total."""
    load_ratio_weights: list[NotNegative] | None = None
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

    results = ("factors", "achieved", "summary", "sensitivities")

    def reference_member(self) -> dict[str, float]:
        """The study's own target and period."""
        return {"beta": self.converted(self.beta_target), "years": self.years}

    def ratios_of(self, material: Material) -> tuple[list[float], list[float]]:
        """A material's load ratios and their weights."""
        ratios = material.load_ratios or self.load_ratios or []
        inherited = None if material.load_ratios else self.load_ratio_weights
        return ratios, material.load_ratio_weights or inherited or [1.0] * len(ratios)

    def symbols(self, material: Material, load: Load) -> list[str]:
        """The names of the permanent load, self-weight, variable load and companions."""
        permanent = self.permanent.symbol or "G"
        own = [material.self_weight.symbol or permanent] if material.self_weight else []
        return [permanent, *own, load.symbol, *(c.symbol for c in load.companions)]

    def all_symbols(self) -> set[str]:
        """The names of all loads; one that is absent from a situation is 0 there."""
        return {s for m in self.materials for load in self.loads for s in self.symbols(m, load)}

    def count(self) -> int:
        """The number of design situations."""
        return len(self.loads) * sum(
            len(self.ratios_of(m)[0]) * (len(self.self_weight_shares) if m.self_weight else 1)
            for m in self.materials
        )

    def problems(self) -> Iterator[Problem]:
        """Every name in a formula must be known, and every load and factor must be used."""
        faults = [*self._list_problems(), *self._name_problems()]
        yield from faults
        yield from self.target_problems(self.beta_target)
        if self.count() > limits.SITUATIONS:
            yield (
                ("materials",),
                f"{self.count()} situations, over the limit of {limits.SITUATIONS}; thin them",
            )
        elif not faults:
            from .situations import Situations

            if fault := Situations(self).format_fault():
                yield ("combinations",), fault

    def _list_problems(self) -> Iterator[Problem]:
        yield from repeated(("methods",), list(self.methods), "method")
        groups: dict[str, list[Any]] = {"materials": self.materials, "loads": self.loads}
        for key, items in groups.items():
            yield from repeated((key,), [item.name for item in items], key[:-1])
            if not any(item.weight for item in items):
                yield (key,), "every weight is 0; give at least one a positive weight"
        for i, material in enumerate(self.materials):
            ratios, weights = self.ratios_of(material)
            if not ratios:
                yield ("materials", i), "has no load_ratios; give them here or for the whole study"
            elif len(weights) != len(ratios) or not any(weights):
                yield ("materials", i), f"load_ratio_weights needs {len(ratios)} values, not all 0"
        for i, load in enumerate(self.loads):
            if sum(c.share for c in load.companions) >= 1:
                yield (
                    ("loads", i, "companions"),
                    "the shares leave nothing for the load; lower them",
                )
        for name, factor in self.factors.items():
            step, (low, high) = factor.step or self.step, factor.span
            if factor.free and math.ceil(low / step - 1e-9) > high / step + 1e-9:
                yield ("factors", name), f"no multiple of {step:g} lies in its bounds; widen them"

    def _name_problems(self) -> Iterator[Problem]:
        symbols, declared = self.all_symbols(), set(self.factors)
        in_loads = {name for text in self.combinations for name in Expression(text).names}
        in_resistance = Expression(self.design_resistance).names
        written = in_loads | in_resistance
        used = set()
        if "R" not in in_resistance or "R" in in_loads | symbols or in_resistance & symbols:
            yield ("design_resistance",), "R must appear here and only here, and no load may"
        for symbol in sorted(symbols - in_loads):
            yield (
                ("combinations",),
                f"the load {symbol} appears in none; add it, or correct its symbol",
            )
        for name in sorted(declared & {"R", *symbols}):
            yield ("factors", name), "is the name of a load or the resistance; rename it"
        groups: dict[str, list[Any]] = {"materials": self.materials, "loads": self.loads}
        for key, items in groups.items():
            for i, item in enumerate(items):
                for name, text in item.factors.items():
                    used |= Expression(text).names
                    if name not in written - symbols - {"R"}:
                        yield (
                            (key, i, "factors", name),
                            "is no factor in the formulas;"
                            f" {suggest(name, sorted(written - symbols - {'R'}))}",
                        )
                    for other in sorted(Expression(text).names - declared):
                        yield (
                            (key, i, "factors", name),
                            f"'{other}' is not under factors; {suggest(other, self.factors)}",
                        )
        said: set[str] = set()
        for material in self.materials:
            for load in self.loads:
                local = material.factors.keys() | load.factors.keys()
                used |= written - local
                for name in sorted(material.factors.keys() & load.factors.keys() - said):
                    said.add(name)
                    yield ("loads",), f"{name} is set by a material and by a load; use two names"
                for name in sorted(written - local - declared - symbols - {"R"} - said):
                    said.add(name)
                    where = "design_resistance" if name in in_resistance else "combinations"
                    hint = suggest(name, sorted(declared | symbols))
                    yield (
                        (where,),
                        f"'{name}' has no value for {material.name} under {load.name}; add it"
                        f" under factors, or {hint}",
                    )
        for name in sorted(declared - used):
            yield ("factors", name), "is used in no formula; use it or remove it"

    def jobs(self) -> list[Job]:
        """β curves, the search, then the true β of each set. Large studies go in batches."""
        study = self.numbers()
        model = self.numbers("penalty", "asymmetry", "beta_floor", "step", "methods")
        firsts = range(0, self.count(), _SITUATIONS_A_JOB)

        def batches(
            name: str, step: str, params: dict[str, Any], needs: tuple[str, ...]
        ) -> list[Job]:
            return [
                Job(
                    f"{name}_{n}",
                    f"code.steps:{step}",
                    params | {"first": first, "count": _SITUATIONS_A_JOB},
                    needs,
                )
                for n, first in enumerate(firsts, 1)
            ]

        jobs: list[Job] = []
        for method in self.methods:
            curves = batches(f"curves_{method}", "curves", {"study": model, "method": method}, ())
            search = Job(
                f"calibrate_{method}",
                "code.steps:calibrate",
                {"study": study, "method": method},
                tuple(j.name for j in curves),
            )
            jobs += [
                *curves,
                search,
                *batches(f"achieve_{method}", "achieve", {"study": study}, (search.name,)),
            ]
        needs = tuple(job.name for job in jobs if not job.name.startswith("curves"))
        return [*jobs, Job("assess", "code.steps:assess", {"study": study}, needs)]


STUDY = CodeStudy
