r"""Any text as LaTeX that prints it as typed, or else shows a character's code.

Latin letters and common signs become commands, which mean the same in every engine and font
encoding. The rest stands in `\calibtext`, which gives OpenType fonts the characters themselves.
"""

import re
import unicodedata
from itertools import groupby
from typing import Literal

from .text import GREEK

JAPANESE = re.compile("[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]")

#: Heads each file that needs it, so that a table can be input into any document.
DEFINITION = r"""% \calibtext{in OpenType fonts}{as copied from the PDF}{in TeX's own fonts}
\protected\gdef\calibliteral#1{\ifdefined\pdfextension\pdfextension literal page{#1}\else
  \ifdefined\pdfliteral\ifnum\pdfoutput>0 \pdfliteral page{#1}\fi\fi\fi}%
\gdef\calibopentype{TU}%
\protected\gdef\calibchoose#1#2{\edef\calibencoding{\csname f@encoding\endcsname}%
  \ifx\calibencoding\calibopentype#1\else{\fontencoding{T1}\selectfont#2}\fi}%
\protected\gdef\calibtext#1#2#3{\ifx\relax#2\relax\calibchoose{#1}{\allowbreak#3}\else\mbox{%
  \calibliteral{/Span<</ActualText<FEFF#2>>>BDC}\calibchoose{#1}{#3}\calibliteral{EMC}}\fi}%
"""


def _commands(characters: str, names: str, prefix: str = "") -> dict[str, str]:
    return {c: f"\\{prefix}{name}{{}}" for c, name in zip(characters, names.split(), strict=True)}


_GREEK = {letter: f"\\{name}" for name, letter in GREEK.items()} | {"ϕ": r"\phi", "ς": r"\varsigma"}
_MATHEMATICAL = _GREEK | {
    "−": "-", "≤": r"\le", "≥": r"\ge", "≈": r"\approx", "≠": r"\ne", "∞": r"\infty",
    "→": r"\to", "←": r"\leftarrow", "√": r"\surd", "†": r"^\dagger", "‡": r"^\ddagger",
    "Ṽ": r"\tilde V", "ℓ": r"\ell", "′": "'", "″": "''", "∑": r"\sum", "∆": r"\Delta",
    "⋅": r"\cdot", "∓": r"\mp", "∼": r"\sim", "∂": r"\partial", "≡": r"\equiv", "⁄": "/",
}  # fmt: skip
#: What every font encoding has.
_ESCAPES = (
    {c: f"\\{c}" for c in "&%$#{}"}
    | {c: f"{{{c}}}" for c in "[]*"}  # after \\ these would start an option
    | {c: f"\\ensuremath{{{command}}}" for c, command in _MATHEMATICAL.items()}
    | {"_": r"\_\allowbreak{}", "…": r"\dots{}", "–": "--{}", "—": "---{}", "‐": "-{}"}
    | {"‘": "`{}", "’": "'{}", "“": "``{}", "”": "''{}"}
    | _commands("\\~^<>|`", "backslash asciitilde asciicircum less greater bar asciigrave", "text")
    | _commands("€£¥¢¤‰", "euro sterling yen cent currency perthousand", "text")
    | _commands("°µ±×÷·•¬", "degree mu pm times div periodcentered bullet lnot", "text")
    | _commands("§¶©®™", "section paragraph copyright registered trademark", "text")
    | _commands("¡¿¦", "exclamdown questiondown brokenbar", "text")
    | _commands("´¨¯", "asciiacute asciidieresis asciimacron", "text")
    | _commands("ßæÆœŒøØłŁı", "ss ae AE oe OE o O l L i")
)
#: What only the T1 encoding has.
_IN_T1 = _commands("ðÐþÞđĐŋŊ", "dh DH th TH dj DJ ng NG") | _commands(
    '"„‚«»‹›',
    "textquotedbl quotedblbase quotesinglbase guillemotleft guillemotright guilsinglleft"
    " guilsinglright",
)
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d",
    "\u0326": "textcommabelow", "\u0327": "c", "\u0328": "k", "\u0331": "b",
}  # fmt: skip
_BELOW = ("d", "textcommabelow", "c", "k", "b")
_GREEK_ACCENTS = {"\u0301": "acute", "\u0308": "ddot", "\u0304": "bar", "\u0302": "hat"}
_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo", strict=True))
_LONGEST_WORD = 30  # that is kept on one line
_RAISED = {"<super>": "textsuperscript", "<sub>": "textsubscript", "<circle>": "textcircled"}

#: plain: a command. built: put together from TeX's fonts, where an OpenType font has the letter.
#: placed: raised, lowered or circled in every font. code: in none of TeX's fonts.
_Typesetting = Literal["plain", "built", "placed", "code"]


def in_japanese_fonts(c: str) -> bool:
    """Whether pdflatex sets the character with the package CJKutf8."""
    return bool(JAPANESE.match(c) and c.encode("shift_jis", "ignore")) and c != "＼"


def _code(c: str) -> str:
    return f"{{[}}U+{ord(c):04X}{{]}}"


def _accented(base: str, marks: str) -> str | None:
    """A Latin or Greek letter under its accents; None if TeX lacks one of them."""
    if base in _GREEK | _LIKE_LATIN and set(marks) <= set(_GREEK_ACCENTS):
        form = (_GREEK | _LIKE_LATIN)[base]
        for mark in marks:
            form = rf"\{_GREEK_ACCENTS[mark]}{{{form}}}"
        return rf"\ensuremath{{{form}}}"
    if not (base.isascii() and base.isalpha() and set(marks) <= set(_ACCENTS)):
        return None
    accents = sorted((_ACCENTS[mark] for mark in marks), key=lambda accent: accent in _BELOW)
    form = f"\\{base}" if base in "ij" and accents[0] not in _BELOW else base  # without its dot
    for accent in accents:
        form = f"\\{accent}{{{form}}}"
    return form


def _compatible(c: str) -> tuple[_Typesetting, str] | None:
    """A character that Unicode defines by others, such as ⁴, ⅓ or ㎡. Their placing is kept."""
    tag, *codes = unicodedata.decomposition(c).split() or [""]
    if not tag.startswith("<"):
        return None
    parts = "".join(chr(int(code, 16)) for code in codes)
    if tag == "<fraction>":
        over, _, under = parts.partition("⁄")
        return "placed", rf"\textsuperscript{{{over}}}/\textsubscript{{{under}}}"
    ways, forms = zip(*map(_character, parts), strict=True)
    if "code" in ways:
        return None
    if tag in _RAISED:
        size = r"\scriptsize " if tag == "<circle>" else ""
        return "placed", rf"\{_RAISED[tag]}{{{size}{''.join(forms)}}}"
    return ("plain" if set(ways) == {"plain"} else "placed"), "".join(forms)


def _character(c: str) -> tuple[_Typesetting, str]:
    """One character, or one with combining marks."""
    if c in _ESCAPES:
        return "plain", _ESCAPES[c]
    if c in _IN_T1:
        return "built", _IN_T1[c]
    apart = unicodedata.normalize("NFD", c)
    if len(c) == 1:
        if c.isspace() or unicodedata.category(c) == "Cc":
            return "plain", " "
        if unicodedata.category(c) == "Cf":  # invisible, as a soft hyphen is
            return "plain", "{}"
        if c.isascii() or in_japanese_fonts(c):
            return "plain", c
        if found := _compatible(c):
            return found
    if form := _accented(apart[0], apart[1:]):
        one_glyph = c.encode("cp1252", "ignore") or c.encode("cp1250", "ignore")
        simple = len(c) == 1 and one_glyph and r"\k" not in form
        return "plain" if simple else "built", form
    if unicodedata.bidirectional(c[0]) in ("R", "AL", "AN"):  # no engine here sets right to left
        return "plain", r"\allowbreak{}".join(["", *map(_code, c)])
    return "code", "".join(map(_code, c))


def _wrapped(way: _Typesetting, typed: str, form: str) -> str:
    if way == "plain":
        return form
    copied = "" if way == "code" else typed.encode("utf-16-be").hex().upper()
    special = re.search('["\u0300-\u036f]', typed)  # fonts curl the quote, and misplace marks
    return rf"\calibtext{{{form if way == 'placed' or special else typed}}}{{{copied}}}{{{form}}}"


def _in_a_word(c: str) -> bool:
    return unicodedata.category(c[0]) in ("Lu", "Ll")


def _piece(text: str) -> str:
    """A word that must be built is wrapped whole, so that a search of the PDF finds it."""
    pieces = []
    for word, run in groupby(re.findall("(?s).[\u0300-\u036f]*", text), _in_a_word):
        letters = list(run)
        ways, forms = zip(*map(_character, letters), strict=True)
        greek = sum(c in _GREEK for c in letters) > 2  # a word, not a symbol
        whole = word and len(letters) < _LONGEST_WORD and set(ways) <= {"plain", "built"}
        if whole and (greek or "built" in ways):
            pieces.append(_wrapped("built", "".join(letters), "".join(forms)))
        else:
            pieces += map(_wrapped, ways, letters, forms)
    return "".join(pieces)


def escape(text: str) -> str:
    """Plain text. A character that no font at hand has is shown by its code, never dropped."""
    text = re.sub("[\uff61-\uff9f]+", lambda kana: unicodedata.normalize("NFKC", kana[0]), text)
    pieces = re.split(r"(?<=[-,'])(?=[-,'])", unicodedata.normalize("NFC", text))  # no ligatures
    return "{}".join(map(_piece, pieces))
