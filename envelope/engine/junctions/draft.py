"""A junction while it is drawn. x runs through the wall from its inside surface, and y along it."""

from dataclasses import dataclass, field

from envelope.engine.assembly import AssemblyResult
from envelope.engine.bridges import AIR
from envelope.engine.document import COORDINATE_MM, Block, Detail, Flanking, Material, Room
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.junctions.roles import WALL, Role
from envelope.engine.junctions.strips import Strips, strips_of
from envelope.voice import Term, gettext_noop

Span = tuple[float, float]

INSIDE, OUTSIDE, AT_WINDOW = "inside", "outside", "window"
AIR_MM = 150  # how much of a room is drawn beyond the last surface
_LEAST_CUT_OFF_MM = 1000
_STILL_AIR_CONDUCTIVITY = 0.025  # any would do that keeps the film thin and lets nothing flow along it

CONCRETE = gettext_noop("Reinforced concrete")
INSULATION = gettext_noop("Thermal insulation")
STILL_AIR = gettext_noop("Still air on a sheltered face")
SHARED_NAMES = frozenset({WALL.label, CONCRETE, INSULATION, STILL_AIR, AIR})
INSULATION_CONDUCTIVITY = 0.038  # a typical value
FILM = Material(name=STILL_AIR, conductivity=_STILL_AIR_CONDUCTIVITY)

DOES_NOT_FIT = FindingKind(
    "does_not_fit",
    gettext_noop("The dimensions need %(needed)s mm of the wall's thickness, and there are only %(room)s mm."),
)
EMPTY = FindingKind("assembly_empty", gettext_noop("%(role)s: the assembly has no layer that counts."))
UNKNOWN = FindingKind("conductivity_unknown", gettext_noop("%(role)s: a layer’s λ is still to be entered."))
TOO_THICK = FindingKind("too_thick", gettext_noop("The assembly is too thick to be drawn as a junction."))


class UndrawableError(Exception):
    def __init__(self, finding: Finding) -> None:
        super().__init__(finding.code)
        self.finding = finding


@dataclass
class Draft:
    detail: Detail
    assemblies: dict[str, AssemblyResult]  # by the key of their role; one that is left out is missing
    walls: dict[str, Strips]  # by the same keys
    rooms: dict[str, Room]  # the inside and the outside, to which a template may add
    blocks: list[Block] = field(default_factory=list)
    flanking: list[Flanking] = field(default_factory=list)
    dimensions: dict[str, float] = field(default_factory=dict)  # as used, whether stated or not

    @property
    def wall(self) -> Strips:
        return self.walls[WALL.key]

    @property
    def rse(self) -> float:
        """Of the outside room. A wall that has more gets the rest as a film."""
        return self.rooms[OUTSIDE].surface_resistance

    def dimension(self, key: str, default: float) -> float:
        """What the detail states, or else the default. The form offers only those that are asked for here."""
        stated = getattr(self.detail, key)
        self.dimensions[key] = default if stated is None else stated
        return self.dimensions[key]

    def insulation(self, usual: float = INSULATION_CONDUCTIVITY) -> Material:
        conductivity = self.dimension("insulation_conductivity", usual)
        return Material(name=INSULATION, conductivity=conductivity, category="insulation_foam")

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
        self.flank(WALL.label, self.wall.u, y_mm[1] - y_mm[0])

    def film_on(self, wall: Strips) -> Span:
        return wall.thickness_mm, wall.thickness_mm + 1000 * _STILL_AIR_CONDUCTIVITY * (wall.rse - self.rse)

    def flank(self, name: str, u: float, length_mm: float) -> None:
        self.flanking.append(Flanking.model_construct(name=name, u=u, length_mm=length_mm))


def strips_for(role: Role, assembly: AssemblyResult) -> Strips:
    if (strips := strips_of(assembly)) is None:
        raise UndrawableError((UNKNOWN if assembly.awaits_conductivity else EMPTY)(role=Term(role.label)))
    return strips


def cut_off(thickness_mm: float) -> float:
    """How far a flanking element runs on: a metre, or three times its thickness (ISO 10211)."""
    return max(_LEAST_CUT_OFF_MM, 3 * thickness_mm)


def must_fit(needed_mm: float, room_mm: float) -> None:
    if round(needed_mm, 3) > round(room_mm, 3):
        raise UndrawableError(DOES_NOT_FIT(needed=float(needed_mm), room=float(room_mm)))
