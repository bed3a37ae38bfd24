"""Monthly climates, January first, and the humidity classes of ISO 13788."""

from dataclasses import dataclass

from envelope.voice import gettext_noop

MONTH_NAMES = (
    gettext_noop("January"),
    gettext_noop("February"),
    gettext_noop("March"),
    gettext_noop("April"),
    gettext_noop("May"),
    gettext_noop("June"),
    gettext_noop("July"),
    gettext_noop("August"),
    gettext_noop("September"),
    gettext_noop("October"),
    gettext_noop("November"),
    gettext_noop("December"),
)
# Czech declines a month after “in”.
IN_MONTH = (
    gettext_noop("in January"),
    gettext_noop("in February"),
    gettext_noop("in March"),
    gettext_noop("in April"),
    gettext_noop("in May"),
    gettext_noop("in June"),
    gettext_noop("in July"),
    gettext_noop("in August"),
    gettext_noop("in September"),
    gettext_noop("in October"),
    gettext_noop("in November"),
    gettext_noop("in December"),
)
MONTH_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)

LAPSE_K_PER_100_M = -0.55

# The vapour surplus in Pa at the top of each class. That of class 5 is known only from general practice.
HUMIDITY_CLASSES = {1: 270.0, 2: 540.0, 3: 810.0, 4: 1080.0, 5: 1360.0}
DEFAULT_HUMIDITY_CLASS = 3
_SUMMER_SURPLUS_PA = 100.0
_SUMMER_TEMPERATURE = 20.0


@dataclass(frozen=True)
class Preset:
    """`name` and `source` are marked for translation."""

    key: str
    name: str
    source: str
    altitude_m: float
    outdoor_temperature: tuple[float, ...]
    outdoor_humidity: tuple[float, ...]

    def shift_k(self, altitude_m: float) -> float:
        return LAPSE_K_PER_100_M * (altitude_m - self.altitude_m) / 100


DEFAULT_PRESET = Preset(
    key="prague-300",
    name=gettext_noop("Prague, 300 m, design months"),
    source=gettext_noop("Printed in a public DEKSOFT report of April 2026"),
    altitude_m=300.0,
    outdoor_temperature=(-2.2, -0.4, 3.6, 9.1, 13.4, 17.0, 18.0, 17.9, 13.8, 8.9, 3.5, -0.2),
    outdoor_humidity=(81.0, 81.0, 79.0, 77.0, 74.0, 71.0, 70.0, 70.0, 74.0, 77.0, 79.0, 81.0),
)
_RUZYNE = Preset(
    key="prague-ruzyne-normal",
    name=gettext_noop("Prague-Ruzyně, 364 m, normal of 1991–2020"),
    source=gettext_noop("ČHMÚ normals as given to the WMO, quoted second-hand"),
    altitude_m=364.0,
    outdoor_temperature=(-0.7, 0.3, 4.0, 9.2, 13.6, 17.0, 18.9, 18.7, 13.9, 8.7, 3.8, 0.4),
    outdoor_humidity=(90.0, 84.0, 76.0, 67.0, 69.0, 70.0, 67.0, 67.0, 75.0, 83.0, 90.0, 90.0),
)
PRESETS = {preset.key: preset for preset in (DEFAULT_PRESET, _RUZYNE)}


def vapour_surplus(winter_surplus_pa: float, outdoor_temperature: float) -> float:
    """Δp in Pa: the winter's value up to 0 °C outside, falling in a straight line to 100 Pa at 20 °C.

    People air their rooms more as it gets warmer. Source: ISO 13788.
    """
    summer = min(max(outdoor_temperature / _SUMMER_TEMPERATURE, 0), 1)
    return winter_surplus_pa + summer * (_SUMMER_SURPLUS_PA - winter_surplus_pa)
