"""What the manual says of the examples' results: the columns, and the headline figures."""

import re

import pytest
from helpers import example
from manual import PAGES

from calib import resources
from calib.report.render import build
from calib.report.spreadsheet import to_csv
from calib.studies import KINDS

pytestmark = pytest.mark.slow


def as_pattern(name):
    """`load:<symbol>` stands for any symbol, and `k1` for any number."""
    return re.sub(r"(?<=[k_])\d$", r"\\d+", re.sub("<.*>", ".+", name))


def test_the_page_of_results_names_every_table_and_column_and_no_other():
    opening, _, *sections, shared = re.split(r"(?m)^## ", PAGES["docs/results.md"])
    written = {kind: set() for kind in KINDS}
    for path in resources.EXAMPLES.glob("*.yaml"):
        checked, frames = example(path.stem)
        written[checked.kind] |= {*frames, *(name for table in frames.values() for name in table)}
    for kind, names in written.items():
        (own,) = (text for text in sections if f"`{kind}`" in text.partition("\n")[0])
        named = "|".join(map(as_pattern, re.findall("`(.+?)`", opening + own + shared)))
        assert [name for name in names if not re.fullmatch(named, name)] == [], kind
    every = "\n".join(set(KINDS).union(*written.values()))
    listed = re.findall("`(.+?)`", "".join([*sections, shared]))
    assert [name for name in listed if not re.search(f"(?m)^{as_pattern(name)}$", every)] == []


def test_the_worst_errors_are_those_that_the_example_compact_prints():
    lengths = to_csv(build(*example("compact")).tables["lengths"]).decode()
    rows = re.findall(r",(\d+),-([\d.]+),([\d.]+)", lengths)
    real = {(numbers, max(below, above)) for numbers, below, above in rows}
    for page, count in (("README.md", 3), ("docs/tables.md", 7)):
        # The last figure of a line: for targets up to 5, or for Mori's range.
        shown = re.findall(r"(?m)^\| \D.* \| (\d+) \|.* (\d\.\d+) \|[^\d\n]*$", PAGES[page])
        assert len(shown) == count and set(shown) <= real, page
