"""The keys `cases` and `sweep`: one study repeated with other values."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from itertools import product
from math import prod
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, Self

from pydantic import Field, ValidationError

from ... import limits
from ...inputs.yaml_file import Location
from ..base import Caution, Name, Problem, Range, Real, Study
from ..explain import key_of, problems_in
from .cautions import Maximum, described_maxima, period_cautions
from .paths import assign, values_at

if TYPE_CHECKING:
    from pandas import DataFrame

#: A point of a study: the name of its case, and the values of the swept keys.
Point = tuple[str, dict[str, float]]

#: Is told the number of each point, and their count, as its check begins.
PROGRESS: ContextVar[Callable[[int, int], None]] = ContextVar("progress", default=lambda *_: None)


class _Survey(NamedTuple):
    """What the points of a study have shown. It stops at the first point that has faults."""

    problems: list[Problem]
    #: Of each point.
    cautions: list[list[Caution]]
    maxima: set[Maximum]


#: By the study's contents, as its faults are asked for first and its cautions later.
_LAST_SURVEY: dict[str, _Survey] = {}

#: Keys that stand for each other, so that giving one is no loss of another.
_EITHER = ({"nominal", "bias", "fractile"}, {"cov", "std"})


def _dropped(old: Any, new: dict[str, Any]) -> list[str]:
    """The keys that are lost when a case replaces the block `old` by `new`."""
    kept = set(new).union(*(keys for keys in _EITHER if keys & set(new)))
    return [key for key in old if key not in kept] if isinstance(old, dict) else []


def _is_about(caution: Caution, path: str) -> bool:
    """Whether a path sets the key that a caution calls ignored, or something inside that key."""
    words = path.split(".")
    key = re.split(r"[ (]", caution.subject.rpartition(".")[2])[0]
    if caution.warning == "ignored_companion":  # its subject is the load
        key = "companion"
    return key in words


class VariedStudy(Study):
    """Studies of kind `factors` and `code` can be repeated with other values.

    A key is named by its path, such as `loads.snow.cov`. A path names a list's entry by its `name`
    or its number, and `*` means all entries. Cases and sweep together may make 2,000 points, and
    each is computed by itself. The report of kind `code` details the first point.
    """

    cases: dict[Name, dict[str, Any]] = {}
    """Named variations of the study, as in `heavy: {loads.snow.cov: 0.8}`. Only the cases are
    computed, so add `as given: {}` for the study as it stands. A case may replace a whole list or
    block. Under `factors`, `parameters`, `parameter_weights` and `alpha` it may add a name, and
    remove one with `null`. It cannot name a file or folder, nor set a key of every study, such as
    `title`."""
    sweep: Annotated[dict[str, Annotated[list[Real], Range]], Field(max_length=3)] = {}
    """Paths with their values, as in `beta_target: [2, 3]`. Every combination of the values is
    computed for every case, and overrules what the case sets. In kind `factors` the first path is
    the horizontal axis of the plots; in kind `code` the second runs across the tables."""

    def points(self) -> list[Point]:
        """Each case's name with each combination of swept values."""
        grid = product(*self.sweep.values())
        swept = [dict(zip(self.sweep, values, strict=True)) for values in grid]
        return [(name, values) for name in self.cases or [""] for values in swept]

    def first_point(self) -> Self:
        """The plain study that a report shows in detail."""
        return self.at(*self.points()[0])

    def varied_paths(self) -> set[str]:
        """The keys that a case or the sweep sets."""
        return {*self.sweep, *(path for changes in self.cases.values() for path in changes)}

    def at(self, case: str, values: dict[str, float]) -> Self:
        """The plain study at one point. Raises ValueError."""
        if not self.cases and not self.sweep:
            return self
        data = self.numbers("cases", "sweep")
        typed = {path: f"{value:.15g}" for path, value in values.items()}
        for path, value in (self.cases.get(case, {}) | typed).items():
            assign(data, path, value)
        return type(self).model_validate(data)

    def columns_at(self, number: int, point: Point) -> dict[str, Any]:
        """The columns that say which point a line of the results belongs to."""
        case, values = point
        swept = {f"sweep:{path}": value for path, value in values.items()}
        return {"point": number, "case": case, **swept}

    def place_of(self, point: Point) -> str:
        """A point in words; empty in a study that has only one."""
        case, values = point
        return ", ".join([case] * bool(case) + [f"{k} = {v:g}" for k, v in values.items()])

    def caution_table(self) -> DataFrame:
        """The cautions as lines of the table `warnings`."""
        from ..results import typed

        points = self.points()
        lines = [c._asdict() | self.columns_at(n, points[n - 1]) for n, c in self.cautions()]
        types = {"warning": "str", "subject": "str", "value": float, "point": int, "case": "str"}
        return typed(lines, types | {f"sweep:{path}": float for path in self.sweep})

    def own_problems(self) -> Iterator[Problem]:
        """Faults of a study without cases or a sweep."""
        raise NotImplementedError

    def own_cautions(self) -> Iterator[Caution]:
        """What needs attention in a study without cases or a sweep."""
        raise NotImplementedError

    def plain_studies(self) -> Iterator[Self]:
        """The study at each point."""
        return (self.at(*point) for point in self.points())

    def problems(self) -> Iterator[Problem]:
        """Every point must be a valid study of its own. The first that is not is named."""
        count = max(len(self.cases), 1) * prod(map(len, self.sweep.values()))
        if count > limits.SWEEP_POINTS:
            yield ("sweep",), f"{count} points, over the limit of {limits.SWEEP_POINTS}; thin it"
        else:
            yield from self._survey().problems

    def _checked_at(self, point: Point) -> tuple[Self | None, list[Problem]]:
        """The plain study at a point, or else its faults."""
        where: Location = ("cases", point[0]) if point[0] else ("sweep",)
        try:
            plain = self.at(*point)
        except ValidationError as error:
            faults = problems_in(type(self), error)
            return None, [(where, f"{key_of(at)}: {text}") for at, text in faults]
        except ValueError as error:
            return None, [(where, str(error))]
        found = list(plain.own_problems())
        return None if found else plain, found

    def _survey(self, is_valid: bool = False) -> _Survey:
        """Build each point once, and ask it for its faults (unless `is_valid`) and cautions."""
        key = repr((type(self), self.numbers()))
        if (known := _LAST_SURVEY.get(key)) is not None:
            return known
        survey, points = _Survey([], [], set()), self.points()
        compares_periods = "years" in self.varied_paths()
        for number, point in enumerate(points, 1):
            PROGRESS.get()(number, len(points))
            plain, found = (self.at(*point), []) if is_valid else self._checked_at(point)
            if plain is None:
                place = self.place_of(point)
                survey.problems.extend((at, f"{t} (at {place})" if place else t) for at, t in found)
                break
            survey.cautions.append(list(plain.own_cautions()))
            survey.maxima.update(described_maxima(plain) if compares_periods else ())
        survey.maxima.update(described_maxima(self) if compares_periods else ())
        if not is_valid:
            _LAST_SURVEY.clear()
            _LAST_SURVEY[key] = survey
        return survey

    def _case_cautions(self) -> Iterator[Caution]:
        for case, changes in self.cases.items():
            overruled = (path for path in changes if path in self.sweep)
            yield from (Caution("ignored_swept", f"cases.{case}.{path}") for path in overruled)
        if len(self.cases) == 1 and any(self.cases.values()):
            yield Caution("one_case", next(iter(self.cases)))
        given = self.model_dump(mode="json", exclude_defaults=True) if self.cases else {}
        for changes in self.cases.values():
            for path, value in changes.items():
                if isinstance(value, dict):
                    dropped = (k for old in values_at(given, path) for k in _dropped(old, value))
                    yield from (Caution("block_replaced", f"{path}.{key}") for key in dropped)

    def cautions(self) -> list[tuple[int, Caution]]:
        """Those of every point, each with its point's number.

        A key counts as ignored if no point uses it, or if a case sets it and does not use it.
        """
        survey, cases = self._survey(is_valid=True), [case for case, _ in self.points()]
        of_all = [*self._case_cautions(), *period_cautions(survey.maxima)]
        found = [
            (number, case, caution)
            for number, (case, own) in enumerate(zip(cases, survey.cautions, strict=True), 1)
            for caution in dict.fromkeys([*own, *of_all])
        ]
        in_study = Counter(caution[:2] for _, _, caution in found)
        in_case = Counter((case, caution[:2]) for _, case, caution in found)
        points_a_case, kept = Counter(cases), []
        for number, case, caution in found:
            if not caution.warning.startswith("ignored") or in_study[caution[:2]] == len(cases):
                kept.append((number, caution))
            elif in_case[case, caution[:2]] == points_a_case[case]:
                idle = (path for path in self.cases[case] if _is_about(caution, path))
                kept += [(number, Caution("ignored_key", f"cases.{case}.{path}")) for path in idle]
        return kept
