"""What the Snakefile, its rules and its profile ask of calib."""

import argparse
import fnmatch
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import count
from pathlib import Path
from typing import IO, Any, NoReturn

from .. import resources
from ..errors import InputError
from . import files, workers

RULES = resources.PACKAGE / "rules"
#: The config of a run by `calib run`, which has planned the study in the working folder.
PLANNED = "planned_by_calib"
#: Where `calib run` wants a line for each finished job.
progress: IO[str] | None = None
_workflows: list[Any] = []


class PlannedStudy:
    """The study that Snakemake's `config` names: its paths, its batches, and how to run a job."""

    def __init__(self, config: Mapping[str, Any], workflow: Any) -> None:
        self._workflow, self._finished = workflow, count(1)
        _workflows.append(workflow)
        study, out = (None, Path()) if PLANNED in config else _named_in(config, workflow)
        #: The result folder, as the rules name it.
        self.out = _without_wildcards(out)
        self.steps = self.out / files.STEPS
        self._folder = Path(workflow.modifier.modify_path(f"{self.out}/")).absolute()  # a prefix
        if study and workflow.is_main_process:
            _planned(study, self._folder.resolve())
        self._plan = files.read_json(self._folder / files.STEPS / files.PLAN)
        #: The parts of the result tables, as the jobs write them.
        self.parts = [self.steps / name for name in self._plan["tables"]]
        #: The file names of the result tables, and of the copies of the study's input files.
        self.tables = list(dict.fromkeys(path.name for path in self.parts))
        self.copies: list[str] = self._plan["copies"]

    def each(self, pattern: str) -> Callable[[Any], list[Path]]:
        """An input that is a file of several jobs. A * in the pattern stands for every batch."""

        def paths(wildcards: Any) -> list[Path]:
            folder, _, name = pattern.format(**wildcards).rpartition("/")
            return [self.steps / job / name for job in fnmatch.filter(self._plan["jobs"], folder)]

        return paths

    def run(self, inputs: Any, outputs: Sequence[str], log: Sequence[str]) -> None:
        """Do the job whose settings are among the inputs."""
        folder = Path(inputs.settings).absolute().parent
        name = folder.relative_to(self._folder / files.STEPS).as_posix()
        reads, writes = ([Path(path).absolute() for path in each] for each in (inputs, outputs))
        work = self._folder, name, reads, writes, Path(log[0]).absolute()
        if not self._workflow.is_main_process:  # the job has a process of its own
            workers.run_here(*work)
            return
        seconds = workers.run(self._workflow.resource_settings.cores or 1, *work)
        if progress:
            done = f"{next(self._finished)}/{len(self._workflow.dag)}"
            progress.write(f"  [{done}] {name} ({seconds:.1f} s)\n")


def has_run() -> bool:
    """Whether Snakemake was asked for jobs, and not only to show or tidy something."""
    return any(workflow.executor_plugin and not workflow.dryrun for workflow in _workflows)


def _refuse(message: object) -> NoReturn:
    print(message, file=sys.stderr, flush=True)
    os._exit(2)  # Snakemake would wrap any exception in a traceback of its own


@cache  # it keeps the lock, and a module is read again for each `use rule`
def _planned(study: Path, out: Path) -> IO[bytes]:
    from ..studies.loading import load
    from . import plan

    try:
        return plan.prepare(load(study), out)
    except (InputError, OSError) as error:
        _refuse(error)


def _named_in(config: Mapping[str, Any], workflow: Any) -> tuple[Path, Path]:
    """The study file and the result folder."""
    if workflow.modifier.is_main_snakefile():
        config = _from_command_line(config, workflow)
    elif unknown := sorted(config.keys() - {"study", "out"}):
        _refuse(f"calib's module takes only study (a file) and out as config, not {unknown[0]}")
    study = Path(config.get("study") or resources.DEFAULT_STUDY)
    out = Path(config.get("out") or Path("results", study.stem))
    # Snakemake would keep its backups of a path with .. outside its own folder.
    return study, out.resolve() if ".." in out.parts else out


def _from_command_line(config: Mapping[str, Any], workflow: Any) -> dict[str, Any]:
    # Snakemake makes numbers of what it can, and out=2024.10 is not the folder 2024.1.
    typed = dict(entry.partition("=")[::2] for entry in workflow.config_settings.config_args or ())
    given = {k: v if isinstance(v, str) else typed.get(k, str(v)) for k, v in config.items()}
    configfiles = list(workflow.overwrite_configfiles or [])
    study = given.get("study") or (configfiles or [resources.DEFAULT_STUDY])[-1]
    unused = [f"--config {key}" for key in typed if key not in ("study", "out")]
    unused += [f"--configfile {p}" for p in (configfiles if "study" in typed else configfiles[:-1])]
    for option in unused if workflow.is_main_process else ():
        print(f"{option}: has no effect; the study is {study} alone", file=sys.stderr)
    return {"study": study, "out": given.get("out")}


def _without_wildcards(out: Path) -> Path:
    """Snakemake cannot escape {…} and <…> in a path, so such a folder is reached by a link."""
    if not set("{}<>") & set(str(out)):
        return out
    link = Path(".snakemake", f"calib-{files.sha256(os.fsencode(out.absolute()))[:12]}")
    if not link.is_symlink():
        link.parent.mkdir(exist_ok=True)
        link.symlink_to(out.absolute())
    return link


def check_configfiles() -> None:
    """Snakemake reads `--configfile` itself, before the Snakefile, and knows only UTF-8."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--configfile", "--configfiles", nargs="*", default=[])
    for name in parser.parse_known_args()[0].configfile:
        try:
            Path(name).read_text("utf-8")
        except UnicodeError:
            _refuse(f"{name}: --configfile reads only UTF-8; use --config study={name} instead")
        except OSError:
            pass  # Snakemake says so
