"""A schema's complaints as plain messages, each with its remedy."""

import re
from typing import Any, get_args, get_origin

from pydantic import BaseModel, ValidationError

from ..errors import suggest
from ..inputs.yaml_file import Location
from .base import Problem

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


_PERIOD = "period period_days reference_period reference_years maximum_years maximum_over years"
_ZEROS = "p_zero p0 prob_zero zero_probability probability_zero zero_fraction zeros zero"
#: Keys that people type, a valid key of the blocks where they do, and what to write.
_MISTAKEN = (
    ("annual", "type", "write type: annual"),
    (
        f"type period_years {_PERIOD}",
        "annual",
        "for annual maxima write annual: true, and else nothing; only loads take other periods",
    ),
    (
        "return_period return_period_years",
        "fractile",
        "write it as a fractile of the annual maximum: 0.98 for 50 years",
    ),
    (
        f"{_PERIOD} return_period return_period_years",
        "period_years",
        "if the statistics are of the maximum over 5 years, write type: maximum and"
        " period_years: 5",
    ),
    ("loc mode u", "location", "write location, with scale"),
    ("mu μ", "location", "write mean; or location, if it is that of a Gumbel or GEV variable"),
    ("sigma σ", "std", "write std; or scale, if it is that of a Gumbel or GEV variable"),
    (
        "alpha α beta β dispersion",
        "scale",
        "write scale, in the variable's unit: for exp(−exp(−α (x − u))) it is 1 / α",
    ),
    ("xi ξ", "shape", "write shape; positive is the heavy tail"),
    ("c k kappa", "shape", "write shape; positive is the heavy tail, so −c of SciPy's genextreme"),
    (_ZEROS, "zero_share", "write zero_share: the probability that the variable is 0"),
    (f"zero_share {_ZEROS}", "per_year", "per_year says how often the load acts; remove this key"),
    (
        "in_fractile in_nominal fractile_with_uncertainties nominal_with_uncertainty",
        "fractile",
        "beside the load's or resistance's fractile, list the uncertainties that it includes:"
        " fractile_with_uncertainty: [1, 2]",
    ),
)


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


def _hint(schema: type[BaseModel], location: Location) -> str:
    """The block that an unknown key belongs in, or else the keys that are valid where it stands."""
    *block, key = location
    valid = _keys_at(schema, tuple(block))
    for mistaken, right, remedy in _MISTAKEN:
        if str(key).lower() in mistaken.split() and right in valid:
            return remedy
    stem = str(key).partition("_")[0]
    if {f"{stem}_years", f"{stem}_days"} <= set(valid):
        return f"use {stem}_years or {stem}_days"  # a guess at the unit could be far off
    for child in valid:
        inside = _keys_at(schema, (*block, child)) + _keys_at(schema, (*block, child, 0))
        if key in inside and not suggest(key, valid).startswith("did you mean"):
            return f"it belongs under '{child}', or else {suggest(key, valid)}"
    return suggest(key, valid)


def _explain(schema: type[BaseModel], error: Any) -> list[Problem]:
    location, kind, context = error["loc"], error["type"], error.get("ctx", {})
    given = error["input"]
    if kind == "extra_forbidden":
        if given is None and re.fullmatch(r"\d+", str(location[-1])):
            return [(location[:-1], f"',{location[-1]}' has a decimal comma; write a point")]
        return [(location, f"unknown key; {_hint(schema, location)}")]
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
    if kind == "float_parsing" and location[0] == "sweep":
        return [(location, f"'{given}' is not a number; a sweep takes numbers, and cases words")]
    if kind in _REMEDIES:
        bounds = {k: float(v) if k in ("gt", "ge", "lt", "le") else v for k, v in context.items()}
        return [(location, _REMEDIES[kind].format(input=f"'{str(given)[:60]}'", **bounds))]
    return [(location, f"{error['msg']}; correct it")]


def key_of(location: Location) -> str:
    """A place as messages name it, such as loads[2].cov."""
    return "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in location)[1:]


def problems_in(schema: type[BaseModel], error: ValidationError) -> list[Problem]:
    """Every fault that checking against the schema found."""
    return [problem for item in error.errors() for problem in _explain(schema, item)]
