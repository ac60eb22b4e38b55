"""One problem typed in other units, in another order or in other words has the same results."""

from copy import deepcopy
from functools import cache

import numpy as np
import pytest
import yaml

import calib

STUDIES = {
    "factors": """
        kind: factors
        beta_target: 3.2
        methods: [design_point, exact]
        resistance: {cov: 0.15, bias: 1.1}
        loads:
          - {name: dead, type: permanent, family: normal, mean: 40, cov: 0.1, nominal: 38}
          - {name: snow, type: annual, family: gumbel, mean: 25, cov: 0.4, nominal: 50,
             duration_years: 0.2}
          - {name: live, type: lifetime, family: gumbel, mean: 30, cov: 0.25, nominal: 40,
             duration_years: 5}
        """,
    "code": """
        kind: code
        beta_target: 3.2
        factors:
          gamma_S: {present: 1.5, bounds: [0.5, 3]}
          gamma_L: {present: 1.5, bounds: [0.5, 3]}
        design_resistance: 0.9 * R
        combinations:
          - 1.2 * G + gamma_S * S + 0.7 * gamma_L * L
          - 1.2 * G + 0.5 * gamma_S * S + gamma_L * L
        permanent: {family: normal, mean: 40, cov: 0.1, nominal: 38}
        load_ratio_basis: nominal
        load_ratios: [0.4, 0.7]
        load_ratio_weights: [3, 1]
        loads:
          - {name: snow, symbol: S, type: annual, family: gumbel, mean: 25, cov: 0.4, nominal: 50,
             duration_years: 0.2,
             companions: [{symbol: L, share: [0.25, 0.75], type: lifetime, family: gumbel,
                           mean: 30, cov: 0.25, nominal: 40, duration_years: 5}]}
        materials: [{name: steel, resistance: {cov: 0.15, bias: 1.1}}]
        """,
}


def loads_of(study):
    """Dead, snow and live load."""
    if study["kind"] == "factors":
        return study["loads"]
    return study["permanent"], study["loads"][0], study["loads"][0]["companions"][0]


def outcome(study):
    """The factors by name, and the βs that they give."""
    result = calib.compute(study)
    factors = result["factors"]
    if study["kind"] == "factors":
        values = factors.set_index(["method", "combination", "variable"])["factor"]
        return values.to_dict(), sorted(result["designs"]["beta"])
    values = factors.set_index(["set", "factor"])["value"]
    return values.to_dict(), sorted(result["achieved"]["beta"])


@cache
def outcome_as_typed(kind):
    return outcome(yaml.safe_load(STUDIES[kind]))


def assert_same(found, expected):
    assert found[0] == pytest.approx(expected[0], abs=5e-4)
    assert found[1] == pytest.approx(expected[1], abs=5e-4)


def other_units(study):
    # The loads on one member share a unit. Those of a code are scaled by the ratios, so need not.
    scales = [1e6] * 3 if study["kind"] == "factors" else [1e6, 1e-4, 1 / 30]
    for load, scale in zip(loads_of(study), scales, strict=True):
        load["mean"] *= scale
        load["nominal"] *= scale


def another_order(study):
    for key in ("loads", "methods", "combinations", "load_ratios", "load_ratio_weights"):
        study.get(key, []).reverse()
    if study["kind"] == "code":
        study["factors"] = dict(reversed(study["factors"].items()))
        snow = study["loads"][0]
        (live,) = snow.pop("companions")
        snow["share"] = live.pop("share")  # the shares 0.25 and 0.75 mirror each other
        study["loads"] = [live | {"name": snow.pop("name"), "companions": [snow]}]


def snow_by_its_lifetime_maximum(study):
    snow = loads_of(study)[1]
    std = snow["mean"] * snow.pop("cov")
    mean = snow["mean"] + std * np.sqrt(6) / np.pi * np.log(50)
    snow |= {"type": "lifetime", "mean": float(mean), "std": std}


def bias_for_nominal_or_mean(study):
    for load, dropped in zip(loads_of(study), ("nominal", "mean", "nominal"), strict=True):
        load["bias"] = load["mean"] / load["nominal"]
        del load[dropped]


def days_for_years(study):
    for load in loads_of(study)[1:]:
        load["duration_days"] = 365 * load.pop("duration_years")


@pytest.mark.slow
@pytest.mark.parametrize("kind", STUDIES)
@pytest.mark.parametrize(
    "retype",
    [
        other_units,
        another_order,
        snow_by_its_lifetime_maximum,
        bias_for_nominal_or_mean,
        days_for_years,
    ],
)
def test_results_do_not_change(kind, retype):
    study = yaml.safe_load(STUDIES[kind])
    retype(study)
    assert study != yaml.safe_load(STUDIES[kind])
    assert_same(outcome(study), outcome_as_typed(kind))


@pytest.mark.slow
def test_loads_listed_again_for_each_leader_are_the_member_listed_once():
    once = yaml.safe_load(STUDIES["code"])
    again = deepcopy(once)
    snow = {"symbol": "S", "type": "annual", "family": "gumbel", "bias": 0.5, "cov": 0.4}
    live = {"symbol": "L", "type": "lifetime", "family": "gumbel", "bias": 0.75, "cov": 0.25}
    any_snow = {"family": "gumbel", "bias": 0.5, "cov": 0.4}
    any_live = {"family": "lognormal", "bias": 0.25, "cov": 0.5}
    again["loads"] = [
        snow | {"name": "snow", "companions": [any_live | {"symbol": "L", "share": 0.4}]},
        live | {"name": "live", "companions": [any_snow | {"symbol": "S", "share": 0.6}]},
    ]
    leading_live = live | {
        "share": 0.4,
        "companion": {"family": "lognormal", "mean": 0.25, "cov": 0.5},
    }
    once["loads"] = [snow | {"name": "snow", "companions": [leading_live]}]
    assert_same(outcome(again), outcome(once))
