"""What the cells of a printed table say: a number, the load of a line, or the cell of a column."""

import re
from typing import Any, NamedTuple

from ...errors import suggest
from ...probability.variables.families import FAMILIES, with_upper_tail
from ..tabular.numbers import Typed
from ..text import fold, plain

#: Some of a cell's fields: table, family, years, shape, keep, quantile, band, row, label, i, j.
Facts = dict[str, Any]

_LOST = ("", "?", "??", "-", "--", "—", "lost", "na", "n/a", "nan", "#n/a", "null", "none")
_ESTIMATED, _SUSPECT = "‡", "†"  # calib's own marks
_ANY_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,3})?")

_SPELLINGS = {
    n: "|".join([n, re.escape(f.wording.get("ja", n)), *f.spellings]) for n, f in FAMILIES.items()
}
_FAMILY = re.compile(
    "|".join(
        rf"(?P<{name}>(?<![a-z])(?:{_SPELLINGS[name]})(?![a-z]))" for name in with_upper_tail()
    )
)
#: Every table approximates its load by a lognormal one, and its title may say so.
_STAND_IN = re.compile(
    r"(equivalent|(by|as|to)( an?)?) log[ -]?normal"
    r"|log[ -]?normal (approx|equiv)|対数正規(変数|近似)"
)
_NUMBER = r"-?\d+(?:[.,]\d+)?"
_PERIOD = re.compile(
    r"(?<![\d.])(\d+(?:\.\d+)?)[ -]*(?:years?|yrs?\b|y\b|年)"
    r"|(?:\btl? ?=|^(?:years|period):?) ?(\d+)"
)
_AFTER_FAMILY = re.compile(r"(?:分布)?(?:\(.*\))?[-, ]+(\d+)(?![\d.%])")
_BAND = re.compile(rf"(?:({_NUMBER}) ?< ?)?(?:β|beta)t? ?(<=?|≤|≦|>=?|≥|≧) ?({_NUMBER})")
_QUANTILE = re.compile(rf"\bp ?= ?({_NUMBER} ?%?)|^({_NUMBER} ?%)")
_SHAPED = "|".join(name for name, family in FAMILIES.items() if family.takes_shape)
_SHAPE = re.compile(rf"(?:(?:ξ|xi|shape) ?= ?|(?:{_SHAPED}) ?\()({_NUMBER})")
_KEEP = re.compile(r"(mean|平均値)(?= kept|保存)|(median|中央値)(?= kept|保存)")
_TABLE = re.compile(r"(?<![a-z])(?:([bc]) ?i,?j|([es]) ?[ij]|table ([esbc]))(?![a-z])|^([esbc])$")
_LINE = re.compile(r"(?:^| )(?:v\^?|([ij]) ?= ?|[bc](?=\dj))(\d)j?$")
_CELL = re.compile(r"(?:^|(.*) )(?:([es]) ?(\d)|([bc]) ?([i\d]),?([j\d]))$")
_POWER = re.compile(r"([ij]) ?= ?(\d)|(v)\^?(\d)|1/(β|beta)t?(?:\^?(\d))?")

_HEADINGS = {
    "table": ("table", "coefficient"),
    "family": ("family", "distribution", "dist", "分布形", "分布", "確率分布"),
    "years": ("years", "year", "period", "reference period", "t", "tl", "基準期間"),
    "quantile": ("quantile", "p", "fractile", "分位"),
    "shape": ("shape", "ξ", "xi"),
    "row": ("row",),
    "i": ("i",),
    "j": ("j",),
    "printed": ("printed",),
}
_VARIANTS = {"published": "既刊表", "regenerated": "再計算表", "optimised": "最適化表"}


class PrintedColumn(NamedTuple):
    """What a heading says of the cells below it. `power` is i in e_j and s_j, and else j."""

    table: str | None = None
    i: int | None = None
    j: int | None = None
    power: int | None = None
    variant: str | None = None


#: The column `printed` of a table with one cell a line, where the labels say everything.
LISTED = PrintedColumn()


def coefficient(text: str) -> str:
    """A cell's number without its marks; empty if the cell is lost."""
    if isinstance(text, Typed):
        return text
    digits = re.sub(r"^([+-]) ", r"\1", plain(text).lstrip("'").removesuffix(_SUSPECT).strip())
    return "" if digits.endswith(_ESTIMATED) or fold(digits) in _LOST else digits


def number(text: str) -> float | None:
    """The number in a cell, with either decimal mark; None if it holds anything else."""
    digits = coefficient(text)
    return float(digits.replace(",", ".")) if _ANY_NUMBER.fullmatch(digits) else None


def is_number(text: str) -> bool:
    """Whether the cell holds a number."""
    return number(text) is not None


def is_value(text: str) -> bool:
    """Whether the cell holds a number, or stands for a lost one."""
    return is_number(text) or not coefficient(text)


def whole(text: str) -> int | None:
    """The whole number that a label is, if it is one."""
    found = re.fullmatch(r"(\d{1,7})([.,]0*)?", bare(text))
    return int(found[1]) if found else None


def bare(text: str) -> str:
    """Folded text without the marks of subscripts and LaTeX: `$b_{i0}$` gives `bi0`."""
    text = fold(text).lstrip("'").replace(r"\leq", "≤").replace(r"\le", "≤")
    return re.sub(r"[${}_]|\\(?=beta|xi)", "", text).strip()


def heading(text: str) -> str | None:
    """The field of a cell that a column of labels with this heading gives."""
    words = re.sub(r"\s*[(\[].*[)\]]$", "", bare(text).lstrip("# "))
    return next((field for field, names in _HEADINGS.items() if words in names), None)


def column(text: str) -> PrintedColumn | None:
    """The meaning of a heading such as e_2, b_i0, b_21, j=1, 1/β_T² or `Published e_2`."""
    words = bare(text)
    if found := _CELL.match(words):
        before, single, power, double, i, j = found.groups(default="")
        variants = (v for v, japanese in _VARIANTS.items() if before in (v, japanese))
        if (variant := next(variants, None)) is None and before:
            return None
        if single:
            return PrintedColumn(single, int(power), 0, variant=variant)
        if (i, j) == ("i", "j"):
            return None
        return PrintedColumn(double, whole(i), whole(j), variant=variant)
    if found := re.fullmatch(r"([bc])(\d)", words):
        return PrintedColumn(found[1], power=int(found[2]))
    if found := _POWER.fullmatch(words):
        index, value, v, of_cov, _, of_beta = found.groups()
        if v or index == "i":
            return PrintedColumn(i=int(of_cov or value))
        return PrintedColumn(power=int(value or of_beta or 1))
    return None


def value_columns(cells: list[str], *, by_number: bool = True) -> dict[int, PrintedColumn]:
    """The columns that hold coefficients, by their place, if this is a line of headings.

    With `by_number`, a line that counts 0, 1, 2, … is one too.
    """
    fields = [heading(cell) for cell in cells]
    if "printed" in fields and "i" in fields:
        return {fields.index("printed"): LISTED}
    named = {n: meaning for n, cell in enumerate(cells) if (meaning := column(cell))}
    numbers = [n for n, cell in enumerate(cells) if is_number(cell)]
    if len(named) > 1 and numbers == [min(named) - 1] and whole(cells[numbers[0]]) == 1:
        constant = PrintedColumn(power=0) if named[min(named)].power else PrintedColumn(i=0)
        return {numbers[0]: constant} | named
    if named:
        # One alone is the label of a line, unless calib printed it over a table of degree 0.
        are_headings = len(named) > 1 or named[min(named)].variant
        return named if are_headings and not numbers else {}
    powers = [whole(cells[n]) for n in numbers]
    counts = powers in ([*range(len(powers))], [*range(1, len(powers) + 1)])
    if not (by_number and counts and len(powers) > 1 and numbers[-1] - numbers[0] < len(powers)):
        return {}
    by_cov = re.search(r"j ?[\\/] ?i$", bare(" ".join(cells[: numbers[0]])))
    return {
        n: PrintedColumn(i=power) if by_cov else PrintedColumn(power=power)
        for n, power in zip(numbers, powers, strict=True)
    }


def family(text: str) -> str | None:
    """The one family that the text names."""
    names = {found.lastgroup for found in _FAMILY.finditer(_STAND_IN.sub("", bare(text)))}
    return names.pop() if len(names) == 1 else None


def _quantile(text: str) -> float | None:
    """0.99 from `0.99`, `99%` or `99`."""
    value = number(bare(text).removesuffix("%"))
    if value is not None and ("%" in bare(text) or 50 < value < 100):
        return round(value / 100, 12)
    return value


def _with_lost_signs(words: str) -> str:
    """calib's `β_T ≤ 2.5` again, where saving in a code page has left ?, ß (folded: ss) or =."""
    words = re.sub(r"^(?:[β?]t \?|sst [?=]) ", "βt ≤ ", words)
    return re.sub(r"^(?:\?|ss)t > ", "βt > ", words)


def _years(words: str) -> float | None:
    """The period in `50-year`, `T = 50`, `Gumbel 50` or `annual`."""
    if found := _PERIOD.search(words):
        return float(found[1] or found[2])
    if (named := _FAMILY.search(words)) and (found := _AFTER_FAMILY.match(words, named.end())):
        return float(found[1])
    return 1.0 if re.search("annual|年最大", words) else None


def facts(text: str) -> Facts:
    """What a title or a label says, such as `b_ij, 50-year Gumbel`, `β_T ≤ 2.5` or `v_2`."""
    words, said = bare(text), Facts()
    if name := family(text):
        said["family"] = name
    if (years := _years(words)) is not None:
        said["years"] = years
    if found := _SHAPE.search(words):
        said["shape"] = number(found[1])
    if found := _KEEP.search(words):
        said["keep"] = "mean" if found[1] else "median"
    if found := _BAND.search(_with_lost_signs(words)):
        said["band"] = ("up to" if found[2][0] in "<≤≦" else "above", number(found[3]))
    if found := _QUANTILE.search(words):
        said["quantile"] = _quantile(found[1] or found[2])
    letters = {letter for groups in _TABLE.findall(words) for letter in groups if letter}
    if len(letters) == 1:
        said["table"] = letters.pop()
    if found := _LINE.search(words):
        said[found[1] or "i"] = int(found[2])
    return said


def under(field: str, text: str) -> Facts:
    """What a label says in a column whose heading names this field. Raises ValueError."""
    if field == "row":
        return {"row": text}
    read = {"i": whole, "j": whole, "years": number, "shape": number, "quantile": _quantile}
    if field in read and (value := read[field](text)) is not None:
        return {field: value}
    said = facts(text)
    instead = {"quantile": "band", "i": "table", "j": "table"}  # e_j may label a line under j
    if field in said or instead.get(field) in said:
        return said
    if field in ("family", "table"):
        choices = with_upper_tail() if field == "family" else "esbc"
        raise ValueError(f"{field}: '{text}' is not known; {suggest(fold(text), choices)}")
    kind = "whole number" if field in ("i", "j") else "number"
    raise ValueError(f"{field}: '{text}' is not a {kind}; correct it")
