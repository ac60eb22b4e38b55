"""The worked sheet of the fractile rule, which an engineer can follow line by line."""

from typing import Any

import pandas as pd

from ..document import Page, Row
from ..text import Text, figures, fixed, listed

_LOADS_A_TABLE = 5


def line_formula(page: Page, line: str, form: str, *, uncertainty: bool = False) -> Text:
    """The formula of a line. `uncertainty` says that the sum of the loads has one."""
    endings = ["with_uncertainty"] if uncertainty else []
    keys = [f"fractile_{line}_{ending}" for ending in (*endings, f"in_{form}", "is")]
    return page.say(next(key for key in keys if key in page.say.sentences))


def sheet(page: Page, name: str, caption: Text, frame: pd.DataFrame) -> None:
    """One member's sheet as two tables: a column for each load, then the lines of the member."""
    rule = _rule(frame)
    lines = frame[frame["part"] == "sheet"]
    uncertainty = "design_uncertainty" in set(lines["line"])
    each: list[tuple[Row, Row]] = []
    whole: list[Row] = []
    for number, (line, values) in enumerate(lines.groupby("line", sort=False), 1):
        formula = line_formula(page, line, rule["form"], uncertainty=uncertainty)
        start: Row = [figures(number), page.say(f"fractile_{line}"), formula]
        numbers: Row = [_number(value) for value in values["value"]]
        if values["load"].notna().all():
            each.append((start, numbers))
        else:
            whole.append(start + numbers)

    heads = page.headings("fractile_line fractile_meaning fractile_formula")
    loads = list(lines.loc[lines["line"] == "mean", "load"])
    for part, first in enumerate(range(0, len(loads), _LOADS_A_TABLE), 1):
        shown = slice(first, first + _LOADS_A_TABLE)
        page.table(
            f"{name}-loads" if part == 1 else f"{name}-loads-{part}",
            page.say("fractile_each", sheet=caption),
            [*heads, *loads[shown]],
            [start + numbers[shown] for start, numbers in each],
        )
    page.table(
        f"{name}-member",
        page.say("fractile_whole", sheet=caption),
        [*heads, page.say("value")],
        whole,
        notes=[_constants(page, rule)],
    )


def _number(value: float) -> Text | str:
    return figures(0.0 if abs(value) < 1e-12 else value, 5)


def _rule(frame: pd.DataFrame) -> dict[str, Any]:
    rows = frame[frame["part"] == "rule"]
    return dict(zip(rows["line"], rows["value"], strict=True)) | {"form": frame["form"].iloc[0]}


def _constants(page: Page, rule: dict[str, Any]) -> Text:
    values: list[str] = [figures(value, 8) for name, value in rule.items() if name.startswith("k")]
    if "beta_from" not in rule:
        return page.say("fractile_given_constants", constants=listed(values))
    text = page.say(
        "fractile_constants",
        constants=listed(values),
        low=figures(rule["beta_from"]),
        high=figures(rule["beta_to"]),
        lowest=fixed(rule["error_from"], 2, sign=True),
        highest=fixed(rule["error_to"], 2, sign=True),
    )
    if rule["added"]:
        return Text.of(text, " ", page.say("fractile_added", added=figures(rule["added"])))
    return text


def warn(page: Page, frame: pd.DataFrame) -> None:
    """Say why the rule gives no number, or one that was not validated."""
    for _, member in frame.groupby("combination", sort=False):
        limits = {name: figures(v) for name, v in _rule(member).items() if name != "form"}
        for reason in member[~member["part"].isin(["rule", "sheet"])].itertuples():
            why = page.say(f"fractile_why_{reason.line}", load=reason.load, **limits)
            outside = reason.part == "not_validated"
            page.warning("fractile_outside" if outside else "fractile_no_number", why=why)


def write(page: Page, frame: pd.DataFrame) -> None:
    """The section of a report: warnings, and the sheet of each combination in `frame`."""
    if frame.empty:
        return
    page.heading("fractile_heading")
    page.paragraph("fractile_about")
    warn(page, frame)
    for number, (name, member) in enumerate(frame.groupby("combination", sort=False), 1):
        if member.loc[member["part"] == "sheet", "value"].notna().all():
            caption = page.say("fractile_sheet_of" if name else "fractile_sheet", name=name)
            sheet(page, f"worksheet-{number}", caption, member)
