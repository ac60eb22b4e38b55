"""A pytest plugin that records which lines each test reaches, and the CPU time that it takes."""

import json
import subprocess
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import coverage
import pytest


class Recorder:
    """Adds to `record`, for each test that passes, its seconds and its lines by file.

    An example or a fixture is computed once, but counts for every test that uses it.
    """

    def __init__(self, files: list[Path], record: Path) -> None:
        self.record = record
        self.coverage = coverage.Coverage(data_file=None, include=list(map(str, files)))
        self.seconds: dict[str, float] = defaultdict(float)
        self.uses: dict[str, set[str]] = {}
        self.passed: list[str] = []
        self.stack, self.since = [""], 0.0

    @contextmanager
    def _part(self, name: str) -> Iterator[None]:
        self._switch([*self.stack, name])
        try:
            yield
        finally:
            self._switch(self.stack[:-1])

    def _switch(self, stack: list[str]) -> None:
        self.seconds[self.stack[-1]] += time.process_time() - self.since
        self.coverage.switch_context(stack[-1])
        self.stack, self.since = stack, time.process_time()

    def pytest_sessionstart(self) -> None:
        import helpers

        def example(name: str, compute: Any = helpers.example) -> Any:
            for user in self.stack:
                self.uses.setdefault(user, set()).add(name)
            with self._part(name):
                return compute(name)

        def leave_out(*_: Any, **__: Any) -> None:
            pytest.skip("it starts another program")

        helpers.example = example
        subprocess.Popen.__init__ = leave_out  # type: ignore[method-assign]
        helpers.warm.Popen.__init__ = leave_out
        self.coverage.start()

    @pytest.hookimpl(wrapper=True)
    def pytest_fixture_setup(self, fixturedef: Any) -> Iterator[None]:
        with self._part(f"{self.file}:{fixturedef.argname}"):
            return (yield)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: Any) -> Iterator[None]:
        self.file = item.path
        self.uses[item.nodeid] = {f"{self.file}:{name}" for name in item.fixturenames}
        with self._part(item.nodeid):
            return (yield)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.when == "call" and report.passed:
            self.passed.append(report.nodeid)

    def pytest_sessionfinish(self) -> None:
        self.coverage.stop()
        data = self.coverage.get_data()
        reached = defaultdict(list)
        for file in data.measured_files():
            path = Path(file).relative_to(Path.cwd()).as_posix()
            for line, parts in data.contexts_by_lineno(file).items():
                for part in parts:
                    reached[part].append((path, line))
        tests = json.loads(self.record.read_text())
        for test in self.passed:
            parts = {test}.union(self.uses[test], *(self.uses.get(u, ()) for u in self.uses[test]))
            lines = defaultdict(list)
            for path, line in {place for part in parts for place in reached[part]}:
                lines[path].append(line)
            tests[test] = {"seconds": sum(self.seconds[part] for part in parts), "lines": lines}
        self.record.write_text(json.dumps(tests))
