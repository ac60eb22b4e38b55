"""Give the characteristic and design value of a list of test results.

Reads CSV, TSV, space-aligned text and xlsx. Gives the bias and cov, the values of EN 1990 Annex D,
and what the list's shortness costs in the resistance factor, for illustrative loads. The results
are taken as lognormal. Outliers are shown, and kept.

  calib fit-tests cubes.csv --column strength
  calib fit-tests piles.csv --measured measured --predicted predicted --report piles.html
"""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING, Any

from .fitting import add_shared_arguments, show, table_keys

if TYPE_CHECKING:
    from ..studies.results import Frames
    from ..studies.shared.tests_keys import Tests

_COMMAND = "calib fit-tests"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    add = parser.add_argument
    add(
        "--column",
        metavar="NAME",
        help="the column of the strengths or ratios, by its heading or its number from 1",
    )
    add(
        "--measured",
        metavar="NAME",
        help="the heading of the measured values, in place of --column",
    )
    add(
        "--predicted",
        metavar="NAME",
        help="the heading of the predictions; the bias is measured over predicted",
    )
    add(
        "--exclude",
        metavar="LINES",
        action="append",
        help="leave out these lines of the file, as in 7,12",
    )

    add = parser.add_argument_group("the fit").add_argument
    add("--known-cov", metavar="V", help="the cov, where it is known beforehand")
    add("--lower-tail", metavar="SHARE", help="fit only this share of the results, the lowest")
    add(
        "--fit",
        choices=["logarithms", "moments"],
        help="match the mean and deviation of the logarithms (the default), or of the values",
    )
    add(
        "--beta",
        action="append",
        help="a target β for the factor; repeat it for several (default: 2.33 and 3)",
    )
    add_shared_arguments(parser)


def _as_json(tests: Tests, frames: Frames) -> dict[str, Any]:
    def rows(table: str) -> list[dict[str, Any]]:
        frame = frames[table].drop(columns="tests")
        return frame.astype(object).where(frame.notna(), None).to_dict("records")

    points = rows("tests_points")
    return rows("tests_summary")[0] | {
        "known_cov": tests.known_cov,
        "outliers": [{"line": p["line"], "value": p["value"]} for p in points if p["outlier"]],
        "excluded": [p["line"] for p in points if p["excluded"]],
        "source": tests.content["source"],
        "left_out": tests.content["left_out"],
        "cost": rows("tests_cost"),
    }


def main(arguments: argparse.Namespace) -> int:
    """0 if the results could be read."""
    from ..studies.loading import from_options
    from ..studies.shared.tests_keys import Tests

    tests = from_options(Tests, table_keys(arguments, Tests.model_fields, _COMMAND), _COMMAND)

    from ..report import terminal
    from ..report.document import Page
    from ..report.pages import test_results
    from ..report.text import Wording
    from ..studies.shared.record_steps import Reference
    from ..studies.shared.tests_steps import USUAL_BETAS, describe_tests

    betas = [from_options(Reference, {"beta": b}, _COMMAND).beta for b in arguments.beta or []]
    named = {tests.label: tests}
    frames = describe_tests({}, named, betas or USUAL_BETAS)
    page = Page(Wording("tests", "en"), "en", "Resistance from tests", [], [], None)
    test_results.write(page, named, frames, in_study=False)
    read = "\n".join(map(str, test_results.what_was_read(page, tests)))
    text = f"{read}\n\n{terminal.to_text(page, ('tests',))}"
    show(arguments, "tests", page, frames, _as_json(tests, frames) if arguments.json else text)
    return 0
