"""How an action is taken over a period and as a companion, and what is then said of it."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from calib import Variable
from calib.methods.model import Action, Member, Resistance, time_model
from calib.methods.model.nominal import fractile_of_product
from calib.methods.model.sizing import Sized

GUMBEL = Variable("gumbel", 10.0, 0.1)
RISE = np.sqrt(6) / np.pi  # of its mean, for each unit of ln(years)
LIFETIME, ANNUAL = Action("L", GUMBEL, 50.0), Action("A", GUMBEL, 1.0)
DEAD, RESISTANCE = Action("G", GUMBEL), Resistance("R", Variable("lognormal", 1.0, 0.1))


@pytest.mark.parametrize(
    ("action", "years", "share"),
    [
        (ANNUAL, 50, 1),
        (ANNUAL, 0.5, 0.5),
        (LIFETIME, 50, 1),
        (LIFETIME, 10, 0.2),
        (replace(LIFETIME, duration=0.1), 50, 1 / 50),
        (replace(LIFETIME, duration=0.1), 0.5, 0.5 / 50),
        (replace(LIFETIME, duration=5), 50, 5 / 50),
        (DEAD, 50, 1),
    ],
)
def test_the_period_whose_maximum_accompanies(action, years, share):
    assert action.as_companion(years).mean == pytest.approx(10 + RISE * np.log(share))


@pytest.mark.parametrize(("negative", "left"), [(0.009, 0.009), (0.011, 0)])
def test_a_companion_that_is_often_negative_is_cut_off_at_zero(negative, left):
    annual = Variable("normal", stats.norm.isf(negative), std=1.0)
    lasting = Action("Q", annual.maximum(50), 50.0, duration=1.0)
    assert lasting.as_companion(50).cdf(-1e-9) == pytest.approx(left)
    assert Action("Q", annual, 1.0).as_companion(50).cdf(-1e-9) == pytest.approx(negative)


def test_an_action_in_other_units():
    scaled = replace(ANNUAL, nominal=12.0, companion=GUMBEL.scaled(0.5)).scaled(3.0)
    assert (scaled.variable.mean, scaled.nominal, scaled.companion.mean) == pytest.approx(
        (30, 36, 15)
    )


def said(*actions, years=50):
    time = time_model.time_model_of(actions)
    member = Member(RESISTANCE, actions)
    shortcuts = [time.shortcut(member, by_form) for by_form in (False, True)]
    return [time.name, *shortcuts, *time.assumed(actions[0], actions, years)]


def test_what_each_time_model_says():
    lasting, short = replace(LIFETIME, duration=5.0), replace(ANNUAL, duration=0.01)
    plain = ["turkstra"] * 3
    assert said(LIFETIME, DEAD) == ["single", None, None]
    assert said(ANNUAL, LIFETIME) == said(LIFETIME, ANNUAL, years=1) == plain
    assert said(LIFETIME, ANNUAL) == said(LIFETIME, ANNUAL, years=2) == [*plain, "no_companion"]
    assert said(replace(LIFETIME, companion=GUMBEL), ANNUAL) == plain
    assert said(LIFETIME, replace(DEAD, only_accompanies=True)) == plain
    assert said(ANNUAL, lasting) == ["turkstra", None, None, "no_duration"]
    assert said(lasting, ANNUAL) == ["turkstra", None, None]
    assert said(lasting, short) == ["lifetime", None, "form_over_life"]
    member = Member(RESISTANCE, (DEAD, lasting, short))
    assert [member.time.repetitions(member, years) for years in (50, 1)] == [10, 1]
    assert time_model.rules_to_explain(["lifetime", "single"]) == ["turkstra", "lifetime"]


def test_years_are_taken_as_independent_only_below_the_period_and_without_a_duration():
    assert LIFETIME.takes_years_as_independent(49)
    assert not LIFETIME.takes_years_as_independent(50) and not DEAD.takes_years_as_independent(0.5)
    assert not replace(LIFETIME, duration=1.0).takes_years_as_independent(10)


def test_a_companion_more_than_five_per_cent_above_a_maximum_is_doubted():
    def doubts(time, years, factor):
        return list(time.doubts(ANNUAL, GUMBEL.maximum(years).scaled(factor), 50))

    turkstra, history = time_model.TURKSTRAS_RULE, time_model.WHOLE_HISTORY
    assert doubts(turkstra, 50, 1.04) == doubts(history, 1, 1.04) == []
    assert doubts(turkstra, 50, 1.06) == doubts(history, 50, 1.06) == ["companion_above_maximum"]
    assert doubts(history, 1, 1.06) == ["companion_beside_duration"]


def test_the_history_of_two_loads_that_never_change_is_their_sum():
    loads = [Action(n, Variable("normal", 0.1, 0.3), 50.0, duration=50.0) for n in "AB"]
    member = Member(Resistance("R", Variable("normal", 1.0, 0.0)), tuple(loads))
    size = 0.2 + 3 * 0.03 * np.sqrt(2)
    for guesses, shares in (((0.2, 0.4), (0.5, 1)), ((0, 0.4), (0, 1)), ((0, 0), (1, 1))):
        found = member.sizes_for(3.0, 50, guesses=[Sized(guess) for guess in guesses])
        assert [each.size / size for each in found] == pytest.approx(shares, rel=1e-3)
    holding = Action("G", Variable("normal", 1.01 * size, 0.0), favourable=True)
    held = replace(member, actions=(*loads, holding))
    assert held.sizes_for(3.0, 50, guesses=[Sized(0)] * 2) == [Sized(0)] * 2


def test_a_fractile_of_a_product():
    first, second = Variable("lognormal", 2.0, 0.3), Variable("lognormal", 1.1, 0.2)
    variance = np.log(1.09 * 1.04)
    expected = stats.lognorm(np.sqrt(variance), scale=2.2 * np.exp(-variance / 2)).ppf(0.98)
    assert fractile_of_product((first, second), 0.98) == pytest.approx(expected, rel=1e-5)
    assert fractile_of_product((Variable("normal", 2.0, 0.0),) * 2, 0.98) == 4
    assert fractile_of_product((Variable("normal", 1.0, 1.0),), 0.05) == pytest.approx(-0.6448536)
