"""Imports point one way, as docs/development.md says."""

import ast
from collections import Counter
from functools import cache
from graphlib import TopologicalSorter

import pytest

from calib import resources
from calib.studies import KINDS

#: From the top down.
LAYERS = ["commands", "api", "pipeline", "report", "studies", "inputs", "methods", "probability"]


def module_of(path):
    return ".".join(path.relative_to(resources.PACKAGE.parent).with_suffix("").parts)


MODULES = {module_of(path): path for path in resources.PACKAGE.rglob("*.py")}


def imports_of(name):
    """The package's own modules that this one imports, inside functions too."""
    for node in ast.walk(ast.parse(MODULES[name].read_text())):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = ".".join(name.split(".")[: -node.level] + [node.module] * bool(node.module))
            for alias in node.names:
                inner = f"{base}.{alias.name}"
                choices = (inner, f"{inner}.__init__", base, f"{base}.__init__")
                yield next(choice for choice in choices if choice in MODULES)


@cache
def graph():
    """The top of the package is left out: it imports its public interface only on demand."""
    return {name: set(imports_of(name)) for name in MODULES if name != "calib.__init__"}


def test_there_is_no_import_circle():
    assert len(list(TopologicalSorter(graph()).static_order())) == len(MODULES)


@pytest.mark.slow
def test_no_class_name_is_used_twice():
    trees = (ast.parse(path.read_text()) for path in MODULES.values())
    names = Counter(n.name for tree in trees for n in tree.body if isinstance(n, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_only_the_top_of_the_package_uses_the_released_names():
    for name, imported in graph().items():
        assert ".released" in name or not any(".released" in other for other in imported), name


def test_no_layer_imports_a_higher_one_and_no_kind_another():
    for name, imported in graph().items():
        _, layer, *rest = name.split(".")
        for other in imported:
            _, other_layer, *other_rest = other.split(".")
            if {layer, other_layer} <= set(LAYERS):
                assert LAYERS.index(layer) <= LAYERS.index(other_layer), (name, other)
            if layer == other_layer == "studies" and other_rest[0] in KINDS:
                assert rest[0] == other_rest[0], (name, other)
