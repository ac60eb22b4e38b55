"""LaTeX reports, compiled."""

import re
import subprocess

from helpers import tool


def compiled(files, folder, engine="pdflatex"):
    """The text of the PDF, in which nothing is lost or spills over the page."""
    for name, data in files.items():
        (folder / name.removeprefix("latex/")).write_bytes(data)
    options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "report.tex"]
    here = {"cwd": folder, "capture_output": True, "text": True, "errors": "replace"}
    done = subprocess.run([tool(engine), *options], **here)
    assert done.returncode == 0, done.stdout[-1500:]
    log = (folder / "report.log").read_text(errors="replace")
    assert "Missing character" not in log
    spills = re.findall(r"Overfull \\[hv]box \((\d+)", log)
    assert max(map(float, spills), default=0) < 12, "spills over the page"
    return subprocess.run([tool("pdftotext"), "report.pdf", "-"], **here).stdout
