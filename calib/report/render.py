"""A study's result tables through its page and the Jinja templates."""

import traceback
from functools import cache
from importlib import import_module
from typing import Any

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from .. import __version__, resources
from ..errors import InputError
from ..studies.base import Study
from ..studies.loading import schema_of
from ..studies.results import Frames
from ..template_syntax import options_for
from . import html, latex, latex_text, terminal
from .document import Page
from .pages import records
from .spreadsheet import to_csv
from .text import Wording


def build(study: Study, frames: Frames) -> Page:
    """The report as data."""
    say = Wording(study.kind, study.language)
    passed = bool(frames["verdict"]["passed"].all())
    title = study.title or str(say("title"))
    page = Page(say, study.language, title, study.authors, study.notes, passed)
    import_module(f"{__package__}.pages.{study.kind}").write(page, study, frames)
    records.write(page, study.records(), frames)
    return page


class _Templates:
    """calib's templates under the user's. The sandbox keeps a template from running code."""

    def __init__(self, suffix: str, study: Study, page: Page, frames: Frames) -> None:
        self.folder = study.templates.folder if study.templates else ""
        self.own: dict[str, str] = study.templates.content if study.templates else {}
        bundled = jinja2.FileSystemLoader(resources.TEMPLATES)
        user = jinja2.FunctionLoader(lambda n: (self.own[n], n, None) if n in self.own else None)
        self.environment = ImmutableSandboxedEnvironment(
            loader=jinja2.ChoiceLoader([user, bundled, jinja2.PrefixLoader({"calib": bundled})]),
            undefined=jinja2.StrictUndefined,
            finalize=latex.finalize if suffix == ".tex.j2" else html.finalize,
            **options_for(suffix),
        )
        self.environment.globals.update(
            page=page,
            say=lambda key, **values: page.say(key, **values),
            study=study.model_dump(mode="json"),
            results=lambda name: frames[name].to_dict("records"),
            version=__version__,
        )

    def render(self, name: str, **values: Any) -> str:
        try:
            return self.environment.get_template(name).render(**values)
        except Exception as error:
            if not self.own:
                raise
            steps = [s for s in traceback.extract_tb(error.__traceback__) if s.filename in self.own]
            place = f"/{steps[-1].filename}, line {steps[-1].lineno}" if steps else ""
            raise InputError(
                f"{self.folder}{place}: {type(error).__name__}: {error}; mend the template"
            ) from None


def _what_if_file(name: str) -> Markup:
    """A script or style sheet of reports/whatif, and nothing outside it."""
    paths = {path.name: path for path in (resources.TEMPLATES / "whatif").iterdir()}
    return Markup(paths[name].read_text("utf-8"))


def html_files(study: Study, page: Page, frames: Frames) -> dict[str, bytes]:
    """report.html and each table as CSV."""
    from . import plots

    templates = _Templates(".html.j2", study, page, frames)
    style = templates.own.get("style.css") or (resources.TEMPLATES / "style.css").read_text("utf-8")
    svg = cache(lambda name: Markup(plots.svg(page.figures[name])))
    templates.environment.globals.update(
        svg=svg,
        mathml=lambda f: html.mathml(f, "block"),
        embedded=html.embedded,
        what_if_file=_what_if_file,
    )
    files = {"report.html": templates.render("report.html.j2", style=Markup(style)).encode()}
    return files | {f"csv/{name}.csv": to_csv(table) for name, table in page.tables.items()}


def latex_files(study: Study, page: Page, frames: Frames) -> dict[str, bytes]:
    """report.tex, with one file a table and one a figure."""
    from . import plots

    templates = _Templates(".tex.j2", study, page, frames)
    templates.environment.filters["raw"] = latex.Raw
    templates.environment.concat = latex.joined  # type: ignore[method-assign]
    texts = {}
    for name, table in page.tables.items():
        cells = latex.all_columns(table)
        texts[f"latex/{name}.tex"] = templates.render(
            "table.tex.j2",
            table=table,
            columns=latex.columns(table, cells),
            long=latex.is_long(table),
            all_rows=latex.all_rows(cells),
        )
    draft = templates.render("report.tex.j2", japanese=False, codes=[])
    characters = sorted(c for c in set().union(draft, *texts.values()) if not c.isascii())
    texts["latex/report.tex"] = templates.render(
        "report.tex.j2",
        japanese=any(map(latex_text.in_japanese_fonts, characters)),
        codes=[f"{ord(c):04X}" for c in characters],
    )
    texts = {n: latex_text.DEFINITION * (r"\calibtext" in t) + t for n, t in texts.items()}
    files = {f"latex/{name}.pdf": plots.pdf(figure) for name, figure in page.figures.items()}
    return files | {name: text.encode() for name, text in texts.items()}


def written(form: str, data: dict[str, Any], frames: Frames) -> tuple[dict[str, bytes], Page]:
    """The files of the HTML (with CSV) or the LaTeX report by path, and the page they show."""
    study = schema_of(data["kind"]).model_validate(data)
    page = build(study, frames)
    return {"html": html_files, "latex": latex_files}[form](study, page, frames), page


def render(form: str, data: dict[str, Any], frames: Frames) -> tuple[dict[str, bytes], list[str]]:
    """The report's files by path, and its opening as lines for the terminal."""
    files, page = written(form, data, frames)
    return files, terminal.opening(page)
