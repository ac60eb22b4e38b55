"""Shared by the tests: running studies with and without Snakemake, and outside tools."""

import os
import pickle
import shutil
import sys
import tempfile
from contextlib import chdir, redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path

import pytest
import warm

from calib import api, resources
from calib.commands.main import main
from calib.errors import InputError
from calib.pipeline.files import lock, write
from calib.studies.loading import load, parse

DATA = Path(__file__).parent / "data"
CALIB = [sys.executable, "-m", "calib"]
SNAKEMAKE = [sys.executable, "-m", "snakemake", "--snakefile", resources.SNAKEFILE, "--cores", "1"]

SMALL_TABLES = """\
kind: tables
rows: [{family: gumbel, years: 50}]
grid:
  cov: {from: 0.1, to: 0.6, step: 0.1}
  beta_target: [2, 2.5, 3, 3.5]
  resistance_cov: [0.2]
optimise: false
"""
SMALL_FACTORS = """\
kind: factors
beta_target: 3
methods: [exact]
resistance: {cov: 0.2}
loads: [{name: P, type: permanent, family: lognormal, mean: 1, cov: 0.4}]
"""


def study(text, files=None):
    contents = {n: c.encode() if isinstance(c, str) else c for n, c in (files or {}).items()}
    return parse(text.encode(), "study.yaml", contents).study


def refusal(text, files=None):
    with pytest.raises(InputError) as caught:
        study(text, files)
    return str(caught.value)


def compute(checked):
    """A checked study's published tables."""
    return dict(api.compute(checked))


def result(text, files=None):
    """`calib.compute` of a study typed as YAML. `files` maps the names it uses to text or bytes."""
    return api.compute(study(text, files))


def made_once(name, make):
    """A folder that `make` has filled. One test process does that for all, so leave it as it is."""
    folder = Path(os.environ["CALIB_TEST_EXAMPLES"], name)
    with lock(folder.with_suffix(".lock"), wait=True):
        if not (done := folder.with_suffix(".done")).exists():
            folder.mkdir(exist_ok=True)
            make(folder)
            done.touch()
    return folder


@cache
def example(name):
    """An example's checked study and its tables."""
    checked = load(resources.EXAMPLES / f"{name}.yaml").study
    kept = made_once(name, lambda folder: write(folder / "tables", pickle.dumps(compute(checked))))
    return checked, pickle.loads((kept / "tables").read_bytes())


def command(*arguments):
    """The exit code of `calib …`, and all that it and its jobs print.

    It is called in this process, which spares the seconds that its imports take.
    """
    with tempfile.TemporaryFile("a+", buffering=1) as printed:
        usual = os.dup(2)
        os.dup2(printed.fileno(), 2)
        try:
            with redirect_stdout(printed), redirect_stderr(printed):
                code = main(list(map(str, arguments)))
        finally:
            os.dup2(usual, 2)
            os.close(usual)
        printed.seek(0)
        return code, printed.read()


def calib(*arguments, cwd=".", expect=0):
    with chdir(cwd):
        code, printed = command(*arguments)
    assert code == expect and "Traceback" not in printed, printed
    return printed


def snakemake(cwd, *options):
    return warm.run([*SNAKEMAKE, *options], cwd)


def published(folder):
    """The bytes of every file in a result folder but those of the steps."""
    names = (p.relative_to(folder) for p in folder.rglob("*") if p.is_file())
    kept = (name for name in names if name.parts[0] not in ("steps", ".snakemake"))
    return {name.as_posix(): (folder / name).read_bytes() for name in kept}


def tool(name):
    """Path of an outside program. Only outside CI may its absence skip a test."""
    path = shutil.which(name)
    if path is None and not os.environ.get("CI"):
        pytest.skip(f"{name} is not installed")
    assert path, f"{name} is not installed"
    return path
