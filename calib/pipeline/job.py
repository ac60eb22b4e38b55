"""One job: read the files that its rule declares, do its step, write its files and its log."""

import time
import traceback
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ..errors import InputError, RunError, with_remedy
from ..studies.results import Frames
from . import files, fingerprint, logs, parquet, publish
from .steps import call_step


@dataclass(frozen=True)
class Work:
    """A job of the result folder `out`. `name` is its folder in steps/, such as fit_tables/1."""

    out: Path
    name: str
    inputs: list[Path]
    outputs: list[Path]
    log: Path

    @property
    def folder(self) -> Path:
        """Where it keeps its files."""
        return self.out / files.STEPS / self.name

    def read(self) -> list[Path]:
        """Its input files, those in folders too, but for its settings."""
        paths = (p for path in self.inputs for p in (path, *sorted(path.rglob("[!.]*"))))
        return [path for path in paths if path.is_file() and path.name != files.SETTINGS]

    def tables(self) -> Frames:
        """Its Parquet inputs by name. Files of one name are joined in the rule's order."""
        return parquet.read_all(path for path in self.inputs if path.suffix == ".parquet")

    def write(self, contents: dict[str, bytes]) -> list[Path]:
        """Put files into its folder."""
        for name, data in contents.items():
            files.write(self.folder / name, data)
        return [self.folder / name for name in contents]


def _compute(work: Work, settings: dict[str, Any]) -> list[Path]:
    """A step of the study; or, where the settings name none, the inputs' tables joined."""
    frames = work.tables()
    if "step" in settings:
        frames = call_step(settings["step"], frames, settings["params"])
    assert set(frames) == {path.stem for path in work.outputs}, f"it made {', '.join(frames)}"
    code = settings["code"]
    return work.write({f"{name}.parquet": parquet.to_bytes(frames[name], code) for name in frames})


def _render(work: Work, settings: dict[str, Any]) -> list[Path]:
    from ..report import render, terminal
    from ..report.verdict import Verdict

    form = work.name.removeprefix("render_")
    contents, page = render.written(form, settings["study"], work.tables())
    if form == "html":
        verdict, lines = asdict(Verdict.of(page)), terminal.opening(page)
        summary = {"passed": page.passed, "verdict": verdict, "lines": lines}
        contents[Path(files.SUMMARY).name] = files.to_json(summary)
    return work.write(contents)


def _publish(work: Work, settings: dict[str, Any]) -> list[Path]:
    steps = work.out / files.STEPS
    with publish.exclusive(work.out):
        jobs = files.read_json(steps / files.PLAN)["jobs"]
        if files.read_json(work.folder / files.SETTINGS) != settings:
            raise RunError("a newer run has taken over this folder")
        for job in (job for job in jobs if job != work.name):
            if not logs.holds(work.out, job, files.read_json(steps / job / files.SETTINGS)):
                raise RunError(f"the results of {job} are out of date; run the same command again")
        contents = {
            "/".join(path.relative_to(steps).parts[1:]): path.read_bytes()
            for path in work.read()
            if path != steps / files.SUMMARY
        }
        verdict = files.read_json(steps / files.SUMMARY)["verdict"]
        return publish.publish(work.out, contents, settings["manifest"] | {"verdict": verdict})


def _in_plain_words(work: Work, error: Exception) -> InputError | RunError:
    if isinstance(error, InputError):
        return error
    message = str(error)
    if isinstance(error, OSError):
        message = with_remedy(error)
    elif isinstance(error, MemoryError):
        message = "out of memory; try --cores 1 or a smaller study"
    elif not isinstance(error, RunError | ArithmeticError):
        message = f"{type(error).__name__}: {error} (details: {work.log})"
    return RunError(f"{work.name} failed: {message}")


def run(work: Work) -> float:
    """Do the job, and return the seconds it took. A failure is raised, and kept in the log."""
    start = time.perf_counter()
    last_steps = {"render_html": _render, "render_latex": _render, "publish": _publish}
    try:
        settings = files.read_json(work.folder / files.SETTINGS)
        if settings["code"] != fingerprint.code_hash(rendering=work.name in last_steps):
            raise RunError("calib or a library changed during the run; run the same command again")
        lines = [logs.settings_line(settings), *logs.file_lines("read", work.out, work.read())]
        written = last_steps.get(work.name, _compute)(work, settings)
        lines += logs.file_lines("wrote", work.out, written)
        seconds = time.perf_counter() - start
        files.write(work.log, "\n".join([*lines, f"It took {seconds:.2f} s.\n"]).encode())
    except Exception as error:
        failure = _in_plain_words(work, error)
        with suppress(OSError):
            logs.write_failure(work.log, failure, traceback.format_exc())
        raise failure from None
    return seconds
