"""Text that may hold formulas, and the report's wording in each language.

Only calib's own wording is searched for $formulas$. Whatever is filled into it stays plain text.
"""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

import yaml

from .. import resources
from ..probability.variables.families import FAMILIES

#: The letters that LaTeX has a command for, by that command's name.
GREEK = {
    (str.capitalize if c.isupper() else str.lower)(
        unicodedata.name(c).split()[-1].replace("LAMDA", "LAMBDA")
    ): c
    for c in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
}
#: Commands in ordinary characters. Any other keeps its name, as exp and max do.
_SYMBOLS = (
    GREEK
    | {"le": "≤", "ge": "≥", "leq": "≤", "geq": "≥", "ne": "≠", "approx": "≈", "pm": "±", "to": "→"}
    | {"sum": "Σ", "prod": "Π", "times": "×", "cdot": "·", "sqrt": "√", "infty": "∞", "dots": "…"}
    | {"varphi": "φ", "varepsilon": "ε", "quad": "  ", "qquad": "    "}
    | dict.fromkeys(["mathrm", "mathit", "text", "operatorname", "left", "right", "big"], "")
)


class Formula(str):
    """LaTeX mathematics, written by calib."""


class Numeral(str):
    """A formatted number: aligned right, and a number to a spreadsheet."""


@dataclass(frozen=True)
class Text:
    """Pieces of plain text and formulas."""

    parts: tuple[str, ...] = ()

    @classmethod
    def of(cls, *pieces: object) -> Text:
        """The pieces one after another."""
        return cls(tuple(part for piece in pieces for part in _parts(piece)))

    def __str__(self) -> str:
        return "".join(_spelled(p) if isinstance(p, Formula) else p for p in self.parts)


def _parts(piece: object) -> tuple[str, ...]:
    if isinstance(piece, Text):
        return piece.parts
    return (piece if isinstance(piece, str) else str(piece),)


def _spelled(formula: str) -> str:
    """A simple formula in ordinary characters, for a terminal or a spreadsheet."""
    text = formula.replace(r"\tilde V", "Ṽ").replace(r"\,", " ").replace("-", "−")
    text = re.sub(r"\\[;: ]", " ", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda m: _SYMBOLS.get(m[1], m[1]), text)
    while "{" in text and (simpler := _ungrouped(text)) != text:
        text = simpler
    return text


def _ungrouped(text: str) -> str:
    """The innermost braces removed, with brackets where the meaning needs them."""

    def bracketed(part: str) -> str:
        whole = re.fullmatch(r"−?[\w.]+|\((?:[^()]|\([^()]*\))*\)", part)
        return part if whole else f"({part})"

    def spelled(found: re.Match[str]) -> str:
        if found["over"] is not None:
            return f"({bracketed(found['over'])}/{bracketed(found['under'])})"
        if found["before"] == "frac" or found.string[: found.start()].endswith("}"):
            return found[0]  # half of a fraction whose other half is not spelled yet
        return found["before"] + (bracketed(found["in"]) if found["before"] else found["in"])

    fraction = r"[dt]?frac\{(?P<over>[^{}]*)\}\{(?P<under>[^{}]*)\}"
    return re.sub(fraction + r"|(?P<before>frac|[√^]?)\{(?P<in>[^{}]*)\}", spelled, text)


def symbol(name: str) -> Text:
    """A user's name for a factor as a symbol: gamma_G as γ_G, phi_steel, psi_0, xi, k_mod.

    Only ASCII letters and digits enter the formula. Any other name stays plain text.
    """
    head, underscore, tail = name.partition("_")
    commands = {spelling: f"\\{word}" for word, c in GREEK.items() for spelling in (word, c)}
    letter = commands.get(head, head if re.fullmatch("[A-Za-z]", head) else None)
    if letter is None:
        return Text.of(name)
    if not re.fullmatch("[A-Za-z0-9]+([_,][A-Za-z0-9]+)*", tail):
        return Text.of(Formula(letter), underscore + tail)
    return Text.of(Formula(rf"{letter}_{{\mathrm{{{tail.replace('_', ',')}}}}}"))


def listed(items: Iterable[Text | str], separator: str = ", ") -> Text:
    """The items with a separator between them."""
    return Text.of(*[piece for item in items for piece in (separator, item)][1:])


def fixed(value: float | None, decimals: int = 3, *, sign: bool = False) -> Numeral:
    """A number with a fixed count of decimals; a dash if there is none."""
    if value is None or math.isnan(value):
        return Numeral("–")
    if math.isinf(value):
        return Numeral("∞" if value > 0 else "−∞")
    rounded = round(value, decimals) + 0.0  # adding 0 turns −0 into 0
    return Numeral(f"{rounded:{'+' if sign else ''}.{decimals}f}".replace("-", "−"))


def figures(value: float | None, digits: int = 4) -> Numeral:
    """A number to so many significant figures, without trailing zeros."""
    if value is None or not math.isfinite(value):
        return fixed(value)
    if 10**digits <= abs(value) < 1e9:
        return fixed(value, 0)
    return Numeral(re.sub(r"e([+-])0", r"e\1", f"{value + 0.0:.{digits}g}").replace("-", "−"))


def _closed_up(before: list[object], literal: str, after: list[object]) -> str:
    """Wording without the spaces at its ends that, once it is filled in, Japanese does not want.

    A space sets off a number or a Latin name. None stands within Japanese, or by its punctuation.
    """
    if literal.startswith(" ") and _needs_no_space(str(Text.of(*before))[-1:], literal[1:2]):
        literal = literal[1:]
    if literal.endswith(" ") and _needs_no_space(literal[-2:-1], str(Text.of(*after))[:1]):
        literal = literal[:-1]
    return literal


def _needs_no_space(left: str, right: str) -> bool:
    wide = [c for c in left + right if unicodedata.east_asian_width(c) in "WF"]
    return len(wide) == 2 or (left in wide and left in "、。）」：")


@cache
def _entries(path: Path) -> dict[str, Any]:
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return yaml.load(path.read_bytes(), loader) if path.exists() else {}


class Wording:
    """The sentences of one study kind in one language, from reports/text."""

    def __init__(self, kind: str, language: str) -> None:
        self.language = language
        self.sentences = {f"family_{n}": f.wording.get(language, n) for n, f in FAMILIES.items()}
        folder = resources.TEMPLATES / "text"
        for path in (*sorted(folder.glob("shared/*.yaml")), folder / f"{kind}.yaml"):
            for key, entry in _entries(path).items():
                self.sentences[key] = entry if isinstance(entry, str) else entry[language]

    def __call__(self, key: str, /, **values: object) -> Text:
        """The sentence with its {placeholders} filled."""
        pieces: list[object] = []
        literals = []
        for number, piece in enumerate(self.sentences[key].split("$")):
            if number % 2:
                pieces.append(Formula(piece))
                continue
            for literal, name, _, _ in Formatter().parse(piece):
                literals.append(len(pieces))
                pieces += [literal, values[name]] if name else [literal]
        for at in literals if self.language == "ja" else ():
            pieces[at] = _closed_up(pieces[:at], str(pieces[at]), pieces[at + 1 :])
        return Text.of(*pieces)
