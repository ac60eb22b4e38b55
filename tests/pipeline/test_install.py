"""calib as others get it: built into a wheel, outside the checkout."""

import os
import re
import subprocess
import sys
import sysconfig
import tomllib
import venv
from pathlib import Path

from helpers import published

from calib import resources

PIP = [sys.executable, "-m", "pip"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index", "--no-compile"]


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


def test_a_copy_installed_from_git_runs_where_paths_are_awkward(tmp_path):
    home, work = tmp_path / "導入 {1}=先", tmp_path / "設計 基準"
    venv.create(home, symlinks=True)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(home)}))
    call(*PIP, "install", *OFFLINE, "--target", packages, f"git+{resources.ROOT.as_uri()}")
    (packages / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    work.mkdir()
    python, here = home / "bin/python", {"cwd": work, "env": os.environ | {"PYTHONPATH": ""}}
    root = Path(call(python, "-c", "from calib.resources import *; print(ROOT)", **here).strip())
    assert root == packages / "calib/bundled"
    listed = call(
        "git", "ls-tree", "-r", "--name-only", "HEAD", "config", "reports", cwd=resources.ROOT
    )
    assert [name for name in listed.splitlines() if not (root / name).is_file()] == []
    call(python, "-m", "calib", "init", "my study", "--example", "building", **here)
    call(python, "-m", "calib", "run", "my study/building.yaml", **here)
    made = set(published(work / "results/building"))
    assert {"report.html", "latex/report.tex", "manifest.json"} < made
