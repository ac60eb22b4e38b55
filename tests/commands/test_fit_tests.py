import argparse
import json

import numpy as np
import pytest
from helpers import DATA

from calib import resources
from calib.commands import fit_tests
from calib.errors import InputError
from calib.report.document import Page
from calib.report.pages import test_results
from calib.report.text import Wording
from calib.studies.loading import from_options
from calib.studies.shared.tests_keys import Tests
from calib.studies.shared.tests_steps import describe_tests

STRENGTHS = "f\n31.2\n35.9\n28.4\n33.1\n38.0\n"
PAIRS = ["--measured", "measured", "--predicted", "predicted"]
PILES = resources.EXAMPLES / "records" / "synthetic_pile_tests.csv"


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *options):
        (tmp_path / "t.csv").write_text(text)
        parser = argparse.ArgumentParser()
        fit_tests.add_arguments(parser)
        assert fit_tests.main(parser.parse_args([str(tmp_path / "t.csv"), *options])) == 0
        printed = capsys.readouterr().out
        assert "annual" not in printed
        return json.loads(printed) if "--json" in options else printed

    return run


def test_five_strengths(run):
    found = run(STRENGTHS, "--column", "f", "--json")
    assert (found["n"], found["mean"]) == (5, pytest.approx(33.32))
    assert (found["characteristic"], found["design"]) == pytest.approx((25.4, 13.5), abs=0.05)
    assert "rests on 5 results" in found["warnings"][0]


def test_what_twenty_pile_tests_cost(run):
    found = run((DATA / "synthetic_pile_bias.csv").read_text(), "--column", "bias", "--json")
    assert (found["log_mean"], found["log_std"]) == pytest.approx((0.08940, 0.15280), abs=1e-5)
    expected = [0.9329, 0.8238, 0.9432, 0.8352, 0.9120, 0.7850]
    assert [row["factor"] for row in found["cost"]] == pytest.approx(expected, abs=1e-4)
    assert found["warnings"] == []


def test_units_and_the_order_of_the_rows_change_nothing(run):
    usual = run(STRENGTHS, "--column", "f", "--json")
    other = run("f\n38.0e6\n28.4e6\n33.1e6\n31.2e6\n35.9e6\n", "--column", "f", "--json")
    assert other["design"] == pytest.approx(1e6 * usual["design"])
    assert other["cost"][-1]["factor"] == pytest.approx(1e6 * usual["cost"][-1]["factor"])


def test_a_known_cov_needs_one_test_and_is_checked_against_more(run):
    found = run("f\n30\n", "--column", "f", "--known-cov", "0.1", "--json")
    assert found["characteristic"] == pytest.approx(30 * np.exp(-2.326 * 0.09975), rel=1e-4)
    assert "clearly more than" in run(STRENGTHS, "--column", "f", "--known-cov", "0.03")


def test_an_outlier_is_kept_until_it_is_excluded(run):
    text = PILES.read_text() + "P25,1000,300\n"
    kept = run(text, *PAIRS, "--json")
    assert (kept["n"], kept["outliers"]) == (25, [{"line": 27, "value": 0.3}])
    without = run(text, *PAIRS, "--exclude", "27", "--json")
    assert (without["n"], without["excluded"], without["warnings"]) == (24, [27], [])


def test_a_result_that_looks_like_a_code_can_be_kept(run):
    text = "f\n410\n380\n450\n999\n400\n"
    assert "line 5" in run(text, "--column", "f")
    assert run(text, "--column", "f", "--not-missing", "999", "--json")["n"] == 5


def test_a_bias_that_trends_is_warned_of(run):
    rows = [f"{p},{p**0.8 * (1 + 0.02 * (-1) ** p):.2f}" for p in range(101, 900, 61)]
    assert "changes by −1" in run("\n".join(["predicted,measured", *rows]), *PAIRS)


def test_the_report_has_both_plots(run, tmp_path):
    run(PILES.read_text(), *PAIRS, "--lower-tail", "0.5", "--report", str(tmp_path / "t.html"))
    page = (tmp_path / "t.html").read_text()
    assert page.count("<svg") == 2 and "lowest 12 results" in page and "annual" not in page


def test_a_study_s_section_in_japanese():
    keys = {"file": str(PILES), "measured": "measured", "predicted": "predicted", "exclude": 3}
    named = {"piles": from_options(Tests, keys | {"sample_uncertainty": False}, "")}
    page = Page(Wording("tests", "ja"), "ja", "", [], [], True)
    test_results.write(page, named, describe_tests({}, named))
    assert str(page.tables["tests-left-out"].rows[0][2].text) == "指定により除外"
    assert named["piles"].variable().family == "lognormal"


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("f\n30\n31\n", [], "2 test results are too few"),
        ("f\n30\n30\n30\n", [], "all equal"),
        ("f\n30\n0\n31\n32\n", [], "line 3: 0 is not positive"),
        (STRENGTHS, ["--exclude", "9"], "line 9 holds no test result"),
        (STRENGTHS, ["--lower-tail", "0.5"], "needs 5"),
        (STRENGTHS, ["--measured", "f"], "either column, or both"),
        (STRENGTHS, ["--known-cov", "10"], "too large"),
    ],
)
def test_refusals(run, text, options, message):
    with pytest.raises(InputError, match=message):
        run(text, "--column", "f", *options)
