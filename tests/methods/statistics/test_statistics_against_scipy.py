"""The smaller statistics of records and tests, against SciPy or their definitions."""

import numpy as np
import pytest
from scipy import stats
from scipy.stats import mstats

from calib import Variable, reliability_index, required_resistance
from calib.methods.statistics import extremes, from_tests

SAMPLE = stats.gumbel_r(20, 4).rvs(25, random_state=np.random.default_rng(2))


def test_mann_kendall_with_ties_and_years_out_of_order():
    years = np.random.default_rng(0).permutation(25) + 1990.0
    values = np.round((SAMPLE + 0.3 * (years - 1990)) / 3)
    score = (np.sign(years[:, None] - years) * np.sign(values[:, None] - values)).sum() / 2
    # SciPy makes no correction for continuity, which takes 1 from the score.
    z = stats.norm.isf(stats.kendalltau(years, values, method="asymptotic").pvalue / 2)
    found = extremes.trend(years, values)
    assert found.p_value == pytest.approx(2 * stats.norm.sf(z * (score - 1) / score))
    assert found.slope == pytest.approx(stats.linregress(years, values).slope)
    assert extremes.trend(np.arange(4.0), np.array([1.0, 2, 2, 1])).p_value == 1


def test_plotting_positions():
    gringorten = mstats.plotting_positions(np.arange(9), 0.44, 0.44).data
    assert extremes.reduced_variates(9) == pytest.approx(stats.gumbel_r.ppf(gringorten))
    blom = mstats.plotting_positions(SAMPLE, 0.375, 0.375).data
    assert from_tests.normal_scores(SAMPLE) == pytest.approx(stats.norm.ppf(blom))


def test_goodness_gives_the_aic_of_a_likelihood_and_the_p_value_of_moments():
    fit = extremes.by_moments("normal", SAMPLE).variable
    assert (fit.mean, fit.std) == pytest.approx((SAMPLE.mean(), stats.tstd(SAMPLE)))
    theirs = stats.goodness_of_fit(stats.norm, SAMPLE, statistic="ad", n_mc_samples=4999, rng=0)
    assert extremes.p_value(fit, SAMPLE, 0, 4999) == pytest.approx(theirs.pvalue, abs=0.02)
    found = extremes.goodness(fit, SAMPLE, "moments", 0)
    assert found["p_value"] == pytest.approx(theirs.pvalue, abs=0.05) and np.isnan(found["aic"])
    assert found["anderson_darling"] == pytest.approx(theirs.statistic)
    found = extremes.goodness(fit, SAMPLE, "likelihood", 0)
    likelihood = stats.norm(fit.mean, fit.std).logpdf(SAMPLE).sum()
    assert found["aic"] == pytest.approx(4 - 2 * likelihood) and np.isnan(found["p_value"])
    gev = extremes.by_moments("gev", SAMPLE).variable
    assert np.isnan(extremes.goodness(gev, SAMPLE, "moments", 0)["p_value"])
    aic = extremes.goodness(gev, SAMPLE, "likelihood", 0)["aic"]
    assert aic == pytest.approx(6 - 2 * gev.log_pdf(SAMPLE).sum())


def test_the_p_value_of_a_hopeless_fit_counts_the_record_itself():
    values = np.append(np.linspace(1, 1.1, 30), 50)
    assert extremes.p_value(extremes.by_moments("normal", values).variable, values, 0, 99) == 0.01


def test_a_given_shape_is_held():
    fit = extremes.by_likelihood("gev", tuple(SAMPLE), 0.2).variable
    theirs = stats.genextreme(*stats.genextreme.fit(SAMPLE, fc=-0.2, loc=20, scale=4))
    assert fit.quantile([0.5, 0.98]) == pytest.approx(theirs.ppf([0.5, 0.98]), rel=1e-4)
    assert extremes.by_moments("gev", SAMPLE, 0.2).variable.form == 0.2


def test_fits_that_cannot_be_made_say_why():
    assert extremes.by_moments("lognormal", SAMPLE - 100).status == "outside_support"
    assert extremes.by_moments("lognormal", SAMPLE - SAMPLE.min() - 1).status == "outside_support"
    assert extremes.by_moments("lognormal", SAMPLE / 100).status == "ok"
    assert extremes.by_likelihood("lognormal", tuple(SAMPLE / 100)).status == "ok"
    heavy = stats.invweibull(1.2).ppf(extremes.plotting_positions(30))
    assert extremes.by_likelihood("frechet", tuple(heavy)) == extremes.MaximaFit(None, "too_heavy")


@pytest.mark.parametrize("zeros", [0, 10])
def test_the_bootstrap_starts_with_the_design_of_the_fit_itself(zeros):
    fit, values = extremes.by_moments("gumbel", SAMPLE).variable, np.append(SAMPLE, [0] * zeros)
    found = extremes.bootstrap(
        fit, values, 0, beta=2.5, years=20, resistance_cov=0.15, repeats=200, zeros_apart=zeros > 0
    )
    annual = fit.sometimes_zero(zeros / len(values)) if zeros else fit
    required = required_resistance([annual.maximum(20)], 2.5, 0.15)
    own = {name: figure[0] for name, figure in found.items()}
    assert (own["required"], own["cov"]) == pytest.approx((required, annual.cov), rel=1e-5)
    assert own["fractile"] == pytest.approx(annual.quantile(0.98))
    assert own["gamma"] * own["fractile"] == pytest.approx(own["phi"] * required, rel=1e-4)
    resamples = np.random.default_rng(5).choice(values, (2000, len(values)))
    if not zeros:
        plain = resamples.mean(1) + 2.592 * resamples.std(1, ddof=1)
        assert found["fractile"][1:].std() == pytest.approx(plain.std(), rel=0.15)
    plain = resamples.std(1, ddof=1) / resamples.mean(1)
    assert found["cov"][1:].std() == pytest.approx(plain.std(), rel=0.15)
    assert len(found["cov"]) == 201


def test_the_interval_is_the_middle_nine_tenths_of_the_resamples():
    assert extremes.interval(np.append(1000, np.arange(101.0))) == pytest.approx((1000, 5, 95))


@pytest.mark.parametrize("known", [None, 0.3])
def test_fits_to_tests_keep_what_they_say_they_keep(known):
    by_moments = from_tests.by_moments(SAMPLE, known).fitted()
    cov = known or stats.variation(SAMPLE, ddof=1)
    assert (by_moments.mean, by_moments.cov) == pytest.approx((SAMPLE.mean(), cov))
    fit = from_tests.by_logarithms(SAMPLE, known)
    sigma = np.sqrt(np.log(1.09)) if known else stats.tstd(np.log(SAMPLE))
    assert (np.exp(fit.log_mean), fit.log_std) == pytest.approx((stats.gmean(SAMPLE), sigma))
    spread = sigma * np.sqrt(26 / 25)
    of_next = stats.norm(fit.log_mean, spread) if known else stats.t(24, fit.log_mean, spread)
    assert fit.value(0.001) == pytest.approx(np.exp(of_next.ppf(0.001)))


def test_the_lower_tail_with_a_known_cov():
    logs, sigma = np.sort(np.log(SAMPLE)), np.sqrt(np.log(1.04))
    censored = stats.CensoredData(logs[:8], right=np.full(17, logs[7]))
    fit = from_tests.by_lower_tail(SAMPLE, 8, 0.2)
    mean, _ = stats.norm.fit(censored, fscale=sigma)
    assert (fit.log_mean, fit.log_std) == pytest.approx((mean, sigma), abs=2e-4)
    assert fit.count == 8 and fit.known_cov


@pytest.mark.parametrize("count", [4, 7, 20])
def test_an_outlier_is_one_that_students_test_would_not_predict_from_the_rest(count):
    """That is Grubbs's test, at 5 % for both sides and all the values together."""
    rest = stats.norm.ppf((np.arange(count - 1) + 0.5) / (count - 1), 1, 0.1)
    limit = stats.t.isf(0.025 / count, count - 2) * stats.tstd(rest) * np.sqrt(count / (count - 1))
    for distance, expected in ((0.995, []), (1.005, [count - 1]), (-1.005, [count - 1])):
        found = from_tests.outliers(np.exp([*rest, 1 + distance * limit]))
        assert np.flatnonzero(found).tolist() == expected


def test_at_most_a_fifth_of_the_tests_are_outliers_and_three_tests_have_none():
    sound = np.linspace(0.99, 1.01, 7)
    assert from_tests.outliers(np.append(sound, [2, 1e3])).sum() == 1
    assert from_tests.outliers(np.append(sound, [2, 1e3, 1e30])).sum() == 2
    assert not from_tests.outliers(np.array([1, 1.0001, 50])).any()
    assert not from_tests.outliers(np.ones(8)).any()


def test_a_trend_needs_four_tests_that_vary():
    varied, same = np.array([1.0, 2, 4, 3]), np.ones(4)
    assert np.isfinite(from_tests.trend(varied, varied[::-1])).all()
    for pair in ((varied[:3], varied[1:]), (varied, same), (same, varied)):
        assert np.isnan(from_tests.trend(*pair)).all()


@pytest.mark.parametrize("count", [2, 9])
def test_a_known_cov_is_contradicted_beyond_the_chi_square_limit(count):
    values = SAMPLE[:count]
    variance = (count - 1) * stats.tvar(np.log(values)) / stats.chi2.isf(0.05, count - 1)
    cov = np.sqrt(np.expm1(variance))
    assert from_tests.contradicts(values, 0.995 * cov)
    assert not from_tests.contradicts(values, 1.005 * cov)
    assert not from_tests.contradicts(values[:1], 1e-6)


def test_the_reference_phi_gives_its_beta():
    phi = from_tests.reference_factor(Variable("lognormal", 1.3, 0.3), np.array(2.33)).value
    resistance = Variable("lognormal", 1.3 * (1.25 * 2 + 1.75) / phi, 0.3)
    loads = [Variable("lognormal", 2.1, 0.1), Variable("lognormal", 1.15, 0.2)]
    assert reliability_index(resistance, loads) == pytest.approx(2.33, abs=1e-4)
