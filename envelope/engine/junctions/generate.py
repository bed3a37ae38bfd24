"""From a template and its assemblies to a detail of blocks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from envelope.engine.assembly.result import AssemblyResult
from envelope.engine.document import Detail
from envelope.engine.document.details import Room
from envelope.engine.findings import FindingKind
from envelope.engine.heat.surfaces import OUTSIDE_RESISTANCE
from envelope.engine.junctions.draft import (
    AT_WINDOW,
    INSIDE,
    OUTSIDE,
    SECOND_WALL,
    WALL,
    WINDOW,
    Draft,
    UndrawableError,
)
from envelope.engine.junctions.strips import Strips, strips_of
from envelope.engine.junctions.templates.concrete import Floor, draw_balcony, draw_ring_beam, draw_slab
from envelope.engine.junctions.templates.corner import draw_corner
from envelope.engine.junctions.templates.reveal import WINDOW_RESISTANCE, draw_reveal
from envelope.voice import Term, gettext_noop

# Given an id or a name, all the assemblies that answer to it.
Finder = Callable[[str], Sequence[AssemblyResult]]

ROLES = {
    "wall": Term(WALL),
    "second_wall": Term(SECOND_WALL),
    "floor": Term(gettext_noop("Floor between the storeys")),
    "window": Term(WINDOW),
}

NOT_CHOSEN = FindingKind("assembly_missing", gettext_noop("%(role)s: no assembly is chosen."))
GONE = FindingKind("assembly_missing", gettext_noop("%(role)s: the assembly was deleted, or is not in the project."))
AMBIGUOUS = FindingKind("assembly_ambiguous", gettext_noop("%(role)s: several assemblies are called “%(name)s”."))
EMPTY = FindingKind("assembly_empty", gettext_noop("%(role)s: the assembly has no layer that counts."))
UNKNOWN = FindingKind("conductivity_unknown", gettext_noop("%(role)s: a layer’s λ is still to be entered."))
NO_WINDOW = FindingKind("assembly_empty", gettext_noop("%(role)s: the assembly is no window or door with a U."))
WALLS_DIFFER = FindingKind(
    "walls_differ",
    gettext_noop(
        "The two walls must have the same air on each side and the same inside surface resistance. "
        "Draw any other corner as a detail of blocks."
    ),
)


@dataclass(frozen=True)
class Junction:
    drawn: Detail
    dimensions: dict[str, float]  # as used, whether stated or not
    assemblies: dict[str, AssemblyResult]  # by their key in the detail
    walls: dict[str, Strips]  # by the same keys

    @property
    def wall(self) -> AssemblyResult:
        return self.assemblies["wall"]

    @property
    def strips(self) -> Strips:
        return self.walls["wall"]

    @property
    def u_in_doubt(self) -> bool:
        """Whether even strips may misstate what a wall's framing or metal does here."""
        walls = (self.assemblies[key] for key in self.walls)
        return any(each.u_withheld or (each.transmittance and each.transmittance.outside_method) for each in walls)


def generate(detail: Detail, find: Finder) -> Junction:
    """Raises UndrawableError."""
    needed = {"wall", *detail.references, *(["window"] if detail.template == "reveal" else [])}
    used = {key: _assembly(detail, key, find) for key in ROLES if key in needed}
    walls: dict[str, Strips] = {key: _strips(used[key], key) for key in ("wall", "second_wall") if key in used}
    wall = used["wall"]
    if any(_surroundings(used[key]) != _surroundings(wall) for key in walls):
        raise UndrawableError(WALLS_DIFFER())
    rse = min(each.rse for each in walls.values())
    if detail.template in {"balcony", "reveal"} and wall.element.other_side == "outdoors":
        rse = min(rse, OUTSIDE_RESISTANCE)  # cladding shelters the wall, but not a balcony or a window
    draft = Draft(detail, walls["wall"], rse)
    floor = None
    if "floor" in used:
        floor = Floor(_strips(used["floor"], "floor"), inside_is_above=used["floor"].surfaces.heat_flow == "down")
    inside, outside = wall.conditions.indoor_air_temperature, wall.conditions.outdoor_temperature
    # The room's air may lie a little above the range that can be typed.
    rooms = {
        INSIDE: Room.model_construct(temperature=inside, surface_resistance=wall.rsi),
        OUTSIDE: Room.model_construct(temperature=outside, surface_resistance=rse),
    }
    match detail.template:
        case "corner":
            draw_corner(draft, walls.get("second_wall"))
        case "ring_beam":
            draw_ring_beam(draft)
        case "slab":
            draw_slab(draft, floor)
        case "balcony":
            draw_balcony(draft, floor)
        case _:
            if (window := used["window"].opening) is None:
                raise UndrawableError(NO_WINDOW(role=ROLES["window"]))
            draw_reveal(draft, window.given)
            rooms[AT_WINDOW] = rooms[INSIDE].model_copy(
                update={"surface_resistance": WINDOW_RESISTANCE, "window": True}
            )
    drawn = Detail(id=detail.id, name=detail.name).model_copy(
        update={"rooms": rooms, "blocks": tuple(draft.blocks), "flanking": tuple(draft.flanking)}
    )
    return Junction(drawn, draft.dimensions, used, walls)


def _surroundings(wall: AssemblyResult) -> tuple[object, ...]:
    return wall.rsi, wall.conditions, wall.climate and wall.climate.months


def _assembly(detail: Detail, key: str, find: Finder) -> AssemblyResult:
    reference = detail.references.get(key)
    if reference is None:
        raise UndrawableError(NOT_CHOSEN(role=ROLES[key]))
    found = find(reference)
    if len(found) != 1:
        raise UndrawableError((AMBIGUOUS if found else GONE)(role=ROLES[key], name=reference))
    return found[0]


def _strips(result: AssemblyResult, key: str) -> Strips:
    if (strips := strips_of(result)) is None:
        raise UndrawableError((UNKNOWN if result.awaits_conductivity else EMPTY)(role=ROLES[key]))
    return strips
