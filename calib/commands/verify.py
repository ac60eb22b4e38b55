"""Recompute a result folder from its own copy of the inputs, and say what differs.

The folder is left as it is. Differences within rounding noise are not reported.
"""

import argparse
import tempfile
from pathlib import Path

from ..errors import InputError
from .run import positive


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("folder", type=Path, metavar="DIR", help="a result folder")
    parser.add_argument("--out", type=Path, metavar="DIR", help="keep the recomputed results here")
    parser.add_argument("--cores", type=positive, metavar="N", help="default: all")


def main(arguments: argparse.Namespace) -> int:
    """0 if the results are reproduced, else 1."""
    from ..pipeline import compare, runner
    from ..pipeline.folder import Folder

    kept = Folder.open(arguments.folder)
    if arguments.out and arguments.out.resolve() == kept.path.resolve():
        raise InputError("--out: is the folder being verified; choose another")
    # A Parquet file that was merely saved again is judged by its numbers.
    lines = [
        f"{n}: missing or changed since the run"
        for n in kept.altered()
        if not n.endswith(".parquet")
    ]
    try:
        loaded = kept.study()
    except InputError as error:
        if not lines:
            raise
        print(*lines, error, "Not reproduced.", sep="\n")
        return 1
    with tempfile.TemporaryDirectory(prefix="calib-verify-") as scratch:
        out = arguments.out or Path(scratch)
        runner.run(loaded, out, arguments.cores)
        fresh = Folder.open(out)
        moved = compare.environment(kept, fresh)
        lines += compare.results(kept, fresh) + compare.printed(kept, fresh) * (not moved)
        if not moved and not lines:
            lines += [f"manifest: {line}" for line in compare.inputs(kept, fresh)]
    if moved:
        print(
            "Recomputed with other software, so only the numbers are compared:", *moved, sep="\n  "
        )
    print(
        *lines,
        "Not reproduced." if lines else f"Reproduced: {kept.path} is what its study gives.",
        sep="\n",
    )
    return 1 if lines else 0
