"""From a file to the one table that holds its materials."""

from dataclasses import dataclass, field
from itertools import islice

from django.utils.translation import gettext

from envelope import tables
from envelope.tables import Cell, Table, TableError, Worksheet
from envelope.tables.errors import MAX_COLUMNS
from envelope.tables.headings import HEADER_WITHIN_ROWS
from envelope.web.spreadsheets import unguarded
from materials.importing.columns import recognised
from materials.importing.listing import listed_materials


@dataclass(frozen=True)
class Source:
    table: Table | None  # None until one of the sheets is chosen
    sheets: list[str] = field(default_factory=list)
    sheet: str = ""
    comma_counts: dict[int, int] = field(default_factory=dict)  # cells in each row, where commas part them
    is_guarded: bool = True  # by apostrophes, as our CSV is

    def text_of(self, cell: Cell) -> str:
        return unguarded(cell.text) if self.is_guarded else cell.text


def open_source(content: bytes, sheet: str = "") -> Source:
    if (listed := listed_materials(content)) is not None:
        return Source(listed, is_guarded=False)
    if tables.is_workbook(content):
        return _from_workbook(tables.read_workbook(content), sheet)
    text = tables.to_text(content)
    # Names are full of commas and semicolons, so the headings are the better judge.
    separator = max([*tables.separators(text), *"\t;,|"], key=lambda each: _headings_parted_by(text, each))
    table = tables.read_table(text, separator, heading_rows=HEADER_WITHIN_ROWS)
    counts = {row: len(fields) for row, fields in tables.records(text, ",")} if separator == "," else {}
    return Source(table, comma_counts=counts)


def _headings_parted_by(text: str, separator: str) -> int:
    try:
        top = list(islice(tables.records(text[:100_000], separator), HEADER_WITHIN_ROWS))
    except TableError:
        return 0
    rows = ([Cell(each, 0, 0) for each in fields[:MAX_COLUMNS]] for _row, fields in top if len(fields) > 1)
    return max((len(recognised(row)) for row in rows), default=0)


def _from_workbook(sheets: list[Worksheet], wanted: str) -> Source:
    names = [sheet.name for sheet in sheets]
    if wanted:
        fitting = [sheet for sheet in sheets if sheet.name.casefold() == wanted.casefold()]
        if not fitting:
            message = gettext("There is no sheet “%(name)s”. The workbook has: %(names)s.")
            raise TableError(message % {"name": wanted[:40], "names": ", ".join(names)})
    else:
        fitting = sheets if len(sheets) == 1 else [sheet for sheet in sheets if _may_hold_materials(sheet)]
    if len(fitting) != 1:
        return Source(None, names)
    return Source(fitting[0].table(heading_rows=HEADER_WITHIN_ROWS), names, fitting[0].name, is_guarded=False)


def _may_hold_materials(sheet: Worksheet) -> bool:
    try:
        rows = sheet.top(HEADER_WITHIN_ROWS).table().grid().rows
    except TableError:
        return sheet.rows is None
    return any(len(recognised(row)) > 1 for row in rows)
