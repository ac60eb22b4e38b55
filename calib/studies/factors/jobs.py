"""How a study of kind `factors` is split into jobs."""

from ..base import Job
from ..shared.with_tests import jobs_for
from .checks import FactorsStudy

_POINTS_A_JOB = 20
#: What each batch of points adds to the results.
TABLES = (
    *("factors", "designs", "combinations", "assessment", "worksheet", "warnings"),
    *("by_year", "cost"),
)


def jobs(study: FactorsStudy) -> list[Job]:
    """The points of the sweep in batches, then the verdict."""
    keys, jobs = {"study": study.numbers()}, []
    for n, first in enumerate(range(0, len(study.points()), _POINTS_A_JOB), 1):
        points = {"first": first, "count": _POINTS_A_JOB}
        jobs.append(Job("factors.steps:design_members", keys | points, (n,), TABLES))
    jobs += jobs_for(study.first_point(), "factors.steps:weigh_tests")
    return [*jobs, Job("factors.steps:judge_factors", keys, (), ("warnings", "verdict"))]
