"""The what-if of kind `code`: the data for reports/whatif/code.js, and what its template shows."""

import math
from collections import defaultdict
from itertools import groupby
from operator import attrgetter
from typing import Any

import pandas as pd

from ....probability.expression import Expression
from ....studies.code.checks import CodeStudy
from ....studies.code.keys import CodeFactor, Material
from ....studies.code.members import count_of
from ....studies.code.steps import MOST_IN_WHAT_IF
from ....studies.code.tables import SERIES
from ....studies.results import Frames
from ...document import Page
from ...text import Numeral, Text, figures, fixed, symbol
from .. import common
from .numbers import percent, sets_of

_TERM_UNIT = 1e-4  # the terms of a curve go to the script as whole multiples of this
_LEAST_STEPS = 30  # of a slider
_WORST = 5
_SHARED = attrgetter("material", "parameters", "load")


def _short(value: float, digits: int = 6) -> float | int:
    """To so many significant figures, and without a needless ".0"."""
    value = float(f"{value:.{digits}g}")
    return int(value) if value.is_integer() else value


def _tree(formula: str | None) -> Any:
    return Expression(formula).as_data() if formula else None


def _trees(formulas: dict[str, str]) -> list[tuple[str, Any]]:
    """As pairs, because a user's name may be one that every JavaScript object has."""
    return [(name, _tree(formula)) for name, formula in formulas.items()]


def _material(material: Material, target: float) -> dict[str, Any]:
    return {
        "target": target,
        "bindings": _trees(material.factors),
        "formula": _tree(material.formula),
        "divisors": _trees({v.name: v.factor for v in material.variables if v.factor}),
    }


def _pieces(curves: pd.DataFrame) -> dict[tuple[int, float], list[list[Any]]]:
    """By situation and period, each curve as [low, high, terms…]."""
    terms = (curves[SERIES] / _TERM_UNIT).round().astype(int).to_numpy().tolist()
    pieces = defaultdict(list)
    for line, series in zip(curves.itertuples(), terms, strict=True):
        ends = [round(line.low, 5), round(line.high, 5)]
        pieces[line.situation, line.period].append([*ends, *series])
    return pieces


def _groups(study: CodeStudy, materials: list[str], frames: Frames) -> list[dict[str, Any]]:
    """The situations that count, gathered by what they share. code.js names a row's parts."""
    symbols, entries = sorted(study.all_symbols()), [load.name for load in study.loads]
    periods = list(dict.fromkeys([study.target_period, study.years][: 1 + bool(study.beta_floor)]))
    pieces, nominals = _pieces(frames["beta_curves"]), defaultdict(list)
    for line in frames["nominals"].to_dict("records"):
        nominals[line["situation"]].append(line)

    def sizing(line: dict[str, Any]) -> list[float]:
        suits = sum(line[f"suits_{n + 1}"] << n for n in range(len(study.combinations)))
        return [suits, *(_short(line[f"load:{name}"]) for name in symbols)]

    def row(line: Any) -> list[Any]:
        own = nominals[line.situation]
        shares = (line.load_ratio, line.self_weight_share, line.companion_share)
        curves = [pieces[line.situation, years] for years in periods]
        numbers = map(_short, (line.weight, own[0]["relief"], *shares))
        return [*numbers, [sizing(each) for each in own], *curves]

    groups, achieved = [], frames["achieved"]
    present = achieved[achieved["set"] == "present"].itertuples()
    for (name, parameters, load), alike in groupby(present, _SHARED):
        lines = list(alike)
        material = next(m for m in study.materials if m.name == name)
        in_formula = [*(variable.name for variable in material.variables), *material.parameters]
        first = nominals[lines[0].situation]
        groups.append(
            {
                "material": materials.index(name),
                "names": [f"{name} ({parameters})" if parameters else name, load],
                "entries": [entries.index(line["entry"]) for line in first],
                "nominals": [(key, first[0][f"formula:{key}"]) for key in in_formula],
                "rows": [row(line) for line in lines],
            }
        )
    return groups


def _slider(name: str, factor: CodeFactor) -> dict[str, Any]:
    """Its step is a power of ten, and its ends are multiples of that."""
    low, high = factor.slider_span
    step = 10.0 ** math.floor(math.log10((high - low) / _LEAST_STEPS) + 1e-9)
    first, last = max(math.ceil(low / step - 1e-6), 1), math.floor(high / step + 1e-6)
    ends = {"min": _short(first * step), "max": _short(last * step), "step": _short(step)}
    return {"label": symbol(name), "fixed": not factor.is_free, **ends}


def _yaml_lines(study: CodeStudy, first: CodeStudy) -> list[tuple[str, float | None, bool]]:
    """Each factor's name, its value if it has no slider, and whether the study's block has it.

    A case may add a factor or remove one, and the block must go on suiting every case.
    """
    return [
        (name, None if name in first.factors else factor.present, name in study.factors)
        for name, factor in (study.factors | first.factors).items()
    ]


def _figures(page: Page, study: CodeStudy, summary: pd.DataFrame) -> list[tuple[str, Text, list]]:
    """The lines of the table of results: each one's name, label, and values under the sets."""
    lines = summary.set_index("set").loc[sets_of(study)[::2]]

    def of(column: str, decimals: int = 3) -> list[Numeral]:
        return [fixed(value, decimals) for value in lines[column]]

    rows = [(key, page.say(f"{key}_beta"), of(key)) for key in ("mean", "lowest")]
    if study.beta_floor and study.target_period != study.years:
        label = page.say("what_if_lowest_over", period=common.period(page, study.years))
        rows.append(("floorBeta", label, of("lowest_over_years")))
    if lines["beta_target"].notna().all():
        rows.append(("penalty", page.say("penalty"), of("penalty", 4)))
    return [*rows, ("change", page.say("change"), [*map(percent, lines["resistance_change"])])]


def _sets(study: CodeStudy, factors: pd.DataFrame) -> dict[str, list[float]]:
    """The values of each set that the report prints."""
    sets = {}
    for which in sets_of(study):
        lines = factors[factors["set"] == which].set_index("factor").loc[list(study.factors)]
        if not ((lines["status"] == "not_converged") | lines["value"].isna()).any():
            found = (lines["status"] != "fixed") & (which == "calibrated")
            each = zip(lines["value"], found, strict=True)
            sets[which] = [_short(value, 5 if is_found else 12) for value, is_found in each]
    return sets


def write(page: Page, study: CodeStudy, frames: Frames) -> None:
    """Add the what-if. `frames` hold the first point, by its main method."""
    point = study.points()[0]
    first, achieved = study.at(*point), frames["achieved"]
    if len(frames.get("nominals", ())) == 0:
        if first.factors and count_of(first) > MOST_IN_WHAT_IF:
            page.paragraph("what_if_too_large", limit=f"{MOST_IN_WHAT_IF:,}")
        return
    targets = achieved.groupby("material", sort=False)["beta_target"].first()
    by_name = {material.name: material for material in first.materials}
    sets = _sets(first, frames["factors"])
    shares = [key for key in ("self_weight_share", "companion_share") if achieved[key].any()]
    data = {
        "factors": list(first.factors),
        "sets": sets,
        "symbols": sorted(first.all_symbols()),
        "resistance": _tree(first.design_resistance),
        "combinations": [_tree(formula) for formula in first.combinations],
        "materials": [_material(by_name[name], target) for name, target in targets.items()],
        "entries": [_trees(load.factors) for load in first.loads],
        "groups": _groups(first, list(targets.index), frames),
        "termUnit": _TERM_UNIT,
        "asymmetry": first.penalty_asymmetry,
        "floor": first.beta_floor or None,
        "yaml": _yaml_lines(study, first),
    }
    page.what_if(
        "code",
        data,
        title=page.say("what_if_title"),
        place=common.place_of(page, point),
        period=common.period(page, first.target_period),
        is_form=first.main_method == "form",
        sliders=[_slider(name, factor) for name, factor in first.factors.items()],
        compared=sets_of(first)[::2],
        figures=_figures(page, first, frames["summary"]),
        floor={"floor": figures(first.beta_floor), "period": common.period(page, first.years)},
        floor_is_drawn=bool(first.beta_floor) and first.target_period == first.years,
        has_target=targets.notna().any(),
        materials=list(targets.index),
        columns=[*shares, *["combination"] * (len(first.combinations) > 1)],
        worst=min(_WORST, achieved["situation"].nunique()),
    )
