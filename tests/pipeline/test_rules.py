"""The rules, as a user of Snakemake meets them."""

import json
import re
import shutil
from xml.etree import ElementTree

import pandas as pd
import pytest
from helpers import DATA, SMALL_FACTORS, SMALL_TABLES, made_once, snakemake

import calib
from calib import resources
from calib.pipeline import fingerprint, parquet, plan
from calib.report.render import build
from calib.studies import KINDS
from calib.studies.loading import load, parse

pytestmark = pytest.mark.slow

TWO_BATCHES = """\
kind: tables
rows: [{family: gumbel, years: 50}, {family: normal, years: 50}]
grid: {cov: [0.1, 0.2, 0.3, 0.4], beta_target: [2, 2.5, 3, 3.5], resistance_cov: [0.2]}
optimise: {max_below: 0.05, correction: false}
"""
#: More situations than one job takes.
IN_PARTS = """\
kind: code
beta_target: 3
factors: {phi: {present: 0.8, free: true}}
design_resistance: phi * R
combinations: 1.2*G + 1.6*Q
materials:
  - {name: a, resistance: {cov: 0.1}}
  - {name: b, resistance: {cov: 0.2}}
permanent: {cov: 0.1}
loads: [{name: live, type: lifetime, family: normal, cov: 0.2}]
load_ratios: {from: 0.1, to: 0.9, count: 1510}
"""
FROM_TESTS = SMALL_FACTORS.replace(
    "{cov: 0.2}", "{nominal: 1, tests: {file: tests.csv, column: x}}"
)


def modules(studies):
    """A Snakefile that uses calib once for each study file, in a folder of the file's name."""
    uses = [
        f"module {name}:\n    snakefile: calib.SNAKEFILE\n"
        f"    config: {{'study': {str(path)!r}, 'out': {name!r}}}\n"
        f"use rule * from {name} as {name}_*\n"
        for name, path in studies.items()
    ]
    targets = [f"{name}/steps/collect_results/verdict.parquet" for name in studies]
    return f"import calib\nrule all:\n    input: {targets}\n" + "".join(uses)


def test_every_kinds_rules_give_what_its_steps_give_in_turn(tmp_path):
    studies = {f"kept_{path.stem}": path for path in (DATA / "format-1").glob("*.yaml")}
    studies |= {f"kept_{kind}": DATA / f"kept/{kind}.yaml" for kind in ("several", "sites")}
    assert {name.removeprefix("kept_") for name in studies} == set(KINDS)
    (tmp_path / "tests.csv").write_text("x\n1.1\n0.9\n1.3\n1.0\n1.2\n0.95\n1.05\n1.15\n")
    for name, text in (
        ("batches", TWO_BATCHES + "compact: [5, 6]"),
        ("parts", IN_PARTS),
        ("tested", FROM_TESTS),
    ):
        studies[name] = tmp_path / f"{name}.yaml"
        studies[name].write_text(text)
    (tmp_path / "Snakefile").write_text(modules(studies))
    done = snakemake(tmp_path, "--snakefile", "Snakefile", "--force-use-threads")
    assert done.returncode == 0, done.stderr[-3000:]
    assert (tmp_path / "batches/steps/validate_beta/2").exists()
    assert list(tmp_path.glob("parts/steps/validate_factors/*/2"))
    for name, path in studies.items():
        by_rules = parquet.read_all((tmp_path / name).glob("steps/collect_results/*.parquet"))
        in_turn = calib.compute(path)
        assert set(by_rules) == set(in_turn)
        for table in by_rules:
            pd.testing.assert_frame_equal(by_rules[table], in_turn[table], check_dtype=False)
        page = build(load(path).study, by_rules)  # test_manual.py has every kind's whole report
        assert page.tables and str(page.headline) == in_turn.headline


def test_a_job_in_a_process_of_its_own_calls_its_step_and_a_module_may_have_a_prefix(tmp_path):
    (tmp_path / "s.yaml").write_text(SMALL_FACTORS)
    text = modules({"one": "s.yaml"}).replace("    config:", "    prefix: 'all'\n    config:")
    (tmp_path / "Snakefile").write_text(text)
    target = "all/one/steps/design_members/1/designs.parquet"
    done = snakemake(tmp_path, target, "--snakefile", "Snakefile")
    assert done.returncode == 0, done.stderr
    assert pd.read_parquet(tmp_path / target)["beta"].tolist() == pytest.approx([3])


@pytest.fixture(scope="module")
def finished():
    """A study with two batches, run for one of its LaTeX tables."""

    def make(folder):
        (folder / "s.yaml").write_text(TWO_BATCHES)
        done = snakemake(folder, "results/s/latex/b.tex", "--config", "study=s.yaml")
        assert done.returncode == 0, done.stderr
        assert (folder / "results/s/coefficients.parquet").exists()

    return made_once("two-batches", make)


def would_run(folder, text, *options):
    (folder / "s.yaml").write_text(text)
    done = snakemake(folder, "publish", "--dry-run", "--config", "study=s.yaml", *options)
    assert done.returncode == 0, done.stderr
    return sorted(re.findall(r"(?m)^(?:local)?rule (\w+):", done.stdout + done.stderr))


LAST = ["collect_results", "judge_tables", "publish", "render_html", "render_latex"]


def test_a_change_reruns_only_what_depends_on_it(finished, tmp_path):
    folder = shutil.copytree(finished, tmp_path / "copy")
    rounding = ["round_tables", "validate_beta"] * 2
    assert would_run(folder, TWO_BATCHES + "decimals: 3") == sorted(LAST + rounding)
    assert (
        would_run(folder, TWO_BATCHES + "acceptance: [{variant: optimised, max_error: 1}]") == LAST
    )
    of_one_row = ["solve_equations", "fit_tables", "round_tables", "validate_beta"]
    assert would_run(folder, TWO_BATCHES.replace("normal", "gamma")) == sorted(LAST + of_one_row)
    assert would_run(folder, TWO_BATCHES) == []


def test_a_table_that_the_report_lacks_is_refused_and_braces_are_no_wildcards(finished, tmp_path):
    folder = shutil.copytree(finished, tmp_path / "copy")
    done = snakemake(folder, "results/s/latex/none.tex", "--config", "study=s.yaml")
    assert done.returncode and "The report has no results/s/latex/none.tex" in done.stderr
    (folder / "results/s").rename(folder / "a {b}")
    assert would_run(folder, TWO_BATCHES + "title: x", "out=a {b}") == LAST[2:]


@pytest.mark.parametrize(
    ("edited", "stale"),
    [
        ("commands/run.py", set()),
        ("report/text.py", {"render_html", "render_latex", "publish"}),
        ("probability/form.py", None),
        ("rules/tables.smk", None),
    ],
)
def test_changed_code_makes_stale_what_it_touches(edited, stale, finished, tmp_path, monkeypatch):
    out = shutil.copytree(finished / "results/s", tmp_path / "out")
    monkeypatch.setattr(resources, "PACKAGE", shutil.copytree(resources.PACKAGE, tmp_path / "new"))
    monkeypatch.setattr(fingerprint, "code_hash", fingerprint.code_hash.__wrapped__)
    with (resources.PACKAGE / edited).open("a") as stream:
        stream.write("# edited\n")
    plan.prepare(parse(TWO_BATCHES.encode(), "s", {}), out).close()
    jobs = json.loads((out / "steps/plan.json").read_text())["jobs"]

    def is_newer(job):
        settings, log = (out / "steps" / job / name for name in ("settings.json", "log.txt"))
        return settings.stat().st_mtime > log.stat().st_mtime

    assert set(filter(is_newer, jobs)) == (set(jobs) if stale is None else stale)


def test_lint_asks_only_for_conda_or_containers(tmp_path):
    (tmp_path / "s.yaml").write_text(SMALL_TABLES)
    said = snakemake(tmp_path, "--lint", "--config", "study=s.yaml").stderr
    assert set(re.findall(r"(?m)^ +\* (.*):$", said)) == {
        "Specify a conda environment or container for each rule."
    }


def test_the_readmes_rule_graph_is_that_of_the_default_study(tmp_path):
    """If this fails, run `make rulegraph`."""
    dot = snakemake(tmp_path, "--rulegraph").stdout
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', dot))
    real = {(names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", dot)}
    groups = ElementTree.parse(resources.ROOT / "docs/rules.svg").findall(".//{*}g")
    drawn = {g.findtext("{*}title"): g.findtext("{*}text") for g in groups}
    arrows = [title.split("->") for title in drawn if "->" in (title or "")]
    assert {(drawn[a], drawn[b]) for a, b in arrows} == real
    assert ("solve_equations", "fit_tables") in real
    assert "docs/rules.svg" in (resources.ROOT / "README.md").read_text()
