import numpy as np
import pytest

from calib.probability import system
from calib.probability.system import with_slopes


def test_the_slopes_are_those_of_the_union():
    rng = np.random.default_rng(0)
    raw, betas = rng.normal(0.5, 1, (6, 4)), rng.uniform(1.5, 2.5, 6)
    turn, move = 1e-7 * rng.normal(size=raw.shape), 1e-7 * rng.normal(size=6)
    alphas, turned = (a / np.linalg.norm(a, axis=1, keepdims=True) for a in (raw, raw + turn))
    found, before = with_slopes.union_with_slopes(alphas, betas, 11), system.union(alphas, betas)
    assert found.probability == pytest.approx(before, rel=1e-12)
    change = system.union(turned, betas + move) - before
    assert found.change(turned - alphas, move) / change == pytest.approx(1, rel=1e-4)
