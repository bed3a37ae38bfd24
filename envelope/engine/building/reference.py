"""The mean U of the reference building: the same surfaces, each at its required U."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from envelope.engine.assembly import AssemblyResult
from envelope.engine.building.rows import SurfaceRow, Temperatures
from envelope.engine.rules import REFERENCE_DELTA_U, REFERENCE_GROUND_TEMPERATURE, greatest_required_u, reference_factor

_FACADE = ("window", "door", "external_wall")


@dataclass(frozen=True)
class ReferenceRow:
    row: SurfaceRow
    required: float  # at 20 °C
    u: float  # UR
    b: float

    @property
    def heat_transfer(self) -> float:
        return self.row.area * self.u * self.b


@dataclass(frozen=True)
class Reference:
    reduction: float  # fR
    factor: float  # e1
    glazed_share: float  # AW/AF
    greatest_u: float
    rows: tuple[ReferenceRow, ...]

    @property
    def heat_transfer(self) -> float:
        return sum(each.heat_transfer for each in self.rows)

    @cached_property
    def u_mean(self) -> float:
        """Uem,R = Σ(A·UR·b)/ΣA + fR·ΔUem,R, in W/(m²·K). Source: decree 264/2020 Sb.."""
        return self.heat_transfer / sum(each.row.area for each in self.rows) + self.reduction * REFERENCE_DELTA_U


def reference_building(counted: Sequence[SurfaceRow], reduction: float, given: Temperatures) -> Reference:
    """Every row has its assembly, its area and its b."""
    rows = [(row, row.result) for row in counted if row.result]
    facade = sum(row.area for row, result in rows if result.element.key in _FACADE)
    glazed_share = sum(row.area for row, result in rows if result.element.key == "window") / facade if facade else 0.0
    factor = reference_factor(given.inside)
    greatest = reduction * factor * greatest_required_u(glazed_share)
    found = []
    for row, result in rows:
        required = result.element.required
        b = max(row.b or 0, _least_b(result, given))
        found.append(ReferenceRow(row, required, min(reduction * factor * required, greatest), b))
    return Reference(reduction, factor, glazed_share, greatest, tuple(found))


def _least_b(result: AssemblyResult, given: Temperatures) -> float:
    on_the_ground = result.element.other_side == "ground" and result.surfaces.heat_flow == "down"
    return (given.factor_toward(REFERENCE_GROUND_TEMPERATURE) or 0.0) if on_the_ground else 0.0
