"""What the Snakefile and its profile ask of calib, above all under plain `snakemake`."""

import argparse
import os
import sys
from pathlib import Path
from typing import IO, Any, NoReturn

from .. import resources
from ..errors import InputError
from ..studies.loading import load
from . import files, plan

_held: list[IO[bytes]] = []  # the lock, for as long as Snakemake runs


def _refuse(message: object) -> NoReturn:
    print(message, file=sys.stderr, flush=True)
    os._exit(2)  # Snakemake would wrap any exception in a traceback of its own


def _configfiles_typed() -> list[str]:
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--configfile", "--configfiles", nargs="*", default=[])
    return list(parser.parse_known_args()[0].configfile)


def check_configfiles() -> None:
    """Snakemake reads `--configfile` itself, before the Snakefile, and knows only UTF-8."""
    for name in _configfiles_typed():
        try:
            Path(name).read_text("utf-8")
        except UnicodeError:
            _refuse(f"{name}: --configfile reads only UTF-8; use --config study={name} instead")
        except OSError:
            pass  # Snakemake says so


def private_folder(config: dict[str, Any], workflow: Any) -> Path:
    """The Snakefile's working folder. Unless `calib run` has done so, the study is planned here."""
    if Path.cwd().name == files.PRIVATE and Path(files.PLAN).is_file():
        return Path.cwd()
    # Snakemake makes numbers of what it can, and out=2024.10 is not the folder 2024.1.
    typed = dict(entry.partition("=")[::2] for entry in workflow.config_settings.config_args or ())
    given = {
        key: value if isinstance(value, str) else typed.get(key, str(value))
        for key, value in config.items()
    }
    configfiles = list(workflow.overwrite_configfiles or [])
    study = Path(given.get("study") or (configfiles or [resources.DEFAULT_STUDY])[-1])
    out = Path(given.get("out") or Path("results") / study.stem).absolute()
    if workflow.is_main_process:
        unused = [f"--config {key}" for key in typed if key not in ("study", "out")]
        other_files = configfiles if "study" in typed else configfiles[:-1]
        unused += [f"--configfile {path}" for path in other_files]
        for option in unused:
            print(f"{option}: has no effect; the study is {study} alone", file=sys.stderr)
        try:
            _held.append(plan.prepare(load(study), out))
        except InputError as error:
            _refuse(error)
    return out / files.PRIVATE
