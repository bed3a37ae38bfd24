"""A small section without words, for lists and comparisons."""

from envelope.drawing import svg
from envelope.drawing.bands import drawn_mm, lay_out
from envelope.drawing.cut import Cut, usual_window
from envelope.drawing.hatching import Patterns
from envelope.engine.assessment import AssemblyResult

_WIDTH, _HEIGHT = 160, 72
_LEAST_WIDTH = 1.5


def thumbnail_svg(result: AssemblyResult, *, prefix: str, span_mm: float | None = None) -> str:
    """The full width stands for `span_mm`, or for the assembly itself where that is thicker or no span is given."""
    if not result.layers:
        return ""
    total_mm = sum(map(drawn_mm, result.layers))
    width = max((_WIDTH - 2) * total_mm / max(span_mm or 0, total_mm), _LEAST_WIDTH)
    patterns = Patterns(prefix)
    cut = Cut(patterns, 1, _HEIGHT - 1, usual_window(result.layers))
    layers = [cut.layer(band) for band in lay_out(result.layers, 1, width, _LEAST_WIDTH)]
    label = result.name or f"{result.thickness_mm:.0f} mm"
    return svg.document("thumbnail", _WIDTH, _HEIGHT, label, [patterns.definitions(), *layers])
