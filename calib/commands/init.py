"""Copy an example study into a folder, to edit and run.

A JSON Schema is written beside it, from which editors offer completion and help.
"""

import argparse
import json
import shlex
from pathlib import Path

from .. import resources
from ..errors import InputError, suggest


def _examples() -> list[str]:
    return sorted(path.stem for path in resources.EXAMPLES.glob("*.yaml"))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("folder", type=Path, metavar="DIR", help="made if it does not exist")
    parser.add_argument(
        "--example",
        default="config",
        metavar="NAME",
        help=f"one of: {', '.join(_examples())} (default: config, the tables of Mori 2002)",
    )


def main(arguments: argparse.Namespace) -> int:
    """Write the example and the files it names, replacing nothing."""
    from ..studies.loading import load

    name = arguments.example.removesuffix(".yaml")
    name = "config" if name == "tables" else name
    if name not in _examples():
        raise InputError(f"--example: '{name}' is not known; {suggest(name, _examples())}")
    loaded = load(resources.EXAMPLES / f"{name}.yaml")
    schema = f"{loaded.study.kind}.schema.json"
    contents = {
        f"{name}.yaml": f"# yaml-language-server: $schema={schema}\n".encode() + loaded.source,
        schema: json.dumps(loaded.study.model_json_schema(), indent=1).encode(),
        **loaded.inputs,
    }
    targets = {arguments.folder / file: data for file, data in contents.items()}
    study = arguments.folder / f"{name}.yaml"
    if arguments.folder.is_file():
        raise InputError(f"{arguments.folder}: is a file; name a folder")
    for path, data in targets.items():
        if path.exists() and (path == study or path.read_bytes() != data):
            raise InputError(f"{path}: exists already; move it, or choose another folder")
    for path, data in targets.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    print(f"Wrote {study}. Edit it, then: calib run {shlex.quote(str(study))}")
    return 0
