"""The twelve months as stated: lists that start with January, or a preset."""

from functools import partial
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from envelope.engine.document import limits
from envelope.engine.document.base import Node, RefusalError, Source, within
from envelope.engine.rules import MONTH_NAMES, PRESETS
from envelope.voice import Term, gettext_noop

VAPOUR_SURPLUS_PA = limits.Range(0, 5000)

_BAD_TEMPERATURE = gettext_noop(
    "%(month)s: the temperature is %(value)s °C, but must be from %(least)s to %(most)s °C."
)
_BAD_HUMIDITY = gettext_noop("%(month)s: the humidity is %(value)s %%, but must be from %(least)s to %(most)s %%.")


def _twelve(values: object) -> object:
    if isinstance(values, list | tuple) and len(values) != len(MONTH_NAMES):
        message = gettext_noop("Twelve months are needed, January first, but the list has %(count)s.")
        raise RefusalError(message, count=len(values))
    return values


def _each_within(bounds: limits.Range, message: str, values: tuple[float, ...]) -> tuple[float, ...]:
    least, most = map(float, bounds)
    for index, value in enumerate(values):
        if not least <= value <= most:
            raise RefusalError(
                message, at=(index,), month=Term(MONTH_NAMES[index]), value=value, least=least, most=most
            )
    return values


def _known_preset(key: str) -> str:
    if key not in PRESETS:
        raise RefusalError(gettext_noop("Must be one of %(choices)s."), choices=", ".join(PRESETS))
    return key


_Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
_Twelve = Annotated[tuple[_Number, ...], BeforeValidator(_twelve)]
Temperatures = Annotated[_Twelve, AfterValidator(partial(_each_within, limits.TEMPERATURE, _BAD_TEMPERATURE))]
Humidities = Annotated[_Twelve, AfterValidator(partial(_each_within, limits.HUMIDITY, _BAD_HUMIDITY))]


class Monthly(Node):
    preset: Annotated[str, Field(strict=True), AfterValidator(_known_preset)] | None = None
    altitude_m: Annotated[float, within(limits.ALTITUDE_M)] | None = None  # shifts a preset, never a stated list
    source: Source | None = None  # of the outdoor lists beside it
    outdoor_temperature: Temperatures | None = None
    outdoor_humidity: Humidities | None = None
    indoor_temperature: Temperatures | None = None
    indoor_humidity: Humidities | None = None
    vapour_surplus_pa: Annotated[float, within(VAPOUR_SURPLUS_PA)] | None = None
