"""The tables of results: the given member, the designs, and the methods side by side."""

from typing import Any

import pandas as pd

from ....methods.model.time_model import time_models_in
from ....studies.factors.checks import FactorsStudy
from ...document import Marked, Page, Row
from ...text import Text, figures, fixed
from .. import common


def name_of(page: Page, variable: str, role: str) -> Text | str:
    """A variable's name, or the words for a whole side."""
    whole = role in ("load", "uncertainty") or (role, variable) == ("resistance", "resistance")
    return page.say(f"whole_{variable}") if whole else variable


def lacks_form(study: FactorsStudy) -> bool:
    """Whether FORM does not apply at some point, so that methods aim at a given member's own β."""
    members = (plain.member() for plain in study.plain_studies() if plain.follows_years)
    return any(getattr(member, "changes", False) for member in members)


def _beta_columns(page: Page, study: FactorsStudy, lines: pd.DataFrame) -> dict[str, Text]:
    """The columns that hold a β, with their headings."""
    times = time_models_in(lines["rule"])
    columns = {"beta": page.say(f"beta_{times[0].name}" if len(times) == 1 else "beta")}
    if lines["beta_low"].notna().any():
        columns |= {"beta_low": page.say("low"), "beta_high": page.say("high")}
    for column, years in study.periods.items():
        if not lines[column].equals(lines["beta"]):
            varied = any(path.endswith("years") for path in study.varied_paths())
            span = page.say(column) if varied else common.period(page, years)
            columns[column] = page.say("beta_over", period=span)
    if "survival" in lines and lines["survival"].notna().any():
        columns["beta_without_update"] = page.say("beta_without_update")
    if any(time.has_own_beta for time in times):
        columns["beta_turkstra"] = page.say("beta_turkstra")
    return columns


def _notes(page: Page, lines: pd.DataFrame) -> list[Text]:
    return [page.say("sampled_note")] if lines["beta_low"].notna().any() else []


def assessment(page: Page, study: FactorsStudy, given: pd.DataFrame) -> None:
    """The member that was asked about."""
    several, betas = len(study.points()) > 1, _beta_columns(page, study, given)
    sized = given["safety_factor"].notna().any()
    rows: list[Row] = []
    for _, line in given.iterrows():
        rows.append([common.place(page, study, line)] * several)
        rows[-1] += [figures(line["size"]), fixed(line["safety_factor"])] * bool(sized)
        rows[-1] += [fixed(line[column]) for column in betas]
        rows[-1] += [common.probability(line["probability"]), fixed(line["beta_form"])]
        rows[-1].append(common.status(page, line["status"]))
    heads = page.headings("point " * several + "required safety_factor " * bool(sized))
    heads += [*betas.values(), *page.headings("probability form_beta status")]
    notes = [*[page.say("designs_note")] * bool(sized), page.say("form_note"), *_notes(page, given)]
    page.table("assessment", page.say("assessment"), heads, rows, notes=notes, opening=not several)


def designs(page: Page, study: FactorsStudy, lines: pd.DataFrame, opening: bool) -> None:
    """The size that each method demands, and its β."""
    several, betas = len(study.points()) > 1, _beta_columns(page, study, lines)
    rows: list[Row] = []
    for _, line in lines.iterrows():
        rows.append([common.place(page, study, line)] * several)
        rows[-1] += [page.say(f"method_{line['method']}"), figures(line["required"])]
        rows[-1] += [fixed(line["safety_factor"]), fixed(line["beta_target"])]
        rows[-1] += [fixed(line[column]) for column in betas]
        rows[-1].append(common.status(page, line["status"]))
    aim = "beta_target" if study.has_target or lacks_form(study) else "sized_for"
    heads = page.headings("point " * several + f"method required safety_factor {aim}")
    heads += [*betas.values(), page.say("status")]
    notes = [page.say("designs_note"), *_notes(page, lines)]
    page.table(
        "designs", page.say("designs"), heads, rows, notes=notes, merge=several, opening=opening
    )


def combinations(page: Page, study: FactorsStudy, lines: pd.DataFrame) -> None:
    """The size that each combination demands, one column a method."""
    if lines["combination"].nunique() < 2:
        return
    several, methods = len(study.points()) > 1, list(dict.fromkeys(lines["method"]))
    rows: list[Row] = []
    for (_, leader), part in lines.groupby(["point", "combination"], sort=False):
        sizes = part.set_index("method")["required"]
        rows.append([common.place(page, study, part.iloc[0])] * several)
        rows[-1] += [leader, *(figures(sizes.get(method)) for method in methods)]
    heads = page.headings(
        "point " * several + "leading " + " ".join(f"method_{m}" for m in methods)
    )
    page.table("combinations", page.say("combinations_table"), heads, rows, merge=several)


def side_by_side(
    page: Page, study: FactorsStudy, factors: pd.DataFrame, column: str, name: str
) -> None:
    """One column a method."""
    factors = factors.dropna(subset=column)
    if factors.empty:
        return
    methods = list(dict.fromkeys(factors["method"]))
    swept, several = (factors[key].nunique() > 1 for key in ("point", "combination"))
    rows: list[Row] = []
    for (_, combination), within in factors.groupby(["point", "combination"], sort=False):
        where: Row = [common.place(page, study, within.iloc[0])] * swept + [combination] * several
        lines: dict[tuple[str, str], dict[str, Any]] = {}
        for f in within.itertuples():
            value = fixed(getattr(f, column))
            lines.setdefault((f.variable, f.role), {})[f.method] = (
                value if f.status == "ok" else Marked(value, "!")
            )
        for (variable, role), values in lines.items():
            labels = [name_of(page, variable, role), page.say(f"role_{role}")]
            rows.append([*where, *labels, *(values.get(m, fixed(None)) for m in methods)])
    keys = "point " * swept + "leading " * several + "variable role "
    heads = page.headings(keys + " ".join(f"method_{m}" for m in methods))
    notes = [page.say("flag_note")] if (factors["status"] != "ok").any() else []
    page.table(name, page.say(f"table_{column}"), heads, rows, notes=notes, merge=swept + several)
