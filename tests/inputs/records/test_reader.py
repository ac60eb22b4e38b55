import io

import numpy as np
import openpyxl
import pytest

from calib.errors import InputError
from calib.inputs.records.reader import read_column

VALUES = [31.4, 27.0, 36.5, 29.3, 42.2, 25.7, 30.1]
ROWS = list(enumerate(VALUES, 1990))


def table(header="Year,Speed", line="{},{}", rows=ROWS):
    return "\n".join([header, *(line.format(*row) for row in rows)]) + "\n"


def read(text, column="speed", **options):
    return read_column(
        text if isinstance(text, bytes) else text.encode(), "r.csv", column, **options
    )


def workbook(*sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        page = book.create_sheet()
        for row in rows:
            page.append(row)
    book.save(stream)
    return stream.getvalue()


SAVED = {
    "bom": table().encode("utf-8-sig"),
    "utf-16 with tabs": table().replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "cp932": ("観測記録\n" + table("年,Speed")).encode("cp932"),
    "decimal commas": table().replace(",", ";").replace(".", ","),
    "quoted decimal commas": table(line='{},"{}"').replace(".", ","),
    "one column": table("SPEED", "{1}").replace(".", ","),
    "titles and empty rows": "Speed, yearly maxima\n\n" + table().replace("\n", "\n,\n"),
    "sep line": "sep=;\n" + table().replace(",", ";"),
    "aligned": "MAX WIND SPEED RECORD\n\n" + table("SPEED   YEAR\n------------", " {1}   {0}"),
    "aligned with long headings": table("# Year    Speed    Wind direction", "  {}    {}     N"),
    "header behind #": table("# Year\tSpeed", "{}\t{}"),
    "units row": table("Year,Speed\n,m/s"),
    "index and seasons": table(",season,speed", "0,{}-xx,{}"),
    "station number first": table("STATIONS_ID;MESS_DATUM;speed", "1975;{}0101;{}"),
    "era years": table("年,speed", "平成{}年,{}", enumerate(VALUES, 2)),
    "dates": table("date,speed", "3/14/{},{}"),
    "newest first": table(rows=[(3000 - year, v) for year, v in ROWS]).replace("\n10", "\n20"),
    "full-width digits": table().translate(str.maketrans("0123456789", "０１２３４５６７８９")),
    "old Mac line ends": table().replace("\n", "\r"),
    "xlsx": workbook([["Notes"]], [["Station"], [], ["YEAR", "Speed"], *ROWS]),
}


@pytest.mark.parametrize("name", SAVED)
def test_files_as_people_save_them(name):
    assert read(SAVED[name]).values == VALUES


def test_every_cell_left_out_is_listed_and_a_marked_maximum_warned_of():
    text = table() + "1997,\n1998,×\n1999,-999\n2000,55 ]\n2001,9999\n2002,　\nMean,31.7\n"
    column = read(text)
    assert column.values == VALUES
    reasons = ["missing", "missing", "code", "marked", "code", "missing", "no_year"]
    assert [(c.line, c.reason) for c in column.left_out] == list(enumerate(reasons, 9))
    assert ("marked_maximum", {"line": "12", "text": "55 ]", "largest": "42.2"}) in column.warnings
    assert read(text, include_marked=True).values == [*VALUES, 55]


def test_a_99_taken_for_a_code_is_warned_of():
    assert ("code_maximum", {"line": "9", "text": "99"}) in read(table() + "1997,99\n").warnings


def test_a_gap_in_aligned_text_stays_in_its_column():
    column = read(table("Speed  Year", " {1}  {0}") + "       1997\n")
    assert column.values == VALUES and [c.line for c in column.left_out] == [9]


def test_weather_agency_download_with_quality_columns():
    header = "ダウンロードした時刻：2020/01/01\n\n,地点,地点,地点\n"
    header += "年,最大風速(m/s),最大風速(m/s),最大風速(m/s)\n,,品質情報,均質番号"
    column = read((table(header, "{},{},8,1") + "1997,50.0,4,1\n").encode("cp932"), "最大風速(m/s)")
    assert column.values == VALUES and [c.reason for c in column.left_out] == ["marked"]


def test_winter_maxima_may_share_a_calendar_year():
    dates = [
        "1990-01-05",
        "1990-12-20",
        "1992-02-01",
        "1993-01-09",
        "1994-03-01",
        "1995-01-01",
        "1996-02-02",
    ]
    assert read(table("date,speed", rows=zip(dates, VALUES, strict=True))).values == VALUES


DAYS = [(str(np.datetime64("1990-12-28") + i), v) for i, v in enumerate(VALUES)]
MONTHS = list(enumerate(VALUES, 1))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("date,speed", rows=DAYS), "daily or monthly"),
        (table("when,speed", "{:02}.01.90,{}", MONTHS), "daily or monthly"),
        (table("ym,speed", "1990{:02},{}", MONTHS), "daily or monthly"),
        (table("year,month,speed", "1990,{},{}", MONTHS), "daily or monthly"),
        (table("年,speed", "平成5年{}月,{}", MONTHS), "daily or monthly"),
        (table("month,speed", rows=MONTHS), "daily or monthly"),
        (table("speed", "{1}", ROWS * 40), "daily or monthly"),
        (table().replace(".", ","), "3 cells under 2 headings"),
        (table("Year;Speed", "{};{}") + "1997;30,5\n", "one decimal mark"),
        (table("Year;Speed", "{};1,{}", [(y, y - 1700) for y, _ in ROWS]), "thousands"),
        (
            table("Year,Speed,speed ", "{0},{1},{1}").replace("speed ", "SPEED"),
            "2 columns are headed",
        ),
        (table() + "1997,30-35\n", "line 9: '30-35' is not a plain number"),
        (table("Speed,Value"), "holds years"),
        (table("Year,Sped"), "did you mean 'Sped'"),
        (table(rows=ROWS[:3]), "3 usable numbers"),
        (workbook(*[[["Year", "Speed"], *ROWS]] * 2), "name the sheet"),
        (b"PK\x03\x04broken", "not a readable xlsx"),
        (bytes(range(256)), "not text"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_what_is_ambiguous_or_not_annual_is_refused_with_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
