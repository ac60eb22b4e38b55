"""Moving finished work into the result folder without harming what is there.

Everything is first copied aside, so a full disk stops the job before one earlier result has
changed. Then files are renamed into place, the manifest last. Only files that an earlier run wrote
are ever replaced or removed.
"""

import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import IO, Any

from ..errors import InputError, RunError
from . import files

STUDY_COPY = "inputs/study.yaml"
_JOURNAL = "owned.json"  # what a publication that was cut short may have written


def exclusive(out: Path) -> IO[bytes]:
    """Hold off any other publication, such as that of a job left over from a killed run."""
    lock = files.lock(out / files.PRIVATE / "publish.lock", wait=True)
    assert lock is not None
    return lock


def is_inside(name: str) -> bool:
    """Whether a name from a manifest stays inside the result folder."""
    return not PurePosixPath(name).is_absolute() and ".." not in PurePosixPath(name).parts


def _owned(out: Path) -> dict[str, list[str]]:
    """The files that earlier runs wrote, with the hashes they may have."""
    owned: dict[str, list[str]] = files.read_json(out / files.PRIVATE / _JOURNAL) or {}
    manifest = files.read_json(out / files.MANIFEST)
    if isinstance(manifest, dict) and "calib" in manifest:
        if manifest.get("format", 0) > files.FORMAT:
            raise InputError(f"{out}: was written by a newer calib; choose another --out")
        owned.setdefault(files.MANIFEST, [])
        for name, digest in manifest.get("outputs", {}).items():
            owned[name] = sorted({*owned.get(name, []), digest})
    return {name: digests for name, digests in owned.items() if is_inside(name)}


def refuse_foreign(out: Path, names: Iterable[str]) -> None:
    """Stop if a result would replace a file that calib did not write."""
    owned = _owned(out)
    foreign = [n for n in (*names, files.MANIFEST) if (out / n).exists() and n not in owned]
    if foreign:
        raise InputError(
            *(
                f"{out / name}: was not written by calib and would be replaced;"
                " move it, or choose another --out"
                for name in foreign
            )
        )


def publish(out: Path, folder: Path, needs: list[Path], manifest: dict[str, Any]) -> dict[str, str]:
    """Publish the files of `needs` and the input copies in `folder`. Returns their hashes."""
    private = out / files.PRIVATE
    sources = {name: need / name for need in needs for name in files.finished(need)}
    for entry in (manifest["study_file"], *manifest["inputs"].values()):
        sources[entry["copy"]] = folder / entry["copy"]
    hashes = {name: files.sha256(sources[name].read_bytes()) for name in sorted(sources)}
    sources[files.MANIFEST] = folder / files.MANIFEST
    files.write(sources[files.MANIFEST], files.to_json({**manifest, "outputs": hashes}))
    hashes[files.MANIFEST] = files.sha256(sources[files.MANIFEST].read_bytes())
    with exclusive(out):
        current = {Path(task["folder"]).name for task in files.read_json(private / files.PLAN)}
        if folder.name not in current:
            raise RunError("a newer run has taken over this folder")
        refuse_foreign(out, sources)
        owned, stage = _owned(out), private / "stage"
        changed = [name for name in hashes if files.file_hash(out / name) != hashes[name]]
        try:
            for number, name in enumerate(changed):
                files.write(stage / str(number), sources[name].read_bytes())
            journal = owned | {n: sorted({*owned.get(n, []), hashes[n]}) for n in hashes}
            files.write(private / _JOURNAL, files.to_json(journal))
            for name in changed:
                (out / name).parent.mkdir(exist_ok=True)
            for number, name in enumerate(changed):
                (stage / str(number)).replace(out / name)
        finally:
            shutil.rmtree(stage, ignore_errors=True)
        for name in owned.keys() - hashes.keys():
            if files.file_hash(out / name) in owned[name]:  # one that was edited is the user's now
                (out / name).unlink()
                with suppress(OSError):
                    (out / name).parent.rmdir()
        files.write(private / _JOURNAL, files.to_json({n: [h] for n, h in hashes.items()}))
        for old in (private / "work").iterdir():
            if old.name not in current:
                shutil.rmtree(old, ignore_errors=True)
    return hashes
