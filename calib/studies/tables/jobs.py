"""How a study of kind `tables` is split into jobs."""

from typing import Any

from ...methods.tables.compact.form import COMPACT
from ..base import Job
from .checks import TablesStudy

_POINTS_A_JOB = 35_000  # validation points; keeps a job at several seconds, well above its start-up


def _compact_jobs(study: TablesStudy, groups: list[list[Any]]) -> list[Job]:
    """The terms are shared, so one job chooses them for all groups of rows."""
    if not study.compact:
        return []
    keys = study.numbers()
    grid, safe_side = {"grid": keys["grid"]}, {"max_below": study.compact_safe_side}
    spans = [span.model_dump(mode="json") for span in study.spans() if span.variant == COMPACT]

    def each(step: str, params: dict[str, Any], *publishes: str) -> list[Job]:
        return [
            Job(f"tables.compact_steps:{step}", {"rows": rows} | params, (n,), publishes)
            for n, rows in enumerate(groups, 1)
        ]

    choosing = {"numbers": study.compact.counts, "terms": keys["compact"]["terms"]}
    validating = grid | {"subdivide": study.subdivide, "spans": spans}
    return [
        *each("solve_compact", grid),
        Job("tables.compact_steps:choose_terms", choosing),
        *each("fit_compact", safe_side),
        *each("round_compact", grid | safe_side | {"decimals": study.compact.decimals}, "compact"),
        *each("validate_compact", validating, "achieved", "errors", "worst"),
    ]


def jobs(study: TablesStudy) -> list[Job]:
    """Rows are solved in groups, so that a large study spreads over a cluster."""
    keys = study.numbers()
    printed = study.printed_rows()

    def of(*names: str) -> dict[str, Any]:
        return {name: keys[name] for name in names}

    safe_side = study.safe_side is not None  # fits on a finer grid
    size = 1 if safe_side else max(1, _POINTS_A_JOB // study.points_a_row())
    groups = [keys["rows"][start : start + size] for start in range(0, len(study.rows), size)]
    spans = [span.model_dump(mode="json") for span in study.spans() if span.variant != COMPACT]
    jobs: list[Job] = []

    def add(step: str, batch: tuple[int, ...], params: dict[str, Any], *publishes: str) -> None:
        jobs.append(Job(f"tables.steps:{step}", params, batch, publishes))

    for n, rows in enumerate(groups, 1):
        names = [row["name"] for row in rows]
        own = {"printed": [p.model_dump(mode="json") for p in printed if p.row.name in names]}
        group, batch = {"rows": rows} | of("grid"), (n,)
        add("solve_equations", batch, group, "solved", "load_quantiles")
        add("fit_tables", batch, group | of("guideline_degree", "degrees", "optimise"))
        add("round_tables", batch, group | of("optimise", "decimals"), "coefficients")
        add(
            "audit_published",
            batch,
            own | of("audit_tolerance"),
            "coefficients",
            "audit",
            "audit_rows",
        )
        validating = group | of("subdivide") | own | {"spans": spans}
        add("validate_beta", batch, validating, "achieved", "errors", "worst")
    jobs += _compact_jobs(study, groups)
    judging = of("acceptance", "optimise", "grid") | {"compact_max_below": study.compact_safe_side}
    add("judge_tables", (), judging, "verdict")
    if study.paper_studies:
        add("redo_paper", (), of("rows", "grid"), "paper", "claims")
    return jobs
