"""The one way to ask a member, under each time model; and methods that refuse what is new."""

import json
import pickle
from dataclasses import dataclass, replace

import numpy as np
import pytest
from helpers import study
from scipy import stats

from calib import Variable
from calib.methods.code import closed_forms
from calib.methods.factors import comparison
from calib.methods.factors.member_design import DesignProblem
from calib.methods.model import Action, Member, Resistance
from calib.methods.model.moments import Moments, product_moments
from calib.methods.model.sizing import Sampling

STEEL = Resistance("R", Variable("lognormal", 1.0, 0.15))
DEAD = Action("dead", Variable("normal", 1.0, 0.1))
SNOW = Action("snow", Variable("gumbel", 0.5, 0.35), period=1.0)
LIVE = Action("live", Variable("gumbel", 0.8, 0.25), period=50.0)
LOADS = {
    "single": (DEAD, SNOW),
    "turkstra": (DEAD, SNOW, LIVE),
    "lifetime": (DEAD, replace(SNOW, duration=0.2), replace(LIVE, duration=5.0)),
}
ALL_METHODS = ["guideline", "mori", "design_point", "simulation", "exact", "fractile"]


@dataclass(frozen=True)
class GrowingAction(Action):
    creep: object = None


@dataclass(frozen=True)
class AgeingResistance(Resistance):
    wear: float = 0.0


@pytest.mark.parametrize("rule", LOADS)
def test_beta_sizes_and_curves_agree(rule):
    member = Member(STEEL, LOADS[rule])
    sizes = np.array([[max(found.size for found in member.sizes_for(3.0, 50))]])
    own = member.beta(sizes, 50)
    assert member.time.name == rule and own.beta.item() == pytest.approx(3.0, abs=1e-3)
    for sketch in (False, True):
        assert np.min(member.curves(sizes, 50, sketch=sketch)) == pytest.approx(3.0, abs=2e-3)
    worst = member.time.worst_combination([member], sizes, 50, own).beta
    assert (worst > own.beta + 0.01) == member.time.has_own_beta


def test_a_member_that_was_used_can_be_sent_to_another_process():
    member, sizes = Member(STEEL, LOADS["turkstra"]), np.array([4.0])
    beta = member.beta(sizes, 50).beta
    assert pickle.loads(pickle.dumps(member)).beta(sizes, 50).beta == beta


def test_a_correlated_member_is_asked_in_the_same_way():
    strength = Resistance("R", Variable("normal", 1.0, 0.1))
    member = Member(strength, (DEAD,), correlations={("R", "dead"): 0.5})
    sizes = np.array([1.3, 1.5])
    expected = (sizes - 1) / (0.1 * np.sqrt(sizes**2 + 1 - sizes))
    found = member.beta(sizes, 50)
    assert found.beta == pytest.approx(expected, abs=0.02)
    assert (found.low < found.beta).all() and (found.beta < found.high).all()


def test_the_whole_history_does_not_ignore_a_correlation():
    member = Member(STEEL, LOADS["lifetime"], correlations={("snow", "live"): 0.5})
    assert member.beta(np.array([4.0]), 50).one().status == "not_applicable"


def statuses(member):
    """Of every method, for a target and for a given member."""
    keys = {"kind": "factors", "beta_target": 3, "resistance": {"cov": 0.1}, "methods": ALL_METHODS}
    keys["loads"] = [{"name": "G", "type": "permanent", "family": "normal", "mean": 1, "cov": 0.1}]
    methods = study(json.dumps(keys)).compared()
    problem = DesignProblem(member, 50, Sampling(2000), member.combinations(50))
    designed = comparison.for_target(problem, methods, 3.0).statuses
    assert list(designed) == ALL_METHODS
    return {*designed.values(), *comparison.for_member(problem, methods, 4.0).statuses.values()}


@pytest.mark.parametrize("rule", LOADS)
@pytest.mark.parametrize("new", ["creep", "wear"])
def test_a_new_field_is_refused_by_every_method(rule, new):
    dead, snow, *others = LOADS[rule]
    member = Member(AgeingResistance(**vars(STEEL), wear=0.004), LOADS[rule])
    if new == "creep":
        member = Member(STEEL, (dead, GrowingAction(**vars(snow), creep=0.006), *others))
    assert statuses(member) == {"not_applicable"}
    sizes = np.array([4.0])
    assert np.isnan(member.beta(sizes, 50).beta) and np.isnan(member.curves(sizes, 50)).all()
    with pytest.raises(ValueError, match=new):
        member.form(sizes, 50)
    assert np.isnan(closed_forms.aashto_size(member, 3.0, 50))
    assert np.isnan(closed_forms.annex_c_size(member, 3.0, 50))


def test_a_new_field_that_is_not_set_is_no_obstacle():
    member = Member(AgeingResistance(**vars(STEEL)), (DEAD, GrowingAction(**vars(SNOW))))
    assert statuses(member) == statuses(Member(STEEL, LOADS["single"]))
    assert "not_applicable" not in statuses(member)


def test_taking_some_members_forgets_no_field():
    sizes = np.array([1.0, 2.0, 3.0])
    snow = GrowingAction(**vars(SNOW) | {"companion": LIVE.variable}, creep=sizes / 100)
    (taken,) = Member(STEEL, (snow.scaled(sizes),)).take(np.array([2, 0])).actions
    assert taken.creep.tolist() == [0.03, 0.01] and taken.nominal.tolist() == [3, 1]
    assert taken.variable.mean == pytest.approx([1.5, 0.5])
    assert taken.companion.mean == pytest.approx([2.4, 0.8])


def test_the_moments_of_a_product_of_lognormals_are_those_of_a_lognormal():
    first, second = stats.lognorm(0.3, scale=2.0), stats.lognorm(0.4, scale=1.5)
    found = product_moments(Moments(each.mean(), each.std()) for each in (first, second))
    assert found == pytest.approx(stats.lognorm(0.5, scale=3.0).stats())
