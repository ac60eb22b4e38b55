"""The lists of test results in a study, and the same study as if those lists were long."""

from typing import TypeVar

from ..base import Job, Study, blocks_of
from .tests_keys import Tests

_S = TypeVar("_S", bound=Study)


def lists_in(study: Study) -> dict[str, Tests]:
    """Each different `tests` block, by the name that the report gives it."""
    found: dict[str, Tests] = {}
    for _, block in blocks_of(study):
        if isinstance(block, Tests) and block not in found.values():
            taken = block.label in found
            found[f"{block.label} ({len(found) + 1})" if taken else block.label] = block
    return found


def allows_for_short_lists(study: Study) -> bool:
    """Whether the uncertainty of any list enters β."""
    return any(tests.sample_uncertainty for tests in lists_in(study).values())


def as_fitted(study: _S) -> _S:
    """The study with each list's plain fit, as if that were known for certain."""
    if not allows_for_short_lists(study):
        return study
    copy = study.model_copy(deep=True)
    for _, block in blocks_of(copy):
        if isinstance(block, Tests):
            block.sample_uncertainty = False
    return copy


def jobs_for(study: Study, effect_step: str) -> list[Job]:
    """The jobs that describe the lists, and find what their shortness costs in this study."""
    lists = {name: tests.model_dump(mode="json") for name, tests in lists_in(study).items()}
    jobs = []
    if lists:
        tables = ("tests_summary", "tests_points", "tests_cost")
        jobs.append(Job("shared.tests_steps:describe_tests", {"tests": lists}, (), tables))
    if allows_for_short_lists(study):
        jobs.append(Job(effect_step, {"study": study.numbers()}, (), ("tests_effect",)))
    return jobs
