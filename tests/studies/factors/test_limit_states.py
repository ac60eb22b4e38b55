"""Limit states written as expressions, whose β is sampled."""

import pytest
from helpers import refusal, result
from scipy.stats import norm
from studies.faults import fault, warned


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "beta"),
    [
        ("two_modes_in_other_units", 4.471),
        ("mode_at_a_corner", 4.629),
        ("mode_behind_a_jump", 4.198),
        ("three_equal_modes", 3.944),
        ("redundant_pair", 4.393),
        ("sometimes_absent_load", 4.080),
        ("nearly_sure_failure", -4.950),
    ],
)
def test_sampled_members(name, beta):
    found = result(fault(name))
    member = found["assessment"].iloc[0]
    assert member["beta"] == pytest.approx(beta, abs=0.01) and member["status"] == "ok"
    assert found.passed and found["designs"]["beta"].item() == member["beta"]


@pytest.mark.slow
def test_chain_of_four():
    assert result(fault("chain_of_four"))["designs"]["required"].item() == pytest.approx(
        2.204, abs=0.004
    )


def test_cannot_fail():
    member = result(fault("cannot_fail"))["assessment"].iloc[0]
    assert (member["status"], member["probability"]) == ("cannot_fail", 0)


def test_an_annual_variable_that_is_favourable_is_warned_of():
    text = """\
kind: factors
variables:
  - {name: R, family: normal, mean: 3, cov: 0.1}
  - {name: S, family: normal, mean: 3, cov: 0.2}
  - {name: H, family: gumbel, mean: 0.5, cov: 0.3, annual: true}
limit_state: R + H - S
"""
    assert warned(result(text), "H adds safety")
    assert "write the margin" in refusal(text.replace("R + H - S", "R + H > S"))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 4])
def test_a_tiny_mode_is_not_hidden_by_another_in_smaller_units(seed):
    box = ", ".join(f"abs({name} - 1.3)" for name in "abcd")
    variables = "".join(f"  - {{name: {n}, family: normal, mean: 0, std: 1}}\n" for n in "abcde")
    text = f"kind: factors\nseed: {seed}\nvariables:\n{variables}"
    found = result(text + f"limit_state: min((5 - e) / 1000, max({box}) - 0.15)")
    expected = norm.isf((norm.cdf(1.45) - norm.cdf(1.15)) ** 4 + norm.sf(5))
    assert found["assessment"]["beta"].item() == pytest.approx(expected, abs=0.01)


def test_angles_in_degrees_are_noticed():
    assert warned(
        result(fault("nearly_sure_failure", "R - S", "3 * R - S * tan(35 * R)")), "radians"
    )
