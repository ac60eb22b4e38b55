"""Snakemake's options and failures, as a user of `calib run` meets them."""

import os
import re
import signal
import subprocess
import threading
import time

import psutil
import pytest
from helpers import SMALL_FACTORS, calib, snakemake

from calib.commands.main import main
from calib.errors import RunError
from calib.pipeline import engine, plan, runner, workers
from calib.studies.loading import parse


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    (tmp_path / "s.yaml").write_text(SMALL_FACTORS)
    monkeypatch.chdir(tmp_path)


def test_options_work_and_leave_the_study_alone(tmp_path, capfd):
    assert main(["run", "s.yaml", "--", "--config", "x=1"]) == 0
    assert "x=1: has no effect" in capfd.readouterr().err
    assert (tmp_path / "results/s/factors.parquet").exists()
    assert [path.name for path in tmp_path.rglob("results")] == ["results"]
    assert main(["run", "s.yaml", "--", "--dag"]) == 0
    assert re.fullmatch(r"digraph .*\}\s*", capfd.readouterr().out, re.S)
    assert main(["run", "s.yaml", "--", "--report", "r.html"]) == 0
    assert "<html" in (tmp_path / "r.html").read_text()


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


def test_a_killed_job_is_named_with_its_signal(tmp_path):
    private = tmp_path / "out/.calib"
    with plan.prepare(parse(SMALL_FACTORS.encode(), "s.yaml", {}), tmp_path / "out"):
        task = plan.read(private)[0]
        server = psutil.Process(workers.start(private).process.pid)

        def kill_the_job():
            while not (jobs := server.children()):
                time.sleep(0.002)
            os.kill(jobs[0].pid, signal.SIGKILL)

        threading.Thread(target=kill_the_job, daemon=True).start()
        with pytest.raises(RunError, match=f"{task.name} was stopped by signal 9"):
            workers.run(private, task.folder)
        assert "memory" in str(runner._failure(private, RunError()))
        server.kill()
        with pytest.raises(RunError, match="collect was stopped by signal 9"):
            workers.run(private, next(t.folder for t in plan.read(private) if t.name == "collect"))
        workers.stop(private)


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
    assert engine.with_profile_limits(given.split()) == expected.split()


def test_plain_snakemake_keeps_a_folders_name_and_refuses_what_it_cannot_read(tmp_path):
    (tmp_path / "1.50").write_bytes(f"{SMALL_FACTORS}title: 杭の設計".encode("cp932"))
    done = snakemake(tmp_path, "--configfile", "1.50")
    assert done.returncode == 2 and "use --config study=1.50" in done.stderr
    done = snakemake(tmp_path, "--dry-run", "--config", "study=1.50", "out=2024.10")
    assert done.returncode == 0 and (tmp_path / "2024.10/.calib/plan.json").exists()


def test_a_scripts_run_ends_when_the_script_is_gone(tmp_path):
    private = tmp_path / "out/.calib"
    with plan.prepare(parse(SMALL_FACTORS.encode(), "s.yaml", {}), tmp_path / "out"):
        command = workers.command("engine")
        command["args"] += [str(private), "1"]
        assert subprocess.run(**command, input=b"").returncode == 3
    assert not (tmp_path / "out/report.html").exists()
