"""The whole pipeline, through the command and Snakemake."""

import json
import os
import resource
import shutil
import signal
import subprocess
import time

import pandas as pd
import pyarrow.parquet as pq
import pytest
from helpers import CALIB, SMALL_FACTORS, SMALL_TABLES, calib, published, snakemake

from calib import resources
from calib.commands.main import main
from calib.pipeline import fingerprint, plan
from calib.studies.loading import parse


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    (folder / "s.yaml").write_text(SMALL_TABLES)
    calib("run", "s.yaml", "--out", "out", "--cores", 2, cwd=folder)
    return folder


@pytest.fixture
def folder(first, tmp_path):
    """A copy of a finished run, under an awkward name."""
    return shutil.copytree(first, tmp_path / "検討 {1} $x 'a'")


def run(folder, text=None, expect=0):
    if text:
        (folder / "s.yaml").write_text(text)
    return calib("run", "s.yaml", "--out", "out", cwd=folder, expect=expect)


def test_results_carry_their_format_and_hashes(first):
    files = published(first / "out")
    manifest = json.loads(files.pop("manifest.json"))
    assert (
        set(manifest["outputs"])
        == set(files)
        > {"report.html", "latex/report.tex", "latex/b.tex", "csv/b.csv"}
    )
    assert manifest["study"]["decimals"] == 2 and "numpy" in manifest["libraries"]
    for name in ("coefficients", "achieved", "audit", "verdict"):
        assert pq.read_schema(first / "out" / f"{name}.parquet").metadata[b"calib_format"] == b"1"


def test_a_second_run_does_nothing_and_a_new_title_only_renders(folder):
    assert "Nothing to be done" in run(folder)
    before = (folder / "out/achieved.parquet").stat().st_mtime_ns
    log = run(folder, SMALL_TABLES + "title: New")
    assert "render_html" in log and "solve" not in log and "collect" not in log
    assert "<h1>New</h1>" in (folder / "out/report.html").read_text()
    assert (folder / "out/achieved.parquet").stat().st_mtime_ns == before


def test_a_missed_limit_exits_1_and_changing_back_leaves_nothing_stale(first, folder, capsys):
    shutil.rmtree(folder / "out/.calib/.snakemake")
    (folder / "out/latex/mine.tex").write_text("mine")
    text = SMALL_TABLES.replace("[0.2]", "[0.2, 0.3]")
    text += "acceptance: [{variant: regenerated, max_error: 1e-6}]"
    assert "NOT ACCEPTED" in run(folder, text, expect=1)
    assert "NOT ACCEPTED" in (folder / "out/report.html").read_text()
    assert set(pd.read_parquet(folder / "out/achieved.parquet")["resistance_cov"]) == {0.2, 0.3}
    assert "Nothing to be done" in run(folder, expect=1)
    assert main(["diff", str(first / "out"), str(folder / "out")]) == 1
    changes = capsys.readouterr().out
    assert "grid.resistance_cov: [0.2] → [0.2, 0.3]" in changes
    assert "verdict: met → missed" in changes
    done = snakemake(folder, "--config", "study=s.yaml", "out=out")
    assert done.returncode != 0 and "An acceptance limit was missed" in done.stderr
    run(folder, SMALL_TABLES)
    assert published(folder / "out") == published(first / "out") | {"latex/mine.tex": b"mine"}


def test_changed_code_redoes_what_it_touches(tmp_path, monkeypatch):
    package = shutil.copytree(resources.PACKAGE, tmp_path / "calib")
    monkeypatch.setattr(resources, "PACKAGE", package)

    def folders_after_editing(name):
        with (package / name).open("a") as stream:
            stream.write("# edited\n")
        fingerprint.code_hash.cache_clear()
        plan.prepare(parse(SMALL_TABLES.encode(), "s", {}), tmp_path / "out").close()
        fingerprint.code_hash.cache_clear()
        return {task.folder for task in plan.read(tmp_path / "out/.calib")}

    start, report, core = map(
        folders_after_editing, ("commands/run.py", "report/text.py", "probability/form.py")
    )
    assert sorted(f.split("-")[0] for f in report - start) == [
        "work/publish",
        "work/render_html",
        "work/render_latex",
    ]
    assert not core & report


def test_a_deleted_result_comes_back(first, folder):
    (folder / "out/report.html").unlink()
    assert "solve" not in run(folder)
    assert published(folder / "out") == published(first / "out")


def test_plain_snakemake_on_one_core_elsewhere_gives_the_same_bytes(first, tmp_path):
    (tmp_path / "other.yaml").write_text(SMALL_TABLES)
    done = snakemake(tmp_path, "--configfile", "other.yaml")
    assert done.returncode == 0, done.stderr
    assert published(tmp_path / "results/other") == published(first / "out")


def started(folder, after):
    """A run that has just finished the step `after`, or any step."""
    (folder / "s.yaml").write_text(f"{SMALL_TABLES}title: Unrendered {time.time()}")
    process = subprocess.Popen(
        [*CALIB, "run", "s.yaml", "--out", "out"],
        cwd=folder,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert any(f"] {after}" in line for line in process.stderr)
    return process


def test_a_run_that_is_killed_again_and_again_is_finished_by_the_same_command(first, tmp_path):
    for after, send, number in [
        ("solve", os.killpg, signal.SIGKILL),
        ("", os.killpg, signal.SIGINT),
        ("", os.kill, signal.SIGKILL),
    ]:
        with started(tmp_path, after) as process:
            send(process.pid, number)
            assert process.wait(60) != 0
            log = process.stderr.read()  # ends only when no job is left behind
        assert "Traceback" not in log and "] solve " not in log
    assert "] solve " not in run(tmp_path, SMALL_TABLES)
    assert published(tmp_path / "out") == published(first / "out")


def test_a_second_run_on_the_same_folder_is_refused(tmp_path):
    with plan.prepare(parse(SMALL_TABLES.encode(), "s", {}), tmp_path / "out"):
        assert "another calib run is using this folder" in run(tmp_path, SMALL_TABLES, expect=2)


def test_a_bad_study_or_a_failing_disk_leaves_earlier_results_alone(first, folder):
    assert "did you mean" in run(folder, SMALL_TABLES + "titel: x", expect=2)
    (folder / "s.yaml").write_text(SMALL_TABLES + "title: New")

    def no_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    command = [*CALIB, "run", "s.yaml", "--out", "out"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, preexec_fn=no_room)
    assert (
        done.returncode == 3 and "File too large" in done.stderr and "Traceback" not in done.stderr
    )
    assert published(folder / "out") == published(first / "out")


def test_a_file_that_is_not_calibs_is_never_replaced(tmp_path):
    (tmp_path / "out/csv").mkdir(parents=True)
    for name in ("report.html", "csv/factors.csv"):
        (tmp_path / "out" / name).write_text("mine")
        assert f"{name}: was not written by calib" in run(tmp_path, SMALL_FACTORS, expect=2)
        assert published(tmp_path / "out") == {name: b"mine"}
        (tmp_path / "out" / name).unlink()


def test_the_tables_of_a_finished_run_serve_a_factors_question(first):
    options = [
        "--resistance-cov",
        0.2,
        "--load",
        "gumbel:1:0.4:50",
        "--json",
        "--tables",
        first / "out",
    ]
    designs = json.loads(calib("factors", "--beta", 3.5, *options))["designs"]
    mori = next(design for design in designs if design["method"] == "mori")
    assert mori["status"] == "ok" and mori["beta"] == pytest.approx(3.5, abs=0.05)
