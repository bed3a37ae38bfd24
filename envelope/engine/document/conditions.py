"""Design conditions as stated. What is left out comes from the project, the element or a default."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from envelope.engine.document import limits
from envelope.engine.document.base import WHOLE, Humidity, Name, Node, RefusalError, Temperature, within
from envelope.engine.document.monthly import Monthly
from envelope.engine.rules.sites import TOWNS, ZONES
from envelope.voice import gettext_noop


class Conditions(Node):
    prevailing_temperature: Temperature | None = None
    indoor_temperature: Temperature | None = None
    indoor_air_temperature: Temperature | None = None
    indoor_humidity: Humidity | None = None
    humidity_margin: Annotated[float, within(limits.HUMIDITY_MARGIN)] | None = None
    outdoor_temperature: Temperature | None = None
    outdoor_humidity: Humidity | None = None
    monthly: Monthly = Monthly()


class Site(Node):
    """A listed town, or a zone with an altitude. It gives the outdoor temperature where none is stated."""

    town: Name | None = None
    zone: Annotated[int, Field(strict=True, ge=min(ZONES), le=max(ZONES)), WHOLE] | None = None
    altitude_m: Annotated[float, within(limits.ALTITUDE_M)] | None = None

    @model_validator(mode="after")
    def _can_be_placed(self) -> Self:
        if self.town not in TOWNS and (self.zone is None or self.altitude_m is None):
            message = gettext_noop("Choose a listed town, or give both the zone and the altitude.")
            raise RefusalError(message, at=("zone" if self.zone is None else "altitude_m",))
        return self

    @property
    def zone_and_altitude(self) -> tuple[int, float]:
        zone, altitude_m = TOWNS.get(self.town or "", (0, 0.0))
        return self.zone or zone, altitude_m if self.altitude_m is None else self.altitude_m
