"""Tables as XLSX and CSV, in which users' text stays text and never becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

import xlsxwriter

from envelope.voice import ENGLISH
from envelope.web.text import one_line

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CSV_TYPE = "text/csv; charset=utf-8"

Cell = str | float | None
Row = Sequence[Cell]

# Excel counts an emoji twice, and XlsxWriter rewrites what looks like a function in a reference to the sheet.
_NOT_IN_A_SHEET_NAME = re.compile(r"[\[\]:*?/\\\U00010000-\U0010ffff]|(?<=[A-Z])(?=\()")
_SHEET_NAME_LENGTH = 31
_NARROWEST, _WIDEST = 9, 48
# A spreadsheet may split at a semicolon or a tab, whatever the file was written with, so a cell can start there too.
_CELL_START, _BEFORE_A_SIGN = r"(?:^|(?<=[;\t\r\n]))", r"(?=[ \"']*[=+\-@\uff1d\uff0b\uff0d\uff20])"
_FORMULA_START = re.compile(_CELL_START + _BEFORE_A_SIGN)
_GUARD = re.compile(f"{_CELL_START}'{_BEFORE_A_SIGN}")


@dataclass(frozen=True)
class Figure:
    """A number shown to so many decimals. A `formula`, never made of users' text, is stored with this value."""

    value: float | str
    decimals: int = 3
    formula: str = ""
    bold: bool = False


class Caption(str):
    """Text that heads what follows."""

    __slots__ = ()


@dataclass(frozen=True)
class Sheet:
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell | Figure]]
    frozen_columns: int = 0
    widths: Sequence[int] = ()  # in characters; without them the columns fit their text


def write_xlsx(*sheets: Sheet) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        style = cache(lambda **options: book.add_format(options))
        heading = style(bold=True, bottom=1, num_format="@")
        text = style(num_format="@")  # so that it is still text after someone edits the cell
        for sheet, name in zip(sheets, sheet_names(sheet.name for sheet in sheets), strict=True):
            page = book.add_worksheet(name)
            page.freeze_panes(1, sheet.frozen_columns)
            widths: dict[int, int] = {}
            for line, row in enumerate([sheet.header, *sheet.rows]):
                for column, cell in enumerate(row):
                    if isinstance(cell, Figure):
                        shown = style(num_format=f"{0:.{cell.decimals}f}", bold=cell.bold)
                        if cell.formula:
                            page.write_formula(line, column, cell.formula, shown, cell.value)
                        else:
                            page.write_number(line, column, cell.value, shown)
                    elif isinstance(cell, int | float):
                        page.write_number(line, column, cell)
                    elif cell:
                        heads = not line or isinstance(cell, Caption)
                        _write_text(page, line, column, cell, heading if heads else text)
                        widths[column] = max(widths.get(column, _NARROWEST), len(cell) + 2)
            for column, width in enumerate(sheet.widths) if sheet.widths else widths.items():
                page.set_column(column, column, min(width, _WIDEST))
    return output.getvalue()


def write_csv(header: Sequence[str], rows: Iterable[Row], *, delimiter: str = ",", decimal_mark: str = ".") -> bytes:
    """UTF-8 with the byte order mark that Excel needs. Text that would be read as a formula gets an apostrophe."""
    output = io.StringIO()
    writer = csv.writer(output, delimiter=delimiter)
    writer.writerows([_csv_cell(cell, decimal_mark) for cell in row] for row in (header, *rows))
    return output.getvalue().encode("utf-8-sig")


def unguarded(text: str) -> str:
    """The text of a CSV cell without the apostrophes that `write_csv` adds."""
    return _GUARD.sub("", text)


def _write_text(page: "xlsxwriter.worksheet.Worksheet", line: int, column: int, text: str, style: object) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own rich text, and put it into the file unescaped.
        page.write_rich_string(line, column, text[0], text[1], text[2:], style)
    else:
        page.write_string(line, column, text, style)


def sheet_names(wanted: Iterable[str]) -> list[str]:
    """Excel wants them short, different from each other, and without some signs."""
    names: dict[str, str] = {}
    for number, text in enumerate(wanted, 1):
        name = one_line(_NOT_IN_A_SHEET_NAME.sub(" ", text))[:_SHEET_NAME_LENGTH].strip("' ") or str(number)
        stem, copy = name, 1
        while name.casefold() in names or name.casefold() == "history":  # Excel keeps that one for itself
            copy += 1
            name = f"{stem[: _SHEET_NAME_LENGTH - len(str(copy)) - 1].rstrip()} {copy}"
        names[name.casefold()] = name
    return list(names.values())


def _csv_cell(cell: Cell, decimal_mark: str) -> str:
    if isinstance(cell, int | float):
        return ENGLISH.plain(cell).replace("\N{MINUS SIGN}", "-").replace(".", decimal_mark)
    return "-" if cell == "-" else _FORMULA_START.sub("'", cell or "")
