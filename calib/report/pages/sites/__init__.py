"""The report of kind `sites`: what changes and where, the maps, the table, and what it rests on."""

from ....studies.results import Frames
from ....studies.sites.checks import SitesStudy
from ...blocks import Paragraph, Row
from ...document import Page
from ...text import Text, figures
from .. import common
from . import lists, maps, opening


def _input(page: Page, study: SitesStudy) -> None:
    say, load, state = page.say, study.load, study.limit_state
    page.heading("inputs")
    page.paragraph("member", size=state.size, load=load.name)
    page.blocks.append(Paragraph(Text.of(f"g = {state.g}")))
    values = {
        "load": load.name,
        "period": common.period(page, load.period(study.years) or 1.0),
        "family": say(f"family_{load.family}"),
    }
    given = [f"{key} = “{heading}”" for key, heading in load.columns().items()]
    given += [f"{key} = {figures(value, 6)}" for key, value in load.constants().items()]
    if record := load.record:
        keys = record.changed("power", "scale", "zeros")
        given += [f"{key} = {getattr(record, key)}" for key in keys]
        fit = say(f"by_{record.fit}")
        page.paragraph(
            "load_from_record", file=record.file, column=record.column, fit=fit, **values
        )
    else:
        page.paragraph("load_from_columns", **values)
    if given:
        page.blocks.append(Paragraph(Text.of(", ".join(given))))
    rows: list[Row] = [
        [v.name, *common.statistics(page, v), figures(float(v.variable().std))]
        for v in study.variables
    ]
    if rows:
        page.table(
            "input", say("variables"), page.headings("variable family mean variation std"), rows
        )


def _trend(page: Page, study: SitesStudy) -> None:
    if trend := study.load.trend:
        formula = trend.formula or f"1 + “{trend.column}” * t"
        page.lead("sites_trend", name=study.load.name, formula=formula.replace("*", "×"))


def write(page: Page, study: SitesStudy, frames: Frames) -> None:
    """Lay out the report."""
    opening.write(page, study, frames)
    maps.write(page, study, frames)
    lists.write(page, study, frames)
    _trend(page, study)
    _input(page, study)
    page.heading("method")
    page.paragraph("method_fragility", years=common.period(page, study.years))
    page.equation(r"P_f(p) = F(0, p) + \int_0^\infty P(S > s)\, dF(s, p)")
    page.paragraph("method_confirmed")
    common.checks(page, frames["verdict"])
