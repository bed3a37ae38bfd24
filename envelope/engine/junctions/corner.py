"""An outer corner in plan: each layer turns it unbroken."""

from envelope.engine.junctions.draft import AIR_MM, INSIDE, OUTSIDE, WALL, Draft, cut_off


def draw_corner(draft: Draft) -> None:
    wall = draft.wall
    far = -cut_off(wall.thickness_mm)
    whole = (far, wall.thickness_mm + AIR_MM)
    draft.put(whole, whole, OUTSIDE)
    draft.put((far, 0), (far, 0), INSIDE)
    for strip in wall.strips:
        draft.put((strip.start_mm, strip.end_mm), (far, strip.end_mm), strip.material)
        draft.put((far, strip.start_mm), (strip.start_mm, strip.end_mm), strip.material)
    for _leg in range(2):
        draft.flank(WALL, wall.u, wall.thickness_mm - far)
