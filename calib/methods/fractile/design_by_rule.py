"""A member designed by the fractile rule: its resistance, φ and design loads, with a status."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod

import numpy as np
from numpy.typing import ArrayLike

from ...probability import exact
from ...probability.arrays import INACCURATE, OK, Array, finite_array, lognormal_cov
from ...probability.margin import Margin, Variables
from ...probability.variables.variable import Variable, lognormal_from_logs
from ..model.moments import product_moments
from .rules import DEFAULT_FORM, RULES, Rule, RuleScope, Span
from .sheet import Lines, Loads, power_sum, ratio, worked

#: The rule gives numbers, but nobody has checked it on a member like this.
NOT_VALIDATED = "not_validated"
#: The rule gives no numbers.
NOT_APPLICABLE = "not_applicable"

#: A factor of the resistance that is not lognormal is matched to one at this share of β.
_ALPHA_RESISTANCE = 0.8  # EN 1990:2002, C7


@dataclass(frozen=True)
class Reason:
    """Why a status is not `ok`: the cases it holds for, and the load at fault if it is one."""

    name: str
    status: str
    holds: Array
    load: int | None = None


@dataclass(frozen=True)
class FractileDesign:
    """What the rule asks for. Numbers are NaN unless the status is `ok` or `not_validated`.

    The design equation is: design_resistance = design_uncertainty * Σ design_loads.
    """

    status: Array
    #: Only those that hold for some case.
    reasons: list[Reason]
    #: Every line of the worked sheet.
    lines: Lines
    #: The rules that were offered, and the place among them of the one that each case took.
    rules: tuple[Rule, ...]
    band: Array
    #: The number by which the margin's resistance must be multiplied.
    scale: Array
    #: Of the resistance so multiplied, with its own model uncertainties.
    median_resistance: Array
    mean_resistance: Array
    design_resistance: Array
    #: design_resistance / mean_resistance.
    phi: Array
    #: Each load times its own model uncertainties; the loads are on the first axis.
    design_loads: Array
    #: The uncertainty on the sum of the loads; 1 if there is none.
    design_uncertainty: Array
    #: Sensitivities, none negative. Their squares add to 1.
    alpha_resistance: Array
    alpha_uncertainty: Array
    alpha_loads: Array


def fractile(load: Variables, z: Array) -> Array:
    """The fractile Φ(z) of a load times its model uncertainties; NaN if it cannot be found."""
    if len(load) == 1:
        return load[0].from_normal(z)
    *others, last = load
    if last.is_lognormal:
        # Load * θ stays below x when the load stays below x / θ, a lognormal resistance.
        inverse = lognormal_from_logs(-np.log(last.scale), last.form)
        return exact.required_scale(Margin((inverse,), (tuple(others),)), z).value
    # The fractile is the constant resistance whose reliability index against this load is z.
    one = Variable("normal", 1.0, 0.0)
    value = exact.required_scale(Margin((one,), (load,)), z).value
    mean, variance = product_moments(load)
    return np.where(variance == 0, mean, value)


def load_fractiles(margin: Margin, beta: Array) -> Loads:
    """The mean of each of the margin's loads, and its fractiles Φ(0), Φ(β/2) and Φ(β)."""
    shape = np.broadcast_shapes(margin.batch_shape, beta.shape)

    def at(z: Array) -> Array:
        return np.stack([np.broadcast_to(fractile(load, z), shape) for load in margin.loads])

    means = [np.broadcast_to(prod(v.mean for v in load), shape) for load in margin.loads]
    return Loads(np.stack(means), at(np.zeros(())), at(beta / 2), at(beta))


def _as_lognormal(factors: Variables, z: Array) -> tuple[Array, Array]:
    """Median and log deviation of a product, from each factor's median and its fractile Φ(z)."""
    median, sigma = np.ones(()), np.zeros(())
    for variable in factors:
        own = variable.from_normal(0.0)
        median = median * own
        sigma = np.hypot(sigma, np.log(variable.from_normal(z) / own) / z)
    return median, sigma


@np.errstate(all="ignore")
def design(margin: Margin, beta: ArrayLike, rules: Sequence[Rule] | None = None) -> FractileDesign:
    """Design by the fractile rule. All numbers may be arrays, and broadcast.

    The result has `mean_resistance`, `phi` (on that mean), `design_loads` and `status`.

    Args:
        margin: The resistance at any size, the loads as they act together, and the uncertainty on
            their sum. A load is its main variable followed by its model uncertainties.
        beta: The target reliability index.
        rules: Constants of one form for rising bands of β_T; by default calib's own.
    """
    rules = tuple(rules or RULES[DEFAULT_FORM])
    target = finite_array("beta", beta)
    target = np.broadcast_to(target, np.broadcast_shapes(margin.batch_shape, target.shape))
    edges = [rule.scope.beta[1] + 1e-9 if rule.scope else np.inf for rule in rules[:-1]]
    band = np.asarray(np.searchsorted(edges, target))  # a target on an edge takes the lower band
    constants = [np.take(k, band) for k in zip(*(rule.constants for rule in rules), strict=True)]
    beta = target + np.take([rule.added for rule in rules], band)

    # The uncertainty on the sum of the loads divides the resistance.
    own_median, own_sigma = _as_lognormal(margin.resistance, -_ALPHA_RESISTANCE * beta)
    common_median, common_sigma = _as_lognormal(margin.uncertainty, beta / 2)
    sigma_r = np.broadcast_to(np.hypot(own_sigma, common_sigma), beta.shape)

    loads = load_fractiles(margin, beta)
    mean_ratio = prod(v.mean for v in margin.resistance) / own_median
    lines = {"beta": beta, "mean_ratio": mean_ratio}
    if margin.uncertainty:
        lines |= {"own_sigma": own_sigma, "common_sigma": common_sigma}
        lines |= {"common_median": common_median}
    lines |= {"sigma_r": sigma_r, **vars(loads)}
    lines |= worked(rules[0].form, loads, sigma_r, beta, constants)

    # The design point of the one lognormal load. Mori (2002), eqs 2, 3 and 6.
    s, sigma = np.abs(lines["s"]), np.hypot(lines["s"], sigma_r)
    alpha_r = ratio(sigma_r, sigma)
    design_sum = lines["median_resistance"] * np.exp(-alpha_r * beta * sigma_r)
    # The design sum's excess over the medians is shared among the loads.
    share = power_sum(lines["excess"], lines["power"])[1]
    design_loads = loads.median + share * (design_sum - loads.median.sum(axis=0))

    alpha_common = ratio(common_sigma, sigma)
    design_uncertainty = common_median * np.exp(alpha_common * beta * common_sigma)
    median_resistance = lines["median_resistance"] * common_median
    mean_resistance = median_resistance * mean_ratio
    phi = design_uncertainty * design_sum / mean_resistance
    lines |= {"alpha_r": alpha_r, "design_sum": design_sum}
    lines |= {"design_share": share, "design_load": design_loads}
    if margin.uncertainty:
        lines["design_uncertainty"] = design_uncertainty
    lines |= {"mean_resistance": mean_resistance, "phi": phi}

    reasons = _obstacles(margin, target, lines) + _departures(margin)
    for place, rule in enumerate(rules):
        reasons += _beyond(rule.scope, band == place, target, lines)
    status, reasons = _judged(reasons, beta.shape)

    def usable(value: Array) -> Array:
        return np.where((status == OK) | (status == NOT_VALIDATED), value, np.nan)[()]

    return FractileDesign(
        status=status[()],
        reasons=reasons,
        lines={name: usable(value) for name, value in lines.items()},
        rules=rules,
        band=band,
        scale=usable(median_resistance / own_median),
        median_resistance=usable(median_resistance),
        mean_resistance=usable(mean_resistance),
        design_resistance=usable(design_uncertainty * design_sum),
        phi=usable(phi),
        design_loads=usable(design_loads),
        design_uncertainty=usable(design_uncertainty),
        alpha_resistance=usable(ratio(own_sigma, sigma)),
        alpha_uncertainty=usable(alpha_common),
        alpha_loads=usable(ratio(s, sigma) * np.sqrt(share)),
    )


def spread(lines: Lines) -> Array:
    """Of each load, the log deviation of the lognormal that shares its median and x(β)."""
    return np.log1p(ratio(lines["excess"], lines["median"])) / lines["beta"]


def _obstacles(margin: Margin, target: Array, lines: Lines) -> list[Reason]:
    """What keeps the rule from giving a number. The first that holds is the cause."""
    reasons = [
        # Released tables name a favourable load so.
        Reason("relief", NOT_APPLICABLE, np.array(bool(margin.favourable))),
        Reason("target", NOT_APPLICABLE, target <= 0),
        Reason("negative_resistance", NOT_APPLICABLE, ~np.isfinite(lines["sigma_r"])),
    ]
    for i, (main, *_) in enumerate(margin.loads):
        median = main.from_normal(0.0)
        no_median = (median < 0) | ((median == 0) & (main.std > 0))
        reasons.append(Reason("median", NOT_APPLICABLE, no_median, i))
    for i in range(len(margin.loads)):
        unknown = np.isnan(lines["excess"][i] + lines["half_excess"][i])
        reasons.append(Reason("integration", INACCURATE, unknown, i))
    # A power below 1 would make the excess of a sum larger than the sum of the excesses.
    least_power = np.minimum(lines["power"], lines.get("half_power", 2.0))
    sound = (least_power >= 1) & (lines["mean_resistance"] > 0)
    return [*reasons, Reason("breakdown", NOT_APPLICABLE, ~(sound & np.isfinite(lines["phi"])))]


def _departures(margin: Margin) -> list[Reason]:
    """Kinds of variable on which the rule was never validated."""
    other = np.zeros((), dtype=bool)
    for variable in margin.resistance + margin.uncertainty:
        # A lognormal variable's median is the geometric mean of two opposite fractiles.
        below, median, above = (variable.from_normal(z) for z in (-2.0, 0.0, 2.0))
        other = other | ~np.isclose(below / median * above / median, 1.0, rtol=1e-9)
    reasons = [Reason("resistance_family", NOT_VALIDATED, other)]
    for i, (main, *_) in enumerate(margin.loads):
        if main.zeros:
            reasons.append(Reason("zeros", NOT_VALIDATED, main.cdf(0.0) > 1e-3, i))
    return reasons


def _beyond(scope: RuleScope | None, applies: Array, target: Array, lines: Lines) -> list[Reason]:
    """Where the cases that a rule applies to leave its scope."""

    def outside(value: Array, span: Span) -> Array:
        return (value < span[0] - 1e-9) | (value > span[1] + 1e-9)

    def reason(name: str, holds: Array, load: int | None = None) -> Reason:
        return Reason(name, NOT_VALIDATED, applies & holds, load)

    if scope is None:
        return [reason("constants", applies)]
    varies = lines["excess"] > 0
    reasons = [
        reason("beta", outside(target, scope.beta)),
        reason("resistance_cov", outside(lognormal_cov(lines["sigma_r"]), scope.resistance_cov)),
        reason("loads", varies.sum(axis=0) > scope.loads),
    ]
    for i, (tail, own_spread) in enumerate(zip(lines["tail"], spread(lines), strict=True)):
        reasons.append(reason("tail", varies[i] & outside(tail, scope.tail), i))
        reasons.append(reason("spread", own_spread > scope.spread, i))
    return reasons


def _judged(reasons: list[Reason], shape: tuple[int, ...]) -> tuple[Array, list[Reason]]:
    """Each case's status, and the reasons for it. An obstacle hides whatever follows it."""
    status = np.full(shape, OK, dtype=object)
    kept = []
    for reason in reasons:
        holds = reason.holds & ((status == OK) | (status == NOT_VALIDATED))
        status[holds] = reason.status
        if holds.any():
            kept.append(Reason(reason.name, reason.status, holds, reason.load))
    return status, kept
