"""What each surface and junction adds to the heat transfer."""

from dataclasses import dataclass
from typing import Literal

from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import Junction, Surface, with_mark
from envelope.engine.junctions import DetailResult

Basis = Literal["stated", "outdoors", "soil", "temperatures"]

_LEAST_DIFFERENCE_K = 1e-6


@dataclass(frozen=True)
class Temperatures:
    inside: float  # the prevailing one
    outside: float

    @property
    def difference(self) -> float | None:
        """None unless the building is warmer than the air around it."""
        return difference if (difference := self.inside - self.outside) > _LEAST_DIFFERENCE_K else None

    def factor_toward(self, far: float) -> float | None:
        """b = (θim − θfar)/(θim − θe), and never negative: a warmer neighbour is not counted on for heat.

        Source: the definition of b; temperatures are in °C.
        """
        return self.difference and max((self.inside - far) / self.difference, 0.0)


@dataclass(frozen=True)
class SurfaceRow:
    index: int
    surface: Surface
    result: AssemblyResult | None = None
    allowance: float = 0.0  # the assembly's own ΔU without its corrections
    u: float | None = None
    basis: Basis = "stated"  # of the usual b
    usual_b: float | None = None

    @property
    def name(self) -> str | None:
        if self.surface.name or self.result is None:
            return self.surface.name or None
        return with_mark(self.result.name, self.result.mark) if self.result.name else self.result.mark

    @property
    def area(self) -> float:
        return self.surface.area_m2 or 0.0

    @property
    def b(self) -> float | None:
        return self.usual_b if self.surface.b is None else self.surface.b

    @property
    def heat_transfer(self) -> float | None:
        if self.b == 0:
            return 0.0
        return None if self.u is None or self.b is None or not self.area else self.area * self.u * self.b

    @property
    def leeway(self) -> tuple[float, float]:
        """How much lower and higher the heat transfer may be, where U is known only between two limits."""
        if self.result is None or (found := self.result.transmittance) is None:
            return 0.0, 0.0
        least, most = found.u_bounds[0], max(found.u_safe, self.result.u_at_worst or 0)
        weight = self.area * (self.b or 0)
        return weight * (found.u - least), weight * (most - found.u)


@dataclass(frozen=True)
class JunctionRow:
    index: int
    junction: Junction
    result: DetailResult | None = None

    @property
    def name(self) -> str | None:
        return self.junction.name or (self.result.name if self.result else None)

    @property
    def is_point(self) -> bool:
        return self.result.drawn.is_3d if self.result else self.junction.is_point

    @property
    def value(self) -> float | None:
        """ψ or χ."""
        source = self.result or self.junction
        return source.chi if self.is_point else source.psi

    @property
    def size(self) -> float | None:
        return self.junction.count if self.is_point else self.junction.length_m

    @property
    def b(self) -> float:
        return self.junction.b

    @property
    def heat_transfer(self) -> float | None:
        if self.b == 0:
            return 0.0
        return None if self.value is None or self.size is None else self.size * self.value * self.b


def surface_row(
    index: int, surface: Surface, result: AssemblyResult | None, given: Temperatures, *, drop_allowance: bool
) -> SurfaceRow:
    if result is None:
        return SurfaceRow(index, surface)
    allowance = 0.0 if result.opening or result.assembly.textbook else result.assembly.delta_u
    u = result.u and result.u - (allowance if drop_allowance else 0.0)
    return SurfaceRow(index, surface, result, allowance, u, *_usual_factor(result, u, given))


def _usual_factor(result: AssemblyResult, u: float | None, given: Temperatures) -> tuple[Basis, float | None]:
    if result.element.other_side == "outdoors":
        return "outdoors", 1.0
    if result.ground and u:
        return "soil", result.ground.u / u
    return "temperatures", given.factor_toward(result.conditions.outdoor_temperature)
