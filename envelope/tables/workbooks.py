"""XLSX, XLS and ODS as tables. A formula gives its stored value, or the text of its error."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass

from django.utils.translation import gettext

from envelope.tables.errors import TableError
from envelope.tables.file_types import damaged
from envelope.tables.grid import Table, Value
from envelope.tables.limits import MAX_ROWS
from envelope.workbook_reader import cells

_SECONDS = 20


@dataclass(frozen=True)
class Worksheet:
    name: str
    rows: list[tuple[int, list[int], list[Value]]] | None  # None where it was too large to read

    def top(self, rows: int) -> "Worksheet":
        return Worksheet(self.name, self.rows and self.rows[:rows])

    def table(self, *, heading_rows: int = 0) -> Table:
        if self.rows is None:
            raise _too_large()
        filled = ((row, dict(zip(columns, values, strict=True))) for row, columns, values in self.rows)
        return Table.of(filled, heading_rows=heading_rows)


def read_workbook(content: bytes) -> list[Worksheet]:
    """The visible sheets that hold anything. Ask `is_workbook` first, which checks the sizes."""
    command = [sys.executable, "-P", cells.__file__]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}  # so that it imports what we do
    try:
        done = subprocess.run(  # noqa: S603
            command, input=content, env=environment, capture_output=True, timeout=_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        raise _too_large() from None
    if done.returncode == cells.LOCKED:
        raise TableError(gettext("The workbook is locked with a password. Save a copy without one."))
    if done.returncode == cells.DAMAGED:
        raise damaged()
    if done.returncode == cells.TOO_MANY_VALUES:
        message = gettext("The workbook has more than %(limit)s filled cells. Save the table alone in a new one.")
        raise TableError(message % {"limit": cells.MAX_WORKBOOK_VALUES})
    if done.returncode:
        raise _too_large()
    sheets = [Worksheet(name, rows) for name, rows in json.loads(done.stdout).items() if rows != []]
    if not sheets:
        raise TableError(gettext("There is nothing to read: it is empty."))
    return sheets


def _too_large() -> TableError:
    message = gettext(
        "A sheet is too large to read. A table may have %(limit)s rows; delete any stray cells far below or beside it."
    )
    return TableError(message % {"limit": MAX_ROWS})
