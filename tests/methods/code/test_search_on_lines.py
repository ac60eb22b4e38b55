"""The search on situations whose β is straight in ln z, so that the optimum is a regression."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from scipy import optimize

from calib.methods.code import search, shares, validation
from calib.methods.code.calibration import Calibrated
from calib.methods.code.search import OFFSETS, Calibration, Curves, Objective

RNG = np.random.default_rng(0)
POWERS, START = RNG.uniform(0, 0.6, (9, 5)), RNG.uniform(1, 2, 9)
WEIGHTS = RNG.dirichlet(np.full(9, 3))


def lines(count, start=START, **aim):
    """β = start + 4 ln z, where z is a product of powers of the factors."""
    curves = Curves(np.zeros(9), start[:, None] + 4 * OFFSETS)
    objective, bounds = Objective(WEIGHTS, 3.0, **aim), (np.full(count, 0.7), np.full(count, 2.2))
    return Calibration(lambda x: np.log(x) @ POWERS[:, :count].T, curves, objective, *bounds)


def beta(x):
    return START + 4 * np.log(x) @ POWERS[:, : np.shape(x)[-1]].T


def test_a_curve_is_the_lowest_of_its_polynomials_and_goes_on_straight():
    curves = Curves(np.ones(1), np.array([[3 + 2 * OFFSETS, 3.1 + 3 * OFFSETS + OFFSETS**2]]))
    x = np.array([-2, -0.4, 0.3, 2])
    at_end = 3.1 - 3 * 0.55 + 0.55**2
    assert curves(1 + x[:, None]).ravel() == pytest.approx([at_end - 3 * 1.45, 2.06, 3.6, 7])


def test_the_penalties():
    found, d = Objective(np.array([0.25, 0.75]), 3.0, floor=2.8), np.array([-0.5, 1.0])
    assert found.penalty(3 + d) == pytest.approx(0.8125)
    lind = (2 * d - 1 + np.exp(-2 * d)) @ found.weights
    assert replace(found, asymmetry=2).penalty(3 + d) == pytest.approx(lind)
    assert (found.breach(3 + d), found.breach(4 + d)) == pytest.approx((0.3, 0))
    assert replace(found, floor=None).breach(d) == 0


def test_the_optimum_is_the_weighted_regression():
    root = np.sqrt(WEIGHTS)
    logs = np.linalg.lstsq(4 * POWERS[:, :2] * root[:, None], (3 - START) * root)[0]
    found = lines(2)
    x, status = found.optimum(np.ones(2))
    assert status == "ok" and x == pytest.approx(np.exp(logs), abs=1e-5)
    assert found.jacobian(x) == pytest.approx(4 * POWERS[:, :2] / x)
    assert not found.unidentifiable(x).any()


def test_a_floor_holds_and_one_out_of_reach_is_infeasible():
    least = np.exp(((3.1 - START) / (4 * POWERS[:, 0]))[POWERS[:, 0] > 0.2].max())
    start = np.where(POWERS[:, 0] > 0.2, START, 4)
    wide = replace(lines(1, start, floor=3.1), high=np.array([20.0]))
    x, status = wide.optimum(np.ones(1))
    assert status == "ok" and least <= x[0] <= least * 1.0005
    assert wide.rounded(x, np.array([0.1]))[0] == pytest.approx(np.ceil(least * 10) / 10)
    assert lines(1, floor=6).optimum(np.ones(1)) == (pytest.approx([2.2]), "infeasible")


@pytest.mark.parametrize(("count", "exhaustive"), [(2, True), (3, False), (5, False)])
def test_rounding_finds_the_best_printable_set(count, exhaustive, monkeypatch):
    if not exhaustive:
        monkeypatch.setattr(search, "_EXHAUSTIVE", 0)
    found, steps = lines(count), np.array([0.1, 0.25, 0.2, 0.25, 0.25])[:count]
    multiples = [[n * s for n in range(30) if 0.699 < n * s < 2.201] for s in steps]
    sets = np.array(list(product(*multiples)))
    best = sets[((beta(sets) - 3) ** 2 @ WEIGHTS).argmin()]
    x = optimize.minimize(
        lambda x: (beta(x) - 3) ** 2 @ WEIGHTS, np.ones(count), bounds=[(0.7, 2.2)] * count
    ).x
    assert found.rounded(x, steps) == (pytest.approx(best), exhaustive)


@pytest.mark.parametrize(("target", "end"), [(0.0, 0.7), (9.0, 2.2)])
def test_a_bound_is_itself_printable(target, end):
    found = replace(lines(1), objective=Objective(WEIGHTS, target))
    assert found.rounded(np.array([end]), np.array([0.1]))[0].tolist() == [end]


def test_the_status_of_each_factor():
    def statuses(found, x, status="ok", which="calibrated"):
        sets = dict.fromkeys(("present", "calibrated"), np.array(x))
        return Calibrated(list("abc"), sets, found, START, START, status).statuses(which)

    assert statuses(lines(3), [0.7, 0.71, 2.2]) == ["at_bound", "ok", "at_bound"]
    assert statuses(lines(3), [0.7, 1, 1], which="present") == ["ok"] * 3
    assert statuses(lines(3), [1.0, 1, 1], "not_converged") == ["not_converged"] * 3
    assert statuses(lines(3, floor=START.min() + 0.01), [1.0, 1, 1]) == ["infeasible"] * 3
    tied = replace(lines(3), log_size=lambda x: np.log(x) @ POWERS[:, [0, 1, 1]].T)
    assert statuses(tied, [1.0, 1.5, 2.2]) == ["ok", "not_identifiable", "not_identifiable"]
    found = Calibrated(["a"], {"rounded": np.array([1.5])}, lines(1), START, START)
    assert found.slopes("rounded") == pytest.approx([4 * WEIGHTS @ POWERS[:, 0] / 1.5])


def test_the_summaries_of_a_set():
    deviation = np.sqrt(np.cov(START, aweights=WEIGHTS, ddof=0))
    expected = [np.average(START, weights=WEIGHTS), deviation, START.min(), START.max()]
    assert list(validation.spread(WEIGHTS, START).values()) == pytest.approx(expected)
    weights, before, after = np.array([[0.5, 0.4, 0.1], [0, 0.5, 2], [1, 0.6, 1]])
    assert validation.resistance_change(weights, before, after) == pytest.approx(0.16 - 0.1)
    assert np.isnan(validation.resistance_change(weights, 0 * before, after))


@pytest.mark.parametrize(
    ("second", "one_load", "same"),
    [
        ({"W": 0.33, "L": 0.67}, True, True),
        ({"W": 0.32, "L": 0.68}, False, False),
        ({"S": 1 / 3, "L": 2 / 3}, False, False),
        ({"L": 1 / 3, "W": 2 / 3}, False, True),
        ({"L": 1 / 3, "W": 2 / 3}, True, False),
        ({"L": 2 / 3, "W": 1 / 3}, False, False),
        ({"L": 0.25, "W": 0.75}, False, False),
    ],
)
def test_which_entries_are_one_member(second, one_load, same):
    assert shares.same_member({"L": 2 / 3, "W": 1 / 3}, second, one_load) is same
