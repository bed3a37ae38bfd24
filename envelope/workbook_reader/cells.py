"""A workbook's visible sheets as JSON. It is called in a child process.

Calamine lays a sheet out as one rectangle, so two far-apart cells in a tiny file can ask for gigabytes, and a failed
allocation aborts the process. There that request is denied by a cap on memory, and only that process ends.
"""

import io
import json
import zipfile

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from envelope.workbook_reader.failed_formulas import errors_in_xls, with_errors_as_text

MOST_CELLS = 3_000_000  # in a sheet's rectangle, empty ones included
MOST_OUTPUT = 48 * 1024**2
MAX_WORKBOOK_VALUES = 1_000_000  # in all sheets together
_VALUE_MARKS = (b"</v>", b"</is>", b" office:value-type=")

Rows = list[tuple[int, list[int], list[object]]]  # a row's number, its filled columns' numbers, and their values


class LockedError(Exception):
    pass


class DamagedError(Exception):
    pass


class TooManyValuesError(Exception):
    pass


def as_json(content: bytes) -> str:
    """Each sheet's name with its `filled_rows`. Raises the errors above, and MemoryError for what is too large."""
    try:
        return _dump(content)
    except PasswordError:
        raise LockedError from None
    except (TooManyValuesError, MemoryError):
        raise
    except BaseException as error:  # a panic in Calamine is no Exception
        raise (MemoryError if "limit exceeded" in str(error) else DamagedError) from error


def filled_rows(sheet: CalamineSheet, errors: dict[tuple[int, int], str]) -> Rows | None:
    """None where the sheet is too large."""
    if sheet.height * sheet.width > MOST_CELLS:
        return None
    top, left = sheet.start or (0, 0)
    rows: dict[int, dict[int, object]] = {
        number: dict(cells)
        for number, row in enumerate(sheet.to_python(), top + 1)
        if (cells := [(column, value) for column, value in enumerate(row, left + 1) if _is_filled(value)])
    }
    for (number, column), text in errors.items():
        rows.setdefault(number, {})[column] = text
    return [(number, list(rows[number]), list(rows[number].values())) for number in sorted(rows)]


def _is_filled(value: object) -> bool:
    return not isinstance(value, str) or bool(value.strip())


def values_in(package: bytes) -> int:
    """Counted in the XML, which is many times quicker than reading them. A tag cut by a block's end is missed."""
    total = 0
    with zipfile.ZipFile(io.BytesIO(package)) as source:
        for name in source.namelist():
            if name == "content.xml" or "worksheets/" in name.lower():
                with source.open(name) as part:
                    while total <= MAX_WORKBOOK_VALUES and (block := part.read(2**20)):
                        total += sum(map(block.count, _VALUE_MARKS))
    return total


def _dump(content: bytes) -> str:
    is_package = content.startswith(b"PK")
    if is_package and values_in(content) > MAX_WORKBOOK_VALUES:
        raise TooManyValuesError
    book = CalamineWorkbook.from_filelike(io.BytesIO(with_errors_as_text(content) if is_package else content))
    errors = {} if is_package else errors_in_xls(content)
    sheets, values = {}, 0
    for each in book.sheets_metadata:
        if each.typ == SheetTypeEnum.WorkSheet and each.visible == SheetVisibleEnum.Visible:
            sheets[each.name] = rows = filled_rows(book.get_sheet_by_name(each.name), errors.get(each.name, {}))
            values += sum(len(columns) for _number, columns, _values in rows or ())
            if values > MAX_WORKBOOK_VALUES:
                raise TooManyValuesError
    text = json.dumps(sheets, separators=(",", ":"), default=lambda moment: [str(moment)])  # a list marks a date
    if len(text) > MOST_OUTPUT:
        raise MemoryError
    return text
