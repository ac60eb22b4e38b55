"""The keys `cases` and `sweep`: one study repeated with other values."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from copy import deepcopy
from itertools import product
from math import prod
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import Field, ValidationError

from ... import limits
from ...errors import suggest
from ...inputs.yaml_file import Location
from ..base import Caution, Name, Problem, Range, Real, Study, blocks_of, path_of
from ..explain import key_of, problems_in

if TYPE_CHECKING:
    from pandas import DataFrame

#: A point of a study: the name of its case, and the values of the swept keys.
Point = tuple[str, dict[str, float]]

#: Blocks whose keys are the user's own names, so that a case may add or remove one.
_NAMED_BY_USER = ("factors", "parameters", "parameter_weights")
#: A file is read once, so of a block that names one only these keys can vary.
_AFTER_READING = (
    "power",
    "scale",
    "fit",
    "variant",
    "zeros",
    "seed",
    "sample_uncertainty",
    "lower_tail",
    "exclude",
    "known_cov",
)
_FILE_KEYS = {"file", "run", "folder", "content", "record", "tests", "tables"}
_FIXED = ("kind", "format", "language", "title", "authors", "notes", "templates")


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
            _assign(data, path, value)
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

    def cautions(self) -> list[tuple[int, Caution]]:
        """Each with the number of its point. A key counts as ignored only if no point uses it."""
        points = self.points()
        of_all = [
            Caution("ignored_swept", f"cases.{case}.{path}")
            for case, changes in self.cases.items()
            for path in changes
            if path in self.sweep
        ]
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


def _names_a_file(value: Any) -> bool:
    if isinstance(value, dict):
        return bool(_FILE_KEYS & value.keys()) or any(map(_names_a_file, value.values()))
    return isinstance(value, list) and any(map(_names_a_file, value))


def _assign(node: Any, path: str, value: Any, parent: str = "") -> None:
    """Set a key by its dotted path. List entries go by name or number, and * means all of them."""
    if isinstance(node, list):
        _assign_in_list(node, path, value)
        return
    key, _, rest = path.partition(".")
    keys = [k for k in node if k not in _FIXED] if isinstance(node, dict) else []
    if "content" in keys:
        keys = [k for k in keys if k in _AFTER_READING]
    new_name = parent in _NAMED_BY_USER and isinstance(node, dict) and not rest
    if key not in keys and not new_name:
        hint = suggest(key, keys) if keys else "give its block in the study first"
        raise ValueError(f"'{key}' cannot be set here; {hint}")
    if rest:
        _assign(node[key], rest, value, key)
    elif value is not None and _names_a_file({key: value}):
        raise ValueError(f"'{path}' names a file, which a case cannot; make it a study of its own")
    elif value is None and new_name:
        if key not in keys:
            raise ValueError(f"'{key}' cannot be removed, as it is not there; {suggest(key, keys)}")
        del node[key]
    else:
        node[key] = deepcopy(value)


def _assign_in_list(node: list[Any], path: str, value: Any) -> None:
    if not all(isinstance(item, dict) for item in node):
        raise ValueError(f"'{path}' cannot be set here; set the whole list")
    labels = [str(item.get("name", number)) for number, item in enumerate(node, 1)]
    numbers = [str(number) for number in range(1, len(node) + 1)]
    for position, label in [*enumerate(labels), *enumerate(numbers)]:
        if path.startswith(f"{label}."):
            _assign(node[position], path[len(label) + 1 :], value)
            return
    if node and path.startswith("*."):
        for item in node:
            _assign(item, path[2:], value)
    elif len(node) == 1 and path.partition(".")[0] in node[0]:
        _assign(node[0], path, value)  # a list of one, such as `uncertainty`, typed as a block
    else:
        raise ValueError(f"no entry fits '{path}'; {suggest(path.split('.')[0], labels)}")
