"""The least temperature factor that keeps mould off the inside surface: on the design day, and month by month."""

from dataclasses import dataclass
from math import log

from envelope.engine.moisture import vapour
from envelope.engine.moisture.climate import Climate, MonthConditions

DRIER_BELOW_C, MOST_DRYING_POINTS = -5, 10
REQUIRED_FACTOR_TERMS = (2.1, 1.1)
LEAST_DIFFERENCE_K = 5  # in a milder month the factor runs away and says nothing
_FLOAT_NOISE = 1e-9


def design_humidity(indoor_humidity: float, margin: float, outdoor_air_temperature: float) -> float:
    """φr = φi + Δφi, in %, less one point for each kelvin that the outdoor air is below −5 °C, and at most ten.

    Rooms are drier in a hard frost. Source: ČSN 73 0540-2:2011.
    """
    relief = min(max(DRIER_BELOW_C - outdoor_air_temperature, 0), MOST_DRYING_POINTS)
    return min(max(indoor_humidity + margin - relief, 1), 100)


def required_factor(inside: float, outside: float, humidity: float, critical: float) -> float:
    """fRsi,N = 1 − (237.3 + 2.1·θai)/(θai − θe)/(1.1 − 17.269/ln(φr/φcr)).

    Temperatures are in °C and humidities in %. The `critical` φcr is the one from which mould grows. The code is
    arranged to stay finite at φr = φcr. Source: ČSN 73 0540-2:2011.
    """
    dryness = log(humidity / critical)
    (a, b), (c, d) = vapour.OVER_WATER, REQUIRED_FACTOR_TERMS
    return 1 - (b + c * inside) / (inside - outside) * dryness / (d * dryness - a)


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


def assess_monthly_surface(climate: Climate, critical: float) -> MonthlySurface:
    months = tuple(_factor(month, critical) for month in climate.months)
    counted = (month for month in months if month.required is not None)
    return MonthlySurface(months, max(counted, key=lambda month: month.required or 0, default=None))


def _factor(month: MonthConditions, critical: float) -> MonthlyFactor:
    """fRsi,min = (θmin − θe)/(θi − θe), where psat(θmin) = pi/φcr. Temperatures are in °C. Source: ISO 13788."""
    least = vapour.saturation_temperature(month.indoor_pressure * 100 / critical)
    difference = month.indoor_temperature - month.outdoor_temperature
    counts = difference >= LEAST_DIFFERENCE_K - _FLOAT_NOISE
    return MonthlyFactor(month, least, (least - month.outdoor_temperature) / difference if counts else None)
