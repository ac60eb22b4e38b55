"""The search for the factors, against situations that are written out."""

from itertools import product

import numpy as np
import pytest
from helpers import compute, study
from studies.code.samples import SMALL, values

from calib import Variable, reliability_index

RATIOS = np.array([0, 0.3, 0.5, 0.8])


def betas(dead, live):
    """SMALL's situations, written out."""
    nominal = np.maximum(1.4 * (1 - RATIOS), dead * (1 - RATIOS) + live * RATIOS) / 0.9
    loads = [
        Variable("normal", 1.05 * (1 - RATIOS), 0.1),
        Variable("gumbel", 1, 0.25).scaled(RATIOS),
    ]
    return reliability_index(Variable("lognormal", 1.07 * nominal, 0.13), loads)


@pytest.mark.slow
@pytest.mark.parametrize("extra", ["", "penalty: asymmetric", "beta_floor: 2.9"])
def test_rounded_set_is_the_best_of_all_printable_sets(extra):
    def cost(pair):
        d = betas(*pair) - 3.2
        if "floor" in extra and d.min() < -0.3:
            return np.inf
        return np.mean(4.35 * d - 1 + np.exp(-4.35 * d) if "asym" in extra else d**2)

    frames = compute(study(SMALL + extra))
    best = min(product(np.arange(1, 1.65, 0.1), np.arange(1.2, 2.45, 0.1)), key=cost)
    assert values(frames, "rounded") == pytest.approx(best)
    assert cost(values(frames, "calibrated")) <= cost(best)
    assert frames["achieved"].query("set == 'rounded'")["beta"].tolist() == pytest.approx(
        betas(*best), abs=1e-4
    )


def test_the_least_favourable_combination_governs():
    achieved = compute(study(SMALL))["achieved"].query("set == 'present'")
    assert achieved["combination"].tolist() == [1, 2, 2, 2]
    assert achieved["beta"].tolist() == pytest.approx(betas(1.2, 1.6), abs=1e-4)


def test_en_1990_pair_of_expressions_with_a_companion():
    text = SMALL.replace(
        "[1.4 * D, gD * D + gL * L]", "['gD*D + psi*gL*(L + W)', '0.85*gD*D + gL*(L + psi*W)']"
    ).replace(
        "cov: 0.25}",
        "cov: 0.25, factors: {psi: 0.7}, companions: {symbol: W, share: 0.25,"
        " family: gumbel, cov: 0.5}}",
    )
    required = compute(study(text))["achieved"].query("set == 'present'")["required"]
    first, second = 1.2 * (1 - RATIOS) + 1.12 * RATIOS, 1.02 * (1 - RATIOS) + 1.6 * 0.925 * RATIOS
    assert required.tolist() == pytest.approx(np.maximum(first, second) / 0.9)


def statuses(text):
    frames = compute(study(text))
    return frames["factors"].query("set == 'calibrated'")["status"].tolist(), frames["verdict"][
        "passed"
    ].all()


@pytest.mark.slow
def test_unidentifiable_bounded_and_infeasible_factors_are_said_to_be():
    everything_free = SMALL.replace("phi: 0.9", "phi: {present: 0.9, free: true}").replace(
        "1.4 * D, ", ""
    )
    assert statuses(everything_free) == (["not_identifiable"] * 3, True)
    assert statuses(SMALL.replace("[1.2, 2.4]", "[1.2, 1.7]"))[0][2] == "at_bound"
    assert statuses(SMALL + "beta_floor: 5") == (["fixed", "infeasible", "infeasible"], False)


@pytest.mark.slow
def test_a_start_far_from_the_optimum_ends_at_the_same_factors():
    near = SMALL.replace("1.4 * D, ", "")
    far = near.replace("present: 1.2", "present: 0.4").replace("present: 1.6", "present: 0.5")
    assert values(compute(study(far)), "calibrated") == pytest.approx(
        values(compute(study(near)), "calibrated"), abs=1e-3
    )
