"""Snakemake on a prepared plan: `python -m calib.pipeline.engine DIR/.calib CORES`."""

import contextlib
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from .. import resources


def snakemake(private: Path, cores: str, options: Sequence[str] = ()) -> bool:
    """Whether Snakemake, run in this process, succeeds."""
    from snakemake import cli

    arguments = ["publish", "--snakefile", str(resources.SNAKEFILE), "--directory", str(private)]
    arguments += ["--workflow-profile", str(resources.PROFILES / "default")]
    arguments += ["--config", "prepared=1", "--cores", cores]
    # Jobs report their own progress; with options of its own the user wants Snakemake's word.
    arguments += options or ["--quiet", "all"]
    home = Path.cwd()
    try:
        with contextlib.nullcontext() if options else contextlib.redirect_stderr(io.StringIO()):
            parser, parsed = cli.parse_args(arguments)
            return bool(cli.args_to_api(parsed, parser))
    finally:
        os.chdir(home)


if __name__ == "__main__":
    sys.exit(not snakemake(Path(sys.argv[1]), sys.argv[2]))
