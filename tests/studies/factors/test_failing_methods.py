"""FORM where its steps circle, and a method that fails beside others that do not."""

import pytest
from helpers import result
from studies.faults import MEMBER, calibrated, fault, warned

from calib.methods.factors import factor_sets, hand_factors
from calib.methods.model import Member


@pytest.mark.slow
def test_form_near_resonance():
    """SciPy's SLSQP finds 2.140 from any start."""
    assert result(fault("resonance"))["assessment"]["beta_form"].item() == pytest.approx(
        2.140, abs=1e-3
    )


@pytest.mark.slow
def test_form_on_a_tabulated_formula():
    """A power of a lognormal is lognormal, and FORM on that one gives 1.430."""
    assert calibrated(result(fault("form_with_formula"))) == pytest.approx([1.430], abs=1e-3)


def broken(*_, **__):
    raise FloatingPointError("overflow")


@pytest.mark.parametrize(
    ("module", "name", "lost"),
    [(hand_factors, "by_tables", "mori"), (factor_sets, "by_form", "design_point")],
)
def test_a_method_that_raises_leaves_the_others(monkeypatch, module, name, lost):
    text = MEMBER.replace("methods:", "# methods:") + "\nmethods: [mori, design_point, exact]"
    before = result(text)["designs"].set_index("method")["required"]
    monkeypatch.setattr(module, name, broken)
    found = result(text)
    designs = found["designs"].set_index("method")
    assert designs.loc[lost, "status"] == "failed" and not found.passed
    assert warned(found, "FloatingPointError: overflow")
    assert designs["required"].drop(lost).tolist() == pytest.approx(before.drop(lost).tolist())


def test_a_given_member_keeps_its_beta_without_form(monkeypatch):
    monkeypatch.setattr(factor_sets, "of_given_size", broken)
    found = result(fault("short_design_unwarned"))
    assert found["assessment"]["beta"].item() == pytest.approx(2.7716, abs=1e-4)
    assert warned(found, "FloatingPointError")


def test_a_beta_that_cannot_be_computed_fails_the_floor(monkeypatch):
    monkeypatch.setattr(Member, "beta", broken)
    found = result(fault("short_design_unwarned") + "beta_floor: 1")
    assert found["assessment"]["status"].item() == "failed"
    assert not found["verdict"].set_index("check").loc["floor", "passed"]
