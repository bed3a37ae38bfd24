"""The areas of a tapered layer, and the resistance that they give together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import log1p
from typing import Literal

from envelope.engine.document import TaperedLayer
from envelope.engine.heat.layers import LayerResult, settled

Shape = Literal["rectangle", "thick_corner", "thin_corner", "three_thicknesses"]

STEEPEST_PERCENT = 5
_NEARLY_FLAT = 1e-5  # below this R2/R0 the closed form loses more digits than the mean thickness does


@dataclass(frozen=True)
class AreaResult:
    shape: Shape
    area_m2: float
    thickness_mm: tuple[float, ...]  # thinnest first
    r0: float
    r1: float | None  # a triangle's middle corner
    r2: float
    u: float


@dataclass(frozen=True)
class Taper:
    layer: LayerResult
    areas: tuple[AreaResult, ...]

    @property
    def area_m2(self) -> float:
        return sum(area.area_m2 for area in self.areas)

    @property
    def u_mean(self) -> float:
        return sum(area.area_m2 * area.u for area in self.areas) / self.area_m2

    @property
    def r_total(self) -> float:
        return 1 / self.u_mean


def assess_taper(counted: Sequence[LayerResult], r_total_with: Callable[[float], float]) -> Taper | None:
    """`r_total_with` gives the total resistance where the taper adds that much to its thinnest point."""
    for each in counted:
        if isinstance(each.layer, TaperedLayer) and each.conductivity:
            per_mm = 1 / 1000 / each.conductivity
            areas = []
            for area in each.layer.areas:
                corners = tuple(sorted(settled(each.layer, mm) for mm in area.thickness_mm))
                r0 = r_total_with((corners[0] - each.thickness_mm) * per_mm)
                r1 = (corners[1] - corners[0]) * per_mm if len(corners) == 3 else None
                r2 = (corners[-1] - corners[0]) * per_mm
                u = rectangle_u(r0, r2) if r1 is None else triangle_u(r0, r1, r2)
                areas.append(AreaResult(_shape(r1, r2), area.area_m2, corners, r0, r1, r2, u))
            return Taper(each, tuple(areas))
    return None


def _shape(r1: float | None, r2: float) -> Shape:
    if r1 is None:
        return "rectangle"
    if r1 == 0:
        return "thick_corner"
    return "thin_corner" if r1 == r2 else "three_thicknesses"


def rectangle_u(r0: float, r2: float) -> float:
    """U = ln(1 + R2/R0)/R2, in W/(m²·K).

    R0 is the total resistance at the thinnest edge, and R2 what the thickest adds, in m²·K/W. Source: ISO 6946.
    """
    return _log_ratio(r2 / r0) / r0


def triangle_u(r0: float, r1: float, r2: float) -> float:
    """U of a triangle, in W/(m²·K).

    R0 is the total resistance at the thinnest corner. The middle corner adds R1 and the thickest R2, all in m²·K/W. The
    standard's three triangles stand here in one form that stays exact where corners are equal or nearly so: the mean of
    1/R over a triangle is twice the second divided difference of R·ln R at its corners. Source: ISO 6946.
    """
    if r2 / r0 < _NEARLY_FLAT:
        return 1 / (r0 + (r1 + r2) / 3)
    thin_side = _first_difference(r1 / r0)
    thick_side = log1p(r1 / r0) + _first_difference((r2 - r1) / (r0 + r1))
    return 2 * (thick_side - thin_side) / r2


def _log_ratio(growth: float) -> float:
    return log1p(growth) / growth if growth else 1.0


def _first_difference(growth: float) -> float:
    """Of x·ln x, between 1 and 1 + growth."""
    return (1 + growth) * _log_ratio(growth)
