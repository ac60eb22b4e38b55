"""The page of all keys. A block's text is its class's docstring, and a key's is its field's."""

import inspect
import re
from collections.abc import Iterable, Iterator
from typing import Any, get_args

import key_values
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from calib import limits
from calib.probability.expression import RESERVED
from calib.studies import KINDS
from calib.studies.base import Study, Templates
from calib.studies.code.load_keys import Ratios
from calib.studies.loading import schema_of
from calib.studies.shared import loads, record_keys, tests_keys, time_keys, variables, variations
from calib.studies.sites.keys import SiteNumber

Block = type[BaseModel]

#: The blocks that several kinds share, with their headings. Others are headed by their place.
_SHARED: dict[Block, str] = {
    Study: "Every study",
    Templates: "Templates",
    loads.Target: "Periods",
    variations.VariedStudy: "Cases and sweeps",
    variables.Statistics: "Distribution",
    variables.Nominal: "Nominal value",
    variables.Term: "Uncertainties of a variable",
    variables.Uncertainty: "Model uncertainty",
    loads.ResistanceTerm: "Resistance",
    loads.InTime: "Type of a load",
    loads.TimedLoad: "Load in time",
    time_keys.Deterioration: "Deterioration",
    time_keys.DeteriorationVariable: "Variable of a deterioration",
    record_keys.Record: "Record",
    tests_keys.Tests: "Tests",
    record_keys.TableFile: "Reading a file",
    Ratios: "Load ratios",
}
_FUNCTIONS = ", ".join(f"`{name}`" for name in sorted(RESERVED - {"pi", "if"}))
_OPENING = f"""\
# Keys

This page lists every key of a study file: first those that several blocks share, and then
those of each kind. `calib check STUDY` names any key that is wrong, with a remedy.

## How values are written

- A **block** is a group of keys. Write it as `{{family: gumbel, cov: 0.4}}`, or indented with one
key a line.

- A **list** is written as `[1, 2, 3]`, or with a line for each entry that starts with a hyphen.

- A **range** is a list of evenly spaced numbers, with both ends included:
`{{from: 1, to: 3, step: 0.25}}` or `{{from: 1, to: 3, count: 9}}`. It may have up to
{limits.LIST_LENGTH:,} values.

- A **span** is all that lies between two ends: `{{from: 1, to: 3}}` or `[1, 3]`. One number stands
for both ends.

- A **symbol** is a name that can stand in an expression. It is made of letters, digits and `_`,
and does not start with a digit. It cannot be `pi` or the name of a function.

- An **expression** is arithmetic, such as `1.2 * D + 1.6 * L`, of up to
{limits.EXPRESSION_CHARACTERS:,} characters. It may use numbers, symbols, `pi`, brackets, the signs
`+ - * / ^`, and the functions {_FUNCTIONS}. `log` is the natural logarithm, and angles are in
radians. Write every `*`; `**` is the same as `^`. The comparisons `<`, `<=`, `>` and `>=` give 1 or
0, and `if(condition, a, b)` chooses by them. Inside `[ ]` or `{{ }}`, put an expression in quotes
if it holds a comma.

- The **name of a file** is relative to the folder of the study file.

## Shared keys"""


def keys_of(block: Block) -> dict[str, FieldInfo]:
    """The keys that can be typed. `content` is what calib reads from a block's files."""
    return {key: field for key, field in block.model_fields.items() if key != "content"}


def _blocks_in(kind: Any) -> Iterator[Block]:
    if inspect.isclass(kind) and issubclass(kind, BaseModel):
        yield kind
    for inner in filter(None, [*get_args(kind), getattr(kind, "json_schema_input_type", None)]):
        yield from _blocks_in(inner)


def places() -> dict[Block, tuple[str, ...]]:
    """Every block with the keys that lead to it from its kind, by the shortest way."""
    found: dict[Block, tuple[str, ...]] = {}
    for kind in KINDS:
        queue = [(schema_of(kind), (kind,))]
        for block, place in queue:
            if block not in found:
                block.model_rebuild()
                found[block] = place
                for key, field in keys_of(block).items():
                    queue += [
                        (inner, (*place, key)) for inner in _blocks_in(field.rebuild_annotation())
                    ]
    return found


def _owner(block: Block, key: str) -> type:
    """The class that declares a block's key."""
    return next(base for base in block.__mro__ if key in inspect.get_annotations(base))


def _in_one_line(text: str | None) -> str:
    return " ".join((text or "").split())


def _section(block: Block, listed: Iterable[Block], link: key_values.Link) -> Iterator[str]:
    """A block's text and its own keys. Those that it has from a `listed` one are only linked."""
    bases = [base for base in listed if base is not block and issubclass(block, base)]
    yield from map(_in_one_line, (block.__doc__ or "").split("\n\n"))
    if bases:
        yield f"It also takes the keys under: {', '.join(map(link, bases))}."
    for key, field in keys_of(block).items():
        if not any(issubclass(base, _owner(block, key)) for base in bases):
            yield f"- **`{key}`**: {_in_one_line(field.description)}"
            allowed = key_values.allowed(field, link)
            yield f"  Takes {allowed}. {key_values.default(field)}"


def parts() -> Iterator[str]:
    """The page's headings, paragraphs and list items."""
    own = {block: place for block, place in places().items() if block not in _SHARED}
    headings = _SHARED | {
        block: f"{kind}: {' '.join(keys)}" if keys else f"Kind {kind}"
        for block, (kind, *keys) in own.items()
    }
    headings[SiteNumber] = "sites: a number of the load"  # it has eight places

    def link(block: Block) -> str:
        anchor = re.sub(r"[^\w -]", "", headings[block].lower()).replace(" ", "-")
        return f"[{headings[block]}](#{anchor})"

    yield from map(_in_one_line, _OPENING.split("\n\n"))
    for block, heading in headings.items():
        yield f"{'##' if heading.startswith('Kind ') else '###'} {heading}"
        yield from _section(block, headings, link)
