"""Printed tables as people type them."""

import io

import openpyxl
import pytest
from helpers import DATA, refusal
from sample_printed import MATRIX, ONE, PAPER, TURNED, WIDE, B, E, S, matrix, numbers, read

from calib import resources


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, text in sheets.items():
        page = book.create_sheet(title)
        for line in text.splitlines():
            page.append(
                [float(c) if c[-1:].isdigit() and c[0] in "-0125" else c for c in line.split(",")]
            )
    book.save(stream := io.BytesIO())
    return stream.getvalue()


PAIRS = list(zip(E.split(","), S.split(","), strict=True))
POWERS = "".join(f"\n{v},{line}" for v, line in zip(["1", "V", "V²", "V³"], B, strict=True))
FORMS = {
    "two lines of headings": f"Family,Years,e_j,,,,s_j,,,\n,,0,1,2,3,0,1,2,3\nGumbel,50,{E},{S}",
    "powers down": "j,e_j,s_j\n" + "".join(f"{j},{e},{s}\n" for j, (e, s) in enumerate(PAIRS)),
    "powers of V": "b_ij\n,1,1/β,1/β²,1/β³" + POWERS,
    "b0": matrix(",b0,b1,b2,b3", "v{i},"),
    "i beside its lines": matrix("b_ij\n,,j\n,,0,1,2,3", ",{i},").replace("\n,0,", "\ni,0,"),
}


@pytest.mark.parametrize("form", FORMS)
def test_other_ways_to_set_a_table(form):
    usual = WIDE if "e_j" in FORMS[form] else MATRIX
    assert numbers(read(FORMS[form])) == numbers(read(usual))


LAYOUTS = {
    "wide.csv": ("es", (DATA / "printed/wide.csv").read_text()),
    "matrix.csv": ("b", (DATA / "printed/matrix.csv").read_text()),
    "filldown.csv": ("esb", (DATA / "printed/filldown.csv").read_text()),
    "type I and 99%": (
        "esb",
        (DATA / "printed/filldown.csv")
        .read_text()
        .replace("gumbel", "Type I")
        .replace("0.99", "99%"),
    ),
    "a list with more columns": (
        "e",
        "Coefficient,table,family,years,p,quantile,i,j,printed,page\n"
        + "".join(f"e{i},e,gumbel,50,41,,{i},,{e},41\n" for i, e in enumerate(E.split(","))),
    ),
    "both on a page": ("esb", f"Table 1 (2002)\n{WIDE}\n{MATRIX}Range: V from 0.1 to 1\n"),
    "true minus, decimal comma": (
        "esb",
        (WIDE + MATRIX).replace(",", ";").replace(".", ",").replace(";-", ";−"),
    ),
    "text from a PDF": ("esb", (WIDE + MATRIX).replace(",", "  ").replace("Gumbel ", "Type I ")),
    "a line of units": ("es", WIDE.replace("\nG", "\n,yr,-,-,-,-,-,-,-,-\nG")),
    "subscripts": ("es", f"Load,e₀,e_1,$e_{{2}}$,E3,s 0,s1,s2,s3,Note\n50-yr Gumbel,{E},{S},see 2"),
    "period in the title": ("e", f"50-year maxima\nLoad,e0,e1,e2,e3\nGumbel,{E}"),
    "e and s as lines": ("es", f"Gumbel 50 years\nj,0,1,2,3\ne_j,{E}\ns_j,{S}"),
    "names down the side": (
        "e",
        "Table 1\n,50-year Gumbel\n" + "".join(f"e{i},{e}\n" for i, e in enumerate(E.split(","))),
    ),
    "v0 to v3": ("b", matrix("Gumbel,50 years\n,b_i0,b_i1,b_i2,b_i3", "v{i},")),
    "powers as headings": ("b", matrix("Gumbel\n,1,1/β_T,1/β_T²,1/β_T^3", "V^{i},")),
    "no headings": ("b", matrix("b_ij, Gumbel")),
    "no headings, after e_j": ("esb", WIDE + matrix("b_ij", "v_{i},")),
    "no labels": ("b", matrix("j=0,j=1,j=2,j=3", "")),
    "no corner": ("b", matrix("0,1,2,3")),
    "turned, and said to be": ("b", matrix("j\\i,0,1,2,3", lines=TURNED)),
    "turned, by its headings": ("b", matrix(",v0,v1,v2,v3", "j={i},", TURNED)),
    "workbook": ("esb", workbook(first=WIDE, notes="Typed in 2020", second=MATRIX)),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts_give_the_papers_cells(name):
    letters, data = LAYOUTS[name]
    assert numbers(read(data)) == numbers([PAPER["gumbel-50"]], letters)


def test_labels_given_once_bands_and_labels_out_of_line_in_japanese():
    text = """\
\t年最大値の確率分布\t\te_0\te_1\te_2\te_3\ts_0\ts_1\ts_2\ts_3
50年最大値を対数正規変数に近似する場合\t正規分布\t\t0.02\t1.89\t-1.05\t0.30\t0.02\t0.34\t-0.32\t0.11
\t対数正規分布\t-0.01\t2.34\t-1.07\t0.16\t0.00\t0.61\t-0.13\t0.00
\tフレシェ分布\t$\\beta_T \\leq 2.5$\t0.01\t2.82\t-2.15\t0.62\t0.00\t1.44\t-0.98\t
\t\tβT > 2.5\t0.01\t2.82\t-2.15\t0.62\t0.00\t1.68\t-1.14\t0.30
"""
    expected = [PAPER[f"{family}-50"] for family in ("normal", "lognormal", "frechet")]
    assert numbers(read(text.encode("cp932"), "kind: tables\n")) == numbers(expected, "es")


TWO = ONE.replace("}]", "}, {family: normal, years: 50}]")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WIDE.replace("2.32", "2,32"), "line 2: the numbers do not line up"),
        (MATRIX.replace("0.97", "0,97"), "line 4: the numbers do not line up"),
        (MATRIX.replace(",0.80", "").replace(",", " "), "line 4: the numbers do not line up"),
        (WIDE.replace(",2.32", "").replace(",", " "), "line 2: the numbers do not line up"),
        (WIDE.replace("2.32", "2.3z"), "line 2: e1: '2.3z' is not a number"),
        (WIDE.replace("Gumbel", "Gumble"), "did you mean 'gumbel'"),
        (WIDE.replace("Gumbel", "Type III"), "'Type III' is not known"),
        (WIDE.replace(",50", ",100"), "no row for gumbel, 100 years"),
        (f"Load,e0,e1,e2,e3\n50-year Gumbel,{E}\nNromal,{E}", "line 3: 'Nromal' is neither a load"),
        (matrix("i\\j,0,1,2,3"), "name its load"),
        (MATRIX + matrix("Nromal\ni\\j,0,1,2,3"), "line 9: repeats the cell of line 3"),
        (WIDE.replace("s0", "e0"), "a heading appears twice"),
        (f"Load,e0,e1,e2,e3\n50-year Gumbel β_T > 2,{E}", "no quantile with up_to_beta 2"),
        ("year,speed\n2001,20.5", "no coefficients were found"),
    ],
)
def test_what_has_two_readings_is_refused_with_its_cause(text, message):
    assert message in refusal(TWO + "published: t", {"t": text.encode()})


def test_the_layout_in_the_manual():
    manual = (resources.ROOT / "docs/printed-tables.md").read_text()
    page = manual.split("```csv\n")[1].split("```")[0]
    assert numbers(read(page)) == numbers([PAPER["gumbel-50"]])


def test_one_sheet_of_a_workbook():
    data = workbook(old=WIDE.replace("2.32", "2.23"), new=WIDE)
    assert "repeats the cell of t, sheet old, line 2" in refusal(ONE + "published: t", {"t": data})
    assert numbers(read(data, keys="{file: t, sheet: new}")) == numbers([PAPER["gumbel-50"]], "es")
