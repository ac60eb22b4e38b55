"""A report's verdict as plain text, for the manifest and for scripts."""

from __future__ import annotations

import html
import re
from dataclasses import dataclass
from typing import Any

from ..studies.results import Frames
from .document import Page, Paragraph
from .text import Text, Wording


@dataclass(frozen=True)
class Verdict:
    """The headline, and every warning."""

    headline: str
    warnings: list[str]

    @classmethod
    def of(cls, page: Page) -> Verdict:
        """What a page says."""
        return cls(str(page.headline), [str(text) for text in page.warnings])

    @classmethod
    def recovered(cls, report: str, study: dict[str, Any], tables: Frames) -> Verdict:
        """The verdict of a run whose manifest has none, with the warnings in its HTML `report`."""
        language, passed = study["language"], bool(tables["verdict"]["passed"].all())
        page = Page(Wording("", language), language, "", [], [], passed)
        page.limits_stated = bool(study.get("acceptance"))
        if "audit" in tables and (tables["audit"]["finding"] != "ok").any():
            page.attention(page.say("verdict_faulty_table"))
        for marked_up in re.findall(r'<p class="warning">(.*?)</p>', report, re.S):
            text = html.unescape(re.sub("<[^>]*>", "", marked_up))
            page.blocks.append(Paragraph(Text.of(text), warning=True))
        return cls.of(page)
