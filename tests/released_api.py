"""Lists the public functions, classes and constants of the calib that is imported.

tests/data/released/api-0.2.0.json is this program's output with commit 9a91fda on PYTHONPATH.
"""

import ast
import dataclasses
import inspect
import json
import pkgutil
from importlib import import_module

PACKAGES = ("calib.probability", "calib.methods")


def parameters(function):
    """Each as [name, kind, default]; a default that is no plain value is given by its type."""

    def shown(value):
        if value is inspect.Parameter.empty:
            return None
        plain = isinstance(value, int | float | str | tuple | slice | None)
        return repr(value) if plain else type(value).__name__

    given = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, shown(p.default)] for p in given]


def attributes(cls):
    """A class's public attributes by name: a method's parameters, or else None."""
    fields = (
        [field.name for field in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    )
    found = dict.fromkeys(fields)
    for base in (base for base in cls.__mro__ if base.__module__.startswith("calib")):
        for name in vars(base):
            if not name.startswith("_") or name == "__call__":
                value = getattr(cls, name, None)
                found[name] = (
                    parameters(value) if inspect.isroutine(value) and callable(value) else None
                )
        if inspect.isfunction(base.__init__) and not dataclasses.is_dataclass(base):
            for name in _set_on_self(base):
                found.setdefault(name)
    return found


def _set_on_self(cls):
    for node in ast.walk(ast.parse(inspect.getsource(cls))):
        is_stored = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
        if is_stored and getattr(node.value, "id", "") == "self" and node.attr[0] != "_":
            yield node.attr


def described(value):
    if inspect.isclass(value) and value.__module__.startswith("calib"):
        takes = [] if issubclass(value, BaseException) else parameters(value)
        return {"parameters": takes, "attributes": attributes(value)}
    if inspect.isfunction(inspect.unwrap(value)):
        return {"parameters": parameters(value)}
    return {"value": repr(value)} if isinstance(value, int | float | str) else {}


def _own_names(module):
    names = list(getattr(module, "__all__", []))
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            stored = (n for n in ast.walk(node) if isinstance(getattr(n, "ctx", 0), ast.Store))
            names += [n.id for n in stored if hasattr(module, getattr(n, "id", ""))]
    return sorted({name for name in names if not name.startswith("_")})


if __name__ == "__main__":
    modules = ["calib", *PACKAGES]
    for package in PACKAGES:
        found = pkgutil.walk_packages(import_module(package).__path__, f"{package}.")
        modules += [module.name for module in found]
    lines = [
        f"{json.dumps(f'{module.__name__}:{name}')}: {json.dumps(described(getattr(module, name)))}"
        for module in map(import_module, modules)
        for name in _own_names(module)
    ]
    print("{", ",\n".join(lines), "}", sep="\n")
