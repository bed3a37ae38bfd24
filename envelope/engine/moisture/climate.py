"""The air on both sides of an assembly in each month, and where those figures come from."""

from dataclasses import dataclass
from typing import Literal

from envelope.engine.document import Conditions, Monthly, Settings, Site
from envelope.engine.moisture import vapour
from envelope.engine.moisture.conditions import DesignConditions, design_conditions, first_stated
from envelope.engine.rules import (
    DEFAULT_HUMIDITY_CLASS,
    DEFAULT_PRESET,
    HUMIDITY_CLASSES,
    MONTH_DAYS,
    MONTH_NAMES,
    PRESETS,
    ElementKind,
    Preset,
    vapour_surplus,
)
from envelope.voice import rounded


@dataclass(frozen=True)
class MonthConditions:
    index: int  # 0 is January
    outdoor_temperature: float
    outdoor_humidity: float
    outdoor_pressure: float
    indoor_temperature: float
    indoor_humidity: float
    indoor_pressure: float

    @property
    def name(self) -> str:
        """Marked for translation."""
        return MONTH_NAMES[self.index]

    @property
    def days(self) -> int:
        return MONTH_DAYS[self.index]


@dataclass(frozen=True)
class Outdoors:
    temperatures: tuple[float, ...]
    humidities: tuple[float, ...]
    humidity_from: Literal["preset", "stated", "formula"]
    preset: Preset | None = None  # None where the temperatures are stated
    altitude_m: float | None = None  # that the preset is shifted to
    shift_k: float = 0.0
    follows_site: bool = False  # the altitude is the site's
    source: str | None = None  # the user's words on the stated lists


@dataclass(frozen=True)
class Indoors:
    temperature_from: Literal["stated", "design"]
    humidity_from: Literal["stated", "humid_room", "surplus"]
    vapour_surplus_pa: float | None  # None unless the humidity comes from it

    @property
    def humidity_class(self) -> int | None:
        return next((key for key, top in HUMIDITY_CLASSES.items() if top == self.vapour_surplus_pa), None)


@dataclass(frozen=True)
class Climate:
    months: tuple[MonthConditions, ...]  # January first
    outdoors: Outdoors
    indoors: Indoors


def monthly_climate(settings: Settings, own: Conditions, element: ElementKind) -> Climate | None:
    """None toward the ground or another room, which have no year."""
    if not element.faces_weather:
        return None
    design = design_conditions(settings, own, element)
    mine, shared = own.monthly, settings.conditions.monthly
    outdoors = _outdoors(mine, shared, settings.site)
    temperatures = mine.indoor_temperature or shared.indoor_temperature
    humidities = mine.indoor_humidity or shared.indoor_humidity
    usual_surplus = HUMIDITY_CLASSES[DEFAULT_HUMIDITY_CLASS]
    surplus = first_stated(mine.vapour_surplus_pa, shared.vapour_surplus_pa, default=usual_surplus)
    humid_room = _humid_room(design, settings.edition.humid_room_over_percent)

    def month(index: int, outside: float, outdoor_humidity: float) -> MonthConditions:
        inside = temperatures[index] if temperatures else max(design.indoor_air_temperature, outside)
        outdoor_pressure = vapour.vapour_pressure(outside, outdoor_humidity)
        humidity = humidities[index] if humidities else humid_room
        if humidity is None:
            pressure = outdoor_pressure + vapour_surplus(surplus, outside)
            humidity = min(100 * pressure / vapour.saturation_pressure(inside), 100.0)
        indoor_pressure = vapour.vapour_pressure(inside, humidity)
        return MonthConditions(index, outside, outdoor_humidity, outdoor_pressure, inside, humidity, indoor_pressure)

    indoors = Indoors(
        temperature_from="stated" if temperatures else "design",
        humidity_from="stated" if humidities else "humid_room" if humid_room else "surplus",
        vapour_surplus_pa=None if humidities or humid_room else surplus,
    )
    air = zip(outdoors.temperatures, outdoors.humidities, strict=True)
    return Climate(tuple(month(index, *each) for index, each in enumerate(air)), outdoors, indoors)


def _humid_room(design: DesignConditions, humid_over: float) -> float | None:
    """The humidity that a humid room keeps all year."""
    if design.indoor_humidity <= humid_over:
        return None
    return min(design.indoor_humidity + design.humidity_margin, 100.0)


def _outdoors(mine: Monthly, shared: Monthly, site: Site | None) -> Outdoors:
    levels = (mine,) if mine.preset else (mine, shared)  # an assembly's own preset beats the project's lists
    temperatures = next((level.outdoor_temperature for level in levels if level.outdoor_temperature), None)
    humidities = next((level.outdoor_humidity for level in levels if level.outdoor_humidity), None)
    source = next((level.source for level in levels if level.outdoor_temperature or level.outdoor_humidity), None)
    if temperatures and humidities:
        return Outdoors(temperatures, humidities, "stated", source=source)
    if temperatures:
        usual = tuple(float(rounded(vapour.outdoor_humidity(temperature), 0)) for temperature in temperatures)
        return Outdoors(temperatures, usual, "formula", source=source)
    preset = PRESETS[mine.preset or shared.preset or DEFAULT_PRESET.key]
    site_m = site.zone_and_altitude[1] if site else None
    altitude_m = first_stated(mine.altitude_m, shared.altitude_m, site_m, default=preset.altitude_m)
    shift_k = preset.shift_k(altitude_m)
    return Outdoors(
        temperatures=tuple(temperature + shift_k for temperature in preset.outdoor_temperature),
        humidities=humidities or preset.outdoor_humidity,
        humidity_from="stated" if humidities else "preset",
        preset=preset,
        altitude_m=altitude_m,
        shift_k=shift_k,
        follows_site=site is not None and mine.altitude_m is None and shared.altitude_m is None,
        source=source,
    )
