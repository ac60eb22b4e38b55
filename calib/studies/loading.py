"""Study file to checked study, with every fault reported at once by file, line and remedy."""

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from .. import limits
from ..errors import InputError, suggest
from ..inputs import yaml_file
from ..inputs.sources import Sources
from ..inputs.text import decode, fold, read_bytes
from . import KINDS
from .base import Problem, Study
from .explain import key_of, problems_in

_M = TypeVar("_M", bound=BaseModel)
_MOST_SHOWN = 50


@dataclass(frozen=True)
class Loaded:
    """A checked study, with the bytes of its file and of each file it refers to."""

    study: Study
    source: bytes
    inputs: dict[str, bytes]


def schema_of(kind: str) -> type[Study]:
    """The schema of a study kind."""
    return import_module(f"{__package__}.{kind}.checks").STUDY


def _refuse(document: yaml_file.Document, problems: list[Problem]) -> InputError:
    messages = []
    for location, text in sorted(problems, key=lambda problem: document.line(problem[0])):
        key = key_of(location)
        place = f"{document.name}, line {document.line(location)}"
        messages.append(f"{place}: {key}: {text}" if key else f"{place}: {text}")
    messages = list(dict.fromkeys(messages))
    more = [f"… and {len(messages) - _MOST_SHOWN} more"] if len(messages) > _MOST_SHOWN else []
    return InputError(*messages[:_MOST_SHOWN], *more)


def parse(
    source: bytes, name: str, origin: Path | Mapping[str, bytes], *, kept: bool = False
) -> Loaded:
    """Check a study; the files it names are looked up in `origin`.

    The `kept` copy in a result folder is opened even if its code page cannot be told.
    """
    document = yaml_file.parse(decode(source, name, lenient=kept), name)
    if not isinstance(document.data, dict):
        raise InputError(f"{name}, line 1: is not a study; `calib init DIR` writes an example")
    kind = fold(str(document.data.get("kind") or ""))
    if kind not in KINDS:
        fault = f"'{kind}' is not known" if kind else "is missing"
        raise _refuse(document, [*document.faults, (("kind",), f"{fault}; {suggest(kind, KINDS)}")])
    schema, sources = schema_of(kind), Sources(origin)
    try:
        study = schema.model_validate(document.data, context=sources)
    except ValidationError as error:
        problems = problems_in(schema, error)
        raise _refuse(document, document.faults + problems) from None
    if problems := document.faults + list(study.problems()):
        raise _refuse(document, problems)
    return Loaded(study, source, sources.used)


def from_options(schema: type[_M], data: dict[str, Any], command: str) -> _M:
    """Check what a command's options amount to, as if a study file had said it."""
    try:
        checked = schema.model_validate(data, context=Sources(Path()))
        problems = list(checked.problems()) if isinstance(checked, Study) else []
    except ValidationError as error:
        problems = problems_in(schema, error)
    if problems:
        raise InputError(
            *(f"{command}: {key_of(at)}: {text}" if at else text for at, text in problems)
        )
    return checked


def load(path: Path) -> Loaded:
    """Read and check a study file. Raises InputError."""
    return parse(read_bytes(path, limits.STUDY_BYTES), str(path), path.parent)


def _without_contents(data: Any) -> Any:
    if isinstance(data, list):
        return [_without_contents(item) for item in data]
    if not isinstance(data, dict):
        return data
    named = {"file", "folder", "run"} & set(data)
    return {k: _without_contents(v) for k, v in data.items() if not (named and k == "content")}


def as_typed(study: Study) -> dict[str, Any]:
    """The study's keys with their defaults, without the contents of the files that they name."""
    return dict(_without_contents(study.model_dump(mode="json")))
