"""Follows the manual as a reader does, and holds the output that it shows to the real one.

Each page starts in an empty folder, and its fenced blocks are taken in order.

- A `yaml`, `csv` or `text` block whose first line is `# NAME.EXT` is saved, whole, as that file.
- In a `console` block, `$ ` starts a command, and a backslash at the end continues it. The lines
  below it are all that it prints, errors included. A line of `…` stands for any lines or none, and
  a `…` within a line for any text. Progress lines such as `[1/6] publish (0.1 s)` are not shown.
- `calib …` and `cd` run in this process, and any other command in a shell.
- A command that ends with an exit code above 1 must show its message.
- A page that holds `<!-- continues tutorial.md -->` starts where that page ended.

Other blocks, such as `sh`, are not run. `calib run` and `calib verify` cost some seconds each.
"""

import io
import os
import re
import shlex
import subprocess
import textwrap
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest

from calib import resources
from calib.commands.main import main

PAGES = {
    path.relative_to(resources.ROOT).as_posix(): path.read_text()
    for path in [resources.ROOT / "README.md", *sorted(resources.ROOT.glob("docs/**/*.md"))]
}
STARTS = [name for name, text in PAGES.items() if "```console" in text]
STARTS = [name for name in STARTS if "<!-- continues " not in PAGES[name]]


def execute(command):
    """The exit code of a command, and what it prints."""
    program, *words = shlex.split(command, comments=True)
    if program == "cd":
        os.chdir(*words)
        return 0, ""
    if program == "calib":
        with redirect_stdout(io.StringIO()) as printed, redirect_stderr(printed):
            code = main(words)
        return code, re.sub(r"(?m)^ +\[\d+/\d+\] .*\n", "", printed.getvalue())
    done = subprocess.run(command, shell=True, capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def agrees(shown, real):
    pattern = "".join(
        r"(?:.*\n)*?" if line == "…" else ".*".join(map(re.escape, line.split("…"))) + r"\n"
        for line in map(str.rstrip, shown.splitlines())
    )
    return bool(re.fullmatch(pattern, "".join(line.rstrip() + "\n" for line in real.splitlines())))


def follow(text):
    """Saves a page's files and runs its commands. Returns a message for each that differs."""
    faults = []
    for _, language, indented in re.findall(r"(?ms)^( *)```(\w*)\n(.*?)^\1```", text):
        block = textwrap.dedent(indented)
        named = re.match(r"# ([\w/-]+\.\w+)\n", block)
        if named and language in ("yaml", "csv", "text"):
            Path(named[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(named[1]).write_text(block)
        if language == "console":
            for step in re.split(r"(?m)^\$ ", block.replace("\\\n", ""))[1:]:
                command, _, shown = step.partition("\n")
                code, real = execute(command)
                if not agrees(shown, real) or (code > 1 and not shown.strip("…\n")):
                    faults.append(f"$ {command}\nended with {code}, and printed:\n{real}")
    return faults


@pytest.mark.slow
@pytest.mark.parametrize("name", STARTS)
def test_a_page_shows_what_its_commands_print(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sequels = [text for text in PAGES.values() if f"<!-- continues {Path(name).name} -->" in text]
    faults = [fault for text in [PAGES[name], *sequels] for fault in follow(text)]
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
