"""The arithmetic of the fractile rule, a hand formula for the resistance that several loads need.

The rule is this project's own, not a published method; docs/method/fractile.md says where it was
validated. From three fractiles and the mean of each load it finds one lognormal load, of median Q
and log deviation s, that stands for their sum. Mori's (2002) eqs 2, 3 and 6 then give the
resistance. For one lognormal load it is exact, whatever the constants.

Arrays with a value for each load hold the loads on their first axis. `worked` names the arguments.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...probability.arrays import Array, Number

#: The lines of a worked sheet by name, in the order in which they are computed.
Lines = dict[str, Array]


@dataclass(frozen=True)
class Loads:
    """All that the rule needs of the loads. x(z) is a load's fractile Φ(z)."""

    mean: Array
    median: Array  # x(0)
    halfway: Array  # x(β/2)
    far: Array  # x(β)


def ratio(part: Number, whole: Number) -> Array:
    """part / whole, and 0 where the whole is 0, as it is where nothing varies."""
    return np.divide(part, np.where(whole == 0, np.inf, whole))


def power_sum(excess: Array, power: Number) -> tuple[Array, Array]:
    """(Σ excess^power)^(1/power), and each load's share of that sum."""
    largest = excess.max(axis=0)  # taken out, so that no power overflows
    terms = ratio(excess, largest) ** power
    total = terms.sum(axis=0)
    return largest * total ** np.divide(1, power), ratio(terms, total)


def _each_load(loads: Loads, beta: Array) -> Lines:
    """Each load's excesses over its median, its share of their squares, and its tail."""
    excess = loads.far - loads.median
    half_excess = loads.halfway - loads.median
    share = power_sum(excess, 2)[1]
    # The tail is 0 for a normal load, and the log deviation for a lognormal one.
    growth = np.where(excess == 0, 2.0, excess / half_excess)
    tail = 2 / beta * np.log(growth - 1)
    return {"excess": excess, "half_excess": half_excess, "share": share, "tail": tail}


def one_level(loads: Loads, sigma_r: Array, beta: Array, constants: Sequence[Number]) -> Lines:
    """The form with four constants, which adds the loads at the level β only."""
    k1, k2, k3, k4 = constants
    each = _each_load(loads, beta)
    excess, share, tail = each["excess"], each["share"], each["tail"]

    # Normal excesses add as squares. Heavy ones rarely coincide, so they take a higher power.
    p = 2 + k1 * beta * ratio((excess * tail).sum(axis=0), excess.sum(axis=0))
    total_excess = power_sum(excess, p)[0]

    # The median of a sum of skewed loads lies above the sum of their medians.
    skew = ((loads.mean - loads.median) * (1 - share)).sum(axis=0)
    q_median = loads.median.sum(axis=0) + k2 * skew

    # The log deviation at the level β, then at the level αβ, where the design point is.
    s0 = np.log1p(total_excess / q_median) / beta
    alpha = ratio(s0, np.hypot(s0, sigma_r))
    mean_tail = (share * tail).sum(axis=0)
    s = s0 * (1 - (mean_tail - s0) * (1 - alpha) * (k3 * beta - k4))
    return each | {
        "power": p,
        "total_excess": total_excess,
        "total_median": q_median,
        "s0": s0,
        "alpha": alpha,
        "mean_tail": mean_tail,
        "s": s,
    }


def two_level(loads: Loads, sigma_r: Array, beta: Array, constants: Sequence[Number]) -> Lines:
    """The form with six constants, which adds the loads at the levels β and β/2."""
    k1, k2, k3, k4, k5, k6 = constants
    each = _each_load(loads, beta)
    mean_tail = (each["share"] * each["tail"]).sum(axis=0)

    # Normal excesses add as squares. Heavy ones rarely coincide, so they take a higher power.
    p = 2 + k1 * mean_tail * beta**3 / 10
    q = 2 + k2 * mean_tail * beta**3 / 10
    total_excess = power_sum(each["excess"], p)[0]
    total_half_excess, half_share = power_sum(each["half_excess"], q)

    # The median of a sum of skewed loads lies above the sum of their medians.
    skew = ((loads.mean - loads.median) * (1 - half_share)).sum(axis=0)
    q_median = loads.median.sum(axis=0) + (k3 + k4 * mean_tail) * skew

    # The log deviation at the two levels, and from them at the design point.
    s0 = np.log1p(total_excess / q_median) / beta
    s1 = np.log1p(total_half_excess / q_median) / (beta / 2)
    alpha = ratio(s0, np.hypot(s0, sigma_r))
    s = s0 + (s1 - s0) * (1 - alpha) * (k5 - k6 / beta**2)
    return each | {
        "mean_tail": mean_tail,
        "power": p,
        "half_power": q,
        "total_excess": total_excess,
        "total_half_excess": total_half_excess,
        "half_share": half_share,
        "total_median": q_median,
        "s0": s0,
        "s1": s1,
        "alpha": alpha,
        "s": s,
    }


@dataclass(frozen=True)
class RuleForm:
    """One form of the rule: its steps up to Q and s, and the number of its constants."""

    steps: Callable[[Loads, Array, Array, Sequence[Number]], Lines]
    constants: int


FORMS = {"two_level": RuleForm(two_level, 6), "one_level": RuleForm(one_level, 4)}


@np.errstate(all="ignore")
def worked(
    form: str, loads: Loads, sigma_r: Array, beta: Array, constants: Sequence[Number]
) -> Lines:
    """Every line up to the median resistance that the rule asks for.

    Args:
        form: A name in FORMS.
        loads: The loads' means, and their fractiles for this β.
        sigma_r: Standard deviation of the logarithm of the resistance.
        beta: The reliability index to design for.
        constants: k1, k2, … of the form.
    """
    lines = FORMS[form].steps(loads, sigma_r, beta, constants)
    # Mori (2002), eqs 2, 3 and 6, for one lognormal load.
    median_resistance = lines["total_median"] * np.exp(beta * np.hypot(lines["s"], sigma_r))
    return lines | {"median_resistance": median_resistance}
