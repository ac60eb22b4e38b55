"""The ways in which version 0.2.0 asked a member for β still give its answers."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

from calib import Variable
from calib.methods import factor_sets
from calib.methods.model import Action, ExpressionMember, Member, NamedVariable, Resistance
from calib.methods.model.member import LIFETIME, SINGLE, lowest
from calib.methods.model.sizing import Sampling
from calib.probability.expression import Expression

SNOW = Action("snow", Variable("gumbel", 0.5, 0.35), period=1.0, duration=0.2)
STEEL = Resistance("R", Variable("lognormal", 1.0, 0.15))


def test_a_member_with_durations():
    member, how = Member(STEEL, (SNOW, replace(SNOW, name="wind", duration=0.1))), Sampling()
    size, status = member.lifetime_size(3.0, 50)
    assert (member.rule, status) == (LIFETIME, "ok")
    assert member.achieved(size, 50, how).beta == pytest.approx(3.0, abs=1e-3)
    assert member.sketches(np.array([size]), 50)[0] == pytest.approx([3.0], abs=1e-3)
    combinations = member.combinations(50)
    bases = [factor_sets.by_form(combination, 3.0) for combination in combinations]
    assert max(s.size for s in factor_sets.scaled_over_life(member, 50, 3.0, bases)) == (
        pytest.approx(size)
    )
    sizes = [factor_sets.scaled(c, 3.0, bases[0], how).size for c in combinations]
    worst = lowest([member.turkstra_beta(np.array([max(sizes)]), 50)])
    assert worst.beta == pytest.approx([3.0], abs=1e-3)


def test_an_expression():
    strength = NamedVariable("R", Variable("normal", 1.0, 0.1), 1.0)
    member = ExpressionMember((strength,), Expression("R - 0.7"))
    assert member.rule == SINGLE
    assert member.achieved(1.0, 50, Sampling()).probability == pytest.approx(norm.sf(3), rel=0.05)
