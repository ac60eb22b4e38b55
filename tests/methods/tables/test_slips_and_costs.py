"""Slips planted in a table whose true cells are known, and the weights that the audit gives."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, special, stats

from calib.methods.tables import arrangement, equivalence, misprints, optimised, table_audit
from calib.methods.tables.equivalence import LoadModel, Points
from calib.methods.tables.optimised import FitOptions
from calib.methods.tables.row import B, C, RowScope, TableRow

POINTS = Points.grid(np.linspace(0.1, 1, 7), np.linspace(1, 3, 5), [0.2])
TRUE = np.array([[0.15, -0.48, 0.26], [1.97, -0.84, 0.03], [-1.27, 2.45, -0.59]])
BASIS = POINTS.basis(TRUE.shape)
SURFACE = BASIS @ TRUE.ravel()


def faults(changes, spoils=False):
    printed = TRUE.ravel().copy()
    printed[list(changes)] = list(changes.values())
    found = misprints.find_faults(printed, TRUE.ravel(), BASIS, SURFACE, 2, spoils=spoils)
    return [(fault.cell, fault.suggested, fault.slip) for fault in found]


@pytest.mark.parametrize(
    ("cell", "printed", "slip"),
    [
        (1, 0.48, "sign"),
        (7, 4.25, "swap"),
        (7, 5.42, "swap"),
        (6, -1.72, "swap"),
        (3, 1.17, "digit"),
        (4, -7.84, "digit"),
        (8, -0.51, "digit"),
        (3, 19.7, "point"),
        (7, 8.88, "unknown"),
    ],
)
def test_each_slip_is_named_and_mended(cell, printed, slip):
    assert faults({cell: printed}) == [(cell, TRUE.flat[cell], slip)]


def test_several_slips_and_lost_cells():
    assert faults({}) == faults({0: 0.16}) == faults(dict.fromkeys(range(9), np.nan)) == []
    signs = {cell: -TRUE.flat[cell] for cell in (0, 1, 7)}
    assert faults(signs) == [(cell, TRUE.flat[cell], "sign") for cell in signs]
    assert faults({0: np.nan, 7: -2.45}) == [(7, 2.45, "sign")]
    lost = np.where(np.isin(np.arange(9), [2, 4]), np.nan, TRUE.ravel())
    assert misprints.estimate_lost(lost, BASIS, SURFACE, 2) == pytest.approx(TRUE.ravel())


def test_the_weight_of_a_table_is_the_likelihood_of_its_model():
    """Rounding plus a smooth change; a wrong cell is a slip of the true one, or anything."""
    surface = SURFACE + 0.01 * np.sin(9 * POINTS.cov)
    misfit = np.sqrt(np.mean((surface - SURFACE) ** 2))
    smooth = (misfit / 4) ** 2 * np.linalg.inv(BASIS.T @ BASIS / len(BASIS))

    def likelihood(cells):
        each = [
            stats.multivariate_normal(TRUE.ravel(), np.eye(9) * 1e-4 / 12 + k**2 * smooth).logpdf(
                cells
            )
            - np.log(max(k, 1))
            for k in (0, 1, 2, 4, 8, 16, 32, 64, 128)
        ]
        return special.logsumexp(each, axis=0) + 4.5 * np.log(2 * np.pi)

    printed = TRUE.ravel() + 0.01 * np.array([1, 0, -1, 0, 2, 0, 0, -1, 0])
    found = misprints.log_weight(printed, TRUE.ravel(), BASIS, surface, 2, 0)
    assert found == pytest.approx(likelihood(printed))
    wrong = printed * np.where(np.arange(9) == 6, -1, 1)
    tried = np.tile(printed, (401, 1))
    tried[:, 6] = np.linspace(-1.77, -0.77, 401)
    anything = 0.1 * np.trapezoid(np.exp(likelihood(tried)), tried[:, 6]) / (4 * 1.27)
    expected = np.log(5e-4 * (0.3 * np.exp(likelihood(printed)) + anything))
    found = misprints.log_weight(wrong, TRUE.ravel(), BASIS, surface, 2, 1)
    assert found == pytest.approx(expected, abs=1e-4)


def own_fit(shape):
    basis = POINTS.basis(shape)
    return np.linalg.lstsq(basis, SURFACE)[0], basis, SURFACE


def read(*cells):
    return np.reshape(cells, (3, 3))


FLAT, LOST = TRUE.ravel(), np.nan


@pytest.mark.parametrize(
    ("printed", "slip", "lost"),
    [
        (TRUE, None, 0),
        (TRUE[:2], None, 3),
        (TRUE.T, "transposed", 0),
        (TRUE[::-1], "reversed", 0),
        (TRUE[:, ::-1], "reversed", 0),
        (TRUE[::-1, ::-1], "reversed", 0),
        (TRUE[:, 1:], "shifted", 3),
        (TRUE[[0, 2]], "shifted", 3),
        (np.column_stack([[LOST] * 3, TRUE]), "shifted", 0),
        (read(*FLAT[:4], *FLAT[5:], LOST), "shifted", 1),
        (read(*FLAT[:2], LOST, *FLAT[2:8]), "shifted", 1),
        (read(7.7, *FLAT[:8]), "shifted", 1),
        (read(*FLAT[:3], *FLAT[4:6], LOST, *FLAT[6:]), "shifted", 1),
    ],
)
def test_a_block_out_of_place_is_put_back(printed, slip, lost):
    cells, found = arrangement.likeliest(printed, (3, 3), own_fit, 2)
    assert (found, np.isnan(cells).sum()) == (slip, lost)
    assert np.where(np.isnan(cells), TRUE, cells).tolist() == TRUE.tolist()


#: For a lognormal load, Ṽ = V is exact at every V_R.
SCOPE, GRID = (
    RowScope((0.1, 1), (1, 3), (0.1, 0.4)),
    Points.grid([0.1, 0.5, 1], [1, 2, 3], [0.2, 0.4]),
)
EXACT = {B: np.array([[0.0, 0], [1, 0]]), C: np.zeros((2, 1))}
ROW = TableRow(LoadModel("lognormal", 1, "mean"), SCOPE, 0.2, ((np.inf, 0.99),), EXACT)


def errors(used, vr):
    v, target = np.meshgrid([0.1, 0.5, 1], [1, 2, 3])
    used, true, own = np.log1p(np.square(np.broadcast_arrays(used(v, target), v, vr)))
    return (target * np.sqrt(used + own) - used / 2 + true / 2) / np.sqrt(true + own) - target


def test_each_fault_is_given_its_place_and_its_cost_in_beta():
    blocks = {B: np.array([[0, 0.3], [np.nan, 0]]), C: np.array([[0], [0.5]])}
    found = table_audit.audit(replace(ROW, blocks=blocks), GRID, np.array([0.1, 1]), 2, 0.1)
    wrong = [f for f in found.findings if f.finding != "ok"]
    assert [(f.block, f.i, f.j, f.finding, f.suggested) for f in wrong] == [
        (B, 0, 1, "suspect", 0),
        (B, 1, 0, "lost", 1),
        (C, 1, 0, "suspect", 0),
    ]
    as_printed = errors(lambda v, target: v + 0.3 / target, 0.2)
    costs = [as_printed.max(), errors(lambda v, _: 0, 0.2).min()]
    costs.append(errors(lambda v, _: v + np.log(2) * 0.5 * v, 0.4).max())
    assert [f.beta_cost for f in wrong] == pytest.approx(costs, abs=1e-3)
    ranges = {line[:2]: line[2:] for line in found.error_ranges(GRID)}
    assert ranges["mori", "printed"] == pytest.approx((as_printed.min(), costs[0]), abs=1e-3)
    assert ranges["mori_c", "mended"] == pytest.approx((0, 0), abs=1e-3)


@pytest.mark.parametrize("years", [1, 50])
def test_the_slopes_of_the_optimised_fit_are_those_of_its_errors(years):
    model = LoadModel("gumbel", years, "mean" if years == 1 else "median")
    points, e, b = GRID.where(GRID.cov < 1), np.array([0.1, 1.6]), np.array([[0.1, 0.02], [0.3, 0]])
    main = optimised.main_problem(model, points, 2, (2, 2), FitOptions(max_below=0.02))
    corrected = optimised.correction_problem(model, points, 0.2, e, b, (2, 1), FitOptions())
    x = np.append(e, b) if model.uses_e else b.ravel()
    for problem, at in ((main, x), (corrected, np.array([0.01, 0.02]))):
        slopes = optimize.approx_fprime(at, lambda x, of=problem: of.model(x)[0], 1e-5)
        assert problem.model(at)[1] == pytest.approx(slopes, rel=5e-3, abs=5e-3)
    cov = 0.1 + 0.02 / points.beta + 0.3 * points.cov
    size = equivalence.demanded(model, points, cov, 0.1 + 1.6 * points.cov)
    error = equivalence.achieved(model, points, size).beta - points.beta
    drift = 0.1 + 1.6 * np.array([0.1, 0.5]) - model.log_centre(np.array([0.1, 0.5]))
    assert main.model(x)[0] == pytest.approx([*error, *drift] if model.uses_e else error)
    assert main.goal.floor[:12] == pytest.approx([-0.02] * 12, abs=1e-3)
    assert (main.goal.floor[12:] == -np.inf).all() and (corrected.goal.floor == -np.inf).all()
