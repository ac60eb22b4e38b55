"""The five ways to a set of factors for one combination."""

from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from ...methods import practical, simulation
from ...methods.sizing import Sampling
from ...methods.table import OUTSIDE, TableRow
from ...probability.arrays import OK, Array
from ...probability.form import Form
from ..shared.printed import paper_table
from ..shared.table_cells import audited, table_row
from ..shared.table_rows import Grid, Row
from .model import LOAD, RESISTANCE, Combination, Part, acting
from .schema import FactorsStudy, Load

NOT_APPLICABLE, NO_TABLE = "not_applicable", "no_table"


@dataclass(frozen=True)
class Factor:
    """One factor; α is positive where the variable adds safety."""

    name: str
    role: str
    nominal: float
    factor: float
    alpha: float


@dataclass(frozen=True)
class Answer:
    """A method's factors and the size they demand. `subjects` names the loads behind a status."""

    status: str
    size: float = np.nan
    factors: list[Factor] = field(default_factory=list)
    subjects: tuple[str, ...] = ()


def _gathered(alpha: Array, part: Part) -> float:
    own = alpha[part.variables]
    return float(np.copysign(np.linalg.norm(own), own.sum())) if part.variables else np.nan


def _ratio(value: float, nominal: float) -> float:
    return float(value / nominal) if nominal else np.nan


def at_design_point(combination: Combination, size: float, result: Form) -> Answer:
    """Design value over nominal value. Li et al., eq. 4."""
    if not np.isfinite(result.beta):
        return Answer(str(result.status))
    factors = [
        Factor(
            p.name,
            p.role,
            p.nominal,
            _ratio(float(p.value(list(result.x))), p.nominal),
            _gathered(result.alpha, p),
        )
        for p in combination.parts
    ]
    return Answer(str(result.status), size, factors)


def design_point(combination: Combination, target: float) -> Answer:
    """The factors of the member that FORM puts at the target."""
    size, status = combination.member.size_by_form(target)
    return (
        at_design_point(combination, size, combination.member.form(size))
        if status == OK
        else Answer(status)
    )


def scaled(combination: Combination, target: float, base: Answer, how: Sampling) -> Answer:
    """The design point's load factors, with φ scaled until the true β is the target."""
    if not base.factors:
        return base
    size, status = combination.member.size_exactly(target, base.size, how)
    if status != OK:
        return Answer(status)
    factors = [
        replace(f, factor=f.factor * base.size / size) if f.role == RESISTANCE else f
        for f in base.factors
        if f.role != "variable"  # factors inside an expression do not scale
    ]
    return Answer(OK, size, factors)


def simulated(combination: Combination, target: float, how: Sampling) -> Answer:
    """Factors for R and S as wholes, and each part's α."""
    if combination.member.sides is None:
        return Answer(NOT_APPLICABLE)
    found = simulation.simulate(combination.member, target, how)
    if found.alpha is None:
        return Answer(found.status)
    (own, *rest), (r, s) = combination.parts, combination.nominal
    factors = [
        Factor(own.name, RESISTANCE, r, _ratio(found.resistance, r), _gathered(found.alpha, own)),
        Factor(LOAD, LOAD, s, _ratio(found.load, s), np.nan),
        *(
            Factor(p.name, p.role, p.nominal, np.nan, _gathered(found.alpha, p))
            for p in rest
            if p.role != LOAD
        ),
    ]
    return Answer(OK, found.load / found.resistance, factors)


@cache
def _published(family: str, years: float) -> TableRow | None:
    rows = (p for p in paper_table() if (p.row.family, p.row.years) == (family, years))
    return next((audited(p).mended for p in rows), None)


def _table(
    study: FactorsStudy, method: str, family: str, years: float, shape: float | None
) -> TableRow | None:
    if study.tables is None:
        return _published(family, years)
    content = study.tables.content
    variant = "regenerated" if method == "guideline" else study.tables.variant  # only it has s_j
    for row in map(Row.model_validate, content["rows"]):
        if (row.family, row.years, row.shape) == (family, years, shape):
            cells = [cell[2:] for cell in content["cells"] if cell[:2] == [variant, row.name]]
            return table_row(row, Grid.model_validate(content["grid"]), cells)
    return None


def _times(
    load: practical.LognormalLoad, moments: list[tuple[float, float]]
) -> practical.LognormalLoad:
    """The lognormal load times independent factors of these means and covs."""
    mean = load.mean * np.prod([m for m, _ in moments])
    square = (1 + np.square(load.cov)) * np.prod([1 + v**2 for _, v in moments])
    return practical.LognormalLoad(mean, np.sqrt(square - 1))


def _stand_in(
    study: FactorsStudy, method: str, load: Load, leads: bool, target: float, resistance_cov: float
) -> tuple[practical.LognormalLoad | None, str]:
    """A load that is not an annual maximum raised to a period is read from the one-year row."""
    years = study.years if leads and load.type == "annual" else 1.0
    given = acting(load, leads, 1.0)
    mean, cov = float(given.mean), float(given.cov)
    found, status = practical.LognormalLoad(mean, cov), OK
    if cov > 0 and not (given.is_lognormal and years == 1):
        shifted = given.family in ("lognormal", "frechet", "weibull", "gamma") and given.loc != 0
        shape = float(np.round(given.form, 12)) if given.family == "gev" else None
        if shifted or (table := _table(study, method, given.family, years, shape)) is None:
            return None, NO_TABLE
        formula = "mori_c" if method == "mori" and "mori_c" in table.methods else method
        found = table.stand_in(formula, mean, cov, target, resistance_cov)
        if not 0 < found.cov < 10:
            return None, OUTSIDE
        status = OK if table.scope.holds(cov, target, resistance_cov) else OUTSIDE
    return _times(found, [(float(v.mean), float(v.cov)) for v in load.product()[1:]]), status


@np.errstate(over="ignore")
def practical_method(
    study: FactorsStudy, method: str, combination: Combination, target: float
) -> Answer:
    """Mori (2002), eqs 1-20. The uncertainty on the sum of the loads divides the resistance."""
    margin = combination.member.margin
    if margin is None or not margin.resistance[0].is_lognormal:
        return Answer(NOT_APPLICABLE)
    moments = [(float(v.mean), float(v.cov)) for v in margin.resistance]
    moments += [((1 + float(v.cov) ** 2) / float(v.mean), float(v.cov)) for v in margin.uncertainty]
    resistance = _times(practical.LognormalLoad(1.0, 0.0), moments)
    cov = float(resistance.cov)
    found = {
        load.name: _stand_in(study, method, load, load.name == combination.name, target, cov)
        for load in study.loads
    }
    loads = [load for load, _ in found.values() if load is not None]
    status = next(
        (s for s in (NO_TABLE, OUTSIDE) if any(s == own for _, own in found.values())), OK
    )
    subjects = tuple(name for name, (_, own) in found.items() if own == status != OK)
    if len(loads) < len(found):
        return Answer(status, subjects=subjects)
    design = practical.design(cov, loads, target, u=study.u)
    own, *parts = combination.parts
    factors = [
        Factor(
            own.name,
            RESISTANCE,
            1.0,
            float(design.phi * resistance.mean),
            float(design.alpha_resistance),
        )
    ]
    for part, load, gamma, alpha in zip(parts, loads, design.gamma, design.alpha, strict=False):
        factors.append(
            Factor(
                part.name,
                part.role,
                part.nominal,
                float(gamma * load.mean / part.nominal),
                -float(alpha),
            )
        )
    return Answer(status, float(design.mean_resistance / resistance.mean), factors, subjects)
