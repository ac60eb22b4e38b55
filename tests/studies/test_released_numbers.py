"""Studies of kinds factors and code as released, against the numbers that the release gave."""

import numpy as np
import pandas as pd
import pytest
from helpers import DATA, example, result

import calib

pytestmark = pytest.mark.slow

RELEASED = DATA / "released"


def designs_of(frames):
    sums = frames["factors"].groupby(["point", "method"])["factor"].sum().rename("factor_sum")
    return frames["designs"].merge(sums.reset_index(), how="left")


def sets_of(frames):
    factors = frames["factors"].pivot(index=["method", "set"], columns="factor", values="value")
    return frames["summary"].merge(factors.reset_index())


def assert_as_released(found, name, tolerance=2e-6):
    expected = pd.read_csv(RELEASED / f"{name}.csv")
    pd.testing.assert_frame_equal(
        found[list(expected)], expected, check_dtype=False, rtol=tolerance, atol=tolerance
    )


def test_pile_and_building():
    assert_as_released(designs_of(example("pile")[1]), "pile")
    assert_as_released(designs_of(calib.compute(RELEASED / "building.yaml")), "building", 2e-5)


def test_simulation_within_its_sampling_error():
    found, released = designs_of(example("simulation")[1]), pd.read_csv(RELEASED / "simulation.csv")
    unsampled = found["method"] != "exact"
    # Both β are sampled. A 95 % interval is 3.92 standard errors wide, and four are allowed.
    error = np.hypot(found["beta_high"] - found["beta_low"], released["interval"]) / 3.92
    assert ((found["beta"] - released["beta"]).abs() < 4 * error)[unsampled].all()
    assert ((found["beta"] - found["beta_target"]).abs() < 0.015)[~unsampled].all()
    for column in ("required", "factor_sum"):
        expected = released[column][unsampled].tolist()
        assert found[column][unsampled].tolist() == pytest.approx(expected, rel=2e-5)


def test_lrfd_and_eurocode():
    assert_as_released(sets_of(example("lrfd")[1]), "lrfd", 2e-5)
    # The example derives the two nominal values that the release had typed to four decimals.
    assert_as_released(sets_of(example("eurocode")[1]), "eurocode", 1e-4)


def test_kept_code_study():
    assert_as_released(sets_of(calib.compute(DATA / "format-1/code.yaml")), "format-1-code", 2e-5)


def test_kept_factors_study_meets_its_annual_target_or_converts_it_on_request():
    text, files = ((DATA / "format-1" / name).read_text() for name in ("factors.yaml", "snow.csv"))
    converted = result(text + "target_conversion: independent_years", {"snow.csv": files})
    assert_as_released(designs_of(converted), "format-1-factors", 2e-5)
    exact = result(text, {"snow.csv": files})["designs"].set_index("method").loc["exact"]
    assert exact["beta_over_target_years"] == pytest.approx(3.5, abs=1e-4)
    short = converted["designs"].set_index("method").loc["exact"]
    assert short["beta_over_target_years"] < 3.5 and short["required"] < exact["required"]
