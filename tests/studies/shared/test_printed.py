"""Printed tables as people type them. The numbers are the 50-year rows of Mori (2002)."""

import io
from functools import cache

import numpy as np
import openpyxl
import pytest
from helpers import DATA, compute, example, refusal, result, study

from calib import resources
from calib.report.render import build
from calib.report.spreadsheet import to_csv
from calib.studies.shared.printed import paper_table
from calib.studies.shared.table_cells import audited

ONE = "kind: tables\nrows: [{family: gumbel, years: 50}]\noptimise: false\n"
PAPER = {printed.row.name: printed for printed in paper_table()}
E, S = "0.04,2.32,-1.43,0.43", "0.05,0.59,-0.60,0.22"
B = ["0.05,-0.14,0.26,-0.13", "0.97,-0.84,0.80,-0.22", "-1.27,1.44,-1.55,0.43"]
B += ["0.56,-0.61,0.64,-0.13"]
WIDE = f"Distribution,Years,e0,e1,e2,e3,s0,s1,s2,s3\nGumbel,50,{E},{S}\n"


def matrix(top, label="{i},", lines=B):
    return top + "".join(f"\n{label.format(i=i)}{line}" for i, line in enumerate(lines)) + "\n"


MATRIX = matrix("b_ij 50-year Gumbel\ni\\j,0,1,2,3")
TURNED = [",".join(column) for column in zip(*(line.split(",") for line in B), strict=True)]


def numbers(printed_rows, letters="esbc"):
    """Each legible cell by its row, table, quantile (where the row has two), i and j."""
    return {
        (p.row.name, c.table, len(p.row.quantiles) > 1 and c.quantile, c.i, c.j): c.printed
        for p in printed_rows
        for c in p.cells
        if c.table in letters and c.printed is not None
    }


def read(data, rows=ONE, keys="t"):
    data = data if isinstance(data, bytes) else data.encode()
    return study(f"{rows}published: {keys}", {"t": data}).printed_rows()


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


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize(
    ("name", "variant", "tables"),
    [
        ("config", "published", "e s b"),
        ("config", "regenerated", "e s b"),
        ("config", "optimised", "e-optimised b-optimised c-optimised"),
        ("extended", "regenerated", "e s b"),
    ],
)
def test_calibs_own_csv_files_read_back(name, variant, tables, language):
    checked, frames = example(name)
    page = own_page(name, language)
    files = {table: to_csv(page.tables[table]) for table in tables.split()}
    keys = checked.model_dump_json(include={"kind", "rows", "grid", "degrees"}, exclude_none=True)
    text = keys[:-1] + f", published: {{file: [{', '.join(files)}], variant: {variant}}}}}"
    cells = frames["coefficients"].query("variant == @variant").dropna(subset="printed")
    banded = {row.name for row in checked.rows if len(row.quantiles) > 1}
    assert numbers(study(text, files).printed_rows()) == {
        (
            c.row,
            c.table,
            c.row in banded and (c.quantile if c.table in "es" else None),
            c.i,
            c.j,
        ): c.printed
        for c in cells.itertuples()
    }


@cache
def own_page(name, language):
    checked, frames = example(name)
    return build(checked.model_copy(update={"language": language}), frames)


def test_an_edited_csv_file_with_named_rows_is_audited():
    text = ONE.replace("}]", ", name: snow 1 year}, {family: gumbel, years: 50, keep: mean}]")
    text += (
        "grid: {cov: [0.1, 0.3, 0.5, 0.7, 1], beta_target: [2, 2.5, 3, 3.5], resistance_cov: 0.2}\n"
    )
    checked = study(text)
    lines = to_csv(build(checked, compute(checked)).tables["b"]).decode().split("\r\n")
    cells = lines[2].split(",")
    cells[2], true = str(-float(cells[2])), float(cells[2])
    lines[2] = ",".join(cells)
    audit = result(text + "published: b.csv", {"b.csv": "\r\n".join(lines)})["audit"]
    suspect = audit.query("finding == 'suspect'")[["row", "i", "j", "suggested"]]
    assert suspect.to_numpy().tolist() == [["snow 1 year", 1, 0, true]]


@pytest.mark.parametrize("lost", [{"≤": "?"}, {"≤": "?", "β": "?"}, {"≤": "=", "β": "ß"}])
def test_labels_that_lost_their_signs_in_a_code_page(lost):
    text = f"Load,,e0,e1,e2,e3\n50-year Frechet,β_T ≤ 2.5,{E}\n50-year Frechet,β_T > 2.5,{S}\n"
    rows = "kind: tables\noptimise: false\n"
    assert numbers(read(text.translate(str.maketrans(lost)), rows)) == numbers(read(text, rows))


def test_two_variants_side_by_side_are_not_chosen_between():
    data = to_csv(own_page("config", "en").tables["b"])
    assert "variant: regenerated" in refusal("kind: tables\npublished: t", {"t": data})


def findings(data):
    (printed,) = read(data)
    return [f for f in audited(printed).findings if f.finding != "ok" and f.block[0] == "b"]


def test_a_missing_last_line_is_lost_not_zero():
    found = findings((DATA / "printed/last_row_missing.csv").read_text())
    assert [(f.i, f.j, f.finding) for f in found] == [(3, j, "lost") for j in range(4)]
    assert [f.suggested for f in found] == pytest.approx([0.56, -0.61, 0.64, -0.13], abs=0.1)


@pytest.mark.parametrize(
    ("data", "slip"),
    [
        ((DATA / "printed/transposed.csv").read_text(), "transposed"),
        (matrix(",0,1,2,3", lines=TURNED), "transposed"),
        (matrix(",1,2,3,4"), "shifted"),
        (matrix(",0,1,2,3", lines=["?,?,?,?", *B]), "shifted"),
        (matrix(",0,1,2,3", lines=B[1:]), "shifted"),
        (matrix(",0,1,2,3", lines=[B[0], *B[2:]]), "shifted"),
        (MATRIX.replace("0.97,", ""), "shifted"),
        (matrix(",0,1,2,3", lines=B[::-1]), "reversed"),
    ],
)
def test_a_block_out_of_place_is_named_and_put_back(data, slip):
    found, true = findings(data), np.array([line.split(",") for line in B], dtype=float)
    assert {f.slip for f in found if f.finding == "suspect"} == {slip}
    estimated = [f for f in found if f.suggested != np.pad(true, (0, 1))[f.i, f.j]]
    assert len(estimated) <= max(0, 16 - data.count("."))  # only the numbers that were not typed


@pytest.mark.parametrize("name", ["gumbel-1", "frechet-1", "lognormal-50", "frechet-50"])
def test_any_row_cut_short_or_transposed(name):
    sound = audited(PAPER[name]).mended.blocks["b", None]
    cell = next(cell for cell in PAPER[name].cells if cell.table == "b")

    def faults(block):
        cells = [
            cell.model_copy(update={"i": i, "j": j, "printed": value})
            for (i, j), value in np.ndenumerate(block)
        ]
        given = PAPER[name].model_copy(
            update={"cells": cells, "shapes": {"e": (4, 1), "b": (4, 4)}}
        )
        found = audited(given).findings
        return [f.slip or f.finding for f in found if f.finding != "ok" and f.block[0] == "b"]

    assert faults(sound) == []
    assert faults(sound[:3]) == faults(sound[:, :3]) == ["lost"] * 4
    assert set(faults(sound.T)) == {"transposed"}


def test_a_whole_table_of_lower_degree_has_no_lost_cells():
    lower = result(ONE + "degrees: {cov: 2, beta: 2}\nguideline_degree: 2")["coefficients"]
    csv = lower[["table", "family", "years", "quantile", "i", "j", "printed"]].to_csv(index=False)
    assert {f.finding for f in audited(read(csv)[0]).findings} == {"ok"}
