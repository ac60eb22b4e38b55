"""Runs the Snakefile for `calib run` and `calib verify`."""

import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from .. import resources
from ..errors import InputError, RunError
from ..studies.loading import Loaded
from . import engine, files, plan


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


def _snakemake(private: Path, cores: int | None, options: Sequence[str], apart: bool) -> bool:
    if not apart:  # so killing the command stops Snakemake as it frees the folder's lock
        return engine.snakemake(private, str(cores or "all"), options)
    command = [*plan.python("engine"), str(private), str(cores or "all")]
    return subprocess.run(command, capture_output=True).returncode == 0


def run(
    loaded: Loaded,
    out: Path,
    cores: int | None = None,
    options: Sequence[str] = (),
    *,
    apart: bool = False,
) -> Outcome | None:
    """Bring the result folder up to date. None if the options, such as a dry run, built nothing.

    With `apart`, Snakemake runs silently in a process of its own: it would take over a script's
    working folder, logging and signals, and cannot share a notebook's event loop.
    """
    private = out.absolute() / files.PRIVATE
    with plan.prepare(loaded, out):
        tasks = {task.name: task for task in plan.read(private)}
        published = private / tasks["publish"].done
        up_to_date = all((private / task.done).exists() for task in tasks.values())
        if not up_to_date:
            published.unlink(missing_ok=True)
        if (options or not up_to_date) and not _snakemake(private, cores, options, apart):
            errors = [files.read_json(private / t.folder / "error.json") for t in tasks.values()]
            if faults := [error["message"] for error in errors if error and error["bad_input"]]:
                raise InputError(*dict.fromkeys(faults))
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
