"""Members sized by hand from the factors that calib prints, then loaded by plain simulation."""

import numpy as np
import pytest
from engineering import random_studies as random
from engineering.random_studies import YEARS
from engineering.simulated_members import DRAWS, Loading, Quantity, assert_agrees, beta_of
from scipy import special, stats

import calib


def member(rng, *variable_loads, favourable=False, **keys):
    dead = random.permanent(rng, 8 if favourable else 30)
    loads = [{"name": "dead", "type": "permanent", "favourable": favourable} | dead]
    loads += [{"name": f"load{i}"} | load for i, load in enumerate(variable_loads)]
    study = {
        "kind": "factors",
        "years": YEARS,
        "beta_target": random.between(rng, 1.2, 1.7),
        "methods": ["exact"],
        "resistance": random.resistance(rng),
        "loads": loads,
    }
    return study | random.one_of(rng, {}, {"load_uncertainty": random.uncertainty(rng)}) | keys


def loads_of(study):
    return {keys["name"]: Quantity(keys, study["years"]) for keys in study["loads"]}


def signs_of(study):
    return {keys["name"]: -1 if keys.get("favourable") else 1 for keys in study["loads"]}


def sized_by_hand(study, result, method="exact"):
    """The nominal resistance for which φ R_n ≥ Σ γ S_n in every combination."""
    loads, signs = loads_of(study), signs_of(study)
    sizes = []
    for _, rows in result["factors"].query("method == @method").groupby("combination"):
        factor = rows.set_index("variable")["factor"]
        demand = sum(signs[name] * factor[name] * load.nominal for name, load in loads.items())
        sizes.append(demand / factor["R"])
    return max(sizes)


def simulated(rng, study, size, years=YEARS, turkstra=False):
    resistance = Quantity(study["resistance"])
    theta = study.get("load_uncertainty")
    loading = Loading(rng, loads_of(study), years, theta, turkstra=turkstra)
    return beta_of(size * resistance.once(rng) / resistance.nominal, loading.peaks(signs_of(study)))


def check_design(rng, study, rule):
    """The exact method's factors give its size, and that size meets the target over its period."""
    result = calib.compute(study)
    design = result["designs"].iloc[0]
    size = sized_by_hand(study, result)
    assert (design["status"], design["rule"]) == ("ok", rule)
    assert design["required"] == pytest.approx(size, rel=1e-4)
    assert design["beta"] == pytest.approx(study["beta_target"], abs=2e-3)
    years = study.get("target_years", YEARS)
    assert_agrees(study["beta_target"], simulated(rng, study, size, years))
    return design


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(9))
def test_one_variable_load_of_each_spelling_with_gravity_or_uplift(seed):
    rng = np.random.default_rng(seed)
    study = member(rng, random.variable_load(rng, 20, seed), favourable=seed % 4 > 1)
    check_design(rng, study, "single")


def test_each_method_reports_the_beta_that_its_factors_achieve():
    rng = np.random.default_rng(101)
    methods = ["guideline", "mori", "fractile", "design_point"]
    load = {"type": "annual", "family": "gumbel", "mean": 20, "cov": 0.4, "fractile": 0.98}
    resistance = random.resistance(rng) | {"family": "lognormal"}
    study = member(rng, load, methods=methods, resistance=resistance, years=50)
    study["loads"][0]["family"] = "normal"  # the tables have no row for a uniform load
    result = calib.compute(study)
    designs = result["designs"].set_index("method")
    strength = Quantity(resistance)
    strengths = strength.once(rng) / strength.nominal
    peaks = Loading(rng, loads_of(study), 50, study.get("load_uncertainty")).peaks(signs_of(study))
    for method in methods:
        size = sized_by_hand(study, result, method)
        assert designs.loc[method, "required"] == pytest.approx(size, rel=1e-4)
        assert_agrees(designs.loc[method, "beta"], beta_of(size * strengths, peaks))


@pytest.mark.parametrize(("seed", "target_years"), [(0, 1), (1, 1), (2, 20)])
def test_a_target_is_met_over_its_own_period(seed, target_years):
    rng = np.random.default_rng(200 + seed)
    study = member(rng, random.variable_load(rng, 20, seed), target_years=target_years)
    design = check_design(rng, study, "single")
    assert_agrees(design["beta_over_years"], simulated(rng, study, design["required"]))


def test_a_target_converted_by_independent_years_reports_the_annual_beta_that_it_gives():
    rng = np.random.default_rng(250)
    keys = {"beta_target": 2.2, "target_years": 1, "target_conversion": "independent_years"}
    study = member(rng, random.variable_load(rng, 20, 0), **keys)
    result = calib.compute(study)
    size = sized_by_hand(study, result)
    assert_agrees(special.ndtri(special.ndtr(2.2) ** YEARS), simulated(rng, study, size))
    annual = result["designs"]["beta_over_target_years"].item()
    assert_agrees(annual, simulated(rng, study, size, 1))
    assert annual < 2.1


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_loads_without_durations_are_judged_by_their_worst_combination(seed):
    rng = np.random.default_rng(300 + seed)
    loads = [random.variable_load(rng, 15, spelling) for spelling in rng.permutation(18)[:3]]
    loads[0]["companion"] = {"family": "lognormal", "mean": 5, "cov": 0.5}
    check_design(rng, member(rng, *loads, favourable=seed == 3), "turkstra")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("seed", "durations", "keys"),
    [
        (0, (5, 1), {}),
        (1, (1, 0.5), {"favourable": True}),
        (2, (10, 0.5), {"target_years": 2}),
        (3, (2, 1, 0.5), {}),
    ],
)
def test_loads_with_durations_are_judged_by_their_whole_history(seed, durations, keys):
    rng = np.random.default_rng(400 + seed)
    loads = [
        random.variable_load(rng, 15, 2 * rng.integers(9) + (years > 1)) | {"duration_years": years}
        for years in durations
    ]
    study = member(rng, *loads, **keys)
    design = check_design(rng, study, "lifetime")
    period = keys.get("target_years", YEARS)
    by_turkstra = simulated(rng, study, design["required"], period, turkstra=True)
    assert_agrees(design["beta_turkstra"], by_turkstra)


@pytest.mark.slow
def test_a_load_that_is_mostly_absent_is_never_favourable():
    rng = np.random.default_rng(450)
    wide = {"type": "lifetime", "family": "gumbel", "mean": 20, "cov": 0.6}
    study = member(rng, wide | {"duration_years": 1}, wide | {"duration_years": 0.5})
    design = check_design(rng, study, "lifetime")
    assert_agrees(design["beta_turkstra"], simulated(rng, study, design["required"], turkstra=True))


@pytest.mark.slow
@pytest.mark.parametrize(
    "size", [{"mean": 85}, {"nominal": 75, "bias": 1.15}, {"nominal": 65, "fractile": 0.05}]
)
def test_a_given_member_is_the_one_assessed(size):
    rng = np.random.default_rng(500)
    resistance = {"cov": 0.15, "uncertainty": random.uncertainty(rng)} | size
    loads = [random.variable_load(rng, 12, k) | {"duration_years": 1} for k in (0, 3)]
    study = member(rng, *loads, resistance=resistance)
    del study["beta_target"]
    found = calib.compute(study)["assessment"].iloc[0]
    nominal = Quantity(resistance).nominal
    assert found["size"] == pytest.approx(nominal)
    assert found["probability"] == pytest.approx(special.ndtr(-found["beta"]))
    assert_agrees(found["beta"], simulated(rng, study, nominal))


def test_correlated_loads():
    rng = np.random.default_rng(600)
    loads = [
        {"name": "slab", "type": "permanent", "family": "normal", "mean": 30, "cov": 0.2},
        {"name": "ballast", "type": "permanent", "family": "normal", "mean": 12, "cov": 0.3},
    ]
    loads[1]["favourable"] = True
    correlation = [{"between": ["slab", "ballast"], "rho": 0.6}]
    study = member(rng, resistance={"cov": 0.1}, loads=loads, correlation=correlation)
    study.pop("load_uncertainty", None)
    size = sized_by_hand(study, calib.compute(study))
    covariance = [[6.0**2, 0.6 * 6.0 * 3.6], [0.6 * 6.0 * 3.6, 3.6**2]]
    slab, ballast = stats.multivariate_normal([30, 12], covariance).rvs(DRAWS, random_state=rng).T
    strengths = size * Quantity(study["resistance"]).once(rng)
    assert_agrees(study["beta_target"], beta_of(strengths, slab - ballast))


VARIABLES = [
    {"name": "f", "family": "lognormal", "mean": 1, "cov": 0.12},
    {"name": "G", "family": "normal", "mean": 1, "cov": 0.1},
    {"name": "v", "family": "gumbel", "mean": 1, "cov": 0.2, "annual": True},
]


def expression_study(limit_state, **keys):
    study = {"kind": "factors", "years": YEARS, "methods": ["exact"], "variables": VARIABLES}
    return calib.compute(study | {"limit_state": limit_state} | keys)


def strength_and_yearly_loads(years):
    """f, and G + v² with a row for each year."""
    rng = np.random.default_rng(700)
    f, dead, speed = map(Quantity, VARIABLES)
    return f.once(rng), dead.once(rng) + speed.pulses(rng, years, 1) ** 2


def test_an_annual_variable_of_an_expression_is_drawn_each_year():
    found = expression_study("4 * f - G - v^2")["assessment"].iloc[0]
    f, loads = strength_and_yearly_loads(YEARS)
    assert_agrees(found["beta"], beta_of(4 * f, loads.max(axis=0)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("limit_state", "target_years"),
    [({"g": "z * f - G - v^2", "size": "z"}, 1), ({"resistance": "f", "load": "G + v^2"}, YEARS)],
)
def test_an_expression_is_sized_over_the_period_of_its_target(limit_state, target_years):
    found = expression_study(limit_state, beta_target=1.6, target_years=target_years)
    design = found["designs"].iloc[0]
    f, loads = strength_and_yearly_loads(YEARS)
    strengths = design["required"] * f
    assert_agrees(1.6, beta_of(strengths, loads[:target_years].max(axis=0)))
    assert_agrees(design["beta_over_years"], beta_of(strengths, loads.max(axis=0)))
