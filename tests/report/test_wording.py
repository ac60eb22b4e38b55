"""What a reader who has not seen the study file is told."""

import pytest
from helpers import example, result

from calib.report import terminal
from calib.report.render import build
from calib.report.text import Wording


def page_of(name, language="en"):
    checked, frames = example(name)
    return build(checked.model_copy(update={"language": language}), frames)


@pytest.mark.slow
def test_methods_with_the_same_warning_share_it():
    (warning,) = page_of("pile").warnings
    assert "methods “guideline”, “Mori”" in str(warning)


@pytest.mark.slow
def test_the_input_of_a_sweep_names_its_point():
    (note,) = page_of("pile").tables["input"].notes
    assert "safety factor = 1.5, cov of P = 0.1" in str(note)


@pytest.mark.slow
def test_a_table_of_phi_opens_with_its_design_rule_and_no_raw_key():
    opening = "\n".join(terminal.opening(page_of("pile_tests")))
    assert "φ × R = 1.25 × D + 1.75 × L" in opening
    assert "beta_target" not in opening and "load_ratios" not in opening


@pytest.mark.slow
def test_factors_inside_a_resistance_formula_are_explained_in_the_opening():
    assert "f_y / γ_S; f_c / γ_C" in "\n".join(terminal.opening(page_of("concrete")))


@pytest.mark.parametrize(
    ("language", "value", "expected"),
    [
        ("ja", "3.8", "平均は 3.8 です"),
        ("ja", "不明", "平均は不明です"),
        ("ja", "3（範囲 2〜4）", "平均は 3（範囲 2〜4）です"),
        ("en", "雪（短期）", "a mean of 雪（短期）. It"),
    ],
)
def test_japanese_gets_no_stray_space(language, value, expected):
    said = Wording("code", language)("lead_achieves", gives="", today=value, change="It")
    assert expected in str(said)


def test_a_frame_whose_limit_lets_it_collapse_is_not_green():
    rare = result("""
kind: frame
members: {beam: 6}
mechanisms: [{name: midspan, hinges: {beam: 4}, work: {P: 3}}]
loads: [{name: P, mean: 100, cov: 0.1}]
situations: [{name: quake, loads: P, interval_years: 475}]
formulations: [failure_probability]
""")
    assert rare.headline.startswith("Needs attention")
    assert "probability 0.632" in rare.warnings[0]  # 1 − 0.9^(475/50)
