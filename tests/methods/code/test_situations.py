"""Groups that are solved as one stack get what each gets alone."""

import numpy as np
import pytest
from helpers import study

from calib.methods import situations as released
from calib.studies.code.members import situations_of

MIXED = """\
kind: code
factors: {g: 1.3}
design_resistance: R / 1.1
combinations: g * G + 1.5 * Q
permanent: {cov: 0.1}
load_ratios: [0.2, 0.7]
loads:
  - {name: snow, type: annual, family: gumbel, cov: 0.4, fractile: 0.98, uncertainty: {cov: 0.2}}
  - {name: live, type: lifetime, family: lognormal, cov: 0.3}
  - {name: wind, type: annual, family: gumbel, cov: 0.3, fractile: 0.98, uncertainty: {cov: 0.1}}
materials:
  - {name: a, resistance: {cov: 0.1, bias: 1.3}}
  - {name: b, resistance: {cov: 0.1, bias: 1.4, family: normal}}
  - {name: c, resistance: {cov: 0.2, nominal: 0.7}, load_ratios: [0.1, 0.4, 0.9]}
  - {name: d, resistance: {cov: 0.2, bias: 1.5}, self_weight: {cov: 0.05}}
"""


@pytest.mark.parametrize("method", ["exact", "form"])
def test_a_stack_has_the_beta_of_its_groups(method):
    situations = situations_of(study(MIXED))
    assert (len(situations.groups), len(situations.stacks)) == (12, 6)
    sizes = situations.size({"g": np.array([[1.0], [1.6]])}).T
    alone = np.vstack([group.curves(method, sizes[at], 50)[0] for group, at in situations])
    stacked = (stack.curves(method, sizes[at], 50)[0] for stack, at in situations.stacks)
    assert situations.unstacked(stacked) == pytest.approx(alone, abs=1e-8)


def test_a_group_answers_to_its_released_names():
    group = situations_of(study(MIXED)).groups[0]
    again = released.Group("a", "snow", group.labels, group.weight, descriptions=group.descriptions)
    sizes, second = np.full((2, 1), 1.5), np.array([1])
    beta = group.beta(sizes, 50).beta
    assert isinstance(again.descriptions[0], released.Description) and again.rule == "single"
    assert again.turkstra_beta(sizes, 50).beta == pytest.approx(beta)
    assert again.sketches(sizes, 50)[0] == pytest.approx(beta, abs=1e-4)
    assert again.checked_curves("exact", sizes[:1], 50, second)[0] == pytest.approx(beta[1:])
