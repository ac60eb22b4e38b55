"""How a study of kind `factors` is split into jobs."""

from ..base import Job
from ..shared.with_tests import jobs_for
from .checks import FactorsStudy

_POINTS_A_JOB = 20


def jobs(study: FactorsStudy) -> list[Job]:
    """The points of the sweep in batches, then the verdict."""
    keys, jobs = {"study": study.numbers()}, []
    tables = ("factors", "designs", "combinations", "assessment", "worksheet", "warnings")
    for n, first in enumerate(range(0, len(study.points()), _POINTS_A_JOB), 1):
        points = {"first": first, "count": _POINTS_A_JOB}
        jobs.append(Job("factors.steps:compute", keys | points, (n,), tables, "design_members"))
    jobs += jobs_for(study.first_point(), "factors.steps:tests_effect")
    return [*jobs, Job("factors.steps:assess", keys, (), ("warnings", "verdict"), "judge_factors")]
