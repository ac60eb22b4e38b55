import numpy as np
import pytest
from helpers import example

from calib.methods.tables import table_audit
from calib.studies.shared.printed import paper_table
from calib.studies.shared.table_cells import audited, grid_points, table_row
from calib.studies.tables.columns import read_row

ROWS = {printed.row.name: printed for printed in paper_table()}


def suspects(row, grid):
    found = table_audit.audit(row, grid_points(grid), np.array(grid.guideline_cov), 2, 0.1)
    return [f for f in found.findings if f.finding == "suspect"], found


def swapped(value):
    text = f"{value:.2f}"
    return float(text[:-2] + text[-1] + text[-2])


@pytest.mark.slow
@pytest.mark.parametrize("name", ROWS)
def test_a_planted_slip_that_moves_beta_is_found_and_no_sound_cell_is_accused(name):
    printed = ROWS[name]
    sound = audited(printed).mended
    points = sound.usable(grid_points(printed.grid))
    points = points.where(points.resistance_cov == 0.2)
    planted = 0
    for block, cells in sound.blocks.items():
        method = "guideline" if block[0] == "s" else "mori"
        before = sound.achieved(method, points)[0]
        for place in np.ndindex(cells.shape):
            for wrong in (-cells[place], swapped(cells[place])):
                changed = cells.copy()
                changed[place] = wrong
                faulty = sound.with_block(block, changed)
                if np.abs(faulty.achieved(method, points)[0] - before).max() < 0.15:
                    continue
                (found,), _ = suspects(faulty, printed.grid)
                assert found.block == block
                assert place in [(found.i, found.j), *found.alternatives]
                if not found.alternatives:
                    assert found.suggested == pytest.approx(cells[place], abs=0.0101)
                planted += 1
    assert planted >= 15


@pytest.mark.slow
@pytest.mark.parametrize("variant", ["regenerated", "optimised"])
def test_our_own_tables_pass_the_audit(variant):
    study, frames = example("config")
    for row in study.rows:
        table = read_row(frames["coefficients"], variant, row, study.grid, "printed")
        assert suspects(table, study.grid)[0] == []


def test_a_fault_that_lost_cells_make_ambiguous_is_said_to_be():
    printed = ROWS["normal-1"]
    row = table_row(
        printed.row,
        printed.grid,
        [(c.table, c.quantile, c.i, c.j, c.printed) for c in printed.cells],
    )
    row.blocks["b", None][3, 0] = -1.32
    (found,), _ = suspects(row, printed.grid)
    assert found.alternatives and (3, 0) in [(found.i, found.j), *found.alternatives]


def test_two_faults_in_one_block_and_a_block_of_the_wrong_row():
    printed = ROWS["gumbel-50"]
    sound = audited(printed).mended
    cells = sound.blocks["b", None].copy()
    cells[1, 1], cells[3, 2] = 0.84, 0.46
    found, _ = suspects(sound.with_block(("b", None), cells), printed.grid)
    assert [(f.i, f.j, f.suggested) for f in found] == [(1, 1, -0.84), (3, 2, 0.64)]
    other = audited(ROWS["frechet-50"]).mended.blocks["b", None]
    found, _ = suspects(sound.with_block(("b", None), other), printed.grid)
    assert len(found) == 16 and {f.slip for f in found} == {"block"}


def planted(name, changes):
    sound = audited(ROWS[name]).mended
    cells = sound.blocks["b", None].copy()
    cells.flat[list(changes)] = list(changes.values())
    return suspects(sound.with_block(("b", None), cells), ROWS[name].grid)[0]


@pytest.mark.slow
def test_three_faults_that_hide_each_other_are_all_named():
    found = planted("normal-50", {4: 0.82, 6: 7.65, 14: -1.38})
    assert [(4 * f.i + f.j, f.suggested) for f in found] == [(4, 0.52), (6, 1.65), (14, 1.38)]


@pytest.mark.slow
def test_three_faults_that_look_like_two_are_said_to_be_unsure():
    changes = {8: -0.21, 11: 1.03, 12: -0.58}
    found = planted("frechet-50", changes)
    named = {cell for f in found for cell in [(f.i, f.j), *f.alternatives]}
    assert {divmod(k, 4) for k in changes} <= named
    assert all(f.alternatives for f in found if 4 * f.i + f.j not in changes)
