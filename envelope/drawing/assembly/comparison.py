"""Sections of several assemblies at one scale, to stand side by side."""

from collections.abc import Sequence

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.bands import drawn_mm, lay_out
from envelope.drawing.canvas.hatching import Patterns
from envelope.drawing.canvas.labels import LINE_HEIGHT, LabelRows, callouts, text_width
from envelope.drawing.canvas.svg import Box
from envelope.drawing.heat import words
from envelope.drawing.heat.cut import Cut, usual_window
from envelope.drawing.heat.opening import elevation
from envelope.drawing.heat.posture import Posture, inside_of
from envelope.engine.assembly import AssemblyResult
from envelope.voice import Voice
from envelope.wording import assembly_title, side_names

_WIDTHS = (320, 320, 240, 180)  # by the number of drawings in the row, so that their words stay legible
_MARGIN = 6
_SIDES_HEIGHT = 16
_TOP, _BOTTOM = 38, 148
_HEIGHT = _BOTTOM + 30
_DEEPEST_LYING = 150
_NUMBERS_WIDTH = 40
_LEAST_WIDTH = 1.5
_LEAST_SPAN_MM = 100  # a lone sheet of metal must not look like a wall


def comparison_svgs(results: Sequence[AssemblyResult], voice: Voice) -> list[str]:
    """Drawings of equal width, whose inside faces are in line. An assembly without layers gives ""."""
    width = _WIDTHS[min(len(results), len(_WIDTHS)) - 1]
    walls = [result for result in results if inside_of(result) == "left"]
    lying = [result for result in results if inside_of(result) != "left"]
    per_mm = (width - 2 * _MARGIN) / max([_LEAST_SPAN_MM, *map(_depth_mm, walls)])
    if lying:
        per_mm = min(per_mm, _DEEPEST_LYING / max([_LEAST_SPAN_MM, *map(_depth_mm, lying)]))
    room = max((max(_depth_mm(each) * per_mm, LINE_HEIGHT * (len(each.layers) - 2)) for each in lying), default=0)

    def drawn(result: AssemblyResult, prefix: str) -> str:
        if result.opening:
            return _opening(result, voice, width)
        if not result.layers:
            return ""
        if inside_of(result) == "left":
            return _standing(result, voice, width, per_mm, prefix)
        return _lying(result, voice, width, per_mm, room, prefix)

    return [drawn(result, f"v{index}") for index, result in enumerate(results)]


def _depth_mm(result: AssemblyResult) -> float:
    return sum(map(drawn_mm, result.layers))


def _standing(result: AssemblyResult, voice: Voice, width: float, per_mm: float, prefix: str) -> str:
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
    return svg.document("variant", width, _HEIGHT + top - _TOP, _label(result, voice), parts, Posture().attribute)


def _lying(result: AssemblyResult, voice: Voice, width: float, per_mm: float, room: float, prefix: str) -> str:
    """`room` is the height that all lying drawings in the row share."""
    posture = Posture(inside_of(result), _SIDES_HEIGHT + 2, _SIDES_HEIGHT + 2 + max(room, _LEAST_WIDTH))
    height, right = posture.bottom + _SIDES_HEIGHT + 2, width - _NUMBERS_WIDTH
    bands = lay_out(result.layers, posture.top, max(_depth_mm(result) * per_mm, _LEAST_WIDTH), _LEAST_WIDTH)
    patterns = Patterns(prefix)
    cut = Cut(patterns, _MARGIN, right, usual_window(result.layers))
    layers = [cut.layer(band, words.layer_title(band.layer, voice)) for band in bands]
    drawn = posture.box(Box(bands[0].left, _MARGIN, bands[-1].right, right))
    above, below = posture.above_and_below(side_names(result, voice))
    leaders, baselines = callouts([posture.y(band.centre) for band in bands], right, 2, height + LINE_HEIGHT)
    numbers = (svg.text(right + 30, y, str(band.layer.index + 1)) for band, y in zip(bands, baselines, strict=True))
    depth = f"{words.millimetres(_depth_mm(result), voice)} mm"
    parts = [
        patterns.definitions(),
        posture.place(layers),
        svg.text(_MARGIN, drawn.top - 6, above, "text", "start", bold=True),
        svg.text(_MARGIN, drawn.bottom + 13, below, "text", "start", bold=True),
        svg.group("numbers", [leaders, *numbers]),
        svg.text(_MARGIN, height + 10, depth, "text", "start"),
    ]
    return svg.document("variant", width, height + LINE_HEIGHT, _label(result, voice), parts, posture.attribute)


def _label(result: AssemblyResult, voice: Voice) -> str:
    depth = words.millimetres(_depth_mm(result), voice)
    return f"{assembly_title(result, voice)}: {voice.gettext('Section through the layers')}, {depth} mm"


def _opening(result: AssemblyResult, voice: Voice, width: float) -> str:
    view = elevation(result, Box(_MARGIN, _TOP, width - _MARGIN, _BOTTOM))
    parts = [view.draw(), svg.text(width / 2, _BOTTOM + 25, voice.gettext("not to scale"))]
    return svg.document("variant", width, _HEIGHT, assembly_title(result, voice), parts)
