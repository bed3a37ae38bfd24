"""What a drawing is made of. Lengths are real millimetres, y runs upward, and lettering is sized for 1:10."""

from typing import Literal, NamedTuple

Point = tuple[float, float]
Pen = Literal["outline", "member", "foil", "metal", "air", "dimension", "label", "title", "list", "result"]
Anchor = Literal["top_left", "top_right", "centre"]

SCALE = 10
LETTER = 2.5 * SCALE  # the height of a capital
SMALL_LETTER = 2.0 * SCALE
LINE_SPACING = 5 / 3  # of MTEXT, in letter heights


class Path(NamedTuple):
    pen: Pen
    points: tuple[Point, ...]
    is_closed: bool = False
    width: float = 0


class Circle(NamedTuple):
    pen: Pen
    centre: Point
    radius: float


class Hatching(NamedTuple):
    """Its first point lies on the layer's inner face."""

    material: str  # a key of the page's hatches
    points: tuple[Point, ...]
    thickness: float
    angle: float  # of the layer's faces, in degrees


class Text(NamedTuple):
    pen: Pen
    words: str
    at: Point
    anchor: Anchor = "top_left"
    height: float = LETTER
    width: float = 0  # at which it wraps
    angle: float = 0


class Dimension(NamedTuple):
    start: Point
    end: Point
    line_at: Point
    angle: float
    figure_at: Point | None = None  # where the figure does not fit between the ends


Shape = Path | Circle | Hatching | Text | Dimension


class Group(NamedTuple):
    """Shapes that are moved into place together."""

    shapes: list[Shape]
    offset: Point = (0, 0)


class Drawing(NamedTuple):
    groups: list[Group]
    size: Point  # to the right of the origin, and below it
    decimal_mark: str
