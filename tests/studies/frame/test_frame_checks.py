"""Each check on both sides of its limit."""

import pytest
from studies.edits import OUT, RECORD, assert_faults, edited

BEAM = """\
kind: frame
members: {beam: 6}
mechanisms: [{name: midspan, hinges: {beam: 4}, work: {P: 3}}]
loads: [{name: P, mean: 100, cov: 0.1}]
situations: [{name: s, loads: P, safety_factor: 2, probability_limit: 0.001}]
"""
S = "situations.0"
PORTAL = {"portal": {"span": 8, "height": 5}, "members": OUT, "mechanisms": OUT}
VERTICAL = PORTAL | {"loads.0.direction": "vertical"}
SNOW = {"loads.0": {"name": "P", "family": "gumbel", "record": RECORD}}
SECOND = {"loads.1": {"name": "Q", "mean": 1, "cov": 0.1}}
NO_FACTOR, NO_LIMIT = {f"{S}.safety_factor": OUT}, {f"{S}.probability_limit": OUT}
YEARLY = NO_LIMIT | {f"{S}.interval_years": 1}
BY_FACTORS, BY_PROBABILITY, BY_RISK = (
    {"formulations": name}
    for name in ("safety_factors", "failure_probability", "extended_reliability")
)

FAULTS = [
    ({},),
    (VERTICAL,),
    (PORTAL, "loads[1].direction: is needed"),
    ({"loads.0.direction": "vertical"}, "loads[1].direction: is needed"),
    ({"portal": PORTAL["portal"], "loads.0.direction": "vertical"}, "portal: give either"),
    ({"members": OUT, "mechanisms": OUT}, "portal: give either"),
    ({"members": OUT}, "portal: give either", "mechanisms[1].hinges.beam: is not known"),
    ({"mechanisms.0.work.X": 1}, "mechanisms[1].work.X: is not known"),
    ({"members.post": 1}, "members.post: has a hinge in no mechanism"),
    ({"moment_cov": [0.1, 0.1]}, "moment_cov[2]: a second"),
    (SECOND | {"mechanisms.0.work.Q": 1}, "loads[2]: acts in no situation"),
    (SECOND | {f"{S}.loads": ["P", "Q"]}, "loads[2]: does work in no mechanism"),
    ({f"{S}.loads": ["P", "P"]}, "situations[1].loads[2]: a second"),
    ({f"{S}.loads": ["P", "X"]}, "situations[1].loads: no load is named 'X'"),
    ({"loads.0.mean": -0.5},),
    ({"loads.0.mean": 0.5, "loads.0.family": "gumbel"},),
    ({"loads.0": {"name": "P", "family": "gumbel", "mean": 0, "std": 1}},),
    ({"loads.0.mean": -0.5, "loads.0.family": "gumbel"}, "loads[1].mean: is negative"),
    (NO_FACTOR | BY_PROBABILITY,),
    (NO_FACTOR | BY_FACTORS, "situations[1].safety_factor: is missing"),
    (NO_FACTOR | BY_RISK, "situations[1].safety_factor: is missing"),
    (NO_FACTOR | BY_RISK | {f"{S}.risk_limit": 0.01},),
    (NO_LIMIT, "situations[1]: give one of"),
    (NO_LIMIT | BY_FACTORS,),
    (YEARLY,),
    (NO_LIMIT | {f"{S}.interval_days": 1},),
    ({f"{S}.interval_years": 1}, "situations[1]: give one of"),
    (SNOW | {f"{S}.interval_years": 1},),
    (SNOW | YEARLY | {f"{S}.interval_days": 1}, "situations[1]: give one of"),
]


@pytest.mark.parametrize("case", FAULTS)
def test_faults(case):
    assert_faults(BEAM, *case)


ALL_THREE = {"nu": 1.2, "lifetime_probability": 0.05, "years": 30}


@pytest.mark.parametrize(
    ("changes", "unused"),
    [
        ({}, []),
        (VERTICAL | {"loads.0.at": 0.3}, []),
        (PORTAL | {"loads.0.direction": "horizontal", "loads.0.at": 0.3}, ["loads: P: at"]),
        ({"mechanisms.1": {"name": "x", "hinges": {"beam": 1}, "work": {}}}, ["mechanisms: x"]),
        (YEARLY | ALL_THREE | {f"{S}.risk_limit": 0.01}, []),
        (ALL_THREE, ["lifetime_probability", "years"]),
        (BY_RISK, ["situations: s: probability_limit"]),
        (BY_PROBABILITY | {f"{S}.risk_limit": 0.01}, ["situations: s: risk_limit"]),
        (YEARLY | ALL_THREE | BY_FACTORS, ["situations: s: interval_years", *ALL_THREE]),
        (SNOW | YEARLY | ALL_THREE | BY_FACTORS, ["nu", "lifetime_probability"]),
        (SNOW | ALL_THREE | {f"{S}.interval_days": 9}, ["lifetime_probability", "years"]),
    ],
)
def test_unused_keys(changes, unused):
    assert list(edited(BEAM, changes).unused_keys()) == unused


def test_a_portal_weighs_its_beam_once_and_its_column_twice():
    assert edited(BEAM, VERTICAL).lengths == {"beam": 8, "column": 10}
