"""Parts that several pages show."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from ..document import Marked, Page, Row
from ..text import Text, figures


def checks(page: Page, verdict: pd.DataFrame, label: Callable[[Any], Text] | None = None) -> None:
    """The verdict's table. The first missed checks are named in the summary too."""
    rows: list[Row] = []
    for number, check in enumerate(verdict.sort_values("passed", kind="stable").itertuples()):
        text = (label and label(check)) or page.say(f"check_{check.check}", subject=check.subject)
        value, limit = figures(check.value, 3), figures(check.limit, 3)
        if not check.passed and value == limit:
            value, limit = figures(check.value, 8), figures(check.limit, 8)
        if not check.passed and number < 3:
            page.lead("missed_check", check=text, value=value, limit=limit)
        rows.append(
            [text, value, limit, page.say("met") if check.passed else Marked(page.say("missed"))]
        )
    page.table("checks", page.say("checks"), page.headings("check value limit result"), rows)


def status(page: Page, word: str) -> Text | Marked:
    """A status in words, marked unless it is `ok`."""
    return page.say("status_ok") if word == "ok" else Marked(page.say(f"status_{word}"))
