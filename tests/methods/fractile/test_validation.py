import numpy as np
import pytest

from calib import Variable
from calib.methods.fractile import validation
from calib.methods.fractile.rules import Rule, RuleScope
from calib.probability.margin import Margin


def test_a_design_gets_its_exact_beta_and_a_failed_one_keeps_its_status():
    margin = Margin.of(Variable("lognormal", 1.0, [0.2]), Variable("lognormal", 1.0, 0.2))
    status = np.array([["ok", "no_root"]], dtype=object)
    beta, status = validation.achieved(margin, np.array([[2.0, np.nan]]), status)
    assert beta[0, 0] == pytest.approx(np.log(2) / np.sqrt(2 * np.log(1.04)), abs=1e-4)
    assert np.isnan(beta[0, 1]) and status.tolist() == [["ok", "no_root"]]


def test_scope_and_errors_are_rounded_outwards():
    found = {
        "resistance_cov": [0.1, 0.2504],
        "loads": [2, 3],
        "tail_from": [-0.01, 0.2],
        "tail_to": [0.3, 0.51],
        "spread": [0.2, 0.61],
        "error": [-0.031, np.nan, 0.02],
    }
    arrays = {name: np.array(values) for name, values in found.items()}
    rule = validation.validated(Rule("one_level", (0, 0, 0, 0)), (1, 3), arrays)
    assert rule.scope == RuleScope((1, 3), (0.1, 0.251), 3, (-0.05, 0.55), 0.65)
    assert rule.error == (-0.04, 0.02)
