"""A small section or elevation without words, for lists and comparisons."""

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.bands import drawn_mm, lay_out
from envelope.drawing.canvas.hatching import Patterns
from envelope.drawing.canvas.svg import Box
from envelope.drawing.heat.cut import Cut, usual_window
from envelope.drawing.heat.opening import elevation
from envelope.drawing.heat.posture import Posture, inside_of
from envelope.engine.assembly import AssemblyResult
from envelope.voice import ENGLISH, Voice
from envelope.wording.assembly.names import assembly_title

_WIDTH, _HEIGHT = 160, 72
_LYING_HEIGHT = 58  # lower, since the page puts words above and below it
_LEAST_WIDTH = 1.5


def thumbnail_svg(result: AssemblyResult, *, prefix: str, span_mm: float | None = None, voice: Voice = ENGLISH) -> str:
    """The full depth stands for `span_mm`, or for the assembly itself where that is thicker or no span is given."""
    if result.opening:
        view = elevation(result, Box(1, 1, _WIDTH - 1, _HEIGHT - 1))
        return svg.document("thumbnail", _WIDTH, _HEIGHT, assembly_title(result, voice), [view.draw()])
    if not result.layers:
        return ""
    total_mm = sum(map(drawn_mm, result.layers))
    inside = inside_of(result)
    height = _HEIGHT if inside == "left" else _LYING_HEIGHT
    room, length = (_WIDTH, height) if inside == "left" else (height, _WIDTH)
    depth = max((room - 2) * total_mm / max(span_mm or 0, total_mm), _LEAST_WIDTH)
    posture, patterns = Posture(inside, 1, height - 1), Patterns(prefix)
    cut = Cut(patterns, 1, length - 1, usual_window(result.layers))
    bands = lay_out(result.layers, 1, depth, _LEAST_WIDTH)
    layers = posture.place([*map(cut.layer, bands), cut.metal(bands)])
    label = result.name or f"{result.thickness_mm:.0f} mm"
    return svg.document("thumbnail", _WIDTH, height, label, [patterns.definitions(), layers], posture.attribute)
