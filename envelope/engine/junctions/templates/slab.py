"""A floor slab that bears on the wall between two heated storeys, in vertical section."""

from envelope.engine.junctions.draft import AIR_MM, Draft, cut_off
from envelope.engine.junctions.roles import FLOOR, WALL
from envelope.engine.junctions.templates.concrete import bear, deck_of, lay, wall_between_rooms
from envelope.engine.junctions.templates.template import JunctionTemplate


def _draw(draft: Draft) -> None:
    deck = deck_of(draft)
    downstand_mm = draft.dimension("downstand_mm", 0)
    bottom, top = deck.span
    inward_mm = cut_off(top - bottom)
    wall_between_rooms(draft, (min(bottom, -downstand_mm), top), inward_mm=inward_mm, outward_mm=AIR_MM)
    lay(draft, deck, inward_mm, draft.wall.structure.start_mm)
    bear(draft, (-downstand_mm, deck.slab_mm), deck.concrete)


TEMPLATE = JunctionTemplate(draw=_draw, roles=(WALL, FLOOR))
