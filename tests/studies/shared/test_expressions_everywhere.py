"""Every function and comparison of the manual, in every key that takes an expression."""

import re

import pytest
from helpers import result
from scipy import stats
from studies.faults import calibrated, fault

#: Equal to 1 for any positive x, and only if each part is right.
ONE = (
    "(if(x > 0, sqrt(x^2) / abs(-x), 9) * exp(ln(x) - log(x)) * log10(10 * x / x)"
    " * (sin(x / (1 + x))^2 + cos(x / (1 + x))**2) * tan(pi / 4) * min(1, 1 + x) * max(1, -x)"
    " * (x >= 0) * (0 <= x) * (1 - (x < 0)) * (-1 < 0 < x) * max(x < 0, x > 0))"
)


def one(name):
    return re.sub(r"\bx\b", name, ONE)


@pytest.mark.parametrize(
    "state",
    [f"R * {one('R')} - S", f"{{resistance: 'R * {one('R')}', load: 'S * {one('S')}'}}"],
    ids=["g", "sides"],
)
def test_in_a_limit_state(state):
    """Two lognormals have a closed form."""
    text = fault("if_in_limit_state", "gumbel", "lognormal", "if(R > 4, 4, R) - S", state)
    member = result(text + "methods: design_point")["assessment"].iloc[0]
    assert member[["beta", "beta_form"]].tolist() == pytest.approx([4.4648] * 2, abs=0.012)


def test_a_capped_resistance():
    """By quadrature over the resistance, the Gumbel load having a closed form."""
    load, resistance = stats.gumbel_r(0.909989, 0.155939), stats.lognorm(0.149166, 0, 2.966809)
    beta = stats.norm.isf(resistance.expect(lambda r: load.sf(min(r, 4))))
    found = result(fault("if_in_limit_state"))["assessment"]["beta"].item()
    assert found == pytest.approx(beta, abs=0.012)


@pytest.mark.slow
def test_in_a_code():
    plain = fault(
        "if_in_formula", "if(fc > 70, 70, fc)", "min(fc, 70)", "0.05}", "0.05, factor: 1.1}"
    )
    everywhere = fault(
        "if_in_formula",
        *("R / g", f"R / k * {one('k')}"),
        *("1.5 * Q", f"1.5 * Q * {one('G')}"),
        *("70, fc)", f"70, fc) * {one('fc')}\n    factors: {{k: 'g * {one('g')}'}}"),
        *("0.05}", f"0.05, factor: '1.1 * {one('g')}'}}"),
    )
    assert calibrated(result(everywhere)) == pytest.approx(calibrated(result(plain)), abs=1e-4)


@pytest.mark.slow
def test_a_formula_with_a_step(monkeypatch):
    # No table of influence, for which the formula would be tabulated twelve times more.
    monkeypatch.setattr("calib.studies.code.raised_inputs.changes", lambda *_: ())
    assert calibrated(result(fault("formula_with_step"))) == pytest.approx([1.179], abs=1e-3)
