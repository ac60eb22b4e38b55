"""Snakemake on a planned result folder, in the process that `runner` starts for it.

Snakemake takes over a process's working folder, logging and signals, and cannot share a notebook's
event loop. Standard input is a socket: a byte starts the run, and the answer goes back.
When the other end is closed, because the starter was interrupted or killed, a run ends at once.
"""

import contextlib
import gc
import io
import json
import os
import re
import signal
import socket
import sys
import threading
from pathlib import Path
from typing import Any

from .. import resources, terminal_streams
from ..errors import InputError, RunError
from . import snakefile, workers


def _cause(log: str) -> str:
    """The last words of what Snakemake printed, without colours, usage or traceback."""
    lines = re.sub(r"\x1b\[[\d;]*m", "", log).splitlines()
    noise = (" ", "usage:", "Using ", "Traceback", "Assuming ", "Building DAG")
    return " ".join([line for line in lines if line and not line.startswith(noise)][-3:])


def _parse(out: Path, cores: str, options: list[str]) -> tuple[Any, Any]:
    from snakemake import cli

    arguments = ["--snakefile", str(resources.SNAKEFILE), "--directory", str(out)]
    arguments += ["--workflow-profile", str(resources.PROFILES / "default"), "--cores", cores]
    said = io.StringIO()
    try:
        with contextlib.redirect_stderr(said):
            parser, parsed = cli.parse_args([*arguments, *options])
    except (SystemExit, Exception) as error:
        if isinstance(error, SystemExit) and not error.code:  # --help or --version
            raise
        profile = os.getenv("SNAKEMAKE_PROFILE")
        hint = f" (SNAKEMAKE_PROFILE is set to '{profile}')" if profile else ""
        cause = _cause(said.getvalue()) if isinstance(error, SystemExit) else error
        raise InputError(f"Snakemake refused its options{hint}: {cause}") from None
    names = {entry.partition("=")[0] for entry in parsed.config or ()}
    ours = Path(parsed.directory) == out and Path(parsed.snakefile) == resources.SNAKEFILE
    if names & {"study", "out"} or parsed.configfile or not ours:
        raise InputError("Give the study and --out to calib run itself, before the --.")
    if parsed.executor not in (None, "local", "dryrun") and re.search(r"\s", sys.executable):
        raise InputError(
            f"{sys.executable}: Snakemake cannot start this Python on a cluster, as its path has a"
            " space; install calib in a folder without one"
        )
    if parsed.config:  # no rule reads it
        print(f"--config {' '.join(parsed.config)}: has no effect on the study", file=sys.stderr)
    parsed.config = [f"{snakefile.PLANNED}=1"]
    # Snakemake works in the result folder, and the user's paths start from their own.
    parsed.report = parsed.report and Path(parsed.report).absolute()
    paths = {
        target: Path(target).resolve() for target in parsed.targets if not target.isidentifier()
    }
    inside = {t: str(path.relative_to(out)) for t, path in paths.items() if out in path.parents}
    parsed.targets = [inside.get(target, target) for target in parsed.targets] or ["publish"]
    return parser, parsed


def _run(parser: Any, parsed: Any, options: list[str]) -> bool:
    """False if the options asked for no run, as --dag does. Raises InputError or RunError."""
    from snakemake import cli

    # With options or a profile of their own, users want Snakemake's word and not ours.
    said, quiet = io.StringIO(), not (options or parsed.profile)
    snakefile.progress = sys.stderr if quiet else None
    with contextlib.redirect_stderr(said) if quiet else contextlib.nullcontext():
        succeeded = cli.args_to_api(parsed, parser)
    if not succeeded:
        cause = _cause(said.getvalue()) or "see its message above."
        if "source-cache" in cause or ".cache" in cause:
            cause += " It needs a cache: set XDG_CACHE_HOME to a folder that you can write."
        raise RunError(f"Snakemake failed: {cause}")
    return snakefile.has_run()


def _interrupt(*_: object) -> None:
    workers.stop()
    raise KeyboardInterrupt  # on which Snakemake cancels a cluster's jobs too


def main(out: str, cores: int | None, options: list[str]) -> None:
    """Wait until the folder is planned, run Snakemake on it, and answer how that ended."""
    gc.set_threshold(100_000)  # imports leave no garbage worth the search
    terminal_streams.outlive_their_reader()
    starter = socket.socket(fileno=os.dup(sys.stdin.fileno()))

    def listen() -> None:
        with contextlib.suppress(OSError):
            starter.recv(1)  # returns when the other end is closed
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGUSR1)

    try:
        if not (options or os.getenv("SNAKEMAKE_PROFILE")):
            workers.start(cores or os.cpu_count() or 1)
        parser, parsed = _parse(Path(out), str(cores or "all"), options)
        # No interrupt up to here: one that falls into an import or the pool's start can be lost.
        if not starter.recv(1):
            raise RunError("The run was called off.")
        signal.signal(signal.SIGUSR1, _interrupt)
        threading.Thread(target=listen, daemon=True).start()
        answer = ["ran" if _run(parser, parsed, options) else "shown", ""]
    except (InputError, RunError) as error:
        answer = ["refused" if isinstance(error, InputError) else "failed", str(error)]
    except SystemExit:  # --help or --version
        answer = ["shown", ""]
    except (Exception, KeyboardInterrupt) as error:
        answer = ["failed", f"Snakemake failed: {type(error).__name__}: {error}"]
    signal.signal(signal.SIGUSR1, signal.SIG_IGN)
    workers.stop()
    with contextlib.suppress(OSError):
        starter.sendall(json.dumps(answer).encode() + b"\n")
    for timer in (each for each in threading.enumerate() if isinstance(each, threading.Timer)):
        timer.cancel()  # Snakemake's scheduler leaves one running for a second
    gc.freeze()
