"""Errors that the command shows as plain messages, without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. Each message names the file, the place and the remedy."""

    def __init__(self, *messages: str) -> None:
        super().__init__("\n".join(messages))
        self.messages = messages


class RunError(RuntimeError):
    """The input was accepted but the run could not be finished."""


def with_remedy(error: OSError) -> str:
    """What the operating system refused, and what to do."""
    place = f"{error.filename}: " if error.filename else ""
    return f"{place}{error.strerror or error}; mend that and run the same command again"


def suggest(word: object, choices: Iterable[str]) -> str:
    """The closest of the choices as a question, or else the list of them."""
    known = {choice.casefold(): choice for choice in choices}
    if close := get_close_matches(str(word).casefold(), known, n=1):
        return f"did you mean '{known[close[0]]}'?"
    names = list(known.values())
    return "use one of: " + ", ".join(names[:40]) + (", …" if len(names) > 40 else "")
