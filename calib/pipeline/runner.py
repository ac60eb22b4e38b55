"""Brings a result folder up to date, for `calib run`, `calib verify` and `calib.run`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError, RunError
from ..studies.loading import Loaded
from . import engine, files, plan
from .engine import slurm_options

__all__ = ["Outcome", "run", "slurm_options"]


@dataclass(frozen=True)
class Outcome:
    """What a run came to."""

    passed: bool
    summary: list[str]
    up_to_date: bool


def _failure(private: Path, error: RunError) -> InputError | RunError:
    """Why the run stopped: in the words of the jobs that failed, or else Snakemake's."""
    records = (files.read_json(private / task.folder / files.ERROR) for task in plan.read(private))
    errors = [record for record in records if record]
    if faults := [record["message"] for record in errors if record["bad_input"]]:
        return InputError(*dict.fromkeys(faults))
    lines = [record["message"] for record in errors] or [str(error)]
    lines.append(
        "The run did not finish. Earlier results are unchanged and finished steps are kept:"
        " the same command resumes it."
    )
    if any(path.stat().st_size for path in private.glob(".snakemake/log/*")):
        lines.append(f"Snakemake's log is in {private}/.snakemake/log.")
    return RunError("\n".join(lines))


def run(
    loaded: Loaded,
    out: Path,
    cores: int | None = None,
    options: Sequence[str] = (),
    *,
    apart: bool = False,
) -> Outcome | None:
    """Bring the result folder up to date. None if Snakemake's `options` asked for no run.

    Snakemake runs in this process, so that killing the command also stops it, unless `apart`.
    """
    private, count = out.absolute() / files.PRIVATE, str(cores or "all")
    with plan.prepare(loaded, out):
        tasks = {task.name: task for task in plan.read(private)}
        published = private / tasks["publish"].done
        up_to_date = all((private / task.done).exists() for task in tasks.values())
        if not up_to_date:
            published.unlink(missing_ok=True)
        ran = True
        try:
            if apart and not up_to_date:
                engine.run_apart(private, count)
            elif options or not up_to_date:
                ran = engine.run(private, count, options)
        except RunError as error:
            raise _failure(private, error) from None
        if not (ran and published.exists()):
            return None
        return Outcome(
            files.read_json(private / tasks["collect"].done)["passed"],
            files.read_json(private / tasks["render_html"].done)["summary"],
            up_to_date and not options,
        )
