"""Pieces of a given curve that no single polynomial follows."""

from types import SimpleNamespace

import numpy as np
import pytest
from numpy.polynomial.chebyshev import chebval

from calib.methods.code.curve_pieces import PieceMaker
from calib.methods.code.search import OFFSETS


def pieces(curve, wanted, method="form"):
    """Of one situation, whose β at x = ln(size) is `curve`, first sketched around 0."""
    asked = []

    def curves(_, sizes, years):
        asked.extend(sizes)
        return [curve(np.log(sizes))]

    group = SimpleNamespace(curves=curves, time=SimpleNamespace(sketches_roughly=True))
    group.take = lambda _: group
    x = np.zeros((1, 1))
    maker = PieceMaker(group, method, 50, np.zeros(1), x, curve(x))
    found = maker.pieces(np.zeros(1), curve(OFFSETS)[None, None], np.array([wanted]))
    for (_, low, high), series in found:
        expected = curve(np.linspace(low, high, 21))
        assert chebval(np.linspace(-1, 1, 21), series[0]) == pytest.approx(expected, abs=2e-3)
    return np.array([piece.stretch[1:] for piece in found]), len(asked)


def smooth(x):
    return 3 + 2 * x + x**2 - 0.3 * x**5


def test_a_sound_sketch_is_kept_and_stretches_are_added_only_as_far_as_wanted():
    ends, computed = pieces(smooth, (-0.55, 0.55))
    assert ends.tolist() == [[-0.55, 0.55]] and computed == 0
    ends, computed = pieces(smooth, (-0.6, 2.55))
    assert ends.ravel() == pytest.approx([-1.1, -0.55, -0.55, 0.55, 0.55, 1.55, 1.55, 2.55])
    assert computed == 3 and pieces(smooth, (0, 0.6))[0][-1] == pytest.approx([0.55, 1.1])


def test_a_sharp_bend_is_halved_until_it_is_followed():
    ends, _ = pieces(lambda x: 3 + np.tanh(8 * (x - 0.4)), (0, 0))
    assert len(ends) > 2 and ends[1:, 0] == pytest.approx(ends[:-1, 1])
    assert (ends[0, 0], ends[-1, 1]) == pytest.approx((-0.55, 0.55))


def test_where_beta_is_unknown_there_is_no_piece():
    ends, _ = pieces(lambda x: np.where(x < 0.3, 3 + x, np.nan), (0, 0))
    assert ends.ravel() == pytest.approx([-0.55, 0, 0, 0.275])


@pytest.mark.parametrize(("centre", "computed"), [(-2.5, 1), (-2.4, 0), (6.4, 0), (6.5, 1)])
def test_a_sketch_of_the_exact_beta_is_trusted_from_minus_three_to_seven(centre, computed):
    assert pieces(lambda x: centre + x, (0, 0), method="exact")[1] == computed
    assert pieces(lambda x: centre + x, (0, 0))[1] == 0
