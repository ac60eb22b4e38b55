"""Give the characteristic and design value of a list of test results.

Reads CSV, TSV, space-aligned text and xlsx. Gives the bias and cov, the values of EN 1990 Annex D,
and what the list's shortness costs in the resistance factor. Outliers are shown, and kept.

  calib fit-tests cubes.csv --column strength
  calib fit-tests piles.csv --measured measured --predicted predicted --report piles.html
"""

from __future__ import annotations

import argparse
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from .fit_load import _MARK, _given

if TYPE_CHECKING:
    from ..report.document import Page
    from ..studies.results import Frames
    from ..studies.shared.tests_keys import Tests

_COMMAND = "calib fit-tests"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    add = parser.add_argument
    add("file", metavar="FILE")
    add("--column", metavar="NAME", help="heading of the strengths, or of the ratios")
    add("--measured", metavar="NAME", help="with --predicted, in place of --column")
    add("--predicted", metavar="NAME", help="the bias is measured over predicted")
    add("--exclude", metavar="LINES", action="append", help="lines of the file, as in 7,12")
    add("--json", action="store_true", help="print JSON instead of tables")
    add("--report", type=Path, metavar="FILE.html", help="also write a page with the plots")

    add = parser.add_argument_group("the fit").add_argument
    add("--known-cov", metavar="V", help="the cov, where it is known beforehand")
    add("--lower-tail", metavar="SHARE", help="fit only this share of the results, the lowest")
    add("--fit", choices=["logarithms", "moments"], help="default: logarithms")
    add("--beta", action="append", help="target β for the factor; repeat it (default: 2.33 and 3)")

    add = parser.add_argument_group("where the file is not understood").add_argument
    add("--missing", metavar="X", action="append", help="a further number that means 'missing'")
    add("--not-missing", metavar="X", action="append", help="a result that only looks like one")
    add("--header-line", metavar="N", help="the line of the headings; 0 if there are none")
    add("--decimal", choices=["point", "comma"], help="where the file does not show which it is")
    add("--sheet", metavar="NAME", help="of a workbook")
    add("--encoding", metavar="NAME", help="where it is not recognised, such as cp932")


def _tests(arguments: argparse.Namespace) -> Tests:
    from ..studies.loading import from_options
    from ..studies.shared.tests_keys import Tests

    keys = _given(arguments, Tests.model_fields)
    keys["exclude"] = [line for lines in keys.get("exclude", []) for line in lines.split(",")]
    return from_options(Tests, keys, _COMMAND)


def _betas(arguments: argparse.Namespace) -> list[float]:
    from ..studies.loading import from_options
    from ..studies.shared.record_steps import Reference

    return [from_options(Reference, {"beta": b}, _COMMAND).beta for b in arguments.beta or []]


def _as_json(tests: Tests, frames: Frames, warnings: list[str]) -> str:
    def rows(table: str) -> list[dict[str, Any]]:
        frame = frames[table].drop(columns="tests")
        return frame.astype(object).where(frame.notna(), None).to_dict("records")

    points = rows("tests_points")
    result = rows("tests_summary")[0] | {
        "known_cov": tests.known_cov,
        "outliers": [{"line": p["line"], "value": p["value"]} for p in points if p["outlier"]],
        "excluded": [p["line"] for p in points if p["excluded"]],
        "left_out": tests.content["left_out"],
        "cost": rows("tests_cost"),
        "warnings": warnings,
    }
    return json.dumps(result, indent=1)


def _write_report(path: Path, page: Page, frames: Frames) -> None:
    from ..pipeline import files
    from ..report.render import html_files
    from ..studies.base import Study

    if path.exists() and _MARK not in path.read_text(errors="replace"):
        raise InputError(f"{path}: was not written by calib; choose another name")
    files.write(path, html_files(Study(kind="tests"), page, frames)["report.html"])


def main(arguments: argparse.Namespace) -> int:
    """0 if the results could be read."""
    tests = _tests(arguments)

    from ..report import terminal
    from ..report.document import Page
    from ..report.pages import test_results
    from ..report.text import Wording
    from ..studies.shared.tests_steps import USUAL_BETAS, describe

    named = {tests.label: tests}
    frames = describe({}, named, _betas(arguments) or USUAL_BETAS)
    page = Page(Wording("tests", "en"), "en", "Resistance from tests", [], [], None)
    test_results.write(page, named, frames, in_study=False)
    if arguments.report:
        _write_report(arguments.report, page, frames)
    if arguments.json:
        warnings = [str(text) for text in page.warnings]
        for warning in warnings:
            print(warning, file=sys.stderr)
        print(_as_json(tests, frames, warnings))
        return 0
    print(terminal.to_text(page, ("tests",)), end="\n\n")
    print(
        f"Report: {arguments.report}" if arguments.report else "For plots, add --report FILE.html"
    )
    return 0
