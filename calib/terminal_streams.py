"""Standard output and error that a closed pipe, as in `calib run | head`, cannot break."""

import io
import sys
from contextlib import suppress
from typing import Any


class _Stream(io.FileIO):
    def write(self, data: Any) -> int:
        with suppress(BrokenPipeError):
            return super().write(data)
        return len(data)


def outlive_their_reader() -> None:
    """From now on, drop what nobody reads. A β that the terminal lacks is written as its code."""
    for name in ("stdout", "stderr"):
        if (stream := getattr(sys, name)) is not None:
            raw = io.BufferedWriter(_Stream(stream.fileno(), "w", closefd=False))
            text = io.TextIOWrapper(raw, stream.encoding, "backslashreplace", line_buffering=True)
            setattr(sys, name, text)
