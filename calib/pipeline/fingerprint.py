"""What a result depends on besides its study: calib's own files and the libraries."""

import platform
from functools import cache
from importlib import metadata
from pathlib import Path

from .. import resources
from .files import sha256, to_json

_COMPUTING = ("numpy", "scipy", "pandas", "pyarrow", "pydantic")
_RENDERING = ("jinja2", "matplotlib", "matplotlib-fontja", "latex2mathml")


@cache
def versions() -> dict[str, str]:
    """Versions of Python and of the libraries that shape the results."""
    found = {name: metadata.version(name) for name in (*_COMPUTING, *_RENDERING, "snakemake")}
    return {"python": platform.python_version(), **found}


def _hashes(root: Path, *patterns: str) -> dict[str, str]:
    paths = sorted(path for pattern in patterns for path in root.rglob(pattern))
    return {path.relative_to(root).as_posix(): sha256(path.read_bytes()) for path in paths}


@cache
def code_hash(*, rendering: bool) -> str:
    """Hash of all that a job runs. Computing jobs leave out the report and the command."""
    return code_hash_with(versions(), rendering=rendering)


def code_hash_with(found: dict[str, str], *, rendering: bool) -> str:
    """The hash that this calib would have with these versions of the libraries."""
    files = _hashes(resources.PACKAGE, "*.py", "*.smk", "*.csv", "*.yaml")
    skipped = ("bundled/", "commands/") if rendering else ("bundled/", "commands/", "report/")
    files = {name: digest for name, digest in files.items() if not name.startswith(skipped)}
    if rendering:
        files |= _hashes(resources.TEMPLATES, "*.j2", "*.css", "*.js", "*.yaml")
    libraries = ("python", *_COMPUTING, *(_RENDERING if rendering else ()))
    return sha256(to_json([files, [found.get(name) for name in libraries]]))
