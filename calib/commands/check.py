"""Check a study file, and the files it names, without running it."""

import argparse
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("study", type=Path, metavar="STUDY", help="a study file")


def main(arguments: argparse.Namespace) -> int:
    """0 if the study can be run."""
    from ..report.notices import notices
    from ..report.pages.common import cautions
    from ..studies.loading import load

    study = load(arguments.study).study
    for notice in (*notices(study), *cautions(study)):
        print(notice)
    print(f"{arguments.study}: a valid study of kind {study.kind}")
    return 0
