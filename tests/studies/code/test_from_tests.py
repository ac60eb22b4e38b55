"""A resistance from test results."""

import numpy as np
import pytest
from helpers import DATA, refusal, result
from scipy import special
from studies.code.samples import NCHRP, calibrated

PILES = {"piles.csv": (DATA / "synthetic_pile_bias.csv").read_bytes()}


FROM_TESTS = NCHRP.replace(
    "bias: 1.41, cov: 0.4", "tests: {file: piles.csv, column: bias}, nominal: 1"
)


@pytest.mark.slow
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


@pytest.mark.slow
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
