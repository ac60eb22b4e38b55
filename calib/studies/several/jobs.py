"""How a study of kind `several` is split into jobs."""

from typing import Any

from ..base import (
    Job,
)
from .checks import SeveralStudy

_MIXES_A_JOB = 4000  # keeps a job at several seconds, well above its start-up


def jobs(study: SeveralStudy) -> list[Job]:
    """Solving and validating are split by mixes; a mix does not depend on the split."""
    keys = {"study": study.numbers("acceptance", "tolerance")}
    fitting = {"study": study.numbers("acceptance", "tolerance", "further", "paper_studies")}

    def split(name: str, step: str, params: Any, count: int, *needs: str) -> list[Job]:
        parts = 2 * -(-count // (2 * _MIXES_A_JOB))  # an even number keeps two cores busy
        return [
            Job(f"{name}_{part + 1}", step, params | {"part": part, "parts": parts}, needs)
            for part in range(parts)
        ]

    fresh = study.fresh_mixes + sum(further.fresh_mixes for further in study.further)
    solve = split("solve", "several.regenerate:solve", fitting, study.fit_mixes)
    validate = split("validate", "several.validate:validate", keys, fresh, "round")
    solved = tuple(job.name for job in solve)
    judged = (*solved, "round", *(job.name for job in validate))
    return [
        *solve,
        Job("fit", "several.regenerate:fit", fitting, solved),
        Job("round", "several.regenerate:rounding", fitting, (*solved, "fit")),
        *validate,
        Job("assess", "several.assess:assess", {"study": study.numbers()}, judged),
    ]
