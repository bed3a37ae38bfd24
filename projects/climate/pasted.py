"""Twelve months pasted from a spreadsheet: in rows or columns, with or without month names and headings."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from django.utils.dates import MONTHS
from django.utils.translation import gettext

from envelope import tables
from envelope.engine.document import limits
from envelope.tables import AmbiguousTableError, Cell, Grid, Heading, Quantity, TableError
from envelope.tables.headings import refuse_repeated, words
from envelope.web.numbers import parse_number

MAX_CHARACTERS = 20_000

Series = dict[str, list[float]]  # by the keys of `conditions.monthly`

_SPELLINGS = (
    "january jan leden led i",
    "february feb únor úno ii",
    "march mar březen bře iii",
    "april apr duben dub iv",
    "may květen kvě v",
    "june jun červen čer čvn vi",
    "july jul červenec čvc čec vii",
    "august aug srpen srp viii",
    "september sep sept září zář ix",
    "october oct říjen říj x",
    "november nov listopad lis xi",
    "december dec prosinec pro xii",
)
_MONTHS = {word: month for month, spellings in enumerate(_SPELLINGS, 1) for word in words(spellings)}
_NUMERALS = {form: month for month in range(1, 13) for form in (f"{month}", f"{month:02}")}
_HOTTEST_MONTH = 45.0  # °C, anywhere on Earth; a series that passes it holds humidities
_DRIEST_MONTH = 10.0  # %
_UNITS = ("°C", "%")
_TEMPERATURE = ("temperature", "temperatures", "temp", "teplota", "teploty")
_HUMIDITY = ("humidity", "rh", "vlhkost", "vlhkosti")
_INDOORS = (
    "indoor",
    "indoors",
    "inside",
    "interior",
    "internal",
    "vnitřní",
    "vnitřního",
    "interiér",
    "interiéru",
    "uvnitř",
)
_NOT_THE_MEAN = (
    "max",
    "min",
    "maximum",
    "minimum",
    "maximální",
    "minimální",
    "dew",
    "rosného",
    "absolute",
    "absolutní",
)


def _pairs(first: Sequence[str], second: Sequence[str]) -> tuple[str, ...]:
    return tuple(f"{one} {other}" for one in first for other in second)


_QUANTITIES = (
    Quantity("outdoor_temperature", _TEMPERATURE, ("θe", "θ", "te", "t", "tae", "θae", "theta e"), {"°C": 1}),
    Quantity("outdoor_humidity", _HUMIDITY, ("φe", "φ", "rhe", "rv", "phi e", "fi e"), {"%": 1}),
    Quantity("indoor_temperature", _pairs(_INDOORS, _TEMPERATURE), ("θi", "θai", "ti", "tai"), {"°C": 1}),
    Quantity("indoor_humidity", _pairs(_INDOORS, _HUMIDITY), ("φi", "rhi", "phi i", "fi i"), {"%": 1}),
    Quantity("other", (*_pairs(_NOT_THE_MEAN, _TEMPERATURE + _HUMIDITY), "days", "dny", "srážky", "precipitation")),
)
_FOREIGN_UNIT = re.compile(r"°\s?F\b|[\[(]\s*(?:F|K|h?Pa|g/\w+)\s*[\])]", re.IGNORECASE)
_SPACE_BEFORE_NUMBER = re.compile(r"(?<=[\w.%])[ \xa0]+(?=[-+\N{MINUS SIGN}\N{EN DASH}]?\d)")


def read_months(source: bytes | str, *, into: str = "") -> Series:
    """Each series found, January first. `into` is the series that the user pasted onto. Raises TableError."""
    if len(source) > MAX_CHARACTERS:
        raise TableError(gettext("This is far more than twelve months. Copy only their cells."))
    first, *others = tables.possible_grids(_spaces_as_tabs(tables.to_text(source)))
    for grid in others:  # "4,79" is a temperature, or a temperature and a humidity
        parted: Series = {}
        with suppress(TableError):
            parted = _read(grid, into)
        humidities = parted.get("outdoor_humidity") or parted.get("indoor_humidity")
        if (len(parted) == 1 and not _is_number(grid.rows[0][-1])) or (humidities and min(humidities) >= _DRIEST_MONTH):
            if not _is_number(grid.rows[0][-1]) and grid.rows[0][-1].text:
                return parted
            raise AmbiguousTableError(
                gettext(
                    "The commas may be decimal marks or may part two columns. "
                    "Add a first line that says which: “temperature” or “temperature,humidity”."
                )
            )
    return _read(first, into)


def _spaces_as_tabs(text: str) -> str:
    """Figures copied from a PDF are parted by spaces alone. No monthly mean reaches a thousand."""
    if re.search(r"\d,\d", text):  # beside decimal commas, a comma and a space part a list
        text = re.sub(r"(?<=\d), ", " ", text)
    spaced = "\t" not in text and ";" not in text and len(_SPACE_BEFORE_NUMBER.findall(text)) >= 10
    return _SPACE_BEFORE_NUMBER.sub("\t", text) if spaced and not re.search(r",[^\d\s]|\d,\d+[.,]\d", text) else text


def _is_number(cell: Cell) -> bool:
    return tables.holds_number(cell, _UNITS)


def _read(grid: Grid, into: str) -> Series:
    grid = max(grid, grid.transposed(), key=lambda each: max(sum(map(_is_number, cells)) for cells in each.columns))
    labels, positions = _month_rows(grid)
    columns = {
        index: [column[position] for position in positions]
        for index, column in enumerate(grid.columns)
        if index != labels
    }
    numeric = {index: cells for index, cells in columns.items() if sum(map(_is_number, cells)) > 1}
    if not numeric:
        raise TableError(gettext("No numbers were found. Copy the twelve monthly values from a spreadsheet."))
    for index, cells in columns.items():
        if labels is None and index not in numeric and all(cell.text for cell in cells):
            raise TableError(cells[0].fault(gettext("This is neither a number nor the name of a month.")))
    above = [row for row in grid.rows[: min(positions)] if len(numeric) == 1 or any(cell.text for cell in row[1:])]
    headings = {index: _heading([row[index] for row in above]) for index in numeric}
    named = {index: each for index, each in headings.items() if each and each.quantity.key != "other"}
    refuse_repeated(list(named.values()))
    found: dict[str, Sequence[Cell]] = {heading.quantity.key: numeric[index] for index, heading in named.items()}
    unnamed = [numeric[index] for index, heading in headings.items() if heading is None]
    if not found:
        found = {into: unnamed[0]} if into and len(unnamed) == 1 else _by_their_values(unnamed)
    elif unnamed and not {"outdoor_temperature", "outdoor_humidity"} <= found.keys():
        reason = gettext(
            "It is not clear what these values are. Head them “temperature” or “humidity”, or leave them out."
        )
        raise AmbiguousTableError(unnamed[0][0].fault(reason))
    if into.startswith("indoor") and not any(key.startswith("indoor") for key in found):
        found = {key.replace("outdoor", "indoor"): cells for key, cells in found.items()}
    return {key: _values(key, cells) for key, cells in found.items()}


def _month_rows(grid: Grid) -> tuple[int | None, list[int]]:
    """The column that names the months, if any does, and the rows from January to December."""
    for index, column in enumerate(grid.columns):
        months = _months_in(column, alone=len(grid.rows[0]) == 1)
        if months:
            return index, _in_calendar_order(months, column)
    filled = [position for position, row in enumerate(grid.rows) if any(map(_is_number, row))]
    if not filled:
        raise TableError(gettext("No numbers were found. Copy the twelve monthly values from a spreadsheet."))
    positions = list(range(filled[0], filled[-1] + 1))
    if len(positions) != len(MONTHS):
        raise TableError(gettext("A year has 12 months, but this table has %(count)s.") % {"count": len(positions)})
    return None, positions


def _months_in(column: Sequence[Cell], *, alone: bool) -> dict[int, int]:
    """The month of each row that has one. Numerals count only where they run like a calendar."""
    named = {position: month for position, cell in enumerate(column) if (month := _month_named(cell.text))}
    if len(named) >= 6:
        return named
    numbered = {position: month for position, cell in enumerate(column) if (month := _month_numbered(cell.text))}
    steps = sum(abs(later - earlier) in (1, 11) for earlier, later in pairwise(numbered.values()))
    is_calendar = len(set(numbered.values())) == len(MONTHS) or (len(set(numbered.values())) >= 10 and steps >= 8)
    return numbered if is_calendar and not alone else {}


def _in_calendar_order(months: dict[int, int], column: Sequence[Cell]) -> list[int]:
    positions: dict[int, int] = {}
    for position, month in months.items():
        if positions.setdefault(month, position) != position:
            raise TableError(column[position].fault(gettext("This month is there twice.")))
    if missing := [str(name) for month, name in MONTHS.items() if month not in positions]:
        message = gettext("A year has 12 months, but this table has %(count)s. Missing: %(months)s.")
        raise TableError(message % {"count": len(positions), "months": ", ".join(missing)})
    return [positions[month] for month in MONTHS]


def _heading(above: Sequence[Cell]) -> Heading | None:
    """The nearest one, since a row of units may lie between it and the values."""
    heading = next(filter(None, (tables.recognise(cell, _QUANTITIES) for cell in reversed(above))), None)
    foreign = next((cell for cell in above if _FOREIGN_UNIT.search(cell.text)), None)
    if foreign and heading and heading.quantity.key != "other":
        raise TableError(foreign.fault(gettext("Give temperatures in °C and relative humidities in per cent.")))
    return heading


def _by_their_values(columns: Sequence[Sequence[Cell]]) -> dict[str, Sequence[Cell]]:
    humid = [cells for cells in columns if _looks_humid(cells)]
    warm = [cells for cells in columns if cells not in humid]
    if len(warm) != 1 or len(humid) > 1:
        raise AmbiguousTableError(
            gettext("It is not clear which values are which. Head them “temperature” and “humidity”.")
        )
    return {"outdoor_temperature": warm[0]} | ({"outdoor_humidity": humid[0]} if humid else {})


def _looks_humid(cells: Sequence[Cell]) -> bool:
    bare = [cell._replace(text=cell.text.removesuffix("%")) for cell in cells if tables.holds_number(cell, ["%"])]
    numbers = [parse_number(cell.text.removeprefix("'")) for cell in bare]
    return any(cell.text.endswith("%") for cell in cells) or sum(each > _HOTTEST_MONTH for each in numbers) > 2


def _values(key: str, cells: Sequence[Cell]) -> list[float]:
    humid = key.endswith("humidity")
    bounds = limits.HUMIDITY if humid else limits.TEMPERATURE
    if key == "outdoor_temperature":
        bounds = limits.Range(bounds.least, _HOTTEST_MONTH)
    if empty := next((cell for cell in cells if not cell.text), None):
        raise TableError(empty.fault(gettext("Enter a number.")))
    if humid and all(re.fullmatch(r"0[.,]\d+|1", cell.text) for cell in cells):
        raise AmbiguousTableError(cells[0].fault(gettext("Give humidities in per cent, such as 81 rather than 0.81.")))
    return [value for value in tables.read_numbers(cells, bounds, "%" if humid else "°C") if value is not None]


def _month_named(text: str) -> int | None:
    """1 for "leden", "Jan-24" or "I."."""
    letters = [word for word in words(text) if not word.isdigit()]
    return _MONTHS.get(letters[0]) if len(letters) == 1 else None


def _month_numbered(text: str) -> int | None:
    return _NUMERALS.get(text.removesuffix("."))
