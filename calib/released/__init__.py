"""Keeps the programs working that were written against a released calib. Nothing here computes.

`paths` says where released modules and names have gone. `model`, `code` and `probability` hold
what released classes had and today's lack. An import hook joins them to today's modules, so that
the folders with the engineering need no stubs. tests/test_released_names.py holds every name.
"""

import inspect
import sys
from collections.abc import Callable, Sequence
from functools import partial, wraps
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from . import code, model, paths, probability

_PROMISED = ("calib.probability", "calib.methods")
_LAYERS = (probability, model, code)
_RENAMED = paths.RENAMED | {old: new for each in _LAYERS for old, new in each.RENAMED.items()}


def _released_name(module: str, name: str) -> Any:
    """What `name` meant in this module. Python asks only for a name that the module lacks."""
    short = module.removeprefix("calib.")
    home = f"calib.{paths.MOVED.get(short, short)}"
    if now := _RENAMED.get(f"{short}:{name}"):
        home, name = f"calib.{now}".split(":")
        return getattr(import_module(home), name)
    if name == "__all__" and home != module:
        own = [old.split(":")[1] for old in _RENAMED if old.startswith(f"{short}:")]
        return own + [each for each in vars(import_module(home)) if not each.startswith("_")]
    if f"{short}.{name}" in paths.MOVED and find_spec(f"{module}.{name}"):
        return import_module(f"{module}.{name}")
    if home != module and not name.startswith("_") and hasattr(import_module(home), name):
        return getattr(import_module(home), name)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


def _taking(old: str, new: str, function: Callable[..., Any]) -> Callable[..., Any]:
    """The function, with `old` as another name of its parameter `new`."""

    @wraps(function)
    def either(*arguments: Any, **named: Any) -> Any:
        if old in named:
            named[new] = named.pop(old)
        return function(*arguments, **named)

    signature = inspect.signature(function)
    today = signature.parameters[new]
    listed = [p.replace(name=old) if p is today else p for p in signature.parameters.values()]
    default = None if today.default is today.empty else today.default
    listed.append(today.replace(kind=today.KEYWORD_ONLY, default=default))
    either.__signature__ = signature.replace(parameters=listed)  # type: ignore[attr-defined]
    return either


def _complete(cls: Any, released: type) -> None:
    """Give a class its released attributes. Text stands for the name that one has today."""
    for old, now in vars(released).items():
        if old.startswith("_"):
            continue
        if not isinstance(now, str):
            setattr(cls, old, now)
            continue
        method = getattr(cls, now, None)
        alias = property(partial(lambda name, self: getattr(self, name), now))
        setattr(cls, old, method if inspect.isfunction(method) else alias)
        if now in inspect.signature(cls).parameters:
            cls.__init__ = _taking(old, now, cls.__init__)


class _Loader(SourceFileLoader):
    """Loads a module as usual, or a released one that has moved, and adds the released names."""

    def exec_module(self, module: ModuleType) -> None:
        if self.path:
            super().exec_module(module)
        vars(module)["__getattr__"] = partial(_released_name, module.__name__)
        for cls in list(vars(module).values()):
            if isinstance(cls, type) and cls.__module__ == module.__name__:
                for layer in _LAYERS:
                    if released := vars(layer).get(f"Released{cls.__name__}"):
                        _complete(cls, released)


class _Finder:
    """Hands the promised packages' modules to `_Loader`."""

    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        if not name.startswith(_PROMISED):
            return None
        spec = PathFinder.find_spec(name, path)
        if spec and spec.origin and isinstance(spec.loader, SourceFileLoader):
            spec.loader = _Loader(name, spec.origin)
        elif name.removeprefix("calib.") in paths.MOVED:
            return ModuleSpec(name, _Loader(name, ""))
        return spec


def install() -> None:
    """Put the hook in place, before any promised module is imported."""
    sys.meta_path.insert(0, _Finder)
