"""A checked study as the input files of the workflow.

Each job gets steps/<rule>/<batch>/settings.json: its part of the study and the hash of calib's
code. That file is written only when the job's results no longer follow from it, so Snakemake reruns
what a change touches, and no more. steps/plan.json lists the jobs.
"""

import os
import shutil
import time
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import IO, Any

from ..errors import InputError
from ..studies.base import Job
from ..studies.loading import Loaded
from . import files, fingerprint, logs, manifest, publish

_LOCK = "run.lock"
_OLD_STEPS = ".calib"  # where version 0.2.0 and earlier kept their work


def prepare(loaded: Loaded, out: Path) -> IO[bytes]:
    """Lock the result folder and write the plan into it. Close what is returned to unlock."""
    steps = out / files.STEPS
    if any(path.exists() and not path.is_dir() for path in (steps, *steps.parents)):
        raise InputError(f"{out}: a file is in the way; choose another folder with --out")
    if steps.is_dir() and any(steps.iterdir()) and not (steps / _LOCK).exists():
        raise InputError(f"{steps}: was not written by calib; move it, or choose another --out")
    if (out / _OLD_STEPS).is_dir():
        _clear_old_steps(out)
    publish.refuse_foreign(out, ["report.html", "latex/report.tex", files.STUDY_COPY])
    lock = _locked(steps)
    try:
        with publish.exclusive(out):
            _write_plan(loaded, out)
    except BaseException:
        lock.close()
        raise
    return lock


def _locked(folder: Path) -> IO[bytes]:
    folder.mkdir(parents=True, exist_ok=True)
    if lock := files.lock(folder / _LOCK, wait=False):
        return lock
    raise InputError(
        f"{folder.parent}: another calib run is using this folder;"
        " wait for it, or choose another --out"
    )


def _clear_old_steps(out: Path) -> None:
    with _locked(out / _OLD_STEPS), _locked(out / files.STEPS):
        if (journal := out / _OLD_STEPS / publish.JOURNAL).exists():
            journal.replace(out / files.STEPS / publish.JOURNAL)
        shutil.rmtree(out / _OLD_STEPS, ignore_errors=True)


def _settings(loaded: Loaded, jobs: list[Job]) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each job's folder and settings: the study's own jobs, then those that every study ends on."""
    computing = {"code": fingerprint.code_hash(rendering=False)}
    rendering = {"code": fingerprint.code_hash(rendering=True)}
    for job in jobs:
        yield job.folder, computing | {"step": job.step, "params": job.params}
    yield "collect_results", computing | {"tables": _tables(jobs)}
    for rule in ("render_html", "render_latex"):
        yield rule, rendering | {"study": loaded.study.model_dump(mode="json")}
    yield "publish", rendering | {"manifest": manifest.before_the_run(loaded)}


def _tables(jobs: list[Job]) -> list[str]:
    return [f"{job.folder}/{table}.parquet" for job in jobs for table in job.publishes]


def _write_plan(loaded: Loaded, out: Path) -> None:
    steps, jobs = out / files.STEPS, loaded.study.all_jobs()
    settings, copies = dict(_settings(loaded, jobs)), manifest.copies(loaded)
    for path in list(steps.rglob(files.SETTINGS)):
        if path.parent.relative_to(steps).as_posix() not in settings:
            shutil.rmtree(path.parent, ignore_errors=True)  # a job that the study no longer has
    for name, data in copies.items():
        files.write(steps / "publish" / name, data)
    for job, own in settings.items():
        _write_settings(out, job, own)
    files.write(steps / ".gitignore", b"*\n")
    plan = {"jobs": list(settings), "tables": _tables(jobs), "copies": list(copies)}
    files.write(steps / files.PLAN, files.to_json(plan))


def _write_settings(out: Path, job: str, settings: dict[str, Any]) -> None:
    """Leave the file older than the job's results if those follow from it, and else newer."""
    path = out / files.STEPS / job / files.SETTINGS
    if logs.holds(out, job, settings):
        if logs.settings_line(files.read_json(path) or {}) != logs.settings_line(settings):
            files.write(path, files.to_json(settings))  # a change was taken back before it ran
            os.utime(path, (1, 1))
        return
    (out / files.STEPS / "judge/accepted").unlink(missing_ok=True)
    # With the time in it, Snakemake cannot take the file for an earlier one of the same checksum.
    files.write(path, files.to_json({"written": datetime.now().isoformat(), **settings}))
    published = [out / files.MANIFEST] if job == "publish" else []
    for result in (*path.parent.rglob("*"), *published):
        if result != path and result.exists() and result.stat().st_mtime >= path.stat().st_mtime:
            os.utime(result, (time.time() - 10,) * 2)  # another clock wrote it, or a coarse one
