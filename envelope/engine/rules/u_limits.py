"""The limits of U for one element in one building (ČSN 73 0540-2:2011 + Z1:2012)."""

from dataclasses import dataclass
from typing import Literal

from envelope.engine.rules.elements import Element, Weight
from envelope.voice import rounded

Level = Literal["none", "required", "recommended", "passive"]

LIGHT_UNDER_KG_M2 = 100
# A layer known only by its R counts as heavy from this thickness, while a metre of it has less than this R.
SLAB_FROM_MM, SLAB_UNDER_R_PER_M = 200, 5
HUMID_OVER_PERCENT = 60
LEAST_PREVAILING_TEMPERATURE = 5
_TABLE_TEMPERATURES = (18, 22)
_FLOAT_NOISE = 1e-12


@dataclass(frozen=True)
class ULimits:
    factor: float  # e1
    tabulated_required: float
    required: float
    recommended: float
    passive: float | None

    def level(self, u: float) -> Level:
        """The best level reached. Each includes the ones before it."""
        if not at_most(u, self.required):
            return "none"
        if not at_most(u, self.recommended):
            return "required"
        return "passive" if self.passive is not None and at_most(u, self.passive) else "recommended"


def at_most(value: float, limit: float) -> bool:
    return value <= limit + _FLOAT_NOISE


def limit_factor(prevailing_temperature: float) -> float:
    """e1, by which the table's limits are multiplied."""
    coolest, warmest = _TABLE_TEMPERATURES
    return 1.0 if coolest <= prevailing_temperature <= warmest else 16 / (prevailing_temperature - 4)


def u_limits(element: Element, weight: Weight, prevailing_temperature: float) -> ULimits | None:
    """None for a building so cold that the standard sets no limit."""
    if prevailing_temperature < LEAST_PREVAILING_TEMPERATURE:
        return None
    factor = limit_factor(prevailing_temperature)
    if element.key.startswith("tempered_to_"):
        factor = min(factor, 1.0)  # these rows are mild already
    recommended = element.recommended_light if weight == "light" else element.recommended_heavy
    return ULimits(
        factor=factor,
        tabulated_required=element.required,
        required=_scaled(element.required, factor),
        recommended=_scaled(recommended, factor),
        passive=None if element.passive_max is None else _scaled(element.passive_max, factor),
    )


def _scaled(limit: float, factor: float) -> float:
    if factor == 1:
        return limit
    exact = limit * factor
    steps_per_unit = 100 if exact < 0.4 else 20 if exact < 2 else 10
    return float(rounded(exact * steps_per_unit, 0)) / steps_per_unit
