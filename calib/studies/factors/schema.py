"""The study file of kind `factors`."""

from __future__ import annotations

import copy
from collections.abc import Iterator
from itertools import product
from math import prod
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, ValidationError

from ... import limits
from ...errors import suggest
from ...probability.expression import Expression
from ..base import (
    Job,
    Model,
    Name,
    OneOrMany,
    Positive,
    Problem,
    Range,
    Real,
    Seed,
    Study,
    Whole,
    Word,
    repeated,
)
from ..shared.variables import (
    Arithmetic,
    Beta,
    Family,
    Nominal,
    Relative,
    Statistics,
    Symbol,
    Target,
    Term,
    Uncertainties,
)
from .tables import RunTables

Method = Literal["guideline", "mori", "design_point", "simulation", "exact"]
METHODS: tuple[Method, ...] = ("guideline", "mori", "design_point", "simulation", "exact")
_CASES_A_JOB = 20


class Resistance(Relative):
    """The resistance. Give its mean only to assess a member that is already sized."""

    name: Name = "R"
    family: Family = "lognormal"


class Load(Term):
    """One load effect."""

    name: Name
    type: Annotated[Literal["permanent", "annual", "lifetime"], Word]
    """The statistics are of a constant load, the annual maximum, or the period's maximum."""
    companion: Statistics | None = None
    """The load while another one leads. Default: the distribution as given."""


class Basic(Nominal):
    """A variable of a limit-state expression."""

    name: Symbol
    annual: bool = False
    """The statistics are of the annual maximum; the expression sees the period's maximum."""


class LimitState(Model):
    """Either resistance and load, or g, which fails below zero."""

    resistance: Arithmetic | None = None
    load: Arithmetic | None = None
    g: Arithmetic | None = None
    size: Symbol | None = None
    """The name in g that is solved for to reach the target."""

    def names(self) -> set[str]:
        """The variables that the expressions use."""
        texts = (self.resistance, self.load, self.g)
        return {name for text in texts if text for name in Expression(text).names} - {self.size}


class Correlation(Model):
    """The correlation coefficient of two variables."""

    between: Annotated[list[str], Field(min_length=2, max_length=2)]
    rho: Annotated[Real, Field(gt=-1, lt=1)]


def _as_g(value: Any) -> Any:
    return {"g": value} if isinstance(value, str) else value


class FactorsStudy(Study, Target):
    """Partial factors for one member."""

    beta_target: Beta | None = None
    safety_factor: Positive | None = None
    """Mean resistance over mean load of a given member; its FORM β becomes the target."""
    resistance: Resistance | None = None
    loads: Annotated[list[Load], Field(max_length=12)] = []
    load_uncertainty: Uncertainties = []
    """Multiplies the sum of the loads."""
    variables: Annotated[list[Basic], Field(max_length=40)] = []
    limit_state: (
        Annotated[LimitState, BeforeValidator(_as_g, json_schema_input_type=str | LimitState)]
        | None
    ) = None
    correlation: Annotated[list[Correlation], OneOrMany] = []
    methods: Annotated[list[Annotated[Method, Word]], OneOrMany, Field(min_length=1)] = list(
        METHODS
    )
    tables: RunTables | None = None
    """Default: Mori's published tables, mended as the audit suggests."""
    u: Annotated[Real, Field(ge=0.8, le=1.5)] = 1.05
    """Safety factor on the sensitivities of several loads (eqs 13-14)."""
    samples: Annotated[Whole, Field(ge=1000, le=5_000_000)] = 100_000
    seed: Seed = 0
    cases: dict[Name, dict[str, str]] = {}
    """Named variations: each sets keys, given as paths such as loads.wind.cov."""
    sweep: Annotated[dict[str, Annotated[list[Real], Range]], Field(max_length=3)] = {}
    """Paths and their values. The first is the plots' horizontal axis."""

    results = ("factors", "designs", "warnings")

    def reference_member(self) -> dict[str, float]:
        """The study's own target, period and resistance."""
        member = {"years": self.years}
        if self.beta_target:
            member["beta"] = self.converted(self.beta_target)
        if self.resistance:
            member["resistance_cov"] = float(self.resistance.variable().cov)
        return member

    def points(self) -> list[tuple[str, dict[str, float]]]:
        """Each case's name with each combination of swept values."""
        swept = [
            dict(zip(self.sweep, values, strict=True)) for values in product(*self.sweep.values())
        ]
        return [(name, values) for name in self.cases or [""] for values in swept]

    def at(self, case: str, values: dict[str, float]) -> FactorsStudy:
        """The plain study at one point. Raises ValueError."""
        data = copy.deepcopy(self.numbers("cases", "sweep"))
        for path, value in (self.cases.get(case, {}) | values).items():
            _assign(data, path, value)
        return FactorsStudy.model_validate(data)

    def problems(self) -> Iterator[Problem]:
        """Every point of the sweep must be a valid study of its own."""
        count = max(len(self.cases), 1) * prod(map(len, self.sweep.values()))
        if count > limits.SWEEP_POINTS:
            yield ("sweep",), f"{count} points, over the limit of {limits.SWEEP_POINTS}; thin it"
            return
        for case, values in self.points():
            where = ("cases", case) if case and not values else ("sweep",)
            place = ", ".join([case] * bool(case) + [f"{k} = {v:g}" for k, v in values.items()])
            try:
                found = list(self.at(case, values).own_problems())
            except ValidationError as error:
                first = error.errors()[0]
                found = [(where, f"{'.'.join(map(str, first['loc']))}: {first['msg']}")]
            except ValueError as error:
                found = [(where, str(error))]
            if found:
                yield from ((at, f"{text} (at {place})" if place else text) for at, text in found)
                return

    def own_problems(self) -> Iterator[Problem]:
        """Faults of a study without cases or a sweep."""
        faults = list(self._expression_problems() if self.limit_state else self._load_problems())
        names = [v.name for v in (self.resistance, *self.loads, *self.variables) if v]
        for i, pair in enumerate(self.correlation):
            for name in set(pair.between) - set(names):
                faults.append(
                    (("correlation", i), f"no variable is named '{name}'; {suggest(name, names)}")
                )
            if len(set(pair.between)) == 1:
                faults.append((("correlation", i), "name two different variables"))
        pairs = [" and ".join(sorted(pair.between)) for pair in self.correlation]
        faults += repeated(("correlation",), pairs, "correlation between")
        yield from faults
        yield from self.target_problems(self.beta_target)
        if self.correlation and not faults:
            from .model import combinations

            try:
                combinations(self)
            except ValueError as error:
                yield ("correlation",), str(error)

    def _load_problems(self) -> Iterator[Problem]:
        if self.variables:
            yield ("limit_state",), "is missing; variables need an expression"
            return
        if not (self.resistance and self.loads):
            yield (), "give resistance and loads, or variables and a limit_state"
            return
        yield from repeated(("loads",), [load.name for load in self.loads], "load")
        if (
            sum(v is not None for v in (self.beta_target, self.safety_factor, self.resistance.mean))
            != 1
        ):
            yield (
                ("beta_target",),
                "give exactly one of beta_target, safety_factor and resistance.mean",
            )
        for i, load in enumerate(self.loads):
            if load.name == self.resistance.name:
                yield ("loads", i, "name"), "is the resistance's name too; rename one"
            if load.record and load.type != "annual":
                yield ("loads", i, "type"), "a record holds annual maxima; write type: annual"
            if load.companion and load.type == "permanent":
                yield ("loads", i, "companion"), "a permanent load has none; remove it"

    def _expression_problems(self) -> Iterator[Problem]:
        state, names = self.limit_state, [v.name for v in self.variables]
        assert state is not None
        yield from repeated(("variables",), names, "variable")
        for key in ("resistance", "loads", "load_uncertainty"):
            if getattr(self, key):
                yield (key,), "cannot go with a limit_state; list it under variables"
        two_sided = bool(state.resistance and state.load and not state.g and not state.size)
        if not (two_sided or (state.g and not state.resistance and not state.load)):
            yield ("limit_state",), "give resistance and load, or g with an optional size"
        for name in sorted(state.names() - set(names)):
            yield ("limit_state",), f"no variable is named '{name}'; {suggest(name, names)}"
        if not state.names():
            yield ("limit_state",), "uses no variable; write it in the variables' names"
        if state.size and (
            state.size in names or state.size not in Expression(state.g or "0").names
        ):
            yield ("limit_state", "size"), "must be a name in g that is not a variable"
        if not two_sided and bool(state.size) != bool(self.beta_target):
            yield ("limit_state",), "g needs both a size and beta_target to design, or neither"
        if self.safety_factor and (self.beta_target or not two_sided):
            yield ("safety_factor",), "needs resistance and load, and no beta_target; remove one"
        for i, variable in enumerate(self.variables):
            if variable.record and not variable.annual:
                yield ("variables", i), "a record holds annual maxima; add annual: true"

    def jobs(self) -> list[Job]:
        """The points of the sweep in batches, then the verdict."""
        count, study = len(self.points()), self.numbers()
        jobs = [
            Job(
                f"factors_{n}",
                "factors.steps:compute",
                {"study": study, "first": first, "count": _CASES_A_JOB},
            )
            for n, first in enumerate(range(0, count, _CASES_A_JOB), 1)
        ]
        return [*jobs, Job("assess", "factors.steps:assess", {}, tuple(job.name for job in jobs))]


def _assign(node: Any, path: str, value: Any) -> None:
    """Set a key by its dotted path. List entries go by name or number, and * means all of them."""
    if isinstance(node, list):
        labels = [
            str(item.get("name", n)) if isinstance(item, dict) else str(n)
            for n, item in enumerate(node, 1)
        ]
        label = next((x for x in ("*", *labels) if path.startswith(f"{x}.")), None)
        if label is None or not node:
            raise ValueError(f"no entry fits '{path}'; {suggest(path.split('.')[0], labels)}")
        for item in node if label == "*" else [node[labels.index(label)]]:
            _assign(item, path[len(label) + 1 :], value)
        return
    key, _, rest = path.partition(".")
    keys = (
        [k for k in node if k not in ("content", "kind", "format")]
        if isinstance(node, dict)
        else []
    )
    if "content" in (node if isinstance(node, dict) else ()):
        keys = [
            k for k in keys if k in ("power", "scale", "fit", "variant")
        ]  # the file is read once
    if key not in keys:
        raise ValueError(
            f"'{key}' cannot be set here; {suggest(key, keys) if keys else 'give it first'}"
        )
    if rest:
        _assign(node[key], rest, value)
    else:
        node[key] = value


STUDY = FactorsStudy
