"""Which line is the header, which column is meant, and where the table ends."""

import pytest
from sample_records import GUSTS, read, table, warned

from calib.errors import InputError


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


def test_a_column_by_its_number_and_a_number_as_a_heading():
    assert read(table("Table 2\n\nyear,dir,gust", "{},10,{}"), "3").values == GUSTS
    assert read(table("year,1,2,24", "{},7,{},9"), "2").values == GUSTS
    assert read(table("", "{1};{0}").replace(".", ","), "1").values == GUSTS
    assert read(table("", "{1}").replace(".", ","), "1", annual=True).values == GUSTS
