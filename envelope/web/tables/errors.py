class TableError(ValueError):
    """The table cannot be read. The message names the cause, and the place where there is one."""


class AmbiguousTableError(TableError):
    """The table can be read in more than one way, and only its author knows which."""
