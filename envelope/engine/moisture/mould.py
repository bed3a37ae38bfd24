"""The least temperature factor of the inside surface on the design day (ČSN 73 0540-2:2011)."""

from math import log

CRITICAL_HUMIDITY = 80  # % at the surface, from which mould grows


def design_humidity(indoor_humidity: float, margin: float, outdoor_air_temperature: float) -> float:
    """φr in %. Rooms are drier in a hard frost: one point a kelvin below −5 °C, and at most ten."""
    relief = min(max(-5 - outdoor_air_temperature, 0), 10)
    return min(max(indoor_humidity + margin - relief, 1), 100)


def required_factor(inside: float, outside: float, humidity: float) -> float:
    """fRsi,N = 1 − (237.3 + 2.1·θai)/(θai − θe)/(1.1 − 17.269/ln(φr/80)), arranged to stay finite at φr = 80 %."""
    dryness = log(humidity / CRITICAL_HUMIDITY)
    return 1 - (237.3 + 2.1 * inside) / (inside - outside) * dryness / (1.1 * dryness - 17.269)
