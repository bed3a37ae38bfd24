"""The least temperature factor of the inside surface on the design day (ČSN 73 0540-2:2011)."""

from dataclasses import dataclass
from math import log

from envelope.engine.moisture import vapour
from envelope.engine.moisture.climate import Climate, MonthConditions

CRITICAL_HUMIDITY = 80  # % at the surface, from which mould grows

LEAST_DIFFERENCE_K = 5  # in a milder month the factor runs away and says nothing
_FLOAT_NOISE = 1e-9


def design_humidity(indoor_humidity: float, margin: float, outdoor_air_temperature: float) -> float:
    """φr in %. Rooms are drier in a hard frost: one point a kelvin below −5 °C, and at most ten."""
    relief = min(max(-5 - outdoor_air_temperature, 0), 10)
    return min(max(indoor_humidity + margin - relief, 1), 100)


def required_factor(inside: float, outside: float, humidity: float) -> float:
    """fRsi,N = 1 − (237.3 + 2.1·θai)/(θai − θe)/(1.1 − 17.269/ln(φr/80)), arranged to stay finite at φr = 80 %."""
    dryness = log(humidity / CRITICAL_HUMIDITY)
    return 1 - (237.3 + 2.1 * inside) / (inside - outside) * dryness / (1.1 * dryness - 17.269)


@dataclass(frozen=True)
class MonthlyFactor:
    conditions: MonthConditions
    least_temperature: float  # θmin, at which the surface reaches the critical humidity
    required: float | None  # None in a month that is too mild


@dataclass(frozen=True)
class MonthlySurface:
    months: tuple[MonthlyFactor, ...]  # January first
    critical: MonthlyFactor | None  # None where every month is too mild

    @property
    def required(self) -> float | None:
        return self.critical.required if self.critical else None


def assess_monthly_surface(climate: Climate) -> MonthlySurface:
    months = tuple(_factor(month) for month in climate.months)
    counted = (month for month in months if month.required is not None)
    return MonthlySurface(months, max(counted, key=lambda month: month.required or 0, default=None))


def _factor(month: MonthConditions) -> MonthlyFactor:
    least = vapour.saturation_temperature(month.indoor_pressure * 100 / CRITICAL_HUMIDITY)
    difference = month.indoor_temperature - month.outdoor_temperature
    counts = difference >= LEAST_DIFFERENCE_K - _FLOAT_NOISE
    return MonthlyFactor(month, least, (least - month.outdoor_temperature) / difference if counts else None)
