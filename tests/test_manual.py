"""The manual's pages show what calib really prints. See manual.py for how they are followed."""

import os
import re
from functools import partial
from pathlib import Path

import pytest
from manual import PAGES, follow, in_a_shell, in_this_process

#: `make manual` names the programs of an installed wheel here.
INSTALLED = os.getenv("CALIB_PROGRAMS")
STARTS = [name for name, text in PAGES.items() if re.search("```(console|python)", text)]
STARTS = [name for name in STARTS if "<!-- continues " not in PAGES[name]]
if not INSTALLED:
    STARTS.remove("docs/workflow.md")  # tests/pipeline/test_install.py follows it


@pytest.mark.slow
@pytest.mark.parametrize("name", STARTS)
def test_a_page_shows_what_its_commands_print(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    execute = partial(in_a_shell, programs=INSTALLED) if INSTALLED else in_this_process
    sequels = [text for text in PAGES.values() if f"<!-- continues {Path(name).name} -->" in text]
    faults = [fault for text in [PAGES[name], *sequels] for fault in follow(text, execute)]
    assert not faults, "\n".join(faults)


def test_a_page_continues_only_one_that_is_run():
    continued = re.findall(r"<!-- continues (.*?) -->", "".join(PAGES.values()))
    assert set(continued) <= {Path(name).name for name in STARTS}


@pytest.mark.parametrize(
    ("session", "faults"),
    [
        ("$ cat a.csv\n# a.csv\n1.25\n1.75\n", 0),
        ("$ cat a.csv\n…\n1.7…\n", 0),
        ("$ cat a.csv\n…\n1.76\n", 1),
        ("$ cat a.csv\n# a.csv\n1.25\n", 1),
        ("$ calib check absent.yaml\n…\n", 1),
    ],
)
def test_a_wrong_number_a_silent_gap_and_a_hidden_refusal_are_found(
    session, faults, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    assert len(follow(f"```csv\n# a.csv\n1.25\n1.75\n```\n```console\n{session}```\n")) == faults


def test_a_wrong_value_in_python_is_found(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert follow("```python\nx = 2\n```\n```python\nx / 3  # 0.67\n```\n") == []
    with pytest.raises(AssertionError, match=r"0\.67"):
        follow("```python\n2 / 3  # 0.66\n```\n")
