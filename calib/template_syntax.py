"""Jinja's delimiters. LaTeX templates have their own, as braces and % belong to TeX."""

from typing import Any


def options_for(name: str) -> dict[str, Any]:
    """Options of the Jinja environment for a template with this file name."""
    shared = {"trim_blocks": True, "lstrip_blocks": True, "keep_trailing_newline": True}
    if not name.endswith(".tex.j2"):
        return {**shared, "autoescape": True}
    return {
        **shared,
        "block_start_string": "((*",
        "block_end_string": "*))",
        "variable_start_string": "(((",
        "variable_end_string": ")))",
        "comment_start_string": "((=",
        "comment_end_string": "=))",
    }
