"""Calibrations that committees have published, and the comparisons that stand beside a result."""

import numpy as np
import pytest
import yaml
from helpers import DATA, example, refusal, result
from scipy import special

import calib
from calib import resources
from calib.methods.code.closed_forms import annex_c_psi

NCHRP = """\
kind: code
beta_target: 3
factors: {phi: {present: 0.5, bounds: [0.2, 1.2]}}
design_resistance: phi * R
combinations: 1.25 * D + 1.75 * L
permanent: {symbol: D, family: lognormal, bias: 1.05, cov: 0.10}
loads: [{name: live, symbol: L, type: lifetime, family: lognormal, bias: 1.15, cov: 0.20}]
load_ratios: 0.333333333
materials: [{name: footing, resistance: {bias: 1.41, cov: 0.4}}]
"""
TWO_MATERIALS = """\
kind: code
beta_target: 3.5
factors:
  phi_a: {present: 0.8, bounds: [0.3, 1.2]}
  phi_b: {present: 0.8, bounds: [0.3, 1.2]}
design_resistance: phi * R
combinations: 1.2 * G + 1.6 * Q
permanent: {bias: 1.05, cov: 0.1}
loads: [{name: snow, type: annual, family: gumbel, cov: 0.4, fractile: 0.98}]
load_ratios: [0.3, 0.6]
load_ratio_basis: nominal
materials:
  - {name: a, resistance: {bias: 1.1, cov: 0.12}, factors: {phi: phi_a}}
  - {name: b, resistance: {bias: 1.2, cov: 0.2}, factors: {phi: phi_b}}
"""


def calibrated(found):
    return found["factors"].query("set == 'calibrated' and status != 'fixed'")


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


def test_aashtos_closed_form_beside_the_exact_phi():
    text = (
        NCHRP.replace("beta_target: 3", "beta_target: 2.5")
        .replace("0.333333333", "0.5")
        .replace("1.05, cov: 0.10", "1.08, cov: 0.128")
        .replace("0.20", "0.18")
        .replace("1.41, cov: 0.4", "1.46, std: 0.78")
    )
    found = result(text)
    aashto = found["closed_forms"].query("form == 'aashto'").iloc[0]
    assert aashto["phi"] == pytest.approx(0.452, abs=6e-4)
    assert calibrated(found)["value"].item() == pytest.approx(0.483, abs=6e-4)
    with_it = result(text.replace("{present: 0.5, bounds: [0.2, 1.2]}", f"{aashto['phi']}"))
    assert with_it["achieved"]["beta"].iloc[0] == pytest.approx(aashto["beta"], abs=1e-5)


def test_en_1990s_fixed_sensitivities():
    def lognormal(mean, cov, u):
        return mean / np.sqrt(1 + cov**2) * np.exp(u * np.sqrt(np.log1p(cov**2)))

    loads = [
        2 / 3 * lognormal(1.05, 0.1, 3 * dead) + 1 / 3 * lognormal(1.15, 0.2, 3 * live)
        for dead, live in ((0.7, 0.28), (0.28, 0.7))
    ]
    found = result(NCHRP)["closed_forms"].query("form == 'annex_c'")
    assert found["required"].item() == pytest.approx(max(loads) / lognormal(1.41, 0.4, -2.4))


def test_psi_0_stands_beside_table_c4():
    assert annex_c_psi(3.8, 0.26, 10) == pytest.approx(0.395, abs=6e-4)
    frames = example("companions")[1]
    imposed = frames["companions"].set_index("symbol").loc["Q"]
    psi = calibrated(frames).set_index("factor")["value"]["psi_Q"]
    assert imposed[["annex_c", "present", "calibrated"]].tolist() == pytest.approx(
        [0.395, 0.7, psi], abs=6e-4
    )
    assert set(frames["achieved"]["rule"]) == {"lifetime"} and frames["verdict"]["passed"].all()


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


@pytest.mark.parametrize("extra", ["", "beta_floor: 3.45\n"])
def test_influence_foretells_a_real_recalibration(extra):
    influence = result(TWO_MATERIALS + extra)["influence"].set_index(["input", "factor"])
    raised = influence.groupby("input", sort=False)["raised"].first()
    cases = {"as given": {}} | {path: {path: value} for path, value in raised.items()}
    found = calib.compute(yaml.safe_load(TWO_MATERIALS + extra) | {"cases": cases})
    values = calibrated(found).set_index(["case", "factor"])["value"]
    real = [values[path, factor] - values["as given", factor] for path, factor in influence.index]
    assert len(raised) == 8 and influence["change"].tolist() == pytest.approx(real, abs=0.003)


def test_a_floor_holds_over_the_reference_period_whatever_the_targets():
    found = result(TWO_MATERIALS + "target_years: 1\nbeta_floor: 3")
    after = found["achieved"].query("set == 'calibrated'")
    assert after.groupby("material")["beta_over_years"].min().tolist() == pytest.approx(
        [3, 3], abs=1e-3
    )
    # Years do not fail independently, so 50 of them are safer than that would make them.
    independent = special.ndtri(special.ndtr(after["beta"]) ** 50)
    assert (independent < after["beta_over_years"]).all() and found.passed


def test_a_large_study_in_parts_gives_what_it_gives_whole(monkeypatch):
    text = TWO_MATERIALS + "sweep: {beta_target: [3, 3.5]}"
    whole = result(text)
    monkeypatch.setattr("calib.studies.code.jobs.SITUATIONS_A_JOB", 1)
    staged = result(text)
    assert len(staged["influence"]) == 16
    for name in whole:
        assert staged[name].equals(whole[name]), name


CONCRETE = (resources.EXAMPLES / "concrete.yaml").read_text()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (NCHRP.replace("phi * R", "phi * R^2"), "line 4: design_resistance: must be R times"),
        (NCHRP.replace("phi * R", "-phi * R"), "line 4: design_resistance: is not positive"),
        (NCHRP.replace("phi * R", "phi * R / d"), "under factors, or use one of: phi"),
        (NCHRP.replace("name: footing,", "name: footing, bias: 1,"), "belongs under 'resistance'"),
        (NCHRP + "sweep: {materials.fotting.weight: [1]}", "did you mean 'footing'"),
        (NCHRP + "cases: {a: {factors.psi: 1}}", "factors.psi: is used in no formula"),
        (NCHRP + "sweep: {resistance.cov: [1]}", "did you mean 'materials.*.resistance.cov'"),
        (NCHRP + "cases: {a: {permanent: {record: {file: x}}}}", "names a file"),
        (CONCRETE.replace("present: 1.15", "present: 0.87"), "write 1 / (gamma_S)"),
        (CONCRETE.replace("f_c * A", "f_c * a"), "did you mean 'A'"),
        (CONCRETE.replace("(d - 0.5", "(d - 500"), "at the nominal values with rho = 0.005"),
    ],
    ids=lambda value: value[-30:],
)
def test_messages_lead_somewhere(text, message):
    assert message in refusal(text)


PILES = {"piles.csv": (DATA / "synthetic_pile_bias.csv").read_bytes()}
FROM_TESTS = NCHRP.replace(
    "bias: 1.41, cov: 0.4", "tests: {file: piles.csv, column: bias}, nominal: 1"
)


def test_phi_from_load_tests_with_and_without_their_uncertainty():
    cases = """
cases:
  with its uncertainty: {}
  by m and s: {materials.*.resistance.tests.sample_uncertainty: false}
  by moments:
    materials.*.resistance.tests.sample_uncertainty: false
    materials.*.resistance.tests.fit: moments
sweep: {beta_target: [2.33, 3]}
"""
    found = result(FROM_TESTS + cases, PILES)
    expected = [0.9120, 0.7850, 0.9432, 0.8352, 0.9329, 0.8238]
    assert calibrated(found)["value"].tolist() == pytest.approx(expected, abs=1e-4)
    cost = found["tests_effect"].iloc[0]
    assert (cost["allowed_for"], cost["as_fitted"]) == pytest.approx((0.9120, 0.9432), abs=1e-4)


def test_a_members_factors_from_five_strengths():
    text = """\
kind: factors
beta_target: 1.6448536
resistance: {tests: {file: f.csv, column: f}, fractile: 0.05}
loads: [{name: G, type: permanent, family: normal, mean: 10, cov: 0}]
methods: [design_point, exact]
"""
    # Under a constant load, the 5 % value of EN 1990 Annex D fails 5 % of the time: φ is 1.
    found = result(text, {"f.csv": "f\n31.2\n35.9\n28.4\n33.1\n38.0\n"})
    assert found["factors"]["factor"].tolist() == pytest.approx([1] * 4, abs=1e-4)
    assert not any("annual" in warning for warning in found.warnings)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (", nominal: 1", "", "say what the factor applies to"),
        ("nominal: 1", "nominal: 1, cov: 0.2", "tests take the place of"),
        ("nominal: 1", "nominal: 1, family: normal", "taken as lognormal"),
        ("bias: 1.05, cov: 0.10", "tests: {file: piles.csv, column: bias}", "for a load give"),
    ],
)
def test_tests_where_they_do_not_fit(old, new, message):
    assert message in refusal(FROM_TESTS.replace(old, new), PILES)


def test_a_pile_of_given_predicted_capacity_is_assessed():
    files = {"t.csv": "m,p\n" + "".join(f"{m},100\n" for m in (90, 125, 104, 118, 99, 131))}
    text = """\
kind: factors
resistance: {tests: {file: t.csv, measured: m, predicted: p}, nominal: 200}
loads: [{name: G, type: permanent, family: normal, mean: 120, cov: 0}]
"""
    logs = np.log(np.array([90, 125, 104, 118, 99, 131]) * 2)
    t = (np.log(120) - logs.mean()) / (logs.std(ddof=1) * np.sqrt(1 + 1 / 6))
    probability = result(text, files)["assessment"]["probability"].item()
    assert probability == pytest.approx(special.stdtr(5, t), rel=1e-4)
    assert "is the prediction" in refusal(text.replace("nominal: 200", "fractile: 0.05"), files)
