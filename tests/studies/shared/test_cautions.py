"""Keys that have no effect, and values that are valid but hardly meant."""

import pytest
from helpers import result
from studies.faults import CODE, MEMBER, fault, warned


def test_no_companion():
    found = result(fault("no_companion"))
    assert found["factors"]["psi"].dropna().tolist() == pytest.approx([1] * 4, abs=1e-4)
    assert warned(found, "also serves as its companion")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "key"),
    [
        (CODE + "asymmetry: 2", "asymmetry"),
        (CODE + "self_weight_shares: [0.5]", "self_weight_shares"),
        (CODE + "target_conversion: independent_years", "target_conversion"),
        (CODE.replace("gM: 1.15", "gM: {present: 1.15, step: 0.1}"), "factors.gM.step"),
        (CODE.replace("0.05}}", "0.05}, self_weight: {cov: 0.05}}"), "permanent"),
        (CODE.replace("0.98}", "0.98, companion: {family: normal, mean: 1, cov: 0.1}}"), "snow"),
        (MEMBER + "u: 1.2", "u"),
        (MEMBER + "seed: 3", "seed"),
        (MEMBER + "cases: {a: {years: 10}}\nsweep: {years: [20]}", "cases.a.years"),
        (fault("cannot_fail", "R - S", "R - 1"), "does not use S"),
    ],
    ids=lambda value: value[-24:],
)
def test_no_key_is_ignored_in_silence(text, key):
    assert warned(result(text), key)


LIFETIME = CODE.replace("type: annual", "type: lifetime").replace("fractile: 0.98", "bias: 1")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LIFETIME + "sweep: {years: [10, 50]}", "vary target_years"),
        (LIFETIME.replace("bias: 1}", "fractile: 0.98}"), "fractile_years"),
        (LIFETIME.replace("bias: 1}", "nominal: 2.5}"), "no mean"),
        (CODE.replace("fractile: 0.05", "fractile: 0.95"), "unsafe side"),
        (CODE.replace("fractile: 0.98", "fractile: 0.02"), "unsafe side"),
        (
            CODE.replace(", bounds: [0.8, 2.5]", "").replace("[1.0, 3.0]", "[0.2, 0.5]"),
            "a beta_floor",
        ),
        (CODE + "target_years: 1\nbeta_floor: 3.6", "holds over 50 years"),
        (MEMBER.replace("4.7", "1e-4"), "write 3.7"),
        (CODE.replace("0.98}", "0.98, fractile_years: 50}"), "return period"),
        (CODE + "cases: {a: {}, b: {materials.*.resistance: {cov: 0.2}}}", "resistance.fractile"),
        (CODE + "cases: {a: {beta_target: 3}}", "only the case"),
    ],
    ids=lambda value: value[-24:],
)
def test_what_is_valid_but_hardly_meant_is_warned_of(text, words):
    assert warned(result(text), words)
