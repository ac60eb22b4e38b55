"""Quotes: cells with line breaks, ditto marks and stray ones."""

import csv
import io

import pytest
from sample_records import (
    DAILY,
    GUSTS,
    lines_of,
    read,
    table,
)

from calib.errors import InputError
from calib.inputs.tabular.values import read_values


def test_ditto_marks_swallow_no_rows():
    assert read(table("year,gust,place", '{},{},"')).values == GUSTS


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("place", range(3))
@pytest.mark.parametrize(
    "remark", ["gauge lost\nestimated", "A, B; C\nsee 2, 3", 'a "b"\n\n# c\nd\ne\n1999', "\n"]
)
def test_a_quoted_cell_may_hold_line_breaks(separator, place, remark):
    writer, lines = csv.writer(stream := io.StringIO(), delimiter=separator), []
    for n, row in enumerate([("year", "gust"), *enumerate(GUSTS, 1991)]):
        lines.append(stream.getvalue().count("\n") + 1)
        writer.writerow([*row[:place], remark if n in (1, 4, 8) else "note", *row[place:]])
    found = read(stream.getvalue())
    assert (found.values, found.lines, found.left_out) == (GUSTS, lines[1:], [])
    tests = read_values(stream.getvalue().encode(), "f", ["gust"])
    assert (tests.rows, tests.lines) == ([(value,) for value in GUSTS], lines[1:])


def test_lines_that_fit_the_table_only_when_joined_are_one_row():
    text = table("year,a,b,gust", "{},,,{}").replace("1994,,,", '1994,,"\n1999,",')
    assert read(text).values == GUSTS


def test_a_heading_may_hold_a_line_break():
    found = read(table('year,"gust\n(m/s)"'), "gust (m/s)")
    assert (found.values, found.lines[0]) == (GUSTS, 3)


def test_line_breaks_all_through_a_long_record():
    data = lines_of("note,date,v", lambda t, v: f'"a\nb",{t:%Y-%m-%d},{v}', DAILY)
    assert read(data, "v", maxima=True).values == DAILY.groupby(DAILY.index.year).max().tolist()


@pytest.mark.parametrize("end", ["\n", ""])
@pytest.mark.parametrize("year", ["1992", "1998"])
def test_a_quote_that_is_never_closed_swallows_no_rows(year, end):
    text = table("year,place,gust", "{},A,{}").replace(f"{year},A", f'{year},"A')
    assert read(text.rstrip() + end).values == GUSTS


@pytest.mark.parametrize("note", ["a", "a, b"])
def test_quotes_around_whole_rows_are_refused(note):
    text = (
        table("year,gust,note", "{},{},")
        .replace("31.2,", f'31.2,"{note}')
        .replace("27.5,", '27.5,b"')
    )
    with pytest.raises(InputError, match="lines 3 to 5: quotes make one row"):
        read(text)


def test_a_line_break_in_a_list_of_tests_is_no_gap_before_its_statistics():
    text = 'lab,note,f\nA,,31\nB,,32\nC,"a\nb",33\n,,34\n'
    assert read_values(text.encode(), "f", ["f"]).lines == [2, 3, 4, 6]
