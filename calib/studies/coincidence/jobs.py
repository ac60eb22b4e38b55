"""How a study of kind `coincidence` is split into jobs."""

from ..base import Job
from .checks import CoincidenceStudy


def jobs(study: CoincidenceStudy) -> list[Job]:
    """One job a combination."""
    common = study.numbers("combinations")
    jobs = [
        Job(
            f"combine_{n}",
            "coincidence.steps:combine_loads",
            {"study": common | {"combinations": [c.model_dump(mode="json")]}},
        )
        for n, c in enumerate(study.combinations, 1)
    ]
    return [
        *jobs,
        Job("assess", "coincidence.steps:judge_coincidence", {}, tuple(job.name for job in jobs)),
    ]
