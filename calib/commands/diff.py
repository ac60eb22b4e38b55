"""Show which inputs, printed numbers and verdicts changed between two runs."""

import argparse
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("old", type=Path, metavar="A", help="the result folder of the earlier run")
    parser.add_argument("new", type=Path, metavar="B", help="the result folder of the later run")


def main(arguments: argparse.Namespace) -> int:
    """1 if anything changed."""
    from ..pipeline.folder import Folder
    from ..pipeline.verify import compare

    a, b = Folder.open(arguments.old), Folder.open(arguments.new)
    changes = {
        "Inputs": compare.inputs(a, b),
        "Verdicts": compare.verdicts(a, b),
        "Printed numbers": compare.printed(a, b),
    }
    if not changes["Printed numbers"]:
        changes["Results"] = compare.results(a, b)
    for title, lines in {
        **changes,
        "Software (no change by itself)": compare.environment(a, b),
    }.items():
        if lines:
            print(f"{title}:", *lines, sep="\n  ")
    if not any(changes.values()):
        print("No input, printed number or verdict differs.")
    return int(any(changes.values()))
