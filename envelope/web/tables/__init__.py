"""The one reader of tabular text, whether pasted or uploaded. Its messages are in the active language."""

from envelope.web.tables.columns import holds_number, read_numbers, unit_in
from envelope.web.tables.errors import AmbiguousTableError, TableError
from envelope.web.tables.grid import Cell, Grid, possible_grids, read_grid
from envelope.web.tables.headings import Heading, Quantity, find_header, recognise
from envelope.web.tables.text import records, separators, to_text

__all__ = [
    "AmbiguousTableError",
    "Cell",
    "Grid",
    "Heading",
    "Quantity",
    "TableError",
    "find_header",
    "holds_number",
    "possible_grids",
    "read_grid",
    "read_numbers",
    "recognise",
    "records",
    "separators",
    "to_text",
    "unit_in",
]
