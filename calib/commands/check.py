"""Check a study file, and the files it names, without running it."""

import argparse
import sys
from pathlib import Path

_MANY_POINTS = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("study", type=Path, metavar="STUDY", help="the study file to check")


def _say_progress(number: int, count: int) -> None:
    if count >= _MANY_POINTS and (number == 1 or number % _MANY_POINTS == 0):
        print(f"Checking point {number} of {count}", file=sys.stderr, flush=True)


def main(arguments: argparse.Namespace) -> int:
    """0 if the study can be run."""
    from ..report.notices import notices
    from ..report.pages.common import cautions
    from ..studies.loading import load
    from ..studies.shared.variations import PROGRESS

    before = PROGRESS.set(_say_progress)
    try:
        study = load(arguments.study).study
    finally:
        PROGRESS.reset(before)
    for notice in (*notices(study), *cautions(study)):
        print(notice)
    print(f"{arguments.study}: a valid study of kind {study.kind}")
    return 0
