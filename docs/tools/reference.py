"""Writes the pages of docs/reference from calib itself. `make docs` runs this."""

import textwrap
from pathlib import Path

import api_page
import commands_page
import keys_page

FOLDER = Path(__file__).resolve().parents[1] / "reference"
_PAGES = {"keys.md": keys_page, "commands.md": commands_page, "api.md": api_page}


def _wrapped(part: str) -> str:
    """A paragraph or a list item in lines of 100 characters. Headings and code stay as they are."""
    if part.startswith(("#", "```", "|")):
        return part
    lines = textwrap.wrap(
        # A line that began with a sign such as + would start a list.
        part.replace(" + ", "\0+ ").replace(" - ", "\0- ").replace(" * ", "\0* "),
        100,
        subsequent_indent="  " if part.startswith(("- ", "  ")) else "",
        break_long_words=False,
        break_on_hyphens=False,
    )
    return "\n".join(lines).replace("\0", " ")


def pages() -> dict[Path, str]:
    """The text that each page should have."""
    texts = {}
    for name, module in _PAGES.items():
        note = f"<!-- `make docs` writes this page, by docs/tools/{module.__name__}.py. -->"
        texts[FOLDER / name] = "\n\n".join([note, *map(_wrapped, module.parts())]) + "\n"
    return texts


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
