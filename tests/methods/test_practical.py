import numpy as np
import pandas as pd
import pytest
from helpers import DATA

from calib import Variable, reliability_index
from calib.methods import practical
from calib.methods.tables import equivalence
from calib.methods.tables.equivalence import LoadModel, Points


@pytest.mark.parametrize(
    ("loads", "u", "phi", "gamma", "mean", "beta"),
    [
        ([(5, 0.4), (5, 0.5)], 1.0, 0.79496, [1.39656, 1.67215], 19.3010, 1.8556),
        (
            [(5, 0.1), (5, 0.4), (5, 1.0), (25, 0.5)],
            1.05,
            0.79434,
            [1.00166, 1.02863, 1.22981, 1.96101],
            82.2391,
            1.9377,
        ),
    ],
)
def test_several_loads(loads, u, phi, gamma, mean, beta):
    design = practical.design(0.2, [practical.LognormalLoad(*load) for load in loads], 2.0, u=u)
    assert [design.phi, *design.gamma] == pytest.approx([phi, *gamma], abs=1e-5)
    assert design.mean_resistance == pytest.approx(mean, abs=1e-4)
    variables = [Variable("lognormal", *load) for load in loads]
    assert reliability_index(Variable("lognormal", mean, 0.2), variables) == pytest.approx(
        beta, abs=1e-4
    )


def test_one_lognormal_load_meets_the_target_exactly():
    rng = np.random.default_rng(0)
    cov, spread, beta = rng.uniform([0.05, 0.05, 0.5], [1.5, 0.6, 6], (50, 3)).T
    design = practical.design(spread, [practical.LognormalLoad(3.0, cov)], beta, u=1.05)
    resistance = Variable("lognormal", design.mean_resistance, spread)
    assert reliability_index(resistance, [Variable("lognormal", 3.0, cov)]) == pytest.approx(beta)


def test_equivalent_cov_reference_values():
    for case in pd.read_csv(DATA / "single_load.csv").itertuples():
        model = LoadModel(case.family, case.years, "mean" if case.years == 1 else "median")
        found = equivalence.solve(
            model, Points.grid([case.cov], [case.beta_target], [case.resistance_cov])
        )
        assert found.cov[0] == pytest.approx(case.equivalent_cov, rel=2e-6, nan_ok=True)
        assert found.status[0] == ("no_root" if np.isnan(case.equivalent_cov) else "ok")


@pytest.mark.parametrize("keep", ["mean", "median"])
@pytest.mark.parametrize("years", [1, 30])
def test_the_solved_cov_achieves_the_target(keep, years):
    model, points = (
        LoadModel("gev", years, keep, 0.1),
        Points.grid([0.2, 0.8], [2.5, 5], [0.1, 0.3]),
    )
    cov = equivalence.solve(model, points).cov
    mean = equivalence.demanded(model, points, cov, model.log_centre(points.cov))
    assert equivalence.achieved(model, points, mean).beta == pytest.approx(points.beta, abs=1e-6)
