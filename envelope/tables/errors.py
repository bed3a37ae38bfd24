"""How large a table may be, and the errors for one that cannot be read."""

from django.utils.translation import gettext

MAX_ROWS = 20_000
MAX_COLUMNS = 100
MAX_CELLS = 500_000  # its rows times its columns, without the wholly empty ones


class TableError(ValueError):
    """The table cannot be read. The message names the cause, and the place where there is one."""


class AmbiguousTableError(TableError):
    """The table can be read in more than one way, and only its author knows which."""


def too_many_rows(limit: int) -> TableError:
    return TableError(gettext("The table has more than %(limit)s rows.") % {"limit": limit})


def too_many_columns() -> TableError:
    return TableError(gettext("The table has more than %(limit)s columns.") % {"limit": MAX_COLUMNS})


def too_many_cells(limit: int) -> TableError:
    message = gettext("The table has more than %(limit)s cells. Delete the columns that you do not need, or split it.")
    return TableError(message % {"limit": limit})
