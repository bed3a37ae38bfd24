"""Sections of several assemblies at one scale, to stand side by side."""

from collections.abc import Sequence

from envelope.drawing import svg, words
from envelope.drawing.bands import drawn_mm, lay_out
from envelope.drawing.cut import Cut, usual_window
from envelope.drawing.hatching import Patterns
from envelope.drawing.labels import LabelRows, text_width
from envelope.drawing.opening import elevation
from envelope.drawing.svg import Box
from envelope.engine.assessment import AssemblyResult
from envelope.voice import Voice
from envelope.wording import assembly_title, side_names

_WIDTHS = (320, 320, 240, 180)  # by the number of drawings in the row, so that their words stay legible
_MARGIN = 6
_SIDES_HEIGHT = 16
_TOP, _BOTTOM = 38, 148
_HEIGHT = _BOTTOM + 30
_LEAST_WIDTH = 1.5
_LEAST_SPAN_MM = 100  # a lone sheet of metal must not look like a wall


def comparison_svgs(results: Sequence[AssemblyResult], voice: Voice) -> list[str]:
    """Drawings of equal width, whose inside faces lie at the same x. An assembly without layers gives ""."""
    width = _WIDTHS[min(len(results), len(_WIDTHS)) - 1]
    per_mm = (width - 2 * _MARGIN) / max([_LEAST_SPAN_MM, *map(_depth_mm, results)])
    return [
        _opening(result, voice, width) if result.opening else _section(result, voice, width, per_mm, f"v{index}")
        for index, result in enumerate(results)
    ]


def _depth_mm(result: AssemblyResult) -> float:
    return sum(map(drawn_mm, result.layers))


def _section(result: AssemblyResult, voice: Voice, width: float, per_mm: float, prefix: str) -> str:
    if not result.layers:
        return ""
    bands = lay_out(result.layers, _MARGIN, max(_depth_mm(result) * per_mm, _LEAST_WIDTH), _LEAST_WIDTH)
    numbers = LabelRows([(band.centre, str(band.layer.index + 1)) for band in bands], 0, width)
    top = _SIDES_HEIGHT + numbers.height
    bottom, right = top + _BOTTOM - _TOP, bands[-1].right
    patterns = Patterns(prefix)
    cut = Cut(patterns, top, bottom, usual_window(result.layers))
    layers = [cut.layer(band, words.layer_title(band.layer, voice)) for band in bands]
    near, far = side_names(result, voice)
    depth = f"{words.millimetres(_depth_mm(result), voice)} mm"
    parts = [
        patterns.definitions(),
        *layers,
        svg.text(_MARGIN, 11, near, "text", "start", bold=True),
        svg.text(max(right, _MARGIN + text_width(f"{near}    {far}")), 11, far, "text", "end", bold=True),
        numbers.draw("numbers", top, above=True),
        svg.dimension_line([_MARGIN, right], bottom + 9),
        svg.text(max((_MARGIN + right) / 2, 32), bottom + 25, depth, "text"),
    ]
    label = f"{assembly_title(result, voice)}: {voice.gettext('Section through the layers')}, {depth}"
    return svg.document("variant", width, _HEIGHT + top - _TOP, label, parts)


def _opening(result: AssemblyResult, voice: Voice, width: float) -> str:
    view = elevation(result, Box(_MARGIN, _TOP, width - _MARGIN, _BOTTOM))
    parts = [view.draw(), svg.text(width / 2, _BOTTOM + 25, voice.gettext("not to scale"))]
    return svg.document("variant", width, _HEIGHT, assembly_title(result, voice), parts)
