"""Situations of normal variables alone, whose β and α have closed forms at any size."""

import numpy as np
import pytest
from helpers import study
from numpy.polynomial.chebyshev import chebval

from calib.methods.code import calibration, closed_forms, curve_pieces
from calib.methods.code.validation import DesignPoints, Validation, resistance_factor
from calib.studies.code.members import situations_of

TEXT = """\
kind: code
factors: {g: 1.6}
design_resistance: 0.8 * R
combinations: [1.2 * G + g * Q, g * W - 0.9 * G]
permanent: {bias: 1, cov: 0.1}
loads:
  - {name: live, type: lifetime, family: normal, bias: 1, cov: 0.3, weight: 3}
  - {name: wind, symbol: W, type: lifetime, family: normal, bias: 1, cov: 0.4,
     permanent: {favourable: true}}
materials: [{name: steel, resistance: {family: normal, bias: 1, cov: 0.12}}]
load_ratios: [0.3, 0.8]
"""
A, COV = np.array([0.3, 0.8, 0.3, 0.8]), np.array([0.3, 0.3, 0.4, 0.4])
DEAD, WEIGHTS = (1 - A) * [1, 1, -1, -1], np.array([3, 3, 1, 1]) / 8
FAVOURABLE = np.maximum(-DEAD, 0)


def effect(g):
    return g * A + np.where(DEAD > 0, 1.2, 0.9) * DEAD


def deviations(size):
    return np.array(np.broadcast_arrays(0.12 * size, -0.1 * DEAD, -COV * A))


def beta(size):
    return (size - DEAD - A) / np.linalg.norm(deviations(size), axis=0)


SIZES = np.maximum([effect(1.6), effect(2.0)], 0) / 0.8


@pytest.fixture(scope="module")
def situations():
    return situations_of(study(TEXT))


@pytest.mark.parametrize("method", ["exact", "form"])
def test_what_each_set_achieves(situations, method):
    found = Validation(situations, [{"g": 1.6}, {"g": 2.0}], method, 50, np.full((4, 1), 2.0))
    expected = pytest.approx(np.array([beta(size) for size in SIZES]).T, abs=2e-4)
    assert found.required == pytest.approx(SIZES.T)
    assert found.exact.beta == expected and found.form.beta == expected
    assert found.by_method is getattr(found, method) and found.of_worst_combination() == expected
    assert found.of_further.beta[:, 0] == pytest.approx(beta(2.0), abs=2e-4)
    assert (found.beta_over(100)[1] < found.beta_over(50)[1] - 0.05).all()

    alphas = deviations(SIZES[1]) / np.linalg.norm(deviations(SIZES[1]), axis=0)
    lines = found.alpha_sums(1)
    names = [("resistance", ""), ("permanent", "G")]
    assert [line[1:3] for line in lines] == [
        *names,
        ("variable_load", "Q"),
        *names,
        ("variable_load", "W"),
    ]
    sums = (alphas * WEIGHTS).reshape(3, 2, 2).sum(2).T.ravel()
    assert [line[3] for line in lines] == pytest.approx(sums, abs=1e-4)
    assert [line[4] for line in lines] == pytest.approx([0.75] * 3 + [0.25] * 3)
    u = DesignPoints.of(situations, found.forms, 1).u
    assert u[:2] == pytest.approx((-alphas * beta(SIZES[1])).T[:2], abs=1e-3)


def test_the_phi_of_a_size(situations):
    phi = resistance_factor(situations, np.array([[0.5, 0.0]] * 4))
    assert phi[:, 0] == pytest.approx(2 * effect(1.6)) and np.isnan(phi[:, 1]).all()


def test_todays_target_is_the_weighted_mean_of_the_members_that_need_a_resistance(situations):
    present = np.array([3.0, 4.0, 9.0, 2.0])
    targets = calibration.targets_of(situations, [(["steel"], None)])(present)
    assert targets == pytest.approx([(9 + 12 + 2) / 7] * 4)


def test_closed_forms_are_given_only_where_they_apply_and_there_is_a_target(situations):
    found = closed_forms.sizes(situations, situations, np.array([3, np.nan, 3, 3]), 50)
    assert np.isnan(found).tolist() == [[False, False], [True, True], [True, False], [True, False]]


@pytest.mark.parametrize("method", ["exact", "form"])
def test_pieces_hold_the_closed_form_wherever_the_factors_can_go(situations, method):
    reach = curve_pieces.reach_of(situations, {"g": (0.9, 3.2)})
    ends = np.log(np.maximum([effect(0.9), effect(3.2)], 0) / 0.8 + FAVOURABLE).T
    assert reach == pytest.approx(ends)
    centre = calibration.centres(situations, {})
    sketches = calibration.curves(situations, method, centre, [50])[:, 0]
    sketches[0] += 0.003  # a sketch that disagrees with a known β must not be shown
    known = SIZES.T, np.array([beta(size) for size in SIZES]).T
    found = list(curve_pieces.pieces_of(situations, method, 50, (centre, sketches), known, reach))
    for number, (low, high) in enumerate(ends):
        covered = low
        for (_, start, end), series in (piece for at, piece in found if at == number):
            sizes = np.exp(np.linspace(start, end, 7)) - FAVOURABLE[number]
            expected = [beta(size)[number] for size in sizes]
            assert chebval(np.linspace(-1, 1, 7), series.T).min(0) == pytest.approx(
                expected, abs=2e-3
            )
            assert start <= covered + 1e-9 and sizes[0] > -1e-9
            covered = max(covered, end)
        assert covered >= high - 1e-9


def test_a_known_beta_that_no_curve_meets_is_kept_as_a_point(situations):
    part = situations.part(slice(0, 1))
    centre = calibration.centres(part, {})
    sketches = centre, calibration.curves(part, "form", centre, [50])[:, 0]
    sizes = SIZES[0, :2, None].repeat(2, 1)
    known = sizes, (beta(SIZES[0])[:2] + np.array([0.01, 0]))[:, None].repeat(2, 1)
    found = curve_pieces.pieces_of(part, "form", 50, sketches, known, np.full((2, 2), np.nan))
    own = [piece for at, piece in found if at == 0]
    (point,) = (p for p in own if p.stretch.low < centre[0] < p.stretch.high)
    assert point.stretch[1:] == pytest.approx([centre[0]] * 2, abs=1e-4)
    assert chebval(0.3, point.series.T) == pytest.approx([known[1][0, 0]])
    assert len(own) > 2


def test_psi_0_of_the_code_is_a_loads_least_factor_over_its_largest():
    text = """\
kind: code
factors: {psi: 0.7}
design_resistance: R
combinations: [1.35 * G, 1.35 * G + 1.5 * Q + 1.5 * 0.6 * W, 1.35 * G + 1.5 * psi * Q + 1.5 * W]
permanent: {bias: 1, cov: 0.1}
loads:
  - {name: office, type: lifetime, family: gumbel, bias: 1, cov: 0.26, duration_years: 5,
     companions: {symbol: W, share: 0.4, type: lifetime, family: lognormal, bias: 1, cov: 0.2,
                  duration_days: 1}}
materials: [{name: steel, resistance: {bias: 1.1, cov: 0.1}}]
load_ratios: [0, 0.5]
"""
    found = closed_forms.psi_beside_annex_c(situations_of(study(text)), [{}, {"psi": 0.4}], 3.8, 50)
    imposed, wind = found
    assert (imposed[:2], wind[:2]) == (("office", "Q"), ("office", "W"))
    assert imposed[2:] == pytest.approx(
        (0.26, 10, closed_forms.annex_c_psi(3.8, 0.26, 10), 0.7, 0.4)
    )
    assert wind[2:] == pytest.approx((0.2, 10, np.nan, 0.6, 0.6), nan_ok=True)
