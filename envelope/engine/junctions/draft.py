"""A junction while it is drawn. x runs through the wall from its inside surface, and y along it."""

from dataclasses import dataclass, field

from envelope.engine.bridges.shapes import AIR
from envelope.engine.document import Detail, Material
from envelope.engine.document.details import COORDINATE_MM, Block, Flanking
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.junctions.strips import Strips
from envelope.voice import gettext_noop

Span = tuple[float, float]

INSIDE, OUTSIDE, AT_WINDOW = "inside", "outside", "window"
AIR_MM = 150  # how much of a room is drawn beyond the last surface
_LEAST_CUT_OFF_MM = 1000
_STILL_AIR_CONDUCTIVITY = 0.025  # any would do that keeps the film thin and lets nothing flow along it

CONCRETE = gettext_noop("Reinforced concrete")
INSULATION = gettext_noop("Thermal insulation")
BREAK = gettext_noop("Thermal break")
FRAME = gettext_noop("Window frame")
GLASS = gettext_noop("Glazing")
WINDOW = gettext_noop("Window")
WALL = gettext_noop("Wall")
SECOND_WALL = gettext_noop("Second wall")
STILL_AIR = gettext_noop("Still air on a sheltered face")
OWN_NAMES = frozenset({CONCRETE, INSULATION, BREAK, FRAME, GLASS, WINDOW, WALL, SECOND_WALL, STILL_AIR, AIR})
FILM = Material(name=STILL_AIR, conductivity=_STILL_AIR_CONDUCTIVITY)

DOES_NOT_FIT = FindingKind(
    "does_not_fit",
    gettext_noop("The dimensions need %(needed)s mm of the wall's thickness, and there are only %(room)s mm."),
)
TOO_THICK = FindingKind("too_thick", gettext_noop("The assembly is too thick to be drawn as a junction."))


class UndrawableError(Exception):
    def __init__(self, finding: Finding) -> None:
        super().__init__(finding.code)
        self.finding = finding


@dataclass
class Draft:
    detail: Detail
    wall: Strips
    rse: float  # of the outside room; a wall that has more gets the rest as a film
    blocks: list[Block] = field(default_factory=list)
    flanking: list[Flanking] = field(default_factory=list)
    dimensions: dict[str, float] = field(default_factory=dict)  # as used, whether stated or not

    def dimension(self, key: str, default: float) -> float:
        stated = getattr(self.detail, key)
        self.dimensions[key] = default if stated is None else stated
        return self.dimensions[key]

    def put(self, x_mm: Span, y_mm: Span, fill: Material | str) -> None:
        """Add a block of a material or a room, unless it has no size."""
        x_mm, y_mm = ((round(start, 3), round(end, 3)) for start, end in (x_mm, y_mm))
        if max(map(abs, (*x_mm, *y_mm))) > COORDINATE_MM.most:
            raise UndrawableError(TOO_THICK())
        if x_mm[0] < x_mm[1] and y_mm[0] < y_mm[1]:
            room, material = (fill, None) if isinstance(fill, str) else (None, fill)
            self.blocks.append(Block(x_mm=x_mm, y_mm=y_mm, material=material, room=room))

    def put_wall(self, y_mm: Span) -> None:
        """A straight run of the wall, which also flanks the junction over all its length."""
        for strip in self.wall.strips:
            self.put((strip.start_mm, strip.end_mm), y_mm, strip.material)
        self.put(self.film_on(self.wall), y_mm, FILM)
        self.flank(WALL, self.wall.u, y_mm[1] - y_mm[0])

    def film_on(self, wall: Strips) -> Span:
        return wall.thickness_mm, wall.thickness_mm + 1000 * _STILL_AIR_CONDUCTIVITY * (wall.rse - self.rse)

    def flank(self, name: str, u: float, length_mm: float) -> None:
        self.flanking.append(Flanking.model_construct(name=name, u=u, length_mm=length_mm))


def cut_off(thickness_mm: float) -> float:
    """How far a flanking element runs on: a metre, or three times its thickness (ISO 10211)."""
    return max(_LEAST_CUT_OFF_MM, 3 * thickness_mm)


def must_fit(needed_mm: float, room_mm: float) -> None:
    if round(needed_mm, 3) > round(room_mm, 3):
        raise UndrawableError(DOES_NOT_FIT(needed=float(needed_mm), room=float(room_mm)))
