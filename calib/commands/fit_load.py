"""Fit distributions to a record of annual maxima.

Reads CSV, TSV, space-aligned text and xlsx, also in a zip or gzip file, and takes the maxima from
hourly, daily or monthly rows. Shows what was read and left out, fits each family by moments and
likelihood, and shows by bootstrap what the record's length means for the factors.

  calib fit-load wind.csv --column speed --power 2 --report wind.html
  calib fit-load daily.zip --column SD --maxima --year-starts 7
"""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import InputError

if TYPE_CHECKING:
    from ..studies.results import Frames
    from ..studies.shared.record_keys import Record

_MARK = "Made with calib"
_BARS = "▁▂▃▄▅▆▇█"
_WIDTH = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    add = parser.add_argument
    add("file", metavar="FILE")
    add("--column", required=True, metavar="NAME", help="its heading, or its number from 1")
    add("--power", metavar="P", help="raise each value to this: 2 turns wind speed into pressure")
    add("--scale", metavar="X", help="then multiply it by this")
    add("--zeros", choices=["share", "fit"], help="years of 0: a share apart, or part of the fit")
    add("--json", action="store_true", help="print JSON instead of tables")
    add("--report", type=Path, metavar="FILE.html", help="also write a page with the plots")

    add = parser.add_argument_group("hourly, daily or monthly rows").add_argument
    add("--maxima", action="store_true", help="take each year's largest value")
    add("--year-starts", metavar="MONTH", help="such as 7 for winters (default: 1)")
    add("--coverage", metavar="SHARE", help="of a year that must have values (default: 0.9)")

    add = parser.add_argument_group("which rows and cells").add_argument
    many: dict[str, Any] = {"action": "append"}
    add("--station", metavar="ID", help="the one to use; repeat it to join several", **many)
    add("--where", metavar="COLUMN=TEXT", help="use only the rows that have this text", **many)
    add("--missing", metavar="X", help="a further number that means 'missing'", **many)
    add("--not-missing", metavar="X", help="a measured value that looks like one", **many)
    add("--means-zero", metavar="TEXT", help="the file's 'none': --means-zero=-1, or =--", **many)
    add("--include-marked", action="store_true", help="keep cells such as '28 ]' or '28*'")
    add("--flag-column", metavar="NAME", help="a flag in this column marks its row's value")
    add("--good-flags", metavar="FLAG", help="flags that do not; repeat it for several", **many)

    add = parser.add_argument_group("where the file is not understood").add_argument
    add("--header-line", metavar="N", help="the line of the headings; 0 if there are none")
    add(
        "--year-column",
        "--date-column",
        metavar="NAME",
        help="of the years or dates; repeat it for year, month, day and hour",
        **many,
    )
    add("--annual", action="store_true", help="the rows are annual, though none gives its year")
    add("--decimal", choices=["point", "comma"], help="where the file does not show which it is")
    add("--sheet", metavar="NAME", help="of a workbook")
    add("--inner-file", metavar="NAME", help="of a zip")
    add("--encoding", metavar="NAME", help="where it is not recognised, such as cp932")

    add = parser.add_argument_group("the bootstrap").add_argument
    add("--beta", help="target β (default: 3)")
    add("--years", help="its reference period (default: 50)")
    add("--resistance-cov", metavar="V", help="its resistance's cov (default: 0.2)")
    add("--seed", metavar="N", help="default: 0")


def _given(arguments: argparse.Namespace, names: Iterable[str]) -> dict[str, Any]:
    given = {name: getattr(arguments, name, None) for name in names}
    return {name: value for name, value in given.items() if value is not None}


def _record(arguments: argparse.Namespace) -> Record:
    from ..studies.loading import from_options
    from ..studies.shared.record_keys import Record

    keys = _given(arguments, Record.model_fields)
    if any("=" not in pair for pair in keys.get("where", [])):
        raise InputError("calib fit-load: --where needs a column and a text, as in element=SNWD")
    keys["where"] = dict(pair.split("=", 1) for pair in keys.get("where", []))
    if len(keys["where"]) < len(arguments.where or []):
        raise InputError("calib fit-load: --where names a column twice; give each once")
    # argparse turns the text of --means-zero=-- into an empty list.
    keys["means_zero"] = ["--" if text == [] else text for text in keys.get("means_zero", [])]
    for key in ("year_column", "good_flags"):  # 1,2,3 is a list; a heading may hold a comma
        texts = keys.get(key, [])
        keys[key] = [p for t in texts for p in ([t] if ", " in t else t.split(","))]
    return from_options(Record, keys, "calib fit-load")


def _against_time(series: list[tuple[int, float]]) -> str:
    """A bar for each year, or for the largest of a few; a gap where there is no value."""
    first, values = series[0][0], [value for _, value in series]
    low, high, each = min(values), max(values), (series[-1][0] - first) // _WIDTH + 1
    heights = [-1] * ((series[-1][0] - first) // each + 1)
    for time, value in series:
        place, height = (
            (time - first) // each,
            round((len(_BARS) - 1) * (value - low) / (high - low)),
        )
        heights[place] = max(heights[place], height)
    bars = "".join(_BARS[height] if height >= 0 else " " for height in heights)
    return f"Against time, from {low:g} ({_BARS[0]}) to {high:g} ({_BARS[-1]}):\n{bars}"


def _as_json(record: Record, frames: Frames, warnings: list[str]) -> str:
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
    result |= {key: content[key] for key in ("years", "source", "dropped", "left_out")}
    result["warnings"] = warnings
    for table in ("fits", "bootstrap"):
        frame = frames[f"record_{table}"].drop(columns=["record", "used"], errors="ignore")
        result[table] = json.loads(frame.to_json(orient="records"))
    return json.dumps(result, indent=1)


def main(arguments: argparse.Namespace) -> int:
    """0 if the record could be read."""
    record = _record(arguments)

    from ..pipeline import files
    from ..report import notices, terminal
    from ..report.document import Page
    from ..report.pages import records
    from ..report.text import Wording
    from ..studies.base import Study
    from ..studies.loading import from_options
    from ..studies.shared.record_steps import Reference, describe
    from ..studies.shared.variables import Statistics

    member = from_options(Reference, _given(arguments, Reference.model_fields), "calib fit-load")
    name = f"{record.file}: {record.column}"
    named = {name: Statistics(family="gumbel", record=record)}
    frames = describe({}, named, member)
    say = Wording("records", "en")
    page = Page(say, "en", name, [], [], None)
    records.write(page, named, frames, in_study=False)
    if arguments.report:
        from ..report.render import html_files

        if arguments.report.exists() and _MARK not in arguments.report.read_text(errors="replace"):
            raise InputError(f"{arguments.report}: was not written by calib; choose another name")
        html = html_files(Study(kind="records"), page, frames)["report.html"]
        files.write(arguments.report, html)
    if arguments.json:
        warnings = [str(text) for text in notices.warnings(say, name, record)]
        print(*warnings, sep="\n", end="\n" * bool(warnings), file=sys.stderr)
        print(_as_json(record, frames, warnings))
        return 0
    print(notices.account(say, name, record), *notices.what_was_read(say, record), sep="\n")
    print("", _against_time(notices.in_order(record)), "", sep="\n")
    print(terminal.to_text(page, ("record",)), end="\n\n")
    print(
        f"Report: {arguments.report}" if arguments.report else "For plots, add --report FILE.html"
    )
    return 0
