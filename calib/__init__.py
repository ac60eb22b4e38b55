"""calib: calibration of load and resistance factors."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import released, resources

if TYPE_CHECKING:
    from .api import Result, compute, read, run
    from .errors import InputError, RunError
    from .probability.interface import AccuracyWarning, reliability_index, required_resistance
    from .probability.variables.variable import Variable

released.install()

__version__ = "0.3.0"
#: For `module` in a workflow of one's own; see docs/workflow.md.
SNAKEFILE = str(resources.SNAKEFILE)
__all__ = [
    "SNAKEFILE",
    "AccuracyWarning",
    "InputError",
    "Result",
    "RunError",
    "Variable",
    "compute",
    "read",
    "reliability_index",
    "required_resistance",
    "run",
]

_HOMES = {
    "probability.interface": ("AccuracyWarning", "reliability_index", "required_resistance"),
    "probability.variables.variable": ("Variable",),
    "api": ("Result", "compute", "read", "run"),
    "errors": ("InputError", "RunError"),
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command and its small jobs start without SciPy."""
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f".{module}", __name__), name)
    raise AttributeError(f"module 'calib' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
