"""Members of normal or lognormal variables, whose factors and β have closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize

from calib import Variable
from calib.methods import practical
from calib.methods.factors import comparison, factor_sets, hand_factors
from calib.methods.factors.factor_sets import FactorSet
from calib.methods.factors.member_design import DesignProblem, MemberDesign, status_of
from calib.methods.fractile.rules import RULES
from calib.methods.model import Action, ExpressionMember, Member, NamedVariable, Resistance
from calib.methods.model.sizing import Achieved, Sampling
from calib.methods.tables.equivalence import LoadModel
from calib.methods.tables.row import B, C, RowScope, TableRow
from calib.probability.expression import Expression

HOW = Sampling(40_000)


def normal(mean, cov):
    return Variable("normal", mean, cov)


def lognormal(mean, cov):
    return Variable("lognormal", mean, cov)


def problem(resistance, *actions, years=50, **more):
    member = Member(Resistance("R", resistance, 0.8), actions, **more)
    return DesignProblem(member, years, HOW, member.combinations(years))


def methods(*names, chosen=True):
    return comparison.Methods(names, chosen, lambda _: lambda *_: None, 1.05, RULES["two_level"])


def by_name(factors, value="factor"):
    return {f.name: getattr(f, value) for f in factors.factors}


DEAD, LIVE = Action("G", normal(2, 0.1), nominal=1.9), Action("Q", normal(1, 0.9), 50, 1.6)
HOLDING = Action("H", normal(0.5, 0.2), nominal=0.4, favourable=True)
LINEAR = problem(normal(1, 0.1), DEAD, LIVE, HOLDING)
MEAN = optimize.brentq(lambda r: (r - 2.5) / np.linalg.norm([0.1 * r, 0.2, 0.9, 0.1]) - 3, 3, 20)
DEVIATIONS = np.array([0.1 * MEAN, -0.2, -0.9, 0.1])
ALPHAS = DEVIATIONS / np.linalg.norm(DEVIATIONS)
POINT = [MEAN, 2, 1, 0.5] - 3 * ALPHAS * np.abs(DEVIATIONS)


def test_form_and_the_exact_method_agree_with_the_closed_form():
    found = comparison.for_target(LINEAR, methods("design_point", "exact"), 3.0)
    assert found.notices == [] and set(found.statuses.values()) == {"ok"}
    for design in found.designs.values():
        (factors,) = design.sets
        assert design.size == pytest.approx(0.8 * MEAN, rel=1e-5)
        expected = POINT / [0.8 * MEAN, 1.9, 1.6, 0.4]
        assert list(by_name(factors).values()) == pytest.approx(expected, rel=1e-4)
        assert list(by_name(factors, "alpha").values()) == pytest.approx(ALPHAS, abs=1e-4)
    assert LINEAR.safety_factor(0.8 * MEAN) == pytest.approx(MEAN / 2.5)
    assert LINEAR.size_for_safety_factor(2) == pytest.approx(0.8 * 5)


def test_simulation_gives_the_factors_of_the_two_sides():
    found = factor_sets.by_simulation(LINEAR.combinations[0], 3.0, HOW)
    assert found.size == pytest.approx(0.8 * MEAN, rel=0.005)
    factors, alphas = by_name(found), by_name(found, "alpha")
    expected = [POINT[0] / (0.8 * MEAN), POINT[0] / (1.9 + 1.6 - 0.4)]
    assert [factors["R"], factors["load"]] == pytest.approx(expected, rel=0.01)
    assert [alphas[name] for name in "RGQH"] == pytest.approx(ALPHAS, abs=0.02)
    assert factor_sets.by_simulation(LINEAR.combinations[0], 10.5, HOW).status == "no_root"


@pytest.mark.parametrize("unit", [1e-3, 1.0])
def test_simulation_of_correlated_variables_in_any_unit(unit):
    load = Action("Q", normal(unit, 0.3), nominal=unit)
    (both,) = problem(normal(1, 0.15), load, correlations={("R", "Q"): 0.5}).combinations
    r = optimize.brentq(lambda r: (r - 1) ** 2 - 9 * (0.0225 * r**2 + 0.09 - 0.045 * r), 1, 9)
    design_value = r - 9 * (0.0225 * r**2 - 0.0225 * r) / (r - 1)
    found = factor_sets.by_simulation(both, 3.0, HOW)
    assert found.size == pytest.approx(0.8 * r * unit, rel=0.005)
    assert by_name(found)["load"] == pytest.approx(design_value, rel=0.015)


def notices(found):
    return [notice[:3] for notice in found.notices]


def test_a_given_member_is_assessed_at_its_own_beta():
    found = comparison.for_member(LINEAR, methods("design_point", "exact"), 0.8 * MEAN)
    assert found.target == pytest.approx(3, abs=1e-5) and notices(found) == []
    assert found.designs["exact"].size == pytest.approx(0.8 * MEAN, rel=1e-5)
    weak = comparison.for_member(LINEAR, methods("exact"), 0.8 * 2.4)
    assert weak.statuses == {"design_point": "ok"} and notices(weak) == [("likely_to_fail", "", "")]
    barely = comparison.for_member(LINEAR, methods("exact"), 0.8 * 2.6)
    assert barely.statuses == {"exact": "ok"} and notices(barely) == []
    unsized = comparison.for_member(LINEAR, methods("exact"), np.nan)
    assert unsized.statuses == {"design_point": "no_root"}
    assert notices(unsized) == [("no_mean_load", "", "")]


def test_a_method_that_does_not_apply_is_named_only_if_it_was_chosen():
    for chosen in (True, False):
        found = comparison.for_target(LINEAR, methods("mori", chosen=chosen), 3.0)
        assert found.statuses == {"mori": "not_applicable"}
        assert notices(found) == [("not_applicable", "", "mori")] * chosen
    found = comparison.for_target(problem(lognormal(1, 0.1), DEAD, LIVE), methods("mori"), 3.0)
    assert notices(found) == [("no_table", "G, Q", "mori")]


def test_form_is_said_to_fall_short_under_many_skewed_loads():
    many = problem(normal(1, 0.02), *(Action(name, lognormal(1, 0.5)) for name in "abcd"))
    found = comparison.for_target(many, methods("design_point", "exact"), 1.5)
    size = found.designs["design_point"].size
    rng, sigma = np.random.default_rng(0), np.sqrt(np.log(1.25))
    loads = rng.lognormal(-(sigma**2) / 2, sigma, (4, 200_000)).sum(0)
    assert many.beta(size).probability == pytest.approx(
        np.mean(size / 0.8 * rng.normal(1, 0.02, 200_000) < loads), rel=0.02
    )
    (notice,) = found.notices
    assert notice == ("short_of_target", "design_point", "", many.beta(size).beta - 1.5)
    assessed = comparison.for_member(many, methods("design_point"), size)
    assert notices(assessed) == [("form_overstates", "", "")]


def test_favourable_loads_that_meet_the_target_need_no_resistance():
    held = problem(normal(1, 0.1), LIVE, replace(HOLDING, variable=normal(4, 0.1)))
    own = 3 / np.hypot(0.9, 0.4)
    found = comparison.for_target(held, methods("exact"), own - 0.01)
    assert (found.designs["exact"].size, found.statuses["exact"]) == (0, "not_needed")
    assert held.beta(0.0).beta == pytest.approx(own, abs=1e-4)
    assert held.by_form(own + 0.01).size > 0


def test_dominance_and_psi_of_two_loads():
    wind = Action("W", normal(1, 0.2), 50, companion=normal(0.5, 0.4))
    two = problem(normal(1, 0.1), replace(LIVE, companion=normal(0.3, 0.5)), wind)
    assert [hand_factors.dominance(c) for c in two.combinations] == pytest.approx([4.5, 4 / 3])
    found = comparison.for_target(two, methods("design_point"), 3.0)
    assert found.notices == [("weak_dominance", "W", "", pytest.approx(4 / 3))]
    design = found.designs["design_point"]
    assert design.governing.leader == "Q"
    assert design.psi("W", 0.6) == pytest.approx(0.6 / by_name(design.sets[1])["W"])
    r = design.size / 0.8
    second = (r - 1.3) / np.linalg.norm([0.1 * r, 0.15, 0.2])
    assert [b.beta for b in two.beta_of_each(design.size)] == pytest.approx([3, second], abs=1e-3)
    assert hand_factors.dominance(problem(normal(1, 0.1), LIVE).combinations[0]) == np.inf


@pytest.mark.parametrize(
    ("size", "of_factors", "of_beta", "status"),
    [
        (np.nan, "no_table", "no_root", "no_table"),
        (1, "outside_range", "inaccurate", "inaccurate"),
        (1, "outside_range", "cannot_fail", "outside_range"),
        (1, "ok", "cannot_fail", "cannot_fail"),
        (1, factor_sets.NOT_NEEDED, "ok", "ok"),
        (0, "ok", "ok", "not_needed"),
    ],
)
def test_the_graver_status_counts(size, of_factors, of_beta, status):
    design = MemberDesign([], [FactorSet("ok", 0.0), FactorSet(of_factors, size)])
    assert status_of(design, Achieved(3.0, of_beta)) == status


def test_hand_methods_are_exact_for_a_lognormal_load_with_every_uncertainty():
    load = Action("Q", lognormal(2, 0.3), nominal=2.5, uncertainties=(lognormal(0.9, 0.1),))
    (one,) = problem(
        lognormal(1, 0.15), load, load_uncertainties=(lognormal(1.1, 0.2),)
    ).combinations
    own, of_load, common = np.log([1.0225, 1.09 * 1.01, 1.04])
    sigma = np.sqrt(own + of_load + common)
    mean = 2 * 0.9 * 1.1 * np.exp(3 * sigma + (own - of_load - common) / 2)
    by_tables = hand_factors.by_tables(one, 3.0, "mori", None, 1.05)
    by_rule = hand_factors.by_fractiles(one, 3.0, RULES["two_level"])
    gamma = 2 * 0.9 * np.exp(3 * of_load / sigma - of_load / 2) / 2.5
    design_common = 1.1 * np.exp(3 * common / sigma - common / 2)
    for found, expected, of_r in ((by_tables, gamma, common), (by_rule, gamma * design_common, 0)):
        assert found.size == pytest.approx(0.8 * mean, rel=1e-4)
        assert by_name(found) == pytest.approx(
            {"R": 2.5 * expected / (0.8 * mean), "Q": expected}, rel=1e-4
        )
        alphas = {"R": np.sqrt(own + of_r) / sigma, "Q": -np.sqrt(of_load) / sigma}
        assert by_name(found, "alpha") == pytest.approx(alphas, rel=1e-4)
        assert [f.nominal for f in found.factors] == [1, 2.5]


ROW = TableRow(
    LoadModel("gumbel", 50, "median"),
    RowScope((0.1, 1.0), (1.0, 3.0), (0.1, 0.4)),
    0.2,
    ((np.inf, 0.99),),
    {("e", 0.99): np.array([[0.5]]), B: np.array([[0.25]]), C: np.array([[0.1]])},
)


def from_row(variable, target=2.0, period=1.0, row=ROW):
    asked = []
    (one,) = problem(lognormal(1, 0.4), Action("Q", variable, period)).combinations
    found = hand_factors.by_tables(one, target, "mori", lambda *key: asked.append(key) or row, 1.0)
    return found, asked


def test_a_load_is_replaced_by_what_its_row_says():
    cov = 0.25 + 0.1 * np.log(2)
    stand_in = practical.LognormalLoad(3 * np.exp(0.5) * np.hypot(1, cov), cov)
    found, asked = from_row(Variable("gumbel", 3, 0.4))
    assert found.size == pytest.approx(0.8 * practical.design(0.4, [stand_in], 2).mean_resistance)
    assert (found.status, asked) == ("ok", [("gumbel", 50, None)])
    assert from_row(Variable("gev", 0.3, 0.4, shape=0.1), period=50)[1] == [("gev", 1, 0.1)]
    assert from_row(lognormal(3, 0.4))[1] == [("lognormal", 50, None)]
    assert from_row(lognormal(3, 0.4), period=50)[1] == from_row(normal(3, 0))[1] == []


def test_a_load_that_the_tables_do_not_describe():
    snow = Variable("gumbel", 3, 0.4)
    beyond, _ = from_row(snow, target=3.1)
    assert (beyond.status, beyond.subjects) == ("outside_range", ("Q",)) and beyond.size > 0
    for cell in (-0.1, 10.0):
        absurd, _ = from_row(snow, row=ROW.with_block(B, np.array([cell])))
        assert absurd.status == "outside_range" and np.isnan(absurd.size)
    assert from_row(Variable("lognormal", 3, 0.4, lower=1))[0].status == "no_table"
    assert from_row(normal(3, 0.4), period=10)[0].status == "no_table"


@pytest.mark.parametrize(("years", "named"), [(1, []), (2, ["a"])])
def test_an_annual_variable_that_helps_is_named(years, named):
    variables = [NamedVariable(n, normal(1, 0.1), 1.0, annual=n != "b") for n in "abc"]
    member = ExpressionMember(tuple(variables), sides=(Expression("a * b"), Expression("c")))
    own = DesignProblem(member, years, HOW, member.combinations(years))
    assert list(own.favourable_maxima(own.by_form(2.0))) == named
