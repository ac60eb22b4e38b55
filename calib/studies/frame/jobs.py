"""How a study of kind `frame` is split into jobs."""

from ..base import Job
from .checks import FrameStudy


def jobs(study: FrameStudy) -> list[Job]:
    """One job for each moment_cov."""
    jobs = [
        Job(
            f"design_{n}", "frame.steps:design_frame", {"study": study.numbers(), "moment_cov": cov}
        )
        for n, cov in enumerate(study.moment_cov, 1)
    ]
    params = {"study": study.numbers(), "unused_keys": list(study.unused_keys())}
    return [
        *jobs,
        Job("assess", "frame.steps:judge_frame", params, tuple(job.name for job in jobs)),
    ]
