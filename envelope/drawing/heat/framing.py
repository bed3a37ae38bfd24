"""A dimensioned cut through one period of the framing, for each direction in which members run."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.axes import Scale
from envelope.drawing.canvas.bands import Band, drawn_mm, lay_out
from envelope.drawing.canvas.hatching import Patterns
from envelope.drawing.canvas.labels import LINE_HEIGHT, callouts, spread, text_width
from envelope.drawing.canvas.paper import WIDE, Paper
from envelope.drawing.heat import words
from envelope.drawing.heat.cut import Cut, Window, framed_layers
from envelope.drawing.heat.posture import Posture, inside_of
from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import FramedLayer
from envelope.voice import Voice, gettext_noop
from envelope.wording import side_names

_NAMES_WIDTH, _THICKNESSES_WIDTH = 66, 128  # to the left and to the right of the cut
_DEEPEST, _SHALLOWEST = 240, 36
_NARROWEST = 160
_CHAIN_HEIGHT = 26
_CHAIN_NAME = gettext_noop("layer %(number)s")
_SPACING = gettext_noop("spacing %(period)s mm")


def framing_svg(result: AssemblyResult, voice: Voice, *, prefix: str = "f", paper: Paper = WIDE) -> str:
    directions = dict.fromkeys(frame.direction for frame in framed_layers(result.layers))
    if not directions:
        return ""
    patterns = Patterns(prefix)
    parts = []
    height = 0.0
    for direction in directions:
        panel, height = _panel(result, voice, patterns, direction, height, paper)
        parts.append(panel)
    label = voice.gettext("Cut through the framing, with dimensions in mm")
    return svg.document("framing", paper.width, height, label, [patterns.definitions(), *parts])


def _panel(
    result: AssemblyResult, voice: Voice, patterns: Patterns, direction: str, top: float, paper: Paper
) -> tuple[str, float]:
    """The cut across the members of one direction, and where it ends below."""
    frames = {
        each.index: each.layer
        for each in result.layers
        if isinstance(each.layer, FramedLayer) and each.layer.direction == direction
    }
    window = _window(direction, list(frames.values()))
    total_mm = sum(map(drawn_mm, result.layers))
    widest = paper.width - _NAMES_WIDTH - _THICKNESSES_WIDTH
    per_mm = min(widest / window.length_mm, _DEEPEST / total_mm)
    # Only extreme proportions leave the common scale.
    width = max(window.length_mm * per_mm, _NARROWEST)
    depth = max(total_mm * per_mm, _SHALLOWEST, 5 * len(result.layers))
    left = _NAMES_WIDTH + (widest - width) / 2
    along = Scale(window.start_mm, window.start_mm + window.length_mm, left, left + width)
    room = max(depth + 44, LINE_HEIGHT * len(result.layers))
    bands = lay_out(result.layers, top + (room - depth) / 2, depth, least=2)
    cut = Cut(patterns, along.start, along.end, window)
    layers = [cut.layer(band, words.layer_title(band.layer, voice)) for band in bands]
    # A wall is seen in plan here, so it lies too.
    posture = Posture("bottom" if inside_of(result) == "bottom" else "top", bands[0].left, bands[-1].right)
    above, below = posture.above_and_below(side_names(result, voice))
    parts = [
        posture.place([*layers, cut.metal(bands)]),
        svg.text(left + width / 2, bands[0].left - 7, above, "text", bold=True),
        svg.text(left + width / 2, bands[-1].right + 15, below, "text", bold=True),
        _thicknesses(bands, posture, along.end, top, top + room, voice),
    ]
    y = top + room
    for index, frame in frames.items():
        parts.append(_chain(index, frame, along, y + 16, voice))
        y += _CHAIN_HEIGHT
    return svg.group("panel", parts), y + 6


def _start_mm(frame: FramedLayer) -> float:
    """Where the period nearest to the origin starts."""
    period = sum(frame.widths_mm)
    return (frame.offset_mm + period / 2) % period - period / 2


def _window(direction: str, frames: Sequence[FramedLayer]) -> Window:
    start = min(map(_start_mm, frames))
    end = max(_start_mm(frame) + sum(frame.widths_mm) for frame in frames)
    margin = (end - start) * 0.2
    return Window(direction, start - margin, end - start + 2 * margin)


def _thicknesses(bands: Sequence[Band], posture: Posture, edge: float, top: float, bottom: float, voice: Voice) -> str:
    leaders, baselines = callouts([posture.y(band.centre) for band in bands], edge, top, bottom)
    parts = [leaders]
    for band, y in zip(bands, baselines, strict=True):
        parts.append(svg.text(edge + 30, y, str(band.layer.index + 1), "text", bold=True))
        parts.append(svg.text(edge + 42, y, f"{words.thickness(band.layer, voice)} mm", anchor="start"))
    return svg.group("thicknesses", parts)


def _chain(index: int, frame: FramedLayer, along: Scale, y: float, voice: Voice) -> str:
    edges = [along(edge) for edge in accumulate(frame.widths_mm, initial=_start_mm(frame))]
    figures = [words.millimetres(width, voice) for width in frame.widths_mm]
    wanted = [(start + end) / 2 for start, end in pairwise(edges)]
    centres = spread(wanted, [text_width(figure) + 6 for figure in figures], along.start, along.end)
    period = words.millimetres(sum(frame.widths_mm), voice)
    parts = [
        svg.dimension_line(edges, y),
        *(svg.text(x, y - 6, figure, "text") for x, figure in zip(centres, figures, strict=True)),
        svg.text(along.start - 10, y + 4, voice.say(_CHAIN_NAME, number=index + 1), anchor="end"),
        svg.text(along.end + 10, y + 4, voice.say(_SPACING, period=period), anchor="start"),
    ]
    return svg.group("dimensions", parts)
