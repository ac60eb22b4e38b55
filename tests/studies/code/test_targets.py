"""Targets, their periods, and the floor."""

import pytest
from helpers import compute, refusal, result, study
from scipy import special
from studies.code.samples import NCHRP, SMALL, TWO_MATERIALS

from calib.methods.model.periods import converted_target


def test_targets_are_converted_between_periods():
    assert converted_target(4.7, 1, 50) == pytest.approx(3.83, abs=0.005)  # EN 1990's pair
    summary = compute(
        study(SMALL.replace("3.2", "4.2") + "target_years: 1\ntarget_conversion: independent_years")
    )["summary"]
    assert summary["beta_target"].iloc[0] == pytest.approx(3.21, abs=0.005)


def test_targets_for_each_material_and_todays_mean():
    text = TWO_MATERIALS.replace("name: b,", "name: b, beta_target: present,")
    achieved = result(text)["achieved"]
    mean = achieved.groupby(["material", "set"])["beta"].mean()
    assert mean["a", "calibrated"] == pytest.approx(3.5, abs=0.02)
    assert mean["b", "calibrated"] == pytest.approx(mean["b", "present"], abs=0.02)
    targets = achieved.groupby("material")["beta_target"].first()
    assert targets.tolist() == pytest.approx([3.5, mean["b", "present"]], abs=2e-4)


def test_with_nothing_free_the_present_code_is_assessed():
    text = NCHRP.replace("{present: 0.5, bounds: [0.2, 1.2]}", "0.522")
    found = result(text.replace("beta_target: 3\n", ""))
    assert found["summary"]["mean"].tolist() == pytest.approx([3] * 3, abs=0.005) and found.passed
    assert "is missing" in refusal(NCHRP.replace("beta_target: 3\n", ""))


def test_a_floor_holds_over_the_reference_period_whatever_the_targets():
    found = result(TWO_MATERIALS + "target_years: 1\nbeta_floor: 3")
    after = found["achieved"].query("set == 'calibrated'")
    assert after.groupby("material")["beta_over_years"].min().tolist() == pytest.approx(
        [3, 3], abs=1e-3
    )
    # Years do not fail independently, so 50 of them are safer than that would make them.
    independent = special.ndtri(special.ndtr(after["beta"]) ** 50)
    assert (independent < after["beta_over_years"]).all() and found.passed
