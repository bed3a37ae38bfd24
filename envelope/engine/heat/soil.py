"""Heat loss through the ground (ISO 13370). Lengths are in metres, and `soil` is its conductivity."""

from math import log1p, pi

FLOOR_SURFACES = 0.17 + 0.04
WALL_SURFACES = 0.13 + 0.04


def characteristic_dimension(area_m2: float, perimeter_m: float) -> float:
    return 2 * area_m2 / perimeter_m


def floor_thickness(wall_m: float, soil: float, resistance: float, depth_m: float) -> float:
    """dt: the floor as an equivalent thickness of soil."""
    return wall_m + soil * (FLOOR_SURFACES + resistance) + depth_m / 2


def floor_u(soil: float, dimension: float, thickness: float) -> float:
    if thickness < dimension:
        return 2 * soil / (pi * dimension + thickness) * log1p(pi * dimension / thickness)
    return soil / (0.457 * dimension + thickness)


def edge_thickness(soil: float, insulation_m: float, conductivity: float) -> float:
    """d′: what the insulation adds to the soil that it replaces."""
    return soil * insulation_m / conductivity - insulation_m


def edge_psi(soil: float, reach: float, thickness: float, added: float) -> float:
    """Negative. `reach` is the width of a horizontal strip, or twice the depth of a vertical one."""
    return -soil / pi * (log1p(reach / thickness) - log1p(reach / (thickness + added)))


def wall_thickness(soil: float, resistance: float) -> float:
    """dw: a basement wall as an equivalent thickness of soil."""
    return soil * (WALL_SURFACES + resistance)


def wall_u(soil: float, depth_m: float, thickness: float) -> float:
    """The basement's floor is not known here, so it is taken to be as well insulated as the wall."""
    return 2 * soil / (pi * depth_m) * (1 + 0.5 * thickness / (thickness + depth_m)) * log1p(depth_m / thickness)
