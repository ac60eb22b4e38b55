"""AASHTO's formula and EN 1990's design values, against the same arithmetic done by hand."""

from itertools import product

import numpy as np
import pytest
from helpers import result
from scipy import stats

from calib.methods.code import closed_forms
from calib.methods.model import Action, Member
from calib.methods.model.resistance import Resistance
from calib.probability.variables.variable import Variable

PILE = """\
kind: code
beta_target: 3
years: 75
factors: {phi: {present: 0.5, bounds: [0.2, 1.2]}}
design_resistance: phi * R
combinations: 1.25 * D + 1.75 * L
permanent: {symbol: D, bias: 1.05, cov: 0.1}
loads:
  - {name: live, symbol: L, type: annual, family: gumbel, bias: 0.6, cov: 0.3,
     uncertainty: {mean: 0.95, cov: 0.12}}
load_uncertainty: {mean: 1.1, cov: 0.07}
load_ratios: 0.4
materials: [{name: pile, resistance: {bias: 1.3, cov: 0.25}}]
"""


def test_aashtos_formula_takes_an_annual_load_at_its_maximum_over_the_years():
    deviation = 0.6 * 0.3  # a Gumbel maximum keeps it, and its mean rises with ln(years)
    live = 0.6 + deviation * np.sqrt(6) / np.pi * np.log(75)
    q = 1 + 0.1**2 + ((1 + (deviation / live) ** 2) * (1 + 0.12**2) - 1) + 0.07**2
    r = 1 + 0.25**2
    load = 1.1 * (0.6 * 1.05 + 0.4 * live * 0.95)
    size = load * np.exp(3 * np.sqrt(np.log(q * r))) / np.sqrt(q / r) / 1.3
    found = result(PILE)["closed_forms"].query("form == 'aashto'").iloc[0]
    assert found["required"] == pytest.approx(size)
    assert found["phi"] == pytest.approx((1.25 * 0.6 + 1.75 * 0.4) / size)


def normal(mean, cov):
    return Variable("normal", mean, cov)


def test_aashtos_formula_has_no_size_for_two_variable_loads():
    loads = [Action("G", normal(1, 0.1)), *(Action(n, normal(1, 0.2), 50) for n in "QW")]
    member = Member(Resistance("R", Variable("lognormal", 1, 0.1)), tuple(loads))
    assert np.isnan(closed_forms.aashto_size(member, 3.0, 50))


def test_annex_c_gives_a_favourable_load_the_alpha_of_the_resistance():
    dead = Action("G", normal(0.5, 0.2), favourable=True)
    wind = Action("W", normal(1, 0.3), 50)
    member = Member(Resistance("R", normal(1, 0.1)), (dead, wind), (normal(1, 0.15),))
    sizes = [
        (1 + 0.15 * e * 3) * ((1 + 0.3 * w * 3) - 0.5 * (1 - 0.2 * g * 3)) / (1 - 0.1 * r * 3)
        for (r, g), (w, e) in product([(0.8, 0.32), (0.32, 0.8)], [(0.7, 0.28), (0.28, 0.7)])
    ]
    assert closed_forms.annex_c_size(member, 3.0, 50) == pytest.approx(max(sizes))


@pytest.mark.parametrize(("beta", "cov", "pulses"), [(3.8, 0.26, 10), (3, 0.4, 2), (4.3, 0.15, 1)])
def test_psi_0_is_a_ratio_of_gumbel_fractiles(beta, cov, pulses):
    scale = cov * np.sqrt(6) / np.pi
    largest = stats.gumbel_r(1 - np.euler_gamma * scale, scale)
    accompanying = largest.ppf(stats.norm.cdf(0.28 * beta) ** pulses)
    psi = accompanying / largest.ppf(stats.norm.cdf(0.7 * beta))
    # Table C4 rounds √6/π to 0.78 and Euler's constant to 0.58.
    assert closed_forms.annex_c_psi(beta, cov, pulses) == pytest.approx(psi, abs=1e-3)
