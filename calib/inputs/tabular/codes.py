"""Numbers that stand for a missing value, such as −999, and values far from the rest."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from .cells import Cells

_NINES = re.compile(r"-?9{2,}(\.9+)?")
_OTHER_CODES = re.compile(r"99+[0-8]0*|8{3,}(\.8+)?|7{4,}|327(00|6[5-8])|6553[45]|.*e\+[2-9]\d")
_NEGATIVE_CODES = re.compile(r"-(9{2,}[0-9]?(\.\d+)?|8{3,}(\.8+)?|7{3,}|6{3,}|3276[5-8])")


def _high_codes(counts: Counter[float]) -> tuple[set[float], set[float]]:
    """Codes above the measurements, and those among them that might be measurements."""
    nines = {v for v in counts if v > 0 and _NINES.fullmatch(f"{v:.10g}")}
    others = {v for v in counts if _OTHER_CODES.fullmatch(f"{v:.10g}")}
    plain_values = sorted(v for v in counts if v > 0 and v not in nines | others)
    codes, doubtful = set(), set()
    # Any number that comes again and again, ten times as high as everything else.
    top, second = [0.0, 0.0, *plain_values][-1], [0.0, 0.0, *plain_values][-2]
    if len(plain_values) > 8 and counts[top] > 1 and top > 10 * second:
        doubtful.add(top)
        top = second
    codes |= {v for v in others if v > 5 * top > 0}
    top = max((top, *(others - codes)))
    for value in nines:
        near = sum(n for v, n in counts.items() if v >= 0.87 * value and v not in nines | codes)
        heaped = counts[value] > 1 and counts[value] >= 5 * near
        if value >= 999 and value > 3 * top:
            codes.add(value)
        elif value > 2 * top or (value >= 999 and value > 1.3 * top) or heaped:
            doubtful.add(value)
    return codes | doubtful, doubtful


def _low_codes(counts: Counter[float], high: set[float]) -> tuple[set[float], set[float]]:
    """Codes below the measurements, and those among them that might be measurements."""
    codes = {v for v in counts if v < 0 and _NEGATIVE_CODES.fullmatch(f"{v:.10g}")}
    negative = [v for v in counts if v < 0 and v not in codes]
    rest = [v for v in counts if v >= 0 and v not in high]
    doubtful = set()
    if len(negative) <= 2 < len(rest):
        for value in negative:
            far = min(rest) - value > max(rest) - min(rest)
            if value in (-9, -9.9, -9.99, -88) or (far and counts[value] > 1):
                doubtful.add(value)
    return codes | doubtful, doubtful


def mark_codes(cells: Cells, missing: Iterable[float], not_missing: Sequence[float]) -> None:
    """Give the reason "code" to −999 and its kin, to 999 far above the rest, and to `missing`."""
    stated = set(missing)
    counts: Counter[float] = Counter()
    for (number, reason), count in Counter(zip(cells.values, cells.reasons, strict=True)).items():
        if number is not None and reason in ("", "marked") and number not in stated:
            counts[number] += count
    high, doubtful_high = _high_codes(counts)
    low, doubtful_low = _low_codes(counts, high)
    codes = (high | low).difference(not_missing) | stated
    cells.set_reason((row for row, value in enumerate(cells.values) if value in codes), "code")
    top = max((v for v in counts if v not in codes), default=0.0)
    for value in sorted((doubtful_high | doubtful_low) & codes):
        cells.warn("code_maximum" if value > top else "code", cells.values.index(value))
    second = max((v for v in counts if v < top), default=top)
    suspect = counts[top] > 1 or top > 1.1 * second or not top.is_integer()
    if _NINES.fullmatch(f"{top:.10g}") and suspect and top not in not_missing:
        cells.warn("code_kept", cells.values.index(top))


def warn_of_outliers(cells: Cells, values: Iterable[float], not_missing: Sequence[float]) -> None:
    """Warn of the only negative value, and of one over five times as high as the next."""
    ordered = sorted(set(values))
    if len(ordered) > 2 and ordered[0] < 0 <= ordered[1] and ordered[0] not in not_missing:
        cells.warn("outlier", value=f"{ordered[0]:g}")
    if len(ordered) > 2 and ordered[-1] > 5 * ordered[-2] > 0 and ordered[-1] not in not_missing:
        cells.warn("outlier", value=f"{ordered[-1]:g}")
