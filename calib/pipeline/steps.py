"""Calling a study's steps: one for a job, or all in turn without files."""

from functools import cache
from importlib import import_module
from typing import Any, get_type_hints

from pydantic import TypeAdapter

from ..errors import RunError
from ..studies.base import Job, Study
from ..studies.results import Frames, joined_by_name

_adapter = cache(TypeAdapter)


def call_step(step: str, frames: Frames, params: dict[str, Any]) -> Frames:
    """Call "module:function" with its parameters converted to their annotated types."""
    module, name = step.split(":")
    function = getattr(import_module(f"calib.studies.{module}"), name)
    hints = get_type_hints(function)
    return function(frames, **{k: _adapter(hints[k]).validate_python(v) for k, v in params.items()})


def compute(study: Study) -> Frames:
    """The tables that a run would publish, with the steps called in turn in this process."""
    made: list[tuple[Job, Frames]] = []
    for job in study.all_jobs():
        at_hand = [t for other, frames in made if job.may_read(other) for t in frames.items()]
        try:
            made.append((job, call_step(job.step, joined_by_name(at_hand), job.params)))
        except ArithmeticError as error:
            raise RunError(f"{job.folder} failed: {error}") from error
    return joined_by_name((name, frames[name]) for job, frames in made for name in job.publishes)
