"""Starts Snakemake for the tests by forking a Python that has done its imports.

A new Python spends five seconds on them, and a small study takes one. The engine, the rules and the
jobs are the real ones. Tests that start the command `calib` as a program do not come here, and so
test the real start.
"""

import multiprocessing
import os
import runpy
import sys
import tempfile
from multiprocessing.connection import Connection
from subprocess import PIPE, CompletedProcess

from calib.pipeline import workers
from calib.studies import KINDS

_SERVER = multiprocessing.get_context("forkserver")
_SERVER.set_forkserver_preload(
    [
        *("snakemake.cli", "calib.pipeline.engine", "calib.pipeline.plan", *workers._LIBRARIES),
        *(f"calib.studies.{kind}.{part}" for kind in KINDS for part in ("checks", "steps")),
        *(f"calib.report.pages.{kind}" for kind in KINDS),
    ]
)


def _as_python(words, streams, environment, folder):
    """What `python -m MODULE …` or `python -P -c CODE …` does."""
    for number, stream in streams.items():
        os.dup2(stream.fileno(), number)
    sys.stdin = os.fdopen(0, closefd=False)
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(folder)
    forking = multiprocessing.get_context("fork")
    multiprocessing.get_context = lambda _=None: forking
    workers.start(2)  # before there are threads, which a fork does not survive
    try:
        if words[0] == "-m":
            sys.argv = words[1:]
            runpy.run_module(words[1], run_name="__main__")
        else:
            sys.argv = ["-c", *words[3:]]
            exec(words[2], {})
    finally:
        workers._pool(2).shutdown()  # as Python does when it ends


class Popen:
    """As much of subprocess.Popen as calib.pipeline.runner uses."""

    def __init__(self, command, *, stdin=0, stdout=None, stderr=None, env=os.environ, cwd="."):
        self._piped = {
            number: tempfile.TemporaryFile()  # noqa: SIM115, as __exit__ closes it
            for number, given in ((1, stdout), (2, stderr))
            if given == PIPE
        }
        numbers = {0: stdin, 1: 1, 2: 2} | {n: file.fileno() for n, file in self._piped.items()}
        streams = {n: Connection(os.dup(ours)) for n, ours in numbers.items()}  # can be sent
        work = list(map(str, command[1:])), streams, dict(env), os.path.realpath(cwd)
        self._process = _SERVER.Process(target=_as_python, args=work)
        self._process.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.wait()
        for file in self._piped.values():
            file.close()

    def wait(self):
        self._process.join()
        self.returncode = self._process.exitcode

    def communicate(self):
        self.wait()
        for file in self._piped.values():
            file.seek(0)
        return [self._piped[n].read() if n in self._piped else None for n in (1, 2)]


def run(command, cwd):
    """As subprocess.run, with the output as text."""
    with Popen(command, stdout=PIPE, stderr=PIPE, cwd=cwd) as process:
        printed = [each.decode() for each in process.communicate()]
    return CompletedProcess(command, process.returncode, *printed)
