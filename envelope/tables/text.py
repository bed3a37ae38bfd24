"""From bytes to text, and from text to records."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from django.utils.translation import gettext

from envelope.engine.document import decode
from envelope.tables.errors import TableError, too_many_columns, too_many_rows

NO_SEPARATOR = "\x1f"  # no text holds it, so every line is one cell

_MOST_LINES = 2**20  # a whole sheet, which a spreadsheet may save with all its empty rows
_MOST_SEPARATORS = 200_000  # in a row: a sheet's 16,384 columns, and a longest cell made of nothing else
_LINE = re.compile(r".+\n?|\n")
_SAMPLE_LINES = 200
_SAMPLE_CHARACTERS = 100_000
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")
_STRAY = re.compile(f"{_CONTROL.pattern}|\ufffd")
_MOST_STRAYS = 20
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\t]*\n', re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"[^\w,]?[\d\s]+,\d+[\s%°C]*")
_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")


def to_text(source: bytes | str) -> str:
    """With plain line ends. Raises TableError for what is empty or no text."""
    if isinstance(source, bytes) and source.startswith(_ARCHIVES):
        raise TableError(gettext("This is an archive or a workbook. Unpack it, or save it as text."))
    try:
        text = source if isinstance(source, str) else decode(source)
    except UnicodeDecodeError as error:
        raise _unreadable(error.object.decode(error.encoding, errors="replace")) from None
    if text.startswith("%PDF") or _CONTROL.search(text):
        raise _unreadable(text)
    text = text.replace("\r\n", "\n").replace("\r", "\n").strip("\ufeff\x1a")
    if not text.strip(" \t\n;,"):
        raise TableError(gettext("There is nothing to read: it is empty."))
    return text


def _unreadable(text: str) -> TableError:
    """A few stray characters in a text are pointed at, so that they can be mended."""
    strays = list(islice(_STRAY.finditer(text), _MOST_STRAYS + 1))
    if text.startswith("%PDF") or not 0 < len(strays) <= min(_MOST_STRAYS, len(text) // 20):
        return TableError(gettext("This is not a text file."))
    message = gettext("Line %(line)s has a damaged or invisible character. Type that line again, and save as UTF-8.")
    return TableError(message % {"line": text.count("\n", 0, strays[0].start()) + 1})


def records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """The rows that hold anything, each with its number as a spreadsheet would show it."""
    declared = _DECLARED.match(text)
    row = marks = 0

    def lines() -> Iterator[str]:
        """The reader would first make a list of a row's millions of cells."""
        nonlocal marks
        for found in _LINE.finditer(text, declared.end() if declared else 0):
            marks += (line := found[0]).count(separator)
            if marks > _MOST_SEPARATORS:
                raise too_many_columns()
            yield line

    try:
        for row, fields in enumerate(csv.reader(lines(), delimiter=separator, skipinitialspace=True), 1):
            marks = 0
            if row > _MOST_LINES:
                raise too_many_rows(_MOST_LINES)
            if "".join(fields).strip():
                yield row, fields
    except csv.Error:
        message = gettext("Row %(row)s has a cell that is too long, or a quotation mark that is never closed.")
        raise TableError(message % {"row": row + 1}) from None


def separators(text: str) -> tuple[str, ...]:
    """What may part the cells. There are two answers where each comma could as well be a decimal mark."""
    if declared := _DECLARED.match(text):
        return (declared[1],)
    sample = text[:_SAMPLE_CHARACTERS]
    parted = {separator: _rows_parted(sample, separator) for separator in "\t;,"}
    # Decimal commas and commas in names part rows too, so a rarer mark wins unless it is a stray one.
    for separator in "\t;":
        if parted[separator] and parted[separator] >= parted[","] / 2:
            return (separator,)
    lines = [line.strip() for line in sample.split("\n")[:_SAMPLE_LINES] if line.strip()]
    decimals = [index for index, line in enumerate(lines) if _DECIMAL_COMMA.fullmatch(line)]
    if not parted[","]:
        return (NO_SEPARATOR,)
    if len(decimals) < parted[","] / 2:
        return (",",)
    some_rows_lack_one = any("," not in line for line in lines[max(decimals[0] - 1, 0) : decimals[-1]])
    return (NO_SEPARATOR,) if some_rows_lack_one else (NO_SEPARATOR, ",")


def _rows_parted(sample: str, separator: str) -> int:
    return sum(len(fields) > 1 for _row, fields in islice(records(sample, separator), _SAMPLE_LINES))
