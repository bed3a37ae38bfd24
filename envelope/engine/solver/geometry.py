"""Blocks of material, and the rooms around them. Lengths are in mm."""

from dataclasses import dataclass

from envelope.engine.solver.errors import FieldError

Span = tuple[float, float]
Point = tuple[float, ...]


@dataclass(frozen=True)
class Block:
    """A box of one material, or of one room's air."""

    extents: tuple[Span, ...]  # mm, from and to, on two or three axes
    conductivity: float | None = None
    room: str | None = None
    label: str = ""


@dataclass(frozen=True)
class Room:
    key: str
    temperature: float
    surface_resistance: float

    @property
    def is_fixed(self) -> bool:
        """Whether its surfaces take its temperature. A resistance this small would only add rounding noise."""
        return self.surface_resistance < 1e-6


@dataclass(frozen=True)
class Geometry:
    blocks: tuple[Block, ...]
    rooms: tuple[Room, ...]
    probes: tuple[Point, ...] = ()  # mm
    periodic: tuple[int, ...] = ()  # the axes along which the material's whole extent repeats

    @property
    def dimensions(self) -> int:
        return len(self.blocks[0].extents) if self.blocks else 2

    def fault(self, code: str, index: int) -> FieldError:
        """An error that names a block by its number and label."""
        block = self.blocks[index]
        name = f"{index + 1} ({block.label})" if block.label else str(index + 1)
        return FieldError(code, index, {"block": name, "room": block.room})
