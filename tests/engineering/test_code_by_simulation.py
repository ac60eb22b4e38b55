"""Design situations sized by hand from the code's formulas, then loaded by plain simulation."""

import numpy as np
import pytest
from engineering import random_studies as random
from engineering.random_studies import YEARS
from engineering.simulated_members import Loading, Quantity, assert_agrees, beta_of

import calib

FREE = {"present": 1.2, "bounds": [0.3, 3.0]}


def code(rng, spelling=0, **keys):
    study = {
        "kind": "code",
        "years": YEARS,
        "beta_target": random.between(rng, 1.3, 1.6),
        "factors": {"gamma": FREE},
        "design_resistance": "0.9 * R",
        "combinations": ["1.1 * G + gamma * Q"],
        "permanent": random.permanent(rng, 3.0),
        "loads": [{"name": "wind"} | random.variable_load(rng, 0.8, spelling)],
        "load_ratios": [0.4, 0.8],
        "load_ratio_basis": "nominal",
        "materials": [{"name": "steel", "resistance": random.resistance(rng)}],
    }
    return study | random.one_of(rng, {}, {"load_uncertainty": random.uncertainty(rng)}) | keys


def by_hand(formula, names):
    """The formulas of these tests are also Python."""
    return eval(formula, {}, names)


class Members:
    """The simulated members of one material under one entry of `loads`."""

    def __init__(self, rng, study, *, material=0, load=0, years=YEARS, turkstra=False):
        self.study, self.material = study, study["materials"][material]
        self.load = study["loads"][load]
        self.favourable = self.load.get("permanent", study["permanent"]).get("favourable")
        given = {"G": {"family": "normal"} | study["permanent"], "Q": self.load}
        if "self_weight" in self.material:
            given["self"] = self.material["self_weight"]
        if "companions" in self.load:
            given["W"] = self.load["companions"][0]
        self.loads = {symbol: Quantity(keys, YEARS) for symbol, keys in given.items()}
        theta = study.get("load_uncertainty")
        self.loading = Loading(rng, self.loads, years, theta, turkstra=turkstra)
        resistance = Quantity(self.material["resistance"])
        self.strengths = resistance.once(rng) / resistance.nominal

    def amounts(self, load_ratio, self_weight_share=0, companion_share=0):
        """What multiplies each load as typed, in a situation."""
        shares = {
            "G": (1 - load_ratio) * (1 - self_weight_share),
            "self": (1 - load_ratio) * self_weight_share,
            "Q": load_ratio * (1 - companion_share),
            "W": load_ratio * companion_share,
        }
        basis = self.study["load_ratio_basis"]
        return {symbol: shares[symbol] / getattr(q, basis) for symbol, q in self.loads.items()}

    def size(self, amounts, factors):
        names = {symbol: amounts[symbol] * load.nominal for symbol, load in self.loads.items()}
        names["G"] += names.pop("self", 0)
        own = self.material.get("factors", {}) | self.load.get("factors", {})
        names |= factors | {name: factors.get(value, value) for name, value in own.items()}
        suited = [c for c in self.study["combinations"] if ("-" in c) == bool(self.favourable)]
        demand = max(by_hand(combination, names) for combination in suited)
        return demand / by_hand(self.study["design_resistance"], names | {"R": 1})

    def peaks(self, amounts):
        held = ("G", "self") if self.favourable else ()
        return self.loading.peaks({s: -a if s in held else a for s, a in amounts.items()})

    def beta(self, amounts, factors):
        return beta_of(self.size(amounts, factors) * self.strengths, self.peaks(amounts))

    def check(self, result, chosen="rounded", column="beta"):
        """Each situation's size and β are those that the printed factors give."""
        factors = factors_of(result, chosen)
        rows = result["achieved"].query("set == @chosen")
        rows = rows[(rows.material == self.material["name"]) & (rows.load == self.load["name"])]
        assert len(rows) > 0
        for row in rows.itertuples():
            amounts = self.amounts(row.load_ratio, row.self_weight_share, row.companion_share)
            assert row.status == "ok"
            assert row.required == pytest.approx(self.size(amounts, factors), rel=1e-4)
            assert_agrees(getattr(row, column), self.beta(amounts, factors))


def factors_of(result, chosen):
    return result["factors"].query("set == @chosen").set_index("factor")["value"].to_dict()


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(9))
def test_one_variable_load_of_each_spelling_with_ratios_of_either_basis(seed):
    rng = np.random.default_rng(seed)
    study = code(rng, 9 + seed, load_ratio_basis=("nominal", "mean")[seed // 2 % 2])
    Members(rng, study).check(calib.compute(study))


@pytest.mark.slow
def test_loads_given_by_their_bias_alone_need_no_basis():
    rng = np.random.default_rng(50)
    wind = {"name": "wind", "type": "annual", "family": "gumbel", "bias": 0.6, "cov": 0.4}
    study = code(rng, permanent={"bias": 1.05, "cov": 0.1}, loads=[wind])
    result = calib.compute({key: study[key] for key in study if key != "load_ratio_basis"})
    Members(rng, study).check(result)
    assert not result.warnings


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_gravity_and_uplift_in_one_calibration_with_self_weight(seed):
    rng = np.random.default_rng(100 + seed)
    study = code(rng, seed, self_weight_shares=[0.2, 0.9])
    study["combinations"] = ["1.3 * G", "1.1 * G + gamma * Q", "gamma * Q - 0.9 * G"]
    study["materials"][0]["self_weight"] = {"family": "normal", "mean": 2, "bias": 0.9, "cov": 0.2}
    uplift = {"name": "uplift", "permanent": {"favourable": True}, "load_ratios": [0.65]}
    study["loads"].append(study["loads"][0] | uplift)
    result = calib.compute(study)
    for load in (0, 1):
        Members(rng, study, load=load).check(result)


def with_companion(rng, durations=(None, None), **keys):
    study = code(rng, 1, load_ratios=[0.7], **keys)
    study["combinations"] = ["1.1 * G + gamma * (Q + 0.5 * W)", "1.1 * G + gamma * (0.6 * Q + W)"]
    load = study["loads"][0]
    companion = {"symbol": "W", "share": [0.3, 0.6]} | random.variable_load(rng, 40, 4)
    load["companions"] = [companion]
    for each, years in zip((load, companion), durations, strict=True):
        each |= {"duration_years": years} if years else {}
    return study


@pytest.mark.slow
def test_two_loads_without_durations_are_one_situation_judged_by_its_worst_combination():
    rng = np.random.default_rng(200)
    study = with_companion(rng)
    study["loads"][0]["companion"] = {"family": "lognormal", "mean": 0.3, "cov": 0.5}
    result = calib.compute(study)
    assert list(result["achieved"].query("set == 'rounded'")["rule"]) == ["turkstra"] * 2
    Members(rng, study).check(result)


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "basis"), [(0, "nominal"), (1, "mean")])
def test_two_loads_with_durations_are_judged_by_their_whole_history(seed, basis):
    rng = np.random.default_rng(210 + seed)
    study = with_companion(rng, (2, 0.5), load_ratio_basis=basis)
    result = calib.compute(study)
    assert set(result["achieved"]["rule"]) == {"lifetime"}
    Members(rng, study).check(result)
    Members(rng, study, turkstra=True).check(result, column="beta_turkstra")


@pytest.mark.parametrize("spelling", [0, 1])
def test_a_target_is_met_over_its_own_period(spelling):
    rng = np.random.default_rng(300 + spelling)
    study = code(rng, spelling, target_years=1, beta_target=1.9, load_ratios=[0.6])
    result = calib.compute(study)
    one_year = Members(rng, study, years=1)
    assert_agrees(1.9, one_year.beta(one_year.amounts(0.6), factors_of(result, "calibrated")))
    one_year.check(result)
    Members(rng, study).check(result, column="beta_over_years")


def test_a_floor_holds_over_the_reference_period():
    rng = np.random.default_rng(310)
    study = code(rng, target_years=1, beta_target=1.9, beta_floor=1.5)
    factors = factors_of(calib.compute(study), "calibrated")
    members = Members(rng, study)
    assert_agrees(1.5, min(members.beta(members.amounts(a), factors) for a in study["load_ratios"]))


def test_each_material_meets_its_own_target_by_its_own_factor():
    rng = np.random.default_rng(400)
    factors = {"gamma": 1.3, "phi_a": FREE, "phi_b": FREE}
    study = code(rng, factors=factors, design_resistance="phi * R", load_ratios=[0.6])
    study["materials"] = [
        {"name": "a", "resistance": random.resistance(rng), "factors": {"phi": "phi_a"}},
        {"name": "b", "resistance": random.resistance(rng), "factors": {"phi": "phi_b"}},
    ]
    study["materials"][1]["beta_target"] = 2.1
    found = factors_of(calib.compute(study), "calibrated")
    for material, target in enumerate([study["beta_target"], 2.1]):
        members = Members(rng, study, material=material)
        assert_agrees(target, members.beta(members.amounts(0.6), found))


@pytest.mark.parametrize("weighted", ["load_ratios", "materials", "loads"])
def test_the_calibrated_factor_minimises_the_weighted_penalty(weighted):
    rng = np.random.default_rng(500)
    study = code(rng, beta_target=1.3, load_ratios=[0.6], permanent={"bias": 1, "cov": 0.1})
    study["materials"] = [{"name": "steel", "resistance": {"cov": 0.15}}]
    weights = [9, 1]
    if weighted == "load_ratios":
        study |= {"load_ratios": [0.2, 0.9], "load_ratio_weights": weights}
        situations = [(Members(rng, study), ratio) for ratio in study["load_ratios"]]
    else:
        first = study[weighted][0] | {"weight": weights[0]}
        other = {"bias": 1.25} if weighted == "loads" else {"resistance": {"cov": 0.1, "bias": 1.2}}
        study[weighted] = [first, first | other | {"name": "other", "weight": weights[1]}]
        situations = [(Members(rng, study, **{weighted[:-1]: i}), 0.6) for i in (0, 1)]
    result = calib.compute(study)
    calibrated = factors_of(result, "calibrated")["gamma"]

    trials = calibrated * np.linspace(0.85, 1.15, 7)
    betas = np.array([[m.beta(m.amounts(a), {"gamma": g}) for m, a in situations] for g in trials])
    fine = np.linspace(trials[0], trials[-1], 301)
    curves = np.array([np.polyval(np.polyfit(trials, column, 2), fine) for column in betas.T])
    best = fine[np.argmin(weights @ (curves - 1.3) ** 2)]
    best_unweighted = fine[np.argmin(np.sum((curves - 1.3) ** 2, axis=0))]
    assert calibrated == pytest.approx(best, rel=0.01)
    assert best_unweighted != pytest.approx(best, rel=0.03)
    mean = result["summary"].set_index("set").loc["calibrated", "mean"]
    assert_agrees(mean, np.average(betas[3], weights=weights))


@pytest.mark.slow
def test_a_resistance_formula_is_drawn_variable_by_variable():
    rng = np.random.default_rng(600)
    variables = [
        {"name": "fy", "family": "lognormal", "nominal": 500, "fractile": 0.05, "cov": 0.06},
        {"name": "fc", "family": "weibull", "mean": 38, "nominal": 30, "cov": 0.2},
        {"name": "d", "family": "normal", "nominal": 0.45, "bias": 0.98, "cov": 0.05},
    ]
    variables[0]["factor"], variables[1]["factor"] = "gamma_S", "gamma_C"
    formula = "rho * fy * (d - 0.59 * rho * fy / fc)"
    theta = {"mean": 1.05, "cov": 0.1, "nominal": 0.95}
    beam = {"name": "beam", "formula": formula, "variables": variables, "uncertainty": theta}
    beam |= {"parameters": {"rho": [0.002, 0.01]}, "parameter_weights": {"rho": [1, 3]}}
    factors = {"gamma": 1.2, "gamma_S": FREE, "gamma_C": 1.5}
    study = code(rng, factors=factors, materials=[beam], load_ratios=[0.5])
    result = calib.compute(study)
    rows = result["achieved"].query("set == 'rounded'")
    assert list(rows["weight"]) == pytest.approx([0.25, 0.75])

    found = factors_of(result, "rounded")
    loads = Members(rng, study | {"materials": [{"resistance": {"cov": 0.1}}]})
    amounts = loads.amounts(0.5)
    drawn = {v["name"]: Quantity(v).once(rng) for v in variables}
    design = {v["name"]: Quantity(v).nominal / found.get(v.get("factor"), 1) for v in variables}
    for rho, beta in zip([0.002, 0.01], rows["beta"], strict=True):
        designed = theta["nominal"] * by_hand(formula, design | {"rho": rho})
        actual = Quantity(theta).once(rng) * by_hand(formula, drawn | {"rho": rho})
        strengths = loads.size(amounts, found) * actual / designed
        assert_agrees(beta, beta_of(strengths, loads.peaks(amounts)))
