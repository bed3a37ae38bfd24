"""Cells that remember where they stood, so that a fault can be pointed at."""

import re
from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple

from django.utils.text import Truncator
from django.utils.translation import gettext

from envelope.web.tables.errors import AmbiguousTableError, TableError
from envelope.web.tables.text import records, separators, to_text

MAX_ROWS = 20_000
MAX_COLUMNS = 100

_FORMULA_ERROR = re.compile(r"#(?:[^\W\da-z]{3,}(?:/0)?[!?]|N/A|NENÍ_K_DISPOZICI)|(?:Err|Chyba):\d{3}")


class Cell(NamedTuple):
    text: str
    row: int  # from 1, with empty rows counted
    column: int
    kind: Literal["text", "number", "date"] = "text"  # only a workbook knows the last two

    @property
    def failure(self) -> str:
        """The reason to refuse a cell that shows a formula's error, such as #DIV/0!."""
        if not _FORMULA_ERROR.fullmatch(self.text):
            return ""
        return gettext("This formula failed or has no stored value. Mend it in the spreadsheet, or clear the cell.")

    def fault(self, reason: str) -> str:
        values = {"row": self.row, "column": self.column, "text": Truncator(self.text).chars(30), "reason": reason}
        if not self.text:
            return gettext("Row %(row)s, column %(column)s: %(reason)s") % values
        return gettext("Row %(row)s, column %(column)s, “%(text)s”: %(reason)s") % values


@dataclass(frozen=True)
class Grid:
    """A rectangle, without the rows and columns that are wholly empty."""

    rows: tuple[tuple[Cell, ...], ...]

    @property
    def columns(self) -> tuple[tuple[Cell, ...], ...]:
        return tuple(zip(*self.rows, strict=True))

    def transposed(self) -> "Grid":
        return Grid(self.columns)


def read_grid(source: bytes | str, *, separator: str = "", max_rows: int = MAX_ROWS, heading_rows: int = 0) -> Grid:
    """`separator` is the user's answer to an AmbiguousTableError. `heading_rows` may come on top of `max_rows`."""
    text = to_text(source)
    grids = [_grid(text, each, max_rows, heading_rows) for each in ([separator] if separator else separators(text))]
    if len(grids) > 1:
        raise AmbiguousTableError(
            gettext("The commas may be decimal marks or may part two columns. Part the columns with semicolons.")
        )
    return grids[0]


def possible_grids(source: bytes | str, *, max_rows: int = MAX_ROWS) -> list[Grid]:
    """Each way to read the text, for a caller who can tell them apart by what the values mean."""
    text = to_text(source)
    return [_grid(text, separator, max_rows) for separator in separators(text)]


def too_many_rows(limit: int) -> TableError:
    return TableError(gettext("The table has more than %(limit)s rows.") % {"limit": limit})


def check_columns(count: int) -> None:
    if not count:
        raise TableError(gettext("There is nothing to read: it is empty."))
    if count > MAX_COLUMNS:
        raise TableError(gettext("The table has more than %(limit)s columns.") % {"limit": MAX_COLUMNS})


def _grid(text: str, separator: str, max_rows: int, heading_rows: int = 0) -> Grid:
    rows = list(islice(records(text, separator), max_rows + heading_rows + 1))
    if len(rows) > max_rows + heading_rows:
        raise too_many_rows(max_rows)
    used = sorted({index for _row, fields in rows for index, field in enumerate(fields) if field.strip()})
    check_columns(len(used))
    return Grid(
        tuple(
            tuple(
                Cell(" ".join(fields[index].split()) if index < len(fields) else "", row, index + 1) for index in used
            )
            for row, fields in rows
        )
    )
