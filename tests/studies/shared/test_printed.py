"""calib's own tables read back, and blocks that are out of place or cut short."""

from functools import cache

import numpy as np
import pytest
from helpers import DATA, compute, example, refusal, result, study
from sample_printed import MATRIX, ONE, PAPER, TURNED, B, E, S, matrix, numbers, read

from calib.report.render import build
from calib.report.spreadsheet import to_csv
from calib.studies.shared.table_cells import audited


@pytest.mark.slow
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


@pytest.mark.slow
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


@pytest.mark.slow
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


@pytest.mark.slow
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


@pytest.mark.slow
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
