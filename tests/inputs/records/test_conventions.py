"""Agencies' own ways with dates, flags and signs, on synthetic values."""

import json

import numpy as np
import pandas as pd
import pytest

from calib.commands.main import main
from calib.errors import InputError
from calib.inputs.records.reader import read_column


def series(step):
    times = pd.date_range("1997-01-01", "2002-12-31 23:59", freq=step)
    return pd.Series(np.random.default_rng(1).gumbel(12, 2, len(times)).round(1), times)


def read(data, column, **options):
    return read_column(data.encode(), "f", column, **options)


MONTHLY, DAILY, TWICE_DAILY = series("MS"), series("D"), series("12h")
EARLIER = MONTHLY.set_axis(MONTHLY.index - pd.DateOffset(years=10))
DAY = pd.Timedelta("1D")


def text(head, line, values):
    return head + "\n" + "".join(line(time, value) + "\n" for time, value in values.items())


LAYOUTS = {
    "SMHI counts a reading for the month in which it ends": (
        "Från Datum Tid (UTC);Representativ månad;v",
        lambda t, v: f"{t - DAY:%Y-%m-%d} 18:00:01;{t:%Y-%m};{v}", "v", MONTHLY,
    ),
    "ECCC's gusts below a threshold": (
        "Date,v", lambda t, v: f"{t:%Y-%m-%d},{v if v > 13 else '<13'}", "v", DAILY,
    ),
    "JMA's quasi-normal values": (
        "年月,v,v\n,,品質情報", lambda t, v: f"{t:%Y/%m},{v},{5 if v > 13 else 8}", "v", MONTHLY,
    ),
    "GSOD's letters": ("YEARMODA,PRCP", lambda t, v: f"{t:%Y%m%d},{v}G", "PRCP", DAILY),
    "GRDC's three decimals": (
        "YYYY-MM-DD;hh:mm; Value\n1997-01-01;--:--;-999.000",
        lambda t, v: f"{t:%Y-%m-%d};--:--;{v:9.3f}", "Value", DAILY,
    ),
    "PSMSL": ("", lambda t, v: f"{t.year + (t.month - 0.5) / 12:.4f};{v};0;000", "2", MONTHLY),
    "R's time series": (
        "time,v", lambda t, v: f"{t.year + (t.month - 1) / 12:.10g},{v}", "v", MONTHLY,
    ),
    "months saved by Excel": ("年月,v", lambda t, v: f"{t:%b-%y},{v}", "v", MONTHLY),
    "NDBC's short years": ("YY MM DD GST", lambda t, v: f"{t:%y %m %d} {v}", "GST", EARLIER),
    "FMI's short headings": ("Year,m,d,v", lambda t, v: f"{t:%Y,%m,%d},{v}", "v", DAILY),
    "NOAA's text, whose ruler marks the columns": (
        "STATION_NAME              DATE     SNWD\n------------------------- -------- -----",
        lambda t, v: f"{'CENTRAL PARK':>25} {t:%Y%m%d} {v}", "SNWD", DAILY,
    ),
    "NIWA": ("Date(NZST),v", lambda t, v: f"{t:%Y%m%d}:0900,{v}", "v", DAILY),
    "a legend is no header": (
        "# COLUMN 1 Date yyyy/mm/dd\n#", lambda t, v: f"{t:%Y/%m/%d %H:%M} {v} 1 1", "3", DAILY,
    ),
    "INMET": ("Data;Hora UTC;v", lambda t, v: f"{t:%Y/%m/%d;%H%M} UTC;{v}", "v", TWICE_DAILY),
}  # fmt: skip


@pytest.mark.parametrize("layout", LAYOUTS)
def test_maxima(layout):
    head, line, column, values = LAYOUTS[layout]
    found = read(text(head, line, values), column, maxima=True)
    expected = values.groupby(values.index.year).max()
    assert (found.years, found.values) == (expected.index.tolist(), expected.tolist())
    assert found.coverages == pytest.approx([1] * 6)
    assert [key for key, _ in found.warnings] == ["short"]


@pytest.mark.parametrize("cells", ["61;2", "61s;1"], ids=["Météo-France", "LCD"])
def test_a_doubtful_value_is_left_out_with_a_warning(cells):
    data = text("NUM_POSTE;AAAAMMJJ;FXI;QFXI", lambda t, v: f"7;{t:%Y%m%d};{v};9", DAILY[:-1])
    found = read(f"{data}7;20021231;{cells}\n", "FXI", maxima=True)
    assert max(found.values) == DAILY[:-1].max()
    assert "marked_maximum" in dict(found.warnings)


def test_a_column_of_marked_values_is_refused_for_that_cause():
    data = text("Date,v", lambda t, v: f"{t:%Y-%m},{v}*", MONTHLY)
    with pytest.raises(InputError, match="--include-marked"):
        read(data, "v", maxima=True)
    assert len(read(data, "v", maxima=True, include_marked=True).values) == 6


def test_several_days_rain_and_hidden_gaps_are_warned_of():
    head = "Date,v,Period over which rainfall was measured (days)"
    data = text(head, lambda t, v: f"{t:%Y-%m-%d},{v},{3 if v == DAILY.max() else 1}", DAILY)
    assert dict(read(data, "v", maxima=True).warnings)["flagged"]["flag"] == "3"
    data = text("Date,v", lambda t, v: f"{t:%Y-%m-%d},{-1 if t.month < 3 else v}", DAILY)
    assert dict(read(data, "v", maxima=True).warnings)["outlier"] == {"value": "-1"}


def snow(none):
    def line(time, value):
        return f"{time:%Y-%m},{value if time.month < 3 and time.year != 1999 else none}"

    return text("Date,v", line, MONTHLY / 2 - 4)


@pytest.mark.parametrize(("cell", "sign"), [("-1.0", "-1"), ("--", "--"), ("", "")])
def test_a_sign_for_no_snow(cell, sign, tmp_path, capsys):
    (path := tmp_path / "snow.csv").write_text(snow(cell))
    options = ["--column", "v", "--maxima", f"--means-zero={sign}", "--json"]
    assert main(["fit-load", str(path), *options]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["n"], found["values"][2], found["zero_share"]) == (6, 0, 1 / 6)


def test_a_sign_for_no_snow_is_neither_guessed_nor_ignored():
    assert dict(read(snow(-1), "v", maxima=True).warnings)["negative"]["count"] == "1"
    with pytest.raises(InputError, match="correct means_zero"):
        read(snow(-1), "v", maxima=True, means_zero=["--"])
