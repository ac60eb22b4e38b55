"""Text and formulas as HTML. Formulas become MathML, which browsers show without scripts."""

from functools import cache

from latex2mathml.converter import convert
from markupsafe import Markup, escape

from .text import Formula, Text


@cache
def mathml(formula: str, display: str = "inline") -> Markup:
    """One formula."""
    formula = formula.replace(r"\tilde V", r"\tilde{V}")
    element = convert(formula, display=display)
    return Markup(element.replace(' xmlns="http://www.w3.org/1998/Math/MathML"', ""))


def finalize(value: object) -> object:
    """What a template prints: Text with its formulas typeset. Jinja escapes anything else."""
    if not isinstance(value, Text):
        return value
    return Markup("").join(mathml(p) if isinstance(p, Formula) else escape(p) for p in value.parts)
