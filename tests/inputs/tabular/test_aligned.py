"""Columns that spaces set apart."""

import pytest
from sample_records import GUSTS, read, table

from calib.errors import InputError


def test_a_name_with_a_space_does_not_shift_the_columns():
    text = table("Water Year   Gust   Place", "{}         {}   De Bilt")
    assert read(text).values == GUSTS


def test_two_readings_are_refused_and_the_remedy_works():
    text = table("Year  Max Gust Dir Place", "{}      {}  10 De Bilt")
    with pytest.raises(InputError, match=r"two ways to read it.*header_line 0"):
        read(text)
    assert read(text, "2", header_line=0).values == GUSTS
