import json

import numpy as np
import pytest
from helpers import DATA

from calib import compute, resources
from calib.commands.main import main


def command(capsys, *words, expect=0):
    assert main([str(word) for word in words]) == expect
    captured = capsys.readouterr()
    return captured.err if expect else captured.out


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(path.stem for path in resources.EXAMPLES.glob("*.yaml")))
def test_init_writes_a_valid_study_and_replaces_nothing(name, tmp_path, capsys):
    command(capsys, "init", tmp_path, "--example", name)
    assert "a valid study" in command(capsys, "check", tmp_path / f"{name}.yaml")
    assert "title" in json.loads(next(tmp_path.glob("*.schema.json")).read_text())["properties"]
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
