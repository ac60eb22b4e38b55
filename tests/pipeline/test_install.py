"""calib as others get it: built into a wheel, outside the checkout."""

import os
import re
import subprocess
import sys
import sysconfig
import tomllib
import venv
from functools import partial
from pathlib import Path

import pytest
from helpers import published, tool
from manual import PAGES, follow, in_a_shell

import calib
from calib import resources

PIP = [sys.executable, "-m", "pip"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]
NO_PATH = {"PYTHONPATH": ""}


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_lowest_versions_that_ci_runs_are_the_declared_bounds():
    def version(text):
        return re.sub(r"(\.0)+$", "", text)

    pins = (resources.ROOT / "requirements/lowest.txt").read_text().lower()
    pinned = dict(re.findall(r"(?m)^(\S+)==(\S+)$", pins))
    project = tomllib.loads((resources.ROOT / "pyproject.toml").read_text())["project"]
    for dependency in project["dependencies"]:
        name, bound = re.match(r"(.+)>=([\d.]+)", dependency).groups()
        assert version(pinned[name]) == version(bound), name


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    home = tmp_path_factory.mktemp("installed") / "導入 {1}=先"
    venv.create(home, symlinks=True)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(home)}))
    call(*PIP, "install", *OFFLINE, "--target", packages, f"git+{resources.ROOT.as_uri()}")
    (packages / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    return home


@pytest.mark.slow
def test_a_copy_installed_from_git_runs_where_paths_are_awkward(installed, tmp_path):
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(installed)}))
    (work := tmp_path / "設計 基準").mkdir()
    python, here = installed / "bin/python", {"cwd": work, "env": os.environ | NO_PATH}
    root = Path(call(python, "-c", "from calib.resources import *; print(ROOT)", **here).strip())
    assert root == packages / "calib/bundled"
    listed = call(
        "git", "ls-tree", "-r", "--name-only", "HEAD", "config", "reports", cwd=resources.ROOT
    )
    assert [name for name in listed.splitlines() if not (root / name).is_file()] == []
    call(python, "-m", "calib", "init", "my study", "--example", "building", **here)
    # A script that finds calib and its libraries only through sys.path.
    script = f"import sys; sys.path[:0] = {[str(packages), sysconfig.get_path('purelib')]!r}\n"
    call(
        python,
        "-S",
        "-c",
        script + "import calib; calib.run('my study/building.yaml', cores=1)",
        **here,
    )
    made = set(published(work / "results/building"))
    assert {"report.html", "latex/report.tex", "manifest.json"} < made


@pytest.mark.slow
def test_the_manuals_committee_workflow_builds_one_document(installed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for program in ("calib", "snakemake"):
        script = installed / "bin" / program
        script.write_text(f'#!/bin/sh\nexec "$(dirname "$0")/python" -m {program} "$@"\n')
        script.chmod(0o755)
    tool("pdflatex")
    faults = follow(PAGES["docs/workflow.md"], partial(in_a_shell, programs=installed / "bin"))
    assert not faults, "\n".join(faults)
    text = call(tool("pdftotext"), "proposal.pdf", "-")
    for example in ("lrfd", "uplift"):
        factors = calib.read(tmp_path / "results" / example)["factors"]
        free = factors.query("set == 'calibrated' and status != 'fixed'")["value"]
        assert len(free) and all(f"{value:.3f}" in text for value in free)
