import pytest

from calib.methods import frame


def test_equation_9():
    limits = [frame.allowable_probability(0.1, years, 50) for years in (1 / 365, 1 / 12, 30)]
    assert limits == pytest.approx([5.77e-6, 1.756e-4, 0.0613], rel=1e-3)
