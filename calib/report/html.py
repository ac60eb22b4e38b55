"""Text and formulas as HTML. Formulas become MathML, which browsers show without scripts."""

import json
import math
from collections.abc import Mapping
from functools import cache
from typing import Any

from latex2mathml.converter import convert
from markupsafe import Markup, escape

from .text import Formula, Text


@cache
def mathml(formula: str, display: str = "inline") -> Markup:
    """One formula."""
    formula = formula.replace(r"\tilde V", r"\tilde{V}")
    element = convert(formula, display=display)
    return Markup(element.replace(' xmlns="http://www.w3.org/1998/Math/MathML"', ""))


def _for_json(value: Any) -> Any:
    if hasattr(value, "tolist"):  # NumPy's and pandas's
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _for_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [item if isinstance(item, str) else _for_json(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return str(value) if isinstance(value, Text) else value


def embedded(data: Any) -> Markup:
    """JSON for a <script> element. It holds no "<", so no name in it can end the element."""
    text = json.dumps(_for_json(data), separators=(",", ":"), ensure_ascii=False)
    return Markup(text.replace("<", "\\u003c"))


def finalize(value: object) -> object:
    """What a template prints: Text with its formulas typeset. Jinja escapes anything else."""
    if not isinstance(value, Text):
        return value
    return Markup("").join(mathml(p) if isinstance(p, Formula) else escape(p) for p in value.parts)
