"""U with the soil. It is for information and for the whole envelope; the check uses U without it."""

from dataclasses import dataclass

from envelope.engine.document import Assembly, Ground
from envelope.engine.findings import Finding, Kind
from envelope.engine.heat import soil
from envelope.engine.heat.transmittance import Surfaces, Transmittance
from envelope.engine.rules.elements import ELEMENTS
from envelope.voice import gettext_noop

NO_DEPTH = Kind("ground_incomplete", gettext_noop("U with the soil needs the depth of the basement wall."), "note")
NO_DIMENSIONS = Kind(
    "ground_incomplete",
    gettext_noop("U with the soil needs the floor's area, its exposed perimeter and the thickness of the walls."),
    "note",
)
OUTSIDE_METHOD = Kind(
    "ground_outside_method",
    gettext_noop("U with the soil is not assessed: its formulas do not hold for a roof or for so long an edge strip."),
    "note",
)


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
        thickness = soil.wall_thickness(given.soil_conductivity, resistance)
        u = soil.wall_u(given.soil_conductivity, given.depth_m, thickness)
        return WithSoil(given, resistance, thickness, u), ()
    floor = _floor(given, resistance)
    if floor is None:
        return None, (NO_DIMENSIONS(),)
    return (floor, ()) if faces.heat_flow == "down" and floor.u > 0 else (None, (OUTSIDE_METHOD(),))


def _floor(given: Ground, resistance: float) -> WithSoil | None:
    if given.area_m2 is None or given.perimeter_m is None or given.wall_thickness_mm is None:
        return None
    conductivity = given.soil_conductivity
    dimension = soil.characteristic_dimension(given.area_m2, given.perimeter_m)
    thickness = soil.floor_thickness(given.wall_thickness_mm / 1000, conductivity, resistance, given.depth_m)
    u = u_plain = soil.floor_u(conductivity, dimension, thickness)
    edge = None
    if strip := given.edge_insulation:
        reach = strip.width_m or 2 * (strip.depth_m or 0)
        added = soil.edge_thickness(conductivity, strip.thickness_mm / 1000, strip.conductivity)
        edge = Edge(reach, added, soil.edge_psi(conductivity, reach, thickness, added))
        u += 2 * edge.psi / dimension
    return WithSoil(given, resistance, thickness, u, dimension, u_plain, edge)
