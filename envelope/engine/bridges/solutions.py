"""A shape between its two rooms, solved twice: for U, and with more surface resistance for mould."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from envelope.engine.bridges.fields import INSIDE, OUTSIDE
from envelope.engine.bridges.shapes import Shape, slab
from envelope.engine.heat import MOULD_RESISTANCE, temperature_factor
from envelope.engine.moisture import DesignConditions
from envelope.engine.solver import Block, Field, FieldSource, Model, Room

# U does not depend on the temperatures, so its field is solved with these and outlives a change of site.
NOMINAL_TEMPERATURES = (20.0, 0.0)
_AIR_MM = 20


@dataclass(frozen=True)
class Solution:
    shape: Shape
    flow: Field  # with the assembly's own Rsi
    model: Model  # with the Rsi for mould
    field: Field

    @property
    def heat_flow(self) -> float:
        return self.flow.rooms[INSIDE].heat_flow

    @property
    def u(self) -> float:
        """U = Φ/(A·Δθ), in W/(m²·K). Source: ISO 10211."""
        return self.heat_flow / self.shape.face / (NOMINAL_TEMPERATURES[0] - NOMINAL_TEMPERATURES[1])

    @property
    def coldest(self) -> float:
        return self.field.rooms[INSIDE].coldest

    @property
    def f_rsi(self) -> float:
        inside, outside = (room.temperature for room in self.model.rooms)
        return (self.coldest - outside) / (inside - outside)

    @property
    def dip(self) -> float:
        """How far the coldest point's factor lies below that of the mean surface."""
        inside, outside = (room.temperature for room in self.model.rooms)
        mean_drop = MOULD_RESISTANCE * self.field.rooms[INSIDE].heat_flow / self.shape.face
        return max(1 - mean_drop / (inside - outside) - self.f_rsi, 0)

    @property
    def converged(self) -> bool:
        return self.flow.converged and self.field.converged


@dataclass(frozen=True)
class Solver:
    source: FieldSource
    rsi: float
    conditions: DesignConditions

    def __call__(self, shape: Shape, rse: float) -> Solution | None:
        """None while it is pending. Raises FieldError."""
        given = self.conditions
        design = (given.indoor_air_temperature, given.outdoor_temperature) if given.loses_heat else NOMINAL_TEMPERATURES
        models = (_model(shape, NOMINAL_TEMPERATURES, self.rsi, rse), _model(shape, design, MOULD_RESISTANCE, rse))
        found = self.source(models)
        return None if found is None else Solution(shape, found[0], models[1], found[1])


def blended_factor(cases: Iterable[tuple[float, float]]) -> float:
    """fRsi of (share, fRsi) pairs.

    Slight ventilation blends resistances, so each factor enters as the resistance in m²·K/W that would give it. Source:
    Envelope's own reading of ISO 6946.
    """
    return temperature_factor(sum(share * MOULD_RESISTANCE * (1 / (1 - factor) - 1) for share, factor in cases))


def _model(shape: Shape, temperatures: Sequence[float], rsi: float, rse: float) -> Model:
    outermost = max((block.extents[1][1] for block in shape.blocks), default=0.0)
    air = (
        Block(slab(shape.face_mm, (-_AIR_MM, 0.0)), room=INSIDE),
        Block(slab(shape.face_mm, (shape.thickness_mm, outermost + _AIR_MM)), room=OUTSIDE),
    )
    rooms = (Room(INSIDE, temperatures[0], rsi), Room(OUTSIDE, temperatures[1], rse))
    return Model((*air, *shape.blocks), rooms, periodic=shape.periodic)
