"""Generated tables give the numbers that went in, or a refusal; any bytes give no other error."""

import csv
import io
from contextlib import suppress

import openpyxl
import pytest
from helpers import DATA
from hypothesis import given
from hypothesis import strategies as st

from calib import resources
from calib.errors import InputError
from calib.inputs.printed.cells import read_printed
from calib.inputs.records.reader import read_column
from calib.inputs.tabular.values import read_values

PIECES = [
    *",;\t|\"'\\#\n\r -=*:.<T/",
    *("\r\n", "  ", "1", "12", "1995", "3.5", "2,5", "-999", "2001-02-03", "12:30", "#4", "----"),
    *("year", "v", "Mean", "max", "Std", "note", "flag", "é", "平均", "²", "\f", "\u2028"),
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=5).map("".join) | st.text(
    st.characters(exclude_categories=["Cs", "Cc"], exclude_characters="\ufffe\uffff"), max_size=8
)
#: Warnings which say that rows were left out, and name the key that keeps them.
ANNOUNCED = {"commented", "summary", "no_year_maximum", "skipped"}


@st.composite
def tables(draw):
    """The rows with their header, and the values."""
    tenths = draw(st.lists(st.integers(200, 600), min_size=6, max_size=9, unique=True))
    values, notes = [n / 10 for n in tenths], [f"note{n}" for n in range(draw(st.integers(1, 3)))]
    columns = {"year": range(1991, 1991 + len(values)), "v": values}
    columns |= {note: [draw(TEXTS) for _ in values] for note in notes}
    header = draw(st.permutations(list(columns)))
    return [header, *zip(*(columns[name] for name in header), strict=True)], values


def as_csv(rows, **dialect):
    csv.writer(stream := io.StringIO(), **dialect).writerows(rows)
    return stream.getvalue().encode()


def readings(data, **keys):
    """The numbers and the warnings as a record and as tests, unless refused."""
    with suppress(InputError):
        record = read_column(data, "f", "v", **keys)
        yield record.values, {key for key, _ in record.warnings}
    with suppress(InputError):
        tests = read_values(data, "f", ["v"], **keys)
        yield [value for (value,) in tests.rows], {key for key, _ in tests.warnings}


def check(data, values):
    for found, warnings in readings(data):
        too_few = not found  # which the block `tests` refuses
        assert found == values or too_few or (warnings & ANNOUNCED and set(found) < set(values))


@pytest.mark.slow
@given(
    tables(),
    st.sampled_from(",;\t|"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC]),
    st.sampled_from(["\r\n", "\n"]),
)
def test_a_table_written_by_csv(table, separator, quoting, end):
    rows, values = table
    # Before Python 3.13, csv leaves a carriage return unquoted unless lines end with one.
    rows = [[c.replace("\r", end) if isinstance(c, str) else c for c in row] for row in rows]
    data = as_csv(rows, delimiter=separator, quoting=quoting, lineterminator=end)
    check(data, values)
    stated = {"separator": separator, "header_line": 1, "data_line": 2, "conventions": False}
    assert [found for found, _ in readings(data, **stated)] == [values, values]


@given(
    tables(),
    st.sampled_from(",;\t| :"),
    st.sampled_from(
        [
            {"quoting": csv.QUOTE_NONE, "escapechar": "\\"},
            {"doublequote": False, "escapechar": "\\"},
            {"quotechar": "'"},
            {},
        ]
    ),
)
def test_a_table_in_an_unusual_dialect(table, separator, dialect):
    rows, values = table
    check(as_csv(rows, delimiter=separator, **dialect), values)


@pytest.mark.slow
@given(tables())
def test_a_table_written_by_openpyxl(table):
    rows, values = table
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([c.replace("\f", "") if isinstance(c, str) else c for c in row])
    book.save(stream := io.BytesIO())
    check(stream.getvalue(), values)


SEEDS = [
    *(
        path.read_bytes()
        for path in sorted((DATA / "records").iterdir())
        if path.stat().st_size < 7000
    ),
    *(path.read_bytes()[:1500] for path in sorted(resources.PACKAGE.glob("**/*.csv"))),
    b"date,v\n" + b"".join(b"%d-%02d-01,%d\n" % (1990 + n // 12, n % 12 + 1, n) for n in range(72)),
]


@st.composite
def damaged(draw):
    data = draw(st.sampled_from(SEEDS))
    for _ in range(draw(st.integers(0, 4))):
        at, cut = draw(st.integers(0, len(data))), draw(st.sampled_from([0, 0, 1, 3, 30, 3000]))
        data = data[:at] + draw(TEXTS.map(str.encode) | st.binary(max_size=3)) + data[at + cut :]
    return data


@given(
    st.binary() | st.lists(st.sampled_from(PIECES)).map("".join).map(str.encode) | damaged(),
    st.sampled_from(["1", "2", "3", "v", "strength"]),
    st.fixed_dictionaries(
        {},
        optional={
            "header_line": st.integers(0, 3),
            "data_line": st.integers(1, 9),
            "separator": st.sampled_from(",; "),
        },
    ),
    st.sampled_from([{}, {"maxima": True}, {"year_column": ["1"]}, {"date_format": "YYYY-MM-DD"}]),
)
def test_any_bytes_give_a_result_or_a_refusal(data, column, keys, timing):
    with suppress(InputError):
        assert len(read_column(data, "f", column, **keys, **timing).values) >= 5
    with suppress(InputError):
        tests = read_values(data, "f", [column], **keys)
        assert len(tests.rows) == len(tests.lines)
    with suppress(InputError):
        assert read_printed(data, "f", None, None, None)


@pytest.mark.parametrize(
    "text",
    [
        "year,v,note\n1991,31,\n1992,32,v\n{}",  # a remark that reads like the heading
        "note,year,v\nmax gust lost,1991,31\n,1992,32\n{2}",
        "year,note,v\n1991,a\fb,31\n1992,,32\n{1}",
        'year,note,v\n1991,,31\n\n1992,"\n",32\n{1}',  # no ditto marks
    ],
    ids=["heading", "max", "form feed", "quotes"],
)
def test_remarks_that_cost_no_row(text):
    forms = ("{},{},\n", "{},,{}\n", ",{},{}\n")
    rests = ["".join(form.format(1990 + n, 30 + n) for n in range(3, 7)) for form in forms]
    data = text.format(*rests).encode()
    assert [found for found, _ in readings(data)] == [[31, 32, 33, 34, 35, 36]] * 2


@pytest.mark.parametrize(
    "text",
    ["note,v\na,31\nb\\,1995,32\n", "year note v\n1991 a 31\n1992 b 32\n1993  33\n"],
    ids=["escaped comma", "empty cell between single spaces"],
)
def test_a_shifted_row_is_refused(text):
    assert list(readings(text.encode())) == []


def test_numbered_tests_below_a_mean_are_kept():
    rows = [f"C{n},{30 + n}" for n in range(8)]
    data = "\n".join(["cube,v", *rows[:6], "Set A mean,32.5", *rows[6:]]).encode()
    assert read_values(data, "f", ["v"]).rows == [(30 + n,) for n in range(8)]
