import pickle

import numpy as np
import pytest
from scipy import integrate, special, stats

from calib import Variable
from calib.probability.variables.families import Family

FAMILIES = ["normal", "lognormal", "gumbel", "frechet", "weibull", "gamma", "gev", "uniform"]


def make(family, mean=2.0, cov=0.3):
    return Variable(family, mean, cov, shape=0.15 if family == "gev" else None)


def moments(variable):
    def raw(power):
        def term(u):
            return float(variable.from_normal(u)) ** power * stats.norm.pdf(u)

        return integrate.quad(term, -10, 25, points=[-3, 0, 3, 8], limit=200)[0]

    return raw(1), np.sqrt(raw(2) - raw(1) ** 2)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("cov", [0.02, 0.3, 1.0])
def test_distribution_has_the_given_mean_and_cov(family, cov):
    assert moments(make(family, 2.0, cov)) == pytest.approx((2.0, 2.0 * cov), rel=1e-6)


@pytest.mark.parametrize("family", FAMILIES)
def test_maximum_is_the_cdf_to_a_power_and_reports_its_own_moments(family):
    annual = make(family)
    largest, x = annual.maximum(50), annual.quantile([0.6, 0.9, 0.999])
    assert largest.cdf(x) == pytest.approx(annual.cdf(x) ** 50, rel=1e-10)
    assert (largest.mean, largest.std) == pytest.approx(moments(largest), rel=1e-6)
    assert annual.maximum(5).maximum(10).cdf(x) == pytest.approx(largest.cdf(x), rel=1e-10)


@pytest.mark.parametrize("family", FAMILIES)
def test_density_is_the_slope_of_the_cdf(family):
    variable = make(family).maximum(3)
    x = variable.quantile([0.05, 0.5, 0.95])
    slope = (variable.cdf(x + 1e-6) - variable.cdf(x - 1e-6)) / 2e-6
    assert np.exp(variable.log_pdf(x)) == pytest.approx(slope, rel=1e-6)


@pytest.mark.parametrize("family", FAMILIES[:-1])
def test_the_upper_tail_is_not_lost_to_one_minus_f(family):
    variable, u = make(family).maximum(50), np.array([-8.0, 0.0, 9.0, 15.0])
    x = variable.from_normal(u)
    assert variable.sf(x) == pytest.approx(special.ndtr(-u), rel=1e-8, abs=0)
    assert variable.to_normal(x) == pytest.approx(u, abs=1e-8)


def test_gumbel_scale_is_not_its_inverse():
    scale = 350 * np.sqrt(6) / np.pi
    expected = stats.gumbel_r(1500 - np.euler_gamma * scale, scale).ppf(0.98)
    assert Variable("gumbel", 1500, std=350).quantile(0.98) == pytest.approx(expected)


@pytest.mark.parametrize("shape", [-0.3, 0.0, 1e-4, 0.2])
def test_gev_shape_has_the_textbook_sign(shape):
    theirs = stats.genextreme(-shape, 3.0, 0.5)
    ours = Variable("gev", theirs.mean(), std=theirs.std(), shape=shape)
    assert ours.quantile(0.999) == pytest.approx(theirs.ppf(0.999), rel=1e-6)


def test_a_negative_mean_gives_a_positive_deviation():
    assert Variable("normal", -10, 0.2).quantile(special.ndtr(1)) == pytest.approx(-8)
    with pytest.raises(ValueError, match="above its lower bound"):
        Variable("lognormal", -10, 0.2)


def test_maxima_of_very_many_repetitions_keep_their_variance():
    n = 1e18
    assert Variable("gumbel", 1, 0.4).maximum(n).std == pytest.approx(0.4)
    normal = Variable("normal", 0, std=1).maximum(n)
    assert normal.quantile(0.5) == pytest.approx(stats.norm.isf(np.log(2) / n))
    assert normal.std == pytest.approx(np.pi / np.sqrt(6) / normal.mean, rel=0.03)


def test_shifted_lognormal():
    theirs = stats.lognorm(0.4, 5.0, 2.0)
    ours = Variable("lognormal", theirs.mean(), std=theirs.std(), lower=5.0)
    assert ours.quantile([0, 0.01, 0.99]) == pytest.approx(theirs.ppf([0, 0.01, 0.99]))


@pytest.mark.parametrize(
    "arguments",
    [
        ("gumble", 1, 0.1),
        ("normal", 1, -0.1),
        ("normal", np.nan, 0.1),
        ("gev", 1, 0.1),
        ("normal", 0, 0.1),
    ],
)
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(ValueError):
        Variable(*arguments)


def test_a_variable_of_any_family():
    cauchy = Family(
        log_cdf=lambda y, _: stats.cauchy.logcdf(y),
        quantile=lambda log_p, _: stats.cauchy.isf(-np.expm1(log_p)),
        log_pdf=lambda y, _: stats.cauchy.logpdf(y),
        moments=lambda _: (np.inf, np.inf),
        name="cauchy",
    )
    largest = Variable.standard(cauchy, loc=3.0, scale=2.0).maximum(4)
    assert largest.cdf(5.0) == pytest.approx(0.75**4)
    assert largest.quantile(0.75**4) == pytest.approx(5.0)
    assert (largest.family, largest.mean) == ("cauchy", np.inf)


def test_variables_can_be_pickled():
    assert pickle.loads(pickle.dumps(Variable("lognormal", 2.0, 0.3))).is_lognormal


@pytest.mark.parametrize("years", [0.02, 1, 50])
@pytest.mark.parametrize("family", ["normal", "lognormal", "gumbel", "gamma"])
def test_zeros_are_carried_through_maxima(family, years):
    rest = Variable(family, 2.0, 0.7)
    snow = rest.sometimes_zero(0.6).maximum(years).scaled(3.0)

    def cdf(x):
        return (0.6 * (x >= 0) + 0.4 * rest.cdf(x / 3)) ** years

    x = np.array([-1.0, 0.0, 0.5, 9.0, 25.0])
    assert snow.cdf(x) == pytest.approx(cdf(x), rel=1e-12)
    assert snow.from_normal(snow.to_normal(x[3:])) == pytest.approx(x[3:])
    assert snow.quantile((cdf(-1e-300) + cdf(0.0)) / 2) == 0
    assert np.exp(snow.log_pdf(9.0)) == pytest.approx((cdf(9.0001) - cdf(8.9999)) / 2e-4, rel=1e-6)
    if family != "normal" or years >= 1:  # else F**t of the negative values reaches too far
        mean, square = (
            integrate.quad(lambda x, k=k: k * x ** (k - 1) * (1 - cdf(x)), 0, 900, points=[9])[0]
            - integrate.quad(lambda x, k=k: k * x ** (k - 1) * cdf(x), -90, 0)[0]
            for k in (1, 2)
        )
        assert (snow.mean, snow.std) == pytest.approx((mean, np.sqrt(square - mean**2)), rel=1e-4)


def test_shares_of_zeros_broadcast_and_are_checked():
    snow = Variable("lognormal", 2.0, 0.5).sometimes_zero([0.0, 0.25])
    assert snow.mean == pytest.approx([2.0, 1.5])
    assert snow.std**2 == pytest.approx([1.0, 0.75 * 5 - 1.5**2])
    assert not snow.is_lognormal
    for share in (-0.1, 1.0, np.nan):
        with pytest.raises(ValueError, match="share of zeros"):
            Variable("gumbel", 1.0, 0.3).sometimes_zero(share)
