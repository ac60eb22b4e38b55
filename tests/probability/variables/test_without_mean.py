import numpy as np
import pytest
from scipy import special

from calib import Variable, reliability_index, required_resistance
from calib.probability import exact
from calib.probability.margin import Margin
from calib.probability.variables.log_student import log_student

STRENGTH, DEAD = Variable("lognormal", 1.0, 0.1), Variable("normal", 1.0, 0.1)
WIND = Variable("gumbel", 1.0, 0.3)


@pytest.mark.parametrize(("degrees", "spread"), [(2, 0.1), (3, 0.3), (4, 0.12), (29, 0.1)])
@pytest.mark.parametrize("place", ["resistance", "one load", "sum"])
def test_a_factor_from_few_tests_against_quadrature(degrees, spread, place):
    factor, beta = log_student(0.0, spread, degrees), np.array([1.0, 3.0, 3.8])
    margin = {
        "resistance": Margin.of(STRENGTH * factor, [DEAD, WIND]),
        "one load": Margin.of(STRENGTH, [DEAD, WIND * factor]),
        "sum": Margin.of(STRENGTH, [DEAD, WIND], factor),
    }[place]
    size = exact.required_scale(margin, beta).value
    u, weights = special.roots_hermitenorm(30)
    weights /= weights.sum()
    r, g, q, z = np.ix_(*(v.from_normal(u) for v in (STRENGTH, DEAD, WIND)), size)
    q = np.maximum(q, 1e-9)
    bearable = (z * r - g) / q if place == "one load" else z * r / (g + q)
    fails = special.stdtr(degrees, -np.log(np.maximum(bearable, 1e-300)) / spread)
    pf = np.einsum("i,j,k,ijkl", weights, weights, weights, fails)
    assert -special.ndtri(pf) == pytest.approx(beta, abs=1e-4)


def test_over_a_lifetime_it_may_stand_on_either_side():
    factor, strength = log_student(0.0, 0.12, 4), STRENGTH.scaled(9.0)
    time = {"durations": [None, 5, 0.25], "periods": [None, 50, 1], "years": 50}
    on_the_sum = reliability_index(strength, [DEAD, WIND, WIND], load_uncertainty=factor, **time)
    beta = reliability_index(strength * factor, [DEAD, WIND, WIND], **time)
    assert beta == pytest.approx(on_the_sum, abs=1e-4)


def test_a_size_that_depends_on_the_drawn_in_tails_is_not_given():
    load = WIND * log_student(0.0, 0.1, 2)
    assert required_resistance([DEAD, load], 4.7, 0.1, full_output=True).status == "inaccurate"
