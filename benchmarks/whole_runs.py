"""Whole runs of three released studies, by this code and by the released commit in turn.

Each is `calib run` into an empty folder on all cores, from the command's start to its end. The
released code and the study files come from Git's history. Both sides use the same libraries, and
both are compiled beforehand, as pip would leave them.
"""

import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

from calib import resources

RELEASE = "9a91fda"
STUDIES = ("config", "pile", "eurocode")
TARGET, AIM = 1.25, 1.0
REPEATS = 3


def unpack_release(folder):
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=resources.ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")


def copy_present(folder):
    for name in ("calib", "config", "profiles", "reports"):
        shutil.copytree(resources.ROOT / name, folder / name)
    shutil.copy(resources.SNAKEFILE, folder)


def timed_run(code, study):
    """Wall seconds of one run by the calib in the folder `code`."""
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-P", "-m", "calib", "run", study, "--out", out]
        environment = os.environ | {"PYTHONPATH": str(code)}
        start = time.perf_counter()
        subprocess.run(command, env=environment, capture_output=True, check=True)
        return time.perf_counter() - start


def measure(repeats=REPEATS):
    with tempfile.TemporaryDirectory() as scratch:
        released, present = Path(scratch, "released"), Path(scratch, "present")
        unpack_release(released)
        copy_present(present)
        for code in (released, present):
            subprocess.run([sys.executable, "-m", "compileall", "-q", code / "calib"], check=True)
        for name in STUDIES:
            study = released / "config" / f"{name}.yaml"
            pairs = [
                (timed_run(released, study), timed_run(present, study)) for _ in range(repeats)
            ]
            before, now = map(min, zip(*pairs, strict=True))
            yield (
                f"{name}: {now:.1f} s against {before:.1f} s, {now / before:.2f} of the time"
                f" (target {TARGET}, aim {AIM})",
                now / before <= TARGET,
            )


if __name__ == "__main__":
    for line, _ in measure():
        print(line, flush=True)
