"""How a study of kind `factors` is split into jobs."""

from ..base import Job
from ..shared.with_tests import jobs_for
from .checks import FactorsStudy

_POINTS_A_JOB = 20


def jobs(study: FactorsStudy) -> list[Job]:
    """The points of the sweep in batches, then the verdict."""
    keys = study.numbers()
    jobs = [
        Job(
            f"factors_{n}",
            "factors.steps:compute",
            {"study": keys, "first": first, "count": _POINTS_A_JOB},
        )
        for n, first in enumerate(range(0, len(study.points()), _POINTS_A_JOB), 1)
    ]
    needs = tuple(job.name for job in jobs)
    jobs += jobs_for(study.first_point(), "factors.steps:tests_effect")
    return [*jobs, Job("assess", "factors.steps:assess", {"study": keys}, needs)]
