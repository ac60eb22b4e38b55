"""The keys `cases` and `sweep`: one study repeated with other values."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import product
from math import prod
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import Field, ValidationError

from ... import limits
from ...inputs.yaml_file import Location
from ..base import Caution, Name, Problem, Range, Real, Study, blocks_of, path_of
from ..explain import key_of, problems_in
from .paths import assign, values_at

if TYPE_CHECKING:
    from pandas import DataFrame

#: A point of a study: the name of its case, and the values of the swept keys.
Point = tuple[str, dict[str, float]]


#: Keys that stand for each other, so that giving one is no loss of another.
_EITHER = ({"nominal", "bias", "fractile"}, {"cov", "std"})


def _dropped(old: Any, new: dict[str, Any]) -> list[str]:
    """The keys that are lost when a case replaces the block `old` by `new`."""
    kept = set(new).union(*(keys for keys in _EITHER if keys & set(new)))
    return [key for key in old if key not in kept] if isinstance(old, dict) else []


class VariedStudy(Study):
    """A study that may be repeated for named cases, and over a grid of values."""

    cases: dict[Name, dict[str, Any]] = {}
    """Named variations: each sets keys, given as paths such as loads.wind.cov."""
    sweep: Annotated[dict[str, Annotated[list[Real], Range]], Field(max_length=3)] = {}
    """Paths and their values; every combination is a point."""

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

    def problems(self) -> Iterator[Problem]:
        """Every point must be a valid study of its own. The first that is not is named."""
        count = max(len(self.cases), 1) * prod(map(len, self.sweep.values()))
        if count > limits.SWEEP_POINTS:
            yield ("sweep",), f"{count} points, over the limit of {limits.SWEEP_POINTS}; thin it"
            return
        for case, values in self.points():
            where: Location = ("cases", case) if case else ("sweep",)
            try:
                plain = self.at(case, values)
            except ValidationError as error:
                faults = problems_in(type(self), error)
                found = [(where, f"{key_of(at)}: {text}") for at, text in faults]
            except ValueError as error:
                found = [(where, str(error))]
            else:
                found = list(plain.own_problems())
            if found:
                place = self.place_of((case, values))
                yield from ((at, f"{text} (at {place})" if place else text) for at, text in found)
                return

    def _case_cautions(self) -> Iterator[Caution]:
        if len(self.cases) == 1 and any(self.cases.values()):
            yield Caution("one_case", next(iter(self.cases)))
        given = self.model_dump(mode="json", exclude_defaults=True) if self.cases else {}
        for changes in self.cases.values():
            for path, value in changes.items():
                if isinstance(value, dict):
                    dropped = (k for old in values_at(given, path) for k in _dropped(old, value))
                    yield from (Caution("block_replaced", f"{path}.{key}") for key in dropped)

    def cautions(self) -> list[tuple[int, Caution]]:
        """Each with the number of its point. A key counts as ignored only if no point uses it."""
        points = self.points()
        of_all = [
            Caution("ignored_swept", f"cases.{case}.{path}")
            for case, changes in self.cases.items()
            for path in changes
            if path in self.sweep
        ]
        of_all += self._case_cautions()
        paths = self.varied_paths()
        if "years" in paths and not any(path.startswith("loads") for path in paths):
            over_life = [at for at, b in blocks_of(self) if getattr(b, "type", "") == "lifetime"]
            of_all += [Caution("years_varied", path_of(self, at)) for at in over_life]
        found = [
            (number, caution)
            for number, point in enumerate(points, 1)
            for caution in dict.fromkeys([*self.at(*point).own_cautions(), *of_all])
        ]
        times = Counter(caution[:2] for _, caution in found)
        return [
            (number, caution)
            for number, caution in found
            if times[caution[:2]] == len(points) or not caution.warning.startswith("ignored")
        ]
