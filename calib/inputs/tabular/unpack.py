"""A file as its parts: the text of a plain, gzip or zip file, or the sheets of a workbook."""

import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from lzma import LZMAError
from pathlib import PurePosixPath

from ... import limits
from ...errors import InputError, suggest
from ..text import decode, plain
from .rows import FilePart
from .workbook import sheets

_ZIP, _GZIP, _OLD_EXCEL = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
_NO_TABLES = (".html", ".htm", ".xml", ".json", ".pdf", ".png", ".jpg", ".docx", ".zip")
_DAMAGED = (OSError, EOFError, RuntimeError, ValueError, zlib.error, LZMAError, zipfile.BadZipFile)


@dataclass(frozen=True)
class FileOptions:
    """What the user states about any table, under the keys of docs/reference/keys.md."""

    encoding: str | None = None
    inner_file: str | None = None
    sheet: str | None = None
    separator: str | None = None
    header_line: int | None = None
    data_line: int | None = None
    decimal: str | None = None
    missing: Sequence[float] = ()
    not_missing: Sequence[float] = ()
    where: Mapping[str, str] = field(default_factory=dict)
    flag_column: str | None = None
    good_flags: Sequence[str] = ()
    bad_flags: Sequence[str] = ()
    conventions: bool = True


def _too_large(name: str) -> InputError:
    megabytes = limits.RECORD_BYTES // 10**6
    return InputError(f"{name}: unpacks to over the limit of {megabytes} MB; keep fewer columns")


def _gunzip(data: bytes, name: str) -> bytes:
    try:
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.RECORD_BYTES + 1)
    except _DAMAGED:
        raise InputError(f"{name}: is a damaged gzip file; download it again") from None
    if len(unpacked) > limits.RECORD_BYTES:
        raise _too_large(name)
    return unpacked


def _archive(data: bytes, name: str) -> zipfile.ZipFile | None:
    """The file as a zip; None if it is anything else, such as a workbook."""
    if not data.startswith(_ZIP):
        return None
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _DAMAGED:
        raise InputError(
            f"{name}: is not a readable xlsx workbook or zip file; save or download it again"
        ) from None
    if "mimetype" in archive.namelist():
        raise InputError(f"{name}: is an OpenDocument file; save it as xlsx or CSV")
    return None if "[Content_Types].xml" in archive.namelist() else archive


def _name_of(item: zipfile.ZipInfo, chosen: str | None) -> str:
    """Windows writes the names in its own code page, and does not say which."""
    try:
        raw = item.filename.encode("utf-8" if item.flag_bits & 0x800 else "cp437")
        return decode(raw, "", words=[chosen] if chosen else ())
    except (InputError, UnicodeError):
        return item.filename


def _unzip(archive: zipfile.ZipFile, name: str, chosen: str | None) -> Iterator[tuple[str, bytes]]:
    items = [i for i in archive.infolist() if not i.is_dir() and "__MACOSX" not in i.filename]
    names = {item: _name_of(item, chosen) for item in items}
    if chosen is not None:
        spellings = {i: (names[i], i.filename, PurePosixPath(names[i]).name) for i in items}
        items = [i for i in items if plain(chosen) in map(plain, spellings[i])]
        if not items:
            hint = suggest(chosen, list(names.values()))
            raise InputError(f"{name}: holds no file '{chosen}'; {hint}")
    if len(items) > limits.ZIP_FILES:
        raise InputError(f"{name}: holds over {limits.ZIP_FILES} files; name one as inner_file")
    if sum(item.file_size for item in items) > limits.RECORD_BYTES:
        raise _too_large(name)
    for item in items:
        if chosen or not item.filename.lower().endswith(_NO_TABLES):
            try:
                with archive.open(item) as stream:
                    content = stream.read(item.file_size + 1)
            except _DAMAGED:
                raise InputError(
                    f"{name}: {names[item]} is damaged or locked; unpack the zip yourself"
                ) from None
            yield names[item], content


def plain_parts(
    data: bytes, name: str, options: FileOptions, words: Sequence[str] = (), inner_file: str = ""
) -> list[FilePart]:
    """A text, or a workbook's sheets. With the `words` that matter, the rest may be garbled."""
    if data.startswith(_ZIP):
        return sheets(data, name, inner_file, options.sheet)
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{name}: is an old or locked Excel file; save it as xlsx or CSV")
    if data.startswith((b"BZh", b"\xfd7zXZ", b"7z\xbc", b"Rar!")) or data[257:262] == b"ustar":
        raise InputError(f"{name}: is packed in another way than zip or gzip; unpack it first")
    if re.match(rb"[A-Z]{2}\w{9}\d{6}[A-Z]\w{3}[ \d-]{5}.{240}", data):
        raise InputError(f"{name}: has a month to a line (GHCN's .dly); download it as CSV")
    text = decode(data, name, options.encoding, lenient=bool(words), words=words)
    if text.count("\n") > limits.RECORD_LINES:
        raise InputError(f"{name}: has over the limit of {limits.RECORD_LINES} lines; shorten it")
    lines = (
        text.replace("\n\f", "\n\n").replace("\f", " ").split("\n")
    )  # a page break splits no row
    if max(map(len, lines)) > limits.LINE_CHARACTERS:
        raise InputError(
            f"{name}: has a line of over {limits.LINE_CHARACTERS} characters; save it as CSV"
        )
    return [FilePart(name, inner_file, lines=lines, trusts_quotes=options.separator is not None)]


def parts(
    data: bytes, name: str, options: FileOptions, words: Sequence[str]
) -> tuple[list[FilePart], list[InputError]]:
    """Each part that may hold a table, and why each other file of a zip cannot be read."""
    data = _gunzip(data, name) if data.startswith(_GZIP) else data
    archive = _archive(data, name)
    if archive is None:
        if options.inner_file is not None:
            raise InputError(f"{name}: is not a zip file; remove inner_file")
        return plain_parts(data, name, options, words), []
    found, faults = [], []
    for inner, content in _unzip(archive, name, options.inner_file):
        try:
            found += plain_parts(content, f"{name}/{inner}", options, words, inner)
        except InputError as error:
            faults.append(error)
    return found, faults
