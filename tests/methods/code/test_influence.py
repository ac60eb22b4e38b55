"""The first-order influence of an input, against a calibration with that input changed."""

import pytest
from helpers import result
from studies.code.samples import calibrated

UPLIFT = """\
kind: code
beta_target: 2.5
factors: {gamma_W: {present: 1.5, bounds: [1.0, 2.5]}}
design_resistance: 0.9 * R
combinations: [gamma_W * W - 0.9 * D]
permanent: {symbol: D, favourable: true, bias: 1.05, cov: 0.1}
loads: [{name: wind, symbol: W, type: lifetime, family: gumbel, bias: 0.78, cov: 0.37}]
load_ratios: [0.5, 0.55]
materials: [{name: steel, resistance: {bias: 1.07, cov: 0.13}}]
"""


@pytest.mark.slow
def test_influence_holds_where_a_favourable_load_carries_most_of_the_uplift():
    found = result(UPLIFT)
    foretold = found["influence"].set_index("raised")["change"]
    for old, new in (("0.78", 0.819), ("0.37", 0.407), ("2.5\n", 2.6)):
        again = result(UPLIFT.replace(old, f"{new}\n" if "\n" in old else str(new)))
        real = calibrated(again)["value"].item() - calibrated(found)["value"].item()
        own = foretold[abs(foretold.index - new) < 1e-9].item()
        assert own == pytest.approx(real, rel=0.1)  # first order, for inputs raised by up to 10 %
