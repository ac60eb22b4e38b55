"""Fit distributions to a record of annual maxima.

Reads CSV, TSV, space-aligned text and xlsx. Lists every cell left out, fits each family by
moments and likelihood, and shows by bootstrap what the record's length means for the factors.

  calib fit-load wind.csv --column speed --power 2 --report wind.html
"""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

from ..errors import InputError

_MARK = "Made with calib"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    add = parser.add_argument
    add("file", metavar="FILE")
    add("--column", required=True, metavar="NAME", help="its heading, in any letter case")
    add("--power", metavar="P", help="raise each value to this: 2 turns wind speed into pressure")
    add("--include-marked", action="store_true", help="keep cells such as '28 ]' or '28*'")
    add(
        "--annual", action="store_true", help="the rows are annual, though no column gives the year"
    )
    add("--missing", action="append", metavar="X", help="a further number that means 'missing'")
    add("--decimal", choices=["point", "comma"], help="where the file does not show which it is")
    add("--sheet", metavar="NAME", help="of a workbook")
    add("--encoding", metavar="NAME", help="where it is not recognised, such as cp932")
    add("--beta", help="target β for the bootstrap (default: 3)")
    add("--years", help="its reference period (default: 50)")
    add("--resistance-cov", metavar="V", help="its resistance's cov (default: 0.2)")
    add("--seed", metavar="N", help="default: 0")
    add("--json", action="store_true", help="print JSON instead of tables")
    add(
        "--report",
        type=Path,
        metavar="FILE.html",
        help="also write a page with the probability plot",
    )


def _given(arguments: argparse.Namespace, names: str) -> dict[str, Any]:
    return {n: getattr(arguments, n) for n in names.split() if getattr(arguments, n) is not None}


def main(arguments: argparse.Namespace) -> int:
    """0 if the record could be read."""
    import numpy as np

    from ..pipeline import files
    from ..report import notices, terminal
    from ..report.document import Page
    from ..report.pages import records
    from ..report.text import Wording
    from ..studies.base import Study
    from ..studies.loading import from_options
    from ..studies.shared.record import Record
    from ..studies.shared.records import Reference, describe
    from ..studies.shared.variables import Statistics

    keys = "file column power include_marked annual missing decimal sheet encoding seed"
    member = from_options(
        Reference, _given(arguments, "beta years resistance_cov"), "calib fit-load"
    )
    record = from_options(Record, _given(arguments, keys), "calib fit-load")
    name, values = f"{record.file}: {record.column}", np.array(record.values)
    named = {name: Statistics(family="gumbel", record=record)}
    frames = describe({}, named, member)
    say = Wording("records", "en")
    page = Page(say, "en", name, [], [], None)
    records.write(page, named, frames, in_study=False)
    if arguments.report:
        from ..report.render import html_files

        if arguments.report.exists() and _MARK not in arguments.report.read_text(errors="replace"):
            raise InputError(f"{arguments.report}: was not written by calib; choose another name")
        files.write(
            arguments.report, html_files(Study(kind="records"), page, frames)["report.html"]
        )
    if not arguments.json:
        print(notices.account(say, name, record), terminal.to_text(page, ("record",)), sep="\n\n")
        print(
            f"\nReport: {arguments.report}"
            if arguments.report
            else "\nFor the probability plot, add --report FILE.html"
        )
        return 0
    warnings = [str(text) for text in notices.warnings(say, name, record)]
    mean, std = float(values.mean()), float(values.std(ddof=1))
    result: dict[str, Any] = {
        "n": len(values),
        "mean": mean,
        "std": std,
        "cov": std / abs(mean) if mean else None,
    }
    result |= {
        "min": values.min(),
        "max": values.max(),
        "left_out": record.content["left_out"],
        "warnings": warnings,
    }
    for table in ("fits", "bootstrap"):
        frame = frames[f"record_{table}"].drop(columns=["record", "used"], errors="ignore")
        result[table] = json.loads(frame.to_json(orient="records"))
    print(*warnings, sep="\n", end="\n" * bool(warnings), file=sys.stderr)
    print(json.dumps(result, indent=1))
    return 0
