import numpy as np
import pandas as pd
import pytest

from calib.errors import InputError
from calib.inputs.records.reader import read_column


def rows(step="D", end="1996-12-31", seed=0):
    times = pd.date_range("1990-01-01", end, freq=step, name="time")
    return pd.DataFrame(
        {"v": np.random.default_rng(seed).gumbel(20, 3, len(times)).round(2)}, times
    )


def read(frame, index=True, **options):
    return read_column(frame.to_csv(index=index).encode(), "f", "v", maxima=True, **options)


@pytest.mark.parametrize("seed", range(4))
def test_any_first_month_and_gaps_against_a_loop_over_the_years(seed):
    random = np.random.default_rng(seed)
    first, frame = int(random.integers(2, 13)), rows(end="1998-12-31", seed=seed)
    frame.loc[random.random(len(frame)) < 0.08, "v"] = np.nan
    kept = {}
    for year in range(1989, 1999):
        start, end = pd.Timestamp(year, first, 1), pd.Timestamp(year + 1, first, 1)
        values = frame["v"][(frame.index >= start) & (frame.index < end)].dropna()
        if len(values) >= 0.9 * (end - start).days:
            kept[year] = values.max()
    found = read(frame.sample(frac=1, random_state=seed).fillna(-999), year_starts=first)
    assert dict(zip(found.years, found.values, strict=True)) == kept
    assert [year.year for year in found.dropped] == [y for y in range(1989, 1999) if y not in kept]


def test_dropped_years_are_listed_and_a_large_value_in_one_is_warned_of():
    frame = rows("MS", "1997-12-01").drop(pd.to_datetime(["1991-02", "1993-02", "1993-03"]))
    frame = frame[frame.index.year != 1995]
    frame.loc["1993-05-01", "v"] = 60
    found = read(frame)
    assert found.years == [1990, 1991, 1992, 1994, 1996, 1997]
    dropped = [(year.year, year.coverage, year.largest) for year in found.dropped]
    assert dropped == [(1993, 10 / 12, 60), (1995, 0, None)]
    details = dict(found.warnings)["dropped_large"]
    assert (details["year"], details["value"], details["rank"]) == ("1993", "60", "1")
    assert max(read(frame, coverage=0.8).values) == 60


def test_a_year_with_half_its_hours_is_half_covered():
    frame = rows("12h", "1995-12-31 12:00")
    found = read(frame[(frame.index.year != 1992) | (frame.index.hour == 0)])
    assert [(year.year, year.coverage) for year in found.dropped] == [(1992, 0.5)]


def test_a_record_of_winters_alone_is_told_to_lower_the_coverage():
    frame = rows("MS")
    frame = frame[~frame.index.month.isin(range(4, 10))]
    with pytest.raises(InputError, match=r"fullest has 50%.*--coverage"):
        read(frame, year_starts=7)
    assert read(frame, year_starts=7, coverage=0.5).years == list(range(1990, 1996))


def test_months_beside_water_years_and_a_total_for_each():
    frame = rows("MS", "1997-09-01")["1990-10":]
    water_years = frame.index.year + (frame.index.month >= 10)
    frame = frame.assign(**{"Water year": water_years, "Month": frame.index.strftime("%b")})
    totals = frame.groupby("Water year", as_index=False)["v"].sum().assign(Month="Year")
    table = pd.concat([frame, totals]).sort_values("Water year", kind="stable")
    found = read(table, index=False, year_starts=10)
    assert found.values == frame.groupby("Water year")["v"].max().tolist()
    assert read(table[::-1], index=False, year_starts=10).values == found.values


def test_stations_are_never_pooled_unasked():
    a, b = rows("MS").assign(station="007"), rows("MS", seed=1).assign(station="008")
    for both in (pd.concat([a, b]), pd.concat([a[:"1992"], b["1993":]])):
        with pytest.raises(InputError, match=r"2 stations \(007, 008\).*--station"):
            read(both)
    assert read(pd.concat([a, b]), station=["8"]).values == read(b).values
    joined = read(pd.concat([a[:"1992"], b["1993":]]), station=["007", "008"])
    assert joined.values == read(a).values[:3] + read(b).values[3:]
    with pytest.raises(InputError, match="no row has '9'"):
        read(pd.concat([a, b]), station=["9"])
    unheaded = pd.concat([a, b]).rename(columns={"station": "x"})
    with pytest.raises(InputError, match=r"lines 2 and 86: two values for the same time.*--where"):
        read(unheaded)
    assert read(unheaded, where={"x": "008"}).values == read(b).values


def test_dates_that_cannot_be_trusted_are_refused():
    frame = rows("MS").reset_index()
    text = frame.assign(time=frame["time"].astype(str))
    with pytest.raises(InputError, match="line 3: the date is impossible"):
        read(text.replace("1990-02-01", "1990-02-30"), index=False)
    with pytest.raises(InputError, match="do not show which number is the day"):
        read(text.assign(time=frame["time"].dt.strftime("%m/%m/%Y")), index=False)
    with pytest.raises(InputError, match="maxima need dates"):
        read(text.assign(time=range(32874, 32874 + len(text))), index=False)
    years = frame.assign(time=frame["time"].dt.year).rename(columns={"time": "year"})
    with pytest.raises(InputError, match="no column gives the month"):
        read(years, index=False)
    assert read(years, index=False, coverage=0).values == read(rows("MS")).values


def test_very_many_cells_left_out_are_counted_together():
    frame = rows()
    frame.iloc[::2] = -999
    left_out = read(frame, coverage=0.4).left_out
    assert [(cell.line, cell.reason, cell.count) for cell in left_out] == [(2, "code", 1279)]


def test_a_column_of_a_few_names_holds_stations():
    frame = rows("MS").assign(name=["A"] * 36 + ["B"] * 48)
    with pytest.raises(InputError, match="2 stations"):
        read(frame)


def test_a_trace_is_an_observation():
    frame = rows("MS").astype(object)
    frame.iloc[::2] = "T"
    assert read(frame).coverages == [1] * 7


def test_a_remark_far_down_does_not_fill_an_empty_cell():
    lines = ["yyyy  mm     v    sun"]
    for time, value in rows("MS", "1999-12-01")["v"].items():
        last = time.year == 1999
        lines.append(f"{time:%Y  %m} {'' if last else value:5}  156.0" + "  Provisional" * last)
    found = read_column("\n".join(lines).encode(), "f", "v", maxima=True)
    assert found.values == read(rows("MS", "1998-12-01")).values
