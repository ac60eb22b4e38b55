import json
import re
import runpy

import numpy as np
import pytest
import yaml
from helpers import DATA
from jsonschema import Draft202012Validator

from calib import compute, resources
from calib.commands.main import main
from calib.studies.factors.keys import METHODS


def command(capsys, *words, expect=0):
    assert main([str(word) for word in words]) == expect
    captured = capsys.readouterr()
    return captured.err if expect else captured.out


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(path.stem for path in resources.EXAMPLES.glob("*.yaml")))
def test_init_writes_a_valid_study_and_replaces_nothing(name, tmp_path, capsys):
    command(capsys, "init", tmp_path, "--example", name)
    assert "a valid study" in command(capsys, "check", tmp_path / f"{name}.yaml")
    editor = Draft202012Validator(json.loads(next(tmp_path.glob("*.schema.json")).read_text()))
    typed = yaml.safe_load((tmp_path / f"{name}.yaml").read_bytes())
    assert editor.is_valid(typed) and not editor.is_valid(typed | {"titel": "x"})
    assert "exists already" in command(capsys, "init", tmp_path, "--example", name, expect=2)


def test_plain_init_leads_to_the_first_study_and_still_writes_the_tables(tmp_path, capsys):
    assert f"calib run {tmp_path / 'first.yaml'}" in command(capsys, "init", tmp_path)
    assert "kind tables" in command(capsys, "check", tmp_path / "config.yaml")
    first = compute(tmp_path / "first.yaml")
    assert first.passed and first.warnings == []

    (tmp_path / "config.yaml").unlink()
    (tmp_path / "first.yaml").write_text("mine")
    assert "Kept your" in command(capsys, "init", tmp_path)
    assert (tmp_path / "first.yaml").read_text() == "mine"


def test_the_help_and_the_readme_start_with_the_same_commands(capsys):
    with pytest.raises(SystemExit, match="2"):
        main([])
    start = re.search("start with: (.*)", capsys.readouterr().err)[1]
    typed = re.findall(r"(?m)^\$ (.*)", (resources.ROOT / "README.md").read_text())
    assert typed == [each.strip() for each in start.split("&&")]


@pytest.mark.slow
@pytest.mark.parametrize(
    "words",
    [
        "factors --beta 3 --resistance-cov 0.2 --load gumbel:1:0.4:50 --method exact",
        "fit-load synthetic_wind.csv --column speed --trend",
        "fit-tests synthetic_pile_tests.csv --measured measured --predicted predicted",
    ],
)
def test_the_reference_lists_the_fields_of_json(words, monkeypatch, capsys):
    monkeypatch.chdir(resources.EXAMPLES / "records")
    listed = runpy.run_path(resources.ROOT / "docs/tools/json_fields.py")["FIELDS"]
    meanings = {n: text for names, text in listed[words.split()[0]].items() for n in names.split()}
    printed = json.loads(command(capsys, *words.split(), "--json"))
    assert set(printed) == set(meanings)
    for name, value in printed.items():
        inner = value[0] if value and isinstance(value, list) else value
        if isinstance(inner, dict) and "results.md" not in meanings[name]:
            assert set(inner) <= set(re.findall(r"`(\w+)`", meanings[name])), name


def test_the_help_of_factors_names_every_method(capsys):
    with pytest.raises(SystemExit):
        main(["factors", "--help"])
    named = capsys.readouterr().out.split("--method NAME")[-1].split(";")[0]
    assert set(re.findall(r"\w+", named)) - {"or"} == set(METHODS)


def test_fit_load_refuses_a_cov_in_per_cent(capsys):
    words = ["fit-load", DATA / "format-1/snow.csv", "--column", "DEPTH", "--resistance-cov", 20]
    assert "--resistance-cov: cov is a ratio" in command(capsys, *words, expect=2)


def test_init_lists_every_example_with_a_whole_sentence(capsys):
    lines = command(capsys, "init", "--list").split("\n\n")[0].splitlines()
    listed = dict(line.split(maxsplit=1) for line in lines)
    assert set(listed) == {path.stem for path in resources.EXAMPLES.glob("*.yaml")}
    assert [text for text in listed.values() if not (text[0].isupper() and text[-1] == ".")] == []


def test_quick_factors_for_a_lognormal_load_have_a_closed_form(capsys):
    options = ["factors", "--beta", 3, "--resistance-cov", 0.2, "--load", "lognormal:1:0.4"]
    r, s = np.log1p([0.04, 0.16])
    expected = [np.exp(-3 * r / np.sqrt(r + s) - r / 2), np.exp(3 * s / np.sqrt(r + s) - s / 2)]
    factors = json.loads(command(capsys, *options, "--json"))["factors"]
    for method in ("guideline", "mori", "design_point", "exact"):
        assert [f["factor"] for f in factors if f["method"] == method] == pytest.approx(
            expected, rel=1e-5
        )
    assert f"{expected[1]:.3f}" in command(capsys, *options)


@pytest.mark.slow
def test_fit_load(tmp_path, capsys):
    path = DATA / "format-1/snow.csv"
    squares = np.loadtxt(path, delimiter=",", skiprows=2)[:, 1] ** 2
    options = ["fit-load", path, "--column", "DEPTH", "--power", 2]
    text = command(capsys, *options, "--json", "--report", tmp_path / "r.html")
    result = json.loads(text)
    assert (result["n"], result["mean"], result["std"]) == pytest.approx(
        (20, squares.mean(), squares.std(ddof=1))
    )
    assert all(
        row["low"] < row["estimate"] < row["high"]
        for row in result["bootstrap"]
        if row["quantity"] == "gamma"
    )
    assert "<svg" in (tmp_path / "r.html").read_text()
    assert command(capsys, *options, "--json") == text
    assert "Gumbel" in command(capsys, *options)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("init x --example eurcode", "did you mean 'eurocode'"),
        ("init", "name the folder"),
        ("run nothing.yaml", "does not exist"),
        ("verify .", "no readable manifest.json"),
        ("factors --beta 3 --resistance-cov 20 --load gumbel:1:0.4", "write 20 % as 0.2"),
        ("factors --beta 3 --resistance-cov 0.2 --load gumbel", "FAMILY:MEAN:COV"),
        ("fit-load nothing.csv --column x", "does not exist"),
    ],
)
def test_bad_input_exits_2_with_a_remedy(words, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert message in command(capsys, *words.split(), expect=2)
    assert not list(tmp_path.iterdir())
