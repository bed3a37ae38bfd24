"""Numbers, read a column at a time: the column's other cells tell what "1,250" means."""

import re
from collections.abc import Iterable, Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext

from envelope.engine.document.limits import Range
from envelope.tables.errors import AmbiguousTableError, TableError
from envelope.tables.grid import Cell
from envelope.web.language import voice
from envelope.web.numbers import NotANumberError, NumberField, parse_number

_MAYBE_THOUSANDS = re.compile(r"\D?[1-9]\d{0,2}([.,])\d{3}")
_DECIMAL_MARK = re.compile(r"([.,])\d+(?:[eE][+-]?\d+)?$")


def holds_number(cell: Cell, units: Iterable[str] = ()) -> bool:
    try:
        parse_number(_bare(cell, units))
    except NotANumberError:
        return False
    return True


def unit_in(cell: Cell, units: Iterable[str]) -> str:
    """The unit that follows the cell's number, if it is one of these."""
    return next((unit for unit in units if holds_number(cell, [unit]) and not holds_number(cell)), "")


def decimal_marks(cells: Iterable[Cell], unit: str = "") -> set[str]:
    """Those that the cells use beyond doubt."""
    texts = {_bare(cell, [unit]) for cell in cells if cell.kind == "text" and ("," in cell.text or "." in cell.text)}
    plain = (text for text in texts if not _MAYBE_THOUSANDS.fullmatch(text))
    return {found[1] for text in plain if (found := _DECIMAL_MARK.search(text)) and text.count(found[1]) == 1}


def read_numbers(
    cells: Sequence[Cell],
    bounds: Range,
    unit: str = "",
    *,
    faults: dict[Cell, str] | None = None,
    doubts: set[Cell] | None = None,
    decimal_mark: str = "",
) -> list[float | None]:
    """None stands for an empty cell. A cell may repeat the unit. `decimal_mark` settles what the column cannot.

    Raises TableError at the first fault, unless there are `faults` to collect them all in. A faulty cell gives None.
    `doubts` collects those of them that a decimal mark would settle.
    """
    texts = [_bare(cell, [unit]) for cell in cells]
    marks = decimal_marks(cells, unit)
    if decimal_mark and len(marks) != 1:
        marks = {decimal_mark}
    field = NumberField(min_value=bounds[0], max_value=bounds[1], unit=unit)
    numbers: list[float | None] = []
    for cell, text in zip(cells, texts, strict=True):
        try:
            numbers.append(_checked(cell, text, marks, bounds, field) if text else None)
        except TableError as error:
            if faults is None:
                raise
            faults[cell] = str(error)
            if doubts is not None and isinstance(error, AmbiguousTableError):
                doubts.add(cell)
            numbers.append(None)
    return numbers


def _checked(cell: Cell, text: str, marks: set[str], bounds: Range, field: NumberField) -> float:
    if cell.kind == "date":
        reason = gettext("The spreadsheet has turned this into a date. Format the cell as a number and type it again.")
        raise TableError(cell.fault(reason))
    try:
        number = _number(cell, text, marks, bounds)
        field.validate(number)
    except NotANumberError as error:
        raise TableError(cell.fault(cell.failure or str(error))) from None
    except ValidationError as error:
        raise TableError(cell.fault(error.messages[0])) from None
    return number


def _number(cell: Cell, text: str, marks: set[str], bounds: Range) -> float:
    small = parse_number(text)
    doubtful = _MAYBE_THOUSANDS.fullmatch(text) if cell.kind == "text" else None
    large = float(round(small * 1000)) if doubtful else small
    if not doubtful or marks == {doubtful[1]} or not bounds[0] <= large <= bounds[1]:
        return small
    if len(marks) == 1 or not bounds[0] <= small <= bounds[1]:
        return large
    readings = {"large": voice().plain(large), "small": voice().plain(small)}
    raise AmbiguousTableError(
        cell.fault(gettext("This can be read in two ways. Write %(large)s or %(small)s.") % readings)
    )


def _bare(cell: Cell, units: Iterable[str]) -> str:
    """Without the unit, and without the apostrophe by which a spreadsheet marks text."""
    text = cell.text.removeprefix("'")
    for unit in sorted(units, key=len, reverse=True):  # "mm" before "m"
        if unit and text[-len(unit) :].casefold() == unit.casefold() and len(text) > len(unit):
            return text[: -len(unit)].strip()
    return text
