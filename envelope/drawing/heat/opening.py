"""The elevation of a window or door, with each value at the part that it belongs to."""

from typing import NamedTuple

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.hatching import HATCHES
from envelope.drawing.canvas.palette import Ink, fill, stroke
from envelope.drawing.canvas.paper import NARROW, WIDE, Paper
from envelope.drawing.canvas.svg import Box, Point
from envelope.drawing.heat import words
from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import PARTS
from envelope.voice import Voice, gettext_noop
from envelope.wording.figures import u_text
from envelope.wording.symbols import plain_symbols

_NARROW_ROOM, _WIDE_ROOM, _TALLEST = 164, 280, 200
_CHAIN_WIDTH, _NOTES_WIDTH = 56, 178  # to the left and to the right of the elevation
_SHORTEST = 0.2  # of the longer side: only extreme proportions leave the common scale
_NOTE_PITCH = 44
_SCHEMATIC_WINDOW_MM, _SCHEMATIC_DOOR_MM = (1200, 1400, 110), (1000, 2100, 150)
_FRAME = gettext_noop("frame %(width)s mm")
_DECLARED_LABEL = gettext_noop("Schematic of a window or door with a declared U of %(u)s W/(m²·K)")
_LABEL = gettext_noop("Elevation, %(width)s × %(height)s mm: %(parts)s")


class _Note(NamedTuple):
    name: str
    value: str
    target: Point
    ink: Ink = "text"


class Elevation(NamedTuple):
    frame: Box
    glass: Box
    has_spacer: bool

    def draw(self) -> str:
        glass = self.glass
        size = min(glass.width, glass.height) / 4
        x, y = glass.left + size * 0.6, glass.top + size * 0.6
        glints = "".join(svg.trace([(x, y + length), (x + length, y)]) for length in (size * 0.6, size))
        parts = [
            svg.rect(self.frame, f'class="frame" fill="{HATCHES["plaster_mortar"].colour}"'),
            svg.rect(glass, f'class="glass" fill="{HATCHES["air"].colour}"'),
            svg.path(glints, f'fill="none" stroke="{HATCHES["air"].ink}" stroke-width=".8"'),
        ]
        edges = svg.rect(self.frame, stroke("edge", 1.2))
        edges += svg.rect(glass, stroke("wet", 2, "5 2") if self.has_spacer else stroke("edge", 0.8))
        return svg.group("elevation", parts) + edges


def elevation(result: AssemblyResult, room: Box, *, with_spacer: bool = False) -> Elevation:
    """As large as fits, in the middle of the room."""
    if result.opening and result.opening.glazing:
        width_mm, height_mm, frame_mm = (getattr(result.opening.given, key) for key in PARTS[:3])
    else:
        width_mm, height_mm, frame_mm = _SCHEMATIC_DOOR_MM if result.element.key == "door" else _SCHEMATIC_WINDOW_MM
    per_mm = min(room.width / width_mm, room.height / height_mm)
    least = max(width_mm, height_mm) * per_mm * _SHORTEST
    width, height = max(width_mm * per_mm, least), max(height_mm * per_mm, least)
    x, y = room.centre
    frame = Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
    side, head = frame_mm * width / width_mm, frame_mm * height / height_mm
    return Elevation(
        frame, Box(frame.left + side, frame.top + head, frame.right - side, frame.bottom - head), with_spacer
    )


def opening_svg(result: AssemblyResult, voice: Voice, *, prefix: str = "o", paper: Paper = WIDE) -> str:
    if result.opening is None:
        return ""
    has_parts = result.opening.glazing is not None
    room = _NARROW_ROOM if paper == NARROW else _WIDE_ROOM
    left = (paper.width - _CHAIN_WIDTH - room - _NOTES_WIDTH) / 2 + _CHAIN_WIDTH
    view = elevation(result, Box(left, 8, left + room, 8 + _TALLEST), with_spacer=has_parts)
    if has_parts:
        width, height, frame, u_frame, u_glass, psi = (getattr(result.opening.given, key) for key in PARTS)
        width, height, frame = (words.millimetres(mm, voice) for mm in (width, height, frame))
        notes = _notes(view, voice.say(_FRAME, width=frame), (u_frame, u_glass, psi), voice)
        listed = "; ".join(f"{note.name}, {plain_symbols(note.value)}" for note in notes)
        label = voice.say(_LABEL, width=width, height=height, parts=listed)
        below = _dimensions(view.frame, width, height)
    else:
        u, symbol = u_text(result, voice), "U_{D}" if result.element.key == "door" else "U_{w}"
        notes = [_Note(voice.gettext("declared, with the frame"), f"{symbol} = {u} W/(m²·K)", view.glass.centre)]
        label = voice.say(_DECLARED_LABEL, u=u)
        below = svg.text(view.frame.centre[0], view.frame.bottom + 20, voice.gettext("not to scale"))
    first = view.frame.centre[1] - _NOTE_PITCH * (len(notes) - 1) / 2
    callouts = [_callout(note, view.frame.right, first + _NOTE_PITCH * row) for row, note in enumerate(notes)]
    parts = [view.draw(), below, *callouts]
    return svg.document("opening", paper.width, _TALLEST + 42, label, parts, f'data-drawing="{svg.escape(prefix)}"')


def _notes(view: Elevation, frame_name: str, values: tuple[float, float, float], voice: Voice) -> list[_Note]:
    u_frame, u_glass, psi = (voice.plain(value, 4) for value in values)
    glass, (x, y) = view.glass, view.glass.centre
    reach = min(_NOTE_PITCH, glass.height * 0.35)
    return [
        _Note(frame_name, f"U_{{f}} = {u_frame} W/(m²·K)", ((glass.right + view.frame.right) / 2, y - reach)),
        _Note(voice.gettext("glazing"), f"U_{{g}} = {u_glass} W/(m²·K)", (x, y)),
        _Note(voice.gettext("edge of the glazing"), f"Ψ_{{g}} = {psi} W/(m·K)", (glass.right, y + reach), "wet"),
    ]


def _callout(note: _Note, edge: float, y: float) -> str:
    parts = [
        svg.path(svg.trace([note.target, (edge + 4, note.target[1]), (edge + 16, y)]), stroke("muted", 0.8)),
        svg.dot(note.target, 3.6, fill("halo")),
        svg.dot(note.target, 2.4, fill(note.ink)),
        svg.text(edge + 20, y - 4, note.name, anchor="start"),
        svg.formula(edge + 20, y + 11, note.value, note.ink),
    ]
    return svg.group("callout", parts)


def _dimensions(frame: Box, width: str, height: str) -> str:
    x, y = frame.left - 12, frame.bottom + 12
    parts = [
        svg.dimension_line([frame.left, frame.right], y),
        svg.group("turned", [svg.dimension_line([frame.top, frame.bottom], x)], 'transform="matrix(0 1 1 0 0 0)"'),
        svg.text(frame.centre[0], y + 16, width, "text"),
        svg.text(x - 6, frame.centre[1] + 4, height, "text", "end"),
        svg.text(x - 6, y + 16, "mm", anchor="end"),
    ]
    return svg.group("dimensions", parts)
