"""A concrete ring beam in the wall, in vertical section."""

from envelope.engine.junctions.draft import AIR_MM, Draft
from envelope.engine.junctions.roles import WALL
from envelope.engine.junctions.templates.concrete import bear, concrete_of, wall_between_rooms
from envelope.engine.junctions.templates.template import JunctionTemplate

_BEAM_MM = 250


def _draw(draft: Draft) -> None:
    beam = (0.0, draft.dimension("beam_mm", _BEAM_MM))
    wall_between_rooms(draft, beam, inward_mm=AIR_MM, outward_mm=AIR_MM)
    bear(draft, beam, concrete_of(draft))


TEMPLATE = JunctionTemplate(draw=_draw, roles=(WALL,))
