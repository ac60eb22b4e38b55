"""The page of the public Python names, from their signatures and docstrings."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from importlib import import_module
from typing import Any

#: What is public, by the module to import it from.
PUBLIC = {
    "calib": "compute run read Result InputError RunError SNAKEFILE"
    " Variable reliability_index required_resistance AccuracyWarning",
    "calib.probability.limit_state": "LimitState mixing_for",
    "calib.probability.form": "form",
    "calib.probability.sampling": "crude importance",
    "calib.probability.sampling.confirmed": "sample",
    "calib.probability.margin": "Margin",
    "calib.methods.fractile": "design",
    "calib.methods.model": "Action Resistance Member",
    "calib.methods.practical": "design LognormalLoad resistance_factor load_factor sensitivities",
}
#: The public methods and properties of those classes.
_MEMBERS = {
    "Result": "passed headline warnings",
    "Variable": "maximum sometimes_zero scaled mean std cov cdf sf log_pdf quantile from_normal"
    " to_normal",
    "Margin": "of",
    "Member": "beta sizes_for form time",
}
_CONSTANTS = {"SNAKEFILE": "The path of calib's Snakefile, for `module` in a workflow of your own."}
#: What a signature has for the sake of released programs.
_RELEASED = {"Margin": ["`relief` is an older name of `favourable`."]}


def _call(name: str, item: Any) -> str:
    """How it is called, without the types, whose spelling differs between Python's versions."""
    arguments = inspect.signature(item).parameters.values()
    bare = [a.replace(annotation=a.empty) for a in arguments if a.name != "self"]
    return name + str(inspect.Signature(bare)).replace("<factory>", "...")


def _code(call: str) -> str:
    return "\n".join(["```text", *textwrap.wrap(call, 80, subsequent_indent="    "), "```"])


def _described(item: Any) -> Iterator[str]:
    """A docstring's paragraphs, with its sections such as `Args:` as lists."""
    for part in (inspect.getdoc(item) or "").split("\n\n"):
        heading, _, body = part.partition("\n")
        if heading in ("Args:", "Attributes:"):
            for entry in re.split(r"(?m)^    (?=\S)", body)[1:]:
                name, _, text = entry.partition(": ")
                yield f"- `{name}`: {' '.join(text.split())}"
        else:
            yield " ".join(part.split()).replace("**", "^").replace("<", "\\<")


def _entry(name: str, item: Any) -> Iterator[str]:
    yield f"### `{name}`"
    if name in _CONSTANTS:
        yield _CONSTANTS[name]
        return
    if not (inspect.isclass(item) and issubclass(item, Exception)) and name != "Result":
        yield _code(_call(name, item))
    yield from _described(item)
    yield from _RELEASED.get(name, [])
    for key in _MEMBERS.get(name, "").split():
        member = getattr(item, key)
        first, *rest = _described(member)
        yield f"**`{name}.{_call(key, member) if callable(member) else key}`**: {first}"
        yield from rest


def parts() -> Iterator[str]:
    """The page's headings, paragraphs and list items."""
    yield "# Python API"
    yield (
        "A new name is public only if it is listed here; any other may change. The names that"
        " `calib`, `calib.probability` and `calib.methods` had in version 0.2.0 keep working, at"
        " their old import paths. Each heading is the module to import from."
        " [calib from Python](../library.md) has examples."
    )
    for module, names in PUBLIC.items():
        yield f"## `{module}`"
        for name in names.split():
            yield from _entry(name, getattr(import_module(module), name))
