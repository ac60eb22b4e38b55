import numpy as np
import pytest
from scipy import stats

from calib import Variable
from calib.methods.statistics import extremes

SAMPLE = stats.genextreme(-0.1, 20, 3).rvs(80, random_state=np.random.default_rng(1))
SCIPY = {
    "gumbel": (stats.gumbel_r, {}),
    "gev": (stats.genextreme, {"loc": 20, "scale": 3}),
    "normal": (stats.norm, {}),
    "frechet": (stats.invweibull, {"floc": 0}),
    "lognormal": (stats.lognorm, {"floc": 0}),
    "gamma": (stats.gamma, {"floc": 0}),
    "weibull": (stats.weibull_min, {"floc": 0}),
}


@pytest.mark.parametrize("family", extremes.CANDIDATES)
def test_likelihood_fit_against_scipy(family):
    theirs, options = SCIPY[family]
    ours = extremes.by_likelihood(family, tuple(SAMPLE)).variable
    assert ours.quantile([0.5, 0.98]) == pytest.approx(
        theirs(*theirs.fit(SAMPLE, **options)).ppf([0.5, 0.98]), rel=1e-4
    )


def test_gev_moment_fit_has_the_samples_skewness():
    fit = extremes.by_moments("gev", SAMPLE).variable
    assert stats.genextreme(-fit.form).stats("s") == pytest.approx(stats.skew(SAMPLE, bias=False))


def test_goodness_of_fit():
    normal, gumbel = (
        extremes.by_moments(family, SAMPLE).variable for family in ("normal", "gumbel")
    )
    theirs = stats.goodness_of_fit(stats.norm, SAMPLE, statistic="ad", n_mc_samples=1).statistic
    assert extremes.anderson_darling(normal, np.sort(SAMPLE)) == pytest.approx(theirs)
    assert extremes.p_value(normal, SAMPLE, 0) < 0.05 < extremes.p_value(gumbel, SAMPLE, 0)


def test_a_family_that_cannot_hold_the_values_says_so():
    assert extremes.by_likelihood("lognormal", (0.0, 1.0, 2.0, 3.0, 9.0)) == extremes.MaximaFit(
        None, "outside_support"
    )


def test_bootstrap_spread_is_the_textbook_standard_error():
    n = 2000
    values = Variable("gumbel", 10, 0.2).quantile(extremes.plotting_positions(n))
    fit = extremes.by_moments("gumbel", values).variable
    found = extremes.bootstrap(fit, values, 0, beta=3, years=50, resistance_cov=0.2)
    k = (fit.quantile(0.98) - fit.mean) / fit.std
    assert found["fractile"].std() == pytest.approx(
        2 * np.sqrt((1 + 1.14 * k + 1.1 * k**2) / n), rel=0.1
    )
    assert found["gamma"] * fit.quantile(0.98) == pytest.approx(found["phi"] * found["required"])
