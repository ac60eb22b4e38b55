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
    fitting = {"bands": bands, "forms": study.forms}
    rounding = fitting | {"decimals": study.decimals, "max_below": study.max_below}
    validating = {"study": study.numbers("acceptance", "tolerance")}
    fresh = [(study.mixes, study.fresh_mixes), *((f, f.fresh_mixes) for f in study.further)]
    batches = sum(mixes.batches(count) for mixes, count in fresh) + study.paper_studies
    found: list[Job] = []

    def add(step: str, batch: tuple[int, ...], params: dict, *publishes: str) -> None:
        found.append(Job(f"several.steps:{step}", params, batch, publishes))

    for n, part in enumerate(_parts(study.fit_mixes, study.mixes.batches(study.fit_mixes)), 1):
        add("solve_mixes", (n,), solving | part, "solved", "mixes")
    add("fit_constants", (), fitting)
    add("round_constants", (), rounding, "coefficients")
    for n, part in enumerate(_parts(sum(count for _, count in fresh), batches), 1):
        add("validate_constants", (n,), validating | part, "achieved", "mixes")
    judged = ("rules", "errors", "paper", "mixes", "worksheet", "verdict")
    add("judge_several", (), {"study": keys}, *judged)
    return found
