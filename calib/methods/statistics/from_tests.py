"""A resistance, or a model's bias, from a list of test results, after EN 1990:2002 Annex D.

The results are lognormal. A short list leaves their mean and deviation uncertain, so the next
result scatters more widely than the list does.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from ...probability import exact
from ...probability.arrays import Array, log_std
from ...probability.margin import Margin
from ...probability.variables.log_student import log_student
from ...probability.variables.variable import Variable, lognormal_from_logs

#: The fractiles that Tables D1 and D2 of Annex D follow. The second is not Φ(−0.8 × 3.8).
CHARACTERISTIC, DESIGN = 0.05, 0.001
#: The chance of a false alarm in each of the checks below.
SIGNIFICANCE = 0.05


def fractile_factor(count: int, fractile: float, *, known_cov: bool = False) -> float:
    """k in X = exp(m − k s). EN 1990:2002, Tables D1 and D2.

    Args:
        count: The number of tests.
        fractile: The chance that the next result is below X.
        known_cov: The scatter is known beforehand, and only the mean comes from the tests.
    """
    deviate = special.ndtri(fractile) if known_cov else special.stdtrit(count - 1, fractile)
    return float(-deviate * np.sqrt(1 + 1 / count))


@dataclass(frozen=True)
class LogFit:
    """The mean m and the deviation s of the logarithms, and the count of tests they rest on."""

    log_mean: float
    log_std: float
    count: int
    known_cov: bool = False

    def fitted(self) -> Variable:
        """The lognormal variable, as if m and s were certain."""
        return lognormal_from_logs(np.array(self.log_mean), np.array(self.log_std))

    def predictive(self) -> Variable:
        """The next result: ln X = m + s √(1 + 1/n) T. It has no mean unless the cov is known.

        T is Student's with n − 1 degrees of freedom, or normal if the cov is known.
        """
        spread = self.log_std * np.sqrt(1 + 1 / self.count)
        if self.known_cov:
            return lognormal_from_logs(np.array(self.log_mean), spread)
        return log_student(self.log_mean, spread, self.count - 1)

    def factor(self, fractile: float) -> float:
        """k of `fractile_factor` for these tests."""
        return fractile_factor(self.count, fractile, known_cov=self.known_cov)

    def value(self, fractile: float) -> float:
        """X = exp(m − k s), a fractile of the next result."""
        return float(np.exp(self.log_mean - self.factor(fractile) * self.log_std))


def by_logarithms(values: Array, known_cov: float | None = None) -> LogFit:
    """The mean and the deviation (n − 1) of the logarithms, or that of `known_cov`. Annex D."""
    logs = np.log(values)
    s = log_std(known_cov) if known_cov else logs.std(ddof=1)
    return LogFit(float(logs.mean()), float(s), len(values), bool(known_cov))


def by_moments(values: Array, known_cov: float | None = None) -> LogFit:
    """The lognormal variable that has the mean and the cov of the values themselves."""
    s = float(log_std(known_cov or values.std(ddof=1) / values.mean()))
    return LogFit(float(np.log(values.mean()) - s**2 / 2), s, len(values), bool(known_cov))


def by_lower_tail(values: Array, count: int, known_cov: float | None = None) -> LogFit:
    """Maximum likelihood of the `count` lowest values; of the rest, only that they are higher.

    The fit is trusted as far as a whole list of `count` tests would be.
    """
    lowest, higher = np.sort(np.log(values))[:count], len(values) - count
    cut, unit = lowest[-1], float(log_std(known_cov)) if known_cov else float(np.ptp(lowest))
    below = (lowest - cut) / unit  # the search then sees numbers near 1

    def cost(x: Array) -> float:
        m, log_s = x[0], 0.0 if known_cov else x[1]
        seen = -0.5 * ((below - m) / np.exp(log_s)) ** 2 - log_s
        return float(-(seen.sum() + higher * special.log_ndtr(m / np.exp(log_s))) / count)

    found = optimize.minimize(cost, np.zeros(1 if known_cov else 2), jac="3-point")
    if not found.success:
        raise ValueError("no distribution fits the lower tail; raise lower_tail, or remove it")
    # Likelihood divides by n where Annex D's deviation divides by n − 1.
    s = unit if known_cov else unit * np.exp(found.x[1]) * np.sqrt(count / (count - 1))
    return LogFit(float(cut + unit * found.x[0]), float(s), count, bool(known_cov))


def normal_scores(values: Array) -> Array:
    """Where each value stands on normal probability paper, by Blom's plotting positions."""
    ranks = 1 + np.argsort(np.argsort(values, kind="stable"))
    return special.ndtri((ranks - 0.375) / (len(values) + 0.25))


def outliers(values: Array) -> Array:
    """Which values stand too far from the rest to be of one lognormal population with them.

    Grubbs's test on the logarithms is repeated for up to a fifth of them, as in Rosner's method,
    so that two outliers cannot hide each other.
    """
    logs, inside = np.log(values), np.ones(len(values), dtype=bool)
    found = ~inside
    for n in range(len(values), 3, -1)[: min(max(len(values) // 5, 1), 50)]:
        if not np.ptp(logs[inside]):
            break
        distance = np.abs(logs - logs[inside].mean()) / logs[inside].std(ddof=1) * inside
        t = -special.stdtrit(n - 2, SIGNIFICANCE / (2 * n))
        critical = (n - 1) * t / np.sqrt(n * (n - 2 + t**2))
        inside[distance.argmax()] = False
        if distance.max() > critical:
            found = ~inside
    return found


def trend(predicted: Array, bias: Array) -> tuple[float, float]:
    """The power b in bias ∝ predicted**b, and the chance of so steep a trend if there is none.

    By least squares on the logarithms. NaN for under four tests, or if either does not vary.
    """
    x, y = np.log(predicted), np.log(bias)
    if len(x) < 4 or not np.ptp(x) or not np.ptp(y):
        return np.nan, np.nan
    correlation = np.corrcoef(x, y)[0, 1]
    chance = special.betainc(len(x) / 2 - 1, 0.5, 1 - correlation**2)
    return float(correlation * y.std() / x.std()), float(chance)


def contradicts(values: Array, known_cov: float) -> bool:
    """Whether the tests scatter more than the known cov allows, by the chi-square test."""
    squares = len(values) * np.log(values).var() / log_std(known_cov) ** 2
    return len(values) > 1 and bool(special.chdtrc(len(values) - 1, squares) < SIGNIFICANCE)


def reference_factor(resistance: Variable, beta: Array) -> exact.Requirement:
    """φ in φ R_n ≥ 1.25 D + 1.75 L that gives β, where the resistance is R_n times this variable.

    The loads are a usual pair for bridge foundations: D = 2 L, both lognormal, with the bias and
    cov 1.05 and 0.10 for D, and 1.15 and 0.20 for L.
    """
    dead, live = Variable("lognormal", 2 * 1.05, 0.10), Variable("lognormal", 1.15, 0.20)
    factored_load = 1.25 * 2 + 1.75
    median = float(resistance.quantile(0.5))
    nominal = exact.required_scale(Margin.of(resistance.scaled(1 / median), [dead, live]), beta)
    return exact.Requirement(median * factored_load / nominal.value, nominal.status)
