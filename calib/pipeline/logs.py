"""A job's log: the files that it read and wrote, with their hashes, or why it failed.

Snakemake goes by file times, which a copied folder or a killed run can falsify. The hashes show
whether a job's results are still those of its inputs.
"""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..errors import InputError, RunError
from . import files

_REFUSED, _FAILED, _DETAILS = "Refused: ", "Failed: ", "\n\nTraceback"


def settings_line(settings: dict[str, Any]) -> str:
    """The first line of the log of a job that finished with these settings."""
    asked = {key: value for key, value in settings.items() if key != "written"}
    return f"Finished with the settings {files.sha256(files.to_json(asked))}"


def file_lines(verb: str, out: Path, paths: Iterable[Path]) -> list[str]:
    """A line for each file that a job `read` or `wrote`."""
    return [f"{verb:5} {files.file_hash(path)} {os.path.relpath(path, out)}" for path in paths]


def holds(out: Path, job: str, settings: dict[str, Any]) -> bool:
    """Whether the job finished with these settings, and none of its files has changed since."""
    log = out / files.STEPS / job / files.LOG
    text = log.read_text("utf-8", "replace") if log.is_file() else ""
    listed = re.findall(r"(?m)^(?:read|wrote) +(\w+) (.+)$", text)
    return text.startswith(settings_line(settings)) and all(
        files.file_hash(out / name) == digest for digest, name in listed
    )


def write_failure(log: Path, error: InputError | RunError, traceback: str = "") -> None:
    """Keep the cause of a failure, for the user and for the process that started the run."""
    opening = _REFUSED if isinstance(error, InputError) else _FAILED
    log.write_text(f"{opening}{error}\n\n{traceback}", "utf-8", "backslashreplace")


def failure(log: Path) -> InputError | RunError | None:
    """What `write_failure` kept, if the job failed."""
    message = log.read_text("utf-8", "replace").partition(_DETAILS)[0].strip()
    if message.startswith(_REFUSED):
        return InputError(message.removeprefix(_REFUSED))
    return RunError(message.removeprefix(_FAILED)) if message.startswith(_FAILED) else None
