"""A member's factors by the hand methods: the tables of Mori (2002), and the fractile rule."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ...probability.arrays import OK
from ...probability.variables.variable import Variable
from .. import fractile, practical
from ..fractile.rules import Rule
from ..model import Combination, Part
from ..model.combination import LEADING, RESISTANCE
from ..practical import LognormalLoad
from ..tables.row import OUTSIDE, TableRow
from .factor_sets import NOT_APPLICABLE, Factor, FactorSet

#: The tables have no row for a load.
NO_TABLE = "no_table"
#: Below this r_σ the practical method, and Turkstra's rule, are unsafe. Mori (2002), section 5.
WEAK_DOMINANCE = 4.0

#: Finds a row of the tables by family, years and shape.
Tables = Callable[[str, float, float | None], TableRow | None]


def _moments(variable: Variable) -> LognormalLoad:
    return LognormalLoad(float(variable.mean), float(variable.cov))


def _reciprocal(variable: Variable) -> LognormalLoad:
    """1/θ for a lognormal θ: it has the same cov, and the mean (1 + V²) / μ."""
    mean, cov = float(variable.mean), float(variable.cov)
    return LognormalLoad((1 + cov**2) / mean, cov)


def _product(factors: Iterable[LognormalLoad]) -> LognormalLoad:
    """Of independent variables the means multiply, and so do the values of 1 + V²."""
    mean, square = 1.0, 1.0
    for factor in factors:
        mean *= float(factor.mean)
        square *= 1 + float(factor.cov) ** 2
    return LognormalLoad(mean, np.sqrt(square - 1))


def _row_of(given: Variable, years: float, tables: Tables) -> TableRow | None:
    shifted = given.functions.takes_lower and given.loc != 0
    if shifted or given.repetitions != 1 or given.mean <= 0:
        return None
    shape = float(np.round(given.form, 12)) if given.functions.takes_shape else None
    return tables(given.family, years, shape)


def _stand_in(
    combination: Combination,
    part: Part,
    method: str,
    target: float,
    resistance_cov: float,
    tables: Tables,
) -> tuple[LognormalLoad | None, str]:
    """The lognormal that replaces a load, and a status. Mori (2002), eqs 17-20 and 28-29."""
    assert part.action
    given, *uncertainties = combination.variables_of(part)
    years = 1.0  # any load but a leading annual one is read from the one-year row
    if part.role == LEADING and part.action.period == 1:
        given, years = part.action.variable, combination.years
    found, status = _moments(given), OK
    if given.std > 0 and not (given.is_lognormal and years == 1):
        row = _row_of(given, years, tables)
        if row is None:
            return None, NO_TABLE
        formula = "mori_c" if method == "mori" and "mori_c" in row.methods else method
        mean, cov = float(given.mean), float(given.cov)
        found = row.stand_in(formula, mean, cov, target, resistance_cov)
        if not 0 < found.cov < 10:
            return None, OUTSIDE
        status = OK if row.scope.holds(cov, target, resistance_cov) else OUTSIDE
    return _product([found, *map(_moments, uncertainties)]), status


@np.errstate(over="ignore")
def by_tables(
    combination: Combination, target: float, method: str, tables: Tables, u: float
) -> FactorSet:
    """Mori (2002), eqs 1-20, by `method` guideline or mori; `u` is that of eqs 13-14."""
    margin = combination.limit_state.margin
    if margin is None or margin.favourable or not margin.resistance[0].is_lognormal:
        return FactorSet(NOT_APPLICABLE)
    if not all(np.isfinite(variable.std) for variable in margin.variables):
        return FactorSet(NOT_APPLICABLE)
    # The uncertainty on the sum of the loads divides the resistance.
    resistance = _product(
        [*map(_moments, margin.resistance), *map(_reciprocal, margin.uncertainty)]
    )
    cov = float(resistance.cov)
    loads, faults = [], {}
    for part in combination.loads:
        load, faults[part.name] = _stand_in(combination, part, method, target, cov, tables)
        loads += [load] if load else []
    status = next((s for s in (NO_TABLE, OUTSIDE) if s in faults.values()), OK)
    subjects = tuple(name for name, fault in faults.items() if fault == status != OK)
    if len(loads) < len(faults):
        return FactorSet(status, subjects=subjects)

    design = practical.design(cov, loads, target, u=u)
    phi = float(design.phi * resistance.mean)
    name = combination.parts[0].name
    factors = [Factor(name, RESISTANCE, 1.0, phi, float(design.alpha_resistance))]
    for i, part in enumerate(combination.loads):
        gamma = float(design.gamma[i] * loads[i].mean / part.nominal)
        factors.append(Factor(part.name, part.role, part.nominal, gamma, -float(design.alpha[i])))
    return FactorSet(status, float(design.mean_resistance / resistance.mean), factors, subjects)


def by_fractiles(combination: Combination, target: float, rules: Sequence[Rule]) -> FactorSet:
    """The fractile rule; see docs/several.md. Each factor is design value over nominal value."""
    margin = combination.limit_state.margin
    if margin is None or margin.favourable:
        return FactorSet(NOT_APPLICABLE)
    design = fractile.design(margin, target, tuple(rules))
    size, status = float(design.scale), str(design.status)
    if np.isnan(size):
        return FactorSet(status, working=design)
    phi, name = float(design.design_resistance / size), combination.parts[0].name
    factors = [Factor(name, RESISTANCE, 1.0, phi, float(design.alpha_resistance))]
    for i, part in enumerate(combination.loads):
        gamma = float(design.design_uncertainty * design.design_loads[i] / part.nominal)
        alpha = -float(design.alpha_loads[i])
        factors.append(Factor(part.name, part.role, part.nominal, gamma, alpha))
    return FactorSet(status, size, factors, working=design)


def dominance(combination: Combination) -> float:
    """r_σ of Mori (2002), eq. 21; infinite if no load leads or no other scatters."""
    deviations = {}
    for part in combination.loads:
        variables = combination.variables_of(part)
        mean_square = np.prod([v.mean**2 + v.std**2 for v in variables])
        square_of_mean = np.prod([v.mean**2 for v in variables])
        with np.errstate(invalid="ignore"):
            deviations[part.name] = np.sqrt(max(mean_square - square_of_mean, 0.0))
    leading = deviations.pop(combination.leader, None)
    if leading is None or not any(deviations.values()):
        return np.inf
    return float(practical.dominance(leading, list(deviations.values())))
