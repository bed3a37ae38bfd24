"""From a template and its assemblies to a detail of blocks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from envelope.engine.assessment.findings import Kind
from envelope.engine.assessment.result import AssemblyResult
from envelope.engine.document import Detail
from envelope.engine.document.details import Room
from envelope.engine.junctions.corner import draw_corner
from envelope.engine.junctions.draft import AT_WINDOW, INSIDE, OUTSIDE, WALL, WINDOW, Draft, UndrawableError
from envelope.engine.junctions.floors import Floor, draw_balcony, draw_ring_beam, draw_slab
from envelope.engine.junctions.reveal import WINDOW_RESISTANCE, draw_reveal
from envelope.engine.junctions.strips import Strips, strips_of
from envelope.voice import Term, gettext_noop

# Given an id or a name, all the assemblies that answer to it.
Finder = Callable[[str], Sequence[AssemblyResult]]

ROLES = {"wall": Term(WALL), "floor": Term(gettext_noop("Floor between the storeys")), "window": Term(WINDOW)}

NOT_CHOSEN = Kind("assembly_missing", gettext_noop("%(role)s: no assembly is chosen."))
GONE = Kind("assembly_missing", gettext_noop("%(role)s: the assembly was deleted, or is not in the project."))
AMBIGUOUS = Kind("assembly_ambiguous", gettext_noop("%(role)s: several assemblies are called “%(name)s”."))
EMPTY = Kind("assembly_empty", gettext_noop("%(role)s: the assembly has no layer that counts."))
NO_WINDOW = Kind("assembly_empty", gettext_noop("%(role)s: the assembly is no window or door with a U."))


@dataclass(frozen=True)
class Junction:
    drawn: Detail
    dimensions: dict[str, float]  # as used, whether stated or not
    wall: AssemblyResult
    strips: Strips
    assemblies: dict[str, AssemblyResult]  # by their key in the detail


def generate(detail: Detail, find: Finder) -> Junction:
    """Raises UndrawableError."""
    keys = ["wall", *(["floor"] if detail.floor else []), *(["window"] if detail.template == "reveal" else [])]
    used = {key: _assembly(detail, key, find) for key in keys}
    wall = used["wall"]
    draft = Draft(detail, _strips(wall, "wall"))
    floor = None
    if "floor" in used:
        floor = Floor(_strips(used["floor"], "floor"), inside_is_above=used["floor"].surfaces.heat_flow == "down")
    inside, outside = wall.conditions.indoor_air_temperature, wall.conditions.outdoor_temperature
    # The room's air may lie a little above the range that can be typed.
    rooms = {
        INSIDE: Room.model_construct(temperature=inside, surface_resistance=wall.rsi),
        OUTSIDE: Room.model_construct(temperature=outside, surface_resistance=wall.rse),
    }
    match detail.template:
        case "corner":
            draw_corner(draft)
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
    return Junction(drawn, draft.dimensions, wall, draft.wall, used)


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
        raise UndrawableError(EMPTY(role=ROLES[key]))
    return strips
