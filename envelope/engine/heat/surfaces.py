"""Surface resistances in m²·K/W (ISO 6946), and the temperature factor of the inside surface."""

from envelope.engine.rules import HeatFlow

INSIDE_RESISTANCE: dict[HeatFlow, float] = {"up": 0.10, "horizontal": 0.13, "down": 0.17}
OUTSIDE_RESISTANCE = 0.04
MOULD_RESISTANCE = 0.25  # Rsi when the risk of mould is judged: air behind furniture hardly moves


def temperature_factor(resistance_behind: float) -> float:
    """fRsi = 1 − 0.25/(R + 0.25), which has no unit.

    R is all the resistance between the inside surface and the far side's air, in m²·K/W. This is the definition of fRsi
    for heat that flows in one dimension. Source: ISO 13788.
    """
    return 1 - MOULD_RESISTANCE / (max(resistance_behind, 0) + MOULD_RESISTANCE)


def surface_temperature(factor: float, inside: float, outside: float) -> float:
    """θsi = θe + fRsi·(θi − θe), all in °C. Source: ISO 13788."""
    return outside + factor * (inside - outside)
