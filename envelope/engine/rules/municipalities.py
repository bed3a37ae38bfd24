"""Every Czech municipality, and the temperature zone that Envelope proposes for it.

Names, districts and positions: github.com/33bcdd/souradnice-mest (2018). Altitudes: GeoNames (CC BY 4.0).
"""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from math import cos, hypot, radians

from envelope.engine.rules.sites import TOWNS, ZONES

MOUNTAINS_FROM_M = 800
_NEAREST_TOWNS = 3


@dataclass(frozen=True, slots=True)
class Municipality:
    code: int  # of the Czech Statistical Office
    name: str
    district: str
    latitude: float
    longitude: float
    altitude_m: float | None  # known for the larger ones

    @property
    def known_zone(self) -> int | None:
        return TOWNS[self.name][0] if self.name in TOWNS else None

    def zone_at(self, altitude_m: float) -> int:
        """The known zone, or else a proposal: the coldest of the nearest towns whose zone is known."""
        if self.known_zone:
            return self.known_zone
        return max(ZONES) if altitude_m >= MOUNTAINS_FROM_M else max(TOWNS[name][0] for name in nearest_towns(self))


@cache
def all_municipalities() -> Mapping[int, Municipality]:
    """By code. A listed town keeps the altitude that goes with its zone."""
    table = files("envelope.engine.rules").joinpath("municipalities.csv").read_text(encoding="utf-8")
    _heading, *rows = csv.reader(table.splitlines())
    return {
        int(code): Municipality(
            int(code),
            name,
            district,
            float(latitude),
            float(longitude),
            float(TOWNS[name][1]) if name in TOWNS else float(altitude) if altitude else None,
        )
        for code, name, district, latitude, longitude, altitude in rows
    }


@cache
def listed_towns() -> Mapping[str, Municipality]:
    """Those whose zone is known, by name. No other municipality shares a name with one of them."""
    return {each.name: each for each in all_municipalities().values() if each.name in TOWNS}


@cache
def nearest_towns(place: Municipality) -> tuple[str, ...]:
    def distance(town: Municipality) -> float:
        east = (town.longitude - place.longitude) * cos(radians((town.latitude + place.latitude) / 2))
        return hypot(town.latitude - place.latitude, east)

    return tuple(town.name for town in sorted(listed_towns().values(), key=distance)[:_NEAREST_TOWNS])
