"""How an assembly is laid on the page: a wall stands, and a roof or floor lies.

Layers are always cut with depth along x, from the inside. A posture carries that cut to its place on the page.
"""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.svg import Box, Point
from envelope.engine.assembly import AssemblyResult
from envelope.engine.rules import Position, position_of

Inside = Literal["left", "top", "bottom"]

_INSIDE: dict[Position, Inside] = {"wall": "left", "opening": "left", "floor": "top", "roof": "bottom"}


def inside_of(result: AssemblyResult) -> Inside:
    """The side of a drawing on which the room lies."""
    return _INSIDE[position_of(result.assembly.element, result.assembly.heat_flow)]


class Posture(NamedTuple):
    inside: Inside = "left"
    top: float = 0  # of lying layers, which keep their place when they are turned over
    bottom: float = 0

    @property
    def attribute(self) -> str:
        """Tells the page's styles and scripts."""
        return f'data-inside="{self.inside}"'

    def y(self, depth: float) -> float:
        return self.top + self.bottom - depth if self.inside == "bottom" else depth

    def point(self, depth: float, along: float) -> Point:
        return (depth, along) if self.inside == "left" else (along, self.y(depth))

    def box(self, cut: Box) -> Box:
        (x0, y0), (x1, y1) = self.point(cut.left, cut.top), self.point(cut.right, cut.bottom)
        return Box(x0, min(y0, y1), x1, max(y0, y1))

    def place(self, parts: Iterable[str]) -> str:
        """For shapes only: words would be mirrored."""
        if self.inside == "left":
            return "".join(parts)
        matrix = f"0 -1 1 0 0 {svg.number(self.top + self.bottom)}" if self.inside == "bottom" else "0 1 1 0 0 0"
        return svg.group("turned", parts, f'transform="matrix({matrix})"')

    def above_and_below(self, sides: tuple[str, str]) -> tuple[str, str]:
        near, far = sides
        return (far, near) if self.inside == "bottom" else (near, far)
