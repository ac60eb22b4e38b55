"""Bytes to text, in the one place that knows about encodings."""

import codecs
import io
import re
import unicodedata
from collections.abc import Sequence
from itertools import islice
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
_CODE_PAGES = (
    *("cp932", "euc_jp", "cp1252", "cp1250", "cp1251", "gb18030", "cp949", "cp950", "cp1253"),
    *("cp1254", "cp1255", "cp1256", "cp1257", "cp874", "koi8_r", "cp866", "cp850", "mac_roman"),
)
#: What other code pages look like when they are read as cp1252.
_NOT_WESTERN = re.compile(
    "[\xa1-\xff]{4}|(?<![A-Za-z\xc0-\xff])[\xc0-\xd6\xd8-\xf6\xf8-\xff]{3}"  # another script
    "|[\xb0-\xdf][\xa1-\xff][\xc0-\xff](?![A-Za-z])"
    "|[A-Za-z][¹³¿¾¼¥£¯„†‡ˆ‰]+[a-z]|[a-z][ŠŽŸŒ][a-z]"  # a sign or a capital inside a word
    "|[ýžší].{0,200}[a-z][ìø][a-z]|[a-z][ìø][a-z].{0,200}[ýžší]"  # Czech
    "|[üç].{0,200}[ýþð]|[ýþð].{0,200}[üç]"  # Turkish
)
_CONTROL_CODES = [chr(code) for code in (*range(9), *range(14, 32))]
_MINUS = str.maketrans(dict.fromkeys("−‐‑‒–", "-"))


def read_bytes(path: Path, limit: int, shown: str | None = None) -> bytes:
    """A file's contents, unless it is larger than `limit`."""
    shown = shown or str(path)
    try:
        if not path.is_file():
            what = "is not a plain file" if path.exists() else "does not exist"
            raise InputError(f"{shown}: {what}; check the name and the folder")
        with path.open("rb") as stream:
            data = stream.read(limit + 1) if path.stat().st_size <= limit else None
    except OSError as error:
        raise InputError(f"{shown}: cannot be read ({error.strerror}); check the file") from None
    if data is None or len(data) > limit:
        raise InputError(f"{shown}: is larger than the limit of {limit // 10**6} MB; shorten it")
    return data


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None


def _unicode(data: bytes) -> str | None:
    """The Unicode encoding that the bytes are in, if any."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data.count(0) > len(data) / 20:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    lenient = _foreign(data).decode("utf-8", "replace")
    if 5 * lenient.count("\ufffd") <= sum(ord(c) > 127 for c in lenient):
        return "utf-8"  # perhaps with a stray byte, which is then refused, not misread
    return None


def _foreign(data: bytes) -> bytes:
    """The first lines that hold more than ASCII: all that can tell one encoding from another."""
    if data.isascii():
        return b""
    lines = (line for line in io.BytesIO(data) if not line.isascii())
    return b"".join(islice(lines, 1000))[:1_000_000]


def _reads_as_japanese(data: bytes) -> bool:
    """Most byte pairs are valid cp932, but other languages come out as rare or narrow signs."""
    text = _attempt(data, "cp932")
    if not text or re.search("[\ue000-\uf8ff]", text):
        return False
    # "Fréchet" in cp1252 is valid cp932 too, but as a lone kanji in the middle of a Latin word.
    word = f"[{_JAPANESE}]{{2}}|(?<![A-Za-z])[{_JAPANESE}](?![A-Za-z])"
    inside_a_word = re.search(f"[a-z][{_JAPANESE}][a-z]", text)
    if not re.search(word, text) and (inside_a_word or _reads_as_western(data)):
        return False
    leads = [c.encode("cp932")[0] for c in text if not c.isascii()]
    common = sum(0x81 <= lead <= 0x98 for lead in leads)  # signs, kana and everyday kanji
    rare = sum(lead >= 0xE0 or 0x98 < lead < 0xA0 for lead in leads)
    return common > 0 and common >= rare


def _reads_as_western(data: bytes) -> bool:
    text = _attempt(data, "cp1252")
    return text is not None and not _NOT_WESTERN.search(text)


def _code_page(data: bytes) -> str | None:
    """The code page in which the bytes read as ordinary Japanese or Western European text."""
    euc = _attempt(data, "euc_jp") or ""
    if re.search("[\u3041-\u30ff]", euc):
        return "euc_jp"
    if _reads_as_japanese(data):
        return "cp932"
    return "cp1252" if _reads_as_western(data) else None


def _guess(data: bytes, name: str, lenient: bool, words: Sequence[str]) -> str:
    if encoding := _unicode(data):
        return encoding
    foreign = _foreign(data)
    found = _code_page(foreign)
    if wanted := [fold(word) for word in words if not word.isascii()]:
        for encoding in filter(None, (found, *_CODE_PAGES)):
            text = fold(_attempt(foreign, encoding) or "")
            if text and all(word in text for word in wanted):
                return encoding
    without_comments = re.sub(rb"(?m)(^|\s)#.*", b"", foreign)
    if found or lenient or without_comments.isascii():
        readable = (page for page in ("cp1252", "cp932") if _attempt(data, page) is not None)
        return found or next(readable, "latin-1")
    if found := _code_page(without_comments):
        return found
    lines = enumerate(data.splitlines(), 1)
    line = next(n for n, text in lines if not text.partition(b" #")[0].isascii())
    raise InputError(
        f"{name}, line {line}: is in a code page that cannot be told for sure, such as cp1251,"
        " GBK or cp949; save the file as UTF-8"
    )


def decode(
    data: bytes,
    name: str,
    encoding: str | None = None,
    *,
    lenient: bool = False,
    words: Sequence[str] = (),
) -> str:
    """Text with plain line ends, from UTF-8, UTF-16, UTF-32, cp932, EUC-JP or cp1252.

    Another code page is taken if it spells all of `words`, which the text is known to hold. Failing
    that it is refused, unless `lenient` says that only the ASCII characters matter.
    """
    try:
        text = data.decode(encoding or _guess(data, name, lenient, words))
    except LookupError:
        raise InputError(f"{name}: unknown encoding '{encoding}'; try utf-8 or cp932") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"{name}: is not text in a known encoding (see line {line}); save it as UTF-8 text"
        ) from None
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if places := [at for code in _CONTROL_CODES if (at := text.find(code)) >= 0]:
        line = text.count("\n", 0, min(places)) + 1
        raise InputError(
            f"{name}: is not text (line {line} has a control character); save it as UTF-8 text"
        )
    return text


def plain(text: str) -> str:
    """Full-width characters and typographic minus signs as ASCII, without outer spaces."""
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFKC", text).translate(_MINUS).replace("\u200b", "").strip()


def fold(text: str) -> str:
    """A form for comparing names: no case, no Latin accents, single spaces."""
    if text.isascii():
        return " ".join(text.lower().split())
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", plain(text)))
    return " ".join(unicodedata.normalize("NFC", bare).casefold().split())
