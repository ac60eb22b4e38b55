"""What the table changes, where, and what a reader must know before using it."""

import pandas as pd

from ....methods.sites.site_loads import BETA_UNCONFIRMED, NOT_NEEDED
from ....probability.expression import Expression
from ....probability.variables.families import FAMILIES
from ....studies.results import Frames
from ....studies.sites.checks import SitesStudy
from ....studies.sites.listing import MISSING
from ...document import Page
from ...text import Numeral, Text, figures, fixed, listed
from .. import common

_NAMED = 3  # sites with the largest change, each way


def _summary(page: Page, table: pd.DataFrame, has_present: bool) -> None:
    parts = [part for _, part in table.groupby("beta_target", sort=False)]
    cells = {
        "beta_target": [figures(part["beta_target"].iloc[0]) for part in parts],
        "with_load": [Numeral(part["printed"].count()) for part in parts],
    }
    for key, function in (("lowest", "min"), ("median", "median"), ("highest", "max")):
        cells[key] = [figures(part["printed"].dropna().agg(function), 6) for part in parts]
    groups: list[tuple[Text | str, int]] = [("", 2), (page.say("printed"), 3)]
    if has_present:
        for key, compare in (("rises", "gt"), ("stays", "eq"), ("falls", "lt")):
            counts = (getattr(part["printed"], compare)(part["present"]).sum() for part in parts)
            cells[key] = [Numeral(count) for count in counts]
        medians = (100 * part["change"].dropna().median() for part in parts)
        cells["median_change"] = [fixed(median, 0, sign=True) for median in medians]
        groups.append((page.say("against_today"), 4))
    page.table("summary", page.say("summary"), *page.columns(**cells), groups=groups, opening=True)


def _largest_changes(page: Page, table: pd.DataFrame) -> None:
    for target, part in table.groupby("beta_target", sort=False):
        rises, falls = part[part["change"] > 0], part[part["change"] < 0]
        ways = []
        for key, rows in (
            ("largest_rises", rises.nlargest(_NAMED, "change")),
            ("largest_falls", falls.nsmallest(_NAMED, "change")),
        ):
            named = [
                page.say(
                    "changed_site",
                    site=r.site,
                    old=figures(r.present, 6),
                    new=figures(r.printed, 6),
                )
                for r in rows.itertuples()
            ]
            if named:
                ways.append(page.say(key, sites=listed(named, str(page.say("comma")))))
        if ways:
            page.lead("at_target", target=figures(target), changes=listed(ways, " "))


def _today(page: Page, sites: pd.DataFrame) -> None:
    """`sites` has one line for each site."""
    if len(known := sites.dropna(subset="present_beta")):
        beta = known["present_beta"]
        page.lead_sentence(
            "today_gives",
            lowest=fixed(beta.min(), 2),
            worst=known["site"][beta.idxmin()],
            highest=fixed(beta.max(), 2),
            best=known["site"][beta.idxmax()],
            median=fixed(beta.median(), 2),
        )
    with_load = sites[sites["printed"].notna() & sites["present_beta"].isna()]
    if count := (with_load["present_status"] != MISSING).sum():
        page.warning("today_unconfirmed", count=count)
    if count := (with_load["present_status"] == MISSING).sum():
        page.lead("today_missing", count=count)


def _cautions(page: Page, study: SitesStudy, frames: Frames) -> None:
    table, count = frames["sites"], len(frames["statistics"])

    def sites_with(chosen: pd.Series) -> int:
        return int(chosen.to_numpy().reshape(count, -1).any(1).sum())

    if without := sites_with(table["printed"].isna()):
        page.warning("without_load", count=without, total=count)
    if doubtful := frames["doubts"]["site"].nunique():
        page.warning("doubtful_records", count=doubtful)
    load = study.load
    if load.record and FAMILIES[load.family].takes_shape and not load.shape:
        page.warning("shape_of_each")
    used = Expression(study.limit_state.g).names
    if unused := [variable.name for variable in study.variables if variable.name not in used]:
        page.warning("warn_ignored_key", subject=listed(unused))
    for status in (NOT_NEEDED, BETA_UNCONFIRMED):
        if found := sites_with(table["status"] == status):
            page.lead(f"sites_{status}", count=found)
    if repeated := frames["statistics"]["site"].duplicated(keep=False).sum():
        page.lead("repeated_names", count=repeated)


def _unit(page: Page, study: SitesStudy, frames: Frames) -> None:
    names = {"size": study.limit_state.size, "load": study.load.name}
    if not (as_load := frames["scope"]["size_as_load"].iloc[0]):
        page.lead("no_return_periods", **names)
    elif not study.limit_state.size_as_load:
        page.lead("guessed_unit", as_load=as_load, **names)


def write(page: Page, study: SitesStudy, frames: Frames) -> None:
    """The opening."""
    table, has_present = frames["sites"], bool(study.sites and study.sites.present)
    page.lead_sentence(
        "opening",
        size=study.limit_state.size,
        count=len(frames["statistics"]),
        years=common.period(page, study.years),
        rounded=page.say("to_step", step=figures(study.step, 6))
        if study.step
        else page.say("to_figures"),
    )
    if has_present:
        _today(page, table[:: len(study.beta_target)])
    _summary(page, table, has_present)
    _largest_changes(page, table)
    _cautions(page, study, frames)
    _unit(page, study, frames)
