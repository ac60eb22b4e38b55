"""The steps of a calibration, in their order. `jobs` says which tables each one reads.

`points` are the numbers of a batch's points, from 1. `groups` is the range of a large point's
groups of situations that one part of the batch takes; None stands for all.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...errors import InputError
from ...methods.code import calibration, closed_forms, curve_pieces
from ...methods.code.calibration import SETS, Calibrated, CalibrationAim, FreeFactor, NoCurve
from ...methods.code.influence import Influence
from ...methods.code.search import AT_BOUND
from ...methods.code.situations import Situations
from ...methods.code.validation import Validation
from ...probability.arrays import OK
from ..results import Frames, joined, typed
from ..shared.with_tests import as_fitted
from . import raised_inputs, tables, verdict
from .checks import CodeStudy
from .keys import PRESENT
from .members import situations_of

#: A study of more situations gets no what-if: its page would be too large, and too slow.
MOST_IN_WHAT_IF = 10_000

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
        return situations_of(self.study)

    @cached_property
    def aim(self) -> CalibrationAim:
        study = self.study
        stated = [([m.name], m.beta_target) for m in study.materials if m.beta_target]
        if (rest := [m.name for m in study.materials if not m.beta_target]) and study.beta_target:
            stated.append((rest, study.beta_target))
        numbers = [(names, None if t == PRESENT else study.converted(t)) for names, t in stated]
        targets = calibration.targets_of(self.situations, numbers)
        floor = study.beta_floor, study.years
        return CalibrationAim(study.target_period, targets, study.penalty_asymmetry, *floor)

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
            made = of(_Point(plain, method, own, number == 1 and method == plain.main_method))
        except NoCurve as error:
            raise InputError(str(error)) from None
        labels = {"method": method, **study.columns_at(number, places[number - 1])}
        for name, table in made.items():
            parts[name].append(table.assign(**labels))
    found = {name: joined(each) for name, each in parts.items()}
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
        at = np.concatenate(situations.places[_part(groups)])
        return {"curves": tables.curves(at, centre[at], beta, periods)}

    return _over(frames, study, points, method, of)


def search_factors(frames: Frames, study: CodeStudy, points: list[int], method: str) -> Frames:
    """The calibrated and the best rounded factors: the tables factors, expected and last_curves."""

    def of(point: _Point) -> Frames:
        _, beta = tables.curves_in(point.frames["curves"])
        found = calibration.calibrate(point.situations, point.free, point.aim, method, beta)
        centre, beta = found.curves
        needed = beta if point.in_detail else beta[:0]  # only estimate_influence reads them
        return {
            "factors": tables.factors(point.study, found),
            "expected": tables.expected(point.situations, found),
            "last_curves": tables.curves(
                point.situations.numbers, centre, needed, point.aim.periods
            ),
        }

    return _over(frames, study, points, method, of)


def validate_factors(
    frames: Frames, study: CodeStudy, points: list[int], method: str, groups: Groups = None
) -> Frames:
    """β under each set, afresh: the tables achieved, alphas, closed_forms and design_points."""

    def of(point: _Point) -> Frames:
        study, part = point.study, point.situations.part(_part(groups))
        expected, years = point.frames["expected"].iloc[part.numbers], study.target_period
        targets, by_forms = expected["beta_target"].to_numpy(), np.empty((len(expected), 0))
        if method == study.main_method:
            fitted = as_fitted(study)
            plain = part if fitted is study else situations_of(fitted).part(_part(groups))
            by_forms = closed_forms.sizes(part, plain, targets, years)
        found = Validation(part, tables.sets_in(point.frames["factors"]), method, years, by_forms)
        alphas = dict.fromkeys(("material", "variable", "symbol"), "str")
        return {
            "achieved": tables.achieved(study, found, targets, expected[list(SETS)].to_numpy()),
            "alphas": typed(
                found.alpha_sums(SETS.index("rounded")), alphas | {"sum": float, "weight": float}
            ),
            "closed_forms": tables.by_closed_forms(found, targets, by_forms),
            "design_points": tables.design_points(found),
        }

    return _over(frames, study, points, method, of)


def prepare_what_if(
    frames: Frames, study: CodeStudy, points: list[int], method: str, groups: Groups = None
) -> Frames:
    """What the report's sliders work from: the tables nominals and beta_curves."""

    def of(point: _Point) -> Frames:
        study, part = point.study, point.situations.part(_part(groups))
        if not study.factors or len(point.situations.numbers) > MOST_IN_WHAT_IF:
            nothing = typed([], {"situation": int, "entry": "str", "relief": float})
            return {"nominals": nothing, "beta_curves": tables.beta_curves(part, [])}
        centre, beta = tables.curves_in(point.frames["curves"])
        sizes, *afresh = (
            point.frames["achieved"][column].to_numpy().reshape(-1, len(SETS))
            for column in ("required", "beta", "beta_over_years")
        )
        spans = {name: factor.slider_span for name, factor in study.factors.items()}
        reach = curve_pieces.reach_of(point.situations, spans)[part.numbers]
        counts, pieces = [group.weight.any() for group in part.groups], []
        for n, years in enumerate(point.aim.periods):
            given = (centre, beta[:, n]), (sizes, afresh[n]), reach
            found = curve_pieces.pieces_of(part, method, years, *given)
            pieces += [(at, years, piece) for at, piece in found if counts[part.group_of[at]]]
        pieces.sort(key=lambda each: part.group_of[each[0]])
        curves = tables.beta_curves(part, pieces)
        return {"nominals": tables.nominals(study, part), "beta_curves": curves}

    return _over(frames, study, points, method, of)


def _influence(point: _Point) -> Iterator[tuple]:
    frames, situations, free, aim = point.frames, point.situations, point.free, point.aim
    statuses = set(frames["factors"]["status"][frames["factors"]["set"] == "calibrated"])
    if not free or statuses - {OK, AT_BOUND, "fixed"}:
        return
    targets, present = frames["expected"][["beta_target", "present_on_first_curves"]].to_numpy().T
    curves = tables.curves_in(frames["last_curves"])
    search = calibration.search_on(situations, free, aim, targets, *curves)
    values = [np.array([of[name] for name in free]) for of in tables.sets_in(frames["factors"])]
    found = Calibrated(list(free), dict(zip(SETS, values, strict=True)), search, present, targets)
    estimate = Influence(situations, found, aim, tables.design_points_in(frames["design_points"]))
    for *labels, change in raised_inputs.changes(point.study, estimate):
        yield from ((*labels, *each) for each in zip(free, change.round(6) + 0.0, strict=True))


def estimate_influence(frames: Frames, study: CodeStudy, points: list[int], method: str) -> Frames:
    """How far each input moves the calibrated factors: the table influence."""
    types = {"input": "str", "given": float, "raised": float, "factor": "str", "change": float}
    return _over(
        frames, study, points, method, lambda p: {"influence": typed(_influence(p), types)}
    )


def _companions(point: _Point) -> Iterator[tuple]:
    study, calibrated = point.study, point.frames["achieved"].query("set == 'calibrated'")
    beta = calibrated["weight"] @ calibrated["beta_target"]
    if study.target_period != study.years or np.isnan(beta):  # the formula needs β over `years`
        beta = calibrated["weight"] @ calibrated["beta_over_years"]
    if point.method == study.main_method:
        sets = tables.sets_in(point.frames["factors"])
        yield from closed_forms.psi_beside_annex_c(point.situations, sets, beta, study.years)


def compare_companions(frames: Frames, study: CodeStudy) -> Frames:
    """Each set's ψ_0 beside that of EN 1990: the table companions."""
    numbers = dict.fromkeys(("cov", "repetitions", "annex_c", *SETS), float)
    types, lines, parts = {"load": "str", "symbol": "str"} | numbers, frames["achieved"], []
    wanted = lines[lines["companion_share"] > 0]
    # Without any companions, the first line's point gives the empty table.
    places = (wanted if len(wanted) else lines[:1])[["point", "method"]].drop_duplicates()
    for number, method in places.itertuples(index=False):
        own = {n: frames[n][frames[n]["method"] == method] for n in ("factors", "achieved")}
        made = _over(own, study, [number], method, lambda p: {"psi": typed(_companions(p), types)})
        parts.append(made["psi"])
    return {"companions": joined(parts)}


def judge_code(frames: Frames, study: CodeStudy) -> Frames:
    """The tables summary, sensitivities, warnings and verdict."""
    return verdict.judged(frames, study)


def weigh_tests(frames: Frames, study: CodeStudy) -> Frames:
    """What short lists of tests cost: the table tests_effect. `study` is the first point."""

    def figures(study: CodeStudy) -> dict[tuple[str, str], float]:
        made: Frames = {}
        for step in (compute_curves, search_factors, validate_factors):
            made |= step(made, study, [1], study.main_method)
        calibrated = made["factors"].query("set == 'calibrated' and status != 'fixed'")
        present = made["achieved"].query("set == 'present' and weight > 0")
        found = {("factor", line.factor): line.value for line in calibrated.itertuples()}
        return found | {("present_beta", ""): present["weight"] @ present["beta"]}

    allowed, fitted = figures(study), figures(as_fitted(study))
    lines = [(*key, value, fitted[key]) for key, value in allowed.items()]
    types = {"quantity": "str", "subject": "str", "allowed_for": float, "as_fitted": float}
    return {"tests_effect": typed(lines, types)}
