"""A file is read before any case is applied, so what a case sets must be checked afterwards."""

from helpers import SMALL_FACTORS, refusal, study

BY_RULE = SMALL_FACTORS.replace("exact", "fractile")


def test_a_case_cannot_name_the_run_of_a_rule():
    assert "names a file" in refusal(BY_RULE + "cases: {a: {fractile: results/several}}")


def test_a_case_may_set_the_form_of_a_rule_that_has_no_run():
    text = BY_RULE + "fractile: {form: two_level}\ncases: {a: {fractile.form: one_level}}"
    assert {rule.form for rule in study(text).first_point().compared().rules} == {"one_level"}


def test_a_case_cannot_fit_the_lower_tail_by_moments():
    block = "{nominal: 30, tests: {file: f, column: v, lower_tail: 0.5}}"
    text = SMALL_FACTORS.replace("{cov: 0.2}", block)
    text += "cases: {a: {resistance.tests.fit: moments}}"
    files = {"f": "v\n" + "\n".join(map(str, range(30, 42)))}
    assert "lower_tail fits the logarithms" in refusal(text, files)
