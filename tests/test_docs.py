import pkgutil
import re

import pytest
from helpers import result

from calib import resources
from calib.studies import KINDS
from calib.studies.loading import schema_of

DOCS = resources.ROOT / "docs"


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text(), re.S)


@pytest.mark.parametrize("kind", KINDS)
def test_every_key_is_documented(kind):
    schema = schema_of(kind).model_json_schema()
    keys = {key for part in (schema, *schema["$defs"].values()) for key in part["properties"]}
    text = "".join(
        (DOCS / f"{page}.md").read_text() for page in (kind, "study-file", "records", "tests")
    )
    assert {key for key in keys if not re.search(rf"[`{{ ]{key}[`:]", text)} == set()


def test_links_lead_somewhere():
    for page in [resources.ROOT / "README.md", *DOCS.glob("*.md")]:
        for name, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text()):
            target = page.parent / name
            assert target.exists(), (page, name)
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text()) if anchor else []
            anchors = [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]
            assert not anchor or anchor in anchors, (page, name, anchor)


def test_the_library_examples_run():
    names = {}
    exec("\n".join(blocks("library.md", "python")), names)
    assert names["result"].status == names["estimate"].status == "ok"


def test_the_walk_through_ends_in_a_table_of_phi():
    text = "".join(re.sub(r"(?m)^   ", "", block) for block in blocks("code.md", "yaml")[:2])
    tests = (resources.EXAMPLES / "records/synthetic_pile_tests.csv").read_bytes()
    factors = result(text, {"tests.csv": tests})["factors"].query("set == 'calibrated'")
    assert factors["status"].tolist() == ["ok"] * 6


def test_every_function_that_the_development_page_names_exists():
    names = re.findall(
        r"`((?:methods|probability|studies)\.[\w.]+)`", (DOCS / "development.md").read_text()
    )
    assert len(names) > 30 and all(pkgutil.resolve_name(f"calib.{name}") for name in names)
