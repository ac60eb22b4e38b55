"""The fractile rule against the steps in docs/method/fractile.md, worked with SciPy's fractiles."""

import numpy as np
import pytest
from scipy import stats

from calib import Variable
from calib.methods import fractile, practical
from calib.methods.fractile import constants_fit, load_mixes, validation
from calib.methods.fractile.load_mixes import MixLoad
from calib.methods.fractile.rules import RULES, Rule, RuleScope
from calib.probability.margin import Margin

SCALE, SIGMA = 15 * np.sqrt(6) / np.pi, np.sqrt(np.log(1.25))
THEIRS = [
    stats.norm(40, 4),
    stats.gumbel_r(25 - np.euler_gamma * SCALE, SCALE),
    stats.lognorm(SIGMA, scale=19 / np.sqrt(1.25)),
]
LOADS = [Variable("normal", 40, 0.1), Variable("gumbel", 25, 0.6), Variable("lognormal", 19, 0.5)]
MEMBER = Margin.of(Variable("lognormal", 1.0, 0.15), LOADS)
SIGMA_R = np.sqrt(np.log(1.0225))


def by_hand(k, beta):
    m, half, far = (
        np.array([d.ppf(stats.norm.cdf(z)) for d in THEIRS]) for z in (0, beta / 2, beta)
    )
    delta, h, skew = far - m, half - m, np.array([40, 25, 19]) - m
    tails, a = 2 / beta * np.log(delta / h - 1), delta**2 / (delta**2).sum()
    t = a @ tails
    if len(k) == 6:
        p, q = 2 + k[0] * t * beta**3 / 10, 2 + k[1] * t * beta**3 / 10
        total_h = np.linalg.norm(h, q)
        median = m.sum() + (k[2] + k[3] * t) * skew @ (1 - (h / total_h) ** q)
    else:
        p, median = 2 + k[0] * beta * delta @ tails / delta.sum(), m.sum() + k[1] * skew @ (1 - a)
    total = np.linalg.norm(delta, p)
    s0 = np.log(1 + total / median) / beta
    rest = 1 - s0 / np.hypot(s0, SIGMA_R)
    if len(k) == 6:
        s = s0 + (np.log(1 + total_h / median) / (beta / 2) - s0) * rest * (k[4] - k[5] / beta**2)
    else:
        s = s0 * (1 - (t - s0) * rest * (k[2] * beta - k[3]))
    r = median * np.exp(beta * np.hypot(s, SIGMA_R))
    design_sum = r * np.exp(-beta * SIGMA_R**2 / np.hypot(s, SIGMA_R))
    return r, m + (delta / total) ** p * (design_sum - m.sum()), tails, np.log(far / m) / beta


@pytest.mark.parametrize(
    ("form", "beta", "constants"),
    [
        ("two_level", 2.5, (0.78, -0.03, 0.49, 0.95, 1.77, 3.61)),
        ("two_level", 4.2, (0.54, 0.16, -0.02, -0.34, 1.96, 8.23)),
        ("one_level", 2.5, (0.70, 1.59, 0.55, 0.86)),
        ("one_level", 4.2, (0.24, -2.87, 0.14, -0.35)),
    ],
)
def test_each_form_in_each_band(form, beta, constants):
    r, design_loads, _, _ = by_hand(constants, beta)
    found = fractile.design(MEMBER, beta, RULES[form])
    assert found.status == "ok" and found.median_resistance == pytest.approx(r)
    assert found.design_loads == pytest.approx(design_loads)
    assert found.design_resistance == pytest.approx(design_loads.sum())
    assert found.phi == pytest.approx(design_loads.sum() / (r * np.hypot(1, 0.15)))


K = (0.7, 1.59, 0.55, 0.86)
_, _, TAILS, SPREADS = by_hand(K, 2.5)


def test_a_trial_reports_what_the_mix_spans_and_a_safe_side_rule_aims_higher():
    margin = Margin.of(Variable("lognormal", 1.0, [0.15]), LOADS)
    mean, status, spans = validation.trial(margin, np.array([2.4]), Rule("one_level", K, added=0.1))
    assert mean == pytest.approx(by_hand(K, 2.5)[0] * np.hypot(1, 0.15)) and status == "ok"
    assert np.ravel(list(spans.values())) == pytest.approx([3, 0, TAILS.max(), SPREADS.max()])


@pytest.mark.parametrize(
    ("beyond", "reasons"),
    [
        (-1e-3, []),
        (1e-3, [("beta", None), ("resistance_cov", None), ("tail", 0), ("spread", 1)]),
    ],
)
def test_a_scope_ends_where_it_says(beyond, reasons):
    ends = (2.5 + beyond, 3), (0.1, 0.15 - beyond), 3, (beyond, 1), SPREADS[1] - beyond
    found = fractile.design(MEMBER, 2.5, [Rule("one_level", K, RuleScope(*ends))])
    assert [(reason.name, reason.load) for reason in found.reasons] == reasons


def test_other_families_are_matched_to_a_lognormal_at_their_share_of_beta():
    margin = Margin.of(Variable("normal", 2.0, 0.15), LOADS, Variable("normal", 1.1, 0.1))
    lines = fractile.design(margin, 3.0).lines
    assert lines["own_sigma"] == pytest.approx(-np.log(1 - 2.4 * 0.15) / 2.4)
    assert lines["common_sigma"] == pytest.approx(np.log(1 + 1.5 * 0.1) / 1.5)


def test_the_safe_side_adds_a_quarter_more_than_the_shortfall_less_what_is_allowed():
    assert constants_fit.safe_side(np.array([0.3, -0.081]), 0.01, 2) == 0.1
    assert constants_fit.safe_side(np.array([0.3, -0.081]), 0.01, 3) == 0.092
    assert constants_fit.safe_side(np.array([0.3, -0.01]), 0.05, 2) == 0


def test_constants_minimise_the_worst_error():
    def errors(k):
        return k[0] - np.array([0.0, 0.1, 0.2, 1.03])

    found = constants_fit.fit(errors, np.zeros(1))
    assert found == pytest.approx([0.515], abs=1e-3)
    assert constants_fit.printable(errors, found, 1).tolist() == [0.5]


def test_the_error_of_u_is_measured_on_the_median_resistance():
    loads = [practical.LognormalLoad(1.0, 0.3), practical.LognormalLoad(2.0, 0.1)]
    r = practical.design(0.2, loads, 3.0, u=1.1).mean_resistance / np.sqrt(1.04)
    points = constants_fit.Solved(3.0, 0.2, r * np.exp(-0.01), 4.0)
    assert constants_fit.u_errors(points, loads)(np.array([1.1])) == pytest.approx(0.04)
    covs = np.array([[0.1, 0.1, np.nan], [0.2, 0, 0.2], [0, 0, 0.2]])
    assert constants_fit.depends_on_u(covs).tolist() == [True, False, False]


@pytest.mark.parametrize("years", [1.0, 50.0])
def test_the_stand_in_of_a_mix_gives_the_target_and_takes_in_the_uncertainty(years):
    one = np.ones(1)
    alone = MixLoad("leading", "gumbel", years, 2 * one, 0.3 * one)
    mixes = load_mixes.Mixes((alone,), 0.2 * one)
    (stand_in,), status = mixes.stand_ins(2.5 * one)
    median = load_mixes.required(mixes, np.array([[2.5]]))[0]
    mean = practical.design(0.2, [stand_in], 2.5).mean_resistance
    assert status == "ok" and mean == pytest.approx(median[0] * np.sqrt(1.04), rel=1e-3)
    kept = stand_in.mean if years == 1 else stand_in.mean / np.hypot(1, stand_in.cov)
    assert kept == pytest.approx(2 if years == 1 else alone.factors()[0].quantile(0.5))
    uncertain = MixLoad("leading", "lognormal", 1.0, 2 * one, 0.3 * one, 0.4 * one)
    assert uncertain.stand_in(one, one)[0].cov == pytest.approx(np.sqrt(1.09 * 1.16 - 1))
    assert [v.mean for v in uncertain.factors()] == pytest.approx([2, 1])
    assert np.isnan(load_mixes.dominance(mixes.margin())).all()


def test_the_papers_mixes_and_the_middle_of_a_range():
    found = [
        (m.loads[0].family, m.loads[0].years, set(m.resistance_cov), set(m.loads[0].cov))
        for m in load_mixes.paper_mixes(5, [(1.5, 0.4)])
    ]
    covs = {n / 10 for n in range(1, 11)}
    others = [(f, years, {0.2}, covs) for f in ("gumbel", "frechet") for years in (1, 50)]
    assert found == [("lognormal", 1, {0.1, 0.2, 0.4}, covs), *others]
    middle = load_mixes.Dice(1, None)
    assert (middle.even([1, 4]), middle.logarithmic([1, 4]), middle.one_of("ab")) == (2.5, 4, "a")


def test_a_load_that_is_always_zero_changes_nothing():
    absent = Margin.of(Variable("lognormal", 1.0, 0.15), [*LOADS, Variable("normal", 0.0, std=0.0)])
    found = fractile.design(absent, 2.5, RULES["one_level"])
    assert found.status == "ok" and found.median_resistance == pytest.approx(by_hand(K, 2.5)[0])
