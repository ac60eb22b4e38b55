"""Try a seeded sample of wrong lines on a copy of the last commit. See docs/mutants.md."""

import argparse
import compileall
import json
import os
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from importlib import import_module
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before NumPy is imported

import pytest
from changes import Mutant, files, sample
from lines_reached import Recorder

ROOT = Path(__file__).resolve().parent.parent
KEPT = ROOT / ".mutants"
#: Imported once, before the forks. calib is not among them, so each fork reads the changed file.
LIBRARIES = ("scipy.stats", "scipy.signal", "pandas", "pyarrow.parquet", "matplotlib.figure")
MEMORY = 6 * 2**30  # bytes; a wrong line may ask for any amount
KILLED = "killed"
KILLER = Path("killer.txt")  # in the copy; how a fork names the test that failed


def git(*arguments: str) -> str:
    return subprocess.check_output(["git", "-C", ROOT, *arguments], text=True).strip()


def forked(arguments: list[str], plugin: object, seconds: int | None = None) -> int:
    """pytest's exit code, or minus the signal that ended it. A run with `seconds` is silent."""
    sys.stdout.flush()
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    code = 3
    try:
        if seconds:
            sys.dont_write_bytecode = True
            signal.setitimer(signal.ITIMER_PROF, seconds)
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        code = pytest.main(["-q", "--tb=no", "-p", "no:cacheprovider", *arguments], [plugin])
        sys.stdout.flush()
    finally:
        os._exit(code)


def recorded() -> dict[str, Any]:
    """What each test reaches. While calib stays the same, only changed test files are run."""
    record = KEPT / f"reach-{git('rev-parse', '--short', 'HEAD:calib')}.json"
    seen = record.with_suffix(".files")
    now = {line for line in git("ls-tree", "-r", "HEAD", "tests").splitlines() if "/test_" in line}
    old = set(seen.read_text().splitlines()) if seen.exists() else set()
    same = {line.split("\t")[1] for line in now & old}
    tests = json.loads(record.read_text()) if old else {}
    record.write_text(json.dumps({t: v for t, v in tests.items() if t.split("::")[0] in same}))
    new = sorted(line.split("\t")[1] for line in now - old if "tests/pipeline/" not in line)
    if new and forked(new, Recorder(files(), record)) not in (0, 1):
        sys.exit("The tests could not be run.")
    seen.write_text("\n".join(now))
    return json.loads(record.read_text())


class Chosen:
    """A pytest plugin that runs the tests that reach a mutant, the quick and specific first."""

    def __init__(self, mutant: Mutant, tests: dict[str, Any]) -> None:
        reaches, cost = mutant.reached_by(), {}
        siblings: Counter[str] = Counter()  # a function's further cases seldom see more
        for name, test in tests.items():
            if reaches(test["lines"]):
                siblings[function := name.split("[")[0]] += 1
                breadth = sum(map(len, test["lines"].values()))
                cost[name] = (test["seconds"] + 0.02) * breadth * siblings[function]
        self.names = sorted(cost, key=cost.__getitem__)

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        by_name = {item.nodeid: item for item in items}
        items[:] = [by_name[name] for name in self.names if name in by_name]

    def pytest_exception_interact(self, node: pytest.Item | pytest.Collector) -> None:
        KILLER.write_text(node.nodeid.split("[")[0])


def fate(mutant: Mutant, tests: dict[str, Any], seconds: int) -> str:
    """The test that killed it, or how it survived."""
    chosen = Chosen(mutant, tests)
    if not chosen.names:
        return "no test reaches it"
    KILLER.write_text("")
    original = mutant.path.rename(mutant.path.with_suffix(".original"))
    mutant.path.write_text(mutant.changed)
    code = forked(["-x", *{name.split("::")[0] for name in chosen.names}], chosen, seconds)
    original.replace(mutant.path)
    if killer := KILLER.read_text():
        return f"{KILLED} by {killer}"
    return {0: "all its tests pass", -signal.SIGPROF: "cut short"}.get(code, f"exit code {code}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for option in ("--seed", "--count", "--seconds"):
        parser.add_argument(option, type=int, required=True)
    given, commit = parser.parse_args(), git("rev-parse", "--short", "HEAD")
    KEPT.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="calib-mutants-") as folder:
        git("archive", commit, f"--output={folder}/commit.tar")
        shutil.unpack_archive(f"{folder}/commit.tar", copy := f"{folder}/copy")
        os.chdir(copy)
        sys.path.insert(0, copy)
        tempfile.tempdir = folder  # so that what a fork leaves behind goes too
        for library in LIBRARIES:
            import_module(library)
        compileall.compile_dir("calib", quiet=1)  # once, and not in every fork
        forked(["-k", "only_to_compile_the_tests"], object())
        tests = recorded()
        mutants, population = sample(given.seed, given.count)
        listed, survivors = KEPT / f"survivors-{commit}-{given.seed}.diff", []
        for number, mutant in enumerate(mutants, 1):
            found = fate(mutant, tests, given.seconds)
            print(line := f"{number}. {mutant.path}:{mutant.line}: {found}")
            if not found.startswith(KILLED):
                survivors.append(f"# {line}\n{mutant.diff()}")
            listed.write_text("\n".join(survivors))
    print("", *survivors, sep="\n")
    print(f"{len(survivors)} of {len(mutants)} survive, drawn from {population}: see {listed}")


if __name__ == "__main__":
    main()
