"""What must hold for any study. Each function takes a study's keys, and asserts."""

import re

import numpy as np
import yaml
from generated.drawn_parts import FILES, another, numbers_in, with_number
from helpers import compute, study

from calib.errors import InputError
from calib.report import render
from calib.report.notices import notices
from calib.report.pages.common import cautions


def checked(keys):
    """The study, or None if it is refused. A refusal must say where, and after a ; what to do."""
    try:
        return study(yaml.safe_dump(keys, sort_keys=False), FILES)
    except InputError as error:
        for message in error.messages:
            assert re.match(r"study\.yaml, line \d+: ", message), message
            assert re.search(r"; \w|\b(add|give|needs|must|belongs)\b", message), message
        return None


def outcome(keys):
    """The tables and the warnings of a study, or None if it is refused."""
    if (valid := checked(keys)) is None:
        return None
    tables = compute(valid)
    page = render.build(valid, tables)
    return tables, [str(warning) for warning in page.warnings]


def is_refused_or_runs(keys):
    if (valid := checked(keys)) is None:
        return
    said = [*notices(valid), *cautions(valid)]  # as `calib check` does
    tables = compute(valid)
    page = render.build(valid, tables)
    page.blocks = [block for block in page.blocks if block.kind != "figure"]  # they are slow
    report = render.html_files(valid, page, tables)["report.html"].decode()
    text = re.sub(r"<(script|style).*?</\1>|<[^>]*>", " ", report, flags=re.S)
    assert not re.findall(r".{0,60}\b(?:nan|None)\b", " ".join([text, *said]))
    for name, table in tables.items():
        if "status" in table:
            assert "failed" not in set(table["status"]), name  # an error that was caught
        if {"status", "beta"} <= set(table):
            assert table["beta"][table["status"] == "ok"].notna().all(), name


def _differ(first, second):
    if first.shape != second.shape or list(first) != list(second):
        return True
    a, b = (table.select_dtypes("number").to_numpy(float) for table in (first, second))
    words = first.select_dtypes(exclude="number").equals(second.select_dtypes(exclude="number"))
    return not (words and np.allclose(a, b, rtol=1e-9, atol=1e-12, equal_nan=True))


def _is_named(keys, path, warnings):
    """Whether a warning names the key, or the entry that it is in."""
    names, block = {key for key in path if isinstance(key, str)}, keys
    for key in path[:-1]:
        block = block[key]
        if isinstance(block, dict):
            names |= {block[key] for key in ("name", "symbol") if key in block}
    names -= {"loads", "resistance", "factors", "materials", "variables"}
    return any(re.search(rf"\b{name}\b", warning) for name in names for warning in warnings)


#: Numbers that are only compared with others, so that a small change may well move nothing.
_THRESHOLDS = {"bounds", "step", "min_share", "restrict", "up_to_beta", "max_below", "samples"}


def numbers_count(keys, choose):
    """Changing a number changes a result, or else a warning tells of it."""
    if (before := outcome(keys)) is None or not before[0]["verdict"]["passed"].all():
        return
    numbers = [(path, value) for path, value in numbers_in(keys) if not _THRESHOLDS & set(path)]
    for path, value in choose(numbers):
        if (after := outcome(with_number(keys, path, another(path, value)))) is None:
            continue
        changed = any(_differ(table, after[0][name]) for name, table in before[0].items())
        assert changed or after[1] != before[1] or _is_named(keys, path, after[1]), path


def order_is_idle(keys, *, computed):
    """The cases in reverse give the same warnings: those of `calib check`, or of the report."""

    def warnings(keys):
        if (valid := checked(keys)) is None:
            return None
        return sorted(outcome(keys)[1] if computed else [*cautions(valid)])

    assert warnings(keys) == warnings(keys | {"cases": dict(reversed(keys["cases"].items()))})


def _required(keys):
    """By integration; in a code, the mean under the calibrated factors. NaN if there is none."""
    if (valid := checked(keys)) is None:
        return np.nan
    tables = compute(valid)
    if keys["kind"] == "factors":
        return tables["designs"]["required"].item()
    if keys["kind"] == "sites":
        return tables["sites"]["required"].mean()
    return tables["achieved"].query("set == 'calibrated'")["required"].mean()


def _is_harsher(keys, path):
    """Whether the model says that a higher number there cannot need less resistance."""
    if path[0] == "beta_target":
        return True
    if path[-1] not in ("cov", "std", "scale", "mean", "location"):
        return False
    block = keys
    for key in path[:-1]:
        block = block[key]
    if "fractile" in block and (keys["kind"] == "code" or path[0] == "resistance"):
        return False  # the nominal value moves too
    if "resistance" in path:
        return path[-1] == "cov" and "uncertainty" not in path
    if path[0] not in ("loads", "load") or block.get("favourable") or "companion" in path:
        return False
    # A wider maximum over many years has a lower companion, and in a code a mean is no size.
    is_scatter = path[-1] in ("cov", "std", "scale")
    if keys["kind"] == "code":
        return is_scatter and len(path) == 3 and "companions" not in block
    return block.get("type") in ("annual", "permanent") or (not is_scatter and "cov" in block)


def harsher_needs_more(keys, choose):
    """More load or scatter, or a higher target, never needs less resistance."""
    before = _required(keys)
    numbers = [(path, value) for path, value in numbers_in(keys) if _is_harsher(keys, path)]
    for path, value in choose(numbers) if before >= 0 else ():
        after = _required(with_number(keys, path, round(value * 1.15, 6)))
        assert not after < before * (1 - 1e-4), (path, before, after)
