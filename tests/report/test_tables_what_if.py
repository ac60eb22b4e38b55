"""The what-if of a tables report, moved in Chromium and compared with calib's own numbers."""

import numpy as np
import pytest
from browser import move_controls
from helpers import compute, example, study

from calib.methods import practical
from calib.methods.tables.equivalence import Points
from calib.report.document import Figure
from calib.report.pages.tables.ways import WAYS
from calib.report.render import build, html_files
from calib.studies.tables.columns import read_compact, read_row

READ = {
    "answer": "#try-answer output",
    "notice": "#try-notice",
    "working": "[data-working=e]",
    "boxes": "#what-if-tables input[type=number]",
    "invalid": "[aria-invalid=true]",
}
#: The ends of what a study may ask for, where interpolation and integration are hardest.
WIDEST = """\
kind: tables
rows:
  - {family: frechet, years: 1000, name: "</script><b>$x$ [0]"}
  - {family: gamma, years: 1, keep: median}
  - {family: weibull, years: 1, keep: median}
  - {family: normal, years: 1}
  - {family: gev, shape: -0.5, years: 10, keep: mean}
grid:
  cov: [0.02, 0.1, 0.3, 0.5, 0.8, 1.1, 1.5]
  beta_target: [0.5, 1, 2, 3, 4.5, 6]
  resistance_cov: [0.02, 0.2, 0.6]
optimise: false
compact:
  terms:
    median: [1, x, "ln(1 + V^2)", "sqrt(V)"]
    deviation: [x, "x*w*beta", "exp(-V)*x", "log10(beta + 1)*x^2", "x*(1 - w)/pi"]
"""


def report(checked, frames):
    """report.html without its figures, which take the time."""
    page = build(checked, frames)
    page.blocks = [block for block in page.blocks if not isinstance(block, Figure)]
    return html_files(checked, page, frames)["report.html"]


def move(load, way, cov, beta, resistance):
    values = {"load": load, "tables": way, "cov": cov, "beta": beta, "resistance": resistance}
    return {f"#try-{name}": value for name, value in values.items()}


def random_designs(checked, frames, count):
    """Moves to points in range, some on its edges, each with calib's φ, γ and β."""
    rng, printed = np.random.default_rng(0), {p.row.name: p for p in checked.printed_rows()}
    for number, row in enumerate(checked.rows):
        for variant, method in WAYS:
            given = printed.get(row.name) if variant == "published" else None
            own = (given.row, given.grid) if given else (row, checked.grid)
            table = read_row(frames["coefficients"], variant, *own, "used")
            if variant == "compact" and checked.compact:
                table = read_compact(frames["compact"], *checked.compact.counts, *own)
            if method not in table.methods:
                continue
            ranges = (table.scope.cov, table.scope.beta, table.scope.resistance_cov)
            shares = rng.uniform(-0.3, 1.3, (3, count))
            p = Points(
                *(np.interp(s, (0, 1), r).round(4) for s, r in zip(shares, ranges, strict=True))
            )
            p = table.usable(p)
            load = table.stand_in(method, 1.0, p.cov, p.beta, p.resistance_cov)
            design = practical.design(p.resistance_cov, [load], p.beta)
            beta, status = table.achieved(method, p)
            for n in np.flatnonzero((status == "ok") & (beta > -4) & (beta < 8)):
                inputs = move(
                    number, f"{variant} {method}", p.cov[n], p.beta[n], p.resistance_cov[n]
                )
                yield inputs, (design.phi[n], (design.gamma[0] * load.mean)[n], beta[n])


def check(designs, seen):
    for (inputs, (phi, gamma, beta)), reading in zip(designs, seen, strict=False):
        if not reading["answer"]:
            assert "at or near this point" in reading["notice"][0], inputs
            continue
        shown = [float(text.replace("−", "-")) for text in reading["answer"]]
        assert shown[:2] == pytest.approx([phi, gamma], abs=5.1e-5, rel=1e-9), inputs
        assert shown[2] == pytest.approx(beta, abs=0.001), inputs
    assert (
        sum(bool(reading["answer"]) for reading in seen[: len(designs)]) > 0.9 * len(designs) > 90
    )


@pytest.mark.slow
def test_the_default_study_on_a_phone(tmp_path):
    checked, frames = example("config")
    designs = list(random_designs(checked, frames, 3))
    more = [
        move(5, "published mori", 0.5, 2, 0.2),
        {"#try-cov-slider": 0.3},
        {"#try-beta": 3.2},
        {"#try-beta": ""},
        move(0, "optimised mori_c", 0.7, 1.2, 0.2),
        move(4, "published mori", 1, 3, 0.2),
    ]
    moves = [inputs for inputs, _ in designs] + more
    opened, *seen = move_controls(report(checked, frames), tmp_path, moves, READ, width=360)
    check(designs, seen)
    assert opened["boxes"] == ["0.55", "2.0", "0.2"]
    assert float(opened["answer"][2]) == pytest.approx(2, abs=0.01)
    by_hand, slid, outside, blank, restricted, faulty = seen[-len(more) :]
    assert by_hand["working"] == ["0.04 + 2.32 × 0.5 − 1.43 × 0.5² + 0.43 × 0.5³"]
    assert slid["boxes"][0] == "0.3" and slid["answer"] != by_hand["answer"] and not slid["notice"]
    assert "Outside what was computed" in outside["notice"][0] and "β_T 1–3" in outside["notice"][0]
    assert outside["invalid"] == ["3.2"] and "Enter a number" in blank["notice"][0]
    assert "below β_T = 1.5 it applies only up to V = 0.6" in restricted["notice"][0]
    assert outside["answer"] == blank["answer"] == restricted["answer"] == []
    assert "suspect or lost" in faulty["notice"][0] and float(faulty["answer"][2]) < 2.5


@pytest.mark.slow
def test_the_widest_study_and_a_name_that_stays_text(tmp_path):
    checked = study(WIDEST)
    frames = compute(checked)
    designs, page = list(random_designs(checked, frames, 16)), report(checked, frames)
    assert page == report(checked, frames) and b"<b>$x$" not in page
    moves = [inputs for inputs, _ in designs] + [move(3, "regenerated mori", 1.5, 0.5, 0.2)]
    _, *seen = move_controls(page, tmp_path, moves, READ)
    check(designs, seen)
    assert "No equivalent lognormal" in seen[-1]["notice"][0] and not seen[-1]["answer"]
    assert b"&lt;/script&gt;&lt;b&gt;$x$ [0]</option>" in page
