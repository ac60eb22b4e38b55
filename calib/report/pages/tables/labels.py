"""Names of rows and cells."""

from ....studies.shared.table_rows import Row
from ....studies.tables.schema import TablesStudy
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
