"""The frame that charts through an assembly share: the layers, their numbers and thicknesses, and both sides."""

from collections.abc import Sequence

from envelope.drawing import svg, words
from envelope.drawing.bands import Band, drawn_mm, lay_out
from envelope.drawing.cut import Cut, usual_window
from envelope.drawing.hatching import Patterns
from envelope.drawing.labels import LabelRows, text_width
from envelope.drawing.palette import Ink, fill, stroke
from envelope.drawing.paper import Paper
from envelope.drawing.svg import Box, Point
from envelope.engine.assessment import AssemblyResult
from envelope.voice import Voice
from envelope.wording import side_names

_PLOT_HEIGHT = 228
_SIDE_GAP = 8
_MOST_PER_MM = 4  # a lone sheet of metal must not look like a wall
_LEAST_TOTAL = 60
_PLANE_WIDTH = 5


def bands_by_depth(result: AssemblyResult, paper: Paper) -> list[Band]:
    room = paper.layers_right - paper.layers_left
    wanted = sum(map(drawn_mm, result.layers)) * _MOST_PER_MM
    width = min(max(wanted, _LEAST_TOTAL, 16 * len(result.layers)), room)
    return lay_out(result.layers, paper.layers_left + (room - width) / 2, width)


class Sheet:
    def __init__(
        self, result: AssemblyResult, voice: Voice, bands: Sequence[Band], paper: Paper, *, to_scale: bool = True
    ) -> None:
        self.result, self.voice, self.bands = result, voice, bands
        self._sides = near, far = side_names(result, voice)
        bounds = paper.plot_left + text_width(near) + _SIDE_GAP, paper.plot_right - text_width(far) - _SIDE_GAP
        self._numbers = LabelRows([(band.centre, str(band.layer.index + 1)) for band in bands], *bounds)
        thicknesses = [(band.centre, words.thickness(band.layer, voice)) for band in bands if to_scale]
        self._thicknesses = LabelRows(thicknesses, paper.plot_left + _SIDE_GAP, paper.plot_right)
        self.plot = Box(paper.plot_left, self._numbers.height, paper.plot_right, self._numbers.height + _PLOT_HEIGHT)
        self.height = self.plot.bottom + self._thicknesses.height + 2

    def layers(self, prefix: str, *, faint: bool = False) -> str:
        patterns = Patterns(prefix)
        cut = Cut(patterns, self.plot.top, self.plot.bottom, usual_window(self.result.layers))
        layers = [cut.layer(band, words.layer_title(band.layer, self.voice), faint=faint) for band in self.bands]
        return patterns.definitions() + "".join(layers) + ("" if faint else cut.metal(self.bands))

    def captions(self, unit: str = "d, mm") -> str:
        near, far = self._sides
        top, bottom = self.plot.top, self.plot.bottom
        return "".join(
            [
                self._numbers.draw("numbers", top, above=True),
                self._thicknesses.draw("thicknesses", bottom, above=False),
                svg.text(self.plot.left - 6, bottom + 18, unit, anchor="end"),
                svg.text(self.plot.left, top - 10, near, "text", "start", bold=True),
                svg.text(self.plot.right, top - 10, far, "text", "end", bold=True),
            ]
        )

    def wet_box(self, left: float, right: float) -> Box:
        """A plane gets a width that can be seen."""
        extra = max(_PLANE_WIDTH - (right - left), 0) / 2
        return Box(left - extra, self.plot.top, right + extra, self.plot.bottom)


def wet_zone(box: Box) -> str:
    edges = "".join(svg.trace([(x, box.top), (x, box.bottom)]) for x in (box.left, box.right))
    tint = svg.rect(box, f'{fill("wet")} fill-opacity=".36"')
    return svg.group("wet-zone", [tint, svg.path(edges, stroke("wet", 1, "4 2"))])


def curve(name: str, runs: Sequence[Sequence[Point]], ink: Ink, dashes: str = "") -> str:
    """One line through the runs. It is dotted over a gap between two, where nothing is calculated."""
    pieces: list[list[Point]] = []
    gaps = []
    for run in runs:
        if pieces and abs(run[0][0] - pieces[-1][-1][0]) < 0.05:
            pieces[-1] += run[1:]
            continue
        if pieces:
            gaps.append(svg.trace([pieces[-1][-1], run[0]]))
        pieces.append(list(run))
    data = "".join(map(svg.trace, pieces))
    halo = svg.path(data, f'{stroke("halo", 4.5)} stroke-opacity=".75"')
    return svg.group(
        name, [halo, svg.path(data, stroke(ink, 2, dashes)), svg.path("".join(gaps), stroke(ink, 1.5, "2 3"))]
    )
