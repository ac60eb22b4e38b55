from dataclasses import replace

import numpy as np

from calib.methods import frame


def test_the_search_does_not_lose_its_way_where_almost_nothing_scatters():
    """The design is then a little heavier than the one that just carries the mean loads."""
    rng = np.random.default_rng(0)
    hinges, work = rng.integers(0, 3, (8, 4)) + np.eye(8, 4), rng.integers(1, 5, (8, 1))
    plain = frame.Situation(hinges, work, np.array([100.0]), np.zeros(1), 0.002)
    least, _ = frame.lightest([plain], np.ones(4))
    found, status = frame.lightest([replace(plain, limit=1e-3)], np.ones(4))
    assert status == "ok"
    assert 1 + 2 * 0.002 < found.sum() / least.sum() < 1 + 3.7 * 0.002
