"""The least temperature factor of the inside surface that keeps mould away in every month (ISO 13788)."""

from dataclasses import dataclass

from envelope.engine.moisture import vapour
from envelope.engine.moisture.climate import Climate, MonthConditions
from envelope.engine.moisture.mould import CRITICAL_HUMIDITY

LEAST_DIFFERENCE_K = 5  # in a milder month the factor runs away and says nothing
_FLOAT_NOISE = 1e-9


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
