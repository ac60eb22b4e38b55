import csv
import io
import re
from string import Formatter

import pytest
import yaml
from browser import look
from helpers import SMALL_FACTORS, compute, example, study
from tex import compiled

from calib import resources
from calib.errors import InputError
from calib.report.render import build, html_files, latex_files, render
from calib.studies import KINDS

pytestmark = pytest.mark.slow

HOSTILE = ["R&D_50% <b>", r"\input{x} $a^{ #~", "=1+1", "[風荷重] γ ☃ {{7*7}}"]
EXAMPLES = sorted(path.stem for path in resources.EXAMPLES.glob("*.yaml"))


def first_example_of(kind):
    return next(
        n for n in EXAMPLES if f"kind: {kind}" in (resources.EXAMPLES / f"{n}.yaml").read_text()
    )


def files_of(checked, frames, form, **changes):
    return render(form, checked.model_dump(mode="json") | changes, frames)[0]


@pytest.mark.parametrize("name", EXAMPLES)
def test_example_compiles(name, tmp_path):
    checked, frames = example(name)
    page = build(checked, frames)
    assert str(page.headline)[:15] in compiled(latex_files(checked, page, frames), tmp_path)


def test_examples_open_offline_on_a_narrow_screen(tmp_path):
    pages = {name: build(*example(name)) for name in EXAMPLES}
    for name in set(EXAMPLES) - set(map(first_example_of, KINDS)):  # figures are slow
        pages[name].blocks = [block for block in pages[name].blocks if block.kind != "figure"]
    reports = [html_files(example(n)[0], p, example(n)[1])["report.html"] for n, p in pages.items()]
    for name, report, seen in zip(pages, reports, look(reports, tmp_path, width=360), strict=True):
        assert not re.search(rb"(src|href)=\"(?!#|data:)|url\((?!#)", report), name
        ids = re.findall(rb' id="([^"]*)"', report)
        assert len(ids) == len(set(ids)), name
        assert seen["spill"] == seen["errors"] == 0 and seen["svg"] > 300 and seen["math"] > 2, name
        assert 0 < seen["text"].find(str(pages[name].headline)[:15]) < 120, name
        assert not re.findall(r"\bnan\b|\bNone\b|\\[a-z]+|\$", seen["text"]), name


@pytest.mark.parametrize("kind", KINDS)
def test_japanese_report(kind, tmp_path):
    checked, frames = example(first_example_of(kind))
    page = build(checked.model_copy(update={"language": "ja"}), frames)
    page.blocks = [b for b in page.blocks if b.kind != "figure" or b.number == 1]  # they are slow
    compiled(files := latex_files(checked, page, frames), tmp_path)
    assert str(page.headline)[:4] in files["latex/report.tex"].decode()
    page.blocks = [block for block in page.blocks if block.kind != "figure"]
    report = html_files(checked, page, frames)["report.html"].decode()
    assert '<html lang="ja">' in report and "<b>Table" not in report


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


@pytest.fixture(scope="module")
def hostile_html(hostile):
    return files_of(*hostile, "html")


def test_text_stays_text_in_html(hostile_html, tmp_path):
    page = hostile_html["report.html"]
    assert b"<script>alert" not in page
    text = look([page], tmp_path)[0]["text"]
    assert all(text.count(name) >= 4 for name in HOSTILE)


def test_text_stays_text_in_latex(hostile, tmp_path):
    text = compiled(files_of(*hostile, "latex"), tmp_path)
    for piece in ("R&D_50% <b>", r"\input{x}", "=1+1", "[U+2603] {{7*7}}"):
        assert piece in text


def test_text_stays_text_in_csv_and_numbers_stay_numbers(hostile_html):
    data = hostile_html["csv/materials.csv"]
    assert data.startswith(b"\xef\xbb\xbf") and b"\r\n" in data
    _, *rows = csv.reader(io.StringIO(data.decode("utf-8-sig")))
    assert [row[0] for row in rows] == [*HOSTILE[:2], "'=1+1", HOSTILE[3]]
    assert all(re.fullmatch(r"[\d.]+", cell) for row in rows for cell in row[1:])
    assert b",-0." in hostile_html["csv/alpha.csv"]


def with_templates(form, **templates):
    files = {f"own/report.{suffix}.j2": text.encode() for suffix, text in templates.items()}
    checked = study(SMALL_FACTORS + "title: A&B\ntemplates: own", files)
    return files_of(checked, compute(checked), form)


def test_own_templates():
    extended = '{% extends "calib/report.html.j2" %}{% block footer %}'
    extended += '{{ page.title }} {{ results("factors")|length }}{% endblock %}'
    page = with_templates("html", html=extended)["report.html"].decode()
    assert "A&amp;B 2" in page and "<table>" in page
    assert with_templates("latex", tex="((( page.title )))")["latex/report.tex"] == rb"A\&B"
    extended = '((* extends "calib/report.tex.j2" *))((* block header *))((( super()|trim ))) WG3'
    report = with_templates("latex", tex=extended + "((* endblock *))")["latex/report.tex"]
    assert rb"{\raggedright\LARGE\bfseries A\&B\par} WG3" in report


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
