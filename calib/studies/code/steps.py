"""The steps of a calibration, in their order. rules/code.smk says which tables each one reads."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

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
_MOST_FOLLOWED = 12  # materials whose β is given by year
Range = tuple[int, int] | None


@dataclass
class _Point:
    """One point of a study by one method, with its own lines of the earlier steps' tables."""

    study: CodeStudy
    number: int
    method: str
    frames: Frames
    #: The groups of situations that this job takes.
    groups: slice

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
    def changes(self) -> bool:
        return any(group.changes for group in self.situations.groups)

    @property
    def free(self) -> dict[str, FreeFactor]:
        study = self.study
        return {name: FreeFactor(*f.span, f.step or study.step) for name, f in study.free.items()}


def _for_each_point(step: Callable[[_Point], Frames]) -> Callable[..., Frames]:
    """The step for a batch: each point's tables one below the other, with columns that name it.

    `points` are numbers from 1. `groups` is the range that one part of a large point takes.
    """

    def for_batch(
        frames: Frames, study: CodeStudy, points: list[int], method: str, groups: Range = None
    ) -> Frames:
        parts, places, taken = defaultdict(list), study.points(), slice(*groups or [None])
        for number in points:
            own = {name: t[t["point"].to_numpy() == number] for name, t in frames.items()}
            made = step(_Point(study.at(*places[number - 1]), number, method, own, taken))
            labels = {"method": method, **study.columns_at(number, places[number - 1])}
            for name, table in made.items():
                parts[name].append(table.assign(**labels))
        return {name: tables.with_text(joined(each)) for name, each in parts.items()}

    for_batch.__doc__ = step.__doc__
    return for_batch


@_for_each_point
def compute_curves(point: _Point) -> Frames:
    """β at sizes around those that the present factors demand."""
    situations, periods = point.situations, point.aim.periods
    centre, at = calibration.centres(situations, {}), np.hstack(situations.places[point.groups])
    beta = calibration.curves(situations, point.method, centre, periods, point.groups)
    return {"curves": tables.curves(at, centre[at], beta, periods)}


@_for_each_point
def search_factors(point: _Point) -> Frames:
    """The calibrated and the best rounded factors."""
    centre, beta = tables.curves_in(point.frames["curves"])
    try:
        found = calibration.calibrate(point.situations, point.free, point.aim, point.method, beta)
    except NoCurve as error:
        targets = point.aim.targets(np.full(len(centre), np.nan))
        cause = error.causes[error.causes != OK][0]
        return {
            "factors": tables.factors_not_found(point.study, cause),
            "expected": tables.nothing_expected(targets, error.causes),
            "last_curves": tables.curves(
                point.situations.numbers, centre, beta[:0], point.aim.periods
            ),
        }
    centre, beta = found.curves
    needed = beta if point.number == 1 else beta[:0]  # only estimate_influence reads them
    return {
        "factors": tables.factors(point.study, found),
        "expected": tables.expected(point.situations, found),
        "last_curves": tables.curves(point.situations.numbers, centre, needed, point.aim.periods),
    }


@_for_each_point
def validate_factors(point: _Point) -> Frames:
    """β under each set of factors, computed afresh, and that of the closed forms' members."""
    study, method, part = point.study, point.method, point.situations.part(point.groups)
    expected, years = point.frames["expected"].iloc[part.numbers], study.target_period
    targets, by_forms = expected["beta_target"].to_numpy(), np.empty((len(expected), 0))
    if method == study.main_method:
        fitted = as_fitted(study)
        plain = part if fitted is study else situations_of(fitted).part(point.groups)
        by_forms = closed_forms.sizes(part, plain, targets, years)
    found = Validation(part, tables.sets_in(point.frames["factors"]), method, years, by_forms)
    # A mean of α over only those situations that FORM honours would pass for that of all.
    alphas = [] if point.changes else found.alpha_sums(SETS.index("rounded"))
    return {
        "achieved": tables.achieved(study, found, expected),
        "alphas": typed(alphas, tables.ALPHAS),
        "closed_forms": tables.by_closed_forms(found, targets, by_forms),
        "design_points": tables.design_points(found),
    }


@_for_each_point
def prepare_what_if(point: _Point) -> Frames:
    """What the report's sliders work from."""
    study, part = point.study, point.situations.part(point.groups)
    if not study.factors or len(point.situations.numbers) > MOST_IN_WHAT_IF:
        return {"nominals": typed([], tables.NOMINALS), "beta_curves": tables.beta_curves(part, [])}
    centre, beta = tables.curves_in(point.frames["curves"])
    sizes, *afresh = (
        point.frames["achieved"][column].to_numpy().reshape(-1, len(SETS))
        for column in ("required", "beta", "beta_over_years")
    )
    spans = {name: factor.slider_span for name, factor in study.factors.items()}
    reach, pieces = curve_pieces.reach_of(point.situations, spans)[part.numbers], []
    for n, years in enumerate(point.aim.periods):
        given = (centre, beta[:, n]), (sizes, afresh[n]), reach
        found = curve_pieces.pieces_of(part, point.method, years, *given)
        pieces += [(at, years, piece) for at, piece in found if part.group_at(at).weight.any()]
    pieces.sort(key=lambda each: part.group_of[each[0]])
    curves = tables.beta_curves(part, pieces)
    return {"nominals": tables.nominals(study, part), "beta_curves": curves}


@_for_each_point
def estimate_influence(point: _Point) -> Frames:
    """How far each input moves the calibrated factors, where those are settled."""
    frames, situations, free, aim = point.frames, point.situations, point.free, point.aim
    statuses = set(frames["factors"]["status"][frames["factors"]["set"] == "calibrated"])
    if not free or point.changes or statuses - {OK, AT_BOUND, "fixed"}:
        return {"influence": typed([], tables.INFLUENCE)}
    targets, present = frames["expected"][["beta_target", "present_on_first_curves"]].to_numpy().T
    curves = tables.curves_in(frames["last_curves"])
    search = calibration.search_on(situations, free, aim, targets, *curves)
    values = [np.array([of[name] for name in free]) for of in tables.sets_in(frames["factors"])]
    found = Calibrated(list(free), dict(zip(SETS, values, strict=True)), search, present, targets)
    estimate = Influence(situations, found, aim, tables.design_points_in(frames["design_points"]))
    lines = [
        (*labels, *each)
        for *labels, change in raised_inputs.changes(point.study, estimate)
        for each in zip(free, change.round(6) + 0.0, strict=True)
    ]
    return {"influence": typed(lines, tables.INFLUENCE)}


@_for_each_point
def follow_years(point: _Point) -> Frames:
    """β by year under the rounded factors, in the least safe situation of each material."""
    rounded = point.frames["achieved"].query("set == 'rounded' and weight > 0 and required > 0")
    worst = rounded.sort_values("beta", kind="stable").drop_duplicates("material")
    lines = []
    for line in worst.head(_MOST_FOLLOWED).itertuples() if point.study.follows_years else ():
        number = point.situations.group_of[line.situation - 1]
        at = line.situation - 1 - point.situations.places[number][0]
        members = point.situations.groups[number].take(at).members
        each = [member.by_year(line.required, point.study.years) for member in members]
        where = (line.situation, line.material, line.load, line.load_ratio)
        lines += [(*where, *year) for year in np.min(each, axis=0).T]
    return {"by_year": typed(lines, tables.BY_YEAR)}


@_for_each_point
def _compare_companions(point: _Point) -> Frames:
    study = point.study
    factors, achieved = (point.frames[name] for name in ("factors", "achieved"))
    lines = achieved[(achieved["set"] == "calibrated") & (achieved["method"] == point.method)]
    beta = lines["weight"] @ lines["beta_target"]
    if study.target_period != study.years or np.isnan(beta):  # the formula needs β over `years`
        beta = lines["weight"] @ lines["beta_over_years"]
    sets = tables.sets_in(factors[factors["method"] == point.method])
    found = closed_forms.psi_beside_annex_c(point.situations, sets, beta, study.years)
    return {"companions": typed(found if point.method == study.main_method else [], tables.PSI)}


def compare_companions(frames: Frames, study: CodeStudy) -> Frames:
    """Each set's ψ_0 beside that of EN 1990."""
    read, lines = {name: frames[name] for name in ("factors", "achieved")}, frames["achieved"]
    wanted = lines[lines["companion_share"] > 0]
    # Without any companions, the first line's point gives the empty table.
    places = (wanted if len(wanted) else lines[:1])[["point", "method"]].drop_duplicates()
    each = (_compare_companions(read, study, [n], m) for n, m in places.itertuples(index=False))
    return {"companions": joined(made["companions"] for made in each)}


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
