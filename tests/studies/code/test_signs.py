"""Favourable loads, and the signs that the combinations give them."""

import numpy as np
import pytest
from helpers import refusal, result
from scipy.stats import norm
from studies.faults import calibrated, fault, present, warned

UPLIFT = fault("uplift", "family: normal,", "family: normal, favourable: true,")


def test_uplift():
    assert "subtracts D" in refusal(fault("uplift"))
    assert "favourable: true" in refusal(fault("uplift"))
    found = result(UPLIFT)
    assert present(found) == pytest.approx([1.998, 1.988, 1.973, 1.957], abs=6e-4)
    assert calibrated(found) == pytest.approx([1.582], abs=6e-4)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (UPLIFT.replace("W - 0.9", "W + 0.9"), "adds D, which is favourable"),
        (UPLIFT.replace("gamma_W * W - 0.9 * D", "0.9 * D - gamma_W * W"), "adds D"),
        (fault("uplift", "gamma_W * W - 0.9 * D", "0.9 * D - gamma_W * W"), "the variable load W"),
        (fault("uplift", "[gamma_W * W", "[1.4 * D, gamma_W * W"), "subtracts D"),
        (fault("uplift", "[gamma_W * W", "[1.2 * D + 0.5 * W, gamma_W * W"), "subtracts D"),
        (fault("uplift", "gamma_W * W - 0.9 * D", "abs(0.9 * D - gamma_W * W)"), "subtracts D"),
        (fault("uplift", "symbol: W,", "symbol: W, favourable: true,"), "cannot be favourable"),
        (UPLIFT.replace("[0.6,", "[0, 0.6,"), "nothing acts against it"),
    ],
)
def test_signs_that_contradict_the_model_are_refused(text, message):
    assert message in refusal(text)


def test_a_combination_that_suits_no_situation_is_named():
    found = result(fault("uplift", "[gamma_W * W", "[1.2 * D + gamma_W * W, gamma_W * W"))
    assert present(found, "combination") == [1] * 4 and warned(found, "combination 2")


def test_where_the_dead_load_satisfies_the_code_no_resistance_is_required():
    found = result(UPLIFT.replace("[0.6,", "[0.35, 0.45, 0.6,"))
    assert present(found, "required")[:2] == pytest.approx([0, 0.1])
    rng = np.random.default_rng(1)
    scale = 0.78 * 0.37 * np.sqrt(6) / np.pi
    wind = 0.35 * rng.gumbel(0.78 - np.euler_gamma * scale, scale, 2_000_000)
    lifts = wind > 0.65 * rng.normal(1.05, 0.105, len(wind))
    assert present(found)[0] == pytest.approx(norm.isf(lifts.mean()), abs=0.01)
    assert found.passed and warned(found, "no resistance")


def test_members_that_need_no_resistance_do_not_set_todays_target():
    text = UPLIFT.replace("[0.6,", "[0.2, 0.6,").replace("beta_target: 2.5", "beta_target: present")
    assert calibrated(result(text)) == pytest.approx([1.3], abs=0.005)
