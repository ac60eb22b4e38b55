"""How a study of kind `tables` is split into jobs."""

from typing import Any

from ..base import (
    Job,
)
from .checks import TablesStudy

_POINTS_A_JOB = 35_000  # validation points; keeps a job at several seconds, well above its start-up


def jobs(study: TablesStudy) -> list[Job]:
    """Rows are solved in groups, so that a large study spreads over a cluster."""
    keys = study.numbers()
    printed = study.printed_rows()

    def of(*names: str) -> dict[str, Any]:
        return {name: keys[name] for name in names}

    safe_side = study.safe_side is not None  # fits on a finer grid
    size = 1 if safe_side else max(1, _POINTS_A_JOB // study._points_a_row())
    groups = [keys["rows"][start : start + size] for start in range(0, len(study.rows), size)]
    fitting = of("grid", "guideline_degree", "degrees", "decimals")
    alone = len(groups) == 1  # then the one job judges too, which saves starting another
    jobs: list[Job] = []
    for number, rows in enumerate(groups, 1):
        names = [row["name"] for row in rows]
        own = [p.model_dump(mode="json") for p in printed if p.row.name in names]
        params = fitting | of("optimise", "subdivide", "audit_tolerance", "acceptance")
        params |= {"rows": rows, "printed": own, "judge": alone}
        jobs.append(Job("solve" if alone else f"solve_{number}", "tables.steps:solve", params))
    if not alone:
        judging, needs = of("acceptance", "optimise", "grid"), tuple(job.name for job in jobs)
        jobs.append(Job("assess", "tables.validate:assess", judging, needs))
    if study.paper_studies:
        jobs.append(Job("paper", "tables.paper:redo", fitting | of("rows")))
    return jobs
