"""The files that a study refers to. Every byte read is kept, so that a run can be redone."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from .. import limits
from ..errors import InputError
from .text import read_bytes


class Sources:
    """Reads references relative to a study's folder, or from the copies that a run kept."""

    def __init__(self, origin: Path | Mapping[str, bytes]) -> None:
        self.origin = origin
        self.used: dict[str, bytes] = {}

    def _path(self, reference: str) -> Path:
        assert isinstance(self.origin, Path)
        path = Path(reference.replace("\\", "/"))
        with suppress(RuntimeError, ValueError):  # ~wind.csv is a file, not the home of a user
            path = path.expanduser() if len(path.parts) > 1 or reference == "~" else path
        return self.origin / path

    def read(self, reference: str, limit: int = limits.DATA_BYTES) -> bytes:
        """The contents of one file of at most `limit` bytes."""
        if reference not in self.used:
            if isinstance(self.origin, Path):
                path = self._path(reference)
                self.used[reference] = read_bytes(path, limit)
            elif reference in self.origin:
                self.used[reference] = self.origin[reference]
            else:
                raise InputError(f"{reference}: the result folder has no copy; run the study again")
        return self.used[reference]

    def folder(self, reference: str, suffixes: tuple[str, ...]) -> dict[str, bytes]:
        """The files with these endings in one folder, by name."""
        prefix = reference.rstrip("/") + "/"
        if not isinstance(self.origin, Path):
            names = [key.removeprefix(prefix) for key in self.origin if key.startswith(prefix)]
        elif self._path(reference).is_dir():
            names = [path.name for path in self._path(reference).iterdir()]
        else:
            raise InputError(f"{self._path(reference)}: is not a folder; check the name")
        wanted = [n for n in sorted(names) if n.endswith(suffixes) and not n.startswith(".")]
        return {name: self.read(prefix + name) for name in wanted}
