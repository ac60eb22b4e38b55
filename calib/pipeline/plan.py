"""A checked study as the list of tasks that the Snakefile turns into rules.

A task's folder is named by a hash of all it depends on: its slice of the study, the code, and the
folders of the tasks it needs. A stale result therefore cannot be mistaken for a fresh one, with or
without Snakemake's own records. A task is finished when its `done.json` lists its files.
"""

import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import IO, Any

from .. import __version__
from ..errors import InputError
from ..studies.base import RECORD_TABLES, Study
from ..studies.loading import Loaded
from . import files, fingerprint, publish


@dataclass(frozen=True)
class Task:
    """One rule of the DAG. Paths are relative to the result folder's private folder."""

    name: str
    folder: str
    needs: list[str]

    @property
    def spec(self) -> str:
        """The file that tells the job what to do."""
        return f"{self.folder}/job.json"

    @property
    def done(self) -> str:
        """The file that the job writes last."""
        return f"{self.folder}/done.json"

    @property
    def inputs(self) -> list[str]:
        """The `done` files of the tasks it needs."""
        return [f"{folder}/done.json" for folder in self.needs]


def read(private: Path) -> list[Task]:
    """The plan that `prepare` wrote."""
    return [Task(**task) for task in files.read_json(private / files.PLAN)]


def _seeds(data: Any, path: str = "") -> Iterator[tuple[str, int]]:
    if isinstance(data, list):
        data = {str(i): item for i, item in enumerate(data, 1)}
    for key, value in data.items() if isinstance(data, dict) else ():
        if key == "seed" and isinstance(value, int):
            yield path + key, value
        yield from _seeds(value, f"{path}{key}.")


def _without_contents(data: Any) -> Any:
    if isinstance(data, list):
        return [_without_contents(item) for item in data]
    if not isinstance(data, dict):
        return data
    named = {"file", "folder", "run"} & set(data)
    return {k: _without_contents(v) for k, v in data.items() if not (named and k == "content")}


def as_typed(study: Study) -> dict[str, Any]:
    """The study's keys with their defaults, without the contents of the files that they name."""
    return dict(_without_contents(study.model_dump(mode="json")))


def _copies(loaded: Loaded) -> dict[str, str]:
    """Where each input's copy goes in the result folder."""
    return {
        reference: f"inputs/{n}-{re.sub(r'[^A-Za-z0-9_.-]+', '_', Path(reference).name)[-80:]}"
        for n, reference in enumerate(sorted(loaded.inputs), 1)
    }


def _entry(copy: str, data: bytes) -> dict[str, str]:
    """An input in the manifest. Its second hash outlasts Git's changes to line ends."""
    plain = data.replace(b"\r\n", b"\n")
    return {"copy": copy, "sha256": files.sha256(data), "sha256_lf": files.sha256(plain)}


def _specs(loaded: Loaded) -> Iterator[tuple[str, dict[str, Any], tuple[str, ...]]]:
    """Name, instructions and needs of each task."""
    study, jobs = loaded.study, loaded.study.all_jobs()
    whole = study.model_dump(mode="json")
    for job in jobs:
        yield job.name, {"action": "compute", "step": job.step, "params": job.params}, job.needs
    yield (
        "collect",
        {"action": "collect", "tables": study.results + RECORD_TABLES},
        tuple(j.name for j in jobs),
    )
    for form in ("html", "latex"):
        yield f"render_{form}", {"action": "render", "form": form, "study": whole}, ("collect",)
    keys = as_typed(study)
    manifest = {
        "format": files.FORMAT,
        "calib": __version__,
        "code": fingerprint.code_hash(rendering=True),
        "libraries": fingerprint.versions(),
        "study": keys,
        "study_file": _entry(publish.STUDY_COPY, loaded.source),
        "inputs": {
            reference: _entry(copy, loaded.inputs[reference])
            for reference, copy in _copies(loaded).items()
        },
        "seeds": dict(_seeds(keys)),
    }
    last = ("collect", "render_html", "render_latex")
    yield "publish", {"action": "publish", "manifest": manifest}, last


def prepare(loaded: Loaded, out: Path) -> IO[bytes]:
    """Lock the result folder and write the plan into it. Close what is returned to unlock."""
    if any(path.exists() and not path.is_dir() for path in (out, *out.parents)):
        raise InputError(f"{out}: a file is in the way; choose another folder with --out")
    private = out / files.PRIVATE
    publish.refuse_foreign(out, ["report.html", "latex/report.tex", publish.STUDY_COPY])
    private.mkdir(parents=True, exist_ok=True)
    lock = files.lock(private / "run.lock", wait=False)
    if lock is None:
        raise InputError(
            f"{out}: another calib run is using this folder; wait for it, or choose another --out"
        )
    try:
        _write_plan(loaded, out)
    except BaseException:
        lock.close()
        raise
    return lock


def _write_plan(loaded: Loaded, out: Path) -> None:
    private = out / files.PRIVATE
    tasks: dict[str, Task] = {}
    with publish.exclusive(out):
        for name, spec, needs in _specs(loaded):
            rendering = spec["action"] in ("render", "publish")
            spec["code"] = fingerprint.code_hash(rendering=rendering)
            spec["needs"] = [tasks[need].folder for need in needs]
            data = files.to_json(spec)
            task = tasks[name] = Task(name, f"work/{name}-{files.sha256(data)[:20]}", spec["needs"])
            files.write(private / task.spec, data)
            done = files.read_json(private / task.done)
            where = out if name == "publish" else private / task.folder
            if not (done and files.intact(where, done["files"])):
                (private / task.done).unlink(missing_ok=True)
            (private / task.folder / files.ERROR).unlink(missing_ok=True)
        staged = private / tasks["publish"].folder
        files.write(staged / publish.STUDY_COPY, loaded.source)
        for reference, copy in _copies(loaded).items():
            files.write(staged / copy, loaded.inputs[reference])
        files.write(private / ".gitignore", b"*\n")
        files.write(private / files.PLAN, files.to_json([asdict(task) for task in tasks.values()]))
