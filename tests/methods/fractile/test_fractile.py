from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, stats

from calib import Variable, reliability_index, required_resistance
from calib.methods import fractile, practical
from calib.methods.fractile import load_mixes
from calib.methods.fractile.rules import RULES, Rule
from calib.probability import exact
from calib.probability.margin import Margin

RESISTANCE = Variable("lognormal", 1.0, 0.15)
DEAD = Variable("normal", 40.0, 0.1)
SNOW = Variable("gumbel", 25.0, 0.6).maximum(50)
LIVE = Variable("lognormal", 9.0, 0.5)
MEMBER = Margin.of(RESISTANCE, [DEAD, SNOW, LIVE])
THETA = Variable("lognormal", 1.1, 0.1)


def test_the_four_constant_example():
    rule = Rule("one_level", (0.69, 1.41, 0.65, 1.11))
    assert fractile.design(MEMBER, 2.5, [rule]).mean_resistance == pytest.approx(203.14, abs=0.005)
    assert fractile.design(MEMBER, 2.5).mean_resistance == pytest.approx(202.30, rel=0.003)


@pytest.mark.parametrize("form", RULES)
def test_one_lognormal_load_gives_moris_closed_form(form):
    rng = np.random.default_rng(0)
    cov, own, beta = rng.uniform([0.05, 0.1, 1], [1, 0.4, 5], (50, 3)).T
    margin = Margin.of(Variable("lognormal", 2.0, own), Variable("lognormal", 7.0, cov))
    found = fractile.design(margin, beta, RULES[form])
    closed = practical.design(own, [practical.LognormalLoad(7.0, cov)], beta)
    assert (found.status == "ok").all()
    assert found.mean_resistance == pytest.approx(closed.mean_resistance)
    assert found.scale == pytest.approx(closed.mean_resistance / 2)
    assert found.phi == pytest.approx(closed.phi)
    assert found.design_loads[0] == pytest.approx(7 * closed.gamma[0])
    assert found.alpha_loads[0] == pytest.approx(closed.alpha[0])


@pytest.mark.parametrize("beta", [1.0, 2.5, 3.8, 5.0])
def test_uncertainties_and_constants_reach_the_target_and_balance(beta):
    fixed = Variable("normal", 5.0, 0.0)
    loads = [DEAD * THETA, SNOW * THETA * Variable("gumbel", 0.9, 0.15), fixed, fixed * THETA]
    margin = Margin.of(RESISTANCE * THETA, loads, THETA)
    found = fractile.design(margin, beta)
    assert found.status == "ok"
    assert exact.reliability(margin, found.scale).beta == pytest.approx(beta, abs=0.05)
    assert found.design_loads[2] == 5.0
    assert found.design_uncertainty * found.design_loads.sum() == pytest.approx(
        found.phi * found.mean_resistance
    )
    alphas = [found.alpha_resistance, found.alpha_uncertainty, *found.alpha_loads]
    assert np.square(alphas).sum() == pytest.approx(1.0)


@pytest.mark.parametrize(
    ("theta", "same"),
    [
        (THETA, stats.lognorm(np.sqrt(np.log(1.01)), scale=1.1 / np.sqrt(1.01))),
        (Variable("normal", 1.0, 0.1), stats.norm(1.0, 0.1)),
    ],
)
def test_fractile_of_a_product_against_quadrature(theta, same):
    x = fractile.fractile((SNOW, theta), np.array(3.0))
    above = integrate.quad(lambda t: SNOW.sf(x / t) * same.pdf(t), 0.3, 2.5)[0]
    assert stats.norm.isf(above) == pytest.approx(3.0, abs=2e-4)


def test_units_order_and_batching_change_nothing():
    targets = np.array([1.5, 3.0, 3.01, 4.5])
    together = fractile.design(MEMBER, targets)
    assert together.band.tolist() == [0, 0, 1, 1]
    huge = Margin.of(RESISTANCE, [load.scaled(1e28) for load in (LIVE, DEAD, SNOW)])
    for beta, scale in zip(targets, together.scale, strict=True):
        assert fractile.design(huge, beta).scale == pytest.approx(1e28 * scale)


def test_constant_loads_alone_are_exact():
    load = Variable("normal", 5.0, 0.0)
    found = fractile.design(Margin.of(RESISTANCE, [load, load]), 3.0)
    sigma = np.sqrt(np.log1p(0.15**2))
    assert found.median_resistance == pytest.approx(10 * np.exp(3 * sigma))


def with_loads(*loads):
    return Margin.of(RESISTANCE, list(loads))


@pytest.mark.parametrize(
    ("margin", "beta", "status", "reason"),
    [
        (MEMBER, 0.9, "not_validated", ("beta", None)),
        (MEMBER, 5.2, "not_validated", ("beta", None)),
        (
            Margin.of(Variable("lognormal", 1, 0.05), SNOW),
            3,
            "not_validated",
            ("resistance_cov", None),
        ),
        (
            Margin.of(Variable("normal", 1, 0.15), SNOW),
            3,
            "not_validated",
            ("resistance_family", None),
        ),
        (with_loads(*[LIVE] * 7), 3, "not_validated", ("loads", None)),
        (with_loads(SNOW, Variable("uniform", 5, 0.3)), 2, "not_validated", ("tail", 1)),
        (with_loads(DEAD, Variable("lognormal", 5, 1.6)), 2, "not_validated", ("spread", 1)),
        (with_loads(DEAD, LIVE.sometimes_zero(0.2)), 2, "not_validated", ("zeros", 1)),
        (with_loads(DEAD, LIVE.sometimes_zero(0.6)), 2, "not_applicable", ("median", 1)),
        (with_loads(Variable("gumbel", 1, 9.0), DEAD), 2, "not_applicable", ("median", 0)),
        (with_loads(Variable("uniform", 5, 0.5)), 4, "not_applicable", ("breakdown", None)),
        (replace(MEMBER, favourable=((DEAD,),)), 3, "not_applicable", ("relief", None)),
        (MEMBER, 0.0, "not_applicable", ("target", None)),
        (
            Margin.of(Variable("normal", 1, 0.4), SNOW),
            4,
            "not_applicable",
            ("negative_resistance", None),
        ),
    ],
)
def test_each_doubt_has_a_status_and_its_reason(margin, beta, status, reason):
    found = fractile.design(margin, beta)
    assert found.status == status
    assert [(r.name, r.load) for r in found.reasons] == [reason]
    numbers = [found.scale, found.phi, *found.design_loads, found.lines["median_resistance"]]
    assert (np.isfinite(numbers) == (status == "not_validated")).all()


def test_the_ladder_finds_the_exact_resistance_and_its_slope():
    rng = np.random.default_rng(1)
    cov, mean, own = rng.uniform([0.1, 0.1, 0.1], [1, 4, 0.4], (12, 3)).T
    one = np.ones(12)
    loads = (
        load_mixes.MixLoad("leading", "frechet", 1.0, one, cov),
        load_mixes.MixLoad("permanent", "normal", 1.0, mean, 0.1 * one),
    )
    targets = np.array([one, rng.uniform(1, 5, 12), 5 * one])
    median, slope = load_mixes.required(load_mixes.Mixes(loads, own), targets)
    variables = [load.factors()[0] for load in loads]
    mean_resistance = required_resistance(variables, targets, own)
    assert slope * np.log(median * np.hypot(1, own) / mean_resistance) == pytest.approx(0, abs=3e-3)
    above = reliability_index(Variable("lognormal", mean_resistance * 1.005, own), variables)
    assert slope == pytest.approx((above - targets) / np.log(1.005), rel=0.03)
