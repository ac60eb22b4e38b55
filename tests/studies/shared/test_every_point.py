"""Warnings are given for every point of cases and sweeps, by `calib check` as by the report."""

import pytest
from helpers import DATA, result, study
from studies.faults import CODE, MEMBER, calibrated, fault, warned

from calib.commands.main import main
from calib.report.notices import notices
from calib.report.pages.common import cautions

FILES = {name: (DATA / "faults" / name).read_text() for name in ("t.csv", "snow.csv")}


def checked(text):
    valid = study(text, FILES)
    return "\n".join([*notices(valid), *cautions(valid)])


@pytest.mark.slow
def test_tests_that_scatter_more_than_a_later_case_says():
    text, first = fault("known_cov_in_later_case"), "  cov unknown: {}\n"
    found = result(text, FILES)
    assert warned(found, "clearly more than known_cov 0.1")
    assert checked(text) == checked(text.replace(first, "") + first) == "\n".join(found.warnings)


def test_a_record_as_a_later_case_reads_it():
    text = fault("companion_of_a_record", "mean: 0.3, cov: 0.6}  ", "mean: 25, cov: 0.6}")
    unsaid = "cases: {a: {}, b: {loads.snow.record.zeros: null}}"
    assert "zeros" in checked(text + unsaid) and "zeros" not in checked(text)


@pytest.mark.parametrize(
    ("changes", "is_warned"),
    [
        ((), True),
        (("loads.dead.mean: 2", "loads.live.cov: 0.2"), True),
        (("years: 100", "years: 100, loads.live.nominal: 1.2"), True),
        (("years: 100", "years: 100, loads.live.mean: 1.1"), False),
        (("years: 100", "target_years: 100"), False),
    ],
)
def test_the_same_maximum_for_other_years(changes, is_warned):
    assert ("vary target_years" in checked(fault("years_varied_unwarned", *changes))) == is_warned


def test_a_short_design_beside_a_given_member():
    assert warned(result(fault("short_design_unwarned")), "(simulation) give designs")


def test_a_companion_typed_as_a_share():
    text = fault("companion_of_a_record")
    assert "loads.snow has a mean of only 0.36 %" in checked(text)
    assert "only" not in checked(text.replace("mean: 0.3, cov: 0.6}  ", "mean: 25, cov: 0.6}"))


@pytest.mark.slow
def test_a_mean_typed_for_a_bias():
    assert warned(result(fault("mean_typed_as_bias")), "write bias in place of mean")
    meant = result(fault("mean_typed_as_bias", "mean: 0.85", "bias: 0.85"))
    assert not meant.warnings and calibrated(meant) == pytest.approx([0.617], abs=0.001)


@pytest.mark.parametrize("basis", ["", "load_ratio_basis: nominal", "load_ratio_basis: mean"])
def test_a_load_s_mean_typed_for_a_bias(basis):
    text = fault("mean_typed_as_bias", "bias: 1.05", "mean: 1.05", "mean: 1.0,", "mean: 1.1,")
    assert "materials.m.resistance, permanent, loads.live has a mean" in checked(text + basis)


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (MEMBER + "cases: {a: {}, b: {u: 1.2}}", "cases.b.u"),
        (CODE + "cases: {a: {asymmetry: 2}, b: {}}", "cases.a.asymmetry"),
        (CODE.replace("fractile: 0.05", "mean: 1.1, fractile: 0.05"), "resistance.mean"),
    ],
    ids=lambda value: value[-18:],
)
def test_a_key_without_effect(text, key):
    assert f"{key}, which changes no result" in checked(text)


def test_a_key_that_some_case_uses_is_not_idle():
    assert "no use" not in checked(CODE + "asymmetry: 2\ncases: {a: {}, b: {penalty: asymmetric}}")


def test_check_says_how_far_it_is(tmp_path, capsys):
    (tmp_path / "s.yaml").write_text(MEMBER + "sweep: {beta_target: {from: 3, to: 4, count: 100}}")
    assert main(["check", str(tmp_path / "s.yaml")]) == 0
    assert capsys.readouterr().err == "Checking point 1 of 100\nChecking point 100 of 100\n"
