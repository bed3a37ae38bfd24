"""Tables as spreadsheets save them. Each writer takes sheets by name, as lists of rows."""

import datetime as dt
import io
import zipfile
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt

from materials.importing.answers import Answers
from materials.importing.reading import read_catalogue

ODS_TYPE = "application/vnd.oasis.opendocument.spreadsheet"


def cells(rows):
    return ((r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row) if value is not None)


def xlsx(**sheets):
    """A pair is a formula and its stored value."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, "default_date_format": "d.m."}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, column, value in rows if isinstance(rows, set) else cells(rows):
                if isinstance(value, tuple):
                    sheet.write_formula(row, column, value[0], None, value[1])
                else:
                    sheet.write(row, column, value)
    return output.getvalue()


def xls(**sheets):
    output, book = io.BytesIO(), xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for row, column, value in cells(rows):
            is_date = isinstance(value, dt.date)
            sheet.write(row, column, value, xlwt.easyxf(num_format_str="D.M.YY" if is_date else "General"))
    book.save(output)
    return output.getvalue()


def ods(**sheets):
    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
        if isinstance(value, dt.date):
            return f'<table:table-cell office:value-type="date" office:date-value="{value}"/>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    # LibreOffice ends a formatted sheet like this.
    padding = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="1024"/></table:table-row>'  # noqa: E501
    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row or [None]))}</table:table-row>" for row in rows)
        + f"{padding}</table:table>"
        for name, rows in sheets.items()
    )
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    content = f"<office:document-content {spaces}>{body}</office:document-content>"
    return zipped({"mimetype": ODS_TYPE, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def zipped(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return output.getvalue()


def read(content, **answers):
    return read_catalogue(content.encode() if isinstance(content, str) else content, Answers(**answers))


def materials(content, **answers):
    reading = read(content, **answers)
    assert (reading.questions, reading.faults) == ([], [])
    return [{key: value for key, value in line.values.items() if value is not None} for line in reading.lines]
