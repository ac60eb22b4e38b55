"""Quality flags in a column beside the values."""

import re
from collections import Counter
from collections.abc import Sequence

from ...errors import InputError
from ..tabular.cells import Cells, Notice
from ..tabular.headings import role
from ..tabular.table import FileTable
from ..text import fold, plain
from .agencies import convention


def flag_column(table: FileTable, index: int) -> int | None:
    """The column that the file sets aside for this column's flags, if it has one."""
    heading = fold(table.header[index])
    for other in range(index + 1, min(index + 4, len(table.header))):
        name = fold(table.header[other])
        if name == heading and table.label(other) == "品質情報":
            return other
        if (
            name != heading
            and other == index + 1
            and (role(name) == "flag" or name == f"q{heading}")
        ):
            return other
    return None


class Flags:
    """One column of flags, read by the user's list of good ones or by its agency's convention.

    Without either, any flag marks its cell if the user named the column, and none does if not.
    """

    def __init__(
        self,
        table: FileTable,
        index: int,
        texts: list[str],
        good: Sequence[str],
        named: bool,
        finer: bool,
    ) -> None:
        self.file, self.title = table.name, table.title(index)
        self.texts = [plain(text) for text in texts]
        self.convention = convention(table, index, finer)
        if good or (named and not self.convention):
            kept = {"", *map(fold, good)}
            self.convention = lambda flag: "" if _all_good(flag, kept) else "marked"

    def apply(self, cells: Cells) -> None:
        """Give the flagged cells their reasons."""
        if self.convention is None:
            return
        reasons = {flag: self.convention(flag) for flag in set(self.texts)}
        for row in cells.having(""):
            if (reason := reasons[self.texts[row]]) != "doubtful":
                cells.reasons[row] = reason

    def refuse_if_all_marked(self, cells: Cells) -> None:
        """A column in which every value has a flag has a flag that means "good"."""
        if self.convention and "" not in cells.reasons and cells.having("marked"):
            seen = ", ".join(f"'{flag}'" for flag, _ in Counter(self.texts).most_common(8))
            raise InputError(
                f"{self.file}: every value has a flag in the column '{self.title}' ({seen}); list"
                " those that mean a sound value as good_flags (--good-flags)"
            )

    def warnings(self, cells: Cells, used: list[int]) -> list[Notice]:
        """A warning if a row in use has a flag of doubtful or unknown meaning."""
        if self.convention:
            odd = [row for row in used if self.convention(self.texts[row]) == "doubtful"]
        else:
            usual = Counter(self.texts[row] for row in cells.having("")).most_common(1)[0][0]
            odd = [row for row in used if self.texts[row] not in ("", usual)]
        if not odd:
            return []
        row = max(odd, key=cells.value)
        details = {"count": str(len(odd)), "column": self.title, "flag": self.texts[row]}
        return [("flagged", details | cells.place(row))]


def _all_good(flag: str, good: set[str]) -> bool:
    return fold(flag) in good or set(re.split(r"[,: ]+", fold(flag))) <= good
