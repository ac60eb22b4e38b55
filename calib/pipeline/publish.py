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

from ..errors import InputError
from . import files

JOURNAL = "owned.json"  # what a publication that was cut short may have written


def exclusive(out: Path) -> IO[bytes]:
    """Hold off any other publication, such as that of a job left over from a killed run."""
    lock = files.lock(out / files.STEPS / "publish.lock", wait=True)
    assert lock is not None
    return lock


def is_inside(name: str) -> bool:
    """Whether a name from a manifest stays inside the result folder."""
    return not PurePosixPath(name).is_absolute() and ".." not in PurePosixPath(name).parts


def _owned(out: Path) -> dict[str, list[str]]:
    """The files that earlier runs wrote, with the hashes they may have."""
    owned: dict[str, list[str]] = files.read_json(out / files.STEPS / JOURNAL) or {}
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


def publish(out: Path, contents: dict[str, bytes], manifest: dict[str, Any]) -> list[Path]:
    """Put these files and their manifest into `out`, all or none. Returns their paths."""
    hashes = {name: files.sha256(contents[name]) for name in sorted(contents)}
    contents = contents | {files.MANIFEST: files.to_json({**manifest, "outputs": hashes})}
    hashes[files.MANIFEST] = files.sha256(contents[files.MANIFEST])
    refuse_foreign(out, contents)
    owned, journal, stage = _owned(out), out / files.STEPS / JOURNAL, out / files.STEPS / "stage"
    changed = [name for name in hashes if files.file_hash(out / name) != hashes[name]]
    try:
        for number, name in enumerate(changed):
            files.write(stage / str(number), contents[name])
        old_or_new = {name: sorted({*owned.get(name, []), hashes[name]}) for name in hashes}
        files.write(journal, files.to_json(owned | old_or_new))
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
    files.write(journal, files.to_json({name: [digest] for name, digest in hashes.items()}))
    return [out / name for name in hashes]
