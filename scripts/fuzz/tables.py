"""Catalogues, pasted layers, pasted months and weather files."""

import json
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from functools import cache

from envelope.engine.document import Material, Monthly, limits, validate
from envelope.tables import TableError
from envelope.web.numbers import NotANumberError, parse_number
from envelope.web.spreadsheets import Sheet, write_xlsx
from materials.importing.answers import Answers
from materials.importing.quantities import KNOWN
from materials.importing.reading import read_catalogue
from projects.climate.epw import read_epw
from projects.climate.pasted import read_months
from projects.pasting.reading import read_layers

from .target import NUMBERS, Target, assert_clear, assert_within, one_in, text_of

_CATALOGUES = (
    "Název;λ [W/(m·K)];ρ [kg/m³];c;μ;Kategorie;Zdroj\nŽula;2,8;2 600;950;1,250;stone;ČSN\nEPS;0,04;20;1270;-;;",
    'Title\n\nName,Declared conductivity,Surcharge,d\n,mW/(m·K),%,cm\n"EPS, grey",31,3,10\nFoams\nXPS,35,,8',
)
_LAYERS = (
    "Č.\tVrstva\td [m]\tλ [W/(m·K)]\tsd\tR\n1\tOmítka\t0,02\t1,0\t1\t\n2\tCihla\t0,3\t\t\t2\n\tCelkem\t0,32\t",
    "Omítka 20 mm 1,0\nCihla 30 cm 0,8",
    "Layer;Brick;EPS\nd;300;160\nλ;0,8;0,04",
)
_MONTHS = (
    "Month;Temperature [°C];RH\n" + "\n".join(f"{month};{month},5;{70 + month}" for month in range(1, 13)),
    "I II III IV V VI VII VIII IX X XI XII\n-2 0 3 8 13 16 18 17 13 8 3 -1",
    "\n".join(f"{month},{70 + month}" for month in range(12)),
)
_TABLE_WORDS = (
    *NUMBERS,
    *(word for quantity in KNOWN for word in (*quantity.names[:2], *quantity.symbols, *quantity.units)),
    *("\t", ";", "\n", '"', "|", "sep=;\n", "Celkem", "exteriér", "leden", "θi", "φe", "°C", "max", "#DIV/0!", "[]"),
)
_EPW_HEAD = "LOCATION,Plzeň,-,CZE\nDATA PERIODS,1,1,Data\n"


def check_table(data: bytes) -> None:
    """The first byte chooses the reader and the user's answers."""
    choice, content = sum(data[:1]), data[1:]
    try:
        (_check_catalogue, _check_layers, _check_months)[choice % 3](content, choice // 3)
    except TableError as error:
        assert_clear(str(error))


def _check_catalogue(content: bytes, choice: int) -> None:
    answers = Answers(
        header_row=(None, None, 0, 2)[choice % 4], decimal_mark=("", ",", ".")[choice % 3], skip_text_rows=choice > 40
    )
    reading = read_catalogue(_as_workbook(content) if one_in(200, content) else content, answers)
    for message in (*reading.faults, *reading.notes, *(question.text for question in reading.questions)):
        assert_clear(message)
    for line in reading.lines:
        if not line.faults:
            stated = {key: value for key, value in line.values.items() if key != "usual_thickness_mm"}
            validate(Material, stated)


def _as_workbook(content: bytes) -> bytes:
    header, *rows = (line.split(";") for line in text_of(content).split("\n"))
    return write_xlsx(Sheet("Data", header, [[_typed(text) for text in row[: len(header)]] for row in rows]))


def _typed(text: str) -> str | float:
    with suppress(NotANumberError):
        return parse_number(text)
    return text


def _check_layers(content: bytes, choice: int) -> None:
    reading = read_layers(text_of(content), ("", "mm", "cm", "m")[choice % 4])
    for fault in reading.faults:
        assert_clear(fault)
    json.dumps(reading.totals_mm, allow_nan=False)
    for row in reading.rows:
        assert_within(row.thickness_mm, limits.THICKNESS_MM)
        for key, value in row.values.items():
            assert_within(value, getattr(limits, key.removeprefix("declared_").upper()))


def _check_months(content: bytes, choice: int) -> None:
    into = ("", "outdoor_temperature", "outdoor_humidity", "indoor_temperature", "indoor_humidity")[choice % 5]
    series = read_months(text_of(content), into=into)
    assert series, "neither months nor a refusal"
    validate(Monthly, series)


def _table_seeds() -> Iterator[bytes]:
    for reader, texts in enumerate((_CATALOGUES, _LAYERS, _MONTHS)):
        yield from (bytes([reader]) + text.encode() for text in texts)
    yield from (b"\0" + _CATALOGUES[0].encode(encoding, "replace") for encoding in ("cp1250", "utf-16"))


def check_weather(data: bytes) -> None:
    """A whole year is slow to read, so only some inputs are made into one, from the values of their last row."""
    values = b",".join(data.rstrip().rpartition(b"\n")[2].split(b",")[4:])
    whole = one_in(100, data) and values
    try:
        weather = read_epw(_EPW_HEAD.encode() + b"".join(hour + values + b"\n" for hour in _hours()) if whole else data)
    except TableError as error:
        assert_clear(str(error))
    else:
        assert len(weather.temperature) == 12
        for temperature, humidity in zip(weather.temperature, weather.humidity, strict=True):
            assert_within(temperature, (-70, 70))
            assert_within(humidity, (0, 100))


@cache
def _hours() -> list[bytes]:
    days = (date(2001, 1, 1) + timedelta(count) for count in range(365))
    return [f"2001,{day.month},{day.day},{hour},".encode() for day in days for hour in range(1, 25)]


def _weather_seeds() -> Iterator[bytes]:
    for air in ("-3.5,-6,85", "20,10,999", "99.9,99.9,999", "69,-69,0"):
        text = f"{_EPW_HEAD}2001,1,1,1,0,?9,1,0,80,97000\n2001,2,29,24,0,?9,{air},97000\n"
        yield from (text.encode(), text.replace(",", ";").encode("cp1250"))


TARGETS = {
    "tables": Target(check_table, _table_seeds, _TABLE_WORDS, 1500),
    "epw": Target(check_weather, _weather_seeds, (*NUMBERS, "LOCATION", "DATA PERIODS", "99.9", "999", "-70"), 600),
}
