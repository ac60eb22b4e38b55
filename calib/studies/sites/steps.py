"""Each site's distribution, the member's fragility, the loads to print, and the verdict."""

import json
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from ...methods.model.change import Steps
from ...methods.sites import resampling, site_loads
from ...methods.sites.capacity import UnfitMember
from ...methods.sites.climate import Climate
from ...methods.sites.fragility import Fragility
from ...methods.sites.refinement import fragility_for
from ...probability.arrays import OK, Array
from ...probability.expression import Expression
from ...probability.variables.stated import stated
from ...probability.variables.variable import Variable
from ..results import Frames, at_least, at_most, typed, verdict
from ..shared.record_keys import Record
from ..shared.time_keys import AT_FIRST
from . import stored
from .checks import SitesStudy
from .keys import SiteLoad
from .listing import BESIDE, IMPOSSIBLE, MISSING, NO_FIT, NO_RECORD, Listing

#: The statuses that are a fault of the site's input, and those of a site that has its load.
UNUSABLE = (MISSING, IMPOSSIBLE, NO_RECORD, NO_FIT)
ANSWERED = (OK, site_loads.NOT_NEEDED, site_loads.BETA_UNCONFIRMED)
_MOST_GROWTH = 10.0  # of a load by its trend; more is a growth that was typed in per cent
_LIKELY_PERIODS = (10, 1e6)  # years, of the median site, if size and load are in one unit

#: Some rows of a batch, with their variable or with why they have none.
_Described = Iterator[tuple[Array, Variable | str]]


def _from_columns(load: SiteLoad, columns: dict[str, Array], rows: Array) -> _Described:
    """All rows at once; if one is impossible, each half by itself."""
    own = {key: values[rows] for key, values in columns.items()}
    try:
        variable = stated(load.family, **own, **load.constants())
        if np.any((variable.scale > 0) & (variable.from_normal(6.0) < 0)):
            raise ValueError("the load is never positive")
    except ValueError as error:
        if len(rows) == 1:
            yield rows, str(error)
        for half in np.array_split(rows, 2) if len(rows) > 1 else ():
            yield from _from_columns(load, columns, half)
    else:
        yield rows, variable


def _record(load: SiteLoad, values: list[float]) -> Record:
    assert load.record
    keys = load.record.model_dump(exclude={"station_column"})
    return Record.model_validate(keys | {"content": {"values": values}})


def _from_records(load: SiteLoad, listed: Listing, rows: Array) -> _Described:
    for row in rows:
        shape = listed["shape"][row] if "shape" in listed else load.constants().get("shape")
        try:
            record = _record(load, listed["values"][row])
            variable = record.fitted(load.family, shape)
            if variable.sf(max(record.values)) == 0:
                raise ValueError("the fit ends below the largest value; try another family")
            yield row, variable
        except ValueError as error:
            yield row, str(error)


def _has_no_sound_trend(load: SiteLoad, listed: Listing, years: float) -> Array:
    count = len(listed["site"])
    if (trend := load.trend_at(Steps.of(0.0, years).ends, listed, count)) is None:
        return np.zeros(count, dtype=bool)
    starts_near_one = (trend[:, 0] >= AT_FIRST[0]) & (trend[:, 0] <= AT_FIRST[1])
    return ~(starts_near_one & ((trend > 0) & (trend <= _MOST_GROWTH)).all(1))


def describe_sites(frames: Frames, load: SiteLoad, listed: Listing, years: float = 1.0) -> Frames:
    """The tables `statistics` and `doubts` of one batch: each site's distribution, or its fault."""
    status, detail = (np.array(listed[key], dtype=object) for key in ("status", "detail"))
    unsound = (status == OK) & _has_no_sound_trend(load, listed, years)
    status[unsound] = IMPOSSIBLE
    detail[unsound] = f"the trend must start near 1, and stay above 0 and below {_MOST_GROWTH:g}"
    rows = np.flatnonzero(status == OK)
    columns = {key: np.array(listed[key], dtype=float) for key in load.columns()}
    found = _from_records(load, listed, rows) if load.record else _from_columns(load, columns, rows)
    parameters = np.full((len(stored.PARAMETERS), len(status)), np.nan)
    for some, variable in found if len(rows) else ():
        if isinstance(variable, str):
            status[some], detail[some] = NO_FIT if load.record else IMPOSSIBLE, variable
            continue
        for column, values in zip(parameters, stored.parameters_of(variable), strict=True):
            column[some] = values
    lengths = [len(values) for values in listed["values"]] if load.record else None
    table = pd.DataFrame(
        {"site": listed["site"], "line": pd.array(listed["line"], dtype="Int64")}
        | {key: np.array(listed.get(key, np.nan), dtype=float) for key in BESIDE}
        | {key: np.array(listed[key], dtype=float) for key in load.trend_columns()}
        | dict(zip(stored.PARAMETERS, parameters, strict=True))
        | {"record_years": lengths, "status": status, "detail": detail}
    ).astype({"record_years": "Int64", "status": "str", "detail": "str"})
    doubts = [
        (site, key, json.dumps(details, ensure_ascii=False))
        for site, warnings in zip(listed["site"], listed.get("doubts", []), strict=False)
        for key, details in warnings
    ]
    return {
        "statistics": table,
        "doubts": typed(doubts, dict.fromkeys(("site", "warning", "details"), "str")),
    }


def _usable(frames: Frames) -> pd.DataFrame:
    return frames["statistics"][frames["statistics"]["status"] == OK]


def integrate_fragility(frames: Frames, study: SitesStudy) -> Frames:
    """The member's fragility, over the loads and sizes that the sites need."""
    usable = _usable(frames)
    try:
        fragility = fragility_for(
            study.limit_state.member(study.load.name, study.variables),
            stored.climate_of(usable, study.load, study.years),
            study.beta_target,
            step=study.step or 0.0,
            present=np.nanmax(usable["present"].to_numpy(), initial=0.0),
        )
    except UnfitMember as error:
        raise InputError(f"limit_state: {error}") from None
    return stored.tables_of(fragility)


def _intervals(
    fragility: Fragility, sites: Climate, records: list[Record], targets: Array
) -> dict[str, Array]:
    ends = [
        site_loads.interval(
            fragility,
            resampling.resampled(sites.at(np.array(i)), np.array(r.values), r.seed, r.zero_share),
            targets,
        )
        for i, r in enumerate(records)
    ]
    return dict(zip(("required_low", "required_high"), np.swapaxes(ends, 0, 1), strict=True))


def solve_sites(
    frames: Frames,
    load: SiteLoad,
    years: float,
    beta_target: list[float],
    step: float | None,
    records: list[list[float]],
) -> Frames:
    """The table `solved` of one batch, with a line for each site and target."""
    statistics, usable, targets = frames["statistics"], _usable(frames), np.array(beta_target)
    found: dict[str, Array] = {}
    if len(usable):
        fragility, sites = stored.fragility_of(frames), stored.climate_of(usable, load, years)
        found = site_loads.solve(fragility, sites, targets, step, usable["present"].to_numpy())
        if records:
            found |= _intervals(
                fragility, sites, [_record(load, records[i]) for i in usable.index], targets
            )
    table = statistics.loc[statistics.index.repeat(len(targets))].reset_index(drop=True)
    known, status = (table["status"] == OK).to_numpy(), table["status"]
    table = table[["site", "line"]].assign(beta_target=np.tile(targets, len(statistics)))
    numbers = ("required", "printed", "beta", "required_low", "required_high", "present_beta")
    for name in (*numbers, "status", "present_status"):
        column = (
            np.full(len(table), np.nan) if name in numbers else status.to_numpy(object, copy=True)
        )
        if name in found:
            column[known] = found[name].ravel()
        table[name] = column
    table.loc[table["required"].isna(), ["required_low", "required_high"]] = np.nan
    return {"solved": table.astype({"status": "str", "present_status": "str"})}


def _guesses(study: SitesStudy) -> Iterator[str]:
    """The size as it stands; and over the one number that multiplies the load throughout g."""
    g, size, load = study.limit_state.g, study.limit_state.size, re.escape(study.load.name)
    yield size
    factors = re.findall(rf"(?:(?<![\w.])(\d[\d.]*)\s*\*\s*)?\b{load}\b", g)
    if len(set(factors)) == 1 and factors[0]:
        yield f"{size} / {factors[0]}"


def _return_periods(study: SitesStudy, sites: Climate, printed: Array) -> tuple[str, Any]:
    """The size as a load, as given or as far as it can be guessed, and the return periods by it."""
    state = study.limit_state
    for text in [state.size_as_load] if state.size_as_load else _guesses(study):
        periods = sites.return_period(Expression(text)({state.size: printed}))
        median = np.median(periods) if len(periods) else np.nan
        if state.size_as_load or _LIKELY_PERIODS[0] <= median <= _LIKELY_PERIODS[1]:
            return text, periods
    return "", np.nan


def judge_sites(frames: Frames, study: SitesStudy) -> Frames:
    """The table `sites`, with return periods and changes. Every usable site must have its load."""
    statistics = frames["statistics"]
    statistics = statistics.loc[statistics.index.repeat(len(study.beta_target))]
    table = frames["solved"].assign(return_period=np.nan, present=statistics["present"].to_numpy())
    loaded = (table["printed"] > 0).to_numpy()
    sites = stored.climate_of(statistics[loaded], study.load, study.years)
    as_load, periods = _return_periods(study, sites, table["printed"].to_numpy()[loaded])
    table.loc[loaded, "return_period"] = periods
    table["change"] = table["printed"] / table["present"].where(table["present"] > 0) - 1
    table["present_status"] = table["present_status"].where(table["present"].notna(), MISSING)
    columns = [
        *("site", "line", "beta_target", "required", "printed", "beta", "status", "return_period"),
        *("required_low", "required_high", "present", "present_beta", "present_status", "change"),
    ]
    checks = [
        at_most("unsolved", "", (~table["status"].isin(ANSWERED + UNUSABLE)).sum(), 0),
        at_least("usable", "", len(_usable(frames)), 1),
    ]
    scope = pd.DataFrame({"size_as_load": [as_load]})
    return {"sites": table[columns], "scope": scope, "verdict": verdict(checks)}
