"""What may be typed for a key, and its default, in words. Both are read from the key's field."""

from collections.abc import Callable
from itertools import pairwise
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from calib.studies.base import OneOrMany, Range, switch
from calib.studies.several.keys import Bands, Ends
from calib.studies.shared.variables import Arithmetic, Symbol

#: Gives the Markdown link to a block's section.
Link = Callable[[type[BaseModel]], str]

_NO_REAL_LIMIT = 1e18
_EXPRESSION, _SYMBOL, _BANDS = (get_args(kind)[-1] for kind in (Arithmetic, Symbol, Bands))


def _number(value: float) -> str:
    text = f"{int(value):,}" if value == int(value) else f"{value:g}".replace("e-0", "e-")
    return text.replace("-", "−") if value < 0 else text


def _either(words: list[str]) -> str:
    return " or ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def _limit(marks: list[Any], name: str) -> Any:
    """The last limit of this name, such as `ge`, among a type's annotations."""
    found = [getattr(mark, name) for mark in marks if getattr(mark, name, None) is not None]
    return found[-1] if found and abs(found[-1]) < _NO_REAL_LIMIT else None


def _bounds(marks: list[Any]) -> str:
    above, least, below, most = (_limit(marks, name) for name in ("gt", "ge", "lt", "le"))
    if least is not None and most is not None:
        return f" from {_number(least)} to {_number(most)}"
    words = {"above": above, "of at least": least, "below": below, "up to": most}
    return " and".join(f" {word} {_number(n)}" for word, n in words.items() if n is not None)


def _count(marks: list[Any], noun: str) -> str:
    fewest, most = _limit(marks, "min_length") or 1, _limit(marks, "max_length")
    if most is None:
        return ""
    if fewest == most:
        return f" of {most} {noun}"
    return f" of {'up' if fewest == 1 else fewest} to {_number(most)} {noun}"


def _list(item: str, marks: list[Any]) -> str:
    count, of_them = _count(marks, "entries"), _count(marks, "of them") or " of them"
    if _BANDS in marks:
        return f"{item}; or a list{count} like that"
    if Ends in marks:
        return f"a [span](#how-values-are-written) whose ends are each {item}"
    if Range in marks:
        return f"{item}, or a list or [range](#how-values-are-written){of_them}"
    if OneOrMany in marks:
        return f"{item}, or a list{of_them}"
    return f"a list{count}, each {item}" if count else f"a list whose entries are each {item}"


def _text(marks: list[Any]) -> str:
    if _EXPRESSION in marks:
        return "an [expression](#how-values-are-written)"
    if _SYMBOL in marks:
        return "a [symbol](#how-values-are-written)"
    most = _limit(marks, "max_length")
    return f"text of up to {_number(most)} characters" if most else "text"


def _plain(kind: Any, marks: list[Any], link: Link) -> str:
    """A type that is neither annotated nor a choice between types."""
    origin, inner = get_origin(kind), get_args(kind)
    if origin is Literal:
        return _either([f"`{word}`" for word in inner])
    if origin is list:
        return _list(_words(inner[0], [], link), marks)
    if origin is dict:
        each = "" if inner[1] is Any else f", each with {_words(inner[1], [], link)}"
        return f"a block{_count(marks, 'names') or ' of names'}{each}"
    if kind in (int, float):
        return ("a whole number" if kind is int else "a number") + _bounds(marks)
    if kind is bool:
        return "`true` or `false`"
    if kind is str:
        return _text(marks)
    return f"a block ({link(kind)})"


def _words(kind: Any, marks: list[Any], link: Link) -> str:
    if get_origin(kind) is Annotated:
        inner, *own = get_args(kind)
        flat = [m for mark in own for m in (mark.metadata if type(mark) is FieldInfo else [mark])]
        return _words(inner, flat + marks, link)
    if get_origin(kind) in (Union, UnionType):
        ways = [way for way in get_args(kind) if way is not NoneType]
        return ", or ".join(_words(way, marks, link) for way in ways)
    spellings = (
        getattr(m, "json_schema_input_type", None) for m in marks if m not in (Range, Ends)
    )
    others = [way for ways in spellings for way in get_args(ways) if way not in (kind, NoneType)]
    words = [_plain(kind, marks, link), *(_plain(way, [], link) for way in others)]
    return ", or ".join(words + ["`true` or `false`"] * (switch in marks))


def allowed(field: FieldInfo, link: Link) -> str:
    """What may be typed, such as "a number above 0"."""
    return _words(field.annotation, list(field.metadata), link)


def _typed(value: Any) -> str:
    """A value as a study file has it."""
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, list):
        return f"{value:.12g}" if isinstance(value, float) else str(value)
    if len(value) > 5 and len({round(b - a, 9) for a, b in pairwise(value)}) == 1:
        return f"{{from: {value[0]:g}, to: {value[-1]:g}, step: {value[1] - value[0]:g}}}"
    if all(item == value[0] for item in value):
        return _typed(value[0])
    return f"[{', '.join(map(_typed, value))}]"


def default(field: FieldInfo) -> str:
    """Whether the key is required, and else its default, as a sentence."""
    if field.is_required():
        return "Required."
    if isinstance(field.default, BaseModel):
        return "Default: the defaults of that block."
    if field.default_factory or field.default in (None, "", [], {}):
        return "Optional."
    return f"Default: `{_typed(field.default)}`."
