"""How `make docs` builds the site from the plain Markdown pages in this folder.

The pages hold no directives. The navigation follows index.md, and formulas become MathML, so the
site needs no network.
"""

import os
import re
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from latex2mathml.converter import convert
from pygments.lexers import PythonLexer, TextLexer
from sphinx.application import Sphinx

DOCS = Path(__file__).resolve().parent

project = html_title = "calib"
extensions = ["myst_parser"]
source_suffix = {".md": "markdown"}
exclude_patterns = ["tools"]
smartquotes = False  # they would turn --option into a dash
highlight_language = "text"
suppress_warnings = ["misc.highlighting_failure"]  # an excerpt need not be valid by itself

myst_enable_extensions = ["dollarmath", "attrs_inline"]
myst_fence_as_directive = ["math"]
myst_heading_anchors = 4
myst_update_mathjax = False

html_theme = "furo"
html_math_renderer = "mathml"
html_static_path = ["tools/site.css"]
html_css_files = ["site.css"]
html_copy_source = html_show_copyright = html_use_index = False
html_show_search_summary = False  # a page opened from a file may not read the others


def add_navigation(app: Sphinx, page: str, source: list[str]) -> None:
    """Each `##` heading of index.md is a group, of the pages that its list or table links to."""
    if page != "index":
        return
    listed = set()
    for section in re.split(r"(?m)^## ", source[0])[1:]:
        heading, _, body = section.partition("\n")
        items = "\n".join(re.findall(r"(?m)^(?:[-*|]|\d+\.) .*", body))
        entries = []
        for title, name in re.findall(r"\[([^\]]+)\]\((\w[\w/-]*)\.md\)", items):
            if name not in listed:
                listed.add(name)
                entries.append(f"{title.replace('`', '')} <{name}>")
        if entries:
            options = ["```{toctree}", ":hidden:", f":caption: {heading}"]
            source[0] += "\n".join(["\n", *options, "", *entries, "```\n"])


def link_outside(app: Sphinx, page: str, source: list[str]) -> None:
    """A linked file outside docs/ is copied into the site as text. A folder stays where it is."""

    def relink(link: re.Match[str]) -> str:
        target = ((DOCS / page).parent / link["path"]).resolve()
        if target.is_relative_to(DOCS) or not target.exists():
            return link[0]  # Sphinx resolves it, or objects
        if target.is_file():
            copy = Path(app.outdir, "_files", f"{target.relative_to(DOCS.parent)}.txt".lstrip("."))
            copy.parent.mkdir(parents=True, exist_ok=True)
            target = shutil.copyfile(target, copy)
        address = os.path.relpath(target, Path(app.outdir, page).parent)
        return f"{link['text']}({address}){{.external}}"

    pattern = r"(?<!!)(?P<text>\[[^\]]*\])\((?P<path>\.\./[^)#]*)[^)]*\)"
    source[0] = re.sub(pattern, relink, source[0])


def typeset(writer: Any, formula: nodes.Element) -> None:
    """Write a formula as MathML, which browsers set themselves."""
    display = "block" if isinstance(formula, nodes.math_block) else "inline"
    writer.body.append(convert(formula.astext(), display=display))
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    """Sphinx calls this."""
    app.connect("source-read", add_navigation)
    app.connect("source-read", link_outside)
    app.add_html_math_renderer("mathml", (typeset, None), (typeset, None))
    app.add_lexer("csv", TextLexer)
    app.add_lexer("snakemake", PythonLexer)
