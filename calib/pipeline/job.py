"""Runs one task of a plan: `python -m calib.pipeline.job work/NAME-HASH/job.json`."""

import sys
import time
import traceback
from contextlib import suppress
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


def main(spec: str) -> int:
    """Run the task, and report progress or the failure in one line."""
    folder, start = Path(spec).parent, time.perf_counter()
    name = folder.name.rpartition("-")[0]
    try:
        run(folder)
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        message = str(error)
        if isinstance(error, OSError):
            message = f"{error.strerror or error}; mend that and run the same command again"
        elif not isinstance(error, InputError | RunError | ArithmeticError):
            message = f"{type(error).__name__}: {error} (details: {folder.absolute()}/error.json)"
        print(f"  {name} failed: {message}", file=sys.stderr)
        report = {
            "bad_input": isinstance(error, InputError),
            "message": message,
            "traceback": traceback.format_exc(),
        }
        with suppress(OSError):
            files.write(folder / "error.json", files.to_json(report))
        return 1
    plan = files.read_json(Path(files.PLAN))
    finished = sum((Path(task["folder"]) / "done.json").exists() for task in plan)
    print(
        f"  [{finished}/{len(plan)}] {name} ({time.perf_counter() - start:.1f} s)", file=sys.stderr
    )
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
