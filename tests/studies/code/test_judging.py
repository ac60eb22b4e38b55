"""Limits are judged by the exact β, and no material hides behind another."""

import pytest
from helpers import result
from studies.faults import fault, warned

pytestmark = pytest.mark.slow


def test_a_floor_is_judged_by_the_exact_beta():
    found = result(fault("floor_by_form"))
    check = found["verdict"].set_index("check").loc["floor_rounded"]
    assert check["value"] == pytest.approx(2.897, abs=6e-4) and not check["passed"]
    assert warned(found, "FORM overstates safety")


def test_so_is_a_floor_over_another_period_than_the_targets():
    text = fault("floor_by_form", "beta_target: 3.0", "beta_target: 3.8\ntarget_years: 1")
    found = result(text.replace("beta_floor: 3.0", "beta_floor: 3.4"))
    factor = found["factors"].query("set == 'rounded'")["value"].item()
    fixed = fault("floor_by_form", "{present: 1.5, bounds: [1, 4], step: 0.01}", str(factor))
    exact = result(fixed.replace("methods: form", "methods: exact"))["achieved"]["beta"].iloc[0]
    check = found["verdict"].set_index("check").loc["floor_rounded"]
    assert check["value"] == pytest.approx(exact, abs=1e-4) and not check["passed"]


@pytest.mark.parametrize(
    "changes",
    [
        (),
        ("timber, beta_target: 3.5", "timber, beta_target: 3.49"),
        (" beta_target: 3.5,", "", "kind: code", "kind: code\nbeta_target: 3.5"),
    ],
)
def test_a_light_material_that_falls_short_is_named(changes):
    short = result(fault("same_target_hides_material", *changes))["warnings"]
    assert short[["warning", "subject"]].to_numpy().tolist() == [["mean_short", "timber"]]
    assert short["value"].item() == pytest.approx(-1.2, abs=0.02)


def test_a_light_material_in_the_wrong_unit_is_named():
    found = result(
        fault("same_target_hides_material", "bias: 1.1, cov: 0.25", "bias: 11, cov: 0.25")
    )
    assert warned(found, "for timber the present factors give")
