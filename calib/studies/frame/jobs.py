"""How a study of kind `frame` is split into jobs."""

from ..base import Job
from .checks import FrameStudy


def jobs(study: FrameStudy) -> list[Job]:
    """One job for each moment_cov."""
    keys, tables = {"study": study.numbers()}, ("designs", "probabilities", "boundaries")
    jobs = [
        Job("frame.steps:design_frame", keys | {"moment_cov": cov}, (n,), tables)
        for n, cov in enumerate(study.moment_cov, 1)
    ]
    params = keys | {"unused_keys": list(study.unused_keys())}
    judged = ("mechanisms", "unused_keys", "verdict")
    return [*jobs, Job("frame.steps:judge_frame", params, publishes=judged)]
