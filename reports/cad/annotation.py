"""What stands around a cut: its dimensions, the numbers of its layers, and the names of its two sides."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf

from envelope.drawing.canvas.labels import spread
from envelope.engine.document import FramedLayer, SolidLayer, TaperedLayer
from reports.cad.lettering import width_of
from reports.cad.section import Section
from reports.cad.shapes import LETTER, SMALL_LETTER, Circle, Dimension, Path, Point, Shape, Text

_DECIMALS = 3  # of a dimension, as the thinnest foil has
ROW = 80  # between dimension lines
_TAG_RADIUS = 24


def annotation(section: Section, sides: tuple[str, str]) -> Iterator[Shape]:
    yield from _thicknesses(section)
    yield from _numbers(section)
    chains = list(dict.fromkeys(_spacings(section)))
    for row, edges in enumerate(chains):
        yield from _chain(section, edges, 0, -ROW * (2 * row + 1), is_through=False)
    depths = -ROW * max(2 * len(chains) + 0.5, 0.8), section.thickness + ROW * (1.8 if section.is_tapered else 0.8)
    for side, depth in zip(sides, depths, strict=True):
        at = section.point(depth, section.length / 2)
        yield Text("label", side.upper(), at, "centre", angle=section.face_angle)


def _thicknesses(section: Section) -> Iterator[Shape]:
    """Of each layer and of the whole. At the thin end of a taper, only of what differs."""
    faces = [0, *(band.outer[0] for band in section.bands)]
    yield from _with_total(section, [faces], faces[-1], 0, -1)
    if section.is_tapered:
        tapers = [band for band in section.bands if isinstance(band.layer.layer, TaperedLayer)]
        thin_ends = [(band.inner[1], band.outer[1]) for band in tapers if band.outer[1] > band.inner[1]]
        yield from _with_total(section, thin_ends, section.bands[-1].outer[1], section.length, 1)


def _with_total(
    section: Section, chains: Sequence[Sequence[float]], total: float, face: float, outward: int
) -> Iterator[Shape]:
    shapes = [shape for each in chains for shape in _chain(section, each, face, face + outward * ROW, is_through=True)]
    yield from shapes
    if len(section.bands) > 1:
        rows = 3.3 if any(isinstance(each, Path) for each in shapes) else 2
        yield from _chain(section, (0, total), face, face + outward * ROW * rows, is_through=True)


def _spacings(section: Section) -> Iterator[tuple[float, ...]]:
    """One period of each framing and of each row of profiles that the cut goes through."""
    for layer in (band.layer.layer for band in section.bands):
        periods = []
        if isinstance(layer, FramedLayer) and layer.direction == section.window.direction and len(layer.parts) > 1:
            periods = section.periods(layer.widths_mm, layer.offset_mm)
        elif isinstance(layer, SolidLayer) and layer.profile:
            periods = section.periods([layer.profile.spacing_mm], layer.profile.spacing_mm / 2)
        yield from [tuple(edges) for edges in periods if edges[0] >= 0 and edges[-1] <= section.length][:1]


def _chain(section: Section, edges: Sequence[float], face: float, line: float, *, is_through: bool) -> Iterator[Shape]:
    """Figures that do not fit between their ticks stand further out, on leaders."""

    def point(on: float, off: float) -> Point:
        return section.point(on, off) if is_through else section.point(off, on)

    spans = list(pairwise(edges))
    rooms = [width_of(f"{round(end - start, _DECIMALS):g}") for start, end in spans]
    narrow = [index for index, (start, end) in enumerate(spans) if end - start < rooms[index]]
    places = spread([sum(spans[each]) / 2 for each in narrow], [rooms[each] + LETTER for each in narrow], -inf, inf)
    moved, outward = dict(zip(narrow, places, strict=True)), 1 if line > face else -1
    angle = 90 - section.face_angle if is_through else section.face_angle
    for index, (start, end) in enumerate(spans):
        figure_at = point(moved[index], line + outward * (ROW + LETTER / 2)) if index in moved else None
        yield Dimension(point(start, face), point(end, face), point(start, line), angle, figure_at)
        if figure_at:
            tip = point(moved[index], line + outward * (ROW - LETTER / 3))
            yield Path("dimension", (point((start + end) / 2, line), tip))


def _numbers(section: Section) -> Iterator[Shape]:
    leaders = _out_of_the_face(section) if section.is_tapered else _out_of_the_end(section)
    for band, (*leader, centre) in zip(section.bands, leaders, strict=True):
        points, at = tuple(section.point(*each) for each in leader), section.point(*centre)
        yield from (Circle("label", points[0], 2), Path("label", points), Circle("label", at, _TAG_RADIUS))
        yield Text("label", str(band.layer.index + 1), at, "centre", SMALL_LETTER)


def _out_of_the_end(section: Section) -> Iterator[tuple[Point, ...]]:
    """Each layer's leader, and last the centre of its number."""
    start, bend = section.length - 40, section.length + 20
    depths = [section.depth(band, 0.5, start) for band in section.bands]
    pairs = list(zip(depths, _apart(depths), strict=True))
    end = bend + max(ROW, *(abs(place - depth) for depth, place in pairs)) / 2
    return (((depth, start), (depth, bend), (place, end), (place, end + _TAG_RADIUS)) for depth, place in pairs)


def _out_of_the_face(section: Section) -> Iterator[tuple[Point, ...]]:
    """A taper has dimensions at both its ends."""
    count, end = len(section.bands), section.thickness + ROW / 2
    alongs = [section.length * (position + 1) / (count + 1) for position in range(count)]
    for band, along, place in zip(section.bands, alongs, _apart(alongs), strict=True):
        dot = section.depth(band, 0.5, along), along
        yield dot, (section.thickness, along), (end, place), (end + _TAG_RADIUS, place)


def _apart(places: Sequence[float]) -> list[float]:
    return spread(places, [2.3 * _TAG_RADIUS] * len(places), -inf, inf)
