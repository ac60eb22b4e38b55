"""How a study of kind `tables` is split into jobs."""

from typing import Any

from ..base import Job
from .checks import TablesStudy

_POINTS_A_JOB = 35_000  # validation points; keeps a job at several seconds, well above its start-up


def jobs(study: TablesStudy) -> list[Job]:
    """Rows are solved in groups, so that a large study spreads over a cluster."""
    keys = study.numbers()
    printed = study.printed_rows()

    def of(*names: str) -> dict[str, Any]:
        return {name: keys[name] for name in names}

    safe_side = study.safe_side is not None  # fits on a finer grid
    size = 1 if safe_side else max(1, _POINTS_A_JOB // study.points_a_row())
    groups = [keys["rows"][start : start + size] for start in range(0, len(study.rows), size)]
    spans = [span.model_dump(mode="json") for span in study.spans()]
    jobs: list[Job] = []

    def add(step: str, number: int | None, params: dict[str, Any], *needs: str) -> str:
        name = f"{step}_{number}" if number else step
        jobs.append(Job(name, f"tables.steps:{step}", params, needs))
        return name

    rounded, validated = [], []
    for n, rows in enumerate(groups, 1):
        names = [row["name"] for row in rows]
        own = {"printed": [p.model_dump(mode="json") for p in printed if p.row.name in names]}
        group = {"rows": rows} | of("grid")
        solved = add("solve_equations", n, group)
        fitted = add("fit_tables", n, group | of("guideline_degree", "degrees", "optimise"), solved)
        rounded.append(add("round_tables", n, group | of("optimise", "decimals"), solved, fitted))
        audited = add("audit_published", n, own | of("audit_tolerance"))
        params = group | of("subdivide") | own | {"spans": spans}
        validated.append(add("validate_beta", n, params, rounded[-1], audited))
    add("judge_tables", None, of("acceptance", "optimise", "grid"), *validated)
    if study.paper_studies:
        add("redo_paper", None, of("rows", "grid"), *rounded)
    return jobs
