"""Result tables on disk."""

from collections.abc import Iterable
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from ..errors import InputError
from ..studies.results import Frames, joined_by_name
from .files import FORMAT


def to_bytes(frame: pd.DataFrame, code: str) -> bytes:
    """Parquet that records the format version and the hash of the code that computed it."""
    table = pa.Table.from_pandas(frame, preserve_index=False).combine_chunks()
    table = table.replace_schema_metadata({"calib_format": str(FORMAT), "calib_code": code})
    sink = pa.BufferOutputStream()
    pq.write_table(table, sink, compression="zstd")
    return sink.getvalue().to_pybytes()


def read(path: Path) -> pd.DataFrame:
    """One table, refusing a format newer than this calib's."""
    try:
        table = pq.ParquetFile(pa.BufferReader(path.read_bytes())).read(use_threads=False)
    except (OSError, pa.ArrowException):
        raise InputError(f"{path}: is missing or damaged; run the study again") from None
    if int((table.schema.metadata or {}).get(b"calib_format", FORMAT)) > FORMAT:
        raise InputError(f"{path}: was written by a newer calib; install that version")
    return table.to_pandas(use_threads=False).reset_index(drop=True)


def read_all(paths: Iterable[Path]) -> Frames:
    """Tables by name; files of one name are joined in the order given."""
    return joined_by_name((path.stem, read(path)) for path in paths)
