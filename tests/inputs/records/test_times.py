"""Agencies' own ways with dates, on synthetic values."""

import pandas as pd
import pytest
from sample_records import DAILY, MONTHLY, TWICE_DAILY, lines_of, read

EARLIER = MONTHLY.set_axis(MONTHLY.index - pd.DateOffset(years=10))


DAY = pd.Timedelta("1D")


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
    found = read(lines_of(head, line, values), column, maxima=True)
    expected = values.groupby(values.index.year).max()
    assert (found.years, found.values) == (expected.index.tolist(), expected.tolist())
    assert found.coverages == pytest.approx([1] * 6)
    assert [key for key, _ in found.warnings] == ["short"]
