"""Problems without an answer get a status or an error, and never a number."""

from dataclasses import replace

import numpy as np
import pytest

from calib import Variable
from calib.methods import frame
from calib.methods.factors import factor_sets, hand_factors, simulation
from calib.methods.fractile.rules import RULES
from calib.methods.model import Action, ExpressionMember, Member, NamedVariable, Resistance
from calib.methods.model.nominal import fractile_of_product
from calib.methods.model.sizing import Sampling, SizedLimitState
from calib.methods.rounding.fitting import Goal, Problem
from calib.methods.statistics import extremes
from calib.probability.expression import Expression

HOW = Sampling(5000)
NORMAL = Variable("normal", 1.0, 0.1)


def two_sides(resistance, load, r=NORMAL):
    variables = NamedVariable("r", r, 1.0), NamedVariable("s", NORMAL, 1.0)
    member = ExpressionMember(variables, sides=(Expression(resistance), Expression(load)))
    return member.combinations(1)[0]


@pytest.mark.parametrize(
    ("resistance", "load", "status"),
    [
        ("r", "sqrt(s - 0.9)", "undefined"),
        ("r", "s - 3", "no_root"),
        ("r - 0.8", "s", "no_root"),
        ("1 + 0 * r", "min(s, 1)", "no_failures"),
    ],
)
def test_simulation_says_why_it_has_no_factors(resistance, load, status):
    both = two_sides(resistance, load)
    assert simulation.simulate(both.limit_state, 3.0, HOW).status == status
    found = factor_sets.by_simulation(both, 3.0, HOW)
    assert found.status == status and np.isnan(found.size)


def test_the_size_at_the_means_needs_two_positive_sides():
    assert two_sides("0.5 * r", "0.2 * s").size_at_means() == pytest.approx(0.4)
    for sides in (("r - 1", "s"), ("r", "s - 1"), ("-r", "-s")):
        assert np.isnan(two_sides(*sides).size_at_means())
    assert two_sides("0.5 * r", "s").nominal_resistance(3.0) == 1.5


def test_the_fractile_rule_gives_no_factors_where_it_breaks_down():
    load = Action("Q", Variable("uniform", 5, 0.5))
    (one,) = Member(Resistance("R", Variable("lognormal", 1, 0.15)), (load,)).combinations(50)
    found = hand_factors.by_fractiles(one, 4.0, RULES["two_level"])
    assert (found.status, found.factors) == ("not_applicable", []) and found.working is not None


def test_a_limit_state_that_is_undefined_has_no_size():
    state = SizedLimitState([NORMAL], lambda x, size: np.where(x[0] > 0.9, size - x[0], np.nan))
    size, status = state.size_exactly(2.0, 1.2, HOW)
    assert np.isnan(size) and status == "undefined"


def test_what_the_model_refuses():
    with pytest.raises(ValueError, match="cannot be favourable"):
        Action("Q", NORMAL, 1.0, favourable=True)
    with pytest.raises(ValueError, match="not positive"):
        fractile_of_product((Variable("normal", 1.0, 1.0), NORMAL), 0.05)


def test_a_fit_that_starts_from_nan_is_refused():
    problem = Problem(lambda x: (x * np.nan, np.eye(1)), Goal(True, np.array([-np.inf])))
    with pytest.raises(ArithmeticError, match="first fit is unusable"):
        problem.fit(np.ones(1))
    assert problem.printable(np.array([0.126]), 2).tolist() == [0.13]


def test_the_shortfall_and_the_cost_of_a_fit():
    goal = Goal(False, np.array([-0.1, -np.inf]))
    problem = Problem(lambda x: (x, np.eye(2)), goal)
    assert [problem.shortfall(np.array([x, -9.0])) for x in (-0.3, 0.5)] == pytest.approx([0.2, 0])
    assert goal.of(np.array([0.1, -0.7])) == pytest.approx(0.5)
    worst = replace(goal, minimax=True).of(np.array([0.1, -0.7]))
    assert worst == pytest.approx(np.sqrt(0.49 + 0.01 * 0.25))


def test_a_record_that_no_gev_has_the_skewness_of():
    assert extremes.by_moments("gev", np.append(np.linspace(9.9, 10, 99), 0)).status == "no_root"


BEAM = frame.Situation(
    np.array([[4.0]]), np.array([[3.0]]), np.array([100.0]), np.array([10.0]), 0.1
)


def test_a_frame_whose_own_scatter_exceeds_the_limit_is_infeasible():
    found, status = frame.lightest([replace(BEAM, moment_cov=0.4, limit=1e-3)], np.ones(1))
    assert status == "infeasible" and np.isnan(found).all()


def test_a_frame_that_no_load_drives_needs_no_strength():
    lifted = replace(BEAM, load_mean=np.array([-100.0]), limit=1e-3)
    found, status = frame.lightest([lifted], np.ones(1))
    assert (found.tolist(), status) == ([0], "ok")


@pytest.mark.parametrize(
    ("ends", "status"),
    [
        ([(1.0, False), (1.0005, False)], "ok"),
        ([(1.0, True), (1.1, False)], "ok"),
        ([(1.0, False), (1.002, True)], "not_converged"),
        ([(np.nan, True), (np.nan, True)], "not_converged"),
    ],
)
def test_the_lightest_frame_counts_if_its_search_converged_or_another_agrees(
    ends, status, monkeypatch
):
    results = iter((np.array([130.0 * size]), converged) for size, converged in ends)
    monkeypatch.setattr(frame.search, "_starts", lambda *_: [None, None])
    monkeypatch.setattr(frame.search, "_descend", lambda *_: next(results))
    found, reported = frame.lightest([replace(BEAM, limit=1e-4)], np.ones(1))
    assert reported == status and np.isnan(found).all() == (status != "ok")


def test_a_frame_that_is_feasible_only_in_odd_proportions_is_found():
    """Only the members' own scatter counts, and it is least where their works are equal."""
    hinges, work = np.array([[1.0, 300.0]]), np.array([[1.0]])
    odd = frame.Situation(hinges, work, np.array([100.0]), np.zeros(1), 0.4, limit=1e-3)
    found, status = frame.lightest([odd], np.array([1.0, 300.0]))
    each = 100 / (2 - 3.0902 * 0.4 * np.sqrt(2))
    assert status == "ok" and found * hinges[0] == pytest.approx([each] * 2, rel=0.01)


def test_a_likelihood_without_a_maximum_is_not_converged():
    """With a shape below −1, it grows without limit as the upper end nears the largest value."""
    crowded = 10 - np.linspace(0, 1, 20) ** 4
    assert extremes.by_likelihood("gev", tuple(crowded)).status == "not_converged"


def test_a_record_whose_mean_is_zero_has_no_lognormal_fit():
    assert extremes.by_moments("lognormal", np.array([-2.0, 0.5, 1.5])).status == "outside_support"
