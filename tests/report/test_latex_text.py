"""LaTeX never changes a number or a name."""

import os
import subprocess

import pytest
from helpers import tool
from tex import compiled

from calib.report.document import Page
from calib.report.latex_text import escape
from calib.report.render import latex_files
from calib.report.text import Text, Wording
from calib.studies.base import Study

pytestmark = pytest.mark.slow

NUMBERS = ["10⁻⁶", "10⁴", "2×10⁵", "N/mm²", "1⅓", "2⅔", "1½", "x₁", "1①", "5㎡", "20 °C", "5‰"]
LATIN = ["Łódź", "Plzeň", "Brașov", "Đà", "Nẵng", "Wałęsa", "„so“", '"x"', "Συντελεστές", "V̄"]
OTHER = ["Казань", "髙﨑", "風荷重", "Hương"]


def files_with(names):
    page = Page(Wording("", "en"), "en", "T", [], [], True)
    page.table("t", Text.of(*names[:20]), ["name"], [[name] for name in names])
    return latex_files(Study(kind=""), page, {})


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("10⁴", r"\textsuperscript{4}"),
        ("1⅓", r"\textsuperscript{1}/\textsubscript{3}"),
        ("㎡", r"m\textsuperscript{2}"),
        ("ẵ", r"\~{\u{a}}"),
        ("ș", r"\textcommabelow{s}"),
        ("1\u200b000", "1{}000"),
    ],
)
def test_what_is_printed_and_not_only_what_is_copied(typed, printed):
    assert printed in escape(typed)


def test_pdflatex_sets_them_or_shows_their_codes(tmp_path):
    lines = compiled(files_with(NUMBERS + LATIN + OTHER), tmp_path).splitlines()
    assert set(NUMBERS + LATIN) <= set(lines) and "[U+9AD9][U+FA11]" in lines


def test_lualatex_sets_other_scripts_too(tmp_path):
    loader = subprocess.run([tool("kpsewhich"), "luaotfload.sty"], capture_output=True).stdout
    if not loader and not os.environ.get("CI"):
        pytest.skip("texlive-luatex is not installed")
    names = NUMBERS + LATIN + OTHER
    lines = compiled(files_with([*names, "ก"]), tmp_path, "lualatex").splitlines()
    assert {*names, "[U+0E01]"} <= set(lines)


def test_a_table_with_any_character_compiles_with_the_documented_packages(tmp_path):
    blocks = [(0x20, 0x250), (0x300, 0x400), (0x1E00, 0x1F00), (0x2000, 0x2200)]
    every = [f"a{chr(code)}" for block in blocks for code in range(*block)]
    files = files_with(LATIN + [" ".join(every[i : i + 3]) for i in range(0, len(every), 3)])
    files["latex/report.tex"] = (
        rb"\documentclass{article}\usepackage{booktabs,array,longtable}"
        rb"\begin{document}\input{t}\end{document}"
    )
    assert '"x"' in compiled(files, tmp_path)
