"""A floor slab that runs through the wall and a thermal break, in vertical section. Both storeys are heated."""

from envelope.engine.document import Material
from envelope.engine.junctions.draft import AIR_MM, Draft, cut_off, must_fit
from envelope.engine.junctions.roles import FLOOR, WALL
from envelope.engine.junctions.templates.concrete import deck_of, lay, wall_between_rooms
from envelope.engine.junctions.templates.template import JunctionTemplate
from envelope.voice import gettext_noop

_BREAK = gettext_noop("Thermal break")
_BALCONY_MM = 1500
_BREAK_MM = 80
_BREAK_CONDUCTIVITY = 0.12  # of the element as a whole, with its bars


def _draw(draft: Draft) -> None:
    wall, deck = draft.wall, deck_of(draft)
    balcony_mm, break_mm = draft.dimension("balcony_mm", _BALCONY_MM), draft.dimension("break_mm", _BREAK_MM)
    conductivity = draft.dimension("break_conductivity", _BREAK_CONDUCTIVITY)
    must_fit(break_mm, wall.thickness_mm - wall.structure.start_mm)
    inward_mm = cut_off(deck.span[1] - deck.span[0])
    wall_between_rooms(draft, deck.span, inward_mm=inward_mm, outward_mm=balcony_mm + AIR_MM)
    lay(draft, deck, inward_mm, wall.thickness_mm + balcony_mm)
    outer = wall.outer_insulation
    start_mm = min(outer.start_mm, wall.thickness_mm - break_mm) if outer else wall.structure.end_mm - break_mm
    element = Material(name=_BREAK, conductivity=conductivity, category="insulation_foam")
    draft.put((start_mm, start_mm + break_mm), (0, deck.slab_mm), element)


TEMPLATE = JunctionTemplate(draw=_draw, roles=(WALL, FLOOR), own_names=(_BREAK,), in_open_air=True)
