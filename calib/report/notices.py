"""What a user should hear about accepted input: what its files held, and warnings."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from ..inputs.tabular.headings import year_name
from ..studies.base import Study
from ..studies.shared.variations import VariedStudy
from ..studies.shared.with_tests import lists_in
from .text import Text, Wording, figures, listed


def account(say: Wording, name: str, record: Any) -> Text:
    """How many values were read, and how many cells were left out for which reason."""
    reasons: Counter[str] = Counter()
    for cell in record.content["left_out"]:
        reasons[cell["reason"]] += cell.get("count", 1)
    parts = [say("reason_count", count=n, reason=say(f"reason_{r}")) for r, n in reasons.items()]
    key = "record_account" if parts else "record_account_whole"
    return say(
        key, name=name, count=len(record.values), left=reasons.total(), reasons=listed(parts)
    )


def in_order(record: Any) -> list[tuple[int, float]]:
    """Each year with its value as read. A file without years has its lines in their place."""
    content = record.content
    times = content.get("years") or content.get("lines") or range(1, len(content["values"]) + 1)
    return sorted(zip(times, content["values"], strict=True), key=lambda pair: pair[0])


def year_label(record: Any, year: int) -> str:
    """1979, or 1979/80."""
    return year_name(year, record.content["source"].get("seasons", False))


def what_was_read(say: Wording, record: Any) -> list[Text]:
    """Sentences by which a user can check the reading against the file."""
    if not (source := record.content.get("source")):
        return []
    where = {"file": source["file"], "column": source["column"]}
    header = {"heading": source["heading"], "line": source["header_line"]}
    sentences = [say("record_column" if header["line"] else "record_no_header", **where, **header)]
    if source["time"]:
        sentences.append(say("record_time", columns=listed([f"“{c}”" for c in source["time"]])))
    if source.get("reduced"):
        first_month, least = record.year_starts or 1, record.least_coverage
        details = {"rows": source["rows"], "month": first_month, "least": figures(100 * least)}
        sentences.append(say("record_reduced", dropped=len(record.content["dropped"]), **details))
    series, dated = in_order(record), bool(record.content["years"])
    shown = {"first": series[0], "last": series[-1], "largest": max(series, key=lambda p: p[1])}
    values: dict[str, object] = {}
    for key, (time, value) in shown.items():
        values[key] = figures(value, 7)
        values[f"{key}_at"] = year_label(record, time) if dated else time
    sentences.append(say("record_span" if dated else "record_span_undated", **values))
    if record.zero_share:
        count, share = record.content["values"].count(0), figures(record.zero_share, 3)
        sentences.append(say("record_zeros", count=count, share=share, rest=len(series) - count))
    return sentences


def warnings(say: Wording, name: str, record: Any) -> list[Text]:
    """The reader's warnings."""
    return [say(f"warning_{key}", name=name, **details) for key, details in record.warnings]


def _of_list(say: Wording, name: str, tests: Any) -> list[Text]:
    """The warnings that a report's section on this list of tests would hold."""
    from ..studies.shared.tests_steps import describe_tests
    from .document import Page
    from .pages import test_results

    page = Page(say, say.language, "", [], [], True)
    test_results.write(page, {name: tests}, describe_tests({}, {name: tests}, betas=()))
    return list(page.warnings)


def of_files(say: Wording, study: Study) -> list[Text]:
    """The warnings about records and lists of tests, as any point of the study uses them."""

    def each() -> Iterator[Text]:
        lists: set[tuple[str, str]] = set()
        for plain in study.plain_studies() if isinstance(study, VariedStudy) else [study]:
            for name, given in plain.records().items():
                yield from warnings(say, name, given.record)
            for name, tests in lists_in(plain).items():
                if (seen := (name, tests.model_dump_json())) not in lists:
                    lists.add(seen)
                    yield from _of_list(say, name, tests)

    # A case cannot name a file, so a study without files has none at any point.
    return list(dict.fromkeys(each())) if study.records() or lists_in(study) else []


def notices(study: Study) -> list[str]:
    """Lines for the terminal."""
    say, lines = Wording("records", study.language), []
    for name, given in study.records().items():
        lines.append(account(say, name, given.record))
        lines += [Text.of("  ", sentence) for sentence in what_was_read(say, given.record)]
        lines += warnings(say, name, given.record)
    lines += [warning for warning in of_files(say, study) if warning not in lines]
    return [str(line) for line in lines]
