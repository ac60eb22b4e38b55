"""What load ratios are ratios of, and which weights go with them."""

import numpy as np
import pytest
from helpers import refusal, result
from studies.faults import calibrated, fault, present, warned

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("mean", ["25", "0.04"])
def test_load_in_units(mean):
    found = result(fault("load_in_units", "mean: 25", f"mean: {mean}"))
    assert calibrated(found) == pytest.approx([1.139, 1.744], abs=6e-4)
    assert warned(found, "load_ratio_basis")


def test_a_stated_basis_holds_for_a_load_of_mean_one_too():
    text = fault("load_in_units", "mean: 25", "mean: 1")
    nominal = result(text + "load_ratio_basis: nominal")
    assert calibrated(nominal) == pytest.approx([1.139, 1.744], abs=6e-4) and not nominal.warnings
    by_mean = result(fault("load_in_units") + "load_ratio_basis: mean")
    assert calibrated(by_mean) == pytest.approx(calibrated(result(text)), abs=1e-6)


def test_weights_dropped():
    found = result(fault("weights_dropped"))
    assert present(found, "weight") == pytest.approx(np.array([1, 1, 20]) / 22)
    assert "needs 3 values" in refusal(fault("weights_dropped", "[1, 1, 20]", "[1, 20]"))
    other = result(fault("weights_dropped") + "load_ratios: [0.2, 0.3, 0.5]")
    assert warned(other, "load_ratios, load_ratio_weights") and warned(other, "weigh alike")
