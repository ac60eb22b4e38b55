"""Studies from scripts and notebooks: `compute`, `run` and `read`."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from numbers import Real
from pathlib import Path
from typing import Any

import pandas as pd

from .errors import InputError
from .pipeline import parquet, runner, steps
from .pipeline.folder import Folder
from .report import render
from .report.verdict import Verdict
from .studies.base import Study
from .studies.from_dict import load_data
from .studies.loading import Loaded, load

#: The path of a study file, or its keys as a dict.
Source = str | os.PathLike[str] | Mapping[str, Any]


class Result(Mapping[str, pd.DataFrame]):
    """A study's tables, named as its Parquet files (`result["designs"]`), and its verdict.

    Each table is a DataFrame. `folder` is the result folder, or None after `compute`.
    """

    def __init__(
        self,
        tables: dict[str, pd.DataFrame],
        verdict: Verdict | Callable[[], Verdict],
        folder: Path | None = None,
    ) -> None:
        self._tables, self._given_verdict = tables, verdict
        #: The result folder; None after `compute`.
        self.folder = folder

    @cached_property
    def _verdict(self) -> Verdict:
        given = self._given_verdict
        return given if isinstance(given, Verdict) else given()

    @property
    def passed(self) -> bool:
        """Whether no check was missed, as exit code 0 says. Read `warnings` too."""
        return bool(self._tables["verdict"]["passed"].all())

    @property
    def headline(self) -> str:
        """The line that the report opens with."""
        return self._verdict.headline

    @property
    def warnings(self) -> list[str]:
        """Every warning in the report."""
        return list(self._verdict.warnings)

    def __getitem__(self, name: str) -> pd.DataFrame:
        """A copy, so that editing it changes neither the result nor its verdict."""
        if name not in self._tables:
            raise KeyError(f"no table {name!r}; this result has {', '.join(self._tables)}")
        return self._tables[name].copy(deep=False)

    def __iter__(self) -> Iterator[str]:
        return iter(self._tables)

    def __len__(self) -> int:
        return len(self._tables)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result):
            return NotImplemented
        return set(self) == set(other) and all(self[name].equals(other[name]) for name in self)

    def __reduce__(self) -> tuple[Any, ...]:
        """So that a result can return from a pool of processes, or be cached."""
        return Result, (self._tables, self._verdict, self.folder)

    def __repr__(self) -> str:
        return "\n".join([self.headline, *self.warnings, f"Tables: {', '.join(self)}"])


def _load(study: Source) -> Loaded:
    if isinstance(study, Mapping):
        return load_data(study)
    if not isinstance(study, str | os.PathLike) or "\n" in os.fspath(study):
        raise InputError("study: give the path of a study file, or its keys as a dict")
    return load(Path(study).expanduser())


def compute(study: Source | Study) -> Result:
    """Compute a study in this process, writing nothing, and return its `Result`.

    `study` is the path of a study file, or its keys as a dict, whose files are then looked up from
    the working folder. Raises InputError for bad input and RunError if a step fails.
    """
    checked = study if isinstance(study, Study) else _load(study).study
    tables = steps.compute(checked)
    return Result(tables, lambda: Verdict.of(render.build(checked, tables)))


def run(
    study: Source, out: str | os.PathLike[str] | None = None, *, cores: int | None = None
) -> Result:
    """Run a study through Snakemake and write its results and report, as `calib run` does.

    `study` is as for `compute`. `out` is the result folder: by default results/NAME for a file
    NAME.yaml, or results/study for a dict. `cores` limits the jobs that run at once. It returns a
    `Result`. A missed limit raises nothing: see `passed`.
    """
    loaded = _load(study)
    if cores is not None and not (isinstance(cores, Real) and cores >= 1 and cores % 1 == 0):
        raise InputError("cores: give a whole number, 1 or more")
    name = "study" if isinstance(study, Mapping) else Path(study).stem
    folder = Path("results", name) if out is None else Path(out).expanduser()
    runner.run(lambda: loaded, folder, cores and int(cores), silent=True)
    return read(folder)


def read(folder: str | os.PathLike[str]) -> Result:
    """The `Result` in a finished run's folder, of any released format. Nothing is recomputed."""
    kept = Folder.open(Path(folder).expanduser().absolute())
    tables = parquet.read_all(kept.path / name for name in kept.outputs(".parquet"))
    return Result(tables, kept.verdict(tables), kept.path)
