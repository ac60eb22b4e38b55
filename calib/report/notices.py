"""What a user should hear about accepted input: cells of a record left out, and warnings."""

from collections import Counter
from typing import Any

from ..studies.base import Study
from .text import Text, Wording, listed


def account(say: Wording, name: str, record: Any) -> Text:
    """How many values were read, and how many cells were left out for which reason."""
    reasons = Counter(cell["reason"] for cell in record.content["left_out"])
    parts = [say("reason_count", count=n, reason=say(f"reason_{r}")) for r, n in reasons.items()]
    key = "record_account" if parts else "record_account_whole"
    return say(
        key, name=name, count=len(record.values), left=reasons.total(), reasons=listed(parts)
    )


def warnings(say: Wording, name: str, record: Any) -> list[Text]:
    """The reader's warnings."""
    return [
        say(f"warning_{key}", name=name, **details) for key, details in record.content["warnings"]
    ]


def notices(study: Study) -> list[str]:
    """Lines for the terminal."""
    say, lines = Wording("records", study.language), []
    for name, given in study.records().items():
        lines += [account(say, name, given.record), *warnings(say, name, given.record)]
    return [str(line) for line in lines]
