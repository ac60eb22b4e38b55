"""Fit distributions to a record of annual maxima.

Reads CSV, TSV, space-aligned text and xlsx, also in a zip or gzip file, and takes the maxima from
hourly, daily or monthly rows. Shows what was read and left out, fits each family by moments and
likelihood, and shows by bootstrap what the record's length means for the factors of a lognormal
resistance under this load alone.

  calib fit-load wind.csv --column speed --power 2 --report wind.html
  calib fit-load daily.zip --column SD --maxima --year-starts 7
"""

from __future__ import annotations

import argparse
import json
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from .fitting import add_shared_arguments, given, show, table_keys

if TYPE_CHECKING:
    from ..studies.results import Frames
    from ..studies.shared.record_keys import Record

_BARS = "▁▂▃▄▅▆▇█"
_WIDTH = 100
_MOST_LEFT_OUT = 6  # rows of that table in the terminal


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    add = parser.add_argument
    add(
        "--column",
        required=True,
        metavar="NAME",
        help="the column of the values, by its heading or its number from 1",
    )
    add(
        "--power",
        metavar="P",
        help="raise each value to this power; 2 turns wind speed into pressure",
    )
    add("--scale", metavar="X", help="multiply each value by this, after the power")
    add(
        "--zeros",
        choices=["share", "fit"],
        help="keep years of 0 as a share apart (the default), or fit them too",
    )
    add(
        "--trend",
        action="store_true",
        help="fit a straight trend, and bring all values to the level of the last year",
    )

    add = parser.add_argument_group("hourly, daily or monthly rows").add_argument
    add("--maxima", action="store_true", help="take each year's largest value")
    add(
        "--year-starts",
        metavar="MONTH",
        help="a year's first month, such as 7 for winters (default: 1)",
    )
    add(
        "--coverage",
        metavar="SHARE",
        help="the share of a year that must have values (default: 0.9)",
    )

    add = parser.add_argument_group("stations and cells").add_argument
    many: dict[str, Any] = {"action": "append"}
    add("--station", metavar="ID", help="the station to use; repeat it to join several", **many)
    add(
        "--means-zero",
        metavar="TEXT",
        help="what the file writes for 'none', as in --means-zero=-1 or --means-zero=--",
        **many,
    )
    add(
        "--include-marked",
        action="store_true",
        help="keep cells such as '28 ]' or '28*', and values with a bad flag",
    )

    add = add_shared_arguments(parser)
    years = "the column of the years or dates; repeat it for year, month, day, hour and minute"
    add("--year-column", "--date-column", metavar="NAME", help=years, **many)
    add("--annual", action="store_true", help="the rows are annual, though none gives its year")
    add(
        "--date-format",
        metavar="FORMAT",
        help="how the dates are written, such as 'DD.MM.YYYY hh:mm'",
    )

    add = parser.add_argument_group("the bootstrap").add_argument
    add("--beta", help="the target reliability index (default: 3)")
    add("--years", help="the reference period in years (default: 50)")
    add(
        "--resistance-cov",
        metavar="V",
        help="the resistance's coefficient of variation, up to 3 (default: 0.2)",
    )
    add("--seed", metavar="N", help="the seed of the random numbers (default: 0)")


def _record(arguments: argparse.Namespace) -> Record:
    from ..studies.loading import from_options
    from ..studies.shared.record_keys import Record

    keys = table_keys(arguments, Record.model_fields, "calib fit-load")
    # argparse turns the text of --means-zero=-- into an empty list.
    keys["means_zero"] = ["--" if text == [] else text for text in keys.get("means_zero", [])]
    return from_options(Record, keys, "calib fit-load")


def _against_time(series: list[tuple[int, float]]) -> str:
    """A bar for each year, or for the largest of a few; a gap where there is no value."""
    first, values = series[0][0], [value for _, value in series]
    low, high, each = min(values), max(values), (series[-1][0] - first) // _WIDTH + 1
    heights = [-1] * ((series[-1][0] - first) // each + 1)
    for time, value in series:
        place = (time - first) // each
        height = round((len(_BARS) - 1) * (value - low) / (high - low))
        heights[place] = max(heights[place], height)
    bars = "".join(_BARS[height] if height >= 0 else " " for height in heights)
    return f"Against time, from {low:g} ({_BARS[0]}) to {high:g} ({_BARS[-1]}):\n{bars}"


def _as_json(record: Record, frames: Frames) -> dict[str, Any]:
    import numpy as np

    values, content = np.array(record.values), record.content
    mean, std = float(values.mean()), float(values.std(ddof=1))
    result: dict[str, Any] = {
        "n": len(values),
        "mean": mean,
        "std": std,
        "cov": std / abs(mean) if mean else None,
        "min": values.min(),
        "max": values.max(),
        "zero_share": record.zero_share,
        "first_year": min(content["years"], default=None),
        "last_year": max(content["years"], default=None),
        "values": record.values,
    }
    if trend := record.fitted_trend:
        result["trend"] = vars(trend)
    result |= {key: content[key] for key in ("years", "source", "dropped", "left_out")}
    for table in ("fits", "bootstrap"):
        frame = frames[f"record_{table}"].drop(columns=["record", "used"], errors="ignore")
        result[table] = json.loads(frame.to_json(orient="records"))
    return result


def main(arguments: argparse.Namespace) -> int:
    """0 if the record could be read."""
    record = _record(arguments)

    from ..probability.variables.stated import stated
    from ..report import notices, terminal
    from ..report.document import Page
    from ..report.pages import records
    from ..report.text import Wording
    from ..studies.loading import from_options
    from ..studies.shared.record_steps import Recorded, Reference, describe_records

    member = from_options(Reference, given(arguments, Reference.model_fields), "calib fit-load")
    # A study's own resistance may scatter more, so only what is typed here is held to the limit.
    try:
        stated("lognormal", mean=1.0, cov=member.resistance_cov)
    except ValueError as error:
        raise InputError(f"calib fit-load: --resistance-cov: {error}") from None
    name = f"{record.file}: {record.column}"
    named = {name: Recorded(family="gumbel", record=record)}
    frames = describe_records({}, named, member)
    say = Wording("records", "en")
    page = Page(say, "en", name, [], [], None)
    records.write(page, named, frames, in_study=False)
    read = [notices.account(say, name, record), *notices.what_was_read(say, record)]
    results = ("record-dropped", "record-summary", "record-fits", "record-bootstrap")
    left_out = page.tables.get("record-left-out")
    is_long = left_out is not None and len(left_out.rows) > _MOST_LEFT_OUT
    parts = ["\n".join(map(str, read)), _against_time(notices.in_order(record))]
    parts.append(terminal.to_text(page, results if is_long else ("record",)))
    parts += ["For the cells left out, add --report FILE.html or --json."] * is_long
    text = "\n\n".join(parts)
    show(arguments, "records", page, frames, _as_json(record, frames) if arguments.json else text)
    return 0
