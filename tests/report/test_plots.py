import pytest

from calib.report import plots
from calib.report.document import Figure, Panel, Series
from calib.report.text import Formula, Text


@pytest.mark.slow
@pytest.mark.parametrize("size", [0.06, 0.0006, 60_000])
def test_labels_keep_clear_of_ticks(size):
    panels = [Panel("", [Series([0, 1], [-size, 0])])] * 9
    label = Text.of(Formula(r"\beta - \beta_T"))
    with plots.settings():
        canvas = plots._canvas(Figure("f", 1, label, label, label, panels, label))
        canvas.draw_without_rendering()
        first, second = (axes.yaxis.get_tightbbox() for axes in canvas.axes[3:5])
        assert canvas.texts[1].get_window_extent().x1 + 3 < first.x0
        assert canvas.axes[3].bbox.x1 + 3 < second.x0
