"""Rows that are, or only seem to be, one a year."""

import numpy as np
import pytest
from sample_records import GUSTS, from_file, read, table, warned

from calib.errors import InputError


@pytest.mark.parametrize(
    ("name", "column", "count", "mean", "warnings"),
    [
        ("shifted_column.txt", "Peak", 20, 553.0, []),
        ("code_twice.csv", "gust", 18, 27.694, []),
        ("minus_nine_twice.csv", "gust", 18, 27.694, ["code"]),
        ("code_near_the_values.csv", "gust", 18, 55.389, ["code_maximum"]),
        ("summary_rows.csv", "gust", 20, 27.65, ["no_year_maximum"]),
        ("thousands_point.csv", "Abfluss", 20, 2212.0, ["decimal"]),
        ("repeated_row.csv", "gust", 20, 27.65, ["repeated"]),
        ("flag_column.txt", "peak_va", 20, 553.0, ["historic"]),
        ("unit_line.csv", "gust", 20, 276.5, []),
        ("date_with_spaces.txt", "Gust", 20, 27.65, []),
        ("r_write_table.txt", "gust", 20, 27.65, []),
        ("title_with_comma.txt", "Gust", 20, 27.65, []),
    ],
)
def test_files_that_are_easily_misread(name, column, count, mean, warnings):
    found = from_file(name, column)
    assert (len(found.values), np.mean(found.values)) == pytest.approx((count, mean), abs=5e-4)
    assert (found.years[0], found.years[-1], warned(found)) == (1991, 2010, warnings)


def test_merged_years_hide_monthly_rows():
    with pytest.raises(InputError, match=r"the year 1990 has 12 rows.*--maxima"):
        from_file("merged_years.xlsx", "speed")
    values = from_file("merged_years.xlsx", "speed", maxima=True).values
    assert (len(values), np.mean(values)) == pytest.approx((15, 24.373), abs=5e-4)


def test_the_user_names_the_year_column():
    text = table("year,season,gust", "1990,{},{}")
    assert read(text, year_column=["season"]).years == list(range(1991, 1999))


def test_two_storms_of_one_winter_are_not_two_winters():
    dates = ["1990-01-05", "1992-01-10", "1992-01-20", "1993-02-01", "1995-01-01", "1996-02-02"]
    text = "date,gust\n" + "".join(f"{d},{v}\n" for d, v in zip(dates, GUSTS, strict=False))
    with pytest.raises(InputError, match="the year 1992 has 2 rows"):
        read(text)


def test_one_month_of_twelve_columns_is_warned_of():
    text = table("year,Jan,Feb,Mar,Apr,May,Jun", "{},{},1,2,3,4,5")
    assert warned(read(text, "jan")) == ["one_month"]
