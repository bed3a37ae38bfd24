"""The air on both sides of an assembly, with every default filled in."""

from dataclasses import dataclass

from envelope.engine.document import Conditions, Settings
from envelope.engine.moisture import vapour
from envelope.engine.rules import ElementKind, design_outdoor_temperature

ROOM_TEMPERATURE = 20.0
AIR_ABOVE_ROOM_K = 0.6
ROOM_HUMIDITY = 50.0
HUMIDITY_MARGIN = 5.0
OUTDOOR_TEMPERATURE = -15.0
_SAME_TEMPERATURE_K = 1e-9


@dataclass(frozen=True)
class DesignConditions:
    prevailing_temperature: float
    indoor_temperature: float
    indoor_air_temperature: float
    indoor_humidity: float
    humidity_margin: float
    outdoor_temperature: float  # of the far side, whatever lies there
    outdoor_humidity: float
    weather_temperature: float  # of the outdoor air, which dries the room even behind an internal wall

    @property
    def loses_heat(self) -> bool:
        return self.indoor_air_temperature - self.outdoor_temperature > _SAME_TEMPERATURE_K

    def heat_flux(self, u: float) -> float:
        """q = U·(θai − θe), in W/m², through an element of this U in W/(m²·K)."""
        return u * (self.indoor_air_temperature - self.outdoor_temperature)

    @property
    def indoor_saturation(self) -> float:
        return vapour.saturation_pressure(self.indoor_air_temperature)

    @property
    def outdoor_saturation(self) -> float:
        return vapour.saturation_pressure(self.outdoor_temperature)

    @property
    def has_usual_outdoor_humidity(self) -> bool:
        """Whether φe is the one that the formula gives for this θe."""
        return self.outdoor_humidity == vapour.outdoor_humidity(self.outdoor_temperature)

    @property
    def indoor_pressure(self) -> float:
        return vapour.vapour_pressure(self.indoor_air_temperature, self.indoor_humidity + self.humidity_margin)

    @property
    def dew_point(self) -> float:
        """Of the indoor air with its safety margin, in °C."""
        return vapour.saturation_temperature(self.indoor_pressure)

    @property
    def outdoor_pressure(self) -> float:
        return vapour.vapour_pressure(self.outdoor_temperature, self.outdoor_humidity)


def first_stated(*values: float | None, default: float) -> float:
    return next((value for value in values if value is not None), default)


def site_temperature(settings: Settings) -> float:
    """The outdoor temperature that holds unless the project states one."""
    return design_outdoor_temperature(*settings.site.zone_and_altitude) if settings.site else OUTDOOR_TEMPERATURE


def design_conditions(settings: Settings, own: Conditions, element: ElementKind) -> DesignConditions:
    shared = settings.conditions

    def stated(key: str, default: float) -> float:
        return first_stated(getattr(own, key), getattr(shared, key), default=default)

    room = stated("indoor_temperature", ROOM_TEMPERATURE)
    weather = first_stated(shared.outdoor_temperature, default=site_temperature(settings))
    if element.faces_weather:
        far_temperature = weather = stated("outdoor_temperature", weather)
        far_humidity = stated("outdoor_humidity", vapour.outdoor_humidity(weather))
    else:
        usual_temperature, usual_humidity = _far_side(element, room)
        far_temperature = first_stated(own.outdoor_temperature, default=usual_temperature)
        far_humidity = first_stated(own.outdoor_humidity, default=usual_humidity)
    return DesignConditions(
        prevailing_temperature=stated("prevailing_temperature", ROOM_TEMPERATURE),
        indoor_temperature=room,
        indoor_air_temperature=stated("indoor_air_temperature", room + AIR_ABOVE_ROOM_K),
        indoor_humidity=stated("indoor_humidity", ROOM_HUMIDITY),
        humidity_margin=stated("humidity_margin", HUMIDITY_MARGIN),
        outdoor_temperature=far_temperature,
        outdoor_humidity=far_humidity,
        weather_temperature=weather,
    )


def _far_side(element: ElementKind, room_temperature: float) -> tuple[float, float]:
    """The usual temperature and humidity of the ground, or of the room behind the element."""
    if element.other_side == "ground":
        return 5.0, 100.0
    if element.key.endswith("_10k"):
        return room_temperature - 10, 50.0
    if element.key.endswith("_5k"):
        return room_temperature - 5, 50.0
    return (10.0, 60.0) if element.key == "heated_to_tempered" else (5.0, 80.0)
