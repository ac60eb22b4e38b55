"""Each check and each warning, with a study just on either side of it."""

import pytest
from studies.edits import OUT, assert_faults, cautions, edited

from calib import limits

CODE = """\
kind: code
beta_target: 3.2
factors: {phi: 0.9, g: {present: 1.6, bounds: [1.2, 2.4]}}
design_resistance: phi * R
combinations: [1.2 * G + g * Q]
permanent: {bias: 1.05, cov: 0.1}
loads: [{name: live, type: lifetime, family: gumbel, cov: 0.25}]
materials: [{name: steel, resistance: {bias: 1.07, cov: 0.13}}]
load_ratios: [0.6, 0.8]
"""
M, L = "materials.0", "loads.0"
TIMBER = {"materials.1": {"name": "timber", "resistance": {"cov": 0.2}}}
SNOW = {"loads.1": {"name": "snow", "type": "annual", "family": "gumbel", "cov": 0.4}}
UPLIFT = {"permanent.favourable": True, "combinations": ["g * Q - 0.9 * G"]}
OWN_WEIGHT = {f"{M}.self_weight": {"cov": 0.05}}
FORMULA = {
    f"{M}.resistance": OUT,
    f"{M}.formula": "f * b",
    f"{M}.variables": [{"name": "f", "family": "lognormal", "mean": 30, "cov": 0.1}],
    f"{M}.parameters": {"b": [1, 2]},
}
#: A fault that is found before any formula is tabulated, for studies that are otherwise sound.
STOP, STOPPED = {"methods": ["form", "form"]}, "methods[2]: a second"


def wind(**keys):
    companion = {"symbol": "W", "share": 0.3, "family": "gumbel", "cov": 0.3} | keys
    return {f"{L}.companions": [companion], "combinations": ["1.2 * G + g * Q + W"]}


def parameters(count):
    return FORMULA | STOP | {f"{M}.parameters.b": {"from": 1, "to": 2, "count": count}}


FAULTS = [
    ({},),
    ({f"{M}.weight": 0}, "materials: every weight is 0"),
    (TIMBER | {f"{M}.weight": 0},),
    (TIMBER | {"materials.1.name": "steel"}, "materials[2]: a second material 'steel'"),
    ({"beta_target": OUT}, "beta_target: is missing"),
    ({"beta_target": OUT, "factors.g": 1.6},),
    ({"beta_target": OUT, f"{M}.beta_target": "present"},),
    ({"target_years": 500, f"{M}.beta_target": 7.9}, "target_years: makes the target"),
    ({"factors.g.bounds": [1.61, 1.64]}, "factors.g: no multiple of 0.05"),
    ({"factors.g.bounds": [1.61, 1.65]},),
    ({"factors.g.bounds": [1.6, 1.64]},),
    ({"factors.g.bounds": [1.61, 1.64], "factors.g.step": 0.02},),
    ({"load_ratios": OUT}, "materials[1]: has no load_ratios"),
    ({"load_ratio_weights": [1]}, "materials[1]: load_ratio_weights needs 2"),
    ({"load_ratio_weights": [0, 0]}, "materials[1]: its load_ratio_weights are all 0"),
    ({"load_ratios": [0, 1], "load_ratio_weights": [0, 1]},),
    (UPLIFT | {"load_ratios": [0.6, 1]},),
    (UPLIFT | {"load_ratios": [0, 0.6]}, "materials[1]: at the load ratio 0"),
    (UPLIFT | OWN_WEIGHT,),
    (UPLIFT | OWN_WEIGHT | {f"{M}.self_weight.favourable": False}, "materials[1]: only one of"),
    (UPLIFT | {f"{L}.symbol": "G", "combinations": ["g * G"]}, "materials[1]: G names both"),
    ({f"{L}.symbol": "G", "combinations": ["g * G"]},),
    (wind(),),
    (wind(share=[0.2, 0.3]), "loads[1].companions: with durations"),
    (wind() | {f"{L}.duration_years": 1}, "loads[1].companions: with durations"),
    (wind(share=[0.2, 0.99], type="annual"),),
    (
        wind(share=[0.1, 0.5], type="annual")
        | {f"{L}.companions.1": wind(share=0.5, type="annual")[f"{L}.companions"][0]},
        "loads[1].companions: the shares leave nothing",
    ),
    (wind(type="annual", duration_years=2), "loads[1].companions[1]: it lasts"),
    ({f"{L}.duration_years": 60}, "loads[1]: it lasts"),
    ({f"{M}.resistance": OUT}, "materials[1].resistance: give either"),
    ({f"{M}.parameters": {"b": [1]}}, "materials[1].parameters: needs a formula"),
    ({f"{M}.uncertainty": {"cov": 0.1}}, "materials[1].uncertainty: belongs under"),
    (FORMULA | {f"{M}.variables": []}, "materials[1].variables: is missing"),
    (FORMULA | {f"{M}.formula": "f * b * h"}, "materials[1].formula: 'h' is no variable"),
    (FORMULA | {f"{M}.formula": "f"}, "materials[1].formula: does not use b"),
    (FORMULA | {f"{M}.parameters.f": [1]}, "materials[1].variables[3]: a second"),
    (parameters(200), STOPPED),
    (parameters(201), STOPPED, "materials[1].parameters: make more than 200"),
    (FORMULA | STOP | {f"{M}.parameter_weights": {"b": [0, 1]}}, STOPPED),
    (FORMULA | {f"{M}.parameter_weights": {"b": [1]}}, "materials[1].parameter_weights.b: needs 2"),
    (FORMULA | {f"{M}.parameter_weights": {"b": [0, 0]}}, "materials[1].parameter_weights.b: ne"),
    (
        FORMULA | {f"{M}.parameter_weights": {"c": [1]}},
        "materials[1].parameter_weights.c: is not under parameters; use one of: b",
    ),
    (FORMULA | {f"{M}.variables.0.factor": "1"},),
    (FORMULA | {f"{M}.variables.0.factor": "phi"}, "materials[1].variables[1].factor: divides f"),
    (FORMULA | {f"{M}.variables.0.factor": "Q"}, "materials[1].variables[1].factor: 'Q' has no"),
    ({"design_resistance": "phi"}, "design_resistance: must hold R"),
    ({"design_resistance": "phi * R / G"}, "design_resistance: holds the load G"),
    ({"design_resistance": "phi * R + 1"}, "design_resistance: must be R times"),
    ({"design_resistance": "0 * phi * R"}, "design_resistance: is not positive for steel"),
    ({"design_resistance": "R / (phi - 0.9)"}, "design_resistance: is not positive for steel"),
    ({"combinations": ["G + g * Q + R"]}, "combinations: R is the resistance"),
    ({"combinations": ["g * Q"]}, "combinations: the load G appears in none"),
    ({"combinations": ["0 * (G + g * Q)"]}, "combinations: no positive resistance results"),
    ({"factors.Q": 1}, "factors.Q: is the name of a load"),
    (
        {"combinations": ["G + g * L"]},
        "combinations: the load Q",
        "combinations[1]: 'L' has no value for steel under live; add it under factors, or if it is",
    ),
    (
        TIMBER | {"combinations": ["k * G + g * Q"]},
        "combinations[1]: 'k' has no value for steel under live; add it under factors, or use one",
    ),
    ({"combinations": ["G + k * Q"], f"{L}.factors": {"k": "g"}},),
    ({f"{M}.factors": {"k": 1}}, "materials[1].factors.k: is no factor in the formulas; use one"),
    ({f"{M}.factors": {"Q": 1}}, "materials[1].factors.Q: is no factor in the formulas"),
    ({f"{M}.factors": {"phi": "phi * k"}}, "materials[1].factors.phi: 'k' is not under factors; u"),
    ({f"{M}.factors": {"phi": 1}}, "factors.phi: every situation has its own value"),
    (TIMBER | {f"{M}.factors": {"phi": 1}},),
    ({f"{M}.factors": {"g": "g"}, f"{L}.factors": {"g": "g"}}, "loads: g is set by a material"),
]


@pytest.mark.parametrize("case", FAULTS)
def test_faults(case):
    assert_faults(CODE, *case)


def test_the_limit_on_the_situations(monkeypatch):
    monkeypatch.setattr(limits, "SITUATIONS", 4)
    assert_faults(CODE, TIMBER)
    assert_faults(CODE, TIMBER | SNOW, "materials: 8 situations")


def ignored(*keys):
    return sorted(f"ignored_key {key}" for key in keys)


OWN_RATIOS, WEIGHTS = {"load_ratios": [0.1, 0.2, 0.3]}, {"load_ratio_weights": [1, 2]}
LASTING = wind(type="annual", duration_days=1) | {f"{L}.duration_years": 5}
BRITTLE = {f"{M}.resistance": {"family": "normal", "cov": 0.25}}


def of(path, keys):
    return {f"{path}.{key}": value for key, value in keys.items()}


WARNINGS = [
    (WEIGHTS, []),
    (of(M, OWN_RATIOS), ignored("load_ratios")),
    (of(M, OWN_RATIOS) | TIMBER, []),
    (of(M, OWN_RATIOS) | of(L, OWN_RATIOS), ignored("load_ratios", "materials.steel.load_ratios")),
    (of(M, WEIGHTS) | WEIGHTS, ignored("load_ratio_weights")),
    (of(M, OWN_RATIOS) | TIMBER | WEIGHTS, ["equal_weights steel"]),
    (of(L, OWN_RATIOS) | SNOW | WEIGHTS, ["equal_weights live"]),
    ({"self_weight_shares": [0.5]}, ignored("self_weight_shares")),
    (OWN_WEIGHT | {"self_weight_shares": [0.5]}, []),
    (OWN_WEIGHT, ignored("permanent (self_weight_shares = 1)")),
    (OWN_WEIGHT | TIMBER, []),
    ({"asymmetry": 2, "penalty": "asymmetric"}, []),
    ({"step": 0.1}, []),
    ({"factors.g.step": 0.1}, []),
    ({"step": 0.1, "factors.g.step": 0.1}, ignored("step")),
    ({f"{M}.beta_target": 3}, ignored("beta_target")),
    ({f"{M}.beta_target": 3} | TIMBER, []),
    ({f"{M}.beta_target": 3, "beta_target": OUT}, []),
    ({f"{L}.permanent": {"favourable": False}}, []),
    (UPLIFT | {f"{L}.permanent": {"favourable": True}}, ignored("permanent.favourable")),
    ({"combinations.1": "Q - 0.9 * G"}, ["combination_unsuited 2"]),
    (SNOW | {"loads.1.symbol": "S", "combinations": "G + g * Q + S"}, ["never_together Q + S"]),
    (wind(), ["never_leads live"]),
    (LASTING, []),
    (LASTING | {"methods": "form"}, ["form_over_life live"]),
    ({"years": 20}, []),
    (BRITTLE, []),
    (BRITTLE | TIMBER | {f"{M}.beta_target": 3.6}, ["negative_resistance steel"]),
    (SNOW | {"load_ratio_basis": "nominal", "loads.1.nominal": 3.9}, []),
    (SNOW | {"load_ratio_basis": "nominal", "loads.1.nominal": 4}, ["mean_missing loads.snow"]),
]


@pytest.mark.parametrize(("changes", "expected"), WARNINGS)
def test_warnings(changes, expected):
    assert cautions(CODE, changes) == expected


def test_records_are_judged_on_the_studys_own_target():
    assert edited(CODE, {"target_years": 5}).reference_member() == {"beta": 3.2, "years": 5}
    assert edited(CODE, {"beta_target": "present", "years": 9}).reference_member() == {"years": 9}
