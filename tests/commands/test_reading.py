"""Files that once gave a wrong number, and the keys that settle a guess, through the commands."""

import argparse
import json
from statistics import fmean, stdev

import pytest
from helpers import DATA, SMALL_FACTORS, refusal, study
from sample_records import DAILY, GUSTS, lines_of, table

from calib.commands import fit_load, fit_tests

MAXIMA = DAILY.groupby(DAILY.index.year).max().tolist()


@pytest.fixture
def run(capsys, monkeypatch):
    monkeypatch.chdir(DATA / "records")

    def call(command):
        name, *options = command.split()
        module = {"fit-load": fit_load, "fit-tests": fit_tests}[name]
        module.add_arguments(parser := argparse.ArgumentParser())
        assert module.main(parser.parse_args(options)) == 0
        return capsys.readouterr().out

    return call


def record(keys, files=None):
    """The block `record` of a study file."""
    name = keys.split(",")[0]
    files = files or {name: (DATA / "records" / name).read_bytes()}
    load = f"type: annual, family: gumbel, record: {{file: {keys}}}"
    text = SMALL_FACTORS.replace("type: permanent, family: lognormal, mean: 1, cov: 0.4", load)
    return next(iter(study(text, files).records().values())).record


def warned(found):
    return {key for key, _ in found.warnings} - {"short"}


@pytest.mark.parametrize(
    ("options", "n", "mean"),
    [
        ("linebreak.csv --column strength", 6, 32.0),
        ("linebreak_shift.csv --column strength", 6, 33.0),
        ("linebreak_refused.csv --column strength", 6, 33.0),
        ("set_averages.csv --column strength", 6, 34.62),
        ("set_averages.csv --column strength --where set=B", 3, 35.9),
        ("set_averages.csv --column strength --no-conventions", 11, 34.16),
        ("one_column.dat --column Y", 6, 31.38),
        ("one_column.dat --column 1 --data-line 10 --separator space", 5, 32.04),
        ("grades.csv --column strength --where grade=A", 12, 61.45),
        ("grades.csv --column strength --flag-column grade --bad-flags B", 12, 61.45),
        ("grades.csv --column strength --flag-column grade --good-flags A", 12, 61.45),
    ],
)
def test_lists_of_tests(run, options, n, mean):
    found = json.loads(run(f"fit-tests {options} --json"))
    assert (found["n"], found["mean"]) == (n, pytest.approx(mean, abs=0.005))


def test_fit_tests_names_its_column_and_keeps_the_weakest_test(run):
    text = run("fit-tests linebreak.csv --column 3")
    assert "column 3 of linebreak.csv, headed “strength” on line 1" in text
    found = json.loads(run("fit-tests linebreak.csv --column strength --json"))
    assert found["design"] == pytest.approx(9.10, abs=0.005)


@pytest.mark.parametrize(
    ("keys", "n", "mean", "warnings"),
    [
        ("linebreak_record.csv, column: peak", 7, 422.3, set()),
        ("gsod_unreported.csv.gz, column: PRCP, maxima: true", 21, 1.61, set()),
        ("hour_hyphen.txt.gz, column: hs, maxima: true", 6, 3.412, set()),
        ("date_slash_time.txt.gz, column: 2, maxima: true", 6, 15.945, set()),
        ("gauge_preamble.csv.gz, column: 2, maxima: true", 6, 15.945, {"preamble"}),
        ("gauge_preamble.csv.gz, column: 2, maxima: true, data_line: 11", 6, 15.945, set()),
    ],
)
def test_records(keys, n, mean, warnings):
    found = record(keys)
    assert (len(found.values), fmean(found.values)) == (n, pytest.approx(mean, rel=0.002))
    assert warned(found) == warnings


@pytest.mark.slow
def test_noaas_quality_flag_without_a_heading():
    keys = "ghcn_by_station.csv.gz, column: 4, where: {'3': SNWD}, maxima: true"
    values = record(keys).values
    assert fmean(values) == pytest.approx(248.0, abs=0.05)
    assert stdev(values) / fmean(values) == pytest.approx(0.100, abs=0.0005)
    assert max(record(f"{keys}, conventions: false").values) > 2 * max(values)
    assert record(f"{keys}, conventions: false, flag_column: 6, bad_flags: G").values == values


def test_the_water_year_turns_at_nine():
    values = record("nrfa_1oct_rejected.am, column: 2").values
    assert (len(values), max(values)) == (24, 230.318)
    text = (DATA / "records" / "nrfa_1oct.am").read_text()
    for variant in (text, text.replace(" 04:15:00Z", "")):
        found = record("f, column: 2", {"f": variant})
        assert found.content["years"] == list(range(1990, 2015))


def test_an_unchecked_rule_is_announced():
    found = record("flagged.rlrdata, column: 2, maxima: true")
    assert (len(found.values), max(found.values)) == (11, 7124)
    assert "unchecked" in warned(found)


def test_a_break_that_the_agency_marks():
    jma, usgs = "jma_homog.csv, column: 2, maxima: true", "usgs_regulated.rdb, column: peak_va"
    for keys, part in ((jma, "'4': '2'"), (usgs, "peak_cd: ''")):
        assert "break" in warned(record(keys))
        assert "break" not in warned(record(f"{keys}, where: {{{part}}}"))


def test_one_value_that_makes_the_scatter():
    keys = "spike.csv, column: wind, power: 2"
    assert dict(record(keys).warnings)["spike"] == {
        "value": "41.3",
        "cov": "0.87",
        "without": "0.32",
    }
    assert not warned(record(f"{keys}, not_missing: 41.3"))


def test_japanese_names_in_a_zip_and_a_strict_workbook():
    found = record("cp932_names.zip, column: 2, inner_file: 札幌.csv")
    assert found.content["source"]["file"] == "cp932_names.zip/札幌.csv"
    assert record("strict.xlsx, column: gust").values[:4] == [28.6, 28.1, 23.4, 32]


@pytest.mark.parametrize(
    ("written", "stated"),
    [
        ("%d%m%y", "DDMMYY"),
        ("%Y.%d.%m %H:%M", "yyyy.dd.mm"),
        ("%Hh%M %d~%b~%Y", "hhhmm DD~MMM~YYYY"),
        ("%m_%d_%Y", "%m_%d_%Y"),
    ],
)
def test_a_stated_date_format_and_separator(written, stated):
    data = lines_of("when!v", lambda t, v: f"{t:{written}}!{v}", DAILY)
    keys = f"f, column: v, maxima: true, separator: '!', date_format: '{stated}'"
    assert record(keys, {"f": data}).values == MAXIMA


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("date_format: DD.MM", "is no date format"),
        ("date_format: DD.MM.YYYY", "no column has dates like"),
        ("date_format: DD.MM.YYYY, year_column: year", "'1991' is no date like"),
        ("separator: commas", "write comma"),
        ("header_line: 2, data_line: 2", "must be below"),
        ("bad_flags: X", "name it as flag_column"),
        ("bad_flags: X, good_flags: G", "either"),
    ],
)
def test_a_stated_key_that_cannot_hold(keys, message):
    load = f"family: gumbel, record: {{file: f, column: gust, {keys}}}"
    text = SMALL_FACTORS.replace(
        "permanent, family: lognormal, mean: 1, cov: 0.4", f"annual, {load}"
    )
    assert message in refusal(text, {"f": table()})


def test_rows_behind_a_hash_and_quotes_around_whole_rows():
    assert record("f, column: 3", {"f": table("bar,year,v", "#4,{},{}")}).values == GUSTS
    aligned = {"f": table("year  gust", "{}  {}").replace("1992", "#1992")}
    assert warned(record("f, column: gust", aligned)) == {"commented"}
    files = {"f": table().replace("1992", "#1992")}
    assert warned(record("f, column: gust", files)) == {"commented"}
    assert record("f, column: gust, conventions: false", files).values[1] == GUSTS[1]
    text = table("year,v,note", "{},{},").replace("31.2,", '31.2,"a').replace("22.8,", '22.8,b"')
    found = record("f, column: v, separator: comma", {"f": text})
    assert (found.values, warned(found)) == (GUSTS[:2] + GUSTS[3:], {"joined"})


def test_where_in_a_study_warns_of_a_label_given_once():
    rows = "".join(f"{'' if n % 4 == 3 else 'AB'[n // 4]},{30 + n}\n" for n in range(8))
    block = "{nominal: 30, tests: {file: f, column: v, where: {grade: A}}}"
    tests = study(SMALL_FACTORS.replace("{cov: 0.2}", block), {"f": f"grade,v\n{rows}"})
    found = tests.resistance.tests
    assert (found.values.tolist(), found.label) == ([30, 31, 32], "f: v, grade = A")
    assert [key for key, _ in found.content["warnings"]] == ["unlabelled"]


@pytest.mark.slow
def test_fit_load_does_not_bury_its_results(run, tmp_path):
    gaps = lines_of("d,v", lambda t, v: f"{t:%d%m%Y},{v if t.day != 9 else ''}", DAILY)
    (tmp_path / "f").write_text(gaps)
    text = run(f"fit-load {tmp_path / 'f'} --column v --maxima --date-format DDMMYYYY")
    assert "72 missing" in text
    assert "(empty)" not in text
