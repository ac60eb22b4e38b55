"""Brings a result folder up to date, for `calib run`, `calib verify` and `calib.run`."""

from __future__ import annotations

import json
import os
import socket
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .. import resources
from ..errors import InputError, RunError
from . import files, logs

if TYPE_CHECKING:
    from ..studies.loading import Loaded

#: The engine leaves Ctrl-C to this process, and finds calib and its libraries where this one does.
_ENGINE = """
import signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = sys.argv[3:]
from calib.pipeline import engine
engine.main(sys.argv[1], sys.argv[2] == "True")
"""


@dataclass(frozen=True)
class Outcome:
    """What a run came to."""

    passed: bool
    summary: list[str]
    up_to_date: bool


class Runner:
    """One run. Snakemake starts at once, so enter this before reading the study.

    Args:
        cores: How many jobs may run at once; None for all the machine's.
        options: For Snakemake. With None the run stays local, whatever SNAKEMAKE_PROFILE says.
        silent: Print nothing.
    """

    def __init__(
        self, cores: int | None, options: Sequence[str] | None = None, *, silent: bool = False
    ) -> None:
        environment = dict(os.environ)
        if options is None:
            environment.pop("SNAKEMAKE_PROFILE", None)
        self._options = list(options or ())
        is_local = not (options or environment.get("SNAKEMAKE_PROFILE"))
        places = [str(resources.PACKAGE.parent), *(str(Path(p).absolute()) for p in sys.path if p)]
        self._printed = tempfile.TemporaryFile() if silent else None  # noqa: SIM115
        self._line, theirs = socket.socketpair()
        with theirs:
            self._engine = subprocess.Popen(
                [sys.executable, "-c", _ENGINE, str(cores or "all"), str(is_local), *places],
                stdin=theirs.fileno(),
                stdout=self._printed,
                stderr=self._printed,
                env=environment,
            )

    def __enter__(self) -> Runner:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()
        if self._printed:
            self._printed.close()

    def _stop(self) -> None:
        self._line.close()
        self._engine.wait()

    def run(self, loaded: Loaded, out: Path) -> Outcome | None:
        """Bring the result folder up to date. None if the options asked for less than that."""
        from . import plan

        steps = out / files.STEPS
        with plan.prepare(loaded, out):
            files.write(out / ".snakemake/.gitignore", b"*\n")
            before = _logs_in(steps)
            answer = self._ask({"out": str(out.resolve()), "options": self._options})
            written = [log for log, _ in _logs_in(steps) - before]
            if "refused" in answer:
                raise InputError(answer["refused"])
            if "failed" in answer:
                raise _failure(sorted(written), answer["failed"], out)
            last = files.read_json(steps / "publish" / files.SETTINGS)
            if not (answer["ran"] and logs.holds(out, "publish", last)):
                return None
            summary = files.read_json(steps / files.SUMMARY)
            return Outcome(summary["passed"], summary["lines"], not (written or self._options))

    def _ask(self, request: dict[str, Any]) -> dict[str, Any]:
        """The engine's answer. Whatever happens, its jobs end before the folder is unlocked."""
        try:
            with suppress(OSError, ValueError), self._line.makefile() as answer:
                self._line.sendall(json.dumps(request).encode() + b"\n")
                return json.loads(answer.readline())
        finally:
            self._stop()
        cause = f"Snakemake ended with status {self._engine.returncode}."
        if self._printed:
            self._printed.seek(0)
            cause += " " + self._printed.read().decode(errors="replace").strip().split("\n")[-1]
        return {"failed": cause}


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
