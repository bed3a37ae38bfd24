"""Which column of a pasted table holds what, by its heading or, without headings, by its place."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext

from envelope import tables
from envelope.tables import AmbiguousTableError, Cell, Grid, Heading, Quantity, TableError, synonyms
from envelope.tables.headings import refuse_repeated
from envelope.tables.synonyms import UNITS_MM
from envelope.web.numbers import parse_number

Row = tuple[Cell, ...]

MAX_ROWS = 200
MAX_CELLS = 5000  # any of them may be a heading, which is slow to tell

_NAMES = ("name", "název", "popis", "description", "layer name", "název vrstvy", "popis vrstvy", "skladba")
_QUANTITIES = (
    Quantity("material", (), ("material", "materiál vrstvy", "material name", "název materiálu")),
    Quantity("name", (), _NAMES),
    Quantity("layer", (), ("layer", "layers", "vrstva", "vrstvy")),
    Quantity("thickness_mm", (*synonyms.THICKNESS_NAMES, "tl"), ("d", "t", "th"), UNITS_MM),
    synonyms.CONDUCTIVITY,
    synonyms.DECLARED_CONDUCTIVITY,
    synonyms.DENSITY,
    synonyms.SPECIFIC_HEAT,
    synonyms.MU,
    Quantity("other", synonyms.LOOKALIKES),
    Quantity("sd_m", ("sd", *synonyms.SD_NAMES), ("μ·d",), {"m": 1}),
    Quantity("resistance", ("thermal resistance", "tepelný odpor", "R = d/λ"), ("R", "d/λ"), {"m²·K/W": 1}),
)
_NAMING = ("material", "name", "layer")
_FOREIGN_UNIT = re.compile(r'\b(?:in|inch|inches|ft|feet|dm|[µμu]m|btu|kcal|g/cm\w*)\b|"', re.IGNORECASE)
_TWO_LAST_NUMBERS = re.compile(r"^(.*[^\s,]) +(\d+(?:[.,]\d+)?(?: ?[cm]?m)?) +(\d+[.,]\d+) *$", re.MULTILINE)
_BETTER_THAN_ANY_STONE = 5.0  # W/(m·K)


@dataclass(frozen=True)
class Layout:
    rows: Sequence[Row]  # below the headings
    name: int | None
    values: dict[str, int]  # each quantity's position in a row
    headings: dict[str, Heading]  # empty where the table has none


def lay_out(source: bytes | str) -> Layout:
    """Raises TableError."""
    grid = tables.read_grid(_spaces_as_tabs(tables.to_text(source)), max_rows=MAX_ROWS, max_cells=MAX_CELLS)
    if {"thickness_mm", "conductivity"} <= _named(grid.columns[0]):
        grid = grid.transposed()
    for position, row in enumerate(grid.rows):
        if "thickness_mm" in _named(row) and not any(map(is_number, row)) and sum(bool(cell.text) for cell in row) > 1:
            return _by_headings(row, grid.rows[position + 1 :])
    return _by_place(grid)


def is_number(cell: Cell) -> bool:
    return tables.holds_number(cell, UNITS_MM)


def _spaces_as_tabs(text: str) -> str:
    """For columns aligned with spaces, and for lines copied from a PDF."""
    if "\t" in text or ";" in text:
        return text
    lines = [line.strip() for line in text.split("\n")]
    half = sum(map(bool, lines)) / 2
    if sum(bool(re.search(r"[^\s,]  +[^\s,]", line)) for line in lines) > half:
        return "\n".join(re.sub("  +", "\t", line) for line in lines)
    parted, count = _TWO_LAST_NUMBERS.subn(r"\1\t\2\t\3", text)
    return parted if count >= half else text


def _recognised(cells: Sequence[Cell]) -> dict[int, Heading]:
    # "Č." numbers the rows; without its accent it would be the specific heat c.
    found = {index: tables.recognise(cell, _QUANTITIES) for index, cell in enumerate(cells)}
    ours = {index: each for index, each in found.items() if each and each.quantity.key != "other"}
    return {index: each for index, each in ours.items() if not _numbers_the_rows(each, index)}


def _numbers_the_rows(heading: Heading, index: int) -> bool:
    return heading.quantity.key == "specific_heat" and (index == 0 or heading.cell.text.casefold().startswith("č"))


def _named(cells: Sequence[Cell]) -> set[str]:
    return {heading.quantity.key for heading in _recognised(cells).values()}


def _by_headings(header: Row, rows: Sequence[Row]) -> Layout:
    if rows and not any(map(is_number, rows[0])) and any(cell.text.strip("[]()") in UNITS_MM for cell in rows[0]):
        known = _recognised(header).keys()
        units = (cell.text.strip("[]") for cell in rows[0])
        header = tuple(cell._replace(text=f"{cell.text} [{unit}]") for cell, unit in zip(header, units, strict=True))
        rows = rows[1:]
        if known - _recognised(header).keys() or "thickness_mm" not in _named(header):  # the two rows disagree
            raise _unclear_columns()
    found = _recognised(header)
    refuse_repeated(list(found.values()))
    for heading in found.values():
        if heading.quantity.units and _FOREIGN_UNIT.search(heading.remark):
            units_known = {"units": ", ".join(heading.quantity.units)}
            raise TableError(heading.cell.fault(gettext("Convert the column to one of: %(units)s.") % units_known))
    last = max(index for index, cell in enumerate(header) if cell.text)
    if stray := next((cell for row in rows for cell in row[last + 1 :] if is_number(cell)), None):
        raise TableError(stray.fault(gettext("This number has no heading. Has a decimal comma parted a cell in two?")))
    places = {heading.quantity.key: index for index, heading in found.items()}
    values = {key: index for key, index in places.items() if key not in _NAMING}
    others = [index for index in range(len(header)) if index not in found]
    name = _name_column(rows, [places[key] for key in _NAMING if key in places] + others)
    body = [row for row in rows if row[values["thickness_mm"]].text != header[values["thickness_mm"]].text]
    return Layout(body, name, values, {heading.quantity.key: heading for heading in found.values()})


def _by_place(grid: Grid) -> Layout:
    """A name, a thickness and perhaps λ, after a running number if there is one."""
    rows = [row for row in grid.rows if any(map(is_number, row))]
    name = _name_column(rows, range(len(grid.rows[0])))
    numeric = [index for index in range(len(grid.rows[0])) if index != name and any(is_number(r[index]) for r in rows)]
    if len(numeric) > 1 and numeric[0] == 0 and _counts_up([row[0].text for row in rows if is_number(row[0])]):
        numeric = numeric[1:]
    if not numeric:
        raise TableError(gettext("No thicknesses were found. Copy the cells with each layer's name, thickness and λ."))
    if len(numeric) > 2 or (len(numeric) == 2 and _unlike_conductivities([row[numeric[1]] for row in rows])):
        raise _unclear_columns()
    return Layout(grid.rows, name, dict(zip(("thickness_mm", "conductivity"), numeric, strict=False)), {})


def _unclear_columns() -> TableError:
    return AmbiguousTableError(
        gettext("It is not clear which column is which. Add a first row that names them: Layer, d [mm], λ.")
    )


def _name_column(rows: Sequence[Row], candidates: Sequence[int]) -> int | None:
    """The first that holds words in most rows."""
    words = {index: sum(bool(row[index].text) and not is_number(row[index]) for row in rows) for index in candidates}
    return next((index for index, count in words.items() if count > len(rows) / 2), None)


def _counts_up(texts: Sequence[str]) -> bool:
    return [text.rstrip(".") for text in texts] == [str(number) for number in range(1, len(texts) + 1)]


def _unlike_conductivities(cells: Sequence[Cell]) -> bool:
    """As when the thickness comes second."""
    numbers = [cell for cell in cells if is_number(cell)]
    high = [cell for cell in numbers if not tables.holds_number(cell) or _value(cell) > _BETTER_THAN_ANY_STONE]
    return len(high) > len(numbers) / 2


def _value(cell: Cell) -> float:
    return parse_number(cell.text.removeprefix("'"))
