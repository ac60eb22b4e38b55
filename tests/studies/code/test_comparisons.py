"""What stands beside a calibration: the closed forms, ψ_0 and the inputs' influence."""

import numpy as np
import pytest
import yaml
from helpers import example, result
from studies.code.samples import NCHRP, TWO_MATERIALS, calibrated

import calib
from calib.methods.code.closed_forms import annex_c_psi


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


@pytest.mark.slow
def test_psi_0_stands_beside_table_c4():
    assert annex_c_psi(3.8, 0.26, 10) == pytest.approx(0.395, abs=6e-4)
    frames = example("companions")[1]
    imposed = frames["companions"].set_index("symbol").loc["Q"]
    psi = calibrated(frames).set_index("factor")["value"]["psi_Q"]
    assert imposed[["annex_c", "present", "calibrated"]].tolist() == pytest.approx(
        [0.395, 0.7, psi], abs=6e-4
    )
    assert set(frames["achieved"]["rule"]) == {"lifetime"} and frames["verdict"]["passed"].all()


@pytest.mark.slow
@pytest.mark.parametrize("extra", ["", "beta_floor: 3.45\n"])
def test_influence_foretells_a_real_recalibration(extra):
    influence = result(TWO_MATERIALS + extra)["influence"].set_index(["input", "factor"])
    raised = influence.groupby("input", sort=False)["raised"].first()
    cases = {"as given": {}} | {path: {path: value} for path, value in raised.items()}
    found = calib.compute(yaml.safe_load(TWO_MATERIALS + extra) | {"cases": cases})
    values = calibrated(found).set_index(["case", "factor"])["value"]
    real = [values[path, factor] - values["as given", factor] for path, factor in influence.index]
    assert len(raised) == 8 and influence["change"].tolist() == pytest.approx(real, abs=0.003)
