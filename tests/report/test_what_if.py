"""What every what-if shares, tried on a small one."""

import shutil

import numpy as np
import pytest
from browser import CLICK, look, move_controls

from calib import resources
from calib.report.document import Page
from calib.report.render import html_files, latex_files
from calib.report.text import Text, Wording
from calib.studies.base import Study

NAME = "</script><!--<script> \u2028 &amp; 風"
SCRIPT = """
const show = () => {
  const x = root.querySelector("input").valueAsNumber;
  root.querySelector("output").textContent = `${data.name} ${data.by.map((b) => b && b * x)}`;
};
root.addEventListener("input", show);
root.querySelector("button").onclick = () => { root.querySelector("input").value = 5 };
show();
"""


@pytest.fixture
def page(tmp_path, monkeypatch):
    templates = shutil.copytree(resources.TEMPLATES, tmp_path / "reports")
    monkeypatch.setattr(resources, "TEMPLATES", templates)
    (templates / "whatif/twice.js").write_text(SCRIPT)
    (templates / "whatif/twice.html.j2").write_text(
        '{{ view.label }}<input type="number" value="1"><button>5</button><output></output>'
    )
    page = Page(Wording("", "en"), "en", "T", [], [], True)
    page.heading("inputs")
    data = {"name": Text.of(NAME), "by": np.array([2, np.nan])}
    page.what_if("twice", data, title=Text.of("Try it"), label="Label")
    page.heading("checks")
    return page


@pytest.mark.slow
def test_controls_move_and_names_stay_text(page, tmp_path):
    report = html_files(Study(kind=""), page, {})["report.html"]
    read = {"out": "output", "box": "input", "order": "h2", "links": "nav a"}
    seen = move_controls(report, tmp_path, [{"input": 1.5}, {"button": CLICK}], read)
    assert [s["out"] for s in seen[:2]] == [[f"{NAME} 2,"], [f"{NAME} 3,"]]
    assert seen[2]["box"] == ["5"]
    assert seen[0]["order"] == seen[0]["links"] == ["Input", "Try it", "Checks behind the verdict"]


@pytest.mark.slow
def test_without_scripts_and_in_latex_there_is_no_trace_of_it(page, tmp_path):
    report = html_files(Study(kind=""), page, {})["report.html"]
    (seen,) = look([report], tmp_path, scripts=False)
    for text in (seen["text"], latex_files(Study(kind=""), page, {})["latex/report.tex"].decode()):
        assert "Checks behind" in text and "Try it" not in text and "Label" not in text
