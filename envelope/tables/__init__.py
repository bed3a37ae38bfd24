"""The one reader of tables: pasted text, text files and workbooks. Its messages are in the active language."""

from envelope.tables.columns import decimal_marks, holds_number, read_numbers, unit_in
from envelope.tables.errors import AmbiguousTableError, TableError
from envelope.tables.file_types import is_workbook
from envelope.tables.grid import Cell, Grid, Table, possible_grids, read_grid, read_table
from envelope.tables.headings import Heading, Quantity, find_header, recognise
from envelope.tables.text import records, separators, to_text
from envelope.tables.totals import adds_up, says_total
from envelope.tables.workbooks import Worksheet, read_workbook

__all__ = [
    "AmbiguousTableError",
    "Cell",
    "Grid",
    "Heading",
    "Quantity",
    "Table",
    "TableError",
    "Worksheet",
    "adds_up",
    "decimal_marks",
    "find_header",
    "holds_number",
    "is_workbook",
    "possible_grids",
    "read_grid",
    "read_numbers",
    "read_table",
    "read_workbook",
    "recognise",
    "records",
    "says_total",
    "separators",
    "to_text",
    "unit_in",
]
