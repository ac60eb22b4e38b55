import csv
import io
import re
import subprocess
from string import Formatter

import pytest
import yaml
from browser import look
from helpers import DATA, SMALL_TABLES, compute, example, study, tool

from calib import resources
from calib.errors import InputError
from calib.report.render import build, render
from calib.studies import KINDS
from calib.studies.loading import load

HOSTILE = ["R&D_50% <b>", r"\input{x} $a^{ #~", "=1+1", "[風荷重] γ ☃ {{7*7}}"]
EXAMPLES = sorted(path.stem for path in resources.EXAMPLES.glob("*.yaml"))


def files_of(checked, frames, form, **changes):
    return render(form, checked.model_dump(mode="json") | changes, frames)[0]


def compiled(files, folder):
    """The text of the PDF."""
    for name, data in files.items():
        (folder / name.removeprefix("latex/")).write_bytes(data)
    command = [
        tool("pdflatex"),
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
        "report.tex",
    ]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
    log = (folder / "report.log").read_text(errors="replace")
    assert "Missing character" not in log
    assert max(map(float, re.findall(r"Overfull \\[hv]box \((\d+)", log)), default=0) < 12, (
        "spills over the page"
    )
    return subprocess.run(
        [tool("pdftotext"), "report.pdf", "-"], cwd=folder, capture_output=True, text=True
    ).stdout


@pytest.mark.parametrize("name", EXAMPLES)
def test_example_compiles_and_opens_on_a_narrow_screen(name, tmp_path):
    checked, frames = example(name)
    headline = str(build(checked, frames).headline)[:18]
    assert headline in compiled(files_of(checked, frames, "latex"), tmp_path)
    page = files_of(checked, frames, "html")["report.html"]
    assert not re.search(rb"(src|href)=\"(?!#|data:)|url\((?!#)", page), "must work offline"
    ids = re.findall(rb' id="([^"]*)"', page)
    assert len(ids) == len(set(ids))
    (seen,) = look([page], tmp_path, width=360)
    assert seen["spill"] == 0 and seen["errors"] == 0 and seen["svg"] > 300 and seen["math"] > 2
    assert seen["text"].index(headline) < 100
    assert not re.search(r"\bnan\b|\bNone\b|\\[a-z]+|\$", seen["text"])


@pytest.mark.parametrize("kind", KINDS)
def test_japanese_report(kind, tmp_path):
    checked = load(DATA / "format-1" / f"{kind}.yaml").study
    frames = compute(checked)
    compiled(files := files_of(checked, frames, "latex", language="ja"), tmp_path)
    assert "判定" in files["latex/report.tex"].decode()
    page = files_of(checked, frames, "html", language="ja")["report.html"].decode()
    assert '<html lang="ja">' in page and "Table" not in page


def test_every_sentence_has_both_languages_with_the_same_placeholders():
    def names(text):
        return {n for part in text.split("$")[::2] for _, n, _, _ in Formatter().parse(part) if n}

    for path in (resources.TEMPLATES / "text").rglob("*.yaml"):
        for key, entry in yaml.load(path.read_bytes(), yaml.BaseLoader).items():
            if isinstance(entry, dict):
                assert set(entry) == {"en", "ja"} and names(entry["en"]) == names(entry["ja"]), key


@pytest.fixture(scope="module")
def hostile():
    data = yaml.safe_load((resources.EXAMPLES / "lrfd.yaml").read_text())
    for material, name in zip(data["materials"], HOSTILE, strict=True):
        material["name"] = name
    data["loads"][0]["name"] = "_$x$ " + HOSTILE[1]
    data |= {
        "title": HOSTILE[0],
        "authors": HOSTILE,
        "notes": [*HOSTILE, "</style><script>alert(1)</script>"],
    }
    checked = study(yaml.safe_dump(data, allow_unicode=True))
    return checked, compute(checked)


def test_text_stays_text_in_html(hostile, tmp_path):
    page = files_of(*hostile, "html")["report.html"]
    assert b"<script>alert" not in page
    text = look([page], tmp_path)[0]["text"]
    assert all(text.count(name) >= 4 for name in HOSTILE)


def test_text_stays_text_in_latex(hostile, tmp_path):
    text = compiled(files_of(*hostile, "latex"), tmp_path)
    for piece in ("R&D_50% <b>", r"\input{x}", "=1+1", "[U+2603] {{7*7}}"):
        assert piece in text


def test_text_stays_text_in_csv_and_numbers_stay_numbers(hostile):
    data = files_of(*hostile, "html")["csv/materials.csv"]
    assert data.startswith(b"\xef\xbb\xbf") and b"\r\n" in data
    _, *rows = csv.reader(io.StringIO(data.decode("utf-8-sig")))
    assert [row[0] for row in rows] == [*HOSTILE[:2], "'=1+1", HOSTILE[3]]
    assert all(re.fullmatch(r"[\d.]+", cell) for row in rows for cell in row[1:])
    assert b",-0." in files_of(*hostile, "html")["csv/alpha.csv"]


def test_a_table_file_can_be_input_into_another_document(tmp_path):
    files = files_of(*example("frame"), "latex")
    files["latex/report.tex"] = (
        rb"\documentclass{article}\usepackage{booktabs,array,longtable}"
        rb"\begin{document}\input{designs}\end{document}"
    )
    assert "233.3" in compiled(files, tmp_path)


def with_templates(form, **templates):
    files = {f"own/report.{suffix}.j2": text.encode() for suffix, text in templates.items()}
    checked = study(SMALL_TABLES + "title: A&B\ntemplates: own", files)
    return files_of(checked, compute(checked), form)


def test_own_templates():
    extended = '{% extends "calib/report.html.j2" %}{% block footer %}'
    extended += '{{ page.title }} {{ results("errors")|length }}{% endblock %}'
    page = with_templates("html", html=extended)["report.html"].decode()
    assert "A&amp;B 2" in page and "<table>" in page
    assert with_templates("latex", tex="((( page.title )))")["latex/report.tex"] == rb"A\&B"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n{% if %}", "own/report.html.j2, line 2"),
        ("\n\n{{ page.titel }}", "own/report.html.j2, line 3"),
        ("{{ say.__globals__.keys() }}", "SecurityError"),
    ],
)
def test_a_faulty_or_prying_template_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        with_templates("html", html=text)
