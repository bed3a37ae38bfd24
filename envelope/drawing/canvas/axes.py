"""Linear scales, round ticks and the grid that goes with them."""

from collections.abc import Sequence
from math import ceil, floor, log10
from typing import NamedTuple

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.labels import text_width
from envelope.drawing.canvas.palette import Ink, stroke
from envelope.drawing.canvas.svg import Box
from envelope.voice import Voice


class Scale(NamedTuple):
    """Maps values from `least` to `most` onto coordinates from `start` to `end`."""

    least: float
    most: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (value - self.least) * (self.end - self.start) / (self.most - self.least)

    def ticks(self, at_most: int = 6) -> list[float]:
        """Multiples of 1, 2 or 5 times a power of ten."""
        rough = (self.most - self.least) / at_most
        power = 10.0 ** floor(log10(rough))
        step = next(factor * power for factor in (1, 2, 5, 10, 20) if factor * power > rough)
        return [count * step for count in range(ceil(self.least / step), floor(self.most / step) + 1)]


def padded_scale(values: Sequence[float], plot: Box, least_span: float, margin: float = 0.1) -> Scale:
    """A vertical scale with room above and below the values, even where they are all equal."""
    middle = (min(values) + max(values)) / 2
    half = max(max(values) - min(values), least_span) * (0.5 + margin)
    return Scale(middle - half, middle + half, plot.bottom, plot.top)


def value_axis(scale: Scale, plot: Box, unit: str, voice: Voice) -> str:
    """Grid lines across the plot, labelled on its left."""
    ticks = [(scale(tick), f"{voice.plain(tick)} {unit}".rstrip()) for tick in scale.ticks()]
    lines = "".join(svg.trace([(plot.left, y), (plot.right, y)]) for y, _words in ticks)
    labels = [svg.text(plot.left - 6, y + 4, words, anchor="end") for y, words in ticks]
    return svg.group("axis", [svg.path(lines, stroke("grid")), *labels])


def bottom_axis(scale: Scale, plot: Box, voice: Voice) -> str:
    widest = max(text_width(voice.plain(tick)) for tick in scale.ticks(8))
    fitting = min(int((scale.end - scale.start) / (widest + 12)), 8)
    return marks_below([(scale(tick), voice.plain(tick)) for tick in scale.ticks(fitting)], plot)


def marks_below(ticks: Sequence[tuple[float, str]], plot: Box) -> str:
    marks = "".join(svg.trace([(x, plot.bottom), (x, plot.bottom + 4)]) for x, _words in ticks)
    labels = [svg.text(x, plot.bottom + 17, words) for x, words in ticks]
    return svg.group("bottom-axis", [svg.path(marks, stroke("muted")), *labels])


class Key(NamedTuple):
    words: str
    ink: Ink
    width: float = 2
    dashes: str = ""
    opacity: float = 1


def legend(keys: Sequence[Key], width: float, top: float) -> tuple[str, float]:
    """The keys in centred rows, and where they end below."""

    def size(key: Key) -> float:
        return text_width(key.words) + 44

    rows: list[list[Key]] = [[]]
    for key in keys:
        if sum(map(size, [*rows[-1], key])) > width:
            rows.append([])
        rows[-1].append(key)
    parts = []
    baseline = top
    for row in rows:
        x, baseline = (width - sum(map(size, row))) / 2 + 8, baseline + 16
        for key in row:
            sample = svg.trace([(x, baseline - 4), (x + 22, baseline - 4)])
            parts.append(svg.path(sample, f'{stroke(key.ink, key.width, key.dashes)} stroke-opacity="{key.opacity}"'))
            if key.opacity < 1:
                swatch = Box(x, baseline - 4 - key.width / 2, x + 22, baseline - 4 + key.width / 2)
                parts.append(svg.rect(swatch, stroke(key.ink)))
            parts.append(svg.text(x + 28, baseline, key.words, anchor="start"))
            x += size(key)
    return svg.group("legend", parts), baseline + 6
