"""Maps drawn from the sites alone, and β before and after."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from ....probability.arrays import Array
from ....studies.results import Frames
from ....studies.sites.checks import SitesStudy
from ...document import Page, Panel, Series
from ...text import Text, figures

#: Both can be told apart by readers with colour blindness: blue to red, and light to dark.
_FALL_TO_RISE = ("#2166ac", "#67a9cf", "#bdbdbd", "#f4a582", "#d6604d", "#8e0f22")
_LIGHT_TO_DARK = ("#e3c800", "#7ad151", "#22a884", "#2a788e", "#414487", "#440154")
_CHANGES = (-20.0, -5.0, 5.0, 20.0, 50.0)  # per cent


def _places(statistics: pd.DataFrame) -> tuple[Array, Array]:
    """Longitudes and latitudes; NaN where impossible. A map across 180° runs on to 360°."""
    latitude, longitude = (statistics[key].to_numpy() for key in ("latitude", "longitude"))
    known = (np.abs(latitude) <= 90) & (longitude >= -180) & (longitude <= 360)
    if known.any() and np.ptp(longitude[known] % 360) < np.ptp(longitude[known]) - 1:
        longitude = longitude % 360
    return np.where(known, longitude, np.nan), np.where(known, latitude, np.nan)


def _class_names(page: Page, edges: Sequence[float], unit: str) -> list[Text]:
    bounds = [f"{figures(edge)}{unit}" for edge in edges]
    names = [page.say("class_from", low=a, high=b) for a, b in pairwise(bounds)]
    return [
        page.say("class_below", high=bounds[0]),
        *names,
        page.say("class_above", low=bounds[-1]),
    ]


def _map(
    page: Page, name: str, places: tuple[Array, Array], values: pd.DataFrame, edges: Sequence[float]
) -> None:
    """A panel for each column of `values`, which is a target's."""
    (x, y), panels = places, []
    colours, unit = (_FALL_TO_RISE, " %") if name == "change" else (_LIGHT_TO_DARK, "")
    middle = (np.nanmin(y) + np.nanmax(y)) / 2
    for target, column in values.items():
        classes = np.where(column.isna(), -1, np.digitize(column, edges))
        series = [
            Series(x[classes == n], y[classes == n], label, colours[n], "places")
            for n, label in enumerate(_class_names(page, edges, unit))
        ]
        if (classes < 0).any():
            series.append(Series(x[classes < 0], y[classes < 0], page.say("no_value"), 7, "places"))
        title = page.say("for_target", target=figures(float(str(target))))
        panels.append(Panel(title, series, aspect=1 / max(np.cos(np.radians(middle)), 0.2)))
    page.figure(
        f"map-{name}", page.say(f"map_{name}"), page.say("longitude"), page.say("latitude"), panels
    )


def _betas(page: Page, betas: pd.DataFrame, today: pd.Series) -> None:
    shares = np.linspace(0, 1, 201)
    labels = [page.say("for_target", target=figures(float(target))) for target in betas]
    curves = [
        (page.say("present"), today, 7),
        *zip(labels, (betas[t] for t in betas), range(6), strict=False),
    ]
    series = [
        Series(
            100 * shares,
            values.quantile(shares),
            label,
            colour,
            "dashed" if colour == 7 else "line",
        )
        for label, values, colour in curves
        if values.count()
    ]
    if series:
        page.figure(
            "beta",
            page.say("figure_beta"),
            page.say("share_of_sites"),
            page.say("beta"),
            [Panel("", series)],
        )


def write(page: Page, study: SitesStudy, frames: Frames) -> None:
    """The figures, if any site has a load."""
    table, places = frames["sites"], _places(frames["statistics"])

    def by_target(column: str) -> pd.DataFrame:
        values = table[column].to_numpy().reshape(-1, len(study.beta_target))
        return pd.DataFrame(values, columns=study.beta_target)

    if not table["printed"].count():
        return
    page.heading("where_heading")
    unplaced = int(np.isnan(places[0]).sum())
    if unplaced < len(places[0]):
        if table["change"].count():
            _map(page, "change", places, 100 * by_target("change"), _CHANGES)
        sixths = table["printed"].quantile(np.arange(1, 6) / 6)
        _map(
            page, "load", places, by_target("printed"), sorted({float(f"{q:.2g}") for q in sixths})
        )
    if unplaced:
        page.paragraph("unplaced", count=unplaced)
    _betas(page, by_target("beta"), by_target("present_beta").iloc[:, 0])
