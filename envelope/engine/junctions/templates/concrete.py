"""Concrete in the wall, in vertical section: a ring beam, a floor slab, a balcony. Both storeys are heated."""

from dataclasses import dataclass

from envelope.engine.document import Material
from envelope.engine.junctions.draft import (
    AIR_MM,
    BREAK,
    CONCRETE,
    INSIDE,
    INSULATION,
    OUTSIDE,
    Draft,
    Span,
    cut_off,
    must_fit,
)
from envelope.engine.junctions.strips import Strips

# Typical values, which hold until the detail states its own.
SLAB_MM = 200
BEAM_MM = 250
BALCONY_MM = 1500
BREAK_MM = 80
EDGE_INSULATION_MM = 100
FACING_BLOCK_MM = 80
CONCRETE_CONDUCTIVITY = 1.58
INSULATION_CONDUCTIVITY = 0.038
BREAK_CONDUCTIVITY = 0.12  # of the element as a whole, with its bars


@dataclass(frozen=True)
class Floor:
    strips: Strips
    inside_is_above: bool


@dataclass(frozen=True)
class _Deck:
    """A floor's slab lies from y = 0 upward."""

    slab_mm: float
    concrete: Material
    finishes: tuple[tuple[Span, Material], ...] = ()

    @property
    def span(self) -> Span:
        levels = [0, self.slab_mm, *(level for span, _material in self.finishes for level in span)]
        return min(levels), max(levels)


def insulation(draft: Draft, usual: float = INSULATION_CONDUCTIVITY) -> Material:
    conductivity = draft.dimension("insulation_conductivity", usual)
    return Material(name=INSULATION, conductivity=conductivity, category="insulation_foam")


def draw_ring_beam(draft: Draft) -> None:
    beam = (0.0, draft.dimension("beam_mm", BEAM_MM))
    _wall_between_rooms(draft, beam, inward_mm=AIR_MM, outward_mm=AIR_MM)
    _bear(draft, beam, _concrete(draft))


def draw_slab(draft: Draft, floor: Floor | None) -> None:
    deck = _deck(draft, floor)
    downstand_mm = draft.dimension("downstand_mm", 0)
    bottom, top = deck.span
    inward_mm = cut_off(top - bottom)
    _wall_between_rooms(draft, (min(bottom, -downstand_mm), top), inward_mm=inward_mm, outward_mm=AIR_MM)
    _lay(draft, deck, inward_mm, draft.wall.structure.start_mm)
    _bear(draft, (-downstand_mm, deck.slab_mm), deck.concrete)


def draw_balcony(draft: Draft, floor: Floor | None) -> None:
    wall, deck = draft.wall, _deck(draft, floor)
    balcony_mm, break_mm = draft.dimension("balcony_mm", BALCONY_MM), draft.dimension("break_mm", BREAK_MM)
    conductivity = draft.dimension("break_conductivity", BREAK_CONDUCTIVITY)
    must_fit(break_mm, wall.thickness_mm - wall.structure.start_mm)
    inward_mm = cut_off(deck.span[1] - deck.span[0])
    _wall_between_rooms(draft, deck.span, inward_mm=inward_mm, outward_mm=balcony_mm + AIR_MM)
    _lay(draft, deck, inward_mm, wall.thickness_mm + balcony_mm)
    outer = wall.outer_insulation
    start_mm = min(outer.start_mm, wall.thickness_mm - break_mm) if outer else wall.structure.end_mm - break_mm
    element = Material(name=BREAK, conductivity=conductivity, category="insulation_foam")
    draft.put((start_mm, start_mm + break_mm), (0, deck.slab_mm), element)


def _concrete(draft: Draft) -> Material:
    conductivity = draft.dimension("concrete_conductivity", CONCRETE_CONDUCTIVITY)
    return Material(name=CONCRETE, conductivity=conductivity, category="concrete")


def _deck(draft: Draft, floor: Floor | None) -> _Deck:
    if floor is None:
        return _Deck(draft.dimension("slab_mm", SLAB_MM), _concrete(draft))
    slab = floor.strips.structure

    def level(depth_mm: float) -> float:
        return slab.end_mm - depth_mm if floor.inside_is_above else depth_mm - slab.start_mm

    finishes = []
    for strip in floor.strips.strips:
        if strip is not slab:
            bottom, top = sorted((level(strip.start_mm), level(strip.end_mm)))
            finishes.append(((bottom, top), strip.material))
    return _Deck(slab.thickness_mm, slab.material, tuple(finishes))


def _wall_between_rooms(draft: Draft, around: Span, *, inward_mm: float, outward_mm: float) -> None:
    thickness_mm = draft.wall.thickness_mm
    height = (around[0] - cut_off(thickness_mm), around[1] + cut_off(thickness_mm))
    draft.put((-inward_mm, 0), height, INSIDE)
    draft.put((thickness_mm, thickness_mm + outward_mm), height, OUTSIDE)
    draft.put_wall(height)


def _lay(draft: Draft, deck: _Deck, inward_mm: float, end_mm: float) -> None:
    for span, material in deck.finishes:
        draft.put((-inward_mm, 0), span, material)
    draft.put((-inward_mm, end_mm), (0, deck.slab_mm), deck.concrete)


def _bear(draft: Draft, height: Span, concrete: Material) -> None:
    """Under outer insulation it takes the whole structure. A single leaf leaves room for insulation and a facing."""
    wall, structure = draft.wall, draft.wall.structure
    single_leaf = wall.outer_insulation is None
    usual_edge_mm = min(EDGE_INSULATION_MM, round(structure.thickness_mm / 4)) if single_leaf else 0
    facing_mm = min(FACING_BLOCK_MM, round(structure.thickness_mm / 5)) if single_leaf else 0
    edge_mm = draft.dimension("edge_insulation_mm", usual_edge_mm)
    least_mm = structure.thickness_mm / 3
    bearing_mm = draft.dimension("bearing_mm", max(structure.thickness_mm - edge_mm - facing_mm, least_mm))
    must_fit(bearing_mm + edge_mm, wall.thickness_mm - structure.start_mm)
    end_mm = structure.start_mm + bearing_mm
    draft.put((structure.start_mm, end_mm), height, concrete)
    draft.put((end_mm, end_mm + edge_mm), height, insulation(draft))
