"""Run a study and write its results and report.

Finished steps are kept: a second run does only what a change or an interruption left to do.
Options after `--` go to Snakemake:

  calib run study.yaml -- --dry-run
  calib run study.yaml --slurm -- --jobs 50
"""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from .. import resources

if TYPE_CHECKING:
    from ..studies.loading import Loaded


def positive(text: str) -> int:
    """An argument that counts something."""
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("give a whole number, 1 or more")
    return int(text)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument(
        "study",
        nargs="?",
        type=Path,
        metavar="STUDY",
        help="a study file (default: config.yaml or config/config.yaml here, else calib's own)",
    )
    parser.add_argument(
        "--out",
        type=Path,
        metavar="DIR",
        help="the folder for the results (default: results/NAME, for a study NAME.yaml)",
    )
    parser.add_argument(
        "--cores", type=positive, metavar="N", help="how many processor cores to use (default: all)"
    )
    parser.add_argument("--slurm", action="store_true", help="submit the jobs to a Slurm cluster")


def _announced(path: Path) -> "Loaded":
    from ..report.notices import notices
    from ..studies.loading import load

    loaded = load(path)
    print(*notices(loaded.study), f"Running {path}", sep="\n", file=sys.stderr)
    return loaded


def main(arguments: argparse.Namespace) -> int:
    """0 if every acceptance limit is met, else 1."""
    from ..pipeline import runner
    from .slurm import slurm_options

    usual = (Path("config.yaml"), Path("config/config.yaml"), resources.DEFAULT_STUDY)
    path = arguments.study or next(path for path in usual if path.is_file())
    out = arguments.out or Path("results") / path.stem
    options = slurm_options(arguments.snakemake) if arguments.slurm else arguments.snakemake
    outcome = runner.run(lambda: _announced(path), out, arguments.cores, options)
    if outcome is None:
        return 0
    if outcome.up_to_date:
        print("Nothing to be done: the results are up to date.")
    print(*outcome.summary, f"Report: {out / 'report.html'}", sep="\n")
    return 0 if outcome.passed else 1
