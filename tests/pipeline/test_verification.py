"""`calib verify` finds every edit that it can, and names what it cannot check."""

import json
import shutil

import pandas as pd
import pytest
from helpers import DATA, calib

from calib.commands.main import main
from calib.pipeline import files, fingerprint
from calib.pipeline.folder import Folder
from calib.pipeline.verify import compare
from calib.pipeline.verify.verification import Verification

pytestmark = pytest.mark.slow

STUDY = b"""\
kind: factors\r
beta_target: 3
methods: [exact]
resistance: {cov: 0.2}
loads: [{name: S, type: annual, family: gumbel, record: {file: snow.csv, column: depth}}]
"""


@pytest.fixture(autouse=True)
def a_profile_for_other_work(monkeypatch):
    """`verify` stays local. Snakemake would refuse this profile, as there is none of the name."""
    monkeypatch.setenv("SNAKEMAKE_PROFILE", "my-cluster")


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fresh")
    (folder / "s.yaml").write_bytes(STUDY)
    shutil.copy(DATA / "format-1/snow.csv", folder)
    calib("run", "s.yaml", "--out", "out", "--cores", 1, cwd=folder)
    (folder / "snow.csv").unlink()
    return folder / "out"


@pytest.fixture
def kept(fresh, tmp_path):
    return shutil.copytree(fresh, tmp_path / "kept", ignore=shutil.ignore_patterns("steps", ".*"))


def verified(kept, fresh):
    found = Verification(Folder.open(kept), Folder.open(fresh))
    return "\n".join(found.differences), "\n".join(found.unchecked)


def rewrite_manifest(kept, **changes):
    """With the hashes that the files have now."""
    manifest = json.loads((kept / "manifest.json").read_text()) | changes
    hashes = {name: files.file_hash(kept / name) for name in manifest["outputs"]}
    manifest["outputs"] = {name: digest for name, digest in hashes.items() if digest}
    (kept / "manifest.json").write_text(json.dumps(manifest))


def edit(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new))


@pytest.mark.parametrize("end", [b"\n", b"\r\n"])
def test_gits_line_ends_and_a_table_saved_again_are_no_difference(kept, fresh, end, capsys):
    for path in kept.rglob("*.*"):
        if path.suffix not in (".parquet", ".pdf"):
            path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", end))
    table = pd.read_parquet(kept / "factors.parquet")
    table.assign(factor=table["factor"] * (1 + 1e-12)).to_parquet(kept / "factors.parquet")
    assert verified(kept, fresh) == ("", "")
    assert Folder.open(kept).study().study == Folder.open(fresh).study().study
    assert main(["diff", str(kept), str(fresh)]) == 0 and "No input" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda t: t.assign(factor=t["factor"] + 0.001), "factor differs"),
        (lambda t: t.drop(columns="beta"), "lacks the column beta"),
        (lambda t: t.assign(more=1), "column more"),
        (lambda t: t[1:], "rows"),
    ],
)
def test_an_edited_table_is_a_difference_whatever_the_manifest_says(kept, fresh, change, words):
    change(pd.read_parquet(kept / "factors.parquet")).to_parquet(kept / "factors.parquet")
    original = (kept / "manifest.json").read_text()
    rewrite_manifest(kept)
    assert words in verified(kept, fresh)[0]
    (kept / "manifest.json").write_text(json.dumps(json.loads(original) | {"code": "another"}))
    assert words in verified(kept, fresh)[0] or words == "column more"


def test_edited_documents_are_differences_whatever_the_manifest_says(kept, fresh):
    edit(kept / "report.html", b">3.000<", b">3.100<")
    edit(kept / "inputs/study.yaml", b"kind", b"# Edited\nkind")
    assert verified(kept, fresh)[0].count("changed since the run") == 2
    shutil.copy(fresh / "inputs/study.yaml", kept / "inputs")
    (kept / "csv/factors.csv").unlink()
    rewrite_manifest(kept, verdict={"headline": "All checks are met.", "warnings": []})
    differences, unchecked = verified(kept, fresh)
    for words in ("report.html: is not what", "csv/factors.csv: the study gives it", "headline"):
        assert words in differences
    assert unchecked == ""


def test_other_software_leaves_unchecked_only_what_it_must(kept, fresh):
    libraries = fingerprint.versions() | {"matplotlib": "3.10.0"}
    other = {"libraries": libraries, "code": fingerprint.code_hash_with(libraries, rendering=True)}
    edit(kept / "report.html", b"<svg ", b"<svg  ")
    edit(kept / "latex/record.pdf", b"%PDF-1", b"%PDF-2")
    rewrite_manifest(kept, **other)
    assert verified(kept, fresh) == ("", "latex/record.pdf\nreport.html: its figures and formulas")
    edit(kept / "report.html", b">3.000<", b">3.100<")
    rewrite_manifest(kept, **other)
    assert verified(kept, fresh)[0] == "report.html: is not what the study gives"
    rewrite_manifest(kept, code="another calib")
    assert verified(kept, fresh) == ("", "latex/record.pdf\nreport.html\nmanifest.json")


def test_another_calib_may_check_otherwise_but_must_reach_the_same_outcome(kept, fresh):
    table = pd.read_parquet(kept / "verdict.parquet")
    table.assign(value=table["value"] + 0.5).to_parquet(kept / "verdict.parquet")
    rewrite_manifest(kept, code="another calib")
    differences, unchecked = verified(kept, fresh)
    assert differences == "" and "verdict.parquet: the same outcome" in unchecked
    table.assign(passed=False).to_parquet(kept / "verdict.parquet")
    rewrite_manifest(kept)
    assert "verdict: missed → met" in verified(kept, fresh)[0]


@pytest.mark.parametrize(("shift", "named"), [(2e-5, True), (2e-4, False)])
def test_only_another_calib_may_differ_in_the_fifth_figure(kept, fresh, shift, named):
    table = pd.read_parquet(kept / "factors.parquet")
    table.assign(factor=table["factor"] * (1 + shift)).to_parquet(kept / "factors.parquet")
    rewrite_manifest(kept)
    assert "factor differs" in verified(kept, fresh)[0]
    rewrite_manifest(kept, code="another calib")
    differences, unchecked = verified(kept, fresh)
    assert ("agrees to 1e-4" in unchecked) == (differences == "") == named


def test_the_command_says_not_reproduced(kept, fresh):
    edit(kept / "latex/factors.tex", b"\\toprule", b"")
    log = calib("verify", kept, "--out", fresh, expect=1)
    assert "latex/factors.tex: missing or changed" in log and "Not reproduced" in log


@pytest.mark.parametrize("folder", ["format-1/result", "kept/result-0.2.0"])
def test_a_released_folder_verifies_and_what_was_not_checked_is_named(folder):
    log = calib("verify", DATA / folder, "--cores", 1)
    assert "Reproduced" in log and "report.html" in log.partition("Not checked")[2]


@pytest.mark.parametrize(
    ("simulated", "factor", "same"), [(0.81, 0.8, True), (0.85, 0.8, False), (0.81, 0.801, False)]
)
def test_another_calib_may_draw_other_random_numbers(kept, tmp_path, simulated, factor, same):
    other = shutil.copytree(kept, tmp_path / "other")
    for folder, drawn, exact in ((kept, 0.8, 0.8), (other, simulated, factor)):
        interval = {"simulated_low": drawn - 0.01, "simulated_high": drawn + 0.01}
        table = pd.DataFrame([{"factor": exact, "simulated": drawn, **interval}])
        table.to_parquet(folder / "factors.parquet")
        rewrite_manifest(folder)
    assert "simulated differs" in verified(kept, other)[0]
    rewrite_manifest(kept, code="another calib")
    differences, unchecked = verified(kept, other)
    assert ("within the sampling error" in unchecked) == (differences == "") == same


def test_a_later_calibs_new_defaults_are_no_change_of_input(kept, fresh):
    study = json.loads((kept / "manifest.json").read_text())["study"]
    del study["loads"][0]["favourable"]
    rewrite_manifest(kept, study=study, code="another calib")
    assert compare.inputs(Folder.open(kept), Folder.open(fresh)) == []
