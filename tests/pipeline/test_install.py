"""calib as others get it: built into a wheel, outside the checkout."""

import os
import subprocess
import sys

import pytest
from helpers import published

from calib import resources


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_copy_runs_in_a_folder_with_spaces_and_japanese(source, tmp_path):
    def call(*command, **options):
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    pip, offline = (
        [sys.executable, "-m", "pip"],
        ["--no-deps", "--no-build-isolation", "--no-index"],
    )
    package = f"git+{resources.ROOT.as_uri()}"
    if source == "wheel":
        call(*pip, "wheel", *offline, "--wheel-dir", tmp_path, resources.ROOT)
        (package,) = tmp_path.glob("*.whl")
    target, work = tmp_path / "導入 先", tmp_path / "設計 基準"
    call(*pip, "install", *offline, "--target", target, package)
    work.mkdir()
    here = {"cwd": work, "env": os.environ | {"PYTHONPATH": str(target)}}
    assert str(target) in call(
        sys.executable, "-c", "from calib import resources as r; print(r.ROOT)", **here
    )
    if source == "wheel":
        assert "2 suspect and 10 lost" in call(sys.executable, "-m", "calib", "run", **here)
    else:
        call(sys.executable, "-m", "calib", "init", "my study", "--example", "building", **here)
        call(
            sys.executable,
            "-m",
            "calib",
            "run",
            "my study/building.yaml",
            "--out",
            "results/config",
            **here,
        )
    assert {"report.html", "latex/report.tex", "manifest.json"} < set(
        published(work / "results/config")
    )
