"""The inputs for design conditions, which a project and each of its assemblies can state."""

from dataclasses import replace

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from envelope.engine.document import limits
from envelope.engine.moisture import AIR_ABOVE_ROOM_K
from envelope.engine.rules import ROOMS
from envelope.web.live.inputs import Choice, Data, Input

_ROOM_KEYS = ("indoor_temperature", "indoor_humidity", "indoor_air_temperature")


def _room(conditions: Data) -> str | None:
    stated = tuple(conditions.get(key) for key in _ROOM_KEYS[:2])
    if stated == (None, None):
        return None
    return next((key for key, room in ROOMS.items() if (room.temperature, room.humidity) == stated), "own")


def _put_room(conditions: Data, key: str | None) -> None:
    if key == "own":
        return
    for name in _ROOM_KEYS:
        conditions.pop(name, None)
    if key:
        conditions.update(indoor_temperature=ROOMS[key].temperature, indoor_humidity=ROOMS[key].humidity)


def _put_room_and_air(conditions: Data, key: str | None) -> None:
    _put_room(conditions, key)
    if key in ROOMS:
        conditions["indoor_air_temperature"] = round(ROOMS[key].temperature + AIR_ABOVE_ROOM_K, 6)


def _rooms() -> list[Choice]:
    presets = [
        Choice(key, f"{gettext(room.name)} ({room.temperature} °C, {room.humidity} %)") for key, room in ROOMS.items()
    ]
    return [Choice(None, gettext("Default")), *presets, Choice("own", gettext("As typed below"))]


CONDITION_INPUTS = {
    "room": Input(_("Room"), kind="choice", choices=_rooms, get=_room, put=_put_room),
    "indoor_temperature": Input(_("Room temperature θ_{i}"), limits.TEMPERATURE, "°C", optional=True),
    "indoor_air_temperature": Input(_("Indoor air θ_{ai}"), limits.TEMPERATURE, "°C", optional=True),
    "indoor_humidity": Input(_("Indoor humidity φ_{i}"), limits.HUMIDITY, "%", optional=True),
    "humidity_margin": Input(_("Safety margin Δφ_{i}"), limits.HUMIDITY_MARGIN, "%", optional=True),
    "outdoor_temperature": Input(_("Temperature θ_{e}"), limits.TEMPERATURE, "°C", optional=True),
    "outdoor_humidity": Input(_("Humidity φ_{e}"), limits.HUMIDITY, "%", optional=True),
    "prevailing_temperature": Input(
        _("Prevailing temperature θ_{im}"),
        limits.TEMPERATURE,
        "°C",
        optional=True,
        hint=_("Of the whole building or zone. Outside 18–22 °C it scales the limits of U."),
    ),
}
# For an assembly whose project states θai, which would otherwise hold in the chosen room too.
ROOM_WITH_ITS_AIR = {"room": replace(CONDITION_INPUTS["room"], put=_put_room_and_air)}
