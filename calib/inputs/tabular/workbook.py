"""The sheets of an xlsx workbook as rows of text cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from ... import limits
from ...errors import InputError
from .numbers import Typed
from .rows import FilePart, Row

_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_USUAL = rb"http://schemas.openxmlformats.org/\1/2006/"


class Unsaved(str):
    """The place and the text of a formula that was saved without its result."""


def _text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Typed(f"{value:.15g}")
    return "" if value is None else str(value).removesuffix(" 00:00:00").strip()


def _inspect(data: bytes, name: str) -> tuple[bool, bool]:
    """Check the limits. Tells whether there are formulas, and whether they await calculation."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(item.file_size for item in archive.infolist()) > limits.UNPACKED_BYTES:
        raise InputError(f"{name}: unpacks to over {limits.UNPACKED_BYTES // 10**6} MB; trim it")
    formulas = False
    for part in (part for part in archive.namelist() if "worksheets/" in part):
        xml = archive.read(part)
        if xml.count(b"</c>") > limits.SHEET_CELLS:
            raise InputError(f"{name}: has over {limits.SHEET_CELLS} cells; save it as CSV")
        formulas = formulas or b"</f>" in xml or b":f>" in xml
    book = archive.read("xl/workbook.xml") if "xl/workbook.xml" in archive.namelist() else b""
    return formulas, bool(re.search(rb'fullCalcOnLoad="(1|true)"', book))


def _transitional(data: bytes) -> bytes:
    """A "Strict Open XML" workbook under the usual namespaces, which alone openpyxl knows."""
    archive, stream = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    if "xl/workbook.xml" not in archive.namelist() or not _STRICT.search(
        archive.read("xl/workbook.xml")
    ):
        return data
    with zipfile.ZipFile(stream, "w") as copy:
        for part in archive.namelist():
            copy.writestr(part, _STRICT.sub(_USUAL, archive.read(part)))
    return stream.getvalue()


def _cells(page: Any, name: str) -> Iterator[tuple[Any, ...]]:
    page.reset_dimensions()
    count = 0
    for cells in page.iter_rows():
        if (count := count + len(cells) + 1) > limits.SHEET_CELLS:
            raise InputError(f"{name}: has over {limits.SHEET_CELLS} cells; trim it")
        yield cells


def _rows(results: Any, formulas: Any, pending: bool, name: str) -> list[Row]:
    """`formulas` is the sheet's workbook, opened for its formulas; None if it has none."""
    typed = _cells(formulas[results.title], name) if formulas else None
    rows = []
    for line, cells in enumerate(_cells(results, name), 1):
        texts = [_text(cell.value) for cell in cells]
        for i, source in enumerate(next(typed) if typed else ()):
            # Programs that cannot calculate store nothing, or 0 with a request to calculate.
            nothing = cells[i].value is None and cells[i].data_type != "str"
            if source.data_type == "f" and (nothing or (pending and cells[i].value == 0)):
                formula = getattr(source.value, "text", source.value)
                texts[i] = Unsaved(f"{source.coordinate} ({formula})")
        rows.append((line, texts))
    return rows


def sheets(data: bytes, name: str, inner_file: str, sheet: str | None) -> list[FilePart]:
    """Each sheet, or the one named."""
    import openpyxl

    def opened(data_only: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)

    try:
        has_formulas, pending = _inspect(data, name)
        data = _transitional(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            book, typed = opened(True), opened(False) if has_formulas else None
            if sheet is not None and sheet not in book.sheetnames:
                raise InputError(
                    f"{name}: has no sheet '{sheet}', only {', '.join(book.sheetnames)}"
                )
            return [
                FilePart(name, inner_file, page.title, cells=_rows(page, typed, pending, name))
                for page in (book.worksheets if sheet is None else [book[sheet]])
            ]
    except InputError:
        raise
    except Exception:  # openpyxl has no error class of its own for a damaged file
        raise InputError(
            f"{name}: is not a readable xlsx workbook; save it as xlsx or CSV"
        ) from None
