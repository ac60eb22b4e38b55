"""A row for a lognormal load, whose β has a closed form whatever its cells are."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyval2d
from scipy import stats

from calib.methods.tables import equivalence, regenerated, worst_case
from calib.methods.tables.equivalence import LoadModel, Points
from calib.methods.tables.row import B, C, RowScope, TableRow
from calib.methods.tables.validation import RowValidation

SCOPE = RowScope((0.1, 1.0), (1.0, 3.0), (0.1, 0.4))
#: Ṽ = V would be exact. These cells add a ripple whose dips and peaks lie inside the range.
CELLS = np.array([[0, 0, 0], [0.6, 3.2, -2.4], [0.4, -3.2, 2.4]])
ROW = TableRow(LoadModel("lognormal", 1, "mean"), SCOPE, 0.2, ((np.inf, 0.99),), {B: CELLS})


def error_by_hand(v, target, vr, cells=CELLS):
    used, true, own = np.log1p(np.square([polyval2d(v, 1 / target, cells), v, vr]))
    return (target * np.sqrt(used + own) - used / 2 + true / 2) / np.sqrt(true + own) - target


@pytest.mark.parametrize(
    "within",
    [SCOPE, RowScope((0.2, 0.9), (1.2, 2.9), (0.2, 0.2)), RowScope((0.5, 0.5), (1, 3), (0.1, 0.3))],
)
def test_the_worst_case_is_that_of_a_dense_grid(within):
    axes = [np.linspace(*within.cov, 181), np.linspace(*within.beta, 201), within.resistance_cov]
    errors = error_by_hand(*np.meshgrid(*axes))
    found = worst_case.search(ROW, "mori", within)
    ends = [found.lowest.error, found.highest.error]
    assert ends == pytest.approx([errors.min(), errors.max()], abs=5e-5) and found.unusable == 0
    for end in (found.lowest, found.highest):
        assert error_by_hand(end.cov, end.beta, end.resistance_cov) == pytest.approx(
            end.error, abs=1e-5
        )


def test_the_worst_case_keeps_to_a_restriction_and_reaches_its_corner():
    cells = np.array([[0, 0], [1, 0], [0, 0.3]])  # the error grows with V
    row = replace(ROW, blocks={B: cells}, scope=replace(SCOPE, restrictions=((3.5, 0.63),)))
    found = worst_case.search(row, "mori", row.scope).highest
    errors = error_by_hand(*np.meshgrid(0.63, np.linspace(1, 3, 201), [0.1, 0.4]), cells)
    assert (found.cov, found.error) == pytest.approx((0.63, errors.max()), abs=5e-5)
    assert worst_case.search(row, "mori", replace(SCOPE, cov=(0.7, 1.0))) is None


@pytest.mark.parametrize("sign", [1, -1])
def test_the_worst_case_looks_at_both_sides_of_a_change_of_quantile(sign):
    """The error grows with β_T, so the band with the wrong cells is at its worst at its top."""
    exact = regenerated.fit_in_cov(v := np.linspace(0.1, 1, 9), np.sqrt(np.log1p(v**2)), 4)
    blocks = {("s", 0.99): (1 + 0.1 * sign) * exact[:, None], ("s", 0.999): exact[:, None]}
    row = replace(ROW, bands=((2.37, 0.99), (np.inf, 0.999)), blocks=blocks)
    found = worst_case.search(row, "guideline", SCOPE)
    assert (found.highest if sign > 0 else found.lowest).beta == pytest.approx(2.37, abs=1e-9)
    above = row.cov("guideline", 0.5, np.array([2.37, 2.371]), 0.2)
    assert above[1] == pytest.approx(0.5, abs=1e-3) and sign * (above[0] - 0.5) > 0.04


def test_validation_gives_the_range_of_the_errors_and_where_it_is_worst():
    points = Points.grid([0.1, 0.3, 0.6, 1.2], [1, 2, 3], [0.1, 0.4])
    has_root = ~((points.cov == 0.1) & (points.beta == 1))
    found = RowValidation.of(ROW, "mori", points, has_root)
    expected = np.where(has_root, np.where(points.cov > 1, "outside_range", "ok"), "no_root")
    assert found.status.tolist() == expected.tolist()
    errors = error_by_hand(points.cov, points.beta, points.resistance_cov)
    for line, vr in zip(found.error_ranges(), (0.1, 0.4), strict=True):
        at = np.flatnonzero((expected == "ok") & (points.resistance_cov == vr))
        worst = at[np.abs(errors[at]).argmax()]
        by_hand = [vr, errors[at].min(), errors[at].max(), errors[worst], points.cov[worst]]
        assert list(line.values()) == pytest.approx([*by_hand, points.beta[worst], 8, 0], abs=1e-5)
    part = RowScope((0.05, 0.3), (2.0, 5.0), (0.4, 0.5))
    dense = error_by_hand(*np.meshgrid(np.linspace(0.1, 0.3, 41), np.linspace(2, 3, 101), 0.4))
    worst = found.worst(part)
    assert [worst.lowest.error, worst.highest.error, worst.unusable] == pytest.approx(
        [dense.min(), dense.max(), 0], abs=5e-5
    )
    assert found.worst(replace(part, beta=(3.1, 5.0))) is None


def test_a_negative_cov_is_counted_as_unusable():
    row = replace(ROW, blocks={B: np.array([[-0.2], [1.0]])})
    points = Points.grid([0.1, 0.2, 0.5], [2], [0.2])
    found = RowValidation.of(row, "mori", points, np.ones(3, bool))
    assert found.status.tolist() == ["negative_cov", "negative_cov", "ok"]
    assert next(found.error_ranges())["unusable"] == 2
    alone = worst_case.search(row, "mori", SCOPE).unusable
    assert alone > 0 and found.worst(SCOPE).unusable == alone + 2


def test_a_scope_holds_on_its_edges_and_not_beyond():
    scope = replace(SCOPE, restrictions=((1.5, 0.6),))
    inside = [(0.1, 1, 0.1), (1, 3, 0.4), (0.6, 1, 0.2), (1, 1.5, 0.2), (0.1 * 6, 1.49, 0.2)]
    outside = [(0.099, 2, 0.2), (1.001, 2, 0.2), (0.5, 0.999, 0.2), (0.5, 3.001, 0.2)]
    outside += [(0.5, 2, 0.099), (0.5, 2, 0.401), (0.601, 1.499, 0.2)]
    assert scope.holds(*np.array(inside).T).all() and not scope.holds(*np.array(outside).T).any()
    shared = scope.shared_with(RowScope((1.0, 2.0), (0.5, 2.0), (0.2, 0.3)))
    assert shared == RowScope((1.0, 1.0), (1.0, 2.0), (0.2, 0.3), ((1.5, 0.6),))


def test_the_correction_is_linear_in_the_logarithm_of_the_resistances_cov():
    row = ROW.with_new_block(C, np.array([[0.1, 0.2], [0.3, 0.0]]))
    added = row.cov("mori_c", 0.5, 2.0, 0.4) - row.cov("mori", 0.5, 2.0, 0.4)
    assert added == pytest.approx(np.log(2) * (0.1 + 0.2 / 2 + 0.3 * 0.5))
    assert (ROW.methods, row.methods) == (["mori"], ["mori", "mori_c"])


@pytest.mark.parametrize("keep", ["mean", "median"])
def test_what_the_cells_of_a_gumbel_row_stand_for(keep):
    model, scale = LoadModel("gumbel", 50, keep), 0.4 * np.sqrt(6) / np.pi
    load = stats.gumbel_r(1 + scale * (np.log(50) - np.euler_gamma), scale)
    centre = load.mean() if keep == "mean" else load.median()
    assert np.exp(model.log_centre(0.4)) == pytest.approx(centre)
    sigma = np.log(load.ppf(0.99) / load.median()) / stats.norm.ppf(0.99)
    assert model.log_deviation(0.4, 0.99) == pytest.approx(sigma)
    mean = 3 * centre * (1 if keep == "mean" else np.sqrt(1.09))
    assert model.stand_in(3.0, 0.3, np.log(centre)).mean == pytest.approx(mean)
    points = Points.grid([0.4], [1.5, 3], [0.2])
    cov = equivalence.solve(model, points).cov
    size = equivalence.demanded(model, points, cov, np.log(centre))
    assert equivalence.achieved(model, points, size).beta == pytest.approx([1.5, 3], abs=1e-4)


def test_b_is_fitted_only_where_the_points_fix_it():
    points = Points.grid([0.1, 0.5, 1], [1, 2, 3], [0.2])
    values = polyval2d(points.cov, 1 / points.beta, CELLS)
    assert regenerated.fit_b(points, values, (3, 3)) == pytest.approx(CELLS)
    assert regenerated.fit_b(points, values, (4, 3)) is None
    assert equivalence.subdivided([1, 2, 4], 2).tolist() == [1, 1.5, 2, 3, 4]
