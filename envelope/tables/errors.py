from django.utils.translation import gettext

from envelope.tables.limits import MAX_COLUMNS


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
