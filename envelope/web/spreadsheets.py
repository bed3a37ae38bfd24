"""Tables as XLSX and CSV, in which users' text stays text and never becomes a formula."""

import csv
import io
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import zip_longest
from math import ceil

import xlsxwriter
from xlsxwriter.worksheet import Worksheet

from envelope.voice import ENGLISH
from envelope.web.text import one_line

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CSV_TYPE = "text/csv; charset=utf-8"

Cell = str | float | None
Row = Sequence[Cell]

# Excel counts an emoji twice, and XlsxWriter rewrites what looks like a function in a reference to the sheet.
# A spreadsheet reads "_x0041_" as the letter A in a sheet's name, but not in the references to it.
_NOT_IN_A_SHEET_NAME = re.compile(r"[\[\]:*?/\\\U00010000-\U0010ffff]|(?<=[A-Z])(?=\()|(?<=_)(?=x[\da-fA-F]{4}_)")
_SHEET_NAME_LENGTH = 31
_NARROWEST, _WIDEST_HEADING, _WIDEST, _PADDING = 6, 13, 52, 3
_WIDEST_PAGE = 280  # characters, beyond which the print would be too small to read
_MOST_LINES = 20  # of text in a row, whose height Excel limits
_A4 = 9
_TEXT_POINTS, _TITLE_POINTS = 11, 14
_HEADING = {"bold": True, "bottom": 1, "bg_color": "#eef1f5", "text_wrap": True}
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


class Paragraph(str):
    """Text alone in its row, which runs across all the columns. As the header, it is the sheet's title."""

    __slots__ = ()


@dataclass(frozen=True)
class Sheet:
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell | Figure]]
    frozen_columns: int = 0
    widths: Sequence[int] = ()  # in characters; without them the columns fit their text
    colours: Mapping[str, str] = field(default_factory=dict)  # for the cells that begin with each sign


def write_xlsx(*sheets: Sheet) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        style = cache(lambda **options: book.add_format({"valign": "top", **options}))
        for sheet, name in zip(sheets, sheet_names(sheet.name for sheet in sheets), strict=True):
            page, widths = book.add_worksheet(name), sheet.widths or _fitting_widths(sheet)
            _lay_out(page, sheet, widths)
            _fill(page, sheet, widths, style)
            for sign, colour in sheet.colours.items():
                rule = {"type": "text", "criteria": "begins with", "value": sign}
                coloured = book.add_format({"font_color": colour})
                page.conditional_format(1, 1, len(sheet.rows), len(widths) - 1, rule | {"format": coloured})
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


def _fitting_widths(sheet: Sheet) -> list[int]:
    widths = []
    for heading, *cells in zip_longest(sheet.header, *sheet.rows):
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        wrapped_heading = min(len(str(heading or "")), _WIDEST_HEADING)
        widths.append(min(max(longest, wrapped_heading, _NARROWEST), _WIDEST) + _PADDING)
    return widths


def _lay_out(page: Worksheet, sheet: Sheet, widths: Sequence[int]) -> None:
    for column, width in enumerate(widths):
        page.set_column(column, column, width)
    page.freeze_panes(1, sheet.frozen_columns)
    page.set_paper(_A4)
    page.set_landscape()
    page.set_margins(left=0.5, right=0.5, top=0.6)
    page.fit_to_pages(ceil(sum(widths) / _WIDEST_PAGE), 0)
    page.repeat_rows(0)
    if sheet.frozen_columns:
        page.repeat_columns(0, sheet.frozen_columns - 1)
    page.set_footer("&L&A&R&P / &N")  # the sheet's name, and the page of how many


def _fill(page: Worksheet, sheet: Sheet, widths: Sequence[int], style: Callable[..., object]) -> None:
    numeric = {column for row in sheet.rows for column, cell in enumerate(row) if _is_number(cell)}
    sides = [
        {"align": "right"} if column in numeric else {"align": "left", "indent": min(column, 1)}
        for column in range(len(widths))
    ]
    # The format "@" keeps it text after someone edits the cell.
    texts = [style(num_format="@", text_wrap=True, **side) for side in sides]
    number = style()
    for line, row in enumerate([sheet.header, *sheet.rows]):
        size = _TITLE_POINTS if not line and isinstance(row[0], Paragraph) else _TEXT_POINTS
        # LibreOffice may leave wrapped text in a row one line high, and no spreadsheet fits a merged cell.
        if (count := _lines_in(row, widths, size)) > 1 or size != _TEXT_POINTS:
            page.set_row(line, 1.36 * size * count)
        for column, cell in enumerate(row):
            if isinstance(cell, Figure):
                shown = style(num_format=f"{0:.{cell.decimals}f}", bold=cell.bold, **sides[column])
                if cell.formula:
                    page.write_formula(line, column, cell.formula, shown, cell.value)
                else:
                    page.write_number(line, column, cell.value, shown)
            elif isinstance(cell, int | float):
                page.write_number(line, column, cell, number)
            elif isinstance(cell, Paragraph):
                across = style(text_wrap=True, font_size=size, bold=not line)
                page.merge_range(line, 0, line, len(widths) - 1, "", across)
                _write_text(page, line, 0, cell, across)
            elif cell and (not line or isinstance(cell, Caption)):
                _write_text(page, line, column, cell, style(num_format="@", **_HEADING, **sides[column]))
            elif cell:
                _write_text(page, line, column, cell, texts[column])


def _lines_in(row: Sequence[Cell | Figure], widths: Sequence[int], size: int) -> int:
    count = 1
    for cell, width in zip(row, widths, strict=False):
        room = (sum(widths) if isinstance(cell, Paragraph) else width - 1) * _TEXT_POINTS // size
        if isinstance(cell, str) and (len(cell) > room or "\n" in cell):
            count = max(count, sum(len(textwrap.wrap(line, room)) or 1 for line in cell.splitlines()))
    return min(count, _MOST_LINES)


def _is_number(cell: Cell | Figure) -> bool:
    return isinstance(cell.value if isinstance(cell, Figure) else cell, int | float)


def _write_text(page: Worksheet, line: int, column: int, text: str, style: object) -> None:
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
