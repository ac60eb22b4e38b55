"""Brings a result folder up to date, for `calib run`, `calib verify` and `calib.run`."""

import json
import os
import socket
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from .. import resources
from ..errors import InputError, RunError
from . import files, logs

#: The engine leaves Ctrl-C to this process, and finds calib and its libraries where this one does.
_ENGINE = """
import json, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:], *request = json.loads(sys.argv[1])
from calib.pipeline import engine
engine.main(*request)
"""


class Outcome(NamedTuple):
    """What a run came to."""

    passed: bool
    summary: list[str]
    up_to_date: bool


def run(
    read_study: Callable[[], Any],
    out: Path,
    cores: int | None = None,
    options: Sequence[str] | None = None,
    *,
    silent: bool = False,
) -> Outcome | None:
    """Bring the result folder up to date. None if Snakemake's `options` asked for less than that.

    `read_study` gives the loaded study; it is called while Snakemake starts. Without `options`,
    not even empty ones, the run stays on this machine whatever SNAKEMAKE_PROFILE says.
    """
    places = [str(Path(place).absolute()) for place in (*sys.path, str(resources.PACKAGE.parent))]
    request = json.dumps([places, str(out.resolve()), cores, list(options or ())])
    kept = {k: v for k, v in os.environ.items() if k != "SNAKEMAKE_PROFILE" or options is not None}
    ours, theirs = socket.socketpair()
    with theirs:
        command, pipe = [sys.executable, "-P", "-c", _ENGINE, request], subprocess.PIPE
        engine = subprocess.Popen(
            command, stdin=theirs.fileno(), stderr=pipe if silent else None, env=kept
        )
    with engine, ours:
        loaded, steps = read_study(), out / files.STEPS
        from . import plan

        with plan.prepare(loaded, out):
            files.write(out / ".snakemake/.gitignore", b"*\n")
            before = _logs_in(steps)
            ending, message = _answer(engine, ours)
            written = sorted(log for log, _ in _logs_in(steps) - before)
            last = files.read_json(steps / "publish" / files.SETTINGS)
            if ending == "ran" and logs.holds(out, "publish", last):
                summary = files.read_json(steps / files.SUMMARY)
                return Outcome(summary["passed"], summary["lines"], not (written or options))
    if ending == "refused":
        raise InputError(message)
    if ending == "failed" or (ending == "ran" and not options):
        raise _failure(written, message or "The results are still out of date.", out)
    return None


def _answer(engine: subprocess.Popen, line: socket.socket) -> list[str]:
    """Let the engine run. Whatever happens, its jobs end before the folder is unlocked."""
    try:
        with suppress(OSError):
            line.sendall(b".")
        printed = (engine.communicate()[1] or b"").decode(errors="replace").strip()
        with suppress(OSError, ValueError), line.makefile() as answer:
            return json.loads(answer.readline())
    finally:
        line.close()
        engine.wait()
    cause = printed.rpartition("\n")[2]
    return ["failed", f"Snakemake ended with status {engine.returncode}. {cause}"]


def _logs_in(steps: Path) -> set[tuple[Path, int]]:
    return {(log, log.stat().st_mtime_ns) for log in steps.rglob(files.LOG)}


def _failure(written: list[Path], cause: str, out: Path) -> InputError | RunError:
    """Why the run stopped: in the words of the jobs that failed, or else Snakemake's."""
    errors = [error for log in written if (error := logs.failure(log))]
    if faults := [str(error) for error in errors if isinstance(error, InputError)]:
        return InputError(*dict.fromkeys(faults))
    lines = [str(error) for error in errors] or [cause]
    lines.append(
        "The run did not finish. Earlier results are unchanged and finished steps are kept:"
        " the same command resumes it."
    )
    if any(path.stat().st_size for path in out.glob(".snakemake/log/*")):
        lines.append(f"Snakemake's log is in {out}/.snakemake/log.")
    return RunError("\n".join(lines))
