"""XLSX, XLS and ODS as grids. A formula gives its stored value, or the text of its error."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass

from django.utils.translation import gettext

from envelope.web.tables import sheet_dump
from envelope.web.tables.errors import TableError
from envelope.web.tables.grid import MAX_ROWS, Cell, Grid, check_columns, too_many_rows
from envelope.web.tables.kinds import damaged

_SECONDS = 20

_Value = str | float | list[str]


@dataclass(frozen=True)
class Worksheet:
    name: str
    rows: list[tuple[int, dict[str, _Value]]] | None  # None where it was too large to read

    def top(self, rows: int) -> "Worksheet":
        return Worksheet(self.name, self.rows and self.rows[:rows])

    def grid(self, *, heading_rows: int = 0) -> Grid:
        if self.rows is None:
            raise _too_large()
        if len(self.rows) > MAX_ROWS + heading_rows:
            raise too_many_rows(MAX_ROWS)
        used = sorted({column for _row, cells in self.rows for column in cells}, key=int)
        check_columns(len(used))
        places = [(key, int(key)) for key in used]
        rows = (tuple([_cell(cells.get(key, ""), row, column) for key, column in places]) for row, cells in self.rows)
        return Grid(tuple(row for row in rows if any(cell.text for cell in row)))


def read_workbook(content: bytes) -> list[Worksheet]:
    """The visible sheets that hold anything. Ask `is_workbook` first, which checks the sizes."""
    command = [sys.executable, "-P", sheet_dump.__file__]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}  # so that it imports what we do
    try:
        done = subprocess.run(  # noqa: S603
            command, input=content, env=environment, capture_output=True, timeout=_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        raise _too_large() from None
    if done.returncode == sheet_dump.LOCKED:
        raise TableError(gettext("The workbook is locked with a password. Save a copy without one."))
    if done.returncode == sheet_dump.DAMAGED:
        raise damaged()
    if done.returncode:
        raise _too_large()
    sheets = [Worksheet(name, rows) for name, rows in json.loads(done.stdout).items() if rows != []]
    if not sheets:
        raise TableError(gettext("There is nothing to read: it is empty."))
    return sheets


def _cell(value: _Value, row: int, column: int) -> Cell:
    if isinstance(value, list):
        return Cell(value[0].removesuffix(" 00:00:00"), row, column, "date")
    if isinstance(value, (str, bool)):
        return Cell(" ".join(str(value).split()), row, column)
    return Cell(f"{value:.15g}", row, column, "number")


def _too_large() -> TableError:
    message = gettext(
        "A sheet is too large to read. A table may have %(limit)s rows; delete any stray cells far below or beside it."
    )
    return TableError(message % {"limit": MAX_ROWS})
