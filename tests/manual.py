"""Follows a page of the manual as a reader does, and holds the output shown to the real one.

The page starts in the working folder, and its fenced blocks are taken in order.

- A block whose first line is a comment with a file's name, such as `# beam.yaml`, is saved whole.
- In a `console` block, `$ ` starts a command, and a backslash at the end continues it. The lines
  below it are all that it prints, errors included. A line of `…` stands for any lines or none, and
  a `…` within a line for any text. Progress lines such as `[1/6] publish (0.1 s)` are not shown.
- A command that ends with an exit code above 1 must show its message.
- The `python` blocks are one script. A line that ends in a comment such as `# 3.57` has that value.
- A page that holds `<!-- continues tutorial.md -->` starts where that page ended.

Other blocks, such as `sh`, are not run. `calib run` and `calib verify` cost some seconds each.
"""

import os
import re
import runpy
import shlex
import subprocess
import textwrap
from pathlib import Path

from helpers import command

from calib import resources

PAGES = {
    path.relative_to(resources.ROOT).as_posix(): path.read_text()
    for path in [resources.ROOT / "README.md", *sorted(resources.ROOT.glob("docs/**/*.md"))]
}


def in_a_shell(line, programs=None):
    """The exit code of a command, and what it prints. `programs` is searched before PATH."""
    ours = {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}", "PYTHONPATH": ""}
    both = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    done = subprocess.run(line, shell=True, env=os.environ | (ours if programs else {}), **both)
    return done.returncode, done.stdout


def in_this_process(line):
    """The same, without starting Python anew."""
    program, *words = shlex.split(line, comments=True)
    if program == "calib":
        return command(*words)
    if program == "python":
        runpy.run_path(*words)
        return 0, ""
    return in_a_shell(line)


def _agrees(shown, real):
    real = re.sub(r"(?m)^ +\[\d+/\d+\] .*\n", "", real)
    pattern = "".join(
        r"(?:.*\n)*?" if line == "…" else ".*".join(map(re.escape, line.split("…"))) + r"\n"
        for line in map(str.rstrip, shown.splitlines())
    )
    return bool(re.fullmatch(pattern, "".join(line.rstrip() + "\n" for line in real.splitlines())))


def _with_assertions(script):
    def assertion(line):
        value = f"'%.{len(line['decimals'])}f' % ({line['code']})"
        return f"assert (_real := {value}) == {line['shown']!r}, _real"

    return re.sub(r"(?m)^(?P<code>.+)  # (?P<shown>-?\d+\.(?P<decimals>\d+))$", assertion, script)


def _steps(text):
    """Each command with the output shown. The page's files are saved as they are met."""
    script = ""
    for _, language, indented in re.findall(r"(?ms)^( *)```(\w*)\n(.*?)^\1```", text):
        block = textwrap.dedent(indented)
        if named := re.match(r"(?:#|%|\{#) ([\w/-]+\.[\w.]+|Snakefile)(?: #\})?\n", block):
            Path(named[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(named[1]).write_text(block)
        if language == "console":
            for step in re.split(r"(?m)^\$ ", block.replace("\\\n", ""))[1:]:
                yield step.partition("\n")[::2]
        script += block * (language == "python")
    if script:
        Path("page.py").write_text(_with_assertions(script))
        yield "python page.py", ""


def follow(text, execute=in_this_process):
    """Returns a message for each command whose output is not the one shown."""
    faults = []
    for line, shown in _steps(text):
        if line.startswith("cd "):
            os.chdir(line.removeprefix("cd "))
            continue
        code, real = execute(line)
        if not _agrees(shown, real) or (code > 1 and not shown.strip("…\n")):
            faults.append(f"$ {line}\nended with {code}, and printed:\n{real}")
    return faults
