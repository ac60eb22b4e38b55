"""The changes that mutmut can make to the files of pyproject.toml, and a seeded sample of them."""

import ast
import random
from collections.abc import Callable
from dataclasses import dataclass
from difflib import unified_diff
from pathlib import Path

import libcst
from mutmut.configuration import config
from mutmut.mutation.file_mutation import MutationVisitor
from mutmut.mutation.mutators import mutation_operators
from mutmut.mutation.pragma_handling import get_ignored_lines


@dataclass(frozen=True)
class Mutant:
    """A file's `text` before and after one change, which starts at `line`."""

    path: Path
    line: int
    text: str
    changed: str

    def diff(self) -> str:
        """As `git apply` takes it."""
        old, new = self.text.splitlines(True), self.changed.splitlines(True)
        return "".join(unified_diff(old, new, f"a/{self.path}", f"b/{self.path}", n=1))

    def reached_by(self) -> Callable[[dict[str, list[int]]], bool]:
        """Whether a test that runs these lines, by file, may notice it."""
        nodes = [n for n in ast.walk(ast.parse(self.text)) if isinstance(n, ast.stmt)]
        around = [n for n in nodes if n.lineno <= self.line <= (n.end_lineno or 0)]
        own, folder = self.path.as_posix(), f"{self.path.parent.as_posix()}/"
        if any(isinstance(node, ast.FunctionDef) for node in around):
            statement = set(range(around[-1].lineno, (around[-1].end_lineno or 0) + 1))
            return lambda lines: not statement.isdisjoint(lines.get(own, ()))
        if any(isinstance(node, ast.FunctionDef) for node in nodes):  # a constant of this file
            return lambda lines: own in lines
        return lambda lines: any(file.startswith(folder) for file in lines)  # a file of constants


class _Visitor(MutationVisitor):
    """mutmut passes over properties and other decorated functions, which hold many formulas."""

    def _skip_node_and_children(self, node: libcst.CSTNode) -> bool:
        return not isinstance(node, libcst.FunctionDef) and super()._skip_node_and_children(node)


def files() -> list[Path]:
    """Those to change."""
    found = (path for folder in config().source_paths for path in folder.rglob("*.py"))
    return sorted(path for path in found if config().should_mutate(path))


def sample(seed: int, count: int) -> tuple[list[Mutant], int]:
    """So many changes, each as likely as any other, and the number that they were drawn from."""
    every = []
    for path in files():
        text = path.read_text()
        source = libcst.MetadataWrapper(libcst.parse_module(text))
        visitor = _Visitor(mutation_operators, get_ignored_lines(str(path), text, source))
        module = source.visit(visitor)
        every += [(path, module, change) for change in visitor.mutations]
    drawn = []
    for path, module, change in random.Random(seed).sample(every, min(count, len(every))):
        changed = module.deep_replace(change.original_node, change.mutated_node)
        drawn.append(Mutant(path, change.source_span.start_line, module.code, changed.code))
    return drawn, len(every)
