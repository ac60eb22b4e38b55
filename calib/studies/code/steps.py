"""The steps of a calibration, in their order. `jobs` says which tables each one reads.

`points` are the numbers of a batch's points, from 1. `groups` is the range of a large point's
groups of situations that one part of the batch takes; None stands for all.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from ...errors import InputError
from ...methods.code import calibration
from ...methods.code.calibration import Aim, FreeFactor, NoCurve
from ...methods.code.situations import Situations
from ..results import Frames, joined, typed
from ..shared.with_tests import as_fitted
from . import achieved, assess, comparisons, searched, what_if
from .checks import CodeStudy
from .members import Builder
from .targets import aim_of

Groups = tuple[int, int] | None


@dataclass
class _Point:
    """One point of a study by one method, with its own lines of the earlier steps' tables."""

    study: CodeStudy
    method: str
    frames: Frames
    #: Whether it is the one that the report shows in detail.
    in_detail: bool

    @cached_property
    def situations(self) -> Situations:
        return Builder(self.study).situations()

    @cached_property
    def aim(self) -> Aim:
        return aim_of(self.study, self.situations)

    @property
    def free(self) -> dict[str, FreeFactor]:
        study = self.study
        return {name: FreeFactor(*f.span, f.step or study.step) for name, f in study.free.items()}


def _over(
    frames: Frames, study: CodeStudy, points: list[int], method: str, of: Callable[[_Point], Frames]
) -> Frames:
    """The tables `of` each point, one below the other, with the columns that name the point."""
    parts, places = defaultdict(list), study.points()
    for number in points:
        plain = study.at(*places[number - 1])
        own = {name: t[t["point"].to_numpy() == number] for name, t in frames.items()}
        try:
            tables = of(_Point(plain, method, own, number == 1 and method == plain.main_method))
        except NoCurve as error:
            raise InputError(str(error)) from None
        labels = {"method": method, **study.columns_at(number, places[number - 1])}
        for name, table in tables.items():
            parts[name].append(table.assign(**labels))
    found = {name: joined(tables) for name, tables in parts.items()}
    # Text in an empty table has no type until it is given one.
    return {
        name: table.astype({column: "str" for column in table if table[column].dtype == object})
        for name, table in found.items()
    }


def _part(groups: Groups) -> slice:
    return slice(*groups) if groups else slice(None)


def compute_curves(
    frames: Frames, study: CodeStudy, points: list[int], method: str, groups: Groups = None
) -> Frames:
    """β at sizes around those that the present factors demand: the table curves."""

    def of(point: _Point) -> Frames:
        situations, periods = point.situations, point.aim.periods
        centre = calibration.centres(situations, {})
        beta = calibration.curves(situations, method, centre, periods, _part(groups))
        first = situations.places[_part(groups)][0][0]
        return {"curves": searched.curve_table(centre, beta, periods, first)}

    return _over(frames, study, points, method, of)


def search_factors(frames: Frames, study: CodeStudy, points: list[int], method: str) -> Frames:
    """The calibrated and the best rounded factors: the tables factors, expected and last_curves."""

    def of(point: _Point) -> Frames:
        _, beta = searched.curves_in(point.frames["curves"])
        found = calibration.calibrate(point.situations, point.free, point.aim, method, beta)
        centre, beta = found.curves
        needed = beta if point.in_detail else beta[:0]  # only estimate_influence reads them
        return {
            "factors": searched.factor_table(point.study, found),
            "expected": searched.expected_table(point.situations, found),
            "last_curves": searched.curve_table(centre, needed, point.aim.periods),
        }

    return _over(frames, study, points, method, of)


def validate_factors(
    frames: Frames, study: CodeStudy, points: list[int], method: str, groups: Groups = None
) -> Frames:
    """β under each set, afresh: the tables achieved, alphas, closed_forms and design_points."""

    def of(point: _Point) -> Frames:
        return achieved.tables(point.study, point.situations, method, point.frames, _part(groups))

    return _over(frames, study, points, method, of)


def prepare_what_if(
    frames: Frames, study: CodeStudy, points: list[int], method: str, groups: Groups = None
) -> Frames:
    """What the report's sliders work from: the tables nominals and beta_curves."""

    def of(point: _Point) -> Frames:
        return what_if.tables(point.study, point.situations, point.frames, _part(groups))

    return _over(frames, study, points, method, of)


def estimate_influence(frames: Frames, study: CodeStudy, points: list[int], method: str) -> Frames:
    """How far each input moves the calibrated factors: the table influence."""

    def of(point: _Point) -> Frames:
        table = comparisons.influence(point.study, point.situations, point.free, point.frames)
        return {"influence": table}

    return _over(frames, study, points, method, of)


def compare_companions(frames: Frames, study: CodeStudy) -> Frames:
    """Each set's ψ_0 beside that of EN 1990: the table companions."""

    def of(point: _Point) -> Frames:
        lines = []
        if point.method == point.study.main_method and any(c.companions for c in point.study.loads):
            lines = comparisons.companions(point.study, point.situations, point.frames)
        return {"companions": typed(lines, comparisons.COMPANIONS)}

    def parts() -> Iterator[Frames]:
        lines = frames["achieved"]
        with_companions = lines[lines["companion_share"] > 0]
        # Without any, the first line's point gives the empty table.
        of_each = (with_companions if len(with_companions) else lines[:1])[["point", "method"]]
        for number, method in of_each.drop_duplicates().itertuples(index=False):
            own = {n: frames[n][frames[n]["method"] == method] for n in ("factors", "achieved")}
            yield _over(own, study, [number], method, of)

    return {"companions": joined(part["companions"] for part in parts())}


def judge_code(frames: Frames, study: CodeStudy) -> Frames:
    """The tables summary, sensitivities, warnings and verdict."""
    return assess.tables(frames, study)


def weigh_tests(frames: Frames, study: CodeStudy) -> Frames:
    """What short lists of tests cost: the table tests_effect. `study` is the first point."""

    def figures(study: CodeStudy) -> dict[tuple[str, str], float]:
        tables: Frames = {}
        for step in (compute_curves, search_factors, validate_factors):
            tables |= step(tables, study, [1], study.main_method)
        calibrated = tables["factors"].query("set == 'calibrated' and status != 'fixed'")
        present = tables["achieved"].query("set == 'present' and weight > 0")
        found = {("factor", line.factor): line.value for line in calibrated.itertuples()}
        return found | {("present_beta", ""): present["weight"] @ present["beta"]}

    allowed, fitted = figures(study), figures(as_fitted(study))
    lines = [(*key, value, fitted[key]) for key, value in allowed.items()]
    types = {"quantity": "str", "subject": "str", "allowed_for": float, "as_fitted": float}
    return {"tests_effect": typed(lines, types)}
