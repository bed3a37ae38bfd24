"""U with the soil. It is for information and for the whole envelope; the check uses U without it.

In the formulas `soil` is the soil's λ in W/(m·K), resistances are in m²·K/W and lengths in m.
"""

from dataclasses import dataclass
from math import log1p, pi

from envelope.engine.document import Assembly, Ground
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat.surfaces import INSIDE_RESISTANCE, OUTSIDE_RESISTANCE
from envelope.engine.heat.transmittance import Surfaces, Transmittance
from envelope.engine.rules import ELEMENTS
from envelope.voice import gettext_noop

NO_DEPTH = FindingKind(
    "ground_incomplete", gettext_noop("U with the soil needs the depth of the basement wall."), "note"
)
NO_DIMENSIONS = FindingKind(
    "ground_incomplete",
    gettext_noop("U with the soil needs the floor's area, its exposed perimeter and the thickness of the walls."),
    "note",
)
OUTSIDE_METHOD = FindingKind(
    "ground_outside_method",
    gettext_noop("U with the soil is not assessed: its formulas do not hold for a roof or for so long an edge strip."),
    "note",
)

FLOOR_RSI, WALL_RSI = INSIDE_RESISTANCE["down"], INSIDE_RESISTANCE["horizontal"]
WELL_INSULATED_FACTOR = 0.457


@dataclass(frozen=True)
class Edge:
    reach: float  # D
    added_thickness: float  # d′
    psi: float


@dataclass(frozen=True)
class WithSoil:
    given: Ground
    resistance: float  # of the layers, without ΔU
    thickness: float  # dt of a floor, dw of a wall
    u: float
    # Only a floor has these.
    dimension: float | None = None  # B
    u_plain: float | None = None  # without the edge insulation
    edge: Edge | None = None


def assess_ground(
    assembly: Assembly, transmittance: Transmittance, faces: Surfaces
) -> tuple[WithSoil | None, tuple[Finding, ...]]:
    given = assembly.ground
    if given is None or ELEMENTS[assembly.element].other_side != "ground":
        return None, ()
    resistance = max(transmittance.r_total - faces.rsi - faces.rse, 0)
    if faces.heat_flow == "horizontal":
        if not given.depth_m:
            return None, (NO_DEPTH(),)
        thickness = wall_thickness(given.soil_conductivity, resistance)
        u = wall_u(given.soil_conductivity, given.depth_m, thickness)
        return WithSoil(given, resistance, thickness, u), ()
    floor = _floor(given, resistance)
    if floor is None:
        return None, (NO_DIMENSIONS(),)
    return (floor, ()) if faces.heat_flow == "down" and floor.u > 0 else (None, (OUTSIDE_METHOD(),))


def _floor(given: Ground, resistance: float) -> WithSoil | None:
    if given.area_m2 is None or given.perimeter_m is None or given.wall_thickness_mm is None:
        return None
    conductivity = given.soil_conductivity
    dimension = characteristic_dimension(given.area_m2, given.perimeter_m)
    thickness = floor_thickness(given.wall_thickness_mm / 1000, conductivity, resistance, given.depth_m)
    u = u_plain = floor_u(conductivity, dimension, thickness)
    edge = None
    if strip := given.edge_insulation:
        reach = strip.width_m or 2 * (strip.depth_m or 0)
        added = edge_thickness(conductivity, strip.thickness_mm / 1000, strip.conductivity)
        edge = Edge(reach, added, edge_psi(conductivity, reach, thickness, added))
        u += 2 * edge.psi / dimension
    return WithSoil(given, resistance, thickness, u, dimension, u_plain, edge)


def characteristic_dimension(area_m2: float, perimeter_m: float) -> float:
    """B′ = 2·A/P, in m. Source: ISO 13370."""
    return 2 * area_m2 / perimeter_m


def floor_thickness(wall_m: float, soil: float, resistance: float, depth_m: float) -> float:
    """dt = w + λ·(Rsi + R + Rse) + z/2, in m: the floor as an equivalent thickness of soil. Source: ISO 13370."""
    return wall_m + soil * (FLOOR_RSI + OUTSIDE_RESISTANCE + resistance) + depth_m / 2


def floor_u(soil: float, dimension: float, thickness: float) -> float:
    """U in W/(m²·K): 2λ/(π·B′ + dt)·ln(π·B′/dt + 1) while dt < B′, else λ/(0.457·B′ + dt). Source: ISO 13370."""
    if thickness < dimension:
        return 2 * soil / (pi * dimension + thickness) * log1p(pi * dimension / thickness)
    return soil / (WELL_INSULATED_FACTOR * dimension + thickness)


def edge_thickness(soil: float, insulation_m: float, conductivity: float) -> float:
    """d′ = λ·dn/λn − dn, in m: what edge insulation adds to the soil that it replaces. Source: ISO 13370."""
    return soil * insulation_m / conductivity - insulation_m


def edge_psi(soil: float, reach: float, thickness: float, added: float) -> float:
    """Ψ = −(λ/π)·[ln(D/dt + 1) − ln(D/(dt + d′) + 1)], in W/(m·K).

    The `reach` D is the width of a horizontal strip, or twice the depth of a vertical one. Source: ISO 13370.
    """
    return -soil / pi * (log1p(reach / thickness) - log1p(reach / (thickness + added)))


def wall_thickness(soil: float, resistance: float) -> float:
    """dw = λ·(Rsi + R + Rse), in m: a basement wall as an equivalent thickness of soil. Source: ISO 13370."""
    return soil * (WALL_RSI + OUTSIDE_RESISTANCE + resistance)


def wall_u(soil: float, depth_m: float, thickness: float) -> float:
    """U = 2λ/(π·z)·(1 + 0.5·dw/(dw + z))·ln(z/dw + 1), in W/(m²·K).

    The basement's floor is not known here, so it is taken to be as well insulated as the wall. Source: ISO 13370.
    """
    return 2 * soil / (pi * depth_m) * (1 + 0.5 * thickness / (thickness + depth_m)) * log1p(depth_m / thickness)
