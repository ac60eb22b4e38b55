"""Code pages, workbooks and the limits on size."""

import gzip
import io
import zipfile

import openpyxl
import pytest
from sample_records import (
    GUSTS,
    from_file,
    read,
    table,
)

from calib import limits
from calib.errors import InputError
from calib.inputs.tabular.values import read_values


def test_formulas_without_results_are_named_only_in_the_column_asked_for():
    with pytest.raises(InputError, match=r"B5 \(=88\*0.5144\), B9 .* save it again"):
        from_file("unsaved_formulas.xlsx", "speed")
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in [("year", "gust", "knots"), *((y, v, "=B2*2") for y, v in enumerate(GUSTS, 1991))]:
        book.active.append(row)
    book.save(stream)
    assert read(stream.getvalue()).values == GUSTS


def test_a_heading_shows_the_code_page_of_a_record():
    for heading, encoding in [("Порыв", "cp1251"), ("风速", "gbk"), ("풍속", "cp949")]:
        assert read(table(f"year,{heading}").encode(encoding), heading).values == GUSTS


@pytest.mark.slow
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
