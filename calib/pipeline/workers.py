"""Starts each job as a fork of one process that has the libraries loaded.

A fresh Python spends longer on imports than most jobs do on their work. The server loads them once,
while Snakemake starts, and loads the report's while the first jobs compute. It ends, with its jobs,
when the process that started it does.
"""

import gc
import multiprocessing
import os
import signal
import socket
import subprocess
import sys
import threading
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import wait
from pathlib import Path
from typing import Any

from .. import resources
from ..errors import RunError
from . import files

#: One thread a job, as Snakemake sets for its shell commands: sums then keep their order.
_THREADS = ("OMP_NUM", "GOTO_NUM", "OPENBLAS_NUM", "MKL_NUM", "NUMEXPR_NUM", "VECLIB_MAXIMUM")
_DRAWING = ("figure", "backends.backend_svg", "backends.backend_pdf")


def command(module: str) -> dict[str, Any]:
    """Popen's arguments for a module of this package, with this Python and this copy of calib."""
    given = [str(Path(p).absolute()) for p in os.getenv("PYTHONPATH", "").split(os.pathsep) if p]
    path = given if resources.INSTALLED else [str(resources.ROOT), *given]
    environment = os.environ | {f"{library}_THREADS": "1" for library in _THREADS}
    return {
        "args": [sys.executable, "-P", "-m", f"{__package__}.{module}"],
        "env": environment | {"PYTHONPATH": os.pathsep.join(path)},
    }


class _Server:
    """The starter's end. A request is a socket of its own, on which the exit status returns."""

    def __init__(self, private: Path) -> None:
        self.requests, theirs = socket.socketpair()
        with theirs:
            self.process = subprocess.Popen(
                **command("workers"), stdin=theirs.fileno(), cwd=private
            )

    def status_of(self, folder: str) -> int:
        ours, theirs = socket.socketpair()
        with ours, suppress(ConnectionError):
            with theirs:
                ours.sendall(folder.encode())
                socket.send_fds(self.requests, [b"."], [theirs.fileno()])
            if answer := ours.recv(16):
                return int(answer)
        return self.process.wait()


_servers: dict[Path, _Server] = {}
_starting = threading.Lock()  # Snakemake calls from several threads


def start(private: Path) -> _Server:
    """The server for the plan in this private folder, started if there is none."""
    with _starting:
        if private.resolve() not in _servers:
            _servers[private.resolve()] = _Server(private)
        return _servers[private.resolve()]


def stop(private: Path) -> None:
    """End the folder's server, if it has one."""
    if server := _servers.pop(private.resolve(), None):
        server.requests.close()
        with suppress(subprocess.TimeoutExpired):
            server.process.wait(0.2)  # or it is still loading, and has no job to end
        server.process.kill()
        server.process.wait()


def run(private: Path, folder: str) -> None:
    """Do the task in `folder`. Raises RunError with the cause, which error.json keeps too."""
    status = start(private).status_of(folder)
    if status == 0:
        return
    record = private / folder / files.ERROR
    if not (error := files.read_json(record)):
        cause = f"ended with status {status}"
        if status < 0:
            cause = f"was stopped by signal {-status} ({signal.strsignal(-status)})"
        if status == -signal.SIGKILL:
            cause += "; if nobody killed it, memory ran out: try --cores 1 or a smaller study"
        error = {"bad_input": False, "message": f"{files.task_name(folder)} {cause}"}
        with suppress(OSError):
            files.write(record, files.to_json(error))
    raise RunError(error["message"])


def _modules() -> tuple[list[str], list[str]]:
    """What the unfinished tasks import: those that compute, and those that render."""
    computing, rendering = [f"{__package__}.job"], []
    for task in files.read_json(Path(files.PLAN)):
        if not Path(task["folder"], "done.json").exists():
            spec = files.read_json(Path(task["folder"], "job.json"))
            if spec["action"] == "compute":
                computing.append(f"calib.studies.{spec['step'].partition(':')[0]}")
            elif spec["action"] == "render":
                rendering = ["calib.report.render", f"calib.report.pages.{spec['study']['kind']}"]
                rendering += ["matplotlib", *(f"matplotlib.{part}" for part in _DRAWING)]
    return computing, rendering


def _load(module: str) -> None:
    with suppress(Exception):  # the job that needs it will report the fault
        import_module(module)
    gc.freeze()


def _job(folder: str, inherited: list[socket.socket]) -> None:
    from . import job

    for connection in inherited:  # else the server's death would go unnoticed
        connection.close()
    gc.set_threshold(50_000)
    gc.enable()
    sys.exit(job.main(f"{folder}/job.json"))


def _serve(requests: socket.socket) -> None:
    gc.disable()  # imports make no garbage worth looking for
    first, later = _modules()
    for module in first:
        _load(module)
    running: dict[Any, tuple[Any, socket.socket]] = {}
    while True:
        ready = wait([requests, *running], timeout=0 if later else None)
        if not ready:
            _load(later.pop(0))
        for source in ready:
            if source is not requests:
                process, reply = running.pop(source)
                process.join()
                with reply, suppress(ConnectionError):
                    reply.sendall(str(process.exitcode).encode())
            elif handles := socket.recv_fds(requests, 1, 1)[1]:
                reply = socket.socket(fileno=handles[0])
                inherited = [requests, reply, *(other for _, other in running.values())]
                process = multiprocessing.get_context("fork").Process(
                    target=_job, args=(reply.recv(4096).decode(), inherited)
                )
                process.start()
                running[process.sentinel] = process, reply
            else:
                for process, _ in running.values():
                    process.kill()
                return


if __name__ == "__main__":
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it and its jobs in silence
    _serve(socket.socket(fileno=sys.stdin.fileno()))
    os._exit(0)  # unloading the libraries would only make the command wait
