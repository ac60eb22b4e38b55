"""Layouts that are easily misread, and the options that overrule the reader."""

import gzip
import io
import zipfile

import numpy as np
import openpyxl
import pytest
from helpers import DATA

from calib import limits
from calib.errors import InputError
from calib.inputs.records.reader import read_column
from calib.inputs.tabular.values import read_values
from calib.studies.loading import load

GUSTS = [24.6, 31.2, 22.8, 27.5, 25.1, 35.4, 23.9, 28.3]


def from_file(name, column, **options):
    return read_column((DATA / "records" / name).read_bytes(), name, column, **options)


def table(header="year,gust", line="{},{}", values=GUSTS, tail=""):
    rows = (line.format(*row) for row in enumerate(values, 1991))
    return "\n".join([header, *rows]) + "\n" + tail


def read(text, column="gust", **options):
    return read_column(text if isinstance(text, bytes) else text.encode(), "f", column, **options)


def warned(column):
    return [key for key, _ in column.warnings if key != "short"]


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


def test_formulas_without_results_are_named_only_in_the_column_asked_for():
    with pytest.raises(InputError, match=r"B5 \(=88\*0.5144\), B9 .* save it again"):
        from_file("unsaved_formulas.xlsx", "speed")
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in [("year", "gust", "knots"), *((y, v, "=B2*2") for y, v in enumerate(GUSTS, 1991))]:
        book.active.append(row)
    book.save(stream)
    assert read(stream.getvalue()).values == GUSTS


def test_a_study_in_another_code_page_is_refused():
    with pytest.raises(InputError, match=r"line 2: .*UTF-8"):
        load(DATA / "records/title_in_cp1251.yaml")


def test_a_heading_shows_the_code_page_of_a_record():
    for heading, encoding in [("Порыв", "cp1251"), ("风速", "gbk"), ("풍속", "cp949")]:
        assert read(table(f"year,{heading}").encode(encoding), heading).values == GUSTS


def test_a_name_with_a_space_does_not_shift_the_columns():
    text = table("Water Year   Gust   Place", "{}         {}   De Bilt")
    assert read(text).values == GUSTS


def test_two_readings_are_refused_and_the_remedy_works():
    text = table("Year  Max Gust Dir Place", "{}      {}  10 De Bilt")
    with pytest.raises(InputError, match=r"two ways to read it.*header_line 0"):
        read(text)
    assert read(text, "2", header_line=0).values == GUSTS


def test_of_two_tables_one_must_be_chosen():
    text = table() + "\n" + table("year,direction,gust", "{},270,{}", GUSTS[::-1])
    with pytest.raises(InputError, match="lines 1 and 11 both"):
        read(text)
    assert read(text, header_line=1).values == GUSTS
    assert read(text, header_line=11).values == GUSTS[::-1]


def test_a_table_ends_at_the_header_of_another_but_not_at_a_remark():
    found = read(table(tail="\nyear,rain\n1999,80\n2000,90\n"))
    assert (found.values, warned(found)) == (GUSTS, ["next_table"])
    assert read(table(tail="\nMast moved\n1999,30\n")).values == [*GUSTS, 30]
    winters = table(line="Winter {},{}", tail="\nMast moved\nWinter 1999,30\n")
    assert read(winters).values == [*GUSTS, 30]


def test_ditto_marks_swallow_no_rows():
    assert read(table("year,gust,place", '{},{},"')).values == GUSTS


def test_a_column_by_its_number_and_a_number_as_a_heading():
    assert read(table("Table 2\n\nyear,dir,gust", "{},10,{}"), "3").values == GUSTS
    assert read(table("year,1,2,24", "{},7,{},9"), "2").values == GUSTS
    assert read(table("", "{1};{0}").replace(".", ","), "1").values == GUSTS
    assert read(table("", "{1}").replace(".", ","), "1", annual=True).values == GUSTS


def test_the_user_names_the_year_column():
    text = table("year,season,gust", "1990,{},{}")
    assert read(text, year_column=["season"]).years == list(range(1991, 1999))


def test_the_user_names_the_flags():
    text = table("year,gust,note", "{},{},", tail="1999,50,X\n2000,30,E\n")
    assert read(text, flag_column="note").values == GUSTS
    assert read(text, flag_column="note", good_flags=["e"]).values == [*GUSTS, 30]
    assert warned(read(text.replace("note", "flag"))) == ["flagged"]
    with pytest.raises(InputError, match=r"every value has a flag.*'G'.*good_flags"):
        read(table("year,gust,note", "{},{},G"), flag_column="note")
    assert len(from_file("flag_column.txt", "peak_va", good_flags=["7"]).values) == 21


@pytest.mark.parametrize(
    ("odd", "kept", "warnings"),
    [
        ([4444, 4444], False, ["code_maximum"]),
        ([8888, 9999], False, []),
        ([-50, -50], False, ["code"]),
        ([4444], True, ["outlier"]),
        ([-1], True, ["outlier"]),
    ],
)
def test_numbers_that_may_mean_missing(odd, kept, warnings):
    found = read(table(values=[*GUSTS, 26, *odd]))
    assert (found.values, warned(found)) == ([*GUSTS, 26, *(odd if kept else [])], warnings)


def test_a_value_that_looks_like_a_code_can_be_declared_real():
    text = table(values=[*GUSTS, 99])
    found = read(text, not_missing=[99])
    assert (found.values, warned(found)) == ([*GUSTS, 99], [])
    assert warned(read(table(values=[2 * v for v in GUSTS] + [99.9]))) == ["code_kept"]


def test_two_storms_of_one_winter_are_not_two_winters():
    dates = ["1990-01-05", "1992-01-10", "1992-01-20", "1993-02-01", "1995-01-01", "1996-02-02"]
    text = "date,gust\n" + "".join(f"{d},{v}\n" for d, v in zip(dates, GUSTS, strict=False))
    with pytest.raises(InputError, match="the year 1992 has 2 rows"):
        read(text)


def test_more_values_than_any_record_has_years_are_refused():
    data = b"x\n" + b"1.5\n2.5\n" * 100_000
    with pytest.raises(InputError, match="limit of 10000 annual maxima"):
        read(data, "x", annual=True)
    with pytest.raises(InputError, match="limit of 10000 rows"):
        read_values(data, "f", ["x"])


def test_limits_hold_for_what_is_unpacked(monkeypatch):
    monkeypatch.setattr(limits, "RECORD_BYTES", 10**6)
    data, stream = b"1990,1\n" * 200_000, io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.csv", data)
    for packed in (stream.getvalue(), gzip.compress(data)):
        with pytest.raises(InputError, match="unpacks to over the limit of 1 MB"):
            read(packed)
    with pytest.raises(InputError, match="limit of 2000000 lines"):
        read(b"\n" * 2_000_001)
    with pytest.raises(InputError, match="a line of over 100000"):
        read(b"1," * 60_000)


def test_one_month_of_twelve_columns_is_warned_of():
    text = table("year,Jan,Feb,Mar,Apr,May,Jun", "{},{},1,2,3,4,5")
    assert warned(read(text, "jan")) == ["one_month"]
