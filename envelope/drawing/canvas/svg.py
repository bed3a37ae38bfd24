"""SVG elements as strings, with literal attributes only: WeasyPrint applies no page CSS to a drawing."""

import html
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from envelope.drawing.canvas.palette import Ink, fill, stroke
from envelope.drawing.canvas.paper import NARROW
from envelope.wording.symbols import SUBSCRIPT

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

FONT_SIZE = 11.5
_NOT_IN_XML = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom


def escape(words: str) -> str:
    return html.escape(_NOT_IN_XML.sub(" ", unicodedata.normalize("NFC", words)))


def identifier(prefix: str) -> str:
    return "".join(each if each.isascii() and each.isalnum() else "-" for each in prefix)


def number(value: float) -> str:
    """A coordinate, to a tenth of a pixel."""
    return f"{value:.1f}".removesuffix(".0")


def trace(points: Iterable[Point]) -> str:
    """Path data for straight lines through the points."""
    return "M" + " ".join([f"{x:.1f},{y:.1f}" for x, y in points])


def path(data: str, paint: str) -> str:
    return f'<path d="{data}" {paint}/>' if data else ""


def polygon(points: Iterable[Point], paint: str) -> str:
    return path(trace(points) + "z", paint)


def rect(box: Box, paint: str) -> str:
    size = f'width="{number(box.width)}" height="{number(box.height)}"'
    return f'<rect x="{number(box.left)}" y="{number(box.top)}" {size} {paint}/>'


def dot(point: Point, radius: float, paint: str) -> str:
    return f'<circle cx="{number(point[0])}" cy="{number(point[1])}" r="{radius}" {paint}/>'


def text(x: float, y: float, words: str, ink: Ink = "muted", anchor: Anchor = "middle", *, bold: bool = False) -> str:
    """`y` is the baseline."""
    weight = ' font-weight="600"' if bold else ""
    return f'<text x="{number(x)}" y="{number(y)}" text-anchor="{anchor}" {fill(ink)}{weight}>{escape(words)}</text>'


def formula(x: float, y: float, words: str, ink: Ink) -> str:
    """Bold and starting at `x`, with one subscript written as `U_{g}`. WeasyPrint ignores baseline-shift."""
    symbol, subscript, rest = SUBSCRIPT.split(words, maxsplit=1)
    rest = rest.replace(" ", "\N{NO-BREAK SPACE}")  # a span would lose its leading space
    spans = f'<tspan dy="2.5" font-size="9">{escape(subscript)}</tspan><tspan dy="-2.5">{escape(rest)}</tspan>'
    return text(x, y, symbol, ink, "start", bold=True).replace("</text>", f"{spans}</text>")


def dimension_line(edges: Sequence[float], y: float) -> str:
    """With the building trade's slashes."""
    ticks = "".join(f"M{x:.1f},{y - 5:.1f}v10m-3,-2l6,-6" for x in edges)
    return path(trace([(edges[0] - 5, y), (edges[-1] + 5, y)]) + ticks, stroke("muted", 0.8))


def group(name: str, parts: Iterable[str], attributes: str = "") -> str:
    return f'<g class="{name}"{attributes and " "}{attributes}>{"".join(parts)}</g>'


def document(name: str, width: float, height: float, label: str, parts: Iterable[str], attributes: str = "") -> str:
    narrow = " drawing-narrow" if width <= NARROW.width else ""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {number(width)} {number(height)}" role="img" '
        f'aria-label="{escape(label)}" class="drawing drawing-{name}{narrow}" '
        f'font-family="Inter, sans-serif" font-size="{FONT_SIZE}" stroke-linejoin="round"'
        f"{attributes and ' '}{attributes}>{''.join(parts)}</svg>"
    )
