"""A member that is entered once for each leading load must satisfy the code under every entry."""

import pytest
from helpers import study

from calib.studies.code.members import situations_of

HEAD = """\
kind: code
factors: {phi: 0.9}
design_resistance: phi * R
combinations: 1.2 * D + 1.6 * Q + 0.5 * C
permanent: {symbol: D, bias: 1.05, cov: 0.1}
materials: [{name: steel, resistance: {bias: 1.07, cov: 0.13}}]
load_ratios: [0.7]
loads:
"""
LIVE = """\
  - {name: L leads, type: lifetime, family: gumbel, bias: 1.0, cov: 0.25,
     companions: {symbol: C, share: 0.25, family: gumbel, bias: 0.33, cov: 0.6}}
"""
WIND = """\
  - {name: W leads, type: lifetime, family: gumbel, bias: 0.78, cov: 0.37,
     companions: {symbol: C, share: 0.75, family: gamma, bias: 0.24, cov: 0.6}}
"""


@pytest.mark.parametrize("entries", [LIVE + WIND, WIND + LIVE], ids=["first", "second"])
def test_the_entry_that_demands_most_sizes_the_member(entries):
    situations = situations_of(study(HEAD + entries))
    effect = 1.2 * 0.3 + 0.7 * (1.6 * 0.75 + 0.5 * 0.25)
    assert situations.effect({}).item() == pytest.approx(effect)
    assert situations.size({}).item() == pytest.approx(effect / 0.9)
