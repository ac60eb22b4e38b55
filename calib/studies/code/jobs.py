"""How a study of kind `code` is split into jobs."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from ..base import Job
from ..shared.with_tests import jobs_for
from . import members
from .checks import CodeStudy

#: A larger study is split into jobs of about this many situations.
SITUATIONS_A_JOB = 2500
_LEAST_COST = 60  # a search costs about as much as the curves of this many situations


def jobs(study: CodeStudy) -> list[Job]:
    """Small points go whole, several to a job. A large one goes through stages, in batches."""
    keys = study.numbers()
    jobs: list[Job] = []
    batches: list[dict[int, list[str]]] = []  # the methods of each point, by its number
    room = 0
    for number, point in enumerate(study.points(), 1):
        plain = study.at(*point)
        count = members.count_of(plain)
        if count > SITUATIONS_A_JOB:
            jobs += _stages(plain, study.columns_at(number, point))
            continue
        if count + _LEAST_COST > room:
            batches.append({})
            room = SITUATIONS_A_JOB
        batches[-1][number] = list(plain.methods)
        room -= count + _LEAST_COST
    for n, batch in enumerate(batches, 1):
        for method in dict.fromkeys(chain(*batch.values())):
            params = {"study": keys, "numbers": list(batch), "method": method}
            jobs.append(Job(f"calibrate_{method}_{n}", "code.steps:whole", params))
    needs = tuple(job.name for job in jobs if not job.name.startswith("curves"))
    jobs += jobs_for(study.first_point(), "code.tests_effect:effect")
    return [*jobs, Job("assess", "code.assess:assess", {"study": keys}, needs)]


def _stages(study: CodeStudy, where: dict[str, Any]) -> Iterator[Job]:
    """β curves, the search, then the β of each set computed afresh."""
    batches, count = [[0, 0]], 0
    for group in members.Builder(study).situations().groups:
        if count >= SITUATIONS_A_JOB:
            batches.append([batches[-1][1]] * 2)
            count = 0
        batches[-1][1] += 1
        count += len(group.weight)
    for method in study.methods:
        name = f"{method}_point_{where['point']}"
        params = {"study": study.numbers(), "method": method}
        curves = [
            Job(f"curves_{name}_{n}", "code.steps:curves", params | {"groups": groups})
            for n, groups in enumerate(batches, 1)
        ]
        needs = tuple(job.name for job in curves)
        search = Job(f"search_{name}", "code.steps:search", params | {"where": where}, needs)
        yield from (*curves, search)
        for n, groups in enumerate(batches, 1):
            part = params | {"where": where, "groups": groups}
            yield Job(f"achieve_{name}_{n}", "code.steps:achieve", part, (search.name,))
