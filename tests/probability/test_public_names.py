"""What docs/reference/api.md lists is what is public."""

import re
from importlib import import_module

import pytest

import calib
from calib import resources

DOCS = resources.ROOT / "docs"
SECTIONS = re.split(r"(?m)^## `(.*)`", (DOCS / "reference/api.md").read_text())[1:]
LISTED = [
    (module, name)
    for module, section in zip(SECTIONS[::2], SECTIONS[1::2], strict=True)
    for name in re.findall(r"(?m)^### `(\w+)`", section)
]


@pytest.mark.parametrize(("module", "name"), LISTED)
def test_a_listed_name_is_at_todays_path_and_is_described(module, name):
    home = import_module(module)
    assert getattr(home, name).__doc__
    assert module == "calib" or name in vars(home)  # not one that is only kept working


def test_what_calib_offers_and_the_manual_imports_is_listed():
    assert {name for module, name in LISTED if module == "calib"} == set(calib.__all__)
    text = "".join(page.read_text() for page in DOCS.rglob("*.md"))
    for module, names in re.findall(r"(?m)^from (calib\S*) import (.*)", text):
        for name in names.split(", "):
            assert (module, name) in LISTED or f"{module}.{name}" in dict(LISTED)
