"""What generated studies once got wrong, each as a plain study."""

import pytest
from helpers import SMALL_FACTORS, refusal, result, study
from scipy import special

from calib.report.pages.common import cautions

LISTED_TWICE = """\
kind: code
factors: {g: 1.5}
design_resistance: R / 1.2
combinations: g * (Q + W)
materials: [{name: steel, resistance: {cov: 0.15}}]
load_ratios: 1
loads: [%s, %s]
"""
SNOW = """{name: snow, type: lifetime, family: gumbel, cov: 0.2, member: beam,
  companions: {symbol: W, share: 0.4, family: gumbel, mean: 0.5, cov: 0.3}}"""
WIND = """{name: wind, symbol: W, type: lifetime, family: gumbel, cov: 0.3, member: beam,
  uncertainty: {cov: 0.2},
  companions: {symbol: Q, share: 0.6, family: gumbel, mean: 0.5, cov: 0.3}}"""


@pytest.mark.slow
def test_a_later_entry_of_a_member_may_have_more_uncertainties():
    first, second = (result(LISTED_TWICE % pair) for pair in ((SNOW, WIND), (WIND, SNOW)))
    for column in ("beta", "beta_form"):
        assert first["achieved"][column].tolist() == pytest.approx(second["achieved"][column])


def test_names_in_a_warning_do_not_follow_the_order_of_cases():
    cases = [
        "a: {resistance.fractile: 0.9}",
        "b: {resistance.fractile: null, loads.P.type: annual, loads.P.fractile: 0.1}",
    ]
    first, second = (
        cautions(study(f"{SMALL_FACTORS}cases: {{{', '.join(order)}}}"))
        for order in (cases, cases[::-1])
    )
    assert first == second and "loads.P, resistance" in first[0]


@pytest.mark.parametrize(
    "text",
    [
        SMALL_FACTORS + "load_uncertainty: %s",
        SMALL_FACTORS.replace("cov: 0.4", "cov: 0.4, uncertainty: %s"),
        SMALL_FACTORS.replace("cov: 0.2", "cov: 0.2, uncertainty: %s"),
    ],
)
def test_a_model_uncertainty_has_no_zeros(text):
    assert "give zero_share to the load" in refusal(text % "{cov: 0.1, zero_share: 0.5}")


def test_a_resistance_with_zeros_is_not_told_to_be_lognormal():
    (said,) = cautions(study(SMALL_FACTORS.replace("cov: 0.2", "cov: 0.2, zero_share: 0.001")))
    assert f"above {-special.ndtri(0.001):.1f}. Check its zero_share" in said


def test_a_row_with_too_few_roots_is_refused_by_the_check():
    text = """\
kind: tables
rows: [{family: gumbel, years: 1}]
grid: {cov: [0.2, 0.6, 1], beta_target: [1, 2, 3]}
degrees: {cov: 2, beta: 2}
guideline_degree: 1
optimise: false
"""
    assert "line 2: rows[1]: too few of its grid points have a root" in refusal(text)
    assert study(text.replace("cov: 2, beta: 2", "cov: 1, beta: 1"))


def test_a_simulation_that_fails_at_no_resistance_has_no_factors():
    text = SMALL_FACTORS.replace("cov: 0.2", "cov: 0.3, zero_share: 0.0005")
    found = result(text.replace("[exact]", "[simulation]").replace("cov: 0.4", "cov: 0.1"))
    assert found["designs"]["status"].tolist() == ["no_root"]
