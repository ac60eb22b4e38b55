"""The parts of the combination factor, against closed forms and plain loops."""

import numpy as np
import pytest
from scipy import optimize, stats

from calib import Variable
from calib.methods.coincidence import Combined, Process, counts, event, meetings
from calib.methods.coincidence import combination_factor as factor
from calib.methods.coincidence import event_simulation as simulation


def normal(per_year, hours, mean=1.0, cov=0.2):
    return Process(per_year, hours, Variable("normal", mean, cov))


def test_one_event_of_a_lifetime_maximum_of_mean_one():
    largest = event("gumbel", 700, 0.2).maximum(700)
    assert (largest.mean, largest.cov) == pytest.approx((1, 0.2))
    harmonic = (1 / np.arange(1, 701)).sum()  # the mean of the largest of 700 exponentials
    one = event("exponential", 700, 0.2)
    assert (one.mean * harmonic, one.cov) == pytest.approx((1, 1), rel=2e-4)


def test_how_often_loads_meet():
    loads = [normal(73, 6), normal(10, 3), normal(5, 24)]
    both = 50 * 73 * 10 / 365
    assert meetings(loads[:2], 50, True) == pytest.approx(both * 9 / 24)
    assert meetings(loads, 50, True) == pytest.approx(both * 5 / 365 * 9 / 24)
    assert meetings(loads, 50, False) == pytest.approx(both * 5 / 365 * (18 + 144 + 72) / 24**2)
    assert meetings([normal(73, 20), normal(10, 20)], 50, True) == pytest.approx(both)
    assert meetings([normal(73, 24), normal(10, 24)], 50, True) == pytest.approx(both)
    found = counts(loads[:2], 50, True)
    assert found == pytest.approx({(0,): 3650 - 37.5, (1,): 500 - 37.5, (0, 1): 37.5})


def test_normal_events_have_a_closed_form():
    means = np.array([[2.0], [1.0]])
    combined = Combined([normal(73, 6), normal(10, 3)], means, 50, True, 0.9)
    first, second, both = stats.norm(2, 0.4), stats.norm(1, 0.2), stats.norm(3, np.hypot(0.4, 0.2))

    def cdf(x):
        return first.cdf(x) ** 3612.5 * second.cdf(x) ** 462.5 * both.cdf(x) ** 37.5

    def led_by(own, count, other):
        def cdf(x):
            y = np.linspace(0, 4, 401)
            met = np.trapezoid(other.pdf(y) * own.cdf(x - y) ** count, y)
            return 37.5 / count * met + (1 - 37.5 / count) * own.cdf(x) ** count

        return optimize.brentq(lambda x: cdf(x) - 0.9, 1, 8, xtol=1e-6)

    total = first.ppf(0.9 ** (1 / 3650)) + second.ppf(0.9 ** (1 / 500))
    value = optimize.brentq(lambda x: cdf(x) - 0.9, 1, 8)
    maxima = value + 0.001 * (np.arange(1000.0)[:, None] - 899)
    found = {name: each.item() for name, each in factor.factors(combined, maxima).items()}
    low, high = value + 0.001 * (stats.binom.ppf([0.025, 0.975], 1000, 0.9) - [900, 899])
    turkstra = max(led_by(first, 3650, second), led_by(second, 500, first))
    assert (found.pop("agrees"), found.pop("status")) == (True, "ok")
    assert found == pytest.approx(
        {
            "design_sum": total,
            "design_value": value,
            "factor": value / total,
            "turkstra": turkstra / total,
            "simulated": (value + 0.0001) / total,
            "simulated_low": low / total,
            "simulated_high": high / total,
        },
        rel=1e-4,
    )
    assert not any(factor.factors(combined, maxima + d)["agrees"].item() for d in (-0.03, 0.03))
    curve = factor.distribution(combined, maxima)
    assert curve["cdf"] == pytest.approx(cdf(curve["value"]), abs=1e-4)
    assert curve["simulated"] == pytest.approx((maxima <= curve["value"]).mean(0))
    assert curve["simulated"][[0, -1]] == pytest.approx([0.005, 0.998], abs=0.0011)


def test_the_distribution_is_shown_at_the_most_even_mix():
    means = np.array([[3.0, 1.0, 1.0], [1.0, 1.2, 4.0]])
    combined = Combined([normal(73, 6), normal(10, 3)], means, 50, True, 0.9)
    curve = factor.distribution(combined, np.linspace([1, 3, 5], [2, 4, 6], 1000))
    assert set(curve["point"]) == {2} and 3 < curve["value"].min() < curve["value"].max() < 4


def test_an_event_of_negative_size_is_absent():
    load, size = normal(1, 1, 1.0, 1.0), stats.truncnorm(-1, np.inf, 1)
    x = np.array([0.1, 1.0, 4.0])
    assert load.absent == pytest.approx(stats.norm.cdf(-1)) and normal(1, 1).absent == 0
    assert load.acting.cdf(x) == pytest.approx(size.cdf(x))
    assert load.acting.log_pdf(np.append(x, -0.5)) == pytest.approx(size.logpdf([*x, -0.5]))
    assert load.acting.quantile(size.cdf(x)) == pytest.approx(x)


def test_the_range_of_mixes_and_its_corners():
    means = np.array([[2.0, 5, 3], [2, 10, 9], [6, 5, 18]])
    assert factor.in_range(means, 0.2).tolist() == [True, True, False]
    added = factor.with_corners(means, 0.2)[:, 3:]
    assert added.T.round(9).tolist() == [[4, 12, 4], [12, 4, 4]]
    assert [factor.rounded_up(x, 0.05) for x in (0.7, 0.701, 0.1 * 3, 0.749)] == [
        0.7,
        0.75,
        0.3,
        0.75,
    ]
    covered = factor.to_cover(np.array([0.59, 0.6, 0.9]), np.full(3, 0.7), np.full(3, 0.6))
    assert covered.tolist() == [0.7, 0.6, 0.9]


def test_the_interval_of_a_fractile_is_open_where_the_samples_are_too_few():
    samples = np.arange(1.0, 11)[:, None]
    assert np.ravel(simulation.fractile_interval(samples, 0.5)).tolist() == [5.5, 2, 9]
    assert simulation.fractile_interval(samples, 0.9)[2] == np.inf
    assert simulation.fractile_interval(samples, 0.1)[1] == -np.inf


@pytest.mark.parametrize("daily", [True, False])
def test_the_largest_load_of_a_lifetime_against_a_look_at_every_event(daily):
    loads = [normal(250, 5, cov=0.8), normal(120, 24, cov=0.8), normal(60, 14, cov=0.8)]
    rng, means = np.random.default_rng(0), np.array([[1.0, 5.0], [1.0, 1.0], [1.0, 0.2]])

    def at(history, time):
        if daily:  # one event a day, which goes on at that day's start if it passes midnight
            same_day = np.floor(history.start) == np.floor(time)
            return history.size[same_day & ((time - history.start) % 1 < history.length)].sum()
        begun = np.flatnonzero(history.start <= time)[-1:]
        return history.size[begun][time - history.start[begun] < history.length].sum()

    for _ in range(60):
        histories = [simulation._history(load, 6, daily, rng) for load in loads]
        times = np.concatenate([h.start for h in histories]) + 1e-7
        sizes = np.array([[max(at(h, t), 0) for h in histories] for t in [*times, 0.0]])
        assert simulation._largest(histories, means) == pytest.approx((sizes @ means).max(0))


@pytest.mark.parametrize("daily", [True, False])
def test_simulated_events_come_and_meet_as_often_as_counted(daily):
    loads, rng = [normal(100, 6), normal(50, 3)], np.random.default_rng(1)
    histories = [simulation._history(load, 365 * 200, daily, rng) for load in loads]
    assert [len(h.start) for h in histories] == pytest.approx([20_000, 10_000], rel=0.03)
    assert (histories[0].size.mean(), histories[0].size.std()) == pytest.approx((1, 0.2), rel=0.02)
    met = sum((a.at(b.start) != 0).sum() for a, b in (histories, histories[::-1]))
    assert met == pytest.approx(200 * 100 * 50 / 365 * 9 / 24, rel=0.1)
