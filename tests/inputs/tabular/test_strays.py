"""A line that may hold a value never drops out in silence, and notes raise no false alarm."""

import pytest
from sample_records import GUSTS, read, table, warned

from calib.errors import InputError
from calib.inputs.tabular.values import read_values

ALIGNED = table("note   year  gust", "a      {}  {}")
ROW = "a      1994  27.5"


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (ALIGNED.replace(ROW, "#      1994  27.5"), 5),
        (ALIGNED.replace(ROW, "\nnew mast since May 1994  27.5"), 6),
        (table("year  gust  note", "{}  {}  a").replace("27.5  a", "      27.5"), 5),
        (table("year,gust").replace("1994,27.5\n", "") + "\nEstimated\nabout 1994,27.5,x\n", 11),
        (table("year,note,gust", "{},a,{}").replace("a,27.5", "27.5"), 5),
        (table("year,a,gust,b", "{},,{},").replace(",27.5,", '",27.5,"'), 5),
    ],
    ids=["behind #", "after a gap", "under the next heading", "in the foot", "short", "quoted"],
)
def test_a_lost_row_is_named(text, line):
    found = read(text)
    assert found.values == [gust for gust in GUSTS if gust != 27.5]
    assert ("skipped", {"line": str(line)}) in found.warnings


def test_a_lost_test_result_is_named():
    text = ALIGNED.replace(ROW, "#      1994  27.5")
    assert read_values(text.encode(), "f", ["gust"]).warnings == [("skipped", {"line": "5"})]


@pytest.mark.parametrize(
    "text",
    [
        ALIGNED.replace(ROW, "       1994  27.5") + "\nMean of 8 years  27.4\n",
        ALIGNED.replace(ROW, f"# mast moved by 30 m\n{ROW}"),
        ALIGNED.replace("gust\n", "gust\n       at 10 m\n"),
        table("year gust rain", "{} {} 1.5", tail="1999 -999 99.9\n"),
    ],
    ids=["statistics", "comment", "units", "codes"],
)
def test_a_note_is_no_lost_row(text):
    found = read(text)
    assert (found.values, warned(found)) == (GUSTS, [])


def test_a_year_is_not_taken_for_a_result():
    text = table("note year gust place", "a {} {} b").replace("a 1994 27.5 b", "c d 1994 27.5")
    with pytest.raises(InputError, match="line 5: the cells seem to stand under the wrong"):
        read_values(text.encode(), "f", ["gust"])


def test_a_remark_with_the_heading_is_not_taken_for_the_header():
    text = table("note  year  gust", "1     {}  {}").replace("1     1992", "gust  1992")
    with pytest.raises(InputError, match="lines 1 and 3 could both be the header"):
        read(text)
    assert read(text, header_line=1).values == GUSTS
    tabs = table("note gust year", " {1} {0}", tail="gust\t 20.7 1999\n1\t 20.8 2000\n")
    with pytest.raises(InputError, match="lines 1 and 10 could both"):
        read_values(tabs.encode(), "f", ["gust"])


def test_a_title_with_the_heading_is_no_header():
    text = table("Largest gust by year\nStation 12\n\nno,gust", "a{},{}")
    assert read_values(text.encode(), "f", ["gust"]).rows == [(gust,) for gust in GUSTS]


def test_a_run_of_years_with_a_remark_like_a_statistic_is_kept():
    text = table("note,year,gust", ",{},{}")
    for year in (1996, 1997, 1998):
        text = text.replace(f",{year}", f"max estimated,{year}")
    assert read(text).values == GUSTS
