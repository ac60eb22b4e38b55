"""How a study of kind `sites` is split into jobs."""

from math import ceil

from ..base import Job
from .checks import SitesStudy

#: These keep a job at several seconds. A station's record is fitted, and resampled many times.
_SITES_A_JOB, _RECORDS_A_JOB = 10_000, 200


def jobs(study: SitesStudy) -> list[Job]:
    """Each batch of sites is described and solved by itself, with one fragility for all."""
    keys, count = study.numbers("sites"), len(study.listed["site"])
    size = ceil(count / ceil(count / (_RECORDS_A_JOB if study.load.record else _SITES_A_JOB)))
    solving = {key: keys[key] for key in ("load", "years", "beta_target", "step")}
    described, solved = [], []
    for n, first in enumerate(range(0, count, size), 1):
        own = {name: values[first : first + size] for name, values in study.listed.items()}
        params = {"load": keys["load"], "listed": own}
        params |= {"years": study.years} if study.load.trend else {}
        described.append(Job("sites.steps:describe_sites", params, (n,), ("statistics", "doubts")))
        params = solving | {"records": own.get("values", [])}
        solved.append(Job("sites.steps:solve_sites", params, (n,)))
    return [
        *described,
        Job("sites.steps:integrate_fragility", {"study": keys}, publishes=("fragility",)),
        *solved,
        Job("sites.steps:judge_sites", {"study": keys}, publishes=("sites", "scope", "verdict")),
    ]
