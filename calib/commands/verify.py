"""Recompute a result folder from its own copy of the inputs, and say what differs.

The folder is left as it is. Differences within rounding noise are not reported. What other
versions of calib or its libraries wrote differently is named as not checked.
"""

import argparse
import tempfile
from pathlib import Path

from ..errors import InputError
from .run import positive


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("folder", type=Path, metavar="DIR", help="the result folder to check")
    parser.add_argument("--out", type=Path, metavar="DIR", help="keep the recomputed results here")
    parser.add_argument(
        "--cores", type=positive, metavar="N", help="how many processor cores to use (default: all)"
    )


def _by_folder(unchecked: list[str]) -> list[str]:
    """Files of one subfolder share a line."""
    groups: dict[str, list[str]] = {}
    for entry in unchecked:
        folder, slash, name = entry.partition("/")
        groups.setdefault(folder + slash, []).append(name)
    return [f"{folder} {', '.join(names)}".rstrip() for folder, names in groups.items()]


def main(arguments: argparse.Namespace) -> int:
    """0 if the results are reproduced, else 1."""
    from ..pipeline import runner
    from ..pipeline.folder import Folder
    from ..pipeline.verify import compare
    from ..pipeline.verify.verification import Verification

    kept = Folder.open(arguments.folder)
    if arguments.out and arguments.out.resolve() == kept.path.resolve():
        raise InputError("--out: is the folder being verified; choose another")
    try:
        loaded = kept.study()
    except InputError as error:
        lines = [f"{name}: missing or changed since the run" for name in kept.altered()]
        print(
            *lines,
            error,
            "Not reproduced: this calib refuses the study, so no number was checked.",
            sep="\n",
        )
        return 1
    with tempfile.TemporaryDirectory(prefix="calib-verify-") as scratch:
        out = arguments.out or Path(scratch)
        runner.run(lambda: loaded, out, arguments.cores)
        found = Verification(kept, Folder.open(out))
    if moved := compare.environment(kept, found.fresh):
        print("Recomputed with other software:", *moved, sep="\n  ")
    if found.unchecked:
        heading = "Not checked, as this software gives them differently:"
        print(heading, *_by_folder(found.unchecked), sep="\n  ")
    if found.differences:
        print(*found.differences, "Not reproduced.", sep="\n")
        return 1
    apart = ", apart from what is named above as not checked" if found.unchecked else ""
    print(f"Reproduced: {kept.path} is what its study gives{apart}.")
    return 0
