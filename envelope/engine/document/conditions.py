"""Design conditions as stated. What is left out comes from the project, the element or a default."""

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from envelope.engine.document import limits
from envelope.engine.document.base import WHOLE, Humidity, Name, Node, RefusalError, Temperature, within
from envelope.engine.document.monthly import Monthly
from envelope.engine.rules import TOWNS, ZONES, Municipality, all_municipalities, listed_towns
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


def _code_as_number(code: object) -> object:
    """Registers print the code as text, and programs write it as a number."""
    return int(code) if isinstance(code, str) and code.isascii() and code.isdigit() and len(code) < 10 else code


def _known_municipality(code: int) -> int:
    if code not in all_municipalities():
        raise RefusalError(gettext_noop("No Czech municipality has the code %(code)s."), code=str(code)[:20])
    return code


MunicipalityCode = Annotated[
    int, Field(strict=True), WHOLE, BeforeValidator(_code_as_number), AfterValidator(_known_municipality)
]


class Site(Node):
    """A municipality, a listed town, or a zone with an altitude. It gives the design temperature and the months."""

    municipality: MunicipalityCode | None = None
    town: Name | None = None
    zone: Annotated[int, Field(strict=True, ge=min(ZONES), le=max(ZONES)), WHOLE] | None = None
    altitude_m: Annotated[float, within(limits.ALTITUDE_M)] | None = None

    @model_validator(mode="after")
    def _can_be_placed(self) -> Self:
        if place := self.place:
            if place.altitude_m is None and self.altitude_m is None:
                message = gettext_noop("The altitude of %(place)s is not known. Give the site's own.")
                raise RefusalError(message, at=("altitude_m",), place=place.name)
        elif self.zone is None or self.altitude_m is None:
            message = gettext_noop("Choose a municipality or a listed town, or give both the zone and the altitude.")
            raise RefusalError(message, at=("zone" if self.zone is None else "altitude_m",))
        return self

    @property
    def place(self) -> Municipality | None:
        if self.municipality is not None:
            return all_municipalities()[self.municipality]
        return listed_towns()[self.town] if self.town in TOWNS else None

    @property
    def name(self) -> str | None:
        return place.name if (place := self.place) else self.town

    @property
    def zone_is_proposed(self) -> bool:
        """Nobody has confirmed it against the standard's map yet."""
        return self.zone is None and not (self.place and self.place.known_zone)

    @property
    def zone_and_altitude(self) -> tuple[int, float]:
        place = self.place
        altitude_m = place.altitude_m if place and self.altitude_m is None else self.altitude_m
        assert altitude_m is not None
        zone = self.zone or (place and place.zone_at(altitude_m))
        assert zone
        return zone, altitude_m
