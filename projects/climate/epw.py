"""Monthly means from an EnergyPlus weather file. Columns, ranges and missing-value codes follow its data dictionary."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import chain, islice
from statistics import fmean
from typing import NamedTuple

from django.utils.dates import MONTHS
from django.utils.formats import date_format
from django.utils.translation import gettext

from envelope import tables
from envelope.engine.moisture import saturation_pressure, vapour_pressure
from envelope.tables import Cell, TableError
from envelope.web.numbers import NotANumberError, parse_number
from envelope.web.text import one_line

MAX_MEGABYTES = 20
MAX_BYTES = MAX_MEGABYTES * 1024 * 1024
MAX_RECORDS = 366 * 24 * 12  # a leap year in steps of five minutes

_MOST_MISSING = 0.1  # of a month's records
_HEADER_ROWS = 30
_LEAP_YEAR = 2000
_LEAP_DAY = date(_LEAP_YEAR, 2, 29)

Row = tuple[int, list[str]]


class _Column(NamedTuple):
    position: int
    least: float
    most: float
    missing_from: float
    unit: str


_DRY_BULB = _Column(6, -70, 70, 99.9, "°C")
_DEW_POINT = _Column(7, -70, 70, 99.9, "°C")
_HUMIDITY = _Column(8, 0, 110, 999, "%")


@dataclass(frozen=True)
class Weather:
    place: str
    temperature: list[float]
    humidity: list[float]  # gives the month's mean vapour pressure at its mean temperature
    skipped: int  # records without a temperature or a humidity


def refuse_if_too_large(size: int) -> None:
    if size > MAX_BYTES:
        raise TableError(gettext("The file is larger than %(limit)s MB.") % {"limit": MAX_MEGABYTES})


def read_epw(raw: bytes) -> Weather:
    """Raises TableError."""
    refuse_if_too_large(len(raw))
    text = tables.to_text(raw)
    place, rows = _split(tables.records(text, tables.separators(text)[-1]))
    hours: Counter[tuple[date, int]] = Counter()
    months: defaultdict[int, list[tuple[float, float] | None]] = defaultdict(list)
    width = 0
    for count, row in enumerate(rows, 1):
        if count > MAX_RECORDS:
            raise TableError(gettext("The table has more than %(limit)s rows.") % {"limit": MAX_RECORDS})
        width = width or len(row[1])
        if len(row[1]) <= _HUMIDITY.position or (len(row[1]) < width - 3 and row[1][-1] and not text.endswith("\n")):
            raise TableError(gettext("The file is cut off in row %(row)s.") % {"row": row[0]})
        day, hour = _time(row)
        hours[day, hour] += 1
        months[day.month].append(_air(row))
    _require_whole_year(hours)
    means = [_mean(month, months[month]) for month in MONTHS]
    skipped = sum(records.count(None) for records in months.values())
    return Weather(place, [each[0] for each in means], [each[1] for each in means], skipped)


def _split(rows: Iterator[Row]) -> tuple[str, Iterator[Row]]:
    """The place, and the rows after the header."""
    head = list(islice(rows, _HEADER_ROWS))
    keywords = [cells[0].strip().upper() for _row, cells in head]
    if "LOCATION" not in keywords:
        raise TableError(gettext("This is not an EPW weather file: it does not begin with LOCATION."))
    if "DATA PERIODS" not in keywords:
        raise TableError(gettext("The file is cut off or is not an EPW weather file: it has no line DATA PERIODS."))
    place = one_line("".join(head[keywords.index("LOCATION")][1][1:2]))
    return place, chain(head[keywords.index("DATA PERIODS") + 1 :], rows)


def _time(row: Row) -> tuple[date, int]:
    try:
        month, day, hour = map(int, row[1][1:4])
        if 1 <= hour <= 24:
            return date(_LEAP_YEAR, month, day), hour
    except (ValueError, OverflowError):
        pass
    raise TableError(gettext("Row %(row)s has no valid month, day and hour.") % {"row": row[0]})


def _air(row: Row) -> tuple[float, float] | None:
    """Temperature and vapour pressure. The dew point stands in for a missing humidity."""
    temperature, humidity = _value(row, _DRY_BULB), _value(row, _HUMIDITY)
    if temperature is None:
        return None
    if humidity is not None:
        return temperature, vapour_pressure(temperature, humidity)
    dew_point = _value(row, _DEW_POINT)
    return None if dew_point is None else (temperature, saturation_pressure(min(dew_point, temperature)))


def _value(row: Row, column: _Column) -> float | None:
    cell = Cell(row[1][column.position].strip(), row[0], column.position + 1)
    try:
        value = parse_number(cell.text) if cell.text else column.missing_from
    except NotANumberError as error:
        raise TableError(cell.fault(str(error))) from None
    if value >= column.missing_from:
        return None
    if not column.least <= value <= column.most:
        reason = gettext("A weather file allows %(least)s to %(most)s %(unit)s here.")
        raise TableError(cell.fault(reason % column._asdict()))
    return value


def _require_whole_year(hours: Counter[tuple[date, int]]) -> None:
    """Every hour must weigh the same, however many records it has."""
    if not hours:
        raise TableError(gettext("The file is cut off: it has a header and no weather."))
    usual = Counter(hours.values()).most_common(1)[0][0]
    for day in (date(_LEAP_YEAR, 1, 1) + timedelta(days) for days in range(366)):
        counts = [hours[day, hour] for hour in range(1, 25)]
        if day == _LEAP_DAY and len(set(counts)) == 1:
            continue
        shown = {"day": date_format(day, "MONTH_DAY_FORMAT")}
        if min(counts) < usual:
            raise TableError(gettext("The file is cut off or has a gap: records are missing from %(day)s.") % shown)
        if max(counts) > usual:
            raise TableError(gettext("The file repeats records on %(day)s.") % shown)


def _mean(month: int, records: list[tuple[float, float] | None]) -> tuple[float, float]:
    known = [record for record in records if record]
    if len(known) < (1 - _MOST_MISSING) * len(records):
        message = gettext("%(month)s: the temperature or humidity is missing in %(missing)s of %(count)s records.")
        raise TableError(
            message % {"month": MONTHS[month], "missing": len(records) - len(known), "count": len(records)}
        )
    temperature = round(fmean(each[0] for each in known), 1) or 0.0
    humidity = 100 * fmean(each[1] for each in known) / saturation_pressure(temperature)
    return temperature, min(round(humidity, 1), 100.0)
