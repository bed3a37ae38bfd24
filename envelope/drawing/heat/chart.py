"""The frame that charts through an assembly share: the layers, their numbers and thicknesses, and both sides."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from math import dist

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.axes import Scale, marks_below, value_axis
from envelope.drawing.canvas.bands import Band, drawn_mm, lay_out
from envelope.drawing.canvas.hatching import Patterns
from envelope.drawing.canvas.labels import LINE_HEIGHT, LabelRows, callouts, shortened, text_width
from envelope.drawing.canvas.palette import Ink, fill, stroke
from envelope.drawing.canvas.paper import NARROW, Paper
from envelope.drawing.canvas.svg import Box, Point
from envelope.drawing.heat import words
from envelope.drawing.heat.cut import Cut, usual_window
from envelope.drawing.heat.posture import Inside, Posture, inside_of
from envelope.engine.assembly import AssemblyResult
from envelope.voice import Voice
from envelope.wording import layer_title, side_names

_SIDE_GAP = 8
_MOST_PER_MM = 4  # a lone sheet of metal must not look like a wall
_LEAST_TOTAL = 60
_PLANE_WIDTH = 5

_LYING_DEPTHS = (24, 190)
_LYING_PER_MM = 1.2
_AIR = 27  # above and below lying layers, for the ends of the curves and their labels
_NAMES_WIDTH = 215


class Sheet(ABC):
    """Charts draw in the cut's own terms, a depth and a value, and `posture` puts that on the page."""

    posture: Posture
    plot: Box  # on the page
    cut_plot: Box  # the same, with depth along x
    height: float

    def __init__(self, result: AssemblyResult, voice: Voice, bands: Sequence[Band]) -> None:
        self.result, self.voice, self.bands = result, voice, bands

    @abstractmethod
    def scale(self, least: float, most: float) -> Scale: ...

    @abstractmethod
    def axis(self, scale: Scale, unit: str) -> str: ...

    @abstractmethod
    def captions(self) -> str: ...

    def layers(self, prefix: str, *, faint: bool = False) -> str:
        patterns = Patterns(prefix)
        cut = Cut(patterns, self.cut_plot.top, self.cut_plot.bottom, usual_window(self.result.layers))
        layers = [cut.layer(band, words.layer_title(band.layer, self.voice), faint=faint) for band in self.bands]
        return patterns.definitions() + self.posture.place([*layers, "" if faint else cut.metal(self.bands)])

    def wet_box(self, start: float, end: float) -> Box:
        """A plane gets a width that can be seen."""
        extra = max(_PLANE_WIDTH - (end - start), 0) / 2
        return Box(start - extra, self.cut_plot.top, end + extra, self.cut_plot.bottom)

    def wet_zone(self, box: Box) -> str:
        edges = "".join(svg.trace([(x, box.top), (x, box.bottom)]) for x in (box.left, box.right))
        tint = svg.rect(box, f'{fill("wet")} fill-opacity=".36"')
        return self.posture.place([svg.group("wet-zone", [tint, svg.path(edges, stroke("wet", 1, "4 2"))])])


class StandingSheet(Sheet):
    """With `by_sd` the bands are as wide as their sd, and the chart labels the axis below them."""

    def __init__(
        self, result: AssemblyResult, voice: Voice, bands: Sequence[Band], paper: Paper, *, by_sd: bool = False
    ) -> None:
        super().__init__(result, voice, bands)
        self._sides = near, far = side_names(result, voice)
        self._unit = "sd, m" if by_sd else "d, mm"
        bounds = paper.plot_left + text_width(near) + _SIDE_GAP, paper.plot_right - text_width(far) - _SIDE_GAP
        if paper.sides_above:
            bounds = paper.plot_left, paper.plot_right
        self._numbers = LabelRows([(band.centre, str(band.layer.index + 1)) for band in bands], *bounds)
        thicknesses = [(band.centre, words.thickness(band.layer, voice)) for band in bands if not by_sd]
        self._thicknesses = LabelRows(thicknesses, paper.plot_left + _SIDE_GAP, paper.plot_right)
        self.posture = Posture()
        top = self._numbers.height + (LINE_HEIGHT if paper.sides_above else 0)
        self._sides_baseline = LINE_HEIGHT - 2 if paper.sides_above else top - 10
        self.plot = self.cut_plot = Box(paper.plot_left, top, paper.plot_right, top + paper.plot_height)
        self.height = self.plot.bottom + self._thicknesses.height + 2

    def scale(self, least: float, most: float) -> Scale:
        return Scale(least, most, self.plot.bottom, self.plot.top)

    def axis(self, scale: Scale, unit: str) -> str:
        return value_axis(scale, self.plot, unit, self.voice)

    def captions(self) -> str:
        near, far = self._sides
        top, bottom = self.plot.top, self.plot.bottom
        return "".join(
            [
                self._numbers.draw("numbers", top, above=True),
                self._thicknesses.draw("thicknesses", bottom, above=False),
                svg.text(self.plot.left - 6, bottom + 18, self._unit, anchor="end"),
                svg.text(self.plot.left, self._sides_baseline, near, "text", "start", bold=True),
                svg.text(self.plot.right, self._sides_baseline, far, "text", "end", bold=True),
            ]
        )


class LyingSheet(Sheet):
    """The layers are listed beside the cut, with their names where the paper is wide enough."""

    def __init__(self, result: AssemblyResult, voice: Voice, inside: Inside, paper: Paper, *, charted: bool) -> None:
        air = _AIR if charted else 4
        least, most = _LYING_DEPTHS
        depth = min(max(sum(map(drawn_mm, result.layers)) * _LYING_PER_MM, least), most)
        depth = max(depth, LINE_HEIGHT * len(result.layers) - air)
        top = LINE_HEIGHT + 2 + air
        super().__init__(result, voice, lay_out(result.layers, top, depth))
        self.posture = Posture(inside, top, top + depth)
        self._thicknesses = [f"{words.thickness(each, voice)} mm" for each in result.layers]
        self._names_width = 0 if paper.width <= NARROW.width else _NAMES_WIDTH
        self._figures_right = paper.width - self._names_width - 2
        right = self._figures_right - max(map(text_width, self._thicknesses)) - 48
        self.cut_plot = Box(top - air, 1, top + depth + air, right)
        self.plot = self.posture.box(self.cut_plot)
        self.height = self.plot.bottom + LINE_HEIGHT + (21 if charted else 3)

    def scale(self, least: float, most: float) -> Scale:
        return Scale(least, most, self.plot.left, self.plot.right)

    def axis(self, scale: Scale, unit: str) -> str:
        plot = self.plot._replace(bottom=self.plot.bottom + LINE_HEIGHT)
        marks = [(scale(tick), f"{self.voice.plain(tick)} {unit}") for tick in scale.ticks(int(plot.width / 52))]
        lines = "".join(svg.trace([(x, plot.top), (x, plot.bottom)]) for x, _words in marks)
        fitting = [(x, label) for x, label in marks if x >= text_width(label) / 2]
        return svg.group("axis", [svg.path(lines, stroke("grid")), marks_below(fitting, plot)])

    def captions(self) -> str:
        above, below = self.posture.above_and_below(side_names(self.result, self.voice))
        wanted = [self.posture.y(band.centre) for band in self.bands]
        leaders, baselines = callouts(wanted, self.plot.right, self.plot.top - 2, self.plot.bottom + 2)
        numbers, thicknesses, names = [], [], []
        for band, thickness, y in zip(self.bands, self._thicknesses, baselines, strict=True):
            numbers.append(svg.text(self.plot.right + 30, y, str(band.layer.index + 1), "text", bold=True))
            thicknesses.append(svg.text(self._figures_right, y, thickness, anchor="end"))
            if self._names_width:
                name = shortened(layer_title(band.layer, self.voice), self._names_width - 10)
                ink: Ink = "text" if band.layer.counted else "muted"
                names.append(svg.text(self._figures_right + 10, y, name, ink, "start"))
        return "".join(
            [
                svg.group("numbers", [leaders, *numbers]),
                svg.group("thicknesses", thicknesses),
                svg.group("names", names),
                self._side(above, self.plot.top - 4),
                self._side(below, self.plot.bottom + 11),
            ]
        )

    def _side(self, name: str, baseline: float) -> str:
        middle, half = self.plot.centre[0], text_width(name) / 2 + 3
        halo = svg.rect(Box(middle - half, baseline - 10, middle + half, baseline + 3), fill("halo"))
        return svg.group("label side", [halo, svg.text(middle, baseline, name, "text", bold=True)])


def sheet_by_depth(result: AssemblyResult, voice: Voice, paper: Paper, *, charted: bool = True) -> Sheet:
    """The layers to scale, as they are built. `charted` leaves room for curves and their axis."""
    if (inside := inside_of(result)) != "left":
        return LyingSheet(result, voice, inside, paper, charted=charted)
    room = paper.layers_right - paper.layers_left
    wanted = sum(map(drawn_mm, result.layers)) * _MOST_PER_MM
    width = min(max(wanted, _LEAST_TOTAL, 16 * len(result.layers)), room)
    return StandingSheet(result, voice, lay_out(result.layers, paper.layers_left + (room - width) / 2, width), paper)


def curve(name: str, runs: Sequence[Sequence[Point]], ink: Ink, dashes: str = "") -> str:
    """One line through the runs. It is dotted over a gap between two, where nothing is calculated."""
    pieces: list[list[Point]] = []
    gaps = []
    for run in runs:
        if pieces and dist(run[0], pieces[-1][-1]) < 0.05:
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
