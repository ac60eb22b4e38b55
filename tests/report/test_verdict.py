"""The headline says only what was checked, in every form."""

import pytest

from calib.report import terminal
from calib.report.document import Page, Paragraph
from calib.report.render import html_files, latex_files
from calib.report.text import Formula, Text, Wording, symbol
from calib.studies.base import Study

GREEN = "All checks are met"


def page_of(passed=True, limits=True, faulty=False, warnings=0, language="en"):
    page = Page(Wording("", language), language, "T", [], [], passed, limits_stated=limits)
    if faulty:
        page.attention("the table is faulty")
    page.blocks += [Paragraph(Text.of(f"Mind {n}."), warning=True) for n in range(warnings)]
    return page


def forms(page, **templates):
    own = {"templates": {"folder": "own", "content": templates}} if templates else {}
    study = Study(kind="", **own)
    return [
        html_files(study, page, {})["report.html"].decode(),
        latex_files(study, page, {})["latex/report.tex"].decode(),
        "\n".join(terminal.opening(page)),
        terminal.to_text(page, ()),
    ]


@pytest.mark.parametrize(
    ("given", "tone", "words"),
    [
        ({}, "passed", [GREEN]),
        ({"limits": False}, "unjudged", ["No limits were set"]),
        ({"faulty": True}, "attention", ["the table is faulty", "stated limits are met"]),
        ({"warnings": 1, "limits": False}, "attention", ["1 warning.", "Mind 0", "No limits"]),
        ({"warnings": 9}, "attention", ["9 warnings", "Mind 0", "Mind 8"]),
        ({"passed": False, "faulty": True}, "failed", ["NOT ACCEPTED", "the table is faulty"]),
        ({"warnings": 2, "language": "ja"}, "attention", ["警告 2 件"]),
    ],
)
def test_green_only_if_stated_limits_are_met_and_nothing_needs_attention(given, tone, words):
    texts = forms(page_of(**given))
    assert f'class="verdict {tone}"' in texts[0]
    for text in texts:
        assert all(word in text for word in words)
        assert (GREEN in text) == (tone == "passed")


def test_a_warning_before_the_first_heading_stands_only_under_the_headline():
    page = page_of(warnings=6)
    page.heading("inputs")
    page.blocks += [Paragraph(Text.of(f"Later {n}."), warning=True) for n in range(3)]
    for text in forms(page)[:2]:
        assert text.count("Mind 5") == text.count("Later 2") == 1 and "and 3 more" in text


def test_the_opening_holds_its_table_once_and_numbers_it_first():
    page = page_of()
    page.heading("inputs")
    page.table("later", Text.of("Later"), ["a"], [["x"]])
    page.lead_sentence("made_with", version="Z")
    page.lead_equation(Text.of(symbol("gamma_G"), " <G>"))
    page.table("first", Text.of("First"), ["a"], [["y"]], opening=True)
    assert {name: table.number for name, table in page.tables.items()} == {"first": 1, "later": 2}
    html, latex, lines, _ = forms(page)
    assert html.index("calib Z") < html.index("&lt;G") < html.index("First") < html.index("Later")
    assert html.count("First") == latex.count("first.tex") == lines.count("First") == 1
    assert "γ_G <G>" in lines and "Later" not in lines
    own = '{% extends "calib/report.html.j2" %}{% block verdict %}{% endblock %}'
    assert forms(page, **{"report.html.j2": own})[0].count("First") == 1


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("gamma_G", [r"\gamma_{\mathrm{G}}"]),
        ("γ_Q_snow", [r"\gamma_{\mathrm{Q,snow}}"]),
        ("k_mod", [r"k_{\mathrm{mod}}"]),
        ("xi", [r"\xi", ""]),
        ("phi_鋼", [r"\phi", "_鋼"]),
        (r"psi_}\input{x}", [r"\psi", r"_}\input{x}"]),
        ("input_x", ["input_x"]),
    ],
)
def test_a_factors_name_as_a_symbol(name, parts):
    assert list(symbol(name).parts) == parts
    assert all(type(part) is str for part in symbol(name).parts[1:])


@pytest.mark.parametrize(
    ("formula", "spelled"),
    [
        (r"\sqrt{(a + b)} \exp(\mu_{\ln X})", "√(a + b) exp(μ_ln X)"),
        (r"\sqrt{1 + V_{R}^{2}} \cdot e^{a + b}", "√(1 + V_R^2) · e^(a + b)"),
        (r"\frac{a + b}{\sqrt{c_{1}}} \ge \max(x)", "((a + b)/(√c_1)) ≥ max(x)"),
    ],
)
def test_a_formula_keeps_its_meaning_in_a_terminal(formula, spelled):
    assert str(Text.of(Formula(formula))) == spelled
