"""Bytes to text, in the one place that knows about encodings."""

import codecs
import re
import unicodedata
from pathlib import Path

from ..errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_JAPANESE = "\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e"
_MINUS = str.maketrans(dict.fromkeys("−‐‑‒–", "-"))


def read_bytes(path: Path, limit: int, shown: str | None = None) -> bytes:
    """A file's contents, unless it is larger than `limit`."""
    shown = shown or str(path)
    try:
        if not path.is_file():
            what = "is not a plain file" if path.exists() else "does not exist"
            raise InputError(f"{shown}: {what}; check the name and the folder")
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except OSError as error:
        raise InputError(f"{shown}: cannot be read ({error.strerror}); check the file") from None
    if len(data) > limit:
        raise InputError(f"{shown}: is larger than the limit of {limit // 10**6} MB; shorten it")
    return data


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None


def _guess(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data.count(0) > len(data) / 20:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    lenient = data.decode("utf-8", "replace")
    if 5 * lenient.count("\ufffd") <= sum(ord(c) > 127 for c in lenient[:100_000]):
        return "utf-8"  # perhaps with a stray byte, which is then refused, not misread
    if re.search("[\u3041-\u30ff]", _attempt(data, "euc_jp") or ""):
        return "euc_jp"
    # "Fréchet" in cp1252 is valid cp932 too, but as a lone kanji in the middle of a Latin word.
    japanese = _attempt(data, "cp932")
    if japanese and not re.search("[\ue000-\uf8ff]", japanese):
        word = f"[{_JAPANESE}]{{2}}|(?<![A-Za-z])[{_JAPANESE}](?![A-Za-z])"
        if re.search(word, japanese) or _attempt(data, "cp1252") is None:
            return "cp932"
    return "cp1252"


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Text with plain line ends, from UTF-8, UTF-16, UTF-32, cp932, EUC-JP or cp1252."""
    try:
        text = _attempt(data, encoding or _guess(data))
    except LookupError:
        raise InputError(f"{name}: unknown encoding '{encoding}'; try utf-8 or cp932") from None
    if text is not None:
        text = re.sub("\r+\n|\r", "\n", text).lstrip("\ufeff").rstrip("\x1a")
    if text is None or re.search("[\0-\x08\x0e-\x1f]", text):
        raise InputError(f"{name}: is not text in a known encoding; save it as UTF-8 text")
    return text


def plain(text: str) -> str:
    """Full-width characters and typographic minus signs as ASCII, without outer spaces."""
    return unicodedata.normalize("NFKC", text).translate(_MINUS).replace("\u200b", "").strip()


def fold(text: str) -> str:
    """A form for comparing names: no case, no Latin accents, single spaces."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", plain(text)))
    return " ".join(unicodedata.normalize("NFC", bare).casefold().split())
