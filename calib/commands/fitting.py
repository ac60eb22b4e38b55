"""What `fit-load` and `fit-tests` share: the options about the file, and the ways to show a fit."""

from __future__ import annotations

import json
import sys
from argparse import Action, ArgumentParser, Namespace
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import InputError

if TYPE_CHECKING:
    from ..report.document import Page
    from ..studies.results import Frames

_MARK = "Made with calib"


def add_shared_arguments(parser: ArgumentParser) -> Callable[..., Action]:
    """Declare the file, the output and how the file is read; gives the way to add to the last."""
    add = parser.add_argument
    add("file", metavar="FILE", help="the file that holds the table")
    add("--json", action="store_true", help="print JSON instead of tables")
    add("--report", type=Path, metavar="FILE.html", help="also write a page with the plots")

    add = parser.add_argument_group("which rows").add_argument
    many: dict[str, Any] = {"action": "append"}
    add(
        "--where",
        metavar="COLUMN=TEXT",
        help="use only the rows whose cell in this column is this text; repeat it for more",
        **many,
    )
    add("--flag-column", metavar="NAME", help="leave a value out if this column flags it")
    add(
        "--good-flags",
        metavar="FLAG",
        help="a flag whose values are kept; repeat it for several",
        **many,
    )
    add(
        "--bad-flags",
        metavar="FLAG",
        help="in place of --good-flags: a flag whose values are left out",
        **many,
    )

    add = parser.add_argument_group("where the file is not understood").add_argument
    add(
        "--missing",
        metavar="X",
        action="append",
        help="a further number that means 'missing'; repeat it for several",
    )
    add(
        "--not-missing",
        metavar="X",
        action="append",
        help="a measured value that only looks like a code for 'missing'",
    )
    add("--header-line", metavar="N", help="the line of the headings; 0 if there are none")
    add("--data-line", metavar="N", help="the line on which the data start")
    add(
        "--separator",
        metavar="SIGN",
        help="what parts the columns: comma, semicolon, tab, bar, space, or the sign itself",
    )
    off: dict[str, Any] = {"dest": "conventions", "action": "store_false"}
    add(
        "--no-conventions",
        help="do not apply agencies' flags, nor skip rows labelled Mean or behind #",
        **off,
    )
    add(
        "--decimal",
        choices=["point", "comma"],
        help="the decimal mark, where the file does not show it",
    )
    add("--sheet", metavar="NAME", help="the sheet to read in a workbook")
    add("--inner-file", metavar="NAME", help="the file to read in a zip")
    add(
        "--encoding",
        metavar="NAME",
        help="the file's encoding, such as cp1251, where it is not recognised",
    )
    return add


def given(arguments: Namespace, names: Iterable[str]) -> dict[str, Any]:
    """Those of the options that the user gave."""
    return {name: value for name in names if (value := getattr(arguments, name, None)) is not None}


def table_keys(arguments: Namespace, names: Iterable[str], command: str) -> dict[str, Any]:
    """The options that the user gave, as the keys of a block that reads a table."""
    keys = given(arguments, names)
    if any("=" not in pair for pair in keys.get("where", [])):
        raise InputError(f"{command}: --where needs a column and a text, as in element=SNWD")
    keys["where"] = dict(pair.split("=", 1) for pair in keys.get("where", []))
    if len(keys["where"]) < len(arguments.where or []):
        raise InputError(f"{command}: --where names a column twice; give each once")
    for key in keys.keys() & {"year_column", "good_flags", "bad_flags", "exclude"}:
        # 1,2,3 is a list; a heading may hold a comma
        whole = [text for text in keys[key] if ", " in text and key != "exclude"]
        keys[key] = [p for t in keys[key] for p in ([t] if t in whole else t.split(","))]
    return keys


def show(
    arguments: Namespace, kind: str, page: Page, frames: Frames, result: str | dict[str, Any]
) -> None:
    """Write the report if asked to, and print the result: a text, or the data for --json."""
    if path := arguments.report:
        from ..pipeline import files
        from ..report.render import html_files
        from ..studies.base import Study

        if path.exists() and _MARK not in path.read_text(errors="replace"):
            raise InputError(f"{path}: was not written by calib; choose another name")
        files.write(path, html_files(Study(kind=kind), page, frames)["report.html"])
    if isinstance(result, str):
        hint = f"Report: {path}" if path else "For plots, add --report FILE.html"
        print(result, hint, sep="\n\n")
    else:
        warnings = [str(text) for text in page.warnings]
        sys.stderr.writelines(f"{warning}\n" for warning in warnings)
        print(json.dumps(result | {"warnings": warnings}, indent=1))
