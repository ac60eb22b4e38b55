"""Figures as SVG or PDF, the same bytes on every run."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib import font_manager, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas

from .document import Figure, Panel, Series
from .text import Formula, Text

#: Okabe and Ito's palette, which readers with colour blindness can tell apart.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#666666", "#000000")
_STYLES: dict[str, dict[str, Any]] = {
    "line": {},
    "dashed": {"linestyle": "--"},
    "dotted": {"linestyle": ":"},
    "points": {"linestyle": "", "marker": "o", "markersize": 2.5},
    "rings": {"linestyle": "", "marker": "o", "markersize": 4, "markerfacecolor": "none"},
    "star": {"linestyle": "", "marker": "*", "markersize": 10, "zorder": 3},
}
_WIDTH = 6.7  # inches: the text width of the LaTeX report
_MOST_DOTS = 500
_INCHES = {".": 0.036, "−": 0.094}  # widths in a tick label; a digit has 0.071
_JAPANESE_FONT = "IPAexGothic"
_SETTINGS: Any = {
    "font.family": ["DejaVu Sans", _JAPANESE_FONT],
    "font.size": 8,
    "axes.titlesize": 8,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.titley": 1.0,
    "lines.linewidth": 1.2,
    "pdf.fonttype": 3,  # outlines; subsetting TrueType fonts takes longer than all the drawing
    "savefig.dpi": 250,
    "svg.hashsalt": "calib",
}


@cache
def _add_japanese_font() -> None:
    """The font comes from a package, not from the machine, so that every build has the same."""
    spec = find_spec("matplotlib_fontja")
    assert spec is not None and spec.origin is not None
    font_manager.fontManager.addfont(Path(spec.origin).parent / "fonts" / "ipaexg.ttf")


def _label(text: Text | str, longest: int = 200) -> str:
    parts = Text.of(text).parts
    if len(str(Text(parts))) > longest:
        parts = (str(Text(parts))[: longest - 1] + "…",)
    return "".join(
        f"${part}$"
        if isinstance(part, Formula)
        else re.sub(r"\s", " ", part).replace("\\", "∖").replace("$", r"\$")
        for part in parts
    )


def _draw_series(axes: Axes, series: Series, points: int) -> Any:
    colour = series.colour
    colour = colour if isinstance(colour, str) else _COLOURS[colour % len(_COLOURS)]
    if series.style == "places":  # very many are drawn as one picture, which opens at once
        size = min(5.0, max(0.8, 130 / points**0.5))
        dots: dict[str, Any] = {"ms": size, "mew": 0, "rasterized": points > _MOST_DOTS}
        return axes.plot(series.x, series.y, "o", color=colour, **dots)[0]
    if series.style == "band":
        return axes.fill_between(series.x, series.y, series.top, color=colour, alpha=0.25, lw=0)
    if series.style == "region":
        return axes.fill(series.x, series.y, color=colour, alpha=0.15, lw=0)[0]
    lone: dict[str, Any] = {"marker": "o"} if len(series.x) == 1 else {}
    return axes.plot(series.x, series.y, color=colour, **lone | _STYLES[series.style])[0]


def _draw_panel(axes: Axes, panel: Panel, target: Text, longest: int) -> dict[str, Any]:
    """Returns the legend's entries."""
    entries: dict[str, Any] = {}
    points = max(sum(len(series.x) for series in panel.series), 1)
    for series in panel.series:
        entries.setdefault(_label(series.label, 60), _draw_series(axes, series, points))
    for level in panel.targets:
        entries[_label(target)] = axes.axhline(level, color="black", linewidth=0.7, zorder=1)
    axes.set_title(_label(panel.title, longest))
    axes.locator_params(nbins=4 if longest < 50 else 7)
    if panel.log_x:
        axes.set_xscale("log")
        axes.xaxis.set_major_locator(ticker.LogLocator(subs=(1, 3)))
        axes.xaxis.set_major_formatter("{x:g}")
        axes.minorticks_off()
    if panel.limits:
        axes.axis(panel.limits)
    if panel.aspect:
        axes.set_aspect(panel.aspect, adjustable="datalim")
    axes.grid(color="#e4e4e4", linewidth=0.5)
    axes.set_axisbelow(True)
    axes.xaxis.set_label_coords(0.5, 0)  # spares matplotlib measuring every tick label
    axes.yaxis.set_label_coords(0, 0.5)
    return entries


def _legend_columns(labels: list[str]) -> int:
    """As many as fit the width even if the longest labels each get a column."""
    bare = (re.sub(r"\\[a-zA-Z]+|[${}_]", "", label) for label in labels)
    widths = sorted((len(text.encode("cp932", "replace")) + 9 for text in bare), reverse=True)
    return max(1, sum(total <= 115 for total in accumulate(widths)))


def _tick_room(axes: Axes) -> float:
    """Inches that the ticks of the vertical axis and their labels take."""
    low, high = sorted(axes.get_ylim())
    levels = list(axes.yaxis.get_majorticklocs())
    labels = axes.yaxis.get_major_formatter().format_ticks(levels)
    shown = (label for label, at in zip(labels, levels, strict=True) if low <= at <= high)
    return 0.1 + max((sum(_INCHES.get(c, 0.071) for c in label) for label in shown), default=0.0)


def _canvas(figure: Figure) -> Canvas:
    count = len(figure.panels)
    columns = {1: 1, 2: 2, 4: 2}.get(count, 3)
    rows = -(-count // columns)
    canvas = Canvas()
    entries: dict[str, Any] = {}
    for number, panel in enumerate(figure.panels):
        axes = canvas.add_subplot(rows, columns, number + 1)
        entries |= _draw_panel(axes, panel, figure.target_label, 112 // columns)
    entries.pop("", None)
    across = _legend_columns(list(entries))
    legend = 0.18 * -(-len(entries) // across)
    each = {1: 2.8, 2: 2.1}.get(columns, 1.7)
    each *= 1.5 if count == 1 and figure.panels[0].aspect else 1
    height = rows * each + legend + 0.45
    canvas.set_size_inches(_WIDTH, height)
    room = [_tick_room(axes) for axes in canvas.axes]
    left = 0.28 + max(room[::columns])  # the axis label, then the ticks
    between = 0.14 + max((r for n, r in enumerate(room) if n % columns), default=0.0)
    panel_width = (_WIDTH - 0.1 - left - (columns - 1) * between) / columns
    canvas.subplots_adjust(
        left=left / _WIDTH, right=1 - 0.1 / _WIDTH, wspace=between / panel_width,
        bottom=0.5 / height, top=1 - (legend + 0.32) / height, hspace=0.5 / (each - 0.5),
    )  # fmt: skip
    canvas.supxlabel(_label(figure.x_label, 100), y=0.06 / height, fontsize=9)
    canvas.supylabel(_label(figure.y_label, 50), x=0.005, fontsize=9)
    if entries:
        shown = canvas.legend(
            entries.values(), ["x"] * len(entries), loc="upper center", ncols=across, frameon=False,
            borderaxespad=0.1,
        )  # fmt: skip
        for handle in shown.legend_handles if figure.panels[0].aspect else ():
            handle.set(markersize=6, rasterized=False)  # type: ignore[union-attr]
        for text, label in zip(shown.get_texts(), entries, strict=True):
            text.set_text(label)  # set afterwards, as a leading underscore would hide the entry
    legend_texts = canvas.legends[0].get_texts() if entries else []
    for text in (*canvas.texts, *legend_texts, *(axes.title for axes in canvas.axes)):
        if re.search("[\u3000-\uffff]", text.get_text()):
            text.set_fontfamily([_JAPANESE_FONT, "DejaVu Sans"])  # formulas use the first font only
    return canvas


@contextmanager
def settings() -> Iterator[None]:
    """calib's fonts and sizes. A user's matplotlibrc must not change the report."""
    _add_japanese_font()
    with mpl.rc_context(), warnings.catch_warnings():
        mpl.rcdefaults()
        mpl.rcParams.update(_SETTINGS)
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def _saved(figure: Figure, form: str, metadata: dict[str, None]) -> bytes:
    stream = io.BytesIO()
    with settings():
        _canvas(figure).savefig(stream, format=form, metadata=metadata)
    return stream.getvalue()


def pdf(figure: Figure) -> bytes:
    """The figure as a vector PDF."""
    return _saved(figure, "pdf", dict.fromkeys(["Creator", "Producer", "CreationDate"]))


def svg(figure: Figure) -> str:
    """The figure as an <svg> element whose ids are its own."""
    text = _saved(figure, "svg", dict.fromkeys(["Creator", "Date", "Format", "Type"])).decode()
    text = re.sub(r"<!--.*?-->|\s+xmlns(:xlink)?=\"[^\"]*\"", "", text[text.index("<svg") :])
    text = re.sub(r'<g id="[^"]*"', "<g", text).replace("xlink:href", "href")
    text = re.sub(r'(id="|href="#|url\(#)', rf"\1f{figure.number}-", text)
    return re.sub(r"\s+", " ", text)
