"""Calamine reads a failed formula as an empty cell, which would lose a value. Here it becomes its error's text."""

import contextlib
import io
import re
import zipfile

NO_RESULT = "#N/A"

_XLSX_ERROR = re.compile(rb"""(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])""")
# Programs that calculate nothing write a formula without its value. One that gives empty text says t="str".
_XLSX_UNCALCULATED = re.compile(
    rb"<c((?: (?!t=)[\w:]+=\"[^\"<>]*\"| t=\"n\")*)><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>"
)
_ODS_MARK = b'calcext:value-type="error"'
_ODS_ERROR = re.compile(rb"<table:table-cell\s[^<>]*" + _ODS_MARK + rb"[^<>]*>")
_ODS_VALUE = re.compile(rb'\soffice:(?:value-type|string-value|value)="[^"]*"')


def with_errors_as_text(package: bytes) -> bytes:
    """For XLSX and ODS."""
    with zipfile.ZipFile(io.BytesIO(package)) as source:
        sheets = (name for name in source.namelist() if name == "content.xml" or "worksheets/" in name.lower())
        changed = {name: new for name in sheets if (new := _rewritten(old := source.read(name))) != old}
        if not changed:
            return package
        output = io.BytesIO()
        with zipfile.ZipFile(output, "w") as target:
            for name in source.namelist():
                target.writestr(name, changed.get(name) or source.read(name))
    return output.getvalue()


def errors_in_xls(content: bytes) -> dict[str, dict[tuple[int, int], str]]:
    """By sheet, and by row and column from 1."""
    import xlrd

    with contextlib.suppress(Exception):  # whether the file is damaged is for Calamine to say
        book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)
        return {
            sheet.name: {
                (row + 1, column + 1): xlrd.error_text_from_code.get(sheet.cell_value(row, column), NO_RESULT)
                for row in range(sheet.nrows)
                for column, kind in enumerate(sheet.row_types(row))
                if kind == xlrd.XL_CELL_ERROR
            }
            for sheet in book.sheets()
        }
    return {}


def _rewritten(xml: bytes) -> bytes:
    if b'"e"' in xml or b"'e'" in xml:
        xml = _XLSX_ERROR.sub(rb"\1str", xml)
    if b"><f" in xml:
        stated = f' t="str"><v>{NO_RESULT}</v></c>'.encode()
        xml = _XLSX_UNCALCULATED.sub(lambda cell: b"<c" + cell[1].replace(b' t="n"', b"") + stated, xml)
    if _ODS_MARK in xml:
        as_text = b'office:value-type="string"'
        xml = _ODS_ERROR.sub(lambda tag: _ODS_VALUE.sub(b"", tag[0]).replace(_ODS_MARK, as_text), xml)
    return xml
