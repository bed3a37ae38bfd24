"""A program of its own: a workbook on standard input, its visible sheets as JSON on standard output.

Calamine lays a sheet out as one rectangle, so two far-apart cells in a tiny file can ask for gigabytes, and a failed
allocation aborts the process. Here that request is denied by a cap on memory, and only this process ends.
"""

import contextlib
import io
import json
import sys

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from envelope.web.failed_formulas import errors_in_xls, with_errors_as_text

MEMORY_BYTES = 768 * 1024**2
MOST_CELLS = 3_000_000  # in a sheet's rectangle, empty ones included
MOST_OUTPUT = 48 * 1024**2
LOCKED, DAMAGED, TOO_LARGE = 3, 4, 5  # exit codes


def cap_memory() -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError):  # a stricter cap holds already, or the system has none
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))


def filled_rows(sheet: CalamineSheet, errors: dict[tuple[int, int], str]) -> list[tuple[int, dict[int, object]]] | None:
    """Rows and their cells, numbered from 1. None where the sheet is too large."""
    if sheet.height * sheet.width > MOST_CELLS:
        return None
    top, left = sheet.start or (0, 0)
    rows: dict[int, dict[int, object]] = {
        number: {column: value for column, value in enumerate(row, left + 1) if value != ""}
        for number, row in enumerate(sheet.to_python(), top + 1)
    }
    for (number, column), text in errors.items():
        rows.setdefault(number, {})[column] = text
    return [(number, rows[number]) for number in sorted(rows) if rows[number]]


def dump(content: bytes) -> str:
    is_package = content.startswith(b"PK")
    book = CalamineWorkbook.from_filelike(io.BytesIO(with_errors_as_text(content) if is_package else content))
    errors = {} if is_package else errors_in_xls(content)
    sheets = {
        each.name: filled_rows(book.get_sheet_by_name(each.name), errors.get(each.name, {}))
        for each in book.sheets_metadata
        if each.typ == SheetTypeEnum.WorkSheet and each.visible == SheetVisibleEnum.Visible
    }
    text = json.dumps(sheets, default=lambda moment: [str(moment)])  # a list marks a date or a time
    if len(text) > MOST_OUTPUT:
        raise MemoryError
    return text


def main() -> int:
    cap_memory()
    try:
        sys.stdout.write(dump(sys.stdin.buffer.read()))
    except PasswordError:
        return LOCKED
    except MemoryError:
        return TOO_LARGE
    except BaseException as error:  # noqa: BLE001 (a panic in Calamine is no Exception)
        return TOO_LARGE if "limit exceeded" in str(error) else DAMAGED
    return 0


if __name__ == "__main__":
    sys.exit(main())
