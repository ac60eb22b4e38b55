"""Small synthetic records, and short ways to read them."""

import numpy as np
import pandas as pd
from helpers import DATA

from calib.inputs.records.reader import read_column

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


def series(step, years=6):
    times = pd.date_range("1997-01-01", f"{1996 + years}-12-31 23:59", freq=step)
    return pd.Series(np.random.default_rng(1).gumbel(12, 2, len(times)).round(1), times)


MONTHLY, DAILY, TWICE_DAILY = series("MS"), series("D"), series("12h")


def lines_of(head, line, values):
    return head + "\n" + "".join(line(time, value) + "\n" for time, value in values.items())
