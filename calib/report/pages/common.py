"""Parts that several pages show."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import pandas as pd

from ...studies.base import Study, blocks_of
from ...studies.shared.loads import InTime, Target, TimedLoad
from ...studies.shared.variables import Statistics, Term, Uncertainty
from ...studies.shared.variations import Point, VariedStudy
from ..document import Marked, Page, Row
from ..text import Numeral, Text, Wording, figures, listed

_MOST_NAMED = 5  # subjects in one warning; the table `warnings` has them all


def checks(page: Page, verdict: pd.DataFrame, label: Callable[[Any], Text] | None = None) -> None:
    """The verdict's table. The first missed checks are named in the summary too."""
    rows: list[Row] = []
    for number, check in enumerate(verdict.sort_values("passed", kind="stable").itertuples()):
        text = (label and label(check)) or page.say(f"check_{check.check}", subject=check.subject)
        value, limit = figures(check.value, 3), figures(check.limit, 3)
        if not check.passed and value == limit:
            value, limit = figures(check.value, 8), figures(check.limit, 8)
        if not check.passed and number < 3:
            page.reason("missed_check", check=text, value=value, limit=limit)
        rows.append(
            [text, value, limit, page.say("met") if check.passed else Marked(page.say("missed"))]
        )
    page.table("checks", page.say("checks"), page.headings("check value limit result"), rows)


def status(page: Page, word: str) -> Text | Marked:
    """A status in words, marked unless it is `ok`."""
    return page.say("status_ok") if word == "ok" else Marked(page.say(f"status_{word}"))


def statistics(page: Page, given: Statistics) -> Row:
    """Family, mean and cov of a variable as the study gives it."""
    mean, cov = given.moments()
    family = page.say("from_tests" if getattr(given, "tests", None) else f"family_{given.family}")
    if given.shape is not None:
        family = Text.of(family, f" (ξ = {figures(given.shape)})")
    if given.lower is not None:
        family = Text.of(family, f" (≥ {figures(given.lower)})")
    if given.location is not None:
        typed = {"location": figures(given.location, 6), "scale": figures(given.scale, 6)}
        family = page.say("with_location", family=family, **typed)
    if given.zero_share:
        family = page.say("with_zero_share", family=family, share=figures(given.zero_share, 6))
    return [family, figures(mean), figures(cov, 3)]


def term_rows(
    page: Page, name: Text | str, role: Text | str, term: Term, nominal: float | None = None
) -> list[Row]:
    """A resistance or load with its nominal value, and its model uncertainties below it."""
    own: Row = [name, role, *statistics(page, term), figures(nominal or term.nominal_value())]
    return [own, *uncertainty_rows(page, name, term.uncertainty, term.in_fractile())]


def load_type(page: Page, load: InTime) -> Text:
    """What the statistics of a load with a type describe."""
    return page.say(f"type_{load.type}", period=period(page, load.period_years or 1.0))


def load_rows(page: Page, name: Text | str, load: TimedLoad, years: float) -> list[Row]:
    """The rows of a load, with how it acts in time."""
    role = load_type(page, load) if load.type else page.say("role_companion")
    if load.favourable:
        role = page.say("role_favourable")
    if load.duration:
        unit = "days" if load.duration_days else "years"
        length = figures(load.duration_days or load.duration_years)
        role = page.say(f"lasting_{unit}", role=role, length=length)
    rows = term_rows(page, name, role, load, load.action("", years).nominal)
    if load.companion:
        rows.append([name, page.say("role_companion"), *statistics(page, load.companion), ""])
    return rows


def uncertainty_rows(
    page: Page,
    name: Text | str,
    uncertainties: list[Uncertainty],
    in_fractile: Sequence[Uncertainty] = (),
) -> list[Row]:
    """Rows for the same table as `term_rows`. The term's fractile includes those `in_fractile`."""
    rows: list[Row] = []
    for u in uncertainties:
        nominal = "" if u.nominal_value() == 1 else figures(u.nominal_value())
        role = "uncertainty_in_nominal" if any(u is i for i in in_fractile) else "uncertainty"
        rows.append([name, page.say(role), *statistics(page, u), nominal])
    return rows


def input_table(page: Page, rows: list[Row], place: str = "") -> None:
    """The table of variables. `place` names the point that it is of, if there are several."""
    page.table(
        "input",
        page.say("variables"),
        page.headings("variable role family mean variation nominal"),
        rows,
        notes=[page.say("input_of_point", place=place)] if place else [],
        merge=1,
    )


def probability(value: float) -> Numeral:
    """To three figures, or more where those would round it to 1."""
    return figures(value, 3 if value < 0.999 else 10)


def period(page: Page, years: float) -> Text:
    """A number of years in words."""
    return page.say("one_year") if years == 1 else page.say("years", count=figures(years))


def converted(page: Page, study: Target, beta: float | None) -> None:
    """Say in the opening that the target was converted to the reference period, if it was."""
    if beta and study.converts:
        page.lead(
            "converted_target",
            beta=figures(beta),
            stated=period(page, study.target_years or study.years),
            converted=figures(study.converted(beta)),
            years=period(page, study.years),
        )


def long_pulses(page: Page, study: Target) -> None:
    """Say in the opening which loads outlast the shorter of the study's periods."""
    shortest = min(study.periods.values())
    loads = (block for _, block in blocks_of(study) if isinstance(block, TimedLoad))
    if any((load.duration or 0) > shortest for load in loads):
        page.lead("long_pulse", period=period(page, shortest))


def swept_key(page: Page, path: str) -> str:
    """A swept key in words, if it is a usual one; any other as the study file has it."""
    if f"swept_{path}" in page.say.sentences:
        return str(page.say(f"swept_{path}"))
    if found := re.fullmatch(r"(?:loads|variables)\.([^\W\d][^.]*)\.(cov|mean)", path):
        return str(page.say(f"swept_{found[2]}_of", name=found[1]))
    return path


def place_of(page: Page, point: Point) -> str:
    """A point's case and swept values; empty in a study that has only one."""
    case, values = point
    swept = [f"{swept_key(page, path)} = {figures(value, 6)}" for path, value in values.items()]
    return ", ".join([case] * bool(case) + swept)


def place(page: Page, study: VariedStudy, row: Any, paths: list[str] | None = None) -> str:
    """The point of a line of the results; with some swept keys, or with all."""
    paths = list(study.sweep) if paths is None else paths
    return place_of(page, (row["case"], {path: row[f"sweep:{path}"] for path in paths}))


def cases(page: Page, study: VariedStudy) -> None:
    """What each case changes."""

    def typed(value: Any) -> str:
        if isinstance(value, dict):
            return "{" + ", ".join(f"{k}: {typed(v)}" for k, v in value.items()) + "}"
        if isinstance(value, list):
            return "[" + ", ".join(map(typed, value)) + "]"
        return "–" if value is None else str(value)

    for name, changes in study.cases.items():
        text = "; ".join(f"{path}: {typed(value)}" for path, value in changes.items())
        page.paragraph("case_sets" if changes else "case_plain", name=name, changes=text)


def _in_order(names: Iterable[str], points: int) -> list[str]:
    """Each once, as the study lists them; sorted, w2 before w10, if several points name them."""
    once = list(dict.fromkeys(names))
    if points > 1:
        once.sort(key=lambda name: (re.sub(r"\d+", lambda n: n[0].zfill(20), name), name))
    return once


def _abridged(subjects: list[Text]) -> list[Text]:
    """Past the first few, subjects are only counted."""
    rest = len(subjects) - _MOST_NAMED
    return [*subjects[:_MOST_NAMED], Text.of(f"… (+{rest})")] if rest > 1 else subjects


def _gathered(say: Wording, table: pd.DataFrame, points: int) -> Iterator[tuple[str, dict]]:
    """Each kind of warning once, with its subjects: the key of its wording, and the values.

    Methods of which the same is to be said share one warning.
    """
    methods = table["method"] if "method" in table else [""] * len(table)
    alike: dict[tuple[str, tuple], list[str]] = {}
    for (key, method), part in table.assign(by=methods).groupby(["warning", "by"], sort=False):
        subjects = [Text.of(subject) for subject in _in_order(part["subject"], points)]
        if key.endswith("_status"):
            subjects = [say(f"status_{subject}") for subject in subjects]
        if key == "short_of_target":
            subjects = [say(f"method_{subject}") for subject in subjects]
        count = part["point"].nunique()
        values = {
            "subject": listed(_abridged(subjects)),
            "value": figures(part["value"].min(), 2),
            "shortfall": figures(-part["value"].min(), 2),
            "extent": say("at_points", count=count, points=points) if count < points else "",
        }
        if f"warn_{key}" not in say.sentences:
            key, values = "other", values | {"status": say(f"status_{key}")}
        alike.setdefault((key, tuple(values.items())), []).extend([str(method)] if method else [])
    for (key, said), of in alike.items():
        names = [say("quoted", name=say(f"method_{name}")) for name in _in_order(of, points)]
        which = "the_method" if len(names) == 1 else "the_methods"
        method = say(which, names=listed(names, str(say("comma"))))
        yield f"warn_{key}", dict(said, method=method)


def warnings(page: Page, table: pd.DataFrame, points: int) -> None:
    """The table `warnings` of a study with so many points."""
    for key, values in _gathered(page.say, table, points):
        page.warning(key, **values)


def cautions(study: Study) -> list[str]:
    """The warnings that can be given before a study is run, as lines for the terminal."""
    if not isinstance(study, VariedStudy):
        return []
    say = Wording(study.kind, study.language)
    found = _gathered(say, study.caution_table(), len(study.points()))
    return [str(say(key, **values)) for key, values in found]
