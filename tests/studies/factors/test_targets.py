"""The target and its period, and a member that is given in place of one."""

import pytest
from helpers import result
from studies.faults import GREEN, MEMBER, fault, warned


def test_annual_target():
    design = result(fault("annual_target"))["designs"].iloc[0]
    assert design[["required", "beta", "beta_over_years"]].tolist() == pytest.approx(
        [3.360, 4.7, 4.301], abs=6e-4
    )
    design = result(fault("annual_target") + "target_conversion: independent_years")["designs"]
    assert design[["required", "beta_over_target_years"]].iloc[0].tolist() == pytest.approx(
        [3.04, 4.23], abs=6e-3
    )


@pytest.mark.slow
def test_given_member():
    found = result(fault("given_member"))
    member = found["assessment"].iloc[0]
    assert member[["beta", "beta_form"]].tolist() == pytest.approx([3.70, 4.116], abs=2e-3)
    assert member["probability"] == pytest.approx(1.07e-4, rel=0.01)
    assert not result(fault("given_member") + "beta_floor: 3.8").passed


def test_negative_size():
    found = result(fault("negative_size"))
    assert found["assessment"]["status"].item() == "no_root" and not found.passed
    assert found["designs"]["required"].isna().all()


def test_a_target_that_a_normal_resistance_cannot_reach():
    found = result(MEMBER.replace("{cov: 0.2}", "{family: normal, cov: 0.3}"))
    assert warned(found, "no size takes β above 3.3") and not found.passed
    assert found["designs"]["required"].isna().all()


@pytest.mark.slow
def test_green_needs_a_stated_limit_and_no_warning():
    assert "No limits were set" in result(MEMBER).headline
    assert GREEN in result(MEMBER + "beta_floor: 4.7").headline
    assert "NOT ACCEPTED" in result(MEMBER + "beta_floor: 4.8").headline
