"""From a study file with a record to β."""

import json

import numpy as np
import pandas as pd
import pytest
from helpers import refusal, result, study
from scipy import stats

from calib.commands.main import main
from calib.methods.statistics import extremes
from calib.report.notices import notices

STUDY = """\
kind: factors
resistance: {{name: R, family: lognormal, cov: 0.15}}
loads:
  - {{name: dead, type: permanent, family: normal, mean: 20, cov: 0.1}}
  - {{name: snow, type: annual, family: {family}, record: {{file: s.csv, column: depth{keys}}}}}
beta_target: 2
years: 5
methods: [exact]
"""
SNOW = np.array([31, 0, 48, 22, 0, 57, 0, 35, 0, 41, 0, 0, 29, 76, 0, 38, 0, 0, 26, 0] * 2)


def files(values=SNOW):
    rows = "".join(f"{year},{value}\n" for year, value in enumerate(values, 1970))
    return {"s.csv": f"year,depth\n{rows}".encode()}


def text(family="gumbel", keys=""):
    return STUDY.format(family=family, keys=keys and f", {keys}")


def said(keys="", values=SNOW):
    return "\n".join(notices(study(text(keys=keys), files(values))))


@pytest.mark.slow
@pytest.mark.parametrize("family", ["gumbel", "lognormal"])
def test_years_without_snow_reach_beta_as_in_a_plain_simulation(family):
    found = result(text(family, "zeros: share"), files())
    random, count, rest = np.random.default_rng(0), 400_000, SNOW[SNOW > 0]

    def lognormal(mean, cov, size):
        sigma = np.sqrt(np.log1p(cov**2))
        return random.lognormal(np.log(mean) - sigma**2 / 2, sigma, size)

    mean, std = rest.mean(), rest.std(ddof=1)
    scale = std * np.sqrt(6) / np.pi
    snow = random.gumbel(mean - 0.5772 * scale, scale, (count, 5))
    snow = snow if family == "gumbel" else lognormal(mean, std / mean, (count, 5))
    snow[random.random((count, 5)) < 0.5] = 0
    resistance = lognormal(found["designs"]["required"].item(), 0.15, count)
    failures = resistance < random.normal(20, 2, count) + snow.max(1)
    assert -stats.norm.ppf(failures.mean()) == pytest.approx(2, abs=0.015)
    used = found["record_fits"].query("used").iloc[0]
    assert (used["zero_share"], used["mean"]) == pytest.approx((0.5, SNOW.mean()), rel=1e-4)
    assert "outside_support" not in set(found["record_fits"]["status"])


def test_zeros_are_never_set_apart_in_silence():
    assert "20 of 40 years are 0" in said() and "zeros: fit" in said()
    assert "Warning" not in said("zeros: share") + said("zeros: fit")
    plain = study(text(keys="zeros: fit"), files()).loads[1].variable()
    assert (plain.family, plain.mean, plain.std) == ("gumbel", SNOW.mean(), SNOW.std(ddof=1))


def test_zeros_that_cannot_be_set_apart():
    few, signed = [0] * 20 + [3, 5, 9], [*SNOW, -2, -3]
    assert "too few for a fit of their own" in said(values=few)
    assert study(text(), files(signed)).loads[1].record.zero_share == 0
    assert "write zeros: fit" in refusal(text(keys="zeros: share"), files(few))


def test_the_bootstrap_varies_the_share_of_zeros():
    values = np.array([0.0] * 30 + [49.9, 50, 50.1] * 2)
    part = extremes.by_moments("normal", values[values > 0]).variable
    member = {"beta": 3, "years": 50, "resistance_cov": 0.2}
    cov = extremes.bootstrap(part, values, 0, zeros_apart=True, repeats=200, **member)["cov"]
    # The load is all but constant, so its cov is that of a Bernoulli variable.
    years_with_load = 36 / (1 + cov**2)
    assert years_with_load[0] == pytest.approx(6, abs=0.01)
    assert years_with_load[1:].std() == pytest.approx(np.sqrt(5), rel=0.2)


def test_a_clear_trend_is_warned_of_in_whatever_order_the_rows_stand():
    noise = np.random.default_rng(0).gumbel(30, 3, 40).round(1)
    rising = noise + 0.3 * np.arange(40)
    assert "Warning" not in said(values=noise)
    assert "rise by about" in said(values=rising) and "fall by about" in said(values=rising[::-1])
    order = np.argsort(rising)
    found = extremes.trend(np.arange(40.0)[order], rising.round()[order])
    theirs = stats.kendalltau(np.arange(40), rising.round(), method="asymptotic").pvalue
    assert stats.norm.isf(found.p_value / 2) == pytest.approx(stats.norm.isf(theirs / 2), abs=0.02)


@pytest.mark.parametrize(
    ("keys", "more", "message"),
    [
        ("year_starts: 7", "", "year_starts needs maxima"),
        ("maxima: true, coverage: 90", "", "write 90 % as 0.9"),
        ("maxima: true, coverage: 90%", "", "write 90 % as 0.9"),
        ("maxima: true, year_starts: winter", "", "is not a month"),
        ("maxima: true, annual: true", "", "remove one"),
        ("sheet: A", "", "is not a workbook"),
        ("station: A", "", "no column names the station"),
        ("", "cases: {a: {loads.snow.record.column: year}}", "cannot be set here"),
    ],
)
def test_no_key_is_ignored(keys, more, message):
    assert message in refusal(text(keys=keys) + more, files())


@pytest.mark.slow
def test_finer_rows_in_a_study_and_in_the_command(tmp_path, capsys):
    months = pd.date_range("1990-01", "2000-12", freq="MS", name="month")
    depth = pd.Series(np.random.default_rng(0).integers(1, 90, len(months)), months, name="depth")
    expected = depth["1990-07":"2000-06"].to_numpy().reshape(10, 12).max(1).tolist()
    path, page = tmp_path / "s.csv", tmp_path / "fit.html"
    depth.to_csv(path)
    checked = study(text(keys="maxima: true, year_starts: July"), {"s.csv": path.read_bytes()})
    assert checked.loads[1].record.values == expected
    assert f"from 1990/91 to 1999/00: the first is {expected[0]}," in "".join(notices(checked))
    options = "--column 2 --maxima --year-starts 7 --json --report"
    assert main(["fit-load", str(path), *options.split(), str(page)]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["values"], found["first_year"], found["n"]) == (expected, 1990, 10)
    assert [year["year"] for year in found["dropped"]] == [1989, 2000]
    assert "against time" in page.read_text() and "1989/90" in page.read_text()
