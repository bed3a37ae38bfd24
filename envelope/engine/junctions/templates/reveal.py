"""A window's jamb in plan. The wall ends at y = 0, and frame and glass are panels with the window's U."""

from envelope.engine.document import Opening
from envelope.engine.findings import FindingKind
from envelope.engine.heat import INSIDE_RESISTANCE
from envelope.engine.junctions.draft import (
    AIR_MM,
    AT_WINDOW,
    INSIDE,
    INSULATION_CONDUCTIVITY,
    OUTSIDE,
    Draft,
    UndrawableError,
    cut_off,
    must_fit,
)
from envelope.engine.junctions.roles import WALL, WINDOW
from envelope.engine.junctions.strips import equivalent
from envelope.engine.junctions.templates.template import JunctionTemplate
from envelope.voice import Term, gettext_noop

NO_WINDOW = FindingKind("assembly_empty", gettext_noop("%(role)s: the assembly is no window or door with a U."))
FRAME = gettext_noop("Window frame")
GLASS = gettext_noop("Glazing")
WINDOW_RESISTANCE = INSIDE_RESISTANCE["horizontal"]
FRAME_DEPTH_MM = 80
OVERLAP_MM = 30
_PANE_MM = 400
_CORNER_MM = 1  # of the frame belongs to the room, so that the corner itself is judged


def _draw(draft: Draft) -> None:
    if (window := draft.assemblies[WINDOW.key].opening) is None:
        raise UndrawableError(NO_WINDOW(role=Term(WINDOW.label)))
    at_window = {"surface_resistance": WINDOW_RESISTANCE, "window": True}
    draft.rooms[AT_WINDOW] = draft.rooms[INSIDE].model_copy(update=at_window)

    wall, structure, outer = draft.wall, draft.wall.structure, draft.wall.outer_insulation
    depth_mm = draft.dimension("frame_depth_mm", FRAME_DEPTH_MM)
    usual_face_mm = structure.end_mm if outer else (structure.start_mm + structure.end_mm + depth_mm) / 2
    setback_mm = draft.dimension("setback_mm", max(wall.thickness_mm - max(usual_face_mm, depth_mm), 0))
    overlap_mm = draft.dimension("overlap_mm", OVERLAP_MM if outer else 0)
    must_fit(setback_mm + depth_mm, wall.thickness_mm)
    face_mm = wall.thickness_mm - setback_mm
    back_mm = face_mm - depth_mm

    panels = _panels(window.given)
    far_mm, end_mm = -cut_off(wall.thickness_mm), sum(width_mm for _name, _u, width_mm in panels)
    draft.put((-AIR_MM, back_mm), (far_mm, end_mm), INSIDE)
    draft.put((back_mm - AIR_MM / 5, back_mm), (_CORNER_MM, end_mm), AT_WINDOW)
    draft.put((face_mm, wall.thickness_mm + AIR_MM), (far_mm, end_mm), OUTSIDE)
    draft.put_wall((far_mm, 0))
    start_mm, surfaces = 0.0, WINDOW_RESISTANCE + draft.rse
    for name, u, width_mm in panels:
        panel = equivalent(name, depth_mm, 1 / u - surfaces, "wood" if name == FRAME else "metal_glass")
        draft.put((back_mm, face_mm), (start_mm, start_mm + width_mm), panel)
        draft.flank(name, 1 / (surfaces + depth_mm / 1000 / panel.given_conductivity), width_mm)
        start_mm += width_mm
    usual = outer.material.given_conductivity if outer else INSULATION_CONDUCTIVITY
    draft.put((face_mm, wall.thickness_mm), (0, overlap_mm), draft.insulation(usual))


def _panels(window: Opening) -> list[tuple[str, float, float]]:
    """Name, U and width. The spacer is left out, as it belongs to the window's own U."""
    if window.u_frame and window.u_glass and window.frame_mm:
        return [(FRAME, window.u_frame, window.frame_mm), (GLASS, window.u_glass, _PANE_MM)]
    return [(WINDOW.label, window.u or window.u_glass or 0, _PANE_MM)]


TEMPLATE = JunctionTemplate(draw=_draw, roles=(WALL, WINDOW), own_names=(FRAME, GLASS, WINDOW.label), in_open_air=True)
