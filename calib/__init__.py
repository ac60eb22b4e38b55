"""calib: calibration of load and resistance factors."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .probability.interface import AccuracyWarning, reliability_index, required_resistance
    from .probability.variable import Variable

__version__ = "0.1.0"
__all__ = ["AccuracyWarning", "Variable", "reliability_index", "required_resistance"]

_HOMES = {"Variable": "variable"}


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command and its small jobs start without SciPy."""
    if name not in __all__:
        raise AttributeError(f"module 'calib' has no attribute {name!r}")
    return getattr(import_module(f".probability.{_HOMES.get(name, 'interface')}", __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
