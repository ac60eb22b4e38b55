"""Members loaded by plain NumPy and SciPy, as docs/model.md describes them.

A resistance, a permanent load and a model uncertainty are drawn once for each member. A variable
load is drawn pulse by pulse, or year by year.
"""

import numpy as np
from scipy import optimize, special, stats

DRAWS = 60_000


def distribution(family, mean, cov):
    std = mean * cov
    if family == "normal":
        return stats.norm(mean, std)
    if family == "lognormal":
        return stats.lognorm(np.sqrt(np.log1p(cov**2)), scale=mean / np.hypot(1, cov))
    if family == "gumbel":
        scale = std * np.sqrt(6) / np.pi
        return stats.gumbel_r(mean - np.euler_gamma * scale, scale)
    if family == "uniform":
        return stats.uniform(mean - np.sqrt(3) * std, np.sqrt(12) * std)

    def cov_of(power):  # of an exponential variable to this power
        return np.sqrt(special.gamma(1 + 2 * power) / special.gamma(1 + power) ** 2 - 1)

    law, far = {"weibull": (stats.weibull_min, 2.0), "frechet": (stats.invweibull, -0.49)}[family]
    power = optimize.brentq(lambda p: cov_of(p) - cov, far / 1000, far)
    return law(1 / abs(power), scale=mean / special.gamma(1 + power))


class Quantity:
    """A variable or a load, from its keys in a study whose reference period is `years`."""

    def __init__(self, keys, years=None):
        self.keys = keys
        self.family = keys.get("family", "lognormal")
        self.varies = keys.get("type", "permanent") != "permanent"
        self.period = years if keys.get("type") == "lifetime" else 1
        self.duration = keys.get("duration_years", keys.get("duration_days", 0) / 365)
        given = keys.get("uncertainty", [])
        self.uncertainties = [Quantity(k) for k in (given if isinstance(given, list) else [given])]
        self.cov = keys["cov"] if "cov" in keys else keys["std"] / keys["mean"]
        self.mean, self.nominal = self.mean_and_nominal()
        for theta in self.uncertainties:
            if "nominal" in theta.keys or "fractile" in theta.keys:
                self.nominal *= theta.nominal
        self.law = distribution(self.family, self.mean, self.cov)

    def mean_and_nominal(self):
        keys = self.keys
        if "bias" in keys:
            bias = keys["bias"]
        elif "fractile" in keys:
            bias = 1 / self.fractile_over_mean()
        else:
            mean = keys.get("mean", 1)
            return mean, keys.get("nominal", mean)
        if "nominal" in keys:
            return keys["nominal"] * bias, keys["nominal"]
        mean = keys.get("mean", keys.get("bias", 1))
        return mean, mean / bias

    def fractile_over_mean(self):
        law, level = distribution(self.family, 1, self.cov), self.keys["fractile"]
        repeats = self.keys.get("fractile_years", self.period) / self.period
        if not self.keys.get("fractile_with_uncertainty"):
            return law.ppf(level ** (1 / repeats))
        (theta,) = self.uncertainties
        thetas = theta.law.ppf((np.arange(4000) + 0.5) / 4000)
        return optimize.brentq(lambda x: np.mean(law.cdf(x / thetas) ** repeats) - level, 0.1, 20)

    def error(self, rng):
        """The product of its model uncertainties, for each member."""
        return np.prod([theta.once(rng) for theta in self.uncertainties], axis=0)

    def once(self, rng):
        """Its one value in the life of each member."""
        return self.law.rvs(DRAWS, random_state=rng) * self.error(rng)

    def pulses(self, rng, count, length):
        """Values that each last `length` years, so that their maximum over `period` is as given."""
        return self.law.ppf(rng.random((count, DRAWS)) ** (self.period / length))

    def maximum(self, rng, years):
        """Its largest value in `years`, year by year."""
        length = max(self.duration, 1)
        ranks = rng.random((int(np.ceil(years / length)), DRAWS))
        return self.law.ppf(ranks.max(axis=0) ** (self.period / length))

    def companion(self, rng, years):
        """Its value while another load leads."""
        if "companion" in self.keys:
            return Quantity(self.keys["companion"]).once(rng)
        length = max(self.duration, 1) if self.duration else min(self.period, years)
        values = self.pulses(rng, 1, length)[0]
        return np.maximum(values, 0) if np.mean(values < 0) > 0.01 else values


class Loading:
    """The loads on many members over `years`, to be mixed in any proportions."""

    def __init__(self, rng, loads, years, uncertainty=None, *, turkstra=False):
        self.error = Quantity(uncertainty).once(rng) if uncertainty else 1
        self.permanent = {n: q.once(rng) for n, q in loads.items() if not q.varies}
        varying = {n: q for n, q in loads.items() if q.varies}
        errors = {n: q.error(rng) for n, q in varying.items()}
        if len(varying) > 1 and all(q.duration for q in varying.values()) and not turkstra:
            tick = min(q.duration for q in varying.values())
            history = {}
            for name, load in varying.items():
                pulses = load.pulses(rng, int(np.ceil(years / load.duration)), load.duration)
                held = np.maximum(pulses, 0).repeat(round(load.duration / tick), axis=0)
                history[name] = errors[name] * held[: round(years / tick)]
            self.histories = [history]
            return
        largest = {n: errors[n] * q.maximum(rng, years) for n, q in varying.items()}
        others = {n: errors[n] * q.companion(rng, years) for n, q in varying.items()}
        self.histories = [others | {leader: largest[leader]} for leader in varying]

    def peaks(self, amounts):
        """Each member's largest load effect: one row for a history, or one for each leader.

        `amounts` multiplies the loads by name, and is negative for a favourable one.
        """
        steady = sum(amounts[name] * values for name, values in self.permanent.items())
        sums = [sum(amounts[n] * values for n, values in h.items()) for h in self.histories]
        return self.error * (steady + np.array([np.atleast_2d(s).max(axis=0) for s in sums]))


def beta_of(strengths, peaks):
    """β from the share of members that fail, in the worst row of `peaks`."""
    return -special.ndtri(np.mean(strengths < np.atleast_2d(peaks), axis=1).max())


def assert_agrees(beta, simulated):
    """Within four standard errors of the simulation, which must be sharp enough to tell."""
    failing = special.ndtr(-simulated)
    error = np.sqrt(failing * (1 - failing) / DRAWS) / stats.norm.pdf(simulated)
    assert error < 0.025, f"too few failures to check β = {simulated}"
    assert abs(beta - simulated) < 4 * error, f"β is {beta}, but {simulated} by simulation"
