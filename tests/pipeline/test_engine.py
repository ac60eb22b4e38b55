"""Snakemake's options and failures, as a user of `calib run` meets them."""

import re
import subprocess
import sys
import time

import psutil
import pytest
from helpers import CALIB, SMALL_FACTORS, calib, snakemake

from calib import api
from calib.commands import slurm
from calib.commands.main import main
from calib.errors import InputError, RunError
from calib.pipeline import engine

pytestmark = pytest.mark.slow

#: Its first job takes minutes.
LONG = SMALL_FACTORS.replace("[exact]", "[simulation]") + (
    "samples: 5000000\nsweep: {beta_target: {from: 2, to: 4, count: 20}}"
)


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    (tmp_path / "s.yaml").write_text(SMALL_FACTORS)
    monkeypatch.chdir(tmp_path)


def test_options_work_and_leave_the_study_alone(tmp_path, capfd):
    assert main(["run", "s.yaml", "--", "results/s/factors.parquet", "--config", "x=1"]) == 0
    assert "x=1: has no effect" in capfd.readouterr().err
    assert (tmp_path / "results/s/factors.parquet").exists()
    assert [path.name for path in tmp_path.rglob("results")] == ["results"]
    assert main(["run", "s.yaml", "--", "--dag"]) == 0
    assert re.fullmatch(r"digraph .*design_members.*\}\s*", capfd.readouterr().out, re.S)
    assert main(["run", "s.yaml", "--", "--report", "r.html"]) == 0
    assert "design_members" in (tmp_path / "r.html").read_text()


@pytest.mark.parametrize(
    ("profile", "options", "words"),
    [
        ("nope", [], "SNAKEMAKE_PROFILE is set to 'nope'"),
        ("", ["--nonsense"], "unrecognized arguments: --nonsense"),
        ("", ["--config", "out=other"], "before the --"),
        ("", ["--directory", "other"], "before the --"),
    ],
)
def test_bad_options_exit_2_with_the_cause(profile, options, words, monkeypatch, capsys):
    if profile:
        monkeypatch.setenv("SNAKEMAKE_PROFILE", profile)
    assert main(["run", "s.yaml", "--", *options]) == 2
    assert words in capsys.readouterr().err


def test_a_home_that_cannot_be_written_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path / "s.yaml"))
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    assert re.search(r"s\.yaml/.*XDG_CACHE_HOME", calib("run", "s.yaml", expect=3))


@pytest.mark.parametrize("victim", ["command", "job"])
def test_a_signal_ends_a_long_job_at_once_and_leaves_nothing_running(victim, tmp_path):
    (tmp_path / "s.yaml").write_text(LONG)
    command = [*CALIB, "run", "s.yaml", "--cores", "1"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        while not list(tmp_path.glob("results/s/.snakemake/incomplete/*")):
            assert process.poll() is None
            time.sleep(0.05)
        family = psutil.Process(process.pid).children(recursive=True)
        if victim == "command":
            process.terminate()
        else:
            next(p for p in family if "spawn_main" in " ".join(p.cmdline())).kill()
        said = process.stderr.read()  # ends only when no process holds the pipe
    assert process.returncode == 3 and "Traceback" not in said and "Warning" not in said
    assert ("Interrupted" if victim == "command" else "design_members/1 was stopped") in said
    assert not list(tmp_path.rglob("*.parquet"))


def test_a_notebooks_backend_and_a_closed_pipe_stop_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "module://matplotlib_inline.backend_inline")
    (tmp_path / "s.yaml").write_text(SMALL_FACTORS + "sweep: {beta_target: [2, 3]}")
    pipe = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen([*CALIB, "run", "s.yaml"], **pipe) as process:
        process.stdout.close()
    assert process.returncode == 0 and "<svg" in (tmp_path / "results/s/report.html").read_text()


def test_an_engine_that_cannot_start_names_its_cause(tmp_path, monkeypatch):
    (tmp_path / "first").mkdir()
    (tmp_path / "first/multiprocessing.py").write_text("raise ImportError('a broken library')")
    monkeypatch.setattr("calib.pipeline.runner.subprocess", subprocess)  # a real start
    monkeypatch.syspath_prepend(tmp_path / "first")  # which the engine must follow
    with pytest.raises(RunError, match=r"status 1\. ImportError: a broken library"):
        api.run("s.yaml")


def test_another_executor_is_refused_where_pythons_path_has_a_space(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", "/my tools/bin/python")
    with pytest.raises(InputError, match="install calib in a folder without one"):
        engine._parse(tmp_path, "1", ["--executor", "touch"])


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("--jobs 50", "--jobs 50"),
        (
            "--default-resources p=short -j 5",
            "--default-resources mem_mb=2000 runtime=60 p=short -j 5",
        ),
        ("--default-resources=mem=8G", "--default-resources runtime=60 mem=8G"),
    ],
)
def test_slurm_keeps_the_profiles_limits_that_the_user_does_not_name(given, expected):
    assert slurm.with_profile_limits(given.split()) == expected.split()


def test_plain_snakemake_keeps_a_folders_name_and_refuses_what_it_cannot_read(tmp_path):
    (tmp_path / "1.50").write_bytes(f"{SMALL_FACTORS}title: 杭の設計".encode("cp932"))
    done = snakemake(tmp_path, "--configfile", "1.50")
    assert done.returncode == 2 and "use --config study=1.50" in done.stderr
    done = snakemake(tmp_path, "--dry-run", "--config", "study=1.50", "out=2024.10")
    assert done.returncode == 0 and (tmp_path / "2024.10/steps/plan.json").exists()


def test_a_refused_study_ends_the_engine_without_an_interrupt(tmp_path, monkeypatch):
    """An interrupt during an import can be lost, and the engine would then wait for ever."""
    (tmp_path / "slow").mkdir()
    (tmp_path / "slow/snakemake.py").write_text(
        "import pathlib, time\ntime.sleep(0.5)\npathlib.Path('not interrupted').touch()\n"
    )
    monkeypatch.setattr("calib.pipeline.runner.subprocess", subprocess)  # a real start
    monkeypatch.syspath_prepend(tmp_path / "slow")
    assert "does not exist" in calib("run", "absent.yaml", "--cores", 1, expect=2)
    assert (tmp_path / "not interrupted").exists()
