"""The report of kind `several`: the constants to print, how to use them, and their accuracy."""

from typing import Any

import numpy as np
import pandas as pd

from ...studies.results import Frames
from ...studies.several.checks import SeveralStudy
from ...studies.several.keys import EXAMPLE, FRESH, GIVEN_U, PAPER, SAFE_SIDE, U_FITTED, MixRange
from ..document import Page, Panel, Row, Series
from ..text import Text, figures, fixed, listed, symbol
from . import common, worksheet

_BINS = 16  # of the dominance ratio


def _where(frame: pd.DataFrame, **values: object) -> pd.DataFrame:
    """The rows whose columns have these values."""
    for column, value in values.items():
        frame = frame[frame[column] == value]
    return frame


def _span(page: Page, low: float, high: float) -> Text:
    if low == high:
        return Text.of(figures(low))
    return page.say("span", low=figures(low), high=figures(high))


def _band(page: Page, row: Any) -> Text:
    return _span(page, row.beta_from, row.beta_to)


def _accuracy(error: Any) -> Row:
    """The lowest and highest error, and the share on target, rounded down so that 100 % is all."""
    percent = np.floor(1000 * error.within + 1e-9) / 10
    return [fixed(error.lowest, sign=True), fixed(error.highest, sign=True), fixed(percent, 1)]


def _method(page: Page, method: str) -> Text:
    if method in GIVEN_U:
        return page.say("method_u", u=fixed(GIVEN_U[method], 2))
    return page.say(f"method_{method}")


def _set(page: Page, name: str) -> Text:
    return page.say(f"set_{name}") if name in (FRESH, PAPER) else Text.of(name)


def _methods(study: SeveralStudy, frame: pd.DataFrame) -> list[str]:
    order = [*study.forms, SAFE_SIDE, *GIVEN_U, U_FITTED]
    return [method for method in order if method in set(frame["method"])]


def _constants(page: Page, study: SeveralStudy, frames: Frames, form: str) -> None:
    """A form's constants with their errors on the fresh mixes. The first form's open the report."""
    rules = _where(frames["rules"], form=form, safe_side=False).dropna(axis=1, how="all")
    errors = _where(frames["errors"], set=FRESH, method=form)
    names = [name for name in rules if name.startswith("k")]
    rows: list[Row] = [
        [
            _band(page, rule),
            *(fixed(getattr(rule, name), study.decimals) for name in names),
            *_accuracy(error),
        ]
        for rule, error in zip(rules.itertuples(), errors.itertuples(), strict=True)
    ]
    within = page.say("within", tolerance=figures(study.tolerance))
    symbols = [symbol(f"k_{name[1:]}") for name in names]
    page.table(
        f"constants-{form.replace('_', '-')}",
        page.say("constants", method=_method(page, form)),
        [page.say("beta_target"), *symbols, *page.headings("lowest_error highest_error"), within],
        rows,
        notes=[page.say("band_edge")] if len(rows) > 1 else [],
        opening=form == study.forms[0],
    )


def _errors_in(page: Page, key: str, errors: pd.DataFrame, decimals: int, **more: object) -> Text:
    """A sentence on the lowest and highest of these errors, which are of one band."""
    lowest = fixed(errors["lowest"].min(), decimals, sign=True)
    highest = fixed(errors["highest"].max(), decimals, sign=True)
    return page.say(key, band=_band(page, errors.iloc[0]), lowest=lowest, highest=highest, **more)


def _opening(page: Page, study: SeveralStudy, frames: Frames) -> None:
    form, errors = study.forms[0], frames["errors"]
    page.lead_sentence("what_to_print" if page.passed else "not_to_print", count=study.fresh_mixes)
    _constants(page, study, frames, form)
    further, by_u, safe_side = [], [], []
    for _, band in errors.groupby("beta_from"):
        if len(others := band[(band["set"] != FRESH) & (band["method"] == form)]):
            further.append(_errors_in(page, "errors_in", others, 3))
        if (given := _where(band, set=FRESH, method="u_1.05"))["lowest"].notna().any():
            by_u.append(_errors_in(page, "errors_in", given, 2))
    for rule in _where(frames["rules"], safe_side=True).itertuples():
        safe = _where(errors, set=FRESH, method=SAFE_SIDE, beta_to=rule.beta_to)
        added = fixed(rule.added, study.decimals)
        safe_side.append(_errors_in(page, "safe_side_in", safe, 3, added=added))
    for key, bands in (("lead_further", further), ("lead_u", by_u), ("lead_safe_side", safe_side)):
        if bands:
            page.lead(key, bands=listed(bands, str(page.say("semicolon"))))


def _steps(page: Page, frames: Frames, form: str) -> None:
    sheet = _where(frames["worksheet"], form=form)
    if sheet.loc[sheet["part"] == "sheet", "value"].notna().all():
        loads = _where(frames["mixes"], set=EXAMPLE)
        names = {str(n): str(page.say(f"role_{role}")) for n, role in enumerate(loads["role"], 1)}
        sheet = sheet.assign(load=sheet["load"].map(names))
        caption = page.say("example_sheet", method=_method(page, form))
        worksheet.sheet(page, f"worksheet-{form.replace('_', '-')}", caption, sheet)


def _example(page: Page, study: SeveralStudy, frames: Frames) -> None:
    loads = [
        page.say(
            "example_leading" if load.role == "leading" else "example_load",
            role=page.say(f"role_{load.role}"),
            family=page.say(f"family_{load.family}"),
            mean=figures(load.mean, 5),
            cov=figures(load.cov),
            years=figures(load.years),
        )
        for load in _where(frames["mixes"], set=EXAMPLE).itertuples()
    ]
    cov = figures(float(np.mean(study.mixes.resistance_cov)))
    page.paragraph("example", cov=cov, loads=listed(loads, str(page.say("semicolon"))))
    if span := study.mixes.uncertainty_cov:
        page.paragraph("example_uncertainty", cov=figures(float(np.mean(span))))


def _range_rows(page: Page, name: Text, mixes: MixRange) -> list[Row]:
    def row(role: Text, given: Any, mean: list[float], cov: list[float]) -> Row:
        families = listed([page.say(f"family_{family}") for family in given])
        return [name, role, families, _span(page, *mean) if mean else "", _span(page, *cov)]

    years = listed([str(figures(years)) for years in mixes.leading.years])
    rows = [
        row(page.say("role_resistance"), ["lognormal"], [], mixes.resistance_cov),
        row(page.say("leading_over", years=years), mixes.leading.family, [1, 1], mixes.leading.cov),
    ]
    if dead := mixes.permanent:
        rows.append(row(page.say("role_permanent"), dead.family, dead.mean, dead.cov))
    if others := mixes.companions:
        role = page.say("companions", count=_span(page, *others.count))
        rows.append(row(role, others.family, others.mean, others.cov))
    if mixes.uncertainty_cov:
        rows.append(row(page.say("uncertainty"), ["lognormal"], [1, 1], mixes.uncertainty_cov))
    return rows


def _ranges(page: Page, study: SeveralStudy, frames: Frames) -> None:
    page.paragraph("drawn", fit=study.fit_mixes)
    rows = _range_rows(page, _set(page, FRESH), study.mixes)
    for further in study.further:
        rows += _range_rows(page, Text.of(further.name), further)
    heads = page.headings("mixes role family mean variation")
    page.table("ranges", page.say("ranges"), heads, rows, notes=[page.say("ranges_note")], merge=1)
    for rule in _where(frames["rules"], form=study.forms[0], safe_side=False).itertuples():
        page.paragraph(
            "scope",
            band=_band(page, rule),
            covs=_span(page, rule.resistance_cov_from, rule.resistance_cov_to),
            loads=rule.loads_to,
            tails=_span(page, rule.tail_from, rule.tail_to),
            spread=figures(rule.spread_to),
        )


def _errors(page: Page, study: SeveralStudy, frames: Frames) -> None:
    errors = frames["errors"]
    within = page.say("within", tolerance=figures(study.tolerance))
    sets = [FRESH, PAPER, *(further.name for further in study.further)]
    us = _where(frames["coefficients"], method=U_FITTED).set_index("beta_to")["printed"]
    for number, (_, band) in enumerate(errors.groupby("beta_from"), 1):
        found = {(error.set, error.method): error for error in band.itertuples()}
        rows: list[Row] = [
            [_set(page, name), _method(page, m), figures(e.points - e.unusable, 9), *_accuracy(e)]
            for name in sets
            for m in _methods(study, band)
            if (e := found.get((name, m)))
        ]
        notes = [page.say("errors_note")]
        if (u := us.get(band["beta_to"].iloc[0])) is not None:
            notes.append(page.say("fitted_u", u=fixed(u, study.decimals)))
        page.table(
            f"errors-{number}",
            page.say("errors", band=_band(page, band.iloc[0])),
            [*page.headings("mixes method points lowest_error highest_error"), within],
            rows,
            notes=notes,
            merge=1,
        )


def _against_dominance(page: Page, title: Text, points: pd.DataFrame, methods: list[str]) -> Panel:
    """The lowest and highest error in each narrow class of r_σ: the rule filled, the rest lines."""
    classes = pd.cut(np.log(points["dominance"]), _BINS, labels=False)
    middles = points["dominance"].groupby(classes).median()
    error = points["beta"] - points["beta_target"]
    series = []
    for colour, method in enumerate(methods):
        ends = error[points["method"] == method].groupby(classes).agg(["min", "max"]).dropna()
        x, label = middles[ends.index].to_numpy(), _method(page, method)
        low, high = ends["min"].to_numpy(), ends["max"].to_numpy()
        if colour == 0:
            series.append(Series(x, low, label, colour, "band", high))
        own = label if colour else ""
        series += [Series(x, y, own, colour, "dashed" if colour else "line") for y in (low, high)]
    return Panel(title, series, targets=[0.0], log_x=True)


def _figure(page: Page, study: SeveralStudy, name: str, parts: list[tuple[Text, Any]]) -> None:
    panels, compared = [], (study.forms[0], *GIVEN_U, U_FITTED)
    for title, points in parts:
        points = points.dropna(subset=["dominance", "beta"])
        if not points.empty:
            shown = [m for m in _methods(study, points) if m in compared]
            panels.append(_against_dominance(page, title, points, shown))
    page.figure(name, page.say(f"figure_{name}"), page.say("r_sigma"), page.say("error"), panels)


def _paper(page: Page, study: SeveralStudy, frames: Frames) -> None:
    page.heading("paper_heading")
    page.paragraph("paper_about")
    errors = frames["paper"]
    methods = [m for m in _methods(study, errors) if m != SAFE_SIDE]
    rows: list[Row] = []
    for case, part in errors.groupby("case"):
        ends = part.set_index("method").reindex(methods)[["lowest", "highest"]].to_numpy().ravel()
        rows.append([case, *(fixed(value, 2, sign=True) for value in ends)])
    page.table(
        "paper",
        page.say("paper"),
        [page.say("paper_case"), *page.headings("lowest highest") * len(methods)],
        rows,
        groups=[("", 1), *((page.say(f"short_{m}"), 2) for m in methods)],
    )
    points = _where(frames["achieved"], set=PAPER)
    tables = points.groupby(points["case"].str[0])
    _figure(page, study, "paper", [(page.say("paper_table", n=n), part) for n, part in tables])


def _check_label(page: Page, study: SeveralStudy, check: Any) -> Text:
    if not check.subject:
        return page.say(f"check_{check.check}")
    method, low, high, name = check.subject.split("|", 3)
    return page.say(
        f"check_{check.check}",
        method=_method(page, method),
        band=_span(page, float(low), float(high)),
        mixes=_set(page, name),
        tolerance=figures(study.tolerance),
    )


def write(page: Page, study: SeveralStudy, frames: Frames) -> None:
    """Add the study's results to the page."""
    page.limits_stated = bool(study.acceptance) or study.max_below is not None
    _opening(page, study, frames)

    page.heading("steps_heading")
    page.paragraph("fractile_about")
    _example(page, study, frames)
    _steps(page, frames, study.forms[0])

    page.heading("range_heading")
    _ranges(page, study, frames)

    page.heading("accuracy_heading")
    page.paragraph("accuracy_about")
    bands = _where(frames["achieved"], set=FRESH).groupby("beta_from")
    titled = [(page.say("band", band=_band(page, part.iloc[0])), part) for _, part in bands]
    _figure(page, study, "dominance", titled)
    _errors(page, study, frames)
    if study.paper_studies:
        _paper(page, study, frames)
    for form in study.forms[1:]:
        page.heading("other_heading", method=_method(page, form))
        _constants(page, study, frames, form)
        _steps(page, frames, form)

    page.heading("checks")
    common.checks(page, frames["verdict"], lambda check: _check_label(page, study, check))
