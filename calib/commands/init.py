"""Copy an example study into a folder, to edit and run.

Without --example, it writes first.yaml, a short study to start from, and config.yaml, which
regenerates the tables of Mori (2002). Beside each study it writes a JSON Schema, from which
editors offer completion and help. The data files that the example names are copied too. No file is
ever replaced.

  calib init my-study
  calib init --list
  calib init my-study --example eurocode
"""

import argparse
import json
import shlex
from pathlib import Path

from .. import resources
from ..errors import InputError, suggest

_FIRST, _TABLES = "first", "config"


def examples() -> dict[str, str]:
    """Each example's name, with the sentence that its file opens with. The first study leads."""
    paths = sorted(resources.EXAMPLES.glob("*.yaml"), key=lambda path: (path.stem != _FIRST, path))
    return {path.stem: path.read_text("utf-8").splitlines()[0].lstrip("# ") for path in paths}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    add = parser.add_argument
    folder = "the folder to write into; it is made if it does not exist"
    add("folder", nargs="?", type=Path, metavar="DIR", help=folder)
    add("--example", metavar="NAME", help="copy this example; --list gives the names")
    add("--list", action="store_true", help="list the examples, a line each, and write nothing")


def _files(name: str, folder: Path) -> dict[Path, bytes]:
    """The example, its schema and the files that it names, each by its place in the folder."""
    from ..studies.loading import load
    from .editor_schema import for_editors

    loaded = load(resources.EXAMPLES / f"{name}.yaml")
    schema = f"{loaded.study.kind}.schema.json"
    contents = {
        f"{name}.yaml": f"# yaml-language-server: $schema={schema}\n".encode() + loaded.source,
        schema: json.dumps(for_editors(type(loaded.study)), indent=1).encode(),
        **loaded.inputs,
    }
    return {folder / file: data for file, data in contents.items()}


def _write(files: dict[Path, bytes]) -> None:
    for path, data in files.items():
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)


def _copy(name: str, folder: Path) -> Path:
    """Write all of an example's files, or none if one is in the way. Gives the study's path."""
    if name not in examples():
        raise InputError(f"--example: '{name}' is not known; {suggest(name, list(examples()))}")
    if folder.is_file():
        raise InputError(f"{folder}: is a file; name a folder")
    files, study = _files(name, folder), folder / f"{name}.yaml"
    for path, data in files.items():
        if path.exists() and (path == study or path.read_bytes() != data):
            raise InputError(f"{path}: exists already; move it, or choose another folder")
    _write(files)
    return study


def main(arguments: argparse.Namespace) -> int:
    """List the examples, or write one and the files that it names."""
    if arguments.list:
        width = max(map(len, examples()))
        print(*(f"{name:{width}}  {line}" for name, line in examples().items()), sep="\n")
        print("\nTo copy one: calib init DIR --example NAME")
        return 0
    if arguments.folder is None:
        raise InputError("calib init: name the folder to write into, as in: calib init my-study")
    if arguments.example is not None:
        name = arguments.example.removesuffix(".yaml")
        study = _copy(_TABLES if name == "tables" else name, arguments.folder)
        print(f"Wrote {study}. Edit it, then: calib run {shlex.quote(str(study))}")
        return 0
    tables = _copy(_TABLES, arguments.folder)
    first = arguments.folder / f"{_FIRST}.yaml"
    done = "Kept your" if first.exists() else "Wrote"
    _write(_files(_FIRST, arguments.folder))
    print(f"{done} {first}. Start with it: calib run {shlex.quote(str(first))}")
    print(f"Wrote {tables}, which regenerates the tables of Mori (2002).")
    print("For more examples: calib init --list")
    return 0
