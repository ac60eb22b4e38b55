"""What a result folder records of its study: manifest.json, and copies of the inputs."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .. import __version__
from ..studies.loading import Loaded, as_typed
from . import files, fingerprint


def _seeds(data: Any, path: str = "") -> Iterator[tuple[str, int]]:
    if isinstance(data, list):
        data = {str(i): item for i, item in enumerate(data, 1)}
    for key, value in data.items() if isinstance(data, dict) else ():
        if key == "seed" and isinstance(value, int):
            yield path + key, value
        yield from _seeds(value, f"{path}{key}.")


def _places(loaded: Loaded) -> dict[str, str]:
    """Where each input's copy goes in the result folder."""
    return {
        reference: f"inputs/{n}-{re.sub(r'[^A-Za-z0-9_.-]+', '_', Path(reference).name)[-80:]}"
        for n, reference in enumerate(sorted(loaded.inputs), 1)
    }


def _entry(copy: str, data: bytes) -> dict[str, str]:
    """An input in the manifest. Its second hash outlasts Git's changes to line ends."""
    plain = data.replace(b"\r\n", b"\n")
    return {"copy": copy, "sha256": files.sha256(data), "sha256_lf": files.sha256(plain)}


def copies(loaded: Loaded) -> dict[str, bytes]:
    """The study file and each file that it names, by their paths in the result folder."""
    named = {copy: loaded.inputs[reference] for reference, copy in _places(loaded).items()}
    return {files.STUDY_COPY: loaded.source, **named}


def before_the_run(loaded: Loaded) -> dict[str, Any]:
    """The manifest, still without the verdict and the outputs."""
    keys = as_typed(loaded.study)
    return {
        "format": files.FORMAT,
        "calib": __version__,
        "code": fingerprint.code_hash(rendering=True),
        "libraries": fingerprint.versions(),
        "study": keys,
        "study_file": _entry(files.STUDY_COPY, loaded.source),
        "inputs": {
            reference: _entry(copy, loaded.inputs[reference])
            for reference, copy in _places(loaded).items()
        },
        "seeds": dict(_seeds(keys)),
    }
