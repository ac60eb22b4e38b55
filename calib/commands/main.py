"""Parses the command line and turns errors into messages and exit codes."""

import argparse
import atexit
import gc
import os
import signal
import sys
from collections.abc import Sequence

from .. import __version__, terminal_streams
from ..errors import InputError, RunError, with_remedy
from . import check, diff, factors, fit_load, fit_tests, init, run, verify

_COMMANDS = {
    "init": init,
    "check": check,
    "run": run,
    "factors": factors,
    "fit-load": fit_load,
    "fit-tests": fit_tests,
    "verify": verify,
    "diff": diff,
}
EXIT_CODES = {
    0: "Done.",
    1: "A check was missed (the report is still written), or verify or diff found a difference.",
    2: "The input is wrong, or the result folder is in use.",
    3: "The run failed or was interrupted.",
}
_EPILOG = """\
start with:  calib init my-study  &&  calib run my-study/first.yaml
examples:    calib init --list

exit codes:
""" + "\n".join(f"  {code}  {meaning}" for code, meaning in EXIT_CODES.items())


def argument_parser() -> argparse.ArgumentParser:
    """The parser of the whole command, from which the reference of commands is made too."""
    style = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(
        prog="calib",
        description="Regenerate, check and calibrate load and resistance factors.",
        epilog=_EPILOG,
        formatter_class=style,
    )
    parser.add_argument("--version", action="version", version=f"calib {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, module in _COMMANDS.items():
        text = module.__doc__ or ""
        module.add_arguments(
            commands.add_parser(
                name,
                help=text.splitlines()[0],
                description=text,
                formatter_class=style,
                allow_abbrev=False,
            )
        )
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one subcommand and return the exit code."""
    if argv is None:  # as the program, whose imports leave no garbage worth the search
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
        terminal_streams.outlive_their_reader()
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # it ends a run as Ctrl-C does
        os.environ["MPLBACKEND"] = "agg"  # a notebook names a backend that may not be installed
    words = list(sys.argv[1:] if argv is None else argv)
    split = words.index("--") if "--" in words and words[0] == "run" else len(words)
    parser = argument_parser()
    if not words:
        parser.exit(2, parser.format_help())
    arguments = parser.parse_args(words[:split])
    arguments.snakemake = words[split + 1 :]
    try:
        return _COMMANDS[arguments.command].main(arguments)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except RunError as error:
        print(error, file=sys.stderr)
        return 3
    except OSError as error:
        print(with_remedy(error), file=sys.stderr)
        return 3
    except KeyboardInterrupt:
        print("Interrupted. The same command resumes the work.", file=sys.stderr)
        return 3
