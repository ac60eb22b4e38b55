"""A study's typed statistics, each raised a little in turn, and how that moves the factors."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...inputs.yaml_file import Location
from ...methods.code.influence import RAISED, TARGET_STEP, Influence
from ...probability.arrays import Array
from ..base import Model, blocks_of, path_of
from ..shared.variables import Statistics
from .keys import CodeKeys
from .members import GroupLayout, builder_of

_MOST_INPUTS = 300  # each costs a search


def _with(item: Any, location: Location, value: Any) -> Any:
    """A copy of a study or a part of it, with one key changed."""
    if not location:
        return value
    key, rest = location[0], location[1:]
    if isinstance(item, Model):
        return item.model_copy(update={str(key): _with(getattr(item, str(key)), rest, value)})
    return [_with(part, rest, value) if i == key else part for i, part in enumerate(item)]


def _inputs(study: CodeKeys) -> Iterator[tuple[Location, float, float]]:
    for location, block in blocks_of(study):
        for key, share in RAISED.items() if isinstance(block, Statistics) else ():
            if value := getattr(block, key, None):
                yield (*location, key), value, value * (1 + share)


def _depends(layout: GroupLayout, location: Location) -> bool:
    if location[0] == "materials":
        return location[1] == layout.material
    return location[0] != "loads" or location[1] in layout.entries


def changes(study: CodeKeys, estimate: Influence) -> Iterator[tuple[str, float, float, Array]]:
    """Each input's path, its given and its raised value, and the change in each free factor."""
    inputs, builder = list(_inputs(study)), builder_of(study)
    if len(inputs) > _MOST_INPUTS:
        return
    target = float(estimate.situations.weights @ estimate.found.targets)
    yield "beta_target", target, target + TARGET_STEP, estimate.of_target(TARGET_STEP)
    for location, given, raised in inputs:
        groups = [n for n, layout in enumerate(builder.layouts) if _depends(layout, location)]
        try:
            layouts = [builder.layouts[n] for n in groups]
            change = estimate.of_change(
                builder.anew(_with(builder.study, location, raised), layouts), groups
            )
        except ValueError:  # the raised value is not a valid one
            change = estimate.start * np.nan
        yield path_of(study, location), given, raised, change
