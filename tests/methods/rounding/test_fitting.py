from itertools import product

import numpy as np
import pytest

from calib.methods.rounding import lattice
from calib.methods.rounding.fitting import Goal, Problem

X = np.linspace(-1, 1, 401)
QUADRATIC = np.vander(X, 3, increasing=True)


def cubic_problem(minimax, floor=-np.inf):
    return Problem(
        lambda c: (QUADRATIC @ c - X**3, QUADRATIC), Goal(minimax, np.full(len(X), floor))
    )


def test_minimax_fit_is_chebyshevs():
    assert cubic_problem(True).fit(np.zeros(3)) == pytest.approx([0, 0.75, 0], abs=1e-4)


def test_least_squares_fit_is_legendres():
    assert cubic_problem(False).fit(np.zeros(3)) == pytest.approx([0, 0.6, 0], abs=5e-3)


@pytest.mark.parametrize("minimax", [True, False])
def test_a_floor_holds_before_and_after_rounding(minimax):
    problem = cubic_problem(minimax, floor=-0.05)
    best = problem.fit(np.zeros(3))
    assert problem.model(best)[0].min() == pytest.approx(-0.05, abs=1e-6)
    assert problem.model(problem.printable(best, 1))[0].min() >= -0.05


def test_joint_rounding_finds_what_exhaustive_search_finds():
    rng, basis = np.random.default_rng(0), np.vander(np.linspace(0.3, 1, 20), 3, increasing=True)
    moves = np.array(list(product(range(-12, 13), repeat=3))) / 100
    for x in rng.normal(size=(10, 3)):
        least = np.linalg.norm(basis @ (x.round(2) + moves - x).T, axis=0).min()
        found = lattice.round_together(basis, x, 2)
        assert np.array_equal(found, found.round(2))
        assert np.linalg.norm(basis @ (found - x)) == pytest.approx(least)
