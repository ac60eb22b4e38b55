"""Mechanisms that share no variable, so that their union has a closed form."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, optimize, special, stats

from calib import Variable
from calib.methods import frame
from calib.methods.frame import events, search, simulation
from calib.methods.frame.mechanisms import ListedFrame, Mechanism
from calib.methods.model import Action

norm = stats.norm
APART = frame.Situation(
    np.diag([4.0, 2.0]), np.diag([3.0, 1.0]), np.array([100, 50.0]), np.array([10, 20.0]), 0.1, 1.2
)
MOMENTS = np.array([140.0, 75.0])


def betas(moments):
    return (moments * [4, 2] - [360, 60]) / np.hypot(moments * [0.4, 0.2], [36, 24])


def collapse(moments):
    return 1 - special.ndtr(betas(moments)).prod()


def test_margins_probability_and_bounds():
    alphas, found = APART.margins(MOMENTS)
    assert found == pytest.approx(betas(MOMENTS))
    assert alphas[0] == pytest.approx(np.array([-56, 0, 36, 0]) / np.hypot(56, 36))
    assert APART.probability(MOMENTS)[0] == pytest.approx(collapse(MOMENTS), rel=1e-4)
    assert APART.bounds(MOMENTS) == pytest.approx([collapse(MOMENTS)] * 2, rel=1e-5)
    assert APART.slack(MOMENTS) == pytest.approx(2 * 75 - 60)


@pytest.mark.parametrize("limit", [1e-6, 1e-3, 0.3])
def test_slack_and_its_gradient_are_in_beta(limit):
    def slack(moments):
        return norm.isf(collapse(moments)) - norm.isf(limit)

    limited = replace(APART, limit=limit)
    assert limited.slack(MOMENTS) == pytest.approx(slack(MOMENTS), abs=2e-4)
    assert np.sign(limited.slack(MOMENTS, rough=True)) == np.sign(slack(MOMENTS))
    gradient = optimize.approx_fprime(MOMENTS, slack, 1e-4)
    assert limited.slack_gradient(MOMENTS, 1e-4) == pytest.approx(gradient, rel=5e-3)


def test_a_design_on_the_limit_has_moments_to_spare_and_a_much_weaker_one_none():
    limited = replace(APART, limit=1e-3)
    on_limit = frame.on_boundary([limited], MOMENTS)
    assert collapse(on_limit) == pytest.approx(1e-3, rel=1e-3)
    assert on_limit[0] / on_limit[1] == pytest.approx(140 / 75)
    assert (limited.spare_moments(on_limit) > 0).all()
    assert (limited.spare_moments(0.85 * on_limit) < 0).all()


def test_the_boundary_is_nan_out_of_reach_and_zero_where_nothing_is_needed():
    assert np.isnan(frame.on_boundary([replace(APART, limit=1e-30)], MOMENTS)).all()
    lifted = replace(APART, load_mean=-APART.load_mean)
    assert frame.on_boundary([lifted], MOMENTS).tolist() == [0, 0]
    assert frame.on_boundary([APART], MOMENTS * 1000) == pytest.approx(MOMENTS * 9 / 14, rel=1e-5)


def test_the_boundary_curve_lies_on_the_limit_from_one_axis_to_the_other():
    curve = search.boundary_curve(replace(APART, limit=1e-3), MOMENTS)
    assert [collapse(point) for point in curve] == pytest.approx([1e-3] * len(curve), rel=5e-3)
    angles = np.arctan2(curve[:, 1], curve[:, 0])
    assert 0 < angles[0] < 0.05 and 1.52 < angles[-1] < np.pi / 2 and (np.diff(angles) > 0).all()


@pytest.mark.parametrize("unit", [1e-6, 1e9])
def test_the_lightest_design_against_a_search_along_the_limit(unit):
    def second(first):
        return optimize.brentq(lambda m: collapse(np.array([first, m])) - 1e-3, 30, 500)

    best = optimize.minimize_scalar(lambda m: 3 * m + 7 * second(m), bounds=(144, 200))
    scaled = replace(APART, load_mean=unit * APART.load_mean, load_std=unit * APART.load_std)
    assert frame.lightest([scaled], np.array([3.0, 7.0]))[0] / unit == pytest.approx([90, 30])
    weights = []
    found, status = frame.lightest([replace(scaled, limit=1e-3)], np.array([3, 7]), weights.append)
    assert status == "ok" and found / unit == pytest.approx([best.x, second(best.x)], rel=2e-3)
    assert weights[-1] / unit == pytest.approx(best.fun, rel=1e-4)


def test_a_mechanism_without_hinges_makes_every_design_infeasible():
    found, status = frame.lightest([replace(APART, hinges=np.diag([4.0, 0.0]))], np.ones(2))
    assert status == "infeasible" and np.isnan(found).all()


BEAM = Mechanism("beam", {"M": 4.0}, {"G": 1.0, "S": 3.0})
DEAD = Action("G", Variable("normal", 60.0, 0.1))
SNOW = Action("S", Variable("gumbel", 30.0, 0.4), 1.0)
SCALE = 12 * np.sqrt(6) / np.pi


def test_a_gumbel_load_by_quadrature_by_its_design_point_and_by_simulation():
    event = replace(events.situation([BEAM], ["M"], [DEAD, SNOW], 10, 0.1), factor=1.1)
    snow = stats.gumbel_r(30 + SCALE * (np.log(10) - np.euler_gamma), SCALE)
    rest, moments = norm(4 * 100 - 66, np.hypot(40, 6.6)), np.array([100.0])
    failing = integrate.quad(lambda s: snow.pdf(s) * rest.cdf(3.3 * s), 0, 400)[0]
    probability, error = event.probability(moments)
    assert probability == pytest.approx(failing, rel=1e-3) and 0 <= error < 1e-3 * failing
    u = np.linspace(0, 4, 2001)
    nearest = np.hypot(u, norm.ppf(rest.cdf(3.3 * snow.ppf(norm.cdf(u))))).min()
    assert event.margins(moments)[1] == pytest.approx([nearest], abs=1e-4)
    assert np.isnan(event.bounds(moments)).all()
    check = simulation.collapse_probability(
        ListedFrame([BEAM]), event, {"M": 100.0}, [DEAD, SNOW], 10, samples=20_000, seed=0
    )
    assert check.probability == pytest.approx(failing, rel=0.05)
    assert check.high - check.low < 0.1 * failing


def test_an_event_shorter_than_a_year_may_bring_no_load():
    wind = Mechanism("sway", {"M": 2.0}, {"S": 5.0})
    lifts = Mechanism("lift", {"M": 1.0}, {"G": 2.0, "S": -1.0})
    short, annual = (
        events.situation([BEAM, wind, lifts], ["M", "N"], [DEAD, SNOW], t, 0.1) for t in (0.5, 1)
    )
    assert annual.work.tolist() == [[1, 3], [0, 5], [2, 0]]
    assert short.work.tolist() == [[1, 3], [0, 5], [2, 0], [1, 0]]
    assert short.hinges.tolist() == [[4, 0], [2, 0], [1, 0], [4, 0]]
    assert short.names == ("beam", "sway", "lift", "beam") and list(short.not_normal) == [1]
    assert (short.load_mean, short.load_std) == (pytest.approx([60, 30]), pytest.approx([6, 12]))


@pytest.mark.parametrize(
    ("actions", "interval", "years"),
    [([SNOW], None, 1), ([DEAD, SNOW], 0.1, 0.1), ([SNOW, SNOW], 0.1, 1), ([SNOW, SNOW], 1.5, 1.5)],
)
def test_the_period_of_an_event(actions, interval, years):
    assert events.event_years(actions, interval) == years


def test_only_a_load_that_grows_with_time_shortens_a_long_interval():
    assert events.assessed_interval([DEAD, SNOW], 100, 50) == 50
    assert events.assessed_interval([DEAD], 100, 50) == 100
    assert events.chance_negative(SNOW) == 0
    wind = Action("W", Variable("normal", 1.0, 0.5))
    assert events.chance_negative(wind) == pytest.approx(norm.cdf(-2))


def test_a_listed_mechanism_is_reversed_only_if_nothing_else_stands_for_that():
    def names(*listed, negative=0.1):
        return [m.name for m in ListedFrame(list(listed)).mechanisms({"G": negative, "S": 0.0})]

    opposite = Mechanism("up", {"M": 1.0}, {"G": -2.0, "S": -6.0})
    assert names(BEAM) == ["beam", "beam (reversed)"] and names(BEAM, opposite) == ["beam", "up"]
    assert names(BEAM, negative=1e-7) == names(replace(BEAM, reversible=False)) == ["beam"]
    assert names(replace(BEAM, hinges={"M": 0.0})) == ["beam"]
    assert len(names(BEAM, replace(opposite, work={"G": -2.0, "S": -5.9}))) == 4
    assert not BEAM.opposes(replace(opposite, work={"S": -3.0}))
    assert BEAM.reversed().work == {"G": -1, "S": -3}
    moments, loads = {"M": np.array([1.0]), "N": np.array([9.0])}, {"G": np.array([-7.0])}
    assert ListedFrame([BEAM]).reserve(moments, loads | {"X": np.array([5.0])}) == -3
    assert ListedFrame([replace(BEAM, reversible=False)]).reserve(moments, loads) == 11


def test_a_simulation_confirms_within_its_interval_and_four_errors_of_the_integral():
    integrated = np.array([0.39, 0.41, 1.59, 1.61])
    found = simulation.confirms(integrated, 0.1, 1.0, 0.9, 1.1)
    assert found.tolist() == [False, True, True, False]
