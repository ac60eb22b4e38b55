"""Warnings where a key of the study does less than its writer would think."""

from collections.abc import Iterator

from ....studies.results import Frames
from ....studies.shared.table_rows import Row, paper_rows
from ....studies.tables.checks import TablesStudy
from ....studies.tables.columns import worst_cases
from ...document import Page
from ...text import Text, figures, fixed, listed
from . import labels


def _idle_row_keys(page: Page, study: TablesStudy, row: Row) -> Iterator[Text]:
    betas, covs = study.grid.beta_target, study.grid.cov
    of_the_paper = any(row.restrict == other.restrict for other in paper_rows())
    for limit in () if of_the_paper else row.restrict:
        if limit.beta_below <= betas[0] or limit.cov_up_to >= covs[-1]:
            yield page.say("idle_restrict", row=row.name)
    usual = Row(family=row.family, years=row.years, shape=row.shape).quantiles
    ends = [band.up_to_beta for band in row.quantiles if band.up_to_beta]
    if row.quantiles != usual and any(not betas[0] <= end < betas[-1] for end in ends):
        yield page.say("idle_quantile", row=row.name)


def _idle_keys(page: Page, study: TablesStudy) -> Iterator[Text]:
    published = study.published
    if published is None and study.changed("audit_tolerance"):
        yield page.say("idle_tolerance")
    if published and not study.printed_rows():
        yield page.say("idle_published")
    if published and published.bundled and published.decimal:
        yield page.say("idle_decimal")
    for row in study.rows:
        yield from _idle_row_keys(page, study, row)
    for number, limit in enumerate(study.acceptance, 1):
        if limit.rows and set(limit.except_rows) - set(limit.rows):
            yield page.say("idle_except_rows", number=number)


def _limits_judged_in_part(page: Page, study: TablesStudy, frames: Frames) -> None:
    """A published table may lack rows, or have a range narrower than the study's."""
    names = labels.rows(page, study)
    for number, limit in enumerate(study.acceptance, 1):
        span = limit.span(study.grid)
        judged = set(worst_cases(frames["worst"], limit.variant, limit.method, span)["row"])
        if missing := [names[row] for row in names if limit.covers(row) and row not in judged]:
            page.warning("limit_lacks_rows", number=number, loads=listed(missing))
        asked = study.grid.model_copy(update={"resistance_cov": list(span)})
        for given in study.printed_rows() if limit.variant == "published" else ():
            if labels.beyond_its_range(given.grid, asked):
                page.warning("limit_beyond_range", range=labels.range_of(page, given.grid))


def _safe_side_without_correction(page: Page, study: TablesStudy, frames: Frames) -> None:
    if study.safe_side is None or (study.optimise and study.optimise.correction):
        return
    fall = -worst_cases(frames["worst"], "optimised", "mori", study.grid.whole_span)["lowest"].min()
    if len(study.grid.resistance_cov) > 1 and fall > study.safe_side:
        reference = figures(study.grid.reference_resistance_cov)
        page.warning("safe_side_only_at_reference", reference=reference, fall=fixed(fall))


def write(page: Page, study: TablesStudy, frames: Frames) -> None:
    """One warning for all the keys without effect, and one for each limit judged in part."""
    if idle := list(dict.fromkeys(_idle_keys(page, study))):
        page.warning("idle_keys", keys=listed(idle, str(page.say("verdict_separator"))))
    _limits_judged_in_part(page, study, frames)
    _safe_side_without_correction(page, study, frames)
