"""The areas of a tapered layer, and the resistance that they give together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from envelope.engine.document import TaperedLayer
from envelope.engine.heat import taper_formulas as taper
from envelope.engine.heat.layers import LayerResult, settled

Shape = Literal["rectangle", "thick_corner", "thin_corner", "three_thicknesses"]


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
                u = taper.rectangle(r0, r2) if r1 is None else taper.triangle(r0, r1, r2)
                areas.append(AreaResult(_shape(r1, r2), area.area_m2, corners, r0, r1, r2, u))
            return Taper(each, tuple(areas))
    return None


def _shape(r1: float | None, r2: float) -> Shape:
    if r1 is None:
        return "rectangle"
    if r1 == 0:
        return "thick_corner"
    return "thin_corner" if r1 == r2 else "three_thicknesses"
