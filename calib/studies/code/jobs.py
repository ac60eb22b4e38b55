"""How a study of kind `code` is split into jobs.

A batch is one large point or some small ones, by one method. A large point's batch has several
parts, each a range of its groups of situations.
"""

from collections.abc import Iterator, Sequence
from itertools import chain

from ..base import Job
from ..shared.with_tests import jobs_for
from . import members
from .checks import CodeStudy

#: A larger study is split into jobs of about this many situations.
SITUATIONS_A_JOB = 2500
_LEAST_COST = 60  # a search costs about as much as the curves of this many situations


#: Its name, its method, its points' numbers from 1, and each part's groups (None for all).
Batch = tuple[str, str, list[int], Sequence[tuple[int, int] | None]]


def _parts(study: CodeStudy) -> list[tuple[int, int]]:
    groups, starts, count = members.situations_of(study).groups, [0], 0
    for number, group in enumerate(groups):
        if count >= SITUATIONS_A_JOB:
            starts.append(number)
            count = 0
        count += len(group.weight)
    return list(zip(starts, [*starts[1:], len(groups)], strict=True))


def batches(study: CodeStudy) -> Iterator[Batch]:
    """Those of the large points, then those of the small ones. The results have this order."""
    small: list[dict[int, list[str]]] = []  # the methods of each point, by its number
    room = 0
    for number, point in enumerate(study.points(), 1):
        plain = study.at(*point)
        count = members.count_of(plain)
        if count > SITUATIONS_A_JOB:
            parts = _parts(plain)
            yield from ((f"{m}_point_{number}", m, [number], parts) for m in plain.methods)
            continue
        if count + _LEAST_COST > room:
            small.append({})
            room = SITUATIONS_A_JOB
        small[-1][number] = list(plain.methods)
        room -= count + _LEAST_COST
    for n, methods in enumerate(small, 1):
        for method in dict.fromkeys(chain(*methods.values())):
            yield f"{method}_{n}", method, [p for p in methods if method in methods[p]], [None]


def jobs(study: CodeStudy) -> list[Job]:
    """Each batch's curves, search and validation; for the first point also what stands beside."""
    keys, first = {"study": study.numbers()}, study.first_point()
    found: list[Job] = []
    words = ("trend", "deterioration", "age")
    follows_years = study.follows_years or any(w in repr(study.cases | study.sweep) for w in words)

    def add(step: str, batch: tuple[str | int, ...], params: dict, *publishes: str) -> None:
        found.append(Job(f"code.steps:{step}", params, batch, publishes))

    for name, method, points, ranges in batches(study):
        whole = keys | {"points": points, "method": method}
        parts = {(name, n): whole | {"groups": g} for n, g in enumerate(ranges, 1)}
        for at, part in parts.items():
            add("compute_curves", at, part)
        add("search_factors", (name,), whole, "factors")
        for at, part in parts.items():
            add("validate_factors", at, part, "achieved", "closed_forms")
        if method == "exact" and follows_years:
            add("follow_years", (name,), whole, "by_year")
        if 1 in points and method == first.main_method:
            for at, part in parts.items():
                add("prepare_what_if", at, part | {"points": [1]}, "nominals", "beta_curves")
            add("estimate_influence", (name,), whole | {"points": [1]}, "influence")
    add("compare_companions", (), keys, "companions")
    add("judge_code", (), keys, "summary", "sensitivities", "warnings", "verdict")
    return found + jobs_for(first, "code.steps:weigh_tests")
