"""Runs the Snakefile for `calib run` and `calib verify`."""

import contextlib
import io
import os
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from .. import resources
from ..errors import InputError, RunError
from ..studies.loading import Loaded
from . import files, plan


@dataclass(frozen=True)
class Outcome:
    """What a run came to."""

    passed: bool
    summary: list[str]
    up_to_date: bool


def slurm_options() -> list[str]:
    """Snakemake's options for the bundled Slurm profile."""
    if find_spec("snakemake_executor_plugin_slurm") is None:
        raise InputError("--slurm needs the extra: in calib's checkout, pip install '.[slurm]'")
    return ["--profile", str(resources.PROFILES / "slurm")]


def _snakemake(private: Path, cores: int | None, options: Sequence[str]) -> bool:
    """Snakemake runs in this process, so killing the command also frees the folder's lock."""
    from snakemake import cli

    arguments = ["publish", "--snakefile", str(resources.SNAKEFILE), "--directory", str(private)]
    arguments += ["--workflow-profile", str(resources.PROFILES / "default")]
    arguments += ["--config", "prepared=1", "--cores", str(cores or "all")]
    # Jobs report their own progress; with options of its own the user wants Snakemake's word.
    arguments += options or ["--quiet", "all"]
    home = Path.cwd()
    try:
        with contextlib.nullcontext() if options else contextlib.redirect_stderr(io.StringIO()):
            parser, parsed = cli.parse_args(arguments)
            return bool(cli.args_to_api(parsed, parser))
    finally:
        os.chdir(home)


def run(
    loaded: Loaded, out: Path, cores: int | None = None, options: Sequence[str] = ()
) -> Outcome | None:
    """Bring the result folder up to date. None if the options, such as a dry run, built nothing."""
    private = out.absolute() / files.PRIVATE
    with plan.prepare(loaded, out):
        tasks = {task.name: task for task in plan.read(private)}
        published = private / tasks["publish"].done
        up_to_date = all((private / task.done).exists() for task in tasks.values())
        if not up_to_date:
            published.unlink(missing_ok=True)
        if (options or not up_to_date) and not _snakemake(private, cores, options):
            errors = [files.read_json(private / t.folder / "error.json") for t in tasks.values()]
            if any(error and error["bad_input"] for error in errors):
                raise InputError("The run stopped on the input named above.")
            raise RunError(
                "The run did not finish. Earlier results are unchanged and finished steps are kept:"
                f" the same command resumes it. Snakemake's log is in {private}/.snakemake/log."
            )
        if not published.exists():
            return None
        return Outcome(
            files.read_json(private / tasks["collect"].done)["passed"],
            files.read_json(private / tasks["render_html"].done)["summary"],
            up_to_date,
        )
