"""A member's factors by the hand methods: the tables of Mori (2002), and the fractile rule."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ...probability.arrays import OK
from ...probability.variables.variable import Variable
from .. import fractile, practical
from ..fractile.rules import Rule
from ..model import Combination, Part, features
from ..model.combination import LEADING, RESISTANCE
from ..model.features import honours
from ..model.moments import Moments, product_moments
from ..practical import LognormalLoad
from ..tables.row import OUTSIDE, TableRow
from .factor_sets import REFUSED, Factor, FactorSet

#: The tables have no row for a load.
NO_TABLE = "no_table"
#: Below this r_σ the practical method, and Turkstra's rule, are unsafe. Mori (2002), section 5.
WEAK_DOMINANCE = 4.0
_ABSURD_COV = 10.0  # only a table read far outside its range gives a stand-in with this cov

#: Finds a row of the tables by family, years and shape.
Tables = Callable[[str, float, float | None], TableRow | None]


def _reciprocal(variable: Variable) -> Moments:
    """1/θ for a lognormal θ: it has the same cov, and the mean (1 + V²) / μ."""
    mean = (1 + variable.cov**2) / variable.mean
    return Moments(mean, variable.cov * mean)


def _as_lognormal(variables: Iterable[Variable | Moments]) -> LognormalLoad:
    """The lognormal with the mean and the cov of their product."""
    mean, variance = product_moments(variables)
    return LognormalLoad(float(mean), np.sqrt(variance) / abs(mean))


def _row_of(given: Variable, years: float, tables: Tables) -> TableRow | None:
    """The tables are of a family as it stands: not shifted, and not already a maximum of it."""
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
        given, years = part.action.maximum(1.0), combination.years
    if any(uncertainty.zeros for uncertainty in uncertainties):
        return None, NO_TABLE
    if not given.std > 0 or (given.is_lognormal and years == 1):  # it needs no stand-in
        return _as_lognormal([given, *uncertainties]), OK
    row = _row_of(given, years, tables)
    if row is None:
        return None, NO_TABLE
    formula = row.methods[-1] if method == "mori" else method  # with c_ij, or a compact table's
    mean, cov = float(given.mean), float(given.cov)
    found = row.stand_in(formula, mean, cov, target, resistance_cov)
    if not 0 < found.cov < _ABSURD_COV:
        return None, OUTSIDE
    status = OK if row.scope.holds(cov, target, resistance_cov) else OUTSIDE
    return _as_lognormal([Moments(found.mean, found.cov * found.mean), *uncertainties]), status


@honours(features.BASIC, otherwise=REFUSED)
@np.errstate(over="ignore", invalid="ignore")
def by_tables(
    combination: Combination, target: float, method: str, tables: Tables, u: float
) -> FactorSet:
    """The practical method. Mori (2002), eqs 1-20.

    Args:
        combination: The member, while one load leads.
        target: The β to aim at.
        method: Whose stand-ins replace the loads: "guideline" or "mori".
        tables: Their coefficients.
        u: The safety factor on the sensitivities of several loads, eqs 13-14.
    """
    margin = combination.limit_state.margin
    assert margin
    if any(variable.zeros for variable in (*margin.resistance, *margin.uncertainty)):
        return REFUSED  # no lognormal can stand in for it
    # The uncertainty on the sum of the loads divides the resistance.
    resistance = _as_lognormal([*margin.resistance, *map(_reciprocal, margin.uncertainty)])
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


@honours(
    features.BASIC | {features.NO_FINITE_VARIANCE, features.OTHER_THAN_LOGNORMAL}, otherwise=REFUSED
)
def by_fractiles(combination: Combination, target: float, rules: Sequence[Rule]) -> FactorSet:
    """The rule of docs/method/fractile.md, with the constants `rules`, for the β `target`."""
    margin = combination.limit_state.margin
    assert margin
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
        _, variance = product_moments(combination.variables_of(part))
        deviations[part.name] = np.sqrt(variance)
    leading = deviations.pop(combination.leader, None)
    if leading is None or not any(deviations.values()):
        return np.inf
    return float(practical.dominance(leading, list(deviations.values())))
