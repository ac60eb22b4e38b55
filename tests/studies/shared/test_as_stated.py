"""Variables typed as their authors state them, against SciPy and plain simulation."""

import numpy as np
import pytest
from helpers import refusal, result, study
from scipy import integrate, optimize, stats

from calib import Variable
from calib.methods.factors.hand_factors import by_tables
from calib.probability.limit_state import mixing_for
from calib.studies.factors.keys import tables_of
from calib.studies.shared.variables import Statistics

MEMBER = """\
kind: factors
beta_target: 3
methods: [exact]
resistance: {cov: 0.15}
loads: [{name: S, %s}]
"""
CODE = """\
kind: code
beta_target: 3
factors: {gamma: {present: 1.5, bounds: [0.5, 9]}}
design_resistance: R / gamma
combinations: [G + Q]
load_ratios: 1
permanent: {cov: 0.1}
materials: [{name: m, resistance: {cov: 0.15}}]
loads: [{name: S, %s}]
"""
FRAME = """\
kind: frame
members: {beam: 1}
mechanisms: [{name: m, hinges: {beam: 1}, work: {P: 1}}]
loads: [{name: P, %s}]
situations: [{name: s, loads: P, safety_factor: 2, interval_years: 10}]
formulations: [safety_factors, failure_probability]
samples: 20000
"""
COINCIDENCE = """\
kind: coincidence
lifetimes: 100
loads: [{name: A, per_year: 9, hours: 9, mean: 3, cov: 0.1}, {name: B, per_year: 9, hours: 9, %s}]
combinations: [{name: c, means: {A: null, B: null}}]
"""
GUMBEL = "family: gumbel, location: 1, scale: 0.3"
ANNUAL = f"type: annual, {GUMBEL}"
GEV = "family: gev, location: 1, scale: 0.3, shape"
gumbel = stats.gumbel_r(1, 0.3)


def lognormal(cov):
    return stats.lognorm(np.sqrt(np.log1p(cov**2)), scale=1 / np.sqrt(1 + cov**2))


def beta_of(size, cdf, resistance=None):
    resistance, u = resistance or lognormal(0.15), np.linspace(-8, 8, 801)
    exceeded = 1 - cdf(size * resistance.ppf(stats.norm.cdf(u)))
    return stats.norm.isf(integrate.trapezoid(exceeded * stats.norm.pdf(u), u))


def load(text):
    return study(MEMBER % text).loads[0]


LOADS = [
    (ANNUAL, gumbel, 0, 50),
    (f"type: annual, {GEV}: 0", gumbel, 0, 50),
    (f"type: annual, {GEV}: 0.1, zero_share: 0.55", stats.genextreme(-0.1, 1, 0.3), 0.55, 50),
    (f"type: maximum, period_years: 5, {GUMBEL}, zero_share: 0.3", gumbel, 0.3, 10),
    ("type: maximum, period_years: 5, family: lognormal, mean: 1, cov: 0.3", lognormal(0.3), 0, 10),
    ("type: lifetime, family: normal, location: 2, scale: 0.5", stats.norm(2, 0.5), 0, 1),
]


@pytest.mark.slow
@pytest.mark.parametrize(("text", "part", "share", "draws"), LOADS)
def test_both_kinds_reach_the_target_under_the_stated_load(text, part, share, draws):
    def cdf(x):
        return (share + (1 - share) * part.cdf(x)) ** draws

    size = result(MEMBER % text)["designs"]["required"].item()
    assert beta_of(size, cdf) == pytest.approx(3, abs=2e-3)
    # The nominal value is the mean of the values that are not 0.
    gamma = result(CODE % text)["factors"].query("set == 'calibrated'")["value"].item()
    assert beta_of(gamma * part.mean(), cdf) == pytest.approx(3, abs=2e-3)


def test_a_sweep_and_a_case_set_the_new_keys():
    varied = """\
cases:
  by moments: {loads.S.location: null, loads.S.scale: null, loads.S.mean: 2, loads.S.std: 0.1}
  wider: {loads.S.scale: 0.6}
sweep: {loads.S.zero_share: [0, 0.5], loads.S.period_years: [2]}
"""
    sizes = result(MEMBER % f"type: maximum, period_years: 5, {GUMBEL}" + varied)["designs"]
    for size, share in zip(sizes["required"][2:], (0, 0.5), strict=True):
        beta = beta_of(size, lambda x, p=share: (p + (1 - p) * stats.gumbel_r.cdf(x, 1, 0.6)) ** 25)
        assert beta == pytest.approx(3, abs=2e-3)


def test_a_location_sizes_a_resistance():
    text = (MEMBER % ANNUAL).replace("beta_target: 3\n", "")
    found = result(text.replace("{cov: 0.15}", "{family: normal, location: 4, scale: 0.4}"))
    expected = beta_of(1, lambda x: gumbel.cdf(x) ** 50, stats.norm(4, 0.4))
    assert found["assessment"]["beta"].item() == pytest.approx(expected, abs=2e-3)


def test_columns_give_an_array_of_variables():
    shape, share = np.array([0, 0.25]), np.array([0, 0.55])
    found = Statistics.variable_of("gev", location=[1, 2], scale=0.3, shape=shape, zero_share=share)
    expected = (1 - share) * stats.genextreme.sf(3, -shape, [1, 2], 0.3)
    assert found.sf(3) == pytest.approx(expected, rel=1e-9)
    assert Variable.located("gumbel", 1, 0.3).std == pytest.approx(gumbel.std())


def test_a_fractile_counts_the_zeros_and_a_bias_does_not():
    half = f"{ANNUAL}, zero_share: 0.5"
    assert load(f"{half}, fractile: 0.98").nominal_over(50) == pytest.approx(gumbel.ppf(0.96))
    assert load(f"{half}, bias: 2").nominal_over(50) == pytest.approx(gumbel.mean() / 2)
    linked = "type: annual, family: gumbel, cov: 0.3, zero_share: 0.5, nominal: 7, fractile: 0.98"
    assert load(linked).variable().cdf(7) == pytest.approx(0.98)


@pytest.mark.parametrize(("duration", "span"), [("", 1), (", duration_years: 5", 5)])
def test_no_fractile_is_of_a_period_shorter_than_the_duration(duration, span):
    given = load(f"type: lifetime, {GUMBEL}, fractile: 0.98, fractile_years: 1{duration}")
    assert given.nominal_over(50) == pytest.approx(gumbel.ppf(0.98 ** (50 / span)))


def test_a_fractile_includes_the_listed_uncertainties():
    given = load(
        f"{ANNUAL}, fractile: 0.98, fractile_with_uncertainty: [2],"
        " uncertainty: [{cov: 0.4, nominal: 1.1}, {cov: 0.15}]"
    )
    # The reciprocal of a lognormal variable is lognormal, with the same deviation.
    inverse = stats.lognorm(lognormal(0.15).args[0], scale=np.sqrt(1 + 0.15**2))
    beta = beta_of(given.nominal_over(50) / 1.1, gumbel.cdf, inverse)
    assert stats.norm.cdf(beta) == pytest.approx(0.98, abs=2e-5)


def test_a_load_of_a_short_period_accompanies_with_its_annual_maximum():
    action = load(f"type: maximum, period_years: 0.25, {GUMBEL}").action("S", 50)
    assert action.as_companion(50).cdf(2) == pytest.approx(gumbel.cdf(2) ** 4)


@pytest.mark.slow
def test_a_variable_with_zeros_gets_the_stated_correlation():
    snow = Variable.located("gumbel", 1, 0.3).sometimes_zero(0.9)
    mixing = mixing_for([Variable("normal", 1, 0.1), snow], [[1, 0.3], [0.3, 1]])
    u = mixing @ np.random.default_rng(1).standard_normal((2, 500_000))
    assert np.corrcoef(u[0], snow.from_normal(u[1]))[0, 1] == pytest.approx(0.3, abs=0.005)


def test_a_high_fractile_of_five_years_is_questioned():
    text = MEMBER % f"type: maximum, period_years: 5, {GUMBEL}, fractile: 0.98%s"
    for more, warned in (("", True), (", fractile_years: 5", False)):
        found = [caution.warning for _, caution in study(text % more).cautions()]
        assert ("fractile_of_period" in found) == warned


def test_the_tables_read_five_years_as_five_and_have_no_row_for_zeros():
    def by_hand(text, more=""):
        (combination,) = study(MEMBER % text + more).member().combinations(50)
        return by_tables(combination, 3.0, "mori", tables_of(None, "mori"), 1.05)

    five = by_hand(f"type: maximum, period_years: 5, {GUMBEL}")
    same = f"type: lifetime, family: gumbel, location: {1 + 0.3 * np.log(10)}, scale: 0.3"
    assert five.size == pytest.approx(by_hand(same).size)
    assert by_hand(f"{ANNUAL}, zero_share: 0.5").status == "no_table"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "share", "draws"),
    [
        ("type: annual", 0, 10),
        ("type: lifetime", 0, 0.2),
        ("type: maximum, period_years: 5", 0, 2),
        ("zero_share: 0.5", 0.5, 1),
    ],
)
def test_a_frame_takes_the_maximum_over_its_interval(text, share, draws):
    by_factor, by_limit = result(FRAME % f"{GUMBEL}, {text}")["designs"]["plastic_moment"]
    assert by_factor == pytest.approx(2 * (gumbel.mean() + 0.3 * np.log(draws)), rel=1e-4)

    def beta(moment):
        return beta_of(
            moment, lambda x: (share + (1 - share) * gumbel.cdf(x)) ** draws, stats.norm(1, 0.1)
        )

    expected = optimize.brentq(lambda m: beta(m) - stats.norm.ppf(0.9**0.2), 0.5, 9)
    assert by_limit == pytest.approx(expected, rel=2e-3)


@pytest.mark.slow
def test_coinciding_loads_are_the_same_however_they_are_typed():
    def factors(text):
        return result(COINCIDENCE % text)["factors"]["design_value"].tolist()

    life = stats.gumbel_r(1 + 0.3 * np.log(50), 0.3)
    expected = factors(f"mean: {life.mean()}, cov: {life.std() / life.mean()}")
    five = stats.gumbel_r(1 + 0.3 * np.log(5), 0.3)
    for text in (
        "type: annual, location: 1, scale: 0.3",
        f"location: {life.args[0]}, scale: 0.3",
        f"type: maximum, period_years: 5, mean: {five.mean()}, cov: {five.std() / five.mean()}",
    ):
        assert factors(text) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        (f"{ANNUAL}, mean: 1", "remove one set"),
        ("type: annual, family: gumbel, location: 1", "give both"),
        ("type: annual, family: weibull, location: 1, scale: 2", "give its mean and cov"),
        ("type: annual, family: gev, location: 1, scale: 2", "needs a shape"),
        (f"type: annual, {GEV}: 0.5", "below 0.5"),
        (f"{ANNUAL}, zero_share: 55", "below 1"),
        (f"{ANNUAL}, zero_share: 0.99, fractile: 0.98", "among the zeros"),
        (f"{ANNUAL}, period_years: 5", "write type: maximum"),
        (f"type: maximum, {GUMBEL}", "add period_years"),
        (f"type: maximum, period_years: 2, duration_years: 5, {GUMBEL}", "shorten the duration"),
        (f"{ANNUAL}, uncertainty: {{{GUMBEL}, bias: 1}}", "only one of them"),
        (f"{ANNUAL}, period: 5", "period_years: 5"),
        (f"{ANNUAL}, return_period: 50", "0.98 for 50 years"),
        (f"{ANNUAL}, loc: 5", "write location"),
        (f"{ANNUAL}, mu: 5", "write mean; or location"),
        (f"{ANNUAL}, alpha: 5", "1 / α"),
        (f"{ANNUAL}, xi: 0.1", "write shape"),
        (f"{ANNUAL}, p_zero: 0.1", "write zero_share"),
        (f"{ANNUAL}, uncertainty: {{cov: 0.1, in_nominal: true}}", "[1, 2]"),
        *(
            (
                f"{ANNUAL}, fractile: 0.9, uncertainty: {{cov: 0.1}},"
                f" fractile_with_uncertainty: {v}",
                r,
            )
            for v, r in (("[2]", "from 1 to 1"), ("[1, 1]", "each once"), ("2", "such as [1, 2]"))
        ),
    ],
)
def test_a_near_miss_is_refused_with_its_remedy(text, remedy):
    assert remedy in refusal(MEMBER % text)


def test_other_sources_and_kinds_refuse_what_they_cannot_take():
    files = {"x.csv": "x\n" + "\n".join(map(str, range(11, 40)))}
    record = "type: annual, family: gumbel, record: {file: x.csv, column: x}, zero_share: 0.1"
    assert "remove zero_share" in refusal(MEMBER % record, files)
    tests = "{tests: {file: x.csv, column: x}, location: 1}"
    assert "remove location" in refusal((MEMBER % ANNUAL).replace("{cov: 0.15}", tests), files)
    assert "a maximum is a size" in refusal(FRAME % "type: annual, mean: -1, cov: 0.1")
    assert "per_year says" in refusal(COINCIDENCE % "mean: 1, cov: 0.1, zero_share: 0.5")
    assert "come and go" in refusal(COINCIDENCE % "mean: 1, cov: 0.1, type: permanent")
    assert "cov up to 1" in refusal(COINCIDENCE % "location: -9, scale: 1")
