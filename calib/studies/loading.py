"""Study file to checked study, with every fault reported at once by file, line and remedy."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError

from .. import limits
from ..errors import InputError, suggest
from ..inputs import yaml_file
from ..inputs.sources import Sources
from ..inputs.text import decode, fold, read_bytes
from ..inputs.yaml_file import Location
from . import KINDS
from .base import Problem, Study

_M = TypeVar("_M", bound=BaseModel)
_MOST_SHOWN = 50
_REMEDIES = {
    "missing": "is missing; add it",
    "float_parsing": "{input} is not a number; write it like 0.25 or 1e-4",
    "float_type": "needs one number here",
    "finite_number": "{input} is not a finite number; write it like 0.25",
    "int_parsing": "{input} is not a whole number; write it like 3",
    "int_type": "needs one whole number here",
    "bool_parsing": "{input} is neither true nor false; write one of those",
    "string_type": "needs text here; put it in quotes if it holds a colon or brackets",
    "list_type": "needs a list; write [a, b], or one '- item' a line",
    "model_type": "needs keys below it; write {{key: value}}, or one indented 'key: value' a line",
    "dict_type": "needs names below it; write one indented 'name: …' a line",
    "greater_than": "{input} is too small; give a value above {gt:g}",
    "greater_than_equal": "{input} is too small; give at least {ge:g}",
    "less_than": "{input} is too large; give a value below {lt:g}",
    "less_than_equal": "{input} is too large; give at most {le:g}",
    "too_short": "has too few entries; give at least {min_length}",
    "too_long": "has too many entries; give at most {max_length}",
    "string_too_long": "is too long; keep it to {max_length} characters",
}


@dataclass(frozen=True)
class Loaded:
    """A checked study, with the bytes of its file and of each file it refers to."""

    study: Study
    source: bytes
    inputs: dict[str, bytes]


def schema_of(kind: str) -> type[Study]:
    """The schema of a study kind."""
    return import_module(f"{__package__}.{kind}.schema").STUDY


def _keys_at(annotation: Any, location: Location) -> list[str]:
    """The keys allowed in the block at `location`."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = annotation.model_fields
        if not location:
            return [name for name in fields if name != "content"]
        field = fields.get(str(location[0]))
        return _keys_at(field.annotation, location[1:]) if field else []
    if get_origin(annotation) in (list, dict):
        return _keys_at(get_args(annotation)[-1], location[1:])
    return [key for part in get_args(annotation) for key in _keys_at(part, location)]


def _explain(schema: type[BaseModel], error: Any) -> list[Problem]:
    location, kind, context = error["loc"], error["type"], error.get("ctx", {})
    given = error["input"]
    if kind == "extra_forbidden":
        if given is None and re.fullmatch(r"\d+", str(location[-1])):
            return [(location[:-1], f"',{location[-1]}' has a decimal comma; write a point")]
        return [
            (location, f"unknown key; {suggest(location[-1], _keys_at(schema, location[:-1]))}")
        ]
    if kind == "value_error":
        cause = context["error"]
        return [(location, text) for text in getattr(cause, "messages", [str(cause)])]
    if given is None:
        return [(location, "has no value; give one, or remove the key")]
    if kind == "literal_error" and location == ("format",):
        return [(location, f"this calib reads format 1, not {given}; install a newer calib")]
    if kind == "literal_error":
        choices = re.findall("'([^']*)'", context["expected"])
        return [(location, f"'{given}' is not known; {suggest(given, choices)}")]
    if kind in _REMEDIES:
        bounds = {k: float(v) if k in ("gt", "ge", "lt", "le") else v for k, v in context.items()}
        return [(location, _REMEDIES[kind].format(input=f"'{str(given)[:60]}'", **bounds))]
    return [(location, f"{error['msg']}; correct it")]


def _key(location: Location) -> str:
    return "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in location)[1:]


def _refuse(document: yaml_file.Document, problems: list[Problem]) -> InputError:
    messages = []
    for location, text in sorted(problems, key=lambda problem: document.line(problem[0])):
        key = _key(location)
        place = f"{document.name}, line {document.line(location)}"
        messages.append(f"{place}: {key}: {text}" if key else f"{place}: {text}")
    messages = list(dict.fromkeys(messages))
    more = [f"… and {len(messages) - _MOST_SHOWN} more"] if len(messages) > _MOST_SHOWN else []
    return InputError(*messages[:_MOST_SHOWN], *more)


def parse(source: bytes, name: str, origin: Path | Mapping[str, bytes]) -> Loaded:
    """Check a study; the files it names are looked up in `origin`."""
    document = yaml_file.parse(decode(source, name), name)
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
        problems = [problem for item in error.errors() for problem in _explain(schema, item)]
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
        problems = [problem for item in error.errors() for problem in _explain(schema, item)]
    if problems:
        raise InputError(
            *(f"{command}: {_key(at)}: {text}" if at else text for at, text in problems)
        )
    return checked


def load(path: Path) -> Loaded:
    """Read and check a study file. Raises InputError."""
    return parse(read_bytes(path, limits.STUDY_BYTES), str(path), path.parent)
