"""The step that finds what short lists of tests cost in a calibration."""

from ..results import Frames, typed
from ..shared.with_tests import as_fitted
from .checks import CodeStudy
from .members import Builder
from .steps import in_one_go


def _figures(study: CodeStudy) -> dict[tuple[str, str], float]:
    """The calibrated factors, and the mean β under the present ones."""
    *_, tables = in_one_go(study, Builder(study).situations(), study.main_method)
    calibrated = tables["factors"].query("set == 'calibrated' and status != 'fixed'")
    present = tables["achieved"].query("set == 'present' and weight > 0")
    found = {("factor", line.factor): line.value for line in calibrated.itertuples()}
    return found | {("present_beta", ""): present["weight"] @ present["beta"]}


def effect(frames: Frames, study: CodeStudy) -> Frames:
    """`study` is the first point of the whole study."""
    allowed, fitted = _figures(study), _figures(as_fitted(study))
    lines = [(*key, value, fitted[key]) for key, value in allowed.items()]
    types = {"quantity": "str", "subject": "str", "allowed_for": float, "as_fitted": float}
    return {"tests_effect": typed(lines, types)}
