"""Calling a study's steps."""

from collections.abc import Iterable
from importlib import import_module
from typing import Any, get_type_hints

from pydantic import TypeAdapter

from ..errors import RunError
from ..studies.base import RECORD_TABLES, Study
from ..studies.results import Frames, joined


def call_step(step: str, frames: Frames, params: dict[str, Any]) -> Frames:
    """Call "module:function" with its parameters converted to their annotated types."""
    module, name = step.split(":")
    function = getattr(import_module(f"calib.studies.{module}"), name)
    hints = get_type_hints(function)
    return function(
        frames, **{k: TypeAdapter(hints[k]).validate_python(v) for k, v in params.items()}
    )


def _together(made: Iterable[Frames]) -> Frames:
    parts: dict[str, list[Any]] = {}
    for frames in made:
        for name, frame in frames.items():
            parts.setdefault(name, []).append(frame)
    return {name: joined(frames) for name, frames in parts.items()}


def compute(study: Study) -> Frames:
    """The tables that a run would publish, with the steps called in turn in this process."""
    made: dict[str, Frames] = {}
    for job in study.all_jobs():
        try:
            needed = _together(made[name] for name in job.needs)
            made[job.name] = call_step(job.step, needed, job.params)
        except ArithmeticError as error:
            raise RunError(f"{job.name} failed: {error}") from error
    tables = _together(made.values())
    return {n: tables[n] for n in (*study.results, *RECORD_TABLES, "verdict") if n in tables}
