"""Which mechanisms a portal keeps, and the limit that each formulation sets."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

from calib import Variable
from calib.methods.frame.formulations import LoadedFrame, Loading
from calib.methods.frame.mechanisms import ListedFrame, Mechanism
from calib.methods.frame.portal import PortalFrame
from calib.methods.model import Action

DOWN = {"beam", "combined"}
LEFT = {"sway left", "combined left"}


@pytest.mark.parametrize(
    ("negative", "shapes"),
    [
        ({"P": 0}, DOWN),
        ({"P": 1}, {"beam up", "combined up"}),
        ({"P": 0, "H": 1e-7}, DOWN | {"sway"}),
        ({"P": 0, "H": 1e-5}, DOWN | {"sway"} | LEFT),
        ({"P": 0, "H": 1}, {"beam"} | LEFT),
        ({"H": 0}, {"sway"}),
    ],
)
def test_the_loads_drive_only_what_their_signs_allow(negative, shapes):
    vertical = {"P": 0.5} if "P" in negative else {}
    portal = PortalFrame(8, 4, True, vertical, ["H"] if "H" in negative else [])
    assert {m.name.partition(" (")[0] for m in portal.mechanisms(negative)} == shapes


def test_mechanisms_are_named_by_their_place_where_there_are_several():
    portal = PortalFrame(8, 4, True, {"P": 0.25, "Q": 0.5}, [])
    found = {m.name: m for m in portal.mechanisms({"P": 0, "Q": 0})}
    assert found["beam at 0.5 (bb)"].work == {"P": 2, "Q": 4}
    assert found["beam at 0.5 (bc)"].hinges == {"beam": 3, "column": 1}
    assert "beam at 0.5 (cb)" not in found and "beam at 0.25 (cb)" in found


LOADING = Loading([Action("P", Variable("normal", 100.0, 0.2))], 1.0, 1e-3, 2.0, None)
LISTED = [
    Mechanism("end", {"M": 9.0}, {"P": 1.0}, False),
    Mechanism("mid", {"M": 4.0}, {"P": 3.0}, False),
]
BEAM = LoadedFrame(ListedFrame(LISTED), {"M": 6.0}, [LOADING], 1.3, 0.1)


def risk(moment, factor, cov):
    return norm.sf((4 * moment - 300 * factor) / np.hypot(4 * moment * cov, 60 * factor))


@pytest.mark.parametrize(
    ("formulation", "factor", "limit", "limited_factor"),
    [
        ("safety_factors", 2, None, 1),
        ("failure_probability", 1, 1e-3, 1),
        ("extended_reliability", 1.3, risk(150, 1.3, 0.1), 1.3),
    ],
)
def test_each_formulation_and_the_probabilities_reported(
    formulation, factor, limit, limited_factor
):
    (situation,) = BEAM.situations(formulation, 0.05)
    assert situation.factor == factor and situation.limit == (
        limit and pytest.approx(limit, rel=1e-4)
    )
    found = BEAM.probabilities(LOADING, situation, np.array([130.0]), samples=5000, seed=0)
    expected = risk(130, limited_factor, 0.05)
    assert [found[k] for k in ("probability", "lower", "upper", "collapse")] == pytest.approx(
        [expected] * 3 + [risk(130, 1, 0.05)], rel=1e-4
    )
    assert found["simulated"] == pytest.approx(expected, rel=0.1) and found["governing"] == "mid"
    assert found["simulated_low"] < found["simulated"] < found["simulated_high"]


def test_a_given_risk_limit_takes_the_place_of_the_usual_one():
    frame = replace(BEAM, loadings=[replace(LOADING, risk_limit=0.02)])
    assert frame.situations("extended_reliability", 0.1)[0].limit == 0.02
