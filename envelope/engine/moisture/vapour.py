"""Water vapour in air (ISO 13788). Temperatures are in °C, pressures in Pa and humidities in %."""

from math import exp, log

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_AT_FREEZING_PA = 610.5
_OVER_WATER = (17.269, 237.3)
_OVER_ICE = (21.875, 265.5)
_WARMEST_WINTER_DAY = 30.0  # the humidity formula falls to zero soon after


def saturation_pressure(temperature: float) -> float:
    a, b = _OVER_WATER if temperature >= 0 else _OVER_ICE
    return _AT_FREEZING_PA * exp(a * temperature / (b + temperature))


def saturation_pressures(temperatures: Array) -> Array:
    thawed = temperatures >= 0
    a, b = np.where(thawed, _OVER_WATER[0], _OVER_ICE[0]), np.where(thawed, _OVER_WATER[1], _OVER_ICE[1])
    return np.asarray(_AT_FREEZING_PA * np.exp(a * temperatures / (b + temperatures)))


def saturation_temperature(pressure: float) -> float:
    """The temperature at which this vapour pressure saturates the air: its dew or frost point."""
    a, b = _OVER_WATER if pressure >= _AT_FREEZING_PA else _OVER_ICE
    growth = log(pressure / _AT_FREEZING_PA)
    return b * growth / (a - growth)


def vapour_pressure(temperature: float, humidity: float) -> float:
    return min(humidity, 100) / 100 * saturation_pressure(temperature)


def outdoor_humidity(temperature: float) -> float:
    """The design humidity of outdoor air in Czech practice."""
    temperature = min(temperature, _WARMEST_WINTER_DAY)
    return (93 * temperature - 3153.5) / (temperature - 39.17)
