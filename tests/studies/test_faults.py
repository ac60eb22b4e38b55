"""Ordinary studies that once gave an unsafe number under a green verdict, and more of each kind."""

import numpy as np
import pytest
from helpers import DATA, refusal, result
from scipy.stats import norm

GREEN = "All checks are met"


def fault(name, *changes):
    text = (DATA / "faults" / f"{name}.yaml").read_text()
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def calibrated(found):
    return found["factors"].query("set == 'calibrated' and status != 'fixed'")["value"].tolist()


def present(found, column="beta"):
    return found["achieved"].query("set == 'present'")[column].tolist()


def warned(found, words):
    return any(words in warning for warning in found.warnings) and GREEN not in found.headline


UPLIFT = fault("uplift", "family: normal,", "family: normal, favourable: true,")


def test_uplift():
    assert "subtracts D" in refusal(fault("uplift"))
    assert "favourable: true" in refusal(fault("uplift"))
    found = result(UPLIFT)
    assert present(found) == pytest.approx([1.998, 1.988, 1.973, 1.957], abs=6e-4)
    assert calibrated(found) == pytest.approx([1.582], abs=6e-4)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (UPLIFT.replace("W - 0.9", "W + 0.9"), "adds D, which is favourable"),
        (UPLIFT.replace("gamma_W * W - 0.9 * D", "0.9 * D - gamma_W * W"), "adds D"),
        (fault("uplift", "gamma_W * W - 0.9 * D", "0.9 * D - gamma_W * W"), "the variable load W"),
        (fault("uplift", "[gamma_W * W", "[1.4 * D, gamma_W * W"), "subtracts D"),
        (fault("uplift", "[gamma_W * W", "[1.2 * D + 0.5 * W, gamma_W * W"), "subtracts D"),
        (fault("uplift", "gamma_W * W - 0.9 * D", "abs(0.9 * D - gamma_W * W)"), "subtracts D"),
        (fault("uplift", "symbol: W,", "symbol: W, favourable: true,"), "cannot be favourable"),
        (UPLIFT.replace("[0.6,", "[0, 0.6,"), "nothing acts against it"),
    ],
)
def test_signs_that_contradict_the_model_are_refused(text, message):
    assert message in refusal(text)


def test_a_combination_that_suits_no_situation_is_named():
    found = result(fault("uplift", "[gamma_W * W", "[1.2 * D + gamma_W * W, gamma_W * W"))
    assert present(found, "combination") == [1] * 4 and warned(found, "combination 2")


def test_where_the_dead_load_satisfies_the_code_no_resistance_is_required():
    found = result(UPLIFT.replace("[0.6,", "[0.35, 0.45, 0.6,"))
    assert present(found, "required")[:2] == pytest.approx([0, 0.1])
    rng = np.random.default_rng(1)
    scale = 0.78 * 0.37 * np.sqrt(6) / np.pi
    wind = 0.35 * rng.gumbel(0.78 - np.euler_gamma * scale, scale, 2_000_000)
    lifts = wind > 0.65 * rng.normal(1.05, 0.105, len(wind))
    assert present(found)[0] == pytest.approx(norm.isf(lifts.mean()), abs=0.01)
    assert found.passed and warned(found, "no resistance")


def test_two_leading_loads_are_one_member():
    found = result(fault("two_leading_loads"))
    assert len(present(found)) == 1 and calibrated(found) == pytest.approx([0.802], abs=6e-4)
    assert warned(found, "Turkstra")
    assert present(found, "required_1") + present(found, "required_2") == pytest.approx(
        [(0.36 + 1.6 * 0.525 + 0.5 * 0.175) / 0.9, (0.36 + 0.5 * 0.525 + 1.6 * 0.175) / 0.9]
    )


def test_entries_that_are_not_one_member_say_that_a_companion_never_leads():
    found = result(fault("two_leading_loads", "share: 0.75", "share: 0.5"))
    assert len(present(found)) == 2 and warned(found, "never leads")


def test_annual_target():
    design = result(fault("annual_target"))["designs"].iloc[0]
    assert design[["required", "beta", "beta_over_years"]].tolist() == pytest.approx(
        [3.360, 4.7, 4.301], abs=6e-4
    )
    design = result(fault("annual_target") + "target_conversion: independent_years")["designs"]
    assert design[["required", "beta_over_target_years"]].iloc[0].tolist() == pytest.approx(
        [3.04, 4.23], abs=6e-3
    )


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


def test_given_member():
    found = result(fault("given_member"))
    member = found["assessment"].iloc[0]
    assert member[["beta", "beta_form"]].tolist() == pytest.approx([3.70, 4.116], abs=2e-3)
    assert member["probability"] == pytest.approx(1.07e-4, rel=0.01)
    assert not result(fault("given_member") + "beta_floor: 3.8").passed


def test_weights_dropped():
    found = result(fault("weights_dropped"))
    assert present(found, "weight") == pytest.approx(np.array([1, 1, 20]) / 22)
    assert "needs 3 values" in refusal(fault("weights_dropped", "[1, 1, 20]", "[1, 20]"))
    other = result(fault("weights_dropped") + "load_ratios: [0.2, 0.3, 0.5]")
    assert warned(other, "load_ratios, load_ratio_weights") and warned(other, "weigh alike")


def test_no_companion():
    found = result(fault("no_companion"))
    assert found["factors"]["psi"].dropna().tolist() == pytest.approx([1] * 4, abs=1e-4)
    assert warned(found, "also serves as its companion")


def test_negative_size():
    found = result(fault("negative_size"))
    assert found["assessment"]["status"].item() == "no_root" and not found.passed
    assert found["designs"]["required"].isna().all()


@pytest.mark.parametrize(
    ("name", "beta"),
    [
        ("two_modes_in_other_units", 4.471),
        ("mode_at_a_corner", 4.629),
        ("mode_behind_a_jump", 4.198),
        ("three_equal_modes", 3.944),
        ("redundant_pair", 4.393),
        ("sometimes_absent_load", 4.080),
        ("nearly_sure_failure", -4.950),
    ],
)
def test_sampled_members(name, beta):
    found = result(fault(name))
    member = found["assessment"].iloc[0]
    assert member["beta"] == pytest.approx(beta, abs=0.01) and member["status"] == "ok"
    assert found.passed and found["designs"]["beta"].item() == member["beta"]


def test_chain_of_four():
    assert result(fault("chain_of_four"))["designs"]["required"].item() == pytest.approx(
        2.204, abs=0.004
    )


def test_cannot_fail():
    member = result(fault("cannot_fail"))["assessment"].iloc[0]
    assert (member["status"], member["probability"]) == ("cannot_fail", 0)


CODE = fault("load_in_units", "mean: 25, ", "")
MEMBER = fault("annual_target", "target_years: 1\n", "")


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


def test_green_needs_a_stated_limit_and_no_warning():
    assert "No limits were set" in result(MEMBER).headline
    assert GREEN in result(MEMBER + "beta_floor: 4.7").headline
    assert "NOT ACCEPTED" in result(MEMBER + "beta_floor: 4.8").headline


def test_an_annual_variable_that_helps_is_warned_of():
    text = """\
kind: factors
variables:
  - {name: R, family: normal, mean: 3, cov: 0.1}
  - {name: S, family: normal, mean: 3, cov: 0.2}
  - {name: H, family: gumbel, mean: 0.5, cov: 0.3, annual: true}
limit_state: R + H - S
"""
    assert warned(result(text), "H adds safety")
    assert "write the margin" in refusal(text.replace("R + H - S", "R + H > S"))


LIFETIME = CODE.replace("type: annual", "type: lifetime").replace("fractile: 0.98", "bias: 1")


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


def test_leaders_listed_again_under_one_symbol_are_one_member_too():
    text = fault(
        "two_leading_loads",
        *("[1.2*D + 1.6*L + 0.5*W, 1.2*D + 0.5*L + 1.6*W]", "1.2*D + 1.6*Q + 0.5*C"),
        *("leads, symbol: L,", "leads,", "leads, symbol: W,", "leads,"),
        *("symbol: W, share", "symbol: C, share", "symbol: L, share", "symbol: C, share"),
    )
    assert calibrated(result(text)) == pytest.approx([0.802], abs=6e-4)
    # The same leader at two shares is two members.
    assert len(present(result(text.replace("0.78, cov: 0.37", "1.0, cov: 0.25")))) == 2


@pytest.mark.parametrize("seed", [0, 4])
def test_a_tiny_mode_is_not_hidden_by_another_in_smaller_units(seed):
    box = ", ".join(f"abs({name} - 1.3)" for name in "abcd")
    variables = "".join(f"  - {{name: {n}, family: normal, mean: 0, std: 1}}\n" for n in "abcde")
    text = f"kind: factors\nseed: {seed}\nvariables:\n{variables}"
    found = result(text + f"limit_state: min((5 - e) / 1000, max({box}) - 0.15)")
    expected = norm.isf((norm.cdf(1.45) - norm.cdf(1.15)) ** 4 + norm.sf(5))
    assert found["assessment"]["beta"].item() == pytest.approx(expected, abs=0.01)


def test_angles_in_degrees_are_noticed():
    assert warned(
        result(fault("nearly_sure_failure", "R - S", "3 * R - S * tan(35 * R)")), "radians"
    )


def test_members_that_need_no_resistance_do_not_set_todays_target():
    text = UPLIFT.replace("[0.6,", "[0.2, 0.6,").replace("beta_target: 2.5", "beta_target: present")
    assert calibrated(result(text)) == pytest.approx([1.3], abs=0.005)


def test_a_target_that_a_normal_resistance_cannot_reach():
    found = result(MEMBER.replace("{cov: 0.2}", "{family: normal, cov: 0.3}"))
    assert warned(found, "no size takes β above 3.3") and not found.passed
    assert found["designs"]["required"].isna().all()


@pytest.mark.parametrize(
    "new",
    [
        "share: [0.25, 0.5], family: gumbel, bias: 0.33, cov: 0.6}",
        "share: 0.25, family: gumbel, cov: 0.6}, duration_years: 1",
    ],
)
def test_shares_and_durations_need_the_loads_listed_once(new):
    old = "share: 0.25, family: gumbel, bias: 0.33, cov: 0.6}"
    assert "list the loads once" in refusal(fault("two_leading_loads", old, new))
