import numpy as np
import pytest
from scipy import integrate, special, stats

from calib.probability import system


@pytest.mark.parametrize("rho", [0.0, 0.5, 0.99])
def test_union_of_equally_correlated_margins_near_one_in_a_million(rho):
    betas = np.array([4.8, 4.9, 5.0, 5.0, 5.2])
    alphas = np.column_stack([np.full(5, np.sqrt(rho)), np.sqrt(1 - rho) * np.eye(5)])

    def given(t):
        safe = special.log_ndtr((betas - np.sqrt(rho) * t) / np.sqrt(1 - rho)).sum()
        return -np.expm1(safe) * stats.norm.pdf(t)

    expected = integrate.quad(given, -8, 10, points=[4, 5, 6], epsabs=1e-14)[0]
    assert system.union_with_error(alphas, betas)[0] == pytest.approx(expected, rel=1e-3)
    lower, upper = system.bounds(alphas, betas)
    assert lower * (1 - 1e-6) <= expected <= upper * (1 + 1e-6)
