"""The whole pipeline, through the command and Snakemake."""

import json
import os
import re
import resource
import shutil
import signal
import subprocess
import time

import pandas as pd
import pyarrow.parquet as pq
import pytest
from helpers import (
    CALIB,
    SMALL_FACTORS,
    SMALL_TABLES,
    SNAKEMAKE,
    calib,
    made_once,
    published,
    snakemake,
)

from calib.commands.main import main
from calib.errors import InputError
from calib.pipeline import plan
from calib.pipeline.files import lock
from calib.studies.loading import parse

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def first():
    def make(folder):
        (folder / "s.yaml").write_text(SMALL_TABLES)
        command = [*CALIB, "run", "s.yaml", "--out", "out", "--cores", "2"]
        subprocess.run(command, cwd=folder, check=True)

    return made_once("a-first-run", make)


@pytest.fixture
def folder(first, tmp_path):
    """A copy of a finished run, under an awkward name."""
    return shutil.copytree(first, tmp_path / "検討 {1} $x 'a'")


def run(folder, text=None, expect=0):
    if text:
        (folder / "s.yaml").write_text(text)
    return calib("run", "s.yaml", "--out", "out", "--cores", 1, cwd=folder, expect=expect)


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


def redone(log):
    """The rules that a run's progress lines name."""
    return set(re.findall(r"\] (\w+)", log))


RENDERING = {"render_html", "render_latex", "publish"}


def test_a_second_run_does_nothing_and_a_new_title_only_renders(folder):
    assert "Nothing to be done" in run(folder)
    assert redone(run(folder, SMALL_TABLES + "title: New")) == RENDERING
    assert "<h1>New</h1>" in (folder / "out/report.html").read_text()


def test_a_missed_limit_exits_1_and_changing_back_leaves_nothing_stale(first, folder, capsys):
    shutil.rmtree(folder / "out/.snakemake")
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


def test_files_that_were_deleted_or_edited_come_back_whatever_their_times(first, folder):
    (folder / "out/report.html").unlink()
    (folder / "out/latex/b.tex").write_text("edited")
    fitted = folder / "out/steps/fit_tables/1/fitted.parquet"
    fitted.write_bytes(fitted.read_bytes()[:100])
    os.utime(fitted, (time.time() + 1000,) * 2)
    rules = redone(run(folder))
    assert "fit_tables" in rules and "solve_equations" not in rules
    assert published(folder / "out") == published(first / "out")


def test_a_change_is_seen_in_a_copy_whose_file_times_say_otherwise(folder):
    text = SMALL_TABLES + "decimals: 4"
    plan.prepare(parse(text.encode(), "s", {}), folder / "out").close()  # as a killed run leaves it
    shutil.rmtree(folder / "out/.snakemake")
    for settings in (folder / "out").rglob("settings.json"):
        os.utime(settings, (1000, 1000))
    assert "round_tables" in redone(run(folder, text))
    printed = pd.read_parquet(folder / "out/coefficients.parquet")["printed"]
    assert printed.equals(printed.round(4)) and not printed.equals(printed.round(2))


def test_plain_snakemake_on_one_core_elsewhere_gives_the_same_bytes(first, tmp_path):
    (tmp_path / "other.yaml").write_text(SMALL_TABLES)
    subprocess.run([*SNAKEMAKE, "--configfile", "other.yaml"], cwd=tmp_path, check=True)
    assert published(tmp_path / "results/other") == published(first / "out")
    done = snakemake(tmp_path, "--configfile", "other.yaml", "--summary")
    lines = [line.split("\t") for line in done.stdout.splitlines() if "\t" in line]
    made = {line[0]: (line[2], line[-1]) for line in lines}
    assert made["results/other/coefficients.parquet"] == ("publish", "no update")
    assert made["results/other/steps/fit_tables/1/fitted.parquet"] == ("fit_tables", "no update")


def started(folder, after):
    """A run that has just finished the step `after`, or any step."""
    (folder / "s.yaml").write_text(f"{SMALL_TABLES}title: Unrendered {time.time()}")
    process = subprocess.Popen(
        [*CALIB, "run", "s.yaml", "--out", "out", "--cores", "1"],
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
        ("solve_equations", os.killpg, signal.SIGKILL),
        ("", os.killpg, signal.SIGINT),
        ("", os.kill, signal.SIGKILL),
    ]:
        with started(tmp_path, after) as process:
            send(process.pid, number)
            assert process.wait(60) != 0
            log = process.stderr.read()  # ends only when no job is left behind
        assert "Traceback" not in log and "solve_equations" not in redone(log)
        assert ("Interrupted" in log) == (number == signal.SIGINT)
    assert "solve_equations" not in redone(run(tmp_path, SMALL_TABLES))
    assert published(tmp_path / "out") == published(first / "out")


def test_a_second_run_on_the_same_folder_is_refused(tmp_path):
    with plan.prepare(parse(SMALL_TABLES.encode(), "s", {}), tmp_path / "out"):
        assert "another calib run is using this folder" in run(tmp_path, SMALL_TABLES, expect=2)


def test_a_bad_study_or_a_failing_disk_leaves_earlier_results_alone(first, folder, monkeypatch):
    assert "did you mean" in run(folder, SMALL_TABLES + "titel: x", expect=2)
    (folder / "s.yaml").write_text(SMALL_TABLES + "title: New")

    def no_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")  # Python would keep it cut short
    command = [*CALIB, "run", "s.yaml", "--out", "out", "--cores", "1"]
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


def test_a_folder_named_steps_that_is_not_calibs_is_left_alone(tmp_path):
    (tmp_path / "steps").mkdir()
    (tmp_path / "steps/settings.json").write_text("mine")
    with pytest.raises(InputError, match="steps: was not written by calib"):
        plan.prepare(parse(SMALL_FACTORS.encode(), "s", {}), tmp_path)
    assert [path.name for path in (tmp_path / "steps").iterdir()] == ["settings.json"]


def test_the_work_folder_of_an_earlier_version_is_cleared_unless_it_is_in_use(tmp_path):
    (tmp_path / ".calib/work/solve-0123").mkdir(parents=True)
    loaded = parse(SMALL_FACTORS.encode(), "s", {})
    with lock(tmp_path / ".calib/run.lock", wait=True), pytest.raises(InputError, match="using"):
        plan.prepare(loaded, tmp_path)
    plan.prepare(loaded, tmp_path).close()
    assert [path.name for path in tmp_path.iterdir()] == ["steps"]
