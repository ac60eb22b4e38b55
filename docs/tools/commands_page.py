"""The page of all commands, from the argument parser and the examples' first lines."""

import argparse
import inspect
import textwrap
from collections.abc import Iterator

from json_fields import FIELDS

from calib.commands import init, main


def commands() -> dict[str, argparse.ArgumentParser]:
    """Each command's parser, by its name."""
    actions = main.argument_parser()._actions
    return next(a.choices for a in actions if isinstance(a, argparse._SubParsersAction))


def _spelling(action: argparse.Action) -> str:
    """As it is typed, such as `--out DIR`."""
    value = "|".join(action.choices) if action.choices else action.metavar or action.dest.upper()
    names = ", ".join(action.option_strings)
    return names if action.nargs == 0 else f"{names} {value}".strip()


def _usage(parser: argparse.ArgumentParser) -> str:
    needed = [a for a in parser._actions if a.required or not a.option_strings]
    words = [_spelling(a) if a.required else f"[{_spelling(a)}]" for a in needed]
    has_options = len(parser._actions) > len(needed) + 1  # every command has --help
    return " ".join([parser.prog, *words, *["[options]"] * has_options])


def _command(parser: argparse.ArgumentParser) -> Iterator[str]:
    yield f"## {parser.prog}"
    yield f"```text\n{_usage(parser)}\n```"
    for part in inspect.cleandoc(parser.description or "").split("\n\n"):
        is_example = part.startswith(" ")
        yield f"```sh\n{textwrap.dedent(part)}\n```" if is_example else " ".join(part.split())
    for number, group in enumerate(parser._action_groups):
        if number > 1:  # the first two are argparse's own
            yield f"**{str(group.title).capitalize()}**"
        for action in group._group_actions:
            if action.dest != "help":
                yield f"- `{_spelling(action)}`: {action.help}."


def _json(fields: dict[str, str]) -> Iterator[str]:
    yield "**The fields of `--json`**"
    yield "It prints one object. A number that is unknown is `null`."
    for names, meaning in fields.items():
        yield f"- {', '.join(f'`{name}`' for name in names.split())}: {meaning}"


def parts() -> Iterator[str]:
    """The page's headings, paragraphs and list items."""
    yield "# Commands"
    yield (
        "`calib COMMAND --help` prints a command's text and options as they stand here, and"
        " `calib --version` prints the version."
    )
    for name, parser in commands().items():
        yield from _command(parser)
        yield from _json(FIELDS[name]) if name in FIELDS else ()
    yield "## Exit codes"
    codes = (f"| {code} | {meaning} |" for code, meaning in main.EXIT_CODES.items())
    yield "\n".join(["| Code | Meaning |", "| --- | --- |", *codes])
    yield "## Examples"
    yield "`calib init DIR --example NAME` copies one of these studies."
    lines = (f"| [`{n}`](../../config/{n}.yaml) | {text} |" for n, text in init.examples().items())
    yield "\n".join(["| Name | Study |", "| --- | --- |", *lines])
