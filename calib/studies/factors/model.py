"""A study's variables as members, one for each leading load (Turkstra's rule)."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ...methods.sizing import SizedLimitState
from ...probability.arrays import Array
from ...probability.expression import Expression
from ...probability.limit_state import mixing_for
from ...probability.margin import Margin
from ...probability.variable import Variable
from .schema import FactorsStudy, Load

#: The names of the two sides as wholes, and of the uncertainty on the sum of the loads.
RESISTANCE, LOAD, COMMON = "resistance", "load", "load_uncertainty"


@dataclass(frozen=True)
class Part:
    """Something that gets a factor: its value as a function of the variables, over `nominal`."""

    name: str
    role: str  # resistance, permanent, leading, companion, variable, load, or uncertainty
    nominal: float
    value: Callable[[list[Array]], Array]
    #: The variables whose sensitivities it gathers.
    variables: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class Combination:
    """The member while one load leads. For loads, size is the nominal resistance."""

    name: str
    member: SizedLimitState
    parts: list[Part]
    #: Nominal values of the two sides, and their means, at size 1; NaN for a bare g.
    nominal: tuple[float, float]
    means: tuple[float, float]


def _mixing(study: FactorsStudy, variables: list[Variable], places: dict[str, int]) -> Array | None:
    pairs = [pair for pair in study.correlation if pair.rho and set(pair.between) <= set(places)]
    if not pairs:
        return None
    matrix = np.eye(len(variables))
    for pair in pairs:
        i, j = (places[name] for name in pair.between)
        matrix[i, j] = matrix[j, i] = pair.rho
    return mixing_for(variables, matrix)


def acting(load: Load, leads: bool, years: float) -> Variable:
    """The load's main variable in a combination."""
    if leads and load.type == "annual":
        return load.variable().maximum(years)
    return load.companion.variable() if load.companion and not leads else load.variable()


def _product(indices: list[int]) -> Callable[[list[Array]], Array]:
    return lambda x: np.prod([x[i] for i in indices], axis=0)


def _of_loads(study: FactorsStudy, leader: Load | None) -> Combination:
    given = study.resistance
    assert given is not None
    margin = Margin(
        given.product(given.variable().scaled(1 / given.nominal_value())),
        tuple(load.product(acting(load, load is leader, study.years)) for load in study.loads),
        tuple(u.variable() for u in study.load_uncertainty),
    )
    ends = np.cumsum([0, len(margin.resistance), *map(len, margin.loads), len(margin.uncertainty)])
    own, *each, common = (list(range(ends[k], ends[k + 1])) for k in range(len(ends) - 1))
    parts = [Part(given.name, RESISTANCE, 1.0, _product(own), own)]
    for load, indices in zip(study.loads, each, strict=True):
        role = (
            "permanent"
            if load.type == "permanent"
            else "leading"
            if load is leader
            else "companion"
        )
        parts.append(
            Part(load.name, role, load.nominal_value(), _product(indices + common), indices)
        )
    variables = list(margin.variables)
    mixing = _mixing(study, variables, {part.name: part.variables[0] for part in parts})
    total = sum(part.nominal for part in parts[1:])
    if common:
        parts.append(Part(COMMON, "uncertainty", np.nan, _product(common), common))
    resistance, load_mean = margin.evaluate([v.mean for v in variables])
    member = SizedLimitState.of_sides(variables, margin.evaluate, margin, mixing)
    return Combination(
        leader.name if leader else "",
        member,
        parts,
        (1.0, total),
        (float(resistance), float(load_mean)),
    )


def _of_expression(study: FactorsStudy) -> Combination:
    state = study.limit_state
    assert state is not None
    used = [v for v in study.variables if v.name in state.names()]  # the others cannot matter
    names = [v.name for v in used]
    variables = [v.variable().maximum(study.years) if v.annual else v.variable() for v in used]
    mixing = _mixing(study, variables, {name: i for i, name in enumerate(names)})
    parts = [
        Part(v.name, "variable", v.nominal_value(), _product([i]), [i]) for i, v in enumerate(used)
    ]
    if state.g:
        g = Expression(state.g)
        member = SizedLimitState(
            variables,
            lambda x, size: g({state.size or "": size} | dict(zip(names, x, strict=True))),
            mixing=mixing,
        )
        return Combination("", member, parts, (np.nan, np.nan), (np.nan, np.nan))
    resistance, load = Expression(state.resistance or ""), Expression(state.load or "")

    def sides(x: list[Array]) -> tuple[Array, Array]:
        values = dict(zip(names, x, strict=True))
        return resistance(values), load(values)

    r, s = map(float, sides([np.asarray(part.nominal) for part in parts]))
    mean_r, mean_s = map(float, sides([v.mean for v in variables]))
    wholes = [
        Part(RESISTANCE, RESISTANCE, r, lambda x: sides(x)[0]),
        Part(LOAD, LOAD, s, lambda x: sides(x)[1]),
    ]
    return Combination(
        "",
        SizedLimitState.of_sides(variables, sides, mixing=mixing),
        wholes + parts,
        (r, s),
        (mean_r, mean_s),
    )


def combinations(study: FactorsStudy) -> list[Combination]:
    """One combination for each variable load, or a single one."""
    if study.limit_state:
        return [_of_expression(study)]
    leaders = [load for load in study.loads if load.type != "permanent"]
    return [_of_loads(study, leader) for leader in leaders] or [_of_loads(study, None)]
