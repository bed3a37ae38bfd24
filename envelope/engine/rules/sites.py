"""Design conditions by place and room. The zones and towns have no source at hand, so they count as typical."""

from math import floor
from typing import NamedTuple

from envelope.voice import gettext_noop


class Zone(NamedTuple):
    at_100_m: float
    per_100_m: float


class Room(NamedTuple):
    name: str
    temperature: float
    humidity: float


ZONES = {1: Zone(-12, -0.5), 2: Zone(-14, -0.3), 3: Zone(-16, -0.2), 4: Zone(-18, -0.2)}

# Zone and altitude in m.
TOWNS: dict[str, tuple[int, float]] = {
    "Brno": (2, 227),
    "Břeclav": (1, 159),
    "České Budějovice": (3, 384),
    "Hradec Králové": (2, 244),
    "Jihlava": (3, 516),
    "Liberec": (2, 357),
    "Olomouc": (2, 226),
    "Ostrava": (2, 217),
    "Pardubice": (1, 223),
    "Plzeň": (2, 311),
    "Praha": (1, 181),
    "Tábor": (3, 480),
    "Zlín": (2, 234),
    "Znojmo": (1, 289),
}

# Temperatures of ČSN 06 0210, from the extract at tzb-info.cz. The humidities are typical.
ROOMS = {
    "living": Room(gettext_noop("Living room, office, classroom"), 20, 50),
    "bathroom": Room(gettext_noop("Bathroom"), 24, 70),
    "kindergarten": Room(gettext_noop("Kindergarten"), 22, 50),
    "hall": Room(gettext_noop("Heated hall"), 15, 50),
    "stairs": Room(gettext_noop("Heated stairs"), 10, 50),
}


def design_outdoor_temperature(zone: int, altitude_m: float) -> float:
    """θe = θ100 + Δθ·(h − 100)/100, in °C, rounded to the colder whole degree.

    Source: general practice; no text of a standard was at hand.
    """
    base, gradient = ZONES[zone]
    return float(floor(round(base + gradient * (altitude_m - 100) / 100, 9)))
