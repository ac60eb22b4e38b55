"""A correlation of annual maxima is that within one year."""

import numpy as np
import pytest
from helpers import refusal, result
from scipy import optimize, stats
from studies.faults import fault

from calib import Variable

MEMBER = fault("correlated_annual_loads")
GIVEN = fault("correlated_annual_loads", "beta_target: 3.8\n", "", "{cov", "{mean: 7.487, cov")
EXPRESSION = """\
kind: factors
methods: exact
variables:
  - {name: R, family: lognormal, mean: 7.487, cov: 0.1}
  - {name: wind, annual: true, family: gumbel, mean: 1, cov: 0.3}
  - {name: wave, annual: true, family: gumbel, mean: 1, cov: 0.3}
limit_state: R - wind - wave
correlation: [{between: [wind, wave], rho: 0.9}]
"""


def by_quadrature(mean, rho, wave_needed=lambda r, wind: r - wind):
    """β of 50 independent years, each with a Gaussian copula, under one resistance."""
    scale = 0.3 * np.sqrt(6) / np.pi
    load = stats.gumbel_r(1 - np.euler_gamma * scale, scale)
    z = np.linspace(-8, 8, 161)
    w, x = stats.norm.pdf(z) / stats.norm.pdf(z).sum(), load.isf(stats.norm.sf(z))

    def pearson(r):
        other = np.interp(r * z[:, None] + np.sqrt(1 - r * r) * z, z, x)
        return (w * (x - 1)) @ (other - 1) @ w / 0.09

    r = optimize.brentq(lambda r: pearson(r) - rho, -0.99, 0.99)
    resistance = Variable("lognormal", mean, 0.1).from_normal(z)[:, None]
    with np.errstate(over="ignore"):
        needed = stats.norm.isf(load.sf(wave_needed(resistance, x)))
    annual = stats.norm.sf((needed - r * z) / np.sqrt(1 - r * r)) @ w
    return stats.norm.isf(w @ (1 - (1 - annual) ** 50))


@pytest.mark.slow
def test_the_member_is_sized_for_its_worst_year():
    found = result(MEMBER)
    assert found["designs"]["required"].item() == pytest.approx(8.457, abs=0.015)
    assert by_quadrature(8.457, 0.9) == pytest.approx(3.8, abs=0.003)
    assert found["designs"]["governing"].item() == "wind + wave" and found.passed


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "beta"),
    [
        (GIVEN.replace("[exact]", "design_point"), lambda: by_quadrature(7.487, 0.9)),
        (
            EXPRESSION.replace("0.9}", "-0.5}").replace("7.487", "4.5"),
            lambda: by_quadrature(4.5, -0.5),
        ),
        (
            EXPRESSION.replace("wind - wave", "wind^2 / 2 - wave"),
            lambda: by_quadrature(7.487, 0.9, lambda r, wind: r - wind**2 / 2),
        ),
    ],
    ids=["member", "negative", "square"],
)
def test_a_given_member(text, beta):
    assert result(text)["assessment"]["beta"].item() == pytest.approx(beta(), abs=0.012)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (MEMBER.replace("[wind, wave]", "[wind, R]"), "not known of which values"),
        (MEMBER.replace("wave, type: annual", "wave, type: lifetime"), "not known of which values"),
        (
            MEMBER.replace("0.3}", "0.3, companion: {family: gamma, mean: 0.5, cov: 0.3}}"),
            "has a companion",
        ),
        (MEMBER.replace("0.3}", "0.3, uncertainty: {cov: 0.1}}"), "load_uncertainty"),
        (EXPRESSION.replace("[wind, wave]", "[wind, R]"), "without annual: true"),
        (EXPRESSION.replace("R - wind - wave", "min(R - 2 * wind, 7 - 2 * wave)"), "as one sum"),
    ],
    ids=range(6),
)
def test_a_correlation_whose_meaning_cannot_be_honoured(text, words):
    assert words in refusal(text)
