"""Names of rows, cells, tables and ranges."""

from collections.abc import Sequence

from ....studies.shared.table_rows import Grid, Row
from ....studies.tables.checks import TablesStudy
from ...document import Page
from ...text import Formula, Text, figures


def load(page: Page, family: str, years: float, shape: float | None = None) -> Text:
    """Such as "50-year Gumbel"."""
    name = page.say(f"family_{family}")
    if shape is not None:
        name = Text.of(name, " (", Formula(r"\xi"), f" = {figures(shape)})")
    return page.say(
        "annual_load" if years == 1 else "period_load", family=name, years=figures(years)
    )


def _row(page: Page, row: Row) -> Text:
    usual = Row(family=row.family, years=row.years, shape=row.shape)
    label = load(page, row.family, row.years, row.shape)
    if row.name not in (usual.name, f"{usual.name}-{row.keep}"):
        return Text.of(row.name)
    return label if row.keep == usual.keep else page.say(f"keeping_{row.keep}", load=label)


def rows(page: Page, study: TablesStudy) -> dict[str, Text]:
    """The label of each row, by its name."""
    return {row.name: _row(page, row) for row in study.rows}


def cell(table: str, i: int | str, j: int | str) -> Text:
    """Such as b_20."""
    return Text.of(Formula(f"{table}_{{{i}{'' if table in 'es' else j}}}"))


def block(table: str) -> Text:
    """Such as b_ij."""
    return cell(table, "j" if table in "es" else "i", "j")


def way(page: Page, variant: str, method: str) -> Text:
    """A variant's tables as one method uses them, such as "Optimised with c_ij"."""
    return page.say(f"way_{method}", variant=page.say(variant))


def ends(values: Sequence[float]) -> str:
    """Such as "0.1–0.4"; one number if the ends are the same."""
    return "–".join(dict.fromkeys([figures(values[0]), figures(values[-1])]))


def range_of(page: Page, grid: Grid) -> Text:
    """The range of application, as a sentence."""
    axes = {"beta": grid.beta_target, "cov": grid.cov, "resistance": grid.resistance_cov}
    return page.say("range", **{name: ends(values) for name, values in axes.items()})


def beyond_its_range(own: Grid, asked: Grid) -> bool:
    """Whether a table with the range of `own` is asked about points outside it."""
    axes = ((getattr(own, n), getattr(asked, n)) for n in ("cov", "beta_target", "resistance_cov"))
    return any(wanted[0] < has[0] or wanted[-1] > has[-1] for has, wanted in axes)
