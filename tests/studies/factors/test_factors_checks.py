"""Each check and each warning, with a study just on either side of it."""

import pytest
from studies.edits import OUT, RECORD, TESTS, assert_faults, cautions, edited

MEMBER = """\
kind: factors
beta_target: 3
resistance: {cov: 0.15}
loads:
  - {name: G, type: permanent, family: normal, mean: 1, cov: 0.1}
  - {name: S, type: annual, family: gumbel, mean: 1, cov: 0.3}
"""
EXPRESSION = """\
kind: factors
beta_target: 3
variables:
  - {name: R, family: lognormal, mean: 3, cov: 0.1}
  - {name: S, family: gumbel, mean: 1, cov: 0.3, annual: true}
limit_state: {resistance: R, load: S}
"""
ASSESS, ONE_WAY = {"beta_target": OUT}, "beta_target: give exactly one"
WIND = {"name": "W", "type": "annual", "family": "gumbel", "mean": 1, "cov": 0.2}
LASTING = {"loads.2": WIND | {"duration_days": 1}, "loads.1.duration_days": 30}
OVER_LIFE = {"loads.1.type": "lifetime"}
TESTED = {"resistance": {"tests": TESTS, "nominal": 1}}


def correlated(*pairs, rho=0.3):
    return {"correlation": [{"between": list(pair), "rho": rho} for pair in pairs]}


@pytest.mark.parametrize(
    "case",
    [
        ({},),
        ({"loads": OUT}, "give resistance and loads"),
        ({"resistance": OUT}, "give resistance and loads"),
        ({"variables": [{"name": "x", "family": "normal", "mean": 1, "cov": 1}]}, "limit_state"),
        (ASSESS, ONE_WAY),
        ({"safety_factor": 2}, ONE_WAY),
        ({"resistance.mean": 5}, ONE_WAY),
        ({"resistance.nominal": 1.2},),
        (ASSESS | {"safety_factor": 2},),
        (ASSESS | {"resistance.mean": 5},),
        (ASSESS | {"resistance.nominal": 5, "resistance.bias": 1.1},),
        (ASSESS | {"resistance.nominal": 5}, "resistance: nominal alone"),
        (TESTED,),
        (TESTED | ASSESS,),
        (TESTED | ASSESS | {"safety_factor": 2},),
        (ASSESS | {"resistance": {"tests": TESTS, "fractile": 0.05}},),
        ({"loads.1": OUT, "loads.0.favourable": True}, "loads: every load is favourable"),
        ({"loads.1.name": "G"}, "loads[2]: a second"),
        ({"loads.1.name": "R"}, "loads[2].name: is the resistance's"),
        ({"loads.1.duration_years": 1},),
        ({"loads.1.duration_years": 1.01}, "loads[2]: it lasts"),
        (OVER_LIFE | correlated("RG", "GS"),),
        (correlated("RX"), "correlation[1]: no variable is named 'X'"),
        (correlated("GG"), "correlation[1]: name two different"),
        (correlated("GS", "SG"), "correlation[2]: a second"),
        (OVER_LIFE | correlated("RG", "GS", "RS", rho=-0.7), "correlation: "),
        (LASTING | correlated("RG"), "correlation: the lifetime's"),
    ],
)
def test_faults_of_a_member(case):
    assert_faults(MEMBER, *case)


def state(**keys):
    return {"limit_state": keys}


EITHER, BOTH = "limit_state: give resistance and load, or g", "limit_state: g needs both"


@pytest.mark.parametrize(
    "case",
    [
        ({},),
        (ASSESS,),
        (ASSESS | {"safety_factor": 2},),
        ({"safety_factor": 2}, "safety_factor: needs"),
        (ASSESS | state(g="R - S") | {"safety_factor": 2}, "safety_factor: needs"),
        (state(g="z * R - S", size="z"),),
        (ASSESS | state(g="R - S"),),
        (state(g="R - S"), BOTH),
        (ASSESS | state(g="z * R - S", size="z"), BOTH),
        (ASSESS | state(resistance="R"), EITHER),
        (ASSESS | state(load="S"), EITHER),
        (ASSESS | state(g="R - S", load="S"), EITHER),
        (ASSESS | state(g="R - S", resistance="R"), EITHER),
        (ASSESS | state(g="R - S", resistance="R", load="S"), EITHER),
        (state(resistance="z * R", load="S", size="z"), EITHER, "limit_state.size: must"),
        (state(g="R - S", size="R"), "limit_state.size: must"),
        (ASSESS | state(g="R > S"), "limit_state: is a comparison"),
        (ASSESS | state(g="R - T"), "limit_state: no variable is named 'T'"),
        (ASSESS | state(g="2 - 1"), "limit_state: uses no variable"),
        ({"resistance": {"cov": 0.1}}, "resistance: cannot go with"),
        ({"variables.1": {"name": "S", "family": "gumbel", "record": RECORD}}, "variables[2]: a"),
        ({"variables.1": {"name": "S", "family": "gumbel", "record": RECORD, "annual": True}},),
    ],
)
def test_faults_of_an_expression(case):
    assert_faults(EXPRESSION, *case)


def load(**keys):
    return {"loads.1": {"name": "S", "type": "annual", "family": "gumbel", "cov": 0.3} | keys}


def resistance(**keys):
    return {"resistance": {"cov": 0.15} | keys}


def lifetime(**keys):
    return load(type="lifetime", mean=1, **keys)


def ignored(*keys):
    return sorted(f"ignored_by_methods {key}" for key in keys)


DRAWS, EXACT = {"seed": 3, "samples": 5000}, {"methods": ["exact"]}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (DRAWS | {"u": 1.1}, []),
        (DRAWS | EXACT | {"u": 1.1}, ignored("u", "seed", "samples")),
        (DRAWS | EXACT | correlated("RG"), []),
        ({"u": 1.1, "loads.0": OUT}, ignored("u")),
        (resistance(nominal=0.51), []),
        (resistance(nominal=0.5), ["mean_missing resistance"]),
        (resistance(nominal=1.99), []),
        (resistance(nominal=2), ["mean_missing resistance"]),
        (resistance(fractile=0.5), []),
        (resistance(fractile=0.51), ["fractile_side resistance"]),
        ({"resistance": {"record": RECORD}}, ["record_as_tests resistance"]),
        (load(mean=1, fractile=0.5), []),
        (load(mean=1, fractile=0.49), ["fractile_side loads.S"]),
        (load(mean=1, fractile=0.98), []),
        (load(mean=1, fractile=0.98, fractile_years=50), ["fractile_return_period loads.S"]),
        (load(mean=1, fractile=0.5, fractile_years=2), ["fractile_return_period loads.S"]),
        (load(mean=1, fractile=0.98, fractile_years=45), []),
        (lifetime(fractile=0.94), []),
        (lifetime(fractile=0.95), ["fractile_of_lifetime loads.S"]),
        (lifetime(fractile=0.98) | {"years": 1}, []),
        (lifetime(fractile=0.98) | {"years": 2}, ["fractile_of_lifetime loads.S"]),
        (lifetime(fractile=0.98, fractile_years=1), []),
        (lifetime(fractile=0.1), []),
        (lifetime(fractile=0.09), ["fractile_side loads.S"]),
        ({"load_uncertainty": [{"mean": 0.31, "cov": 0.1}, {"mean": 2.9, "cov": 0.1}]}, []),
        ({"load_uncertainty": {"mean": 0.3, "cov": 0}}, ["uncertainty_mean load_uncertainty.1"]),
        ({"load_uncertainty": {"mean": 3, "cov": 0}}, ["uncertainty_mean load_uncertainty.1"]),
        ({"beta_target": 0.11}, []),
        ({"beta_target": 0.1}, ["target_as_probability"]),
        (resistance(family="normal", cov=1 / 3.51), []),
        (resistance(family="normal", cov=1 / 3.49), ["negative_resistance R"]),
    ],
)
def test_warnings_of_a_member(changes, expected):
    assert cautions(MEMBER, changes) == expected


TWO_ANNUAL = {"variables.0.annual": True}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (DRAWS | EXACT, []),
        ({"u": 1.1}, ignored("u")),
        (TWO_ANNUAL, ["maxima_at_once R, S"]),
        (TWO_ANNUAL | {"years": 2}, ["maxima_at_once R, S"]),
        (TWO_ANNUAL | {"years": 1}, []),
        ({"variables.1.annual": False, "years": 20}, ["nothing_varies"]),
        (state(resistance="R", load="1"), ["ignored_variable S"]),
        (state(resistance="R * sin(10 * R)", load="S"), ["degrees limit_state"]),
        (state(g="z * R * sin(10 * R) - S", size="z"), ["degrees limit_state"]),
    ],
)
def test_warnings_of_an_expression(changes, expected):
    assert cautions(EXPRESSION, changes) == expected


def test_the_values_that_warnings_quote():
    for changes, value in (
        ({"beta_target": 1e-3}, 3.0902),
        ({"load_uncertainty": {"mean": 5, "cov": 0.1}}, 5),
        (resistance(family="normal", cov=0.3), 1 / 0.3),
    ):
        ((_, caution),) = edited(MEMBER, changes).cautions()
        assert caution.value == pytest.approx(value, abs=1e-4)


def test_records_are_judged_on_the_studys_own_member():
    found = edited(MEMBER, {"years": 20, "target_years": 5}).reference_member()
    assert found == pytest.approx({"years": 5, "beta": 3, "resistance_cov": 0.15})
