"""Studies typed as their authors state them, and the explicit spelling of each guess."""

from itertools import product

import numpy as np
import pytest
import yaml
from helpers import refusal, result
from studies.faults import calibrated, fault, present, warned

import calib

NO_PERMANENT = """\
kind: code
beta_target: 3
factors: {g: {present: 1.5, bounds: [1, 4]}}
design_resistance: R
combinations: g * Q
loads: [{name: wind, type: lifetime, family: lognormal, cov: 0.3}]
load_ratios: 1
materials: [{name: m, resistance: {cov: 0.1}}]
"""


@pytest.mark.slow
def test_a_member_without_permanent_load():
    def factor(load_cov):
        load, resistance = np.log1p(load_cov**2), np.log1p(0.1**2)
        return np.exp(3 * np.sqrt(load + resistance) + (resistance - load) / 2)

    found = result(NO_PERMANENT + "sweep: {loads.wind.cov: [0.3, 0.2]}")
    assert calibrated(found) == pytest.approx([factor(0.3), factor(0.2)], abs=1e-4)
    assert not found.warnings and "permanent" not in set(found["sensitivities"]["variable"])
    aashto = found["closed_forms"].query("form == 'aashto'")  # exact for two lognormals
    assert aashto["required"].tolist() == pytest.approx([factor(0.3), factor(0.2)])
    change = found["influence"].set_index("input")["change"]["loads.wind.cov"]
    assert change == pytest.approx(factor(0.33) - factor(0.3), rel=0.1)  # of first order


def test_self_weight_alone_needs_no_permanent_load():
    text = NO_PERMANENT.replace("g * Q", "1.2 * G + g * Q").replace("ratios: 1", "ratios: 0.6")
    own = text.replace("name: m,", "name: m, self_weight: {cov: 0.1},")
    assert calibrated(result(own)) == pytest.approx(
        calibrated(result(text + "permanent: {cov: 0.1}"))
    )
    assert "permanent: is missing" in refusal(text)
    assert "permanent: is missing" in refusal(own + "self_weight_shares: 0.5")
    assert "this study lacks" in refusal(NO_PERMANENT.replace("g * Q", "1.2 * G + g * Q"))


GRID = """\
kind: code
years: 1
factors: {g: 1.5}
design_resistance: R / 1.2
combinations: 1.35 * G + g * (Q + W)
permanent: {cov: 0.1}
load_ratio_basis: nominal
load_ratios: [0, 0.2, 0.6]
load_ratio_weights: [1, 2, 5]
loads:
  - {name: both, type: annual, family: normal, cov: 0.2, companions:
     {symbol: W, type: annual, family: normal, cov: 0.3,
      load_ratios: [0, 0.5], load_ratio_weights: [1, 3]}}
materials: [{name: m, resistance: {family: normal, cov: 0.1}}]
"""


def test_a_weighted_grid_of_each_loads_own_ratio():
    betas, weights = [], []
    for (wind, first), (imposed, second) in product(
        [(0, 1), (0.5, 3)], [(0, 1), (0.2, 2), (0.6, 5)]
    ):
        w, q = wind / (1 - wind), imposed / (1 - imposed)  # with G = 1
        r = 1.2 * (1.35 + 1.5 * (q + w))
        betas.append((r - 1 - q - w) / np.linalg.norm([0.1 * r, 0.1, 0.2 * q, 0.3 * w]))
        weights.append(first * second / 32)
    found = result(GRID)
    assert present(found) == pytest.approx(betas, abs=2e-4)
    assert present(found, "weight") == pytest.approx(weights)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("load_ratios: [0, 0.5],", "share: 0.5, load_ratios: [0, 0.5],", "give either share"),
        ("load_ratios: [0, 0.5],", "share: [0.1, 0.5],", "go with load_ratios"),
        ("[1, 3]", "[1]", "needs 2 values"),
        ("[0, 0.5]", "[0, 1]", "give each a share"),
        ("0.2, 0.6]", "0.2, 1]", "give each a share"),
        ("W, type: annual,", "W,", "each needs a type"),
    ],
)
def test_a_grid_that_leaves_something_open_is_refused(old, new, message):
    assert message in refusal(GRID.replace(old, new))


def two_leaders(share, first="", second=""):
    changes = ("L leads,", f"L leads, {first}", "W leads,", f"W leads, {second}")
    return fault("two_leading_loads", "share: 0.75", f"share: {share}", *changes)


@pytest.mark.slow
def test_whether_two_entries_are_one_member_can_be_said():
    guessed, near_miss = result(two_leaders(0.75)), result(two_leaders(0.765))
    assert len(present(guessed)) == 1 and warned(guessed, "taken as one member")
    assert len(present(near_miss)) == 2 and warned(near_miss, "member: beam")
    one = result(two_leaders(0.765, "member: a,", "member: a,"))
    assert calibrated(one) == pytest.approx([0.802], abs=0.01) and len(present(one)) == 1
    apart = result(two_leaders(0.75, "member: a,", "member: b,"))
    assert len(present(apart)) == 2
    assert not warned(one, "member:") and not warned(apart, "member:")
    assert "shares differ" in refusal(two_leaders(0.5, "member: a,", "member: a,"))
    other_ratio = two_leaders(0.75, "member: a,", "member: a, load_ratios: 0.71,")
    assert "differ in load_ratios" in refusal(other_ratio)
    assert warned(result(other_ratio.replace("member: a,", "")), "taken as separate members")


@pytest.mark.slow
@pytest.mark.parametrize(("permanent", "basis"), [({}, "mean"), ({"bias": 1.05}, "as_given")])
def test_the_basis_that_a_warning_gives_keeps_the_numbers(permanent, basis):
    keys = yaml.safe_load(NO_PERMANENT) | {"combinations": "1.2 * G + g * Q", "load_ratios": 0.4}
    keys["permanent"] = {"cov": 0.1} | permanent
    keys["loads"][0]["nominal"] = 1.4
    guessed, said = calib.compute(keys), calib.compute(keys | {"load_ratio_basis": basis})
    assert warned(guessed, f"Write load_ratio_basis: {basis}") and not said.warnings
    assert calibrated(said) == pytest.approx(calibrated(guessed), abs=1e-6)


def test_loads_in_units_cannot_be_taken_as_given():
    assert "write nominal or mean" in refusal(fault("load_in_units") + "load_ratio_basis: as_given")


@pytest.mark.slow
def test_a_warning_names_a_few_of_many_entries():
    keys = yaml.safe_load(NO_PERMANENT)
    keys["loads"] = [keys["loads"][0] | {"name": f"w{n}", "nominal": 1.4} for n in range(60)]
    found = calib.compute(keys | {"factors": {"g": 1.5}})
    assert warned(found, "w3, w4, … (+55) is")
    assert (found["warnings"]["warning"] == "basis_guessed_mean").sum() == 60
