"""Corrections to U in W/(m²·K) (ISO 6946). `share` is the squared ratio of the layer's R to the total."""

AIR_VOIDS = (0.0, 0.01, 0.04)  # by level
FASTENER_FACTOR = 0.8


def share_of(layer_resistance: float, r_total: float) -> float:
    return (layer_resistance / r_total) ** 2


def air_voids(level: int, share: float) -> float:
    return AIR_VOIDS[level] * share


def fasteners_by_chi(per_m2: float, chi: float) -> float:
    return per_m2 * chi


def fasteners_by_section(per_m2: float, conductivity: float, area_m2: float, length_m: float, share: float) -> float:
    return FASTENER_FACTOR * conductivity * area_m2 * per_m2 / length_m * share


def inverted_roof(rain_mm_per_day: float, drainage_factor: float, share: float) -> float:
    return rain_mm_per_day * drainage_factor * share
