"""A pool of processes for the jobs of a local run.

A new Python spends longer on its imports than most jobs do on their work, so a process does one
job after another. The processes end with the one that started them.
"""

import gc
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from .. import terminal_streams
from ..errors import RunError
from . import logs

_THREADS = ("OMP_NUM", "GOTO_NUM", "OPENBLAS_NUM", "MKL_NUM", "NUMEXPR_NUM", "VECLIB_MAXIMUM")
_LIBRARIES = (
    *("calib.pipeline.job", "calib.report.render", "calib.report.plots"),
    *("matplotlib.backends.backend_svg", "matplotlib.backends.backend_pdf"),
)
_pools: list[ProcessPoolExecutor] = []
_starting = threading.Lock()  # Snakemake calls from several threads


def set_environment() -> None:
    """One thread a job, so that sums keep their order; and no screen, whatever a notebook set."""
    os.environ.update({f"{library}_THREADS": "1" for library in _THREADS}, MPLBACKEND="agg")


def _begin() -> None:
    def end_with_parent() -> None:
        multiprocessing.parent_process().join()  # type: ignore[union-attr]
        os._exit(1)

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it without a traceback
    threading.Thread(target=end_with_parent, daemon=True).start()
    terminal_streams.outlive_their_reader()
    set_environment()
    gc.set_threshold(100_000)


def _import_libraries() -> None:
    for module in _LIBRARIES:
        import_module(module)
    gc.freeze()


def _pool(cores: int) -> ProcessPoolExecutor:
    with _starting:
        if not _pools:
            spawn = multiprocessing.get_context("spawn")
            _pools.append(ProcessPoolExecutor(min(cores, os.cpu_count() or 1), spawn, _begin))
        return _pools[0]


def start(cores: int) -> None:
    """Let the first processes import their libraries while Snakemake imports its own."""
    for _ in range(min(cores, 2)):
        _pool(cores).submit(_import_libraries)


def stop() -> None:
    """End every job at once."""
    for process in multiprocessing.active_children():
        process.kill()


def run_here(*work: Any) -> float:
    """Do a job in this process, as on a cluster. `work` has the fields of `job.Work`."""
    set_environment()
    from . import job

    return job.run(job.Work(*work))


def run(
    cores: int, out: Path, name: str, inputs: list[Path], outputs: list[Path], log: Path
) -> float:
    """Do a job in the pool, and return the seconds it took."""
    try:
        return _pool(cores).submit(run_here, out, name, inputs, outputs, log).result()
    except BrokenProcessPool:
        error = RunError(
            f"{name} was stopped, as a job's process was killed;"
            " if nobody killed it, memory ran out: try --cores 1 or a smaller study"
        )
        with suppress(OSError):
            logs.write_failure(log, error)
        raise error from None
