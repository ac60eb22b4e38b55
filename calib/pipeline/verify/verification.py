"""A kept result folder against a fresh run of its study: what differs, and what cannot be told."""

import re
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import special

from ...errors import InputError
from .. import files, fingerprint, parquet
from ..folder import Folder
from . import compare, sampled

#: The parts of report.html that the libraries draw, and that change with their versions.
_DRAWN = re.compile(rb"<svg .*?</svg>|<math.*?</math>", re.S)
#: Another calib's search may stop a little elsewhere. That is named, and is no difference.
_CLOSE = 1e-4
#: Half the last digit that a report prints of β. A simulated probability moves by whole samples.
_CLOSE_IN_BETA = 5e-4


def _text(data: bytes) -> bytes:
    """Git may change line ends."""
    return data.replace(b"\r\n", b"\n")


def _rows_like(old: pd.DataFrame, new: pd.DataFrame) -> pd.DataFrame:
    """The rows of `new` whose names and labels some row of `old` has."""
    keys = [c for c in old if c in new and old[c].dtype.kind not in "fb" and c != "status"]
    if not keys:
        return new
    known, found = (pd.MultiIndex.from_frame(table[keys].astype(str)) for table in (old, new))
    return new[found.isin(known)].reset_index(drop=True)


def _close(old: pd.DataFrame, new: pd.DataFrame, noise: float = _CLOSE) -> bool:
    """A probability is judged by its β, as it magnifies a change of the design many times."""

    def comparable(table: pd.DataFrame) -> pd.DataFrame:
        if "probability" not in table:
            return table
        shares = [
            c for c in table if table[c].dtype.kind == "f" and table[c].dropna().between(0, 1).all()
        ]
        scale = _CLOSE / _CLOSE_IN_BETA  # a relative change of exp(β) is an absolute change of β
        return table.assign(**{c: np.exp(-scale * special.ndtri(table[c])) for c in shares})

    return not any(compare.frame_changes(comparable(old), comparable(new), noise))


@dataclass
class Verification:
    """Everything is compared if this calib wrote the folder; otherwise, all that both have."""

    kept: Folder
    fresh: Folder
    differences: list[str] = field(default_factory=list)
    #: Files and parts of files that could not be rebuilt as they were.
    unchecked: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        manifest = self.kept.manifest
        self.altered = self.kept.altered()
        self.same_libraries = manifest["libraries"] == self.fresh.manifest["libraries"]
        self.same_calib = manifest["code"] in (
            self.fresh.manifest["code"],
            fingerprint.code_hash_with(manifest["libraries"], rendering=True),
        )
        self.differences += [
            f"{name}: missing or changed since the run"
            for name in self.altered
            if name.startswith("inputs/")
        ]
        names = dict.fromkeys(self.kept.outputs() + self.fresh.outputs())
        for name in sorted(names, key=lambda name: not name.endswith(".parquet")):
            if name not in manifest["outputs"]:
                self._unlisted(name)
            elif name.endswith(".parquet"):
                self._table(name)
            else:
                self._document(name)
        self._manifest()

    def _unlisted(self, name: str) -> None:
        if self.same_calib:
            self.differences.append(f"{name}: the study gives it, but the manifest lacks it")
        elif (self.kept.path / name).exists():
            self.unchecked.append(name)

    def _table(self, name: str) -> None:
        """A Parquet file that was merely saved again is judged by its numbers."""
        strict = self.same_calib or name in self.altered
        if name not in self.fresh.manifest["outputs"]:
            if strict:
                self.differences.append(f"{name}: the study gives no such table")
            else:
                self.unchecked.append(name)
            return
        try:
            old = parquet.read(self.kept.path / name)
        except InputError as error:
            self.differences.append(str(error).split(";")[0])
            return
        new = parquet.read(self.fresh.path / name)
        if name == "verdict.parquet" and not strict:
            self._other_checks(old, new)
            return
        columns = [column for column in new if column not in old]
        lacking = [f"the column{'s' * (len(columns) > 1)} {', '.join(columns)}"] if columns else []
        if len(new) > len(old) == len(shared := _rows_like(old, new)):
            lacking.append(f"{len(new) - len(old)} of the {len(new)} rows")
            new = shared
        if lacking and strict:
            self.differences.append(f"{name}: lacks {' and '.join(lacking)}")
        elif lacking:
            self.unchecked.append(f"{name}: lacks {' and '.join(lacking)}, which this calib gives")
        changes = list(compare.frame_changes(old, new))
        if changes and not strict and (agreement := self._loose_agreement(name, old, new)):
            self.unchecked.append(f"{name}: {agreement}")
        else:
            self.differences += [f"{name}: {line}" for line in changes]

    def _loose_agreement(self, name: str, old: pd.DataFrame, new: pd.DataFrame) -> str | None:
        """How another calib's table, which is not the same, still gives the same results."""
        if _close(old, new):
            return "agrees to 1e-4 (probabilities: 5e-4 in β), but not to 1e-6"
        if self._sampling_noise is not None:
            rest = sampled.without_the_sample(name, old)
            if _close(rest, new, max(self._sampling_noise, _CLOSE)):
                return "agrees within the sampling error, by other random numbers"
        return None

    @cached_property
    def _sampling_noise(self) -> float | None:
        """See `sampled.other_sample`."""
        names = [name for name in self.kept.outputs(".parquet") if name not in self.altered]
        old = parquet.read_all(self.kept.path / name for name in names)
        new = parquet.read_all(self.fresh.path / name for name in self.fresh.outputs(".parquet"))
        return sampled.other_sample(old, new)

    def _other_checks(self, old: pd.DataFrame, new: pd.DataFrame) -> None:
        """Another calib may check more closely. The outcome must still be the same."""
        if old["passed"].all() != new["passed"].all():
            self.differences += compare.verdicts(self.kept, self.fresh)
        elif changes := "; ".join(compare.frame_changes(old, new)):
            self.unchecked.append(f"verdict.parquet: the same outcome by other checks ({changes})")

    @cached_property
    def _rendered(self) -> dict[str, bytes]:
        """The report of the kept tables, whose last digits another processor would not give."""
        from ...report import render

        if any(".parquet: " in line for line in self.differences):
            return {}
        study = self.kept.study().study.model_dump(mode="json")
        tables = parquet.read_all(self.kept.path / name for name in self.kept.outputs(".parquet"))
        return render.render("html", study, tables)[0] | render.render("latex", study, tables)[0]

    def _document(self, name: str) -> None:
        kept, fresh = self.kept.path / name, self.fresh.path / name
        old = _text(kept.read_bytes()) if kept.is_file() else None
        hashes = (folder.manifest["outputs"].get(name) for folder in (self.kept, self.fresh))
        rebuilt = fresh.is_file() and old == _text(fresh.read_bytes())
        if old is None or (name in self.altered and not (rebuilt and len({*hashes}) == 1)):
            self.differences.append(f"{name}: missing or changed since the run")
        elif rebuilt:
            return
        elif not self.same_calib or (name.endswith(".pdf") and not self.same_libraries):
            self.unchecked.append(name)
        elif old == (new := _text(self._rendered.get(name, b""))):
            return
        elif not self.same_libraries and _DRAWN.sub(b"", old) == _DRAWN.sub(b"", new):
            self.unchecked.append(f"{name}: its figures and formulas")
        else:
            self.differences.append(f"{name}: is not what the study gives")

    def _manifest(self) -> None:
        if not self.same_calib:
            self.unchecked.append(files.MANIFEST)
            return
        old, new = (
            {key: folder.manifest.get(key) for key in ("study", "seeds", "verdict", "calib")}
            for folder in (self.kept, self.fresh)
        )
        self.differences += [f"{files.MANIFEST}: {line}" for line in compare.keys(old, new)]
