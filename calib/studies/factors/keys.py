"""The keys of a study of kind `factors`, and the member that they describe."""

from __future__ import annotations

import io
import json
from functools import cache, partial
from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, Field, TypeAdapter, model_validator

from ...errors import InputError
from ...inputs.sources import Sources
from ...methods.factors.comparison import Methods
from ...methods.factors.hand_factors import Tables
from ...methods.model import ExpressionMember, Member, NamedVariable
from ...methods.model.change import TIME
from ...methods.tables.compact.form import COMPACT, CompactRow
from ...methods.tables.row import TableRow
from ...probability.expression import Expression
from ..base import FromFiles, Model, Name, OneOrMany, Positive, Real, Seed, Whole, Word
from ..shared.loads import ResistanceTerm, Target, TimedLoad
from ..shared.table_rows import Grid, Row
from ..shared.variables import (
    Arithmetic,
    Beta,
    LoadUncertainties,
    Nominal,
    Symbol,
)
from ..shared.variations import VariedStudy
from ..shared.worksheet import FractileRule

Method = Literal[
    "guideline", "mori", "design_point", "simulation", "exact", "fractile", "design_value"
]
METHODS: tuple[Method, ...] = get_args(Method)
USUAL_METHODS: tuple[Method, ...] = ("guideline", "mori", "design_point", "simulation", "exact")


class MemberResistance(ResistanceTerm):
    """The resistance.

    Give its size only to assess a member: as `mean`, or as `nominal` with `bias` or `fractile`.
    """

    name: Name = "R"
    """What the results call it."""


class MemberLoad(TimedLoad):
    """One load effect."""

    name: Name
    """What the results call this load."""
    type: Annotated[Literal["permanent", "annual", "lifetime", "maximum"], Word]
    """A `permanent` load never changes. For the others, the statistics describe a maximum: over one
    year (`annual`), over the study's `years` (`lifetime`), or over `period_years` (`maximum`)."""


class ExpressionVariable(Nominal):
    """A variable of a limit-state expression."""

    name: Symbol
    """Its name in the limit state."""
    annual: bool = False
    """Whether the statistics describe an annual maximum. The limit state then takes its maximum
    over the period. Several such maxima act at once. A variable with a `record` needs `true`."""


class LimitStateKeys(Model):
    """Give either `resistance` and `load`, or `g`.

    For several ways of failing write `min(g1, g2)`, and for redundancy `max(g1, g2)`.
    """

    resistance: Arithmetic | None = None
    """The resistance side, such as `Z * Fy`. With a target, it is scaled to reach that."""
    load: Arithmetic | None = None
    """The load side."""
    g: Arithmetic | None = None
    """The limit state in one expression. The member fails where it is below zero."""
    size: Symbol | None = None
    """The name in `g` that is solved for to reach the target. It stands for a positive number."""

    def names(self) -> set[str]:
        """The variables that the expressions use."""
        texts = (self.resistance, self.load, self.g)
        return {name for text in texts if text for name in Expression(text).names} - {self.size}


class Correlation(Model):
    """The correlation coefficient of two variables."""

    between: Annotated[list[str], Field(min_length=2, max_length=2)]
    """The names of the two: the resistance, a load, or a variable of the `limit_state`."""
    rho: Annotated[Real, Field(gt=-1, lt=1)]
    """Their correlation coefficient, as they are given: for two annual loads, that of the same
    year's maxima. A load that does not act as it is given, such as an annual one over 50 years, can
    be correlated only with a load of the same period, and neither may have a `companion`."""


class RunTables(FromFiles):
    """The tables of a finished run of kind `tables`."""

    shorthand = "run"
    run: str
    """The result folder of that run."""
    variant: Annotated[Literal["optimised", "regenerated", "compact"], Word] = "regenerated"
    """Which of its tables the method `mori` takes, with c_ij where they have it. The method
    `guideline` always takes the regenerated ones."""
    numbers: Whole | None = None
    """Where the run made several compact tables: the count of numbers of the one to take."""

    def read(self, sources: Sources) -> Any:
        """The run's rows, grid and printed cells."""
        import pyarrow as pa
        import pyarrow.parquet as pq

        folder = self.run.rstrip("/")
        manifest, data = (
            sources.read(f"{folder}/{n}") for n in ("manifest.json", "coefficients.parquet")
        )
        try:
            study = json.loads(manifest)["study"]
            cells = pq.read_table(io.BytesIO(data)).to_pylist()
            keys = ("variant", "row", "table", "quantile", "i", "j", "printed")
            content = {"rows": study["rows"], "grid": study["grid"]}
            content["cells"] = [[c[k] for k in keys] for c in cells if c["variant"] != "published"]
        except (ValueError, KeyError, TypeError, pa.ArrowException):
            raise InputError(
                f"{self.run}: holds no finished run of kind tables; run that first"
            ) from None
        if self.variant == COMPACT and study.get("compact"):
            return content | {"compact": self._compact(sources.read(f"{folder}/compact.parquet"))}
        if self.numbers is not None and self.variant != COMPACT:
            raise InputError("numbers chooses a compact table; add variant: compact, or remove it")
        return content | ({COMPACT: None} if study.get("compact") else {})

    @model_validator(mode="after")
    def _has_its_variant(self) -> Any:
        """Apart from the reading, because a case may set the variant."""
        if not self.content or (self.variant == COMPACT and self.content.get(COMPACT)):
            return self
        if self.variant == COMPACT and COMPACT in self.content:
            raise ValueError("write variant: compact in the study; its cases may set the others")
        if not any(cell[0] == self.variant for cell in self.content["cells"]):
            raise ValueError(f"{self.run}: has no {self.variant} tables; choose another variant")
        return self

    def _compact(self, data: bytes) -> list[list[Any]]:
        """Row, part, term and printed number of each line of the chosen compact table."""
        import pyarrow as pa
        import pyarrow.parquet as pq

        keys = ["numbers", "row", "part", "term", "printed"]
        try:
            lines = [[c[k] for k in keys] for c in pq.read_table(io.BytesIO(data)).to_pylist()]
        except (KeyError, pa.ArrowException):
            raise InputError(f"{self.run}: compact.parquet is damaged; run that again") from None
        counts = sorted({line[0] for line in lines})
        if self.numbers not in counts and (self.numbers is not None or len(counts) != 1):
            made = ", ".join(map(str, counts))
            raise InputError(
                f"{self.run}: has compact tables of {made} numbers; set numbers to one"
            )
        return [line[1:] for line in lines if self.numbers in (None, line[0])]


@cache
def _published(family: str, years: float, shape: float | None) -> TableRow | None:
    from ..shared.printed import paper_table
    from ..shared.table_cells import audited

    rows = (p for p in paper_table() if (p.row.family, p.row.years) == (family, years))
    return next((audited(p).mended for p in rows), None)


def tables_of(run: RunTables | None, method: str) -> Tables:
    """Where a method looks up its rows: in the paper's tables, or in those of a finished run."""
    from ..shared.table_cells import table_row

    if run is None:
        return _published
    variant = "regenerated" if method == "guideline" else run.variant  # only it has s_j
    content = run.content

    def find(family: str, years: float, shape: float | None) -> TableRow | None:
        for row in map(Row.model_validate, content["rows"]):
            if (row.family, row.years, row.shape) == (family, years, shape):
                cells = [cell[2:] for cell in content["cells"] if cell[:2] == [variant, row.name]]
                table = table_row(row, Grid.model_validate(content["grid"]), cells)
                if variant != COMPACT:
                    return table
                return CompactRow.of_lines(
                    table, [c[1:] for c in content[COMPACT] if c[0] == row.name]
                )
        return None

    return find


def _as_g(value: Any) -> Any:
    return {"g": value} if isinstance(value, str) else value


class CostOptimal(Model):
    """In place of a target: the annual β at which the total cost is least."""

    marginal_cost: Annotated[Real, Field(ge=1e-9, le=0.05)]
    """The yearly cost of one more unit of the central safety factor, over the cost of a failure."""


_BETA: TypeAdapter[float] = TypeAdapter(Beta)


def _number_or_block(value: Any) -> Any:
    """Settled here, so that a fault is told once and not for each of the two."""
    is_block = isinstance(value, dict | CostOptimal)
    return CostOptimal.model_validate(value) if is_block else _BETA.validate_python(value)


BetaOrCost = Annotated[Beta | CostOptimal, BeforeValidator(_number_or_block)]


class FactorsKeys(VariedStudy, Target):
    """What the study says; `checks.FactorsStudy` checks it."""

    beta_target: BetaOrCost | None = None
    """The reliability index that the member is designed for, or `{marginal_cost: 1e-4}` for the
    cost-optimal one. To assess a given member, leave it out, and give the resistance's size or a
    `safety_factor`."""
    safety_factor: Positive | None = None
    """In place of a target: the mean resistance over the mean load of a given member. The leading
    load counts with its maximum over `years`, in the combination with the largest mean."""
    beta_floor: Beta | None = None
    """The verdict fails if the given member, or else any design, has a lower β than this over
    `years`."""
    resistance: MemberResistance | None = None
    """The member's resistance."""
    loads: Annotated[list[MemberLoad], Field(max_length=12)] = []
    """The load effects on the member, each listed once. The variable ones lead in turn."""
    load_uncertainty: LoadUncertainties = []
    """Model uncertainties that multiply the sum of the loads. They can have no nominal value."""
    variables: Annotated[list[ExpressionVariable], Field(max_length=40)] = []
    """The variables of the `limit_state`."""
    limit_state: (
        Annotated[
            LimitStateKeys, BeforeValidator(_as_g, json_schema_input_type=str | LimitStateKeys)
        ]
        | None
    ) = None
    """Any limit state, in place of `resistance` and `loads`. An expression alone is its `g`. Unless
    a variable has that name, `t` in it is the time in years."""
    correlation: Annotated[list[Correlation], OneOrMany] = []
    """The pairs of variables that are correlated. All others are independent. It cannot go with a
    `trend`, `deterioration` or `age`, nor with several variable loads that all have a duration."""
    methods: Annotated[list[Annotated[Method, Word]], OneOrMany, Field(min_length=1)] = list(
        USUAL_METHODS
    )
    """The ways of finding factors to compare. `guideline` and `mori` are the practical method with
    a coefficient table, and `fractile` is the fractile rule. `design_point` is FORM, and
    `simulation` takes the likeliest failing sample. `design_value` takes fractiles with the
    sensitivities `alpha`. `exact` scales the design point's φ until β is the target, and is the
    only one sure to meet it; the report calls it "scaled to target"."""
    tables: RunTables | None = None
    """The coefficient tables for `guideline` and `mori`; the name of a result folder is enough.
    Without it, they are Mori's published tables, mended as the audit suggests."""
    fractile: FractileRule | None = None
    """The constants for the method `fractile`; the name of a result folder is enough. Without it,
    they are calib's own."""
    u: Annotated[Real, Field(ge=0.8, le=1.5)] = 1.05
    """For `guideline` and `mori`: the factor on the sensitivities of several loads (Mori 2002, eqs
    13-14)."""
    alpha: dict[str, Annotated[Real, Field(ge=-1, le=1)]] = {}
    """The sensitivities of the method `design_value`, as in `{R: 0.8, snow: -0.7}`: positive for
    what adds safety. `snow.uncertainty` and `load_uncertainty` are names too. A variable load's
    holds where it leads, and 0.4 times it where it accompanies. The others keep those of EN 1990:
    0.8 for the resistance, −0.7 for the leading load, and 0.4 times those for the rest. If no load
    varies, the one that scatters most leads."""
    samples: Annotated[Whole, Field(ge=1000, le=5_000_000)] = 100_000
    """The least number of samples that a simulation draws."""
    seed: Seed = 0
    """The seed of the random numbers. The same seed gives the same result."""

    @property
    def has_target(self) -> bool:
        """Whether members are to be designed, and not assessed as given."""
        return bool(self.beta_target) or "beta_target" in self.varied_paths()

    @property
    def marginal_cost(self) -> float | None:
        """K, if the target is the cost-optimal one."""
        return getattr(self.beta_target, "marginal_cost", None)

    @property
    def typed_target(self) -> float | None:
        """The target, if it is given as a number."""
        return None if isinstance(self.beta_target, CostOptimal) else self.beta_target

    @property
    def stated_years(self) -> float:
        """The cost-optimal target is an annual one."""
        return 1.0 if self.marginal_cost else super().stated_years

    @property
    def uses_time(self) -> bool:
        """Whether the limit state has a t that is no variable."""
        named = any(variable.name == TIME for variable in self.variables)
        return bool(self.limit_state and TIME in self.limit_state.names() and not named)

    def compared(self) -> Methods:
        """The methods, in their usual order."""
        names = [method for method in METHODS if method in self.methods]
        chosen = tuple(self.methods) != USUAL_METHODS
        rules = (self.fractile or FractileRule()).rules() if "fractile" in names else ()
        return Methods(names, chosen, partial(tables_of, self.tables), self.u, rules, self.alpha)

    def member(self) -> Member | ExpressionMember:
        """The member, at no particular size."""
        correlations = {(pair.between[0], pair.between[1]): pair.rho for pair in self.correlation}
        if state := self.limit_state:
            used = state.names()  # the other variables cannot matter
            life = self.years if self.uses_time else None
            variables = tuple(
                NamedVariable(v.name, v.variable(), v.nominal_value(), v.annual)
                for v in self.variables
                if v.name in used
            )
            if state.resistance and state.load:
                sides = Expression(state.resistance), Expression(state.load)
                return ExpressionMember(
                    variables, sides=sides, correlations=correlations, life=life
                )
            g = Expression(state.g or "")
            return ExpressionMember(
                variables, g, state.size or "", correlations=correlations, life=life
            )
        given = self.resistance
        assert given is not None
        return Member(
            given.resistance(given.name),
            tuple(load.action(load.name, self.years, self.age or 0.0) for load in self.loads),
            tuple(uncertainty.variable() for uncertainty in self.load_uncertainty),
            correlations,
        ).over(self.years, self.age or 0.0, self.proof_load)
