"""What the templates with concrete in the wall share: the slab, its bearing, and the wall above and below it."""

from dataclasses import dataclass

from envelope.engine.document import Material
from envelope.engine.junctions.draft import CONCRETE, INSIDE, OUTSIDE, Draft, Span, cut_off, must_fit, strips_for
from envelope.engine.junctions.roles import FLOOR

# Typical values, which hold until the detail states its own.
SLAB_MM = 200
EDGE_INSULATION_MM = 100
FACING_BLOCK_MM = 80
CONCRETE_CONDUCTIVITY = 1.58


@dataclass(frozen=True)
class Deck:
    """A floor's slab lies from y = 0 upward."""

    slab_mm: float
    concrete: Material
    finishes: tuple[tuple[Span, Material], ...] = ()

    @property
    def span(self) -> Span:
        levels = [0, self.slab_mm, *(level for span, _material in self.finishes for level in span)]
        return min(levels), max(levels)


def concrete_of(draft: Draft) -> Material:
    conductivity = draft.dimension("concrete_conductivity", CONCRETE_CONDUCTIVITY)
    return Material(name=CONCRETE, conductivity=conductivity, category="concrete")


def deck_of(draft: Draft) -> Deck:
    """The floor's structure and its other layers, or else a bare slab."""
    if (floor := draft.assemblies.get(FLOOR.key)) is None:
        return Deck(draft.dimension("slab_mm", SLAB_MM), concrete_of(draft))
    strips = strips_for(FLOOR, floor)
    slab, inside_is_above = strips.structure, floor.surfaces.heat_flow == "down"

    def level(depth_mm: float) -> float:
        return slab.end_mm - depth_mm if inside_is_above else depth_mm - slab.start_mm

    finishes = []
    for strip in strips.strips:
        if strip is not slab:
            bottom, top = sorted((level(strip.start_mm), level(strip.end_mm)))
            finishes.append(((bottom, top), strip.material))
    return Deck(slab.thickness_mm, slab.material, tuple(finishes))


def wall_between_rooms(draft: Draft, around: Span, *, inward_mm: float, outward_mm: float) -> None:
    thickness_mm = draft.wall.thickness_mm
    height = (around[0] - cut_off(thickness_mm), around[1] + cut_off(thickness_mm))
    draft.put((-inward_mm, 0), height, INSIDE)
    draft.put((thickness_mm, thickness_mm + outward_mm), height, OUTSIDE)
    draft.put_wall(height)


def lay(draft: Draft, deck: Deck, inward_mm: float, end_mm: float) -> None:
    for span, material in deck.finishes:
        draft.put((-inward_mm, 0), span, material)
    draft.put((-inward_mm, end_mm), (0, deck.slab_mm), deck.concrete)


def bear(draft: Draft, height: Span, concrete: Material) -> None:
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
    draft.put((end_mm, end_mm + edge_mm), height, draft.insulation())
