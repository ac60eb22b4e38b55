"""Calibrations that committees have published."""

import pytest
import yaml
from helpers import example, result
from studies.code.samples import NCHRP, calibrated, values

import calib
from calib import resources

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("method", "present", "calibrated", "penalty"),
    [
        ("form", (3.7417, 0.1888, 2.449, 4.520), (1.2156, 1.7497), 0.1365),
        ("exact", (3.7045, 0.1950, 2.417, 4.505), (1.2280, 1.7616), 0.1406),
    ],
)
def test_eurocode_study(method, present, calibrated, penalty):
    frames = example("eurocode")[1]
    before = frames["achieved"].query("set == 'present' and method == @method")
    beta, weight = before["beta"], before["weight"]
    assert len(before) == 810 and weight.sum() == pytest.approx(1)
    assert (weight @ beta, weight @ (beta - 3.8) ** 2, beta.min(), beta.max()) == pytest.approx(
        present, abs=5e-4
    )
    assert values(frames, "calibrated", method) == pytest.approx(calibrated, abs=2e-4)
    summary = frames["summary"].query("set == 'calibrated' and method == @method")
    assert summary["penalty"].item() == pytest.approx(penalty, abs=1e-4)


def test_nchrp_651_table_63_by_one_sweep():
    sweep = """
sweep:
  materials.footing.resistance.cov: [0.40, 0.35]
  materials.footing.resistance.bias: [1.41, 1.42, 1.43, 1.44]
"""
    published = [0.522, 0.526, 0.530, 0.533, 0.605, 0.610, 0.614, 0.618]
    assert calibrated(result(NCHRP + sweep))["value"].tolist() == pytest.approx(published, abs=1e-3)


def test_the_ad_hoc_groups_variants_by_cases():
    study = yaml.safe_load((resources.EXAMPLES / "eurocode.yaml").read_text())
    loads = {"wind": 0.6, "snow": 0.5, "imposed": 0.7}
    each_load = {"factors.gamma_Q": None}
    each_load |= {f"factors.gamma_{n}": {"present": 1.5, "bounds": [1, 3]} for n in loads}
    each_load |= {f"loads.{n}.factors.gamma_Q": f"gamma_{n}" for n in loads}
    pair = {
        "factors.xi": {"present": 0.85, "bounds": [0.5, 1]},
        "combinations": ["gamma_G * G + psi_0 * gamma_Q * Q", "xi * gamma_G * G + gamma_Q * Q"],
    }
    pair |= {f"loads.{n}.factors.psi_0": psi for n, psi in loads.items()}
    study |= {"methods": "form", "cases": {"a": each_load, "b": pair, "c": each_load | pair}}
    found = calib.compute(study)
    values = calibrated(found).groupby("case")["value"].agg(list)
    assert values["a"] == pytest.approx([1.19, 1.94, 2.35, 1.60], abs=0.006)
    assert values["b"] == pytest.approx([1.33, 1.78, 0.89], abs=0.006)
    assert values["c"] == pytest.approx([1.33, 2.05, 2.52, 1.69, 0.81], abs=0.006)
    assert found.passed and not found["factors"].query("case == 'a'")["exhaustive"].any()
    penalty = found["summary"].query("case == 'a'").set_index("set")["penalty"]
    assert penalty["calibrated"] <= penalty["rounded"] < 1.02 * penalty["calibrated"]


def test_nominal_values_from_a_fractile_of_uncertainty_times_annual_maximum():
    study = example("eurocode")[0]
    nominal = [load.action("", 50).nominal for load in study.loads[:2]]
    assert nominal == pytest.approx([1.0838, 0.8207], abs=6e-5)


def test_concrete_by_resistance_formulas():
    frames = example("concrete")[1]
    beam = [4.019, 3.995, 3.716, 4.152, 4.100, 3.801, 4.289, 4.210, 3.892]
    column = [4.328, 4.423, 4.265, 4.316, 4.403, 4.232, 4.298, 4.379, 4.199]
    achieved = frames["achieved"].set_index("set")["beta"]
    assert achieved["present"].tolist() == pytest.approx(beam + column, abs=1e-3)
    assert calibrated(frames)["value"].tolist() == pytest.approx([1.1136, 1.2927], abs=2e-4)
    after = achieved["calibrated"]
    assert (after.min(), after.max()) == pytest.approx((3.562, 3.955), abs=1e-3)
