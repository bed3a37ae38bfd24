"""XLSX, XLS and ODS as tables. A formula gives its stored value, or the text of its error."""

import json
from dataclasses import dataclass

from django.utils.translation import gettext

from envelope import children
from envelope.tables.errors import MAX_ROWS, TableError
from envelope.tables.file_types import damaged
from envelope.tables.grid import Table, Value
from envelope.workbook_reader import cells

LIMITS = children.Limits(seconds=20, megabytes=768)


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
    refusals = (cells.LockedError, cells.DamagedError, cells.TooManyValuesError)
    try:
        text = children.call(cells.as_json, content, limits=LIMITS, raises=refusals)
    except cells.LockedError:
        raise TableError(gettext("The workbook is locked with a password. Save a copy without one.")) from None
    except cells.DamagedError:
        raise damaged() from None
    except cells.TooManyValuesError:
        message = gettext("The workbook has more than %(limit)s filled cells. Save the table alone in a new one.")
        raise TableError(message % {"limit": cells.MAX_WORKBOOK_VALUES}) from None
    except children.ChildError as error:  # Calamine aborts when it is denied memory, so a crash means the same
        raise _too_large() from error
    sheets = [Worksheet(name, rows) for name, rows in json.loads(text).items() if rows != []]
    if not sheets:
        raise TableError(gettext("There is nothing to read: it is empty."))
    return sheets


def _too_large() -> TableError:
    message = gettext(
        "A sheet is too large to read. A table may have %(limit)s rows; delete any stray cells far below or beside it."
    )
    return TableError(message % {"limit": MAX_ROWS})
