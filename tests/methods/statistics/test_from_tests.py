import numpy as np
import pytest
from scipy import special, stats

from calib import Variable, reliability_index
from calib.methods.statistics import from_tests
from calib.methods.statistics.from_tests import CHARACTERISTIC, DESIGN, LogFit

COUNTS = (3, 4, 5, 6, 8, 10, 20, 30)


@pytest.mark.parametrize(
    ("fractile", "known", "printed", "within"),
    [
        (CHARACTERISTIC, True, (1.89, 1.83, 1.80, 1.77, 1.74, 1.72, 1.68, 1.67), 0.02),
        (CHARACTERISTIC, False, (3.37, 2.63, 2.33, 2.18, 2.00, 1.92, 1.76, 1.73), 0.02),
        (DESIGN, True, (3.56, 3.44, 3.37, 3.33, 3.27, 3.23, 3.16, 3.13), 0.03),
        (DESIGN, False, (11.40, 7.85, 6.36, 5.07, 4.51, 3.64, 3.44), 0.03),
    ],
)
def test_the_tables_of_annex_d(fractile, known, printed, within):
    found = [from_tests.fractile_factor(n, fractile, known_cov=known) for n in COUNTS]
    assert found[-len(printed) :] == pytest.approx(printed, abs=within)


@pytest.mark.parametrize("known", [False, True])
def test_the_next_result_falls_below_the_characteristic_value_one_time_in_twenty(known):
    lists = np.random.default_rng(0).lognormal(3, np.sqrt(np.log(1.04)), (4000, 4))
    fits = [from_tests.by_logarithms(values, 0.2 if known else None) for values in lists]
    values = [fit.value(CHARACTERISTIC) for fit in fits]
    assert Variable("lognormal", np.exp(3) * 1.04**0.5, 0.2).cdf(values).mean() == pytest.approx(
        0.05, abs=0.005
    )
    assert fits[0].predictive().quantile(CHARACTERISTIC) == pytest.approx(values[0])


def test_the_predictive_variable_is_log_student_and_has_no_mean():
    variable, logs = LogFit(0.3, 0.2, 5).predictive(), stats.t(4, 0.3, 0.2 * np.sqrt(1.2))
    x = np.exp([-20, -1, 0.3, 0.5, 30])
    assert variable.sf(x) == pytest.approx(logs.sf(np.log(x)), rel=1e-10, abs=0)
    assert variable.log_pdf(x) == pytest.approx(logs.logpdf(np.log(x)) - np.log(x))
    assert variable.from_log_cdf(variable.log_cdf(x)) == pytest.approx(x, rel=1e-6, abs=0)
    assert variable.quantile([0, 1]).tolist() == [0, np.inf] and variable.mean == np.inf


@pytest.mark.parametrize("count", [3, 4, 6, 20])
def test_exact_beta_and_form_with_its_heavy_tails(count):
    resistance, load = LogFit(np.log(4), 0.15, count).predictive(), Variable("gumbel", 1, 0.2)
    u = np.linspace(-8, 8, 321)
    weights, loads = stats.norm.pdf(u) * 0.05, load.from_normal(u)

    def below(x):
        return special.stdtr(count - 1, np.log(x / 4) / (0.15 * np.sqrt(1 + 1 / count)))

    assert reliability_index(resistance, load) == pytest.approx(
        -special.ndtri(weights @ below(loads)), abs=1e-5
    )
    nearest = np.hypot(u, special.ndtri(below(loads))).min()
    assert reliability_index(resistance, load, method="form") == pytest.approx(nearest, abs=1e-3)
    model = Variable("lognormal", 1, 0.1)
    failing = weights @ below(np.outer(loads, model.from_normal(u))) @ weights
    found = reliability_index(resistance, load, load_uncertainty=model)
    assert found == pytest.approx(-special.ndtri(failing), abs=1e-4)


def test_the_lower_tail_fit_is_censored_likelihood_and_ignores_the_strong_results():
    values = np.sort(np.random.default_rng(1).lognormal(1, 0.2, 30))
    logs = np.log(values)
    m, s = stats.norm.fit(stats.CensoredData(logs[:12], right=np.full(18, logs[11])))
    values[12:] *= 3
    fit = from_tests.by_lower_tail(values, 12)
    assert (fit.log_mean, fit.log_std) == pytest.approx((m, s * np.sqrt(12 / 11)), abs=2e-4)


@pytest.mark.slow
def test_the_lower_tail_fit_is_on_the_safe_side():
    lists = np.random.default_rng(2).lognormal(0, 0.2, (200, 20))
    logs = [np.log(from_tests.by_lower_tail(values, 8).value(DESIGN)) for values in lists]
    assert special.ndtr(np.array(logs) / 0.2).mean() < DESIGN * 1.2


def test_two_outliers_do_not_hide_each_other_and_false_alarms_are_rare():
    rng = np.random.default_rng(3)
    values = np.append(rng.lognormal(0, 0.1, 13), [0.4, 0.41])
    assert np.flatnonzero(from_tests.outliers(values)).tolist() == [13, 14]
    assert np.mean([from_tests.outliers(v).any() for v in rng.lognormal(0, 1, (400, 25))]) < 0.09


def test_the_trend_is_the_regression_of_the_logarithms():
    predicted, bias = np.random.default_rng(4).lognormal(0, 0.5, (2, 12))
    expected = stats.linregress(np.log(predicted), np.log(bias))
    assert from_tests.trend(predicted, bias) == pytest.approx((expected.slope, expected.pvalue))
