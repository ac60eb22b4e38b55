"""How a study of kind `coincidence` is split into jobs."""

from ..base import Job
from .checks import CoincidenceStudy


def jobs(study: CoincidenceStudy) -> list[Job]:
    """One job a combination."""
    common, jobs = study.numbers("combinations"), []
    tables = ("counts", "factors", "recommended", "distribution", "maxima")
    for n, combination in enumerate(study.combinations, 1):
        keys = common | {"combinations": [combination.model_dump(mode="json")]}
        jobs.append(Job("coincidence.steps:combine_loads", {"study": keys}, (n,), tables))
    return [*jobs, Job("coincidence.steps:judge_coincidence", {}, publishes=("verdict",))]
