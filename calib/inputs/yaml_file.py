"""YAML to plain data, with the line of every key.

Scalars stay text, and the schema converts them. YAML's own guesses would read `1e-4` as text,
`6.10` as 6.1 and `NO` as false. Tags are refused, so a file can never build an object.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from .. import limits
from ..errors import InputError

Location = tuple[str | int, ...]
_BAD_ESCAPE = (
    "a backslash between double quotes starts an escape that is no character;"
    " use single quotes, or / in a path"
)


@dataclass
class Document:
    """The data, where each part of it stands, and the faults that did not stop the reading."""

    name: str
    data: Any = None
    lines: dict[Location, int] = field(default_factory=dict)
    faults: list[tuple[Location, str]] = field(default_factory=list)

    def line(self, location: Location) -> int:
        """The line of a key, or of the nearest enclosing one that the file has."""
        while location and location not in self.lines:
            location = location[:-1]
        return self.lines.get(location, 1)


class _Reader:
    def __init__(self, document: Document, events: Iterator[Any]) -> None:
        self.document, self.events = document, events
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.count = 0

    def refuse(self, event: Any, message: str) -> InputError:
        return InputError(f"{self.document.name}, line {event.start_mark.line + 1}: {message}")

    def value(self, event: Any, location: Location) -> Any:
        if len(location) > limits.NESTING:
            raise self.refuse(
                event, f"nested deeper than the limit of {limits.NESTING}; flatten it"
            )
        if getattr(event, "tag", None):
            raise self.refuse(event, "YAML tags (!…) are not allowed; put such text in quotes")
        before = self.count
        self.count += 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.refuse(
                    event, f"no anchor &{event.anchor} above; put such text in quotes"
                )
            result, size = self.anchors[event.anchor]
            self.count += size
        elif isinstance(event, yaml.ScalarEvent):
            empty = not event.style and event.value in ("", "~", "null", "Null", "NULL")
            result = None if empty else self.text(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            result = self.sequence(location)
        else:
            result = self.mapping(location)
        if self.count > limits.STUDY_VALUES:
            raise self.refuse(event, f"over the limit of {limits.STUDY_VALUES} values; split it")
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self.anchors[event.anchor] = result, self.count - before
        return result

    def text(self, event: Any) -> str:
        """A scalar's text. An escape may spell half a pair, as JSON does, or a control code."""
        text = event.value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        broken = text.count("\ufffd") > event.value.count("\ufffd")
        if broken or re.search("[\0-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]", text):
            raise self.refuse(event, _BAD_ESCAPE)
        return text

    def sequence(self, location: Location) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            self.document.lines[(*location, len(items))] = event.start_mark.line + 1
            items.append(self.value(event, (*location, len(items))))
        return items

    def mapping(self, location: Location) -> dict[str, Any]:
        items: dict[str, Any] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            line = event.start_mark.line + 1
            if not isinstance(event, yaml.ScalarEvent):
                raise self.refuse(event, "a key must be plain text; put text with { or [ in quotes")
            key = self.text(event).strip()
            here = (*location, key)
            if key in items:
                first = self.document.lines[here]
                self.document.faults.append((here, f"already given on line {first}; keep only one"))
            self.document.lines[here] = line
            items[key] = self.value(next(self.events), here)
        if "<<" in items:
            merged = items.pop("<<")
            blocks = merged if isinstance(merged, list) else [merged]
            if not all(isinstance(block, dict) for block in blocks):
                fault = "merges blocks of keys only; write <<: *name or <<: [*first, *second]"
                self.document.faults.append(((*location, "<<"), fault))
                return items
            for block in blocks:  # the block's own keys win, then the earlier of the merged
                items = {**block, **items}
        return items


def _events(text: str, name: str) -> Iterator[Any]:
    loader = yaml.SafeLoader(text)
    try:
        while loader.check_event():
            yield loader.get_event()
    except (ValueError, OverflowError):  # PyYAML passes any escaped number to chr()
        raise InputError(f"{name}, line {loader.line + 1}: {_BAD_ESCAPE}") from None


def parse(text: str, name: str) -> Document:
    """Read one YAML document."""
    document = Document(name)
    # Spaces pasted from a web page, or typed in Japanese mode, where YAML needs plain ones.
    text = re.sub(
        "(?m)(^ *-?|^[ -]*\\w+:)(\u3000+)",
        lambda m: m[1] + "  " * len(m[2]),
        text.replace("\xa0", " "),
    )
    events = _events(text, name)
    reader = _Reader(document, events)
    try:
        for event in events:
            if isinstance(event, yaml.DocumentStartEvent):
                data = reader.value(next(events), ())
                if data is not None and document.data is not None:
                    raise reader.refuse(event, "a second document starts here; remove the '---'")
                document.data = document.data if data is None else data
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        line = mark.line + 1 if mark else 1
        start = error.context_mark.line + 1 if error.context_mark else line
        remedy = (
            "use spaces, not tabs"
            if "\\t" in str(error.problem)
            else "check the indentation and brackets, and put text with : # % or [ in quotes"
        )
        if "'`'" in str(error.problem):
            remedy = "remove the ``` lines around pasted text"
        if "escape" in str(error.problem):
            remedy = "use single quotes, or / in a path"
        since = f" (in what starts on line {start})" if start != line else ""
        raise InputError(f"{name}, line {line}: {error.problem}{since}; {remedy}") from None
    except yaml.YAMLError:
        raise InputError(f"{name}: holds a control character; save it as plain text") from None
    return document
