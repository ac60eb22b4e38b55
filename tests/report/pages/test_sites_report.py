"""The report of a table of loads by site."""

import csv
import io

import pytest
from browser import move_controls
from helpers import compute, study
from tex import compiled

from calib.report import terminal
from calib.report.blocks import AllRows
from calib.report.render import build, html_files, latex_files

pytestmark = pytest.mark.slow

STUDY = """\
kind: sites
beta_target: 3
sites: {file: s.csv, latitude: y, longitude: x, present: today}
load: {name: S, type: lifetime, family: lognormal, mean: {column: mean}, cov: 0.3}
variables: [{name: R, family: lognormal, mean: 1, cov: 0.15}]
limit_state: {g: R * p - S, size: p}
"""
LAST = ["Zürich </script><b>", r"[R&D]_50% \input{x}", "=1+1"]


@pytest.fixture(scope="module")
def computed():
    names = [f"Site {i}" for i in range(117)] + LAST
    rows = [f"{name},{50 + i % 9},{(-1) ** i * 175},{1 + i / 50},5" for i, name in enumerate(names)]
    checked = study(STUDY, {"s.csv": "\n".join(["name,y,x,mean,today", *rows])})
    return checked, compute(checked)


def files_of(writer, checked, frames):
    page = build(checked, frames)
    page.blocks = [block for block in page.blocks if block.kind != "figure"]  # they are slow
    return writer(checked, page, frames)


def test_it_opens_with_what_changes_and_its_map_may_cross_the_date_line(computed):
    page = build(*computed)
    opening = "\n".join(terminal.opening(page))
    assert "Most up: =1+1 (5 to 8.8)" in opening and "Most down: Site 0 (5 to 2.61)" in opening
    assert "rest on a guess" in opening and not page.warnings
    classes = page.figures["map-change"].panels[0].series
    assert {x for series in classes for x in series.x} == {175, 185}
    change = computed[1]["sites"]["change"]
    assert [len(classes[i].x) for i in (0, -1)] == [(change < -0.2).sum(), (change >= 0.5).sum()]


def test_the_search_finds_any_row_and_names_stay_text(computed, tmp_path):
    files = files_of(html_files, *computed)
    moves = [{"#table-loads input": text} for text in ("zurich", "116 SITE", "")]
    read = {"names": "#table-loads td:first-child", "note": "#table-loads .first-rows"}
    first, found, numbered, cleared = move_controls(files["report.html"], tmp_path, moves, read)
    assert len(first["names"]) == 100 and "first 100 of 120" in first["note"][0]
    assert (found["names"], found["note"], numbered["names"]) == (LAST[:1], [], ["Site 116"])
    assert cleared["names"] == first["names"]
    rows = list(csv.reader(io.StringIO(files["csv/loads.csv"].decode("utf-8-sig"))))
    assert len(rows) == 121 and rows[-1] == ["'=1+1", "121", "5", "8.8"]


def test_latex_has_every_row(computed, tmp_path):
    text = compiled(files_of(latex_files, *computed), tmp_path)
    assert text.count("Site 116") == 2 and LAST[1] in text and "first 100" not in text


def test_a_larger_study_gets_its_first_rows_and_the_whole_csv(computed, monkeypatch):
    monkeypatch.setattr(AllRows, "MOST_IN_LATEX", 110)
    monkeypatch.setattr(AllRows, "MOST_IN_HTML", 110)
    files = files_of(html_files, *computed) | files_of(latex_files, *computed)
    for name in ("report.html", "latex/loads.tex"):
        assert b"first 100 of 120" in files[name] and b"Site 110" not in files[name]
    assert b"Site 110" in files["csv/loads.csv"]
