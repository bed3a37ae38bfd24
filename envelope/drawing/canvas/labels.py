"""Placing words so that they cover neither each other nor a curve."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from math import ceil

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.palette import Ink, fill, stroke
from envelope.drawing.canvas.svg import FONT_SIZE, Box, Point

LINE_HEIGHT = 14
_GAP = 7
# Advances of Inter in em, rounded up; other characters are about as wide as a digit.
_ADVANCES = dict.fromkeys(" .,:ijlíI", 0.29) | dict.fromkeys("frtř1°()", 0.44) | dict.fromkeys("mwMW%…", 0.95)


def text_width(words: str) -> float:
    return FONT_SIZE * sum([_ADVANCES.get(character, 0.64) for character in words])


def shortened(words: str, width: float) -> str:
    if text_width(words) <= width:
        return words
    fitting = sum(used <= width - FONT_SIZE for used in accumulate(map(text_width, words)))
    return words[:fitting].rstrip() + "…"


def spread(wanted: Sequence[float], sizes: Sequence[float], least: float, most: float) -> list[float]:
    """Centres, in order and between the bounds, as near to the wanted ones as their sizes allow."""
    # With the room taken by its predecessors subtracted, this is isotonic regression: pool what is out of order.
    offsets = [end - size / 2 for end, size in zip(accumulate(sizes), sizes, strict=True)]
    pools: list[tuple[float, int]] = []
    for centre, offset in zip(wanted, offsets, strict=True):
        total, count = centre - offset, 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            earlier_total, earlier_count = pools.pop()
            total, count = total + earlier_total, count + earlier_count
        pools.append((total, count))
    last_start = most - sum(sizes)
    starts = [max(least, min(total / count, last_start)) for total, count in pools for _ in range(count)]
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]


def callouts(wanted: list[float], edge: float, top: float, bottom: float) -> tuple[str, list[float]]:
    """Leaders from these heights on an edge to lines of words on its right, and the baseline of each line."""
    ordered = sorted(wanted)
    centres = spread(ordered, [LINE_HEIGHT] * len(wanted), top, bottom)
    leaders = [
        svg.trace([(edge, start), (edge + 5, start), (edge + 16, y), (edge + 20, y)])
        for start, y in zip(ordered, centres, strict=True)
    ]
    baselines = [y + 4 for y in centres]
    return svg.path("".join(leaders), stroke("muted", 0.6)), baselines if ordered == wanted else baselines[::-1]


class LabelRows:
    """Labels along an edge, each for one x. They move aside on leaders, and take more rows when one is full."""

    def __init__(self, labels: Sequence[tuple[float, str]], left: float, right: float) -> None:
        self._labels = labels
        self._bounds = left, right
        self._sizes = [text_width(words) + _GAP for _x, words in labels]
        self._rows = max(ceil(sum(self._sizes) / (right - left)), 1)
        while any(sum(self._sizes[row :: self._rows]) > right - left for row in range(self._rows)):
            self._rows += 1

    @property
    def height(self) -> float:
        return 8 + LINE_HEIGHT * self._rows

    def draw(self, name: str, edge: float, *, above: bool) -> str:
        side = -1 if above else 1
        parts, leaders = [], []
        for row in range(self._rows):
            labels = self._labels[row :: self._rows]
            centres = spread([x for x, _words in labels], self._sizes[row :: self._rows], *self._bounds)
            y = edge + side * (14 + LINE_HEIGHT * row) + 4
            for (x, words), centre in zip(labels, centres, strict=True):
                parts.append(svg.text(centre, y, words))
                if row == 0 and (abs(centre - x) > 1.5 or self._rows > 1):
                    leaders.append(svg.trace([(x, edge), (x, edge + side * 2), (centre, edge + side * 8)]))
        return svg.group(name, [svg.path("".join(leaders), stroke("muted", 0.6)), *parts])


class Placer:
    """Puts labels on a plot, first come first served."""

    def __init__(self, bounds: Box, curves: Iterable[Sequence[Point]]) -> None:
        self._bounds = bounds
        self._segments = [segment for curve in curves for segment in pairwise(curve)]
        self._taken: list[Box] = []

    def reserve(self, box: Box) -> None:
        self._taken.append(box)

    def keep_clear(self, point: Point, radius: float) -> None:
        self._taken.append(Box(point[0] - radius, point[1] - radius, point[0] + radius, point[1] + radius))

    def place(self, words: str, ink: Ink, spots: Iterable[tuple[Point, Point]], *, needed: bool = False) -> str:
        """Take the first free spot: a point, and the direction from it as -1, 0 or 1 in x and in y.

        With none free, a needed label may cover a curve, and any other is left out.
        """
        half_width, half_height = text_width(words) / 2 + 4, 8
        chosen = None
        for (x, y), (east, south) in spots:
            x_mid, y_mid = x + east * (half_width + 4), y + south * (half_height + 5)
            box = Box(x_mid - half_width, y_mid - half_height, x_mid + half_width, y_mid + half_height)
            if not self._bounds.holds(box) or any(map(box.overlaps, self._taken)):
                continue
            if not any(_crosses(box, *segment) for segment in self._segments):
                chosen = box
                break
            if needed:
                chosen = chosen or box
        if chosen is None:
            return ""
        self._taken.append(chosen)
        halo = svg.rect(chosen, f'rx="4" {fill("halo")} fill-opacity=".88"')
        return svg.group("label", [halo, svg.text(chosen.centre[0], chosen.bottom - 4, words, ink, bold=True)])


def _crosses(box: Box, start: Point, end: Point) -> bool:
    (x0, y0), (x1, y1) = sorted((start, end))
    if x1 < box.left or x0 > box.right:
        return False
    if x1 > x0:
        slope = (y1 - y0) / (x1 - x0)
        y0, y1 = y0 + slope * max(box.left - x0, 0), y1 - slope * max(x1 - box.right, 0)
    return min(y0, y1) < box.bottom + 2 and max(y0, y1) > box.top - 2
