"""How a study of kind `several` is split into jobs."""

from math import ceil

from ..base import Job
from .checks import SeveralStudy

_MIXES_A_JOB = 4000  # keeps a job at several seconds, well above its start-up


def _parts(mixes: int, batches: int) -> list[dict[str, int]]:
    """An even number of parts keeps two cores busy. Each has at least one batch."""
    parts = min(2 * ceil(mixes / (2 * _MIXES_A_JOB)), batches)
    return [{"part": part, "parts": parts} for part in range(parts)]


def jobs(study: SeveralStudy) -> list[Job]:
    """Solving and validating are split by mixes; a mix does not depend on the split."""
    keys, bands = study.numbers(), study.beta_target
    solving = {"mixes": keys["mixes"], "count": study.fit_mixes, "seed": study.seed, "bands": bands}
    solve = [
        Job(f"solve_{n}", "several.steps:solve_mixes", solving | part)
        for n, part in enumerate(_parts(study.fit_mixes, study.mixes.batches(study.fit_mixes)), 1)
    ]
    fitting = {"bands": bands, "forms": study.forms}
    rounding = fitting | {"decimals": study.decimals, "max_below": study.max_below}

    fresh = [(study.mixes, study.fresh_mixes), *((f, f.fresh_mixes) for f in study.further)]
    batches = sum(mixes.batches(count) for mixes, count in fresh) + study.paper_studies
    validating = {"study": study.numbers("acceptance", "tolerance")}
    validate = [
        Job(f"validate_{n}", "several.steps:validate_constants", validating | part, ("round",))
        for n, part in enumerate(_parts(sum(count for _, count in fresh), batches), 1)
    ]
    solved = tuple(job.name for job in solve)
    judged = (*solved, "round", *(job.name for job in validate))
    return [
        *solve,
        Job("fit", "several.steps:fit_constants", fitting, solved),
        Job("round", "several.steps:round_constants", rounding, (*solved, "fit")),
        *validate,
        Job("assess", "several.steps:judge_several", {"study": keys}, judged),
    ]
