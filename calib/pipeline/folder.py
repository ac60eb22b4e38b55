"""A finished result folder, read back."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import limits
from ..errors import InputError
from ..inputs.text import read_bytes
from ..report.verdict import Verdict
from ..studies.loading import Loaded, parse
from ..studies.results import Frames
from . import files
from .publish import is_inside


@dataclass(frozen=True)
class Folder:
    """A result folder and its manifest."""

    path: Path
    manifest: dict[str, Any]

    @classmethod
    def open(cls, path: Path) -> "Folder":
        """Raises InputError unless the folder has a manifest that this calib can read."""
        manifest = files.read_json(path / files.MANIFEST)
        try:
            if manifest["format"] > files.FORMAT:
                raise InputError(
                    f"{path}: was written by calib {manifest['calib']}; install that version"
                )
            copies = [
                entry["copy"] for entry in (manifest["study_file"], *manifest["inputs"].values())
            ]
            sound = all(map(is_inside, (*manifest["outputs"].keys(), *copies)))
            sound = sound and {"study", "code", "libraries"} <= manifest.keys()
        except (KeyError, TypeError, AttributeError):
            sound = False
        if not sound:
            raise InputError(
                f"{path}: has no readable {files.MANIFEST}; name the folder of a finished run"
            )
        return cls(path, manifest)

    def outputs(self, suffix: str = "") -> list[str]:
        """The files that the run wrote, without the copies of its inputs."""
        return [
            n
            for n in self.manifest["outputs"]
            if n.endswith(suffix) and not n.startswith("inputs/")
        ]

    def altered(self) -> list[str]:
        """The files that are missing or no longer as the run wrote them, but for line ends."""
        copies = (self.manifest["study_file"], *self.manifest["inputs"].values())
        with_plain_ends = {entry["copy"]: entry.get("sha256_lf") for entry in copies}

        def unchanged(name: str, digest: str) -> bool:
            if files.file_hash(self.path / name) == digest:
                return True
            if not (self.path / name).is_file():
                return False
            plain = (self.path / name).read_bytes().replace(b"\r\n", b"\n")
            hashes = {files.sha256(plain), files.sha256(plain.replace(b"\n", b"\r\n"))}
            return digest in hashes or with_plain_ends.get(name) in hashes

        return [n for n, digest in self.manifest["outputs"].items() if not unchanged(n, digest)]

    def study(self) -> Loaded:
        """The study, checked again from the copies that the folder keeps."""
        source = self.path / self.manifest["study_file"]["copy"]
        inputs = {
            reference: read_bytes(self.path / entry["copy"], limits.RECORD_BYTES)
            for reference, entry in self.manifest["inputs"].items()
        }
        return parse(read_bytes(source, limits.STUDY_BYTES), str(source), inputs, kept=True)

    def verdict(self, tables: Frames) -> Verdict:
        """The headline and the warnings. Where the manifest lacks them, report.html has them."""
        if "verdict" in self.manifest:
            return Verdict(**self.manifest["verdict"])
        report = self.path / "report.html"
        if not report.is_file():
            raise InputError(f"{report}: is missing, and holds the warnings; run the study again")
        return Verdict.recovered(
            report.read_text("utf-8", "replace"), self.manifest["study"], tables
        )

    def printed(self, name: str) -> list[list[str]]:
        """The rows of one of the report's tables; none if its file is gone."""
        if not (self.path / name).is_file():
            return []
        with (self.path / name).open(encoding="utf-8-sig", errors="replace", newline="") as stream:
            return list(csv.reader(stream))
