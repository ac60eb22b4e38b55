"""The designs of the fractile rule against a plain simulation that uses SciPy alone."""

import numpy as np
import pytest
from scipy import optimize, special, stats

from calib import Variable
from calib.methods import fractile
from calib.probability.margin import Margin

SAMPLES = 400_000


def annual(family, mean, cov):
    if family == "normal":
        return stats.norm(mean, mean * cov)
    if family == "lognormal":
        return stats.lognorm(np.sqrt(np.log1p(cov**2)), scale=mean / np.hypot(1, cov))
    if family == "gumbel":
        scale = mean * cov * np.sqrt(6) / np.pi
        return stats.gumbel_r(mean - np.euler_gamma * scale, scale)
    k = optimize.brentq(
        lambda k: stats.invweibull(k).std() / stats.invweibull(k).mean() - cov, 2.1, 50
    )
    return stats.invweibull(k, scale=mean / stats.invweibull(k).mean())


def simulated_beta(mean_resistance, resistance_cov, loads, seed):
    """Loads are drawn; the lognormal resistance's chance of lying below each sum is averaged."""
    rng = np.random.default_rng(seed)
    total = np.zeros(SAMPLES)
    for family, mean, cov, years, uncertainty in loads:
        maximum = annual(family, mean, cov).ppf(rng.random(SAMPLES) ** (1 / years))
        theta = annual("lognormal", 1, uncertainty).rvs(SAMPLES, rng) if uncertainty else 1
        total += maximum * theta
    chance = annual("lognormal", mean_resistance, resistance_cov).cdf(total)
    p, error = chance.mean(), chance.std() / np.sqrt(SAMPLES)
    return -special.ndtri(p), error / stats.norm.pdf(special.ndtri(p))


# Family, annual mean and cov, years, and the cov of a model uncertainty. No load dominates.
MEMBERS = [
    (
        2.5,
        0.15,
        [("normal", 40, 0.1, 1, 0), ("gumbel", 25, 0.6, 50, 0), ("lognormal", 9, 0.5, 1, 0)],
    ),
    (
        2.0,
        0.1,
        [("frechet", 5, 0.5, 1, 0), ("lognormal", 5, 0.6, 1, 0), ("lognormal", 5, 0.6, 1, 0)],
    ),
    (1.0, 0.4, [("normal", 2, 0.1, 1, 0), ("normal", 1, 0.8, 50, 0), ("lognormal", 1, 1.0, 1, 0)]),
    (
        3.0,
        0.2,
        [("normal", 3, 0.1, 1, 0.05), ("gumbel", 1, 0.3, 50, 0.25), ("gumbel", 1.5, 0.5, 1, 0.1)],
    ),
    (3.8, 0.25, [("normal", 3, 0.1, 1, 0), ("gumbel", 1, 0.4, 50, 0), ("gumbel", 1, 0.6, 1, 0)]),
]


@pytest.mark.parametrize(("target", "resistance_cov", "loads"), MEMBERS)
def test_the_rules_design_fails_as_often_as_its_target_says(target, resistance_cov, loads):
    terms = []
    for family, mean, cov, years, uncertainty in loads:
        load = Variable(family, mean, cov).maximum(years)
        terms.append(load * Variable("lognormal", 1, uncertainty) if uncertainty else load)
    design = fractile.design(Margin.of(Variable("lognormal", 1, resistance_cov), terms), target)
    beta, error = simulated_beta(design.mean_resistance, resistance_cov, loads, seed=1)
    assert design.status == "ok" and error < 0.006
    assert beta == pytest.approx(target, abs=0.05)
