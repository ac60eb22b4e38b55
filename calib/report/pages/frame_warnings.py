"""What the reader of a `frame` report must know before using a design. Each is said once."""

import pandas as pd

from ...studies.frame.checks import FrameStudy
from ...studies.results import Frames
from ..document import Page
from ..text import figures, listed

_LIKELY = 0.1  # chance of collapse in one event that is too high where the study states no limit
_LAX = 0.5  # a limit that lets collapse be likelier than not
_ROOM = 1.02  # a probability this close to its limit prints the same


def _too_likely(page: Page, table: pd.DataFrame) -> None:
    """Safety factors and Ang's risk do not limit collapse itself, so they can leave it likely."""
    by_probability = table["formulation"] == "failure_probability"
    stated = table[by_probability].groupby("situation")["limit"].first()
    allowed = table["situation"].map(stated).fillna(_LIKELY)
    excess = (table["collapse"] / allowed)[~by_probability]
    if (excess > _ROOM).any():
        worst = table.loc[excess.idxmax()]
        page.warning(
            "too_likely" if len(stated) else "likely",
            formulation=page.say(f"short_{worst['formulation']}"),
            cov=figures(worst["moment_cov"]),
            situation=worst["situation"],
            collapse=figures(worst["collapse"], 3),
            limit=figures(allowed[excess.idxmax()], 3),
        )


def about_designs(page: Page, study: FrameStudy, frames: Frames) -> None:
    """Designs that meet their own limit, and still need a second look."""
    table, designs = frames["probabilities"], frames["designs"]
    _too_likely(page, table)
    lax = table[(table["formulation"] == "failure_probability") & (table["limit"] > _LAX)]
    if len(lax):
        worst = lax.loc[lax["limit"].idxmax()]
        page.warning("limit_likely", situation=worst["situation"], limit=figures(worst["limit"], 3))
    own = {mechanism.name for mechanism in study.mechanisms}
    if own and (added := [name for name in table["governing"].dropna() if name not in own]):
        page.warning("reverse_governs", names=listed(list(dict.fromkeys(added))))
    vanishing = designs["plastic_moment"] * designs["length"] <= 1e-6 * designs["weight"]
    if vanishing.any():
        page.warning("no_moment", names=listed(list(designs["member"][vanishing].unique())))


def _records(page: Page, study: FrameStudy, table: pd.DataFrame) -> None:
    """Which maximum each situation takes from its records."""
    years = table.groupby("situation")["record_years"].first()
    timed = [s for s in study.situations if study.records_in(s)]
    periods = [
        page.say("record_period", situation=s.name, years=figures(years[s.name])) for s in timed
    ]
    page.paragraph("record_periods", periods=listed(periods))
    if untimed := [s.name for s in timed if s.interval is None]:
        page.warning("record_one_year", names=listed(untimed))
    if together := [s.name for s in timed if s.interval and s.interval < years[s.name]]:
        page.warning("records_together", names=listed(together))
    if normal := [load.name for load in study.loads if load.record and load.family == "normal"]:
        page.warning("record_normal", names=listed(normal))


def about_input(page: Page, study: FrameStudy, frames: Frames) -> None:
    """Input that does not mean what its author may think."""
    if study.records() and "record_years" in frames["probabilities"]:
        _records(page, study, frames["probabilities"])
    if len(frames.get("unused_keys", ())):
        page.warning("unused", keys=listed(list(frames["unused_keys"]["key"]), "; "))
    if any(load.direction == "horizontal" and load.at != 0.5 for load in study.loads):
        page.paragraph("horizontal_at")
