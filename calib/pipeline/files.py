"""Hashes, whole-or-nothing writes and locks."""

import fcntl
import hashlib
import json
import os
from pathlib import Path
from typing import IO, Any

#: Version of the result folder's format. It stands in the manifest and in every Parquet file.
FORMAT = 1
MANIFEST = "manifest.json"
STUDY_COPY = "inputs/study.yaml"
#: The folder, inside a result folder, in which each job has a folder: steps/<rule>/<batch>.
STEPS = "steps"
PLAN = "plan.json"  # in STEPS
SETTINGS, LOG = "settings.json", "log.txt"  # in a job's folder
SUMMARY = "render_html/summary.json"  # in STEPS: the verdict, and the lines for the terminal


def sha256(data: bytes) -> str:
    """The hash in hexadecimal."""
    return hashlib.sha256(data).hexdigest()


def file_hash(path: Path) -> str | None:
    """A file's hash, or None if there is no such file."""
    if not path.is_file():
        return None
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def to_json(data: Any) -> bytes:
    """JSON that depends on the data alone. Keys keep their order, which a study gives meaning."""
    return (json.dumps(data, indent=1, ensure_ascii=False, allow_nan=False) + "\n").encode()


def read_json(path: Path) -> Any:
    """A file's JSON, or None if it is missing or damaged."""
    try:
        return json.loads(path.read_bytes())
    except (OSError, ValueError):
        return None


def write(path: Path, data: bytes) -> None:
    """Give the file these contents, or leave it as it was. An equal file is not touched."""
    if path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data:
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        with temporary.open("wb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def lock(path: Path, *, wait: bool) -> IO[bytes] | None:
    """An open file that holds the lock until it is closed or its process dies; None if taken."""
    stream = path.open("ab")
    try:
        fcntl.flock(stream, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except BlockingIOError:
        stream.close()
        return None
    return stream
