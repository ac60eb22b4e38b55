"""Snakemake on a prepared plan: in this process, or as `python -m calib.pipeline.engine`."""

import contextlib
import gc
import io
import os
import re
import subprocess
import sys
import threading
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import yaml

from .. import resources
from ..errors import InputError, RunError
from . import workers

#: Snakemake's options that show or tidy something instead of running the jobs.
_NO_RUN = """
    dryrun dag rulegraph filegraph d3dag summary detailed_summary lint list_rules list_target_rules
    print_compilation containerize generate_unit_tests unlock cleanup_metadata cleanup_shadow
    list_changes list_input_changes list_params_changes list_untracked list_conda_envs
    archive delete_all_output delete_temp_output
"""
#: What Snakemake says after SIGINT, and after SIGTERM.
_INTERRUPTED = ("Terminating processes on user request", "Will exit after finishing")


def slurm_options(given: Sequence[str] = ()) -> list[str]:
    """The bundled Slurm profile, then the user's options."""
    if find_spec("snakemake_executor_plugin_slurm") is None:
        raise InputError("--slurm needs the extra: in calib's checkout, pip install '.[slurm]'")
    return ["--profile", str(resources.PROFILES / "slurm"), *with_profile_limits(given)]


def with_profile_limits(options: Sequence[str]) -> list[str]:
    """Snakemake lets --default-resources replace all the profile's; keep those it does not name."""
    profile = yaml.safe_load((resources.PROFILES / "slurm/config.yaml").read_bytes())
    words: list[str] = []
    for option in options:  # the first value may be joined to the option by =
        words += option.split("=", 1) if option.startswith("--default-res") else [option]
    for at, word in enumerate(words):
        if word.startswith("--default-res"):
            named = {re.split("[_=]", later)[0] for later in words[at + 1 :]}  # mem_mb is mem
            limits = profile["default-resources"].items()
            kept = [f"{key}={value}" for key, value in limits if key.split("_")[0] not in named]
            return [*words[: at + 1], *kept, *words[at + 1 :]]
    return words


def _cause(log: str) -> str:
    """The last words of what Snakemake printed, without colours, usage or traceback."""
    lines = re.sub(r"\x1b\[[\d;]*m", "", log).splitlines()
    noise = (" ", "usage:", "Using ", "Traceback", "Assuming ", "Building DAG")
    return " ".join([line for line in lines if line and not line.startswith(noise)][-3:])


def _parse(private: Path, cores: str, options: Sequence[str]) -> tuple[Any, Any]:
    from snakemake import cli

    arguments = ["publish", "--snakefile", str(resources.SNAKEFILE), "--directory", str(private)]
    arguments += ["--workflow-profile", str(resources.PROFILES / "default"), "--cores", cores]
    said = io.StringIO()
    try:
        with contextlib.redirect_stderr(said):
            parser, parsed = cli.parse_args([*arguments, *options])
    except (SystemExit, Exception) as error:
        if isinstance(error, SystemExit) and not error.code:  # --help or --version
            raise
        profile = os.getenv("SNAKEMAKE_PROFILE")
        hint = f" (SNAKEMAKE_PROFILE is set to '{profile}')" if profile else ""
        cause = _cause(said.getvalue()) if isinstance(error, SystemExit) else error
        raise InputError(f"Snakemake refused its options{hint}: {cause}") from None
    names = {entry.partition("=")[0] for entry in parsed.config or ()}
    ours = Path(parsed.directory) == private and Path(parsed.snakefile) == resources.SNAKEFILE
    if names & {"study", "out"} or parsed.configfile or not ours:
        raise InputError("Give the study and --out to calib run itself, before the --.")
    if parsed.config:  # no rule reads it
        print(f"--config {' '.join(parsed.config)}: has no effect on the study", file=sys.stderr)
        parsed.config = None
    if parsed.report:  # Snakemake would write it in the private folder
        parsed.report = Path(parsed.report).absolute()
    return parser, parsed


def run(private: Path, cores: str, options: Sequence[str] = ()) -> bool:
    """Run Snakemake in this process. False if the options ask for something other than a run."""
    home, said = Path.cwd(), io.StringIO()
    try:
        if not options:
            workers.start(private)  # it loads its libraries as Snakemake loads its own
        from snakemake import cli

        parser, parsed = _parse(private, cores, options)
        # Jobs report their own progress; with options of its own the user wants Snakemake's word.
        with contextlib.nullcontext() if options else contextlib.redirect_stderr(said):
            try:
                succeeded = cli.args_to_api(parsed, parser)
            except Exception as error:
                raise RunError(f"Snakemake failed: {error}") from None
    finally:
        os.chdir(home)
        workers.stop(private)
    if not succeeded:
        if any(words in said.getvalue() for words in _INTERRUPTED):
            raise RunError("Interrupted.")
        cause = _cause(said.getvalue()) or "see its message above."
        if "source-cache" in cause or ".cache" in cause:
            cause += " It needs a cache: set XDG_CACHE_HOME to a folder that you can write."
        raise RunError(f"Snakemake failed: {cause}")
    only_report = parsed.report and not getattr(parsed, "report_after_run", False)
    return not (only_report or any(getattr(parsed, name, None) for name in _NO_RUN.split()))


def run_apart(private: Path, cores: str) -> None:
    """The same, silently and in a process of its own.

    Snakemake would take over a script's working folder, logging and signals, and it cannot share a
    notebook's event loop.
    """
    command = workers.command("engine")
    command["args"] += [str(private), cores]
    theirs, ours = os.pipe()  # see _end_with_starter
    try:
        done = subprocess.run(
            **command, stdin=theirs, capture_output=True, text=True, errors="replace"
        )
    finally:
        os.close(theirs)
        os.close(ours)
    if done.returncode:
        cause = done.stdout.strip() or f"Snakemake ended with status {done.returncode}."
        raise (InputError if done.returncode == 2 else RunError)(cause)


def _end_with_starter() -> None:
    """A script that is killed gives up the folder's lock, so its run must not go on."""
    os.read(sys.stdin.fileno(), 1)  # nothing is sent: it returns when the other end is closed
    os._exit(3)


if __name__ == "__main__":
    threading.Thread(target=_end_with_starter, daemon=True).start()
    gc.set_threshold(100_000)  # imports leave no garbage worth the search
    try:
        run(Path(sys.argv[1]), sys.argv[2])
    except (InputError, RunError) as failure:
        print(failure)
        sys.exit(2 if isinstance(failure, InputError) else 3)
    finally:
        gc.freeze()
