"""Runs one task of a plan: `python -m calib.pipeline.job work/NAME-HASH/job.json`."""

import sys
import time
import traceback
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..errors import InputError, RunError
from . import files, fingerprint, parquet, publish
from .steps import call_step


def _tables(needs: list[Path], wanted: list[str] | None = None) -> Any:
    paths = [need / name for need in needs for name in files.finished(need)]
    return parquet.read_all(path for path in paths if wanted is None or path.stem in wanted)


def _produce(spec: dict[str, Any], needs: list[Path]) -> tuple[dict[str, bytes], dict[str, Any]]:
    """The task's files by name, and anything else its `done.json` should say."""
    extra = {}
    if spec["action"] == "render":
        from ..report import render, terminal
        from ..report.verdict import Verdict

        rendered, page = render.written(spec["form"], spec["study"], _tables(needs))
        return rendered, {"summary": terminal.opening(page), "verdict": asdict(Verdict.of(page))}
    if spec["action"] == "compute":
        frames = call_step(spec["step"], _tables(needs), spec["params"])
    else:
        frames = _tables(needs, [*spec["tables"], "verdict"])
        extra = {"passed": bool(frames["verdict"]["passed"].all())}
    return {f"{n}.parquet": parquet.to_bytes(f, spec["code"]) for n, f in frames.items()}, extra


def run(folder: Path) -> None:
    """Do the task and mark it finished. The working folder is the run's private folder."""
    spec = files.read_json(folder / "job.json")
    if spec["code"] != fingerprint.code_hash(rendering=spec["action"] in ("render", "publish")):
        raise RunError("calib or a library changed during the run; run the same command again")
    needs = [Path(need) for need in spec["needs"]]
    if spec["action"] == "publish":
        manifest = spec["manifest"] | {
            "verdict": files.read_json(needs[-1] / "done.json")["verdict"]
        }
        hashes = publish.publish(Path.cwd().parent, folder, needs, manifest)
        extra: dict[str, Any] = {}
    else:
        contents, extra = _produce(spec, needs)
        for name, data in contents.items():
            files.write(folder / name, data)
        hashes = {name: files.sha256(data) for name, data in contents.items()}
    files.write(folder / "done.json", files.to_json({"files": hashes, **extra}))


def _record(folder: Path, error: Exception) -> None:
    """Keep the cause of a failure for the process that waits for this job."""
    message = str(error)
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        message = f"{place}{error.strerror or error}; mend that and run the same command again"
    elif isinstance(error, MemoryError):
        message = "out of memory; try --cores 1 or a smaller study"
    elif not isinstance(error, InputError | RunError | ArithmeticError):
        message = f"{type(error).__name__}: {error} (details: {folder.absolute() / files.ERROR})"
    bad_input = isinstance(error, InputError)
    if not bad_input:
        message = f"{files.task_name(folder)} failed: {message}"
    report = {"bad_input": bad_input, "message": message, "traceback": traceback.format_exc()}
    try:
        files.write(folder / files.ERROR, files.to_json(report))
    except OSError:
        print(message, file=sys.stderr)


def main(spec: str) -> int:
    """Run the task, and report progress in one line."""
    folder, start = Path(spec).parent, time.perf_counter()
    name = files.task_name(folder)
    try:
        run(folder)
    except Exception as error:
        _record(folder, error)
        return 1
    plan = files.read_json(Path(files.PLAN))
    finished = sum((Path(task["folder"]) / "done.json").exists() for task in plan)
    sys.stderr.write(f"  [{finished}/{len(plan)}] {name} ({time.perf_counter() - start:.1f} s)\n")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
