"""The what-if of kind `code` in Chromium, against runs of the YAML that it copies out."""

import re

import numpy as np
import pytest
from browser import CLICK, evaluate, look, move_controls
from helpers import compute, example, study

from calib import resources
from calib.methods.code import curve_pieces
from calib.report import render
from calib.studies.code import jobs, steps, tables
from calib.studies.code.members import Builder

pytestmark = pytest.mark.slow

NAME = "</script><b>風 & $x$"


def text_of(name, **changes):
    text = (resources.EXAMPLES / f"{name}.yaml").read_text()
    for key, value in changes.items():
        text, count = re.subn(rf"\b{key}: \[.*?\]", f"{key}: {value}", text)
        assert count
    return text


MERGED = f"""\
kind: code
beta_target: 4.2
target_years: 1
beta_floor: 2.5
factors:
  constructor: {{present: 1.35, bounds: [1.0, 1.6]}}
  gamma_Q: {{present: 1.5, bounds: [1.0, 2.5]}}
  psi: 0.7
  __proto__: 1.1
design_resistance: R / gamma_M
combinations: constructor * G + gamma_Q * (k_Q * Q + k_W * W)
permanent: {{cov: 0.1}}
load_ratios: [0, 0.3, 0.7]
loads:
  - {{name: imposed, symbol: Q, type: annual, family: gumbel, cov: 0.3, fractile: 0.98,
     factors: {{k_Q: 1, k_W: 0.9 * psi}},
     companions: {{symbol: W, share: 0.4, family: gumbel, cov: 0.4, bias: 0.5}}}}
  - {{name: wind, symbol: W, type: annual, family: gumbel, cov: 0.4, fractile: 0.98,
     factors: {{k_Q: psi, k_W: 1}},
     companions: {{symbol: Q, share: 0.6, family: gumbel, cov: 0.3, bias: 0.55}}}}
materials:
  - {{name: unused, weight: 0, resistance: {{cov: 0.4}}, factors: {{gamma_M: 1}}}}
  - {{name: '{NAME}', resistance: {{cov: 0.1, bias: 1.2}}, factors: {{gamma_M: __proto__}}}}
  - {{name: timber, beta_target: present, resistance: {{cov: 0.2, bias: 1.4}},
     factors: {{gamma_M: 1.3}}}}
"""
EVERY_OPERATION = """\
kind: code
methods: form
factors: {a: 1.2, b: 1.6, gone: 1.05}
design_resistance: R / gone
combinations: a * D + b * L
cases:
  odd:
    factors.gone:
    factors.added: 0.9
    design_resistance: added * R
    combinations: >-
      if(a > 1.3, a, min(a, 1.1, 2)) * D + max(b, 1) ^ 1.1 * L + 0.1 * (1 <= a <= 1.3) * abs(-L)
      + 0.1 * ((L < D) + (a >= b)) * D + 0.1 * L * (sqrt(a) + exp(-b) - ln(a) + log(b) * log10(b))
      + 0.05 * D * (sin(a) + cos(pi * b) / tan(1))
  plain: {}
permanent: {symbol: D, cov: 0.1}
loads: [{name: live, symbol: L, type: lifetime, family: gumbel, cov: 0.25}]
load_ratios: [0.2, 0.6]
materials: [{name: steel, resistance: {cov: 0.1}}]
"""
#: The calibrated set is far from the present one, and β turns sharply and runs up to 12.
FAR = """\
kind: code
beta_target: 6
factors: {phi: {present: 2.4, bounds: [0.15, 1.2]}}
design_resistance: phi * R
combinations: 1.2 * G + 1.5 * Q
permanent: {cov: 0.08}
loads: [{name: snow, type: lifetime, family: frechet, cov: 0.15}]
load_ratios: [0.02, 0.1, 0.5]
materials: [{name: steel, resistance: {cov: 0.06}}]
"""
UPLIFT = text_of("uplift").replace("[0.6, 0.7, 0.8, 0.9]", "[0.4, 0.6, 0.9]")
LIFETIME = re.sub(  # with one free factor, to be quick
    r"\{present: (1.35|1.5|0.7), .*",
    r"\1",
    text_of("companions", load_ratios=[0.3, 0.8], share=[0.3]),
)

#: Each study, and the values to type into its boxes.
STUDIES = {
    "lrfd": (text_of("lrfd"), [[0.5, 1.0, 0.63]]),
    "uplift": (UPLIFT, [[1.0], [2.5]]),
    "merged": (MERGED, [[1.1, 1.9, 0.5, 1.2]]),
    "lifetime": (
        LIFETIME,
        [[1.0, 2.2, 1.1, 0.5, 0.9]],
    ),
    "formula": (text_of("concrete", rho=[0.005, 0.015], load_ratios=[0.4]), [[1.4, 1.1]]),
    "operations": (EVERY_OPERATION, [[1.25, 1.4, 0.8], [1.5, 1.45, 1.0]]),
    "far": (FAR, [[0.15], [0.55]]),
}
TYPE = """(window, document, typed) => {
  const all = (s) => [...document.querySelectorAll(s)];
  const read = () => ({
    ...Object.fromEntries(all("output").map((x) => [x.name, x.textContent])),
    notices: all("[data-notice]").filter((x) => x.checkVisibility()).map((x) => x.dataset.notice),
    worst: all(".worst tbody tr").map((row) =>
      Object.fromEntries([...row.cells].map((cell) => [cell.dataset.of, cell.textContent]))),
    yaml: document.querySelector("textarea").value,
    spill: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  });
  const sets = all("[data-set]").map((button) => (button.click(), [button.dataset.set, read()]));
  return {sets: Object.fromEntries(sets), typed: typed[document.title].map((values) => {
    all("input[type=number]").forEach((box, n) => { box.value = values[n] });
    all("input[type=number]")[0].dispatchEvent(new window.Event("input", {bubbles: true}));
    return read();
  })};
}"""


def report_of(checked, frames, title="T"):
    """report.html without its figures, which are slow to draw."""
    page = render.build(checked, frames)
    page.title = title
    page.blocks = [block for block in page.blocks if block.kind != "figure"]
    return render.html_files(checked, page, frames)["report.html"]


def number(text):
    return float(text.replace("−", "-"))


def of_set(frames, name, which):
    return frames[name].query(f"set == '{which}' and point == 1")


@pytest.fixture(scope="module")
def runs():
    return {name: compute(study(text)) for name, (text, _) in STUDIES.items()}


@pytest.fixture(scope="module")
def seen(runs, tmp_path_factory):
    pages = [report_of(study(STUDIES[name][0]), frames, name) for name, frames in runs.items()]
    typed = {name: values for name, (_, values) in STUDIES.items()}
    found = evaluate(pages, tmp_path_factory.mktemp("browser"), TYPE, typed, width=340)
    return dict(zip(STUDIES, found, strict=True))


def assert_shows(shown, checked, achieved, present):
    """`achieved` holds calib's own β for the factors shown, and `present` the study's own lines."""
    counts = present["weight"].to_numpy() > 0
    achieved, present = achieved[counts], present[counts]
    weight, beta = present["weight"].to_numpy(), achieved["beta"].to_numpy()
    assert number(shown["mean"]) == pytest.approx(weight @ beta, abs=0.002)
    assert number(shown["lowest"]) == pytest.approx(beta.min(), abs=0.002)
    before, after = present["required"].to_numpy(), achieved["required"].to_numpy()
    change = np.average(after[before > 0] / before[before > 0] - 1, weights=weight[before > 0])
    assert number(shown["change"]) == pytest.approx(100 * change, abs=0.06)
    d = beta - present["beta_target"].to_numpy()
    if np.isnan(d).any():
        assert "penalty" not in shown
    else:
        each = 4.35 * d - 1 + np.exp(-4.35 * d) if checked.penalty == "asymmetric" else d**2
        assert number(shown["penalty"]) == pytest.approx(weight @ each, rel=0.005, abs=2e-4)
    lowest_first = achieved.sort_values("beta")
    betas = [number(row["beta"]) for row in shown["worst"]]
    assert betas == pytest.approx(lowest_first["beta"].head(5).tolist(), abs=0.002)
    row, line = shown["worst"][0], lowest_first.iloc[0]
    assert row["material"].startswith(line["material"]) and row["load"] == line["load"]
    assert number(row["load_ratio_short"]) == pytest.approx(line["load_ratio"], abs=0.006)
    assert int(row.get("combination", 1)) == line["combination"]
    notices = ["zero"] * bool((after == 0).any())
    if checked.beta_floor:
        lowest = achieved["beta_over_years"].min()
        assert number(shown.get("floorBeta", shown["lowest"])) == pytest.approx(lowest, abs=0.002)
        side = "below" if lowest < checked.beta_floor else "above"
        notices.insert(0, "near" if abs(lowest - checked.beta_floor) < 0.005 else side)
    assert (shown["notices"], shown["spill"]) == (notices, 0)


@pytest.mark.parametrize("name", STUDIES)
def test_the_buttons_give_the_reports_sets(name, runs, seen):
    checked, frames = study(STUDIES[name][0]), runs[name]
    assert (
        list(seen[name]["sets"]) == ["present", "calibrated", "rounded"][: 3 if checked.free else 1]
    )
    for which, shown in seen[name]["sets"].items():
        lines = (of_set(frames, "achieved", each) for each in (which, "present"))
        assert_shows(shown, checked, *lines)


@pytest.mark.parametrize("name", STUDIES)
def test_typed_factors_give_what_a_run_of_the_copied_yaml_gives(name, runs, seen):
    text, typed = STUDIES[name]
    present = of_set(runs[name], "achieved", "present")
    for values, shown in zip(typed, seen[name]["typed"], strict=True):
        pasted = re.sub(r"(?m)^factors:.*\n(  .*\n)*", shown["yaml"], text)
        if in_case := re.search(r"# added: (.*)", pasted):
            pasted = pasted.replace("factors.added: 0.9", f"factors.added: {in_case[1]}")
        frames = compute(study(pasted))
        assert of_set(frames, "factors", "present")["value"].tolist() == values
        assert_shows(shown, study(text), of_set(frames, "achieved", "present"), present)


def test_the_studies_have_what_they_are_there_for(runs, seen):
    assert "zero" in seen["uplift"]["typed"][0]["notices"]
    assert "zero" not in seen["uplift"]["typed"][1]["notices"]
    assert set(runs["merged"]["nominals"]["entry"]) == {"imposed", "wind"}
    assert set(runs["merged"]["achieved"]["load"]) == {"imposed / wind"}
    assert NAME in {row["material"] for row in seen["merged"]["sets"]["present"]["worst"]}
    assert of_set(runs["far"], "factors", "rounded")["value"].item() < 2.4 / np.exp(1.1)
    assert set(runs["lifetime"]["achieved"]["rule"]) == {"lifetime"}


@pytest.mark.parametrize("name", ["far", "uplift", "merged"])
def test_every_piece_holds_from_end_to_end(name, runs):
    situations = Builder(study(STUDIES[name][0])).situations()
    t = np.array([-1, *np.random.default_rng(1).uniform(-1, 1, 4), 1])
    pieces = runs[name]["beta_curves"].groupby(["situation", "period", "low", "high"])
    for (situation, years, low, high), lines in list(pieces)[:: len(pieces) // 12 + 1]:
        group = situations.group_at(situation - 1)
        at = next(at for each, at in situations if each is group)
        sizes = np.exp(low + (high - low) * (1 + t) / 2) - situations.favourable[situation - 1]
        exact = group.beta(np.tile(np.maximum(sizes, 1e-9), (len(at), 1)), years).beta
        read = np.polynomial.chebyshev.chebval(t, lines[tables.SERIES].to_numpy().T).min(0)
        assert read == pytest.approx(exact[situation - 1 - at[0]], abs=0.002)


def test_sliders_plots_and_what_lies_outside(runs, tmp_path):
    report = report_of(study(STUDIES["lrfd"][0]), runs["lrfd"])
    box, slider = "[type=number][name=phi_shear]", "[type=range][name=phi_shear]"
    moves = [{slider: 0.6}, {box: 0.66}, {box: 0.01}, {box: 0}, {box: ""}]
    read = {"box": box, "slider": slider, "out": "output", "yaml": "textarea"}
    read |= {"notice": "[data-notice]", "worst": "[data-of=beta]", "on": "[aria-pressed=true]"}
    read |= {"drawn": ".plots .chosen[d^=M]"}
    opens, slid, typed, outside, zero, blank, present = move_controls(
        report, tmp_path, [*moves, {"[data-set=present]": CLICK}], read
    )
    assert (opens["on"], slid["on"], present["on"]) == (["Rounded"], [], ["Present"])
    assert (slid["box"], typed["slider"], present["slider"]) == (["0.6"], ["0.66"], ["0.75"])
    assert number(slid["out"][0]) > number(typed["out"][0]) > number(opens["out"][0])
    assert outside["notice"][0].startswith("Outside what was computed")
    assert outside["out"][:3] == ["–"] * 3 and set(outside["worst"]) == {"–"}
    assert number(outside["out"][3]) > 1000 and "phi_shear: 0.01" in outside["yaml"][0]
    assert [len(each["drawn"]) for each in (typed, outside, zero)] == [4, 3, 0]
    for each in (zero, blank):
        assert each["notice"] == ["Give each factor a number above 0."]
        assert set(each["out"]) == {"–"} and each["yaml"] == [""]

    (without_scripts,) = look([report], tmp_path, scripts=False)
    assert (
        "What if" not in without_scripts["text"] and "worst situations" in without_scripts["text"]
    )


def test_a_plot_has_the_weighted_mean_at_each_load_ratio(runs, tmp_path):
    page = report_of(study(UPLIFT), runs["uplift"])
    drawn = """(window, document) => ({
      line: document.querySelector(".plots .chosen").getAttribute("d"),
      levels: [...document.querySelectorAll(".plots .grid[d*=H]")]
        .map((line) => [line.getAttribute("d"), line.nextSibling.textContent])})"""
    (found,) = evaluate([page], tmp_path, drawn)
    grid = [[*map(float, re.findall(r"[\d.]+", d)), number(beta)] for d, beta in found["levels"]]
    (left, *_), ys, (right, *_), betas = zip(*grid, strict=True)
    x, y = np.array(re.findall(r"([\d.]+) ([\d.]+)", found["line"]), dtype=float).T
    lines = of_set(runs["uplift"], "achieved", "rounded").set_index("load_ratio").sort_index()
    assert (x - left) / (right - left) == pytest.approx(lines.index.tolist())
    scale = np.polynomial.Polynomial.fit(ys, betas, 1)
    assert scale(y) == pytest.approx(lines["beta"].tolist(), abs=0.002)


def test_arrow_keys_step_a_box_as_they_do_its_slider(runs, tmp_path):
    press = """(window, document) => ["ArrowUp", "ArrowUp", "ArrowDown"].map((key) => {
      const event = new window.KeyboardEvent("keydown", {key});
      document.querySelector("[type=number]").dispatchEvent(event);
      return document.querySelector("textarea").value.match(/[\\d.]+/)[0] - 0})"""
    (found,) = evaluate([report_of(study(UPLIFT), runs["uplift"])], tmp_path, press)
    rounded = of_set(runs["uplift"], "factors", "rounded")["value"].item()
    assert found == pytest.approx([rounded + 0.01, rounded + 0.02, rounded + 0.01])


def test_the_three_sets_stay_inside_where_no_curve_passes(monkeypatch, tmp_path):
    monkeypatch.setattr(curve_pieces, "_LAST_TERMS", 0.0)
    checked = study(UPLIFT)
    frames = compute(checked)
    (found,) = evaluate([report_of(checked, frames)], tmp_path, TYPE, {"T": [[1.77]]})
    for which in ("present", "rounded"):
        lines = (of_set(frames, "achieved", each) for each in (which, "present"))
        assert_shows(found["sets"][which], checked, *lines)
    assert found["typed"][0]["notices"] == ["outside"]


def test_a_study_in_parts_has_the_same_what_if(runs, monkeypatch):
    monkeypatch.setattr(jobs, "SITUATIONS_A_JOB", 10)
    checked = study(STUDIES["lrfd"][0])
    assert sum(job.folder.startswith("prepare_what_if") for job in jobs.jobs(checked)) > 1
    staged, whole = (render.build(checked, each) for each in (compute(checked), runs["lrfd"]))
    assert staged.what_ifs[0].data == whole.what_ifs[0].data


def test_a_very_large_study_says_that_it_has_none(monkeypatch):
    monkeypatch.setattr(steps, "MOST_IN_WHAT_IF", 5)
    monkeypatch.setattr("calib.report.pages.code.what_if.MOST_IN_WHAT_IF", 5)
    frames = compute(study(UPLIFT))
    page = render.build(study(UPLIFT), frames)
    assert frames["beta_curves"].empty and not page.what_ifs
    assert any("more than 5 situations" in str(getattr(block, "text", "")) for block in page.blocks)


def test_the_eurocode_sliders_are_covered_from_end_to_end():
    checked, frames = example("eurocode")
    situations = Builder(checked).situations()
    ends = situations.log_size({"gamma_G": np.array([[1], [2]]), "gamma_Q": np.array([[1], [2.5]])})
    curves = frames["beta_curves"]
    assert curves["situation"].tolist() == list(range(1, 811))
    assert (curves["low"] < ends[0]).all() and (ends[1] < curves["high"]).all()
