import pkgutil
import re
from importlib import import_module

import pytest

from calib import resources
from calib.studies.loading import schema_of

DOCS = resources.ROOT / "docs"


@pytest.fixture
def tool(monkeypatch):
    """Imports a module of docs/tools."""
    monkeypatch.syspath_prepend(DOCS / "tools")
    return import_module


def test_the_reference_is_up_to_date(tool):
    stale = [
        path.name for path, text in tool("reference").pages().items() if path.read_text() != text
    ]
    assert not stale, "run `make docs`"


@pytest.mark.parametrize(
    ("kind", "key", "words"),
    [
        ("factors", "samples", "a whole number from 1,000 to 5,000,000. Default: `100000`."),
        ("factors", "safety_factor", "a number above 0. Optional."),
        ("code", "beta_target", "a number above 0 and up to 8, or `present`. Optional."),
        ("code", "methods", "`exact` or `form`, or a list of them. Default: `exact`."),
        ("coincidence", "loads", "a list of 2 to 30 entries, each a block (link). Required."),
    ],
)
def test_the_reference_says_what_may_be_typed(tool, kind, key, words):
    values, field = tool("key_values"), schema_of(kind).model_fields[key]
    assert f"{values.allowed(field, lambda block: 'link')}. {values.default(field)}" == words


def test_every_key_has_a_description(tool):
    page = tool("keys_page")
    bare = [
        ".".join([*place, key])
        for block, place in page.places().items()
        for key, field in page.keys_of(block).items()
        if not (field.description or "").endswith(".")
    ]
    assert bare == []


def test_every_option_has_its_help(tool):
    parsers = tool("commands_page").commands().items()
    assert [(name, a.dest) for name, parser in parsers for a in parser._actions if not a.help] == []


def test_links_lead_somewhere():
    for page in [resources.ROOT / "README.md", *DOCS.rglob("*.md")]:
        for name, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text()):
            target = page.parent / name
            assert target.exists(), (page, name)
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text()) if anchor else []
            anchors = [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]
            assert not anchor or anchor in anchors, (page, name, anchor)


def test_every_function_that_the_development_page_names_exists():
    names = re.findall(
        r"`((?:methods|probability|studies)\.[\w.]+)`", (DOCS / "development.md").read_text()
    )
    assert len(names) > 30 and all(pkgutil.resolve_name(f"calib.{name}") for name in names)
