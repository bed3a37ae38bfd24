"""How large a table may be."""

MAX_ROWS = 20_000
MAX_COLUMNS = 100
MAX_CELLS = 500_000  # its rows times its columns, without the wholly empty ones
