"""Tables as XLSX and CSV, in which users' text stays text and never becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import xlsxwriter

from envelope.voice import ENGLISH
from envelope.web.text import one_line

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CSV_TYPE = "text/csv; charset=utf-8"

Cell = str | float | None
Row = Sequence[Cell]

_NOT_IN_A_SHEET_NAME = re.compile(r"[\[\]:*?/\\]")
_SHEET_NAME_LENGTH = 31
_NARROWEST, _WIDEST = 9, 48
# A spreadsheet may split at a semicolon or a tab, whatever the file was written with, so a cell can start there too.
_FORMULA_START = re.compile(r"(?:^|(?<=[;\t\r\n]))(?=[ \"]*[=+\-@\uff1d\uff0b\uff0d\uff20])")


@dataclass(frozen=True)
class Sheet:
    name: str
    header: Sequence[str]
    rows: Sequence[Row]
    frozen_columns: int = 0


def write_xlsx(*sheets: Sheet) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "num_format": "@"})
        text = book.add_format({"num_format": "@"})  # so that it is still text after someone edits the cell
        for sheet, name in zip(sheets, _sheet_names(sheets), strict=True):
            page = book.add_worksheet(name)
            page.freeze_panes(1, sheet.frozen_columns)
            widths: dict[int, int] = {}
            for line, row in enumerate([sheet.header, *sheet.rows]):
                for column, cell in enumerate(row):
                    if isinstance(cell, int | float):
                        page.write_number(line, column, cell)
                    elif cell:
                        _write_text(page, line, column, cell, text if line else heading)
                        widths[column] = max(widths.get(column, _NARROWEST), len(cell) + 2)
            for column, width in widths.items():
                page.set_column(column, column, min(width, _WIDEST))
    return output.getvalue()


def write_csv(header: Sequence[str], rows: Iterable[Row], *, delimiter: str = ",", decimal_mark: str = ".") -> bytes:
    """UTF-8 with the byte order mark that Excel needs. Text that would be read as a formula gets an apostrophe."""
    output = io.StringIO()
    writer = csv.writer(output, delimiter=delimiter)
    writer.writerows([_csv_cell(cell, decimal_mark) for cell in row] for row in (header, *rows))
    return output.getvalue().encode("utf-8-sig")


def _write_text(page: "xlsxwriter.worksheet.Worksheet", line: int, column: int, text: str, style: object) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own rich text, and put it into the file unescaped.
        page.write_rich_string(line, column, text[0], text[1], text[2:], style)
    else:
        page.write_string(line, column, text, style)


def _sheet_names(sheets: Sequence[Sheet]) -> list[str]:
    """Excel wants them short, different from each other, and without some signs."""
    names: dict[str, str] = {}
    for number, sheet in enumerate(sheets, 1):
        name = one_line(_NOT_IN_A_SHEET_NAME.sub(" ", sheet.name))[:_SHEET_NAME_LENGTH].strip("' ") or str(number)
        stem, copy = name, 1
        while name.casefold() in names:
            copy += 1
            name = f"{stem[: _SHEET_NAME_LENGTH - len(str(copy)) - 1]} {copy}"
        names[name.casefold()] = name
    return list(names.values())


def _csv_cell(cell: Cell, decimal_mark: str) -> str:
    if isinstance(cell, int | float):
        return ENGLISH.plain(cell).replace("\N{MINUS SIGN}", "-").replace(".", decimal_mark)
    return "-" if cell == "-" else _FORMULA_START.sub("'", cell or "")
