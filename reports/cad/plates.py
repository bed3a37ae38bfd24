"""A plate for each assembly: its title, its cut or elevation, its list of layers and its conclusion."""

from collections.abc import Iterator, Sequence
from math import ceil, sqrt
from typing import NamedTuple

from envelope import wording
from envelope.drawing.canvas.svg import Box
from envelope.engine import AssemblyResult, ProjectResult
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.rules.edition import rules_line
from envelope.wording.titles import with_titles
from reports.cad.annotation import ROW, annotation
from reports.cad.lettering import paragraph
from reports.cad.section import Band, Section, cut, section_of
from reports.cad.shapes import (
    LETTER,
    SCALE,
    SMALL_LETTER,
    Circle,
    Dimension,
    Drawing,
    Group,
    Hatching,
    Path,
    Pen,
    Point,
    Shape,
    Text,
)
from reports.content.layer_table import LayerRow, layer_table
from reports.content.plan import ordered_positions

_TITLE_LETTER = 5 * SCALE
_LIST_WIDTH = 1500
_NAME_LEFT, _NAME_WIDTH, _THICKNESS_RIGHT = 70, 980, 1260
_PADDING = 14
_GAP = 400  # between plates


class _Plate(NamedTuple):
    groups: list[Group]
    size: Point


class _Column:
    """Text that runs down from the origin."""

    def __init__(self, width: float) -> None:
        self.shapes: list[Shape] = []
        self.width, self.y = width, 0.0

    def write(self, pen: Pen, words: str, height: float = LETTER, left: float = 0, width: float = 0) -> None:
        if words:
            text, self.y = paragraph(pen, words, (left, self.y), width or self.width - left, height)
            self.shapes.append(text)

    def figures(self, number: str, thickness: str, conductivity: str) -> None:
        """Beside the line that is written next."""
        cells = (number, _NAME_LEFT - 25), (thickness, _THICKNESS_RIGHT), (conductivity, self.width)
        self.shapes += [Text("list", words, (right, self.y), "top_right") for words, right in cells if words]

    def rule(self) -> None:
        self.shapes.append(Path("list", ((0, self.y), (self.width, self.y))))
        self.y -= _PADDING


def drawing_of(result: ProjectResult, voice: Voice) -> Drawing:
    """The plates stand in columns, below the project's name."""
    heading = _Column(2 * _LIST_WIDTH)
    heading.write("title", result.project.name or "", _TITLE_LETTER)
    scale = voice.say(_("Drawn 1:1 in millimetres, with lettering for 1:%(scale)s."), scale=SCALE)
    heading.write("title", f"{rules_line(result.project, voice)} · {scale}")
    if not result.assemblies:
        heading.write("title", voice.gettext("The project has no assemblies."))
    titled = with_titles(result, voice).assemblies
    plates = [_plate(titled[at], voice) for at in ordered_positions(result.project) if at < len(titled)]
    in_a_column = max(ceil(sqrt(2 * len(plates))), 1)
    groups, left, lowest = [Group(heading.shapes)], 0.0, heading.y
    for first in range(0, len(plates), in_a_column):
        column, top = plates[first : first + in_a_column], heading.y - _GAP / 2
        for plate in column:
            groups += [Group(shapes, (left + x, top + y)) for shapes, (x, y) in plate.groups]
            top -= plate.size[1] + _GAP
        left, lowest = left + max(plate.size[0] for plate in column) + _GAP, min(lowest, top + _GAP)
    return Drawing(groups, (max(left - _GAP, heading.width), -lowest), voice.plain(0.5)[1])


def _plate(result: AssemblyResult, voice: Voice) -> _Plate:
    words, picture = _Column(_LIST_WIDTH), list(_elevation(result))
    if result.opening:
        for fact in wording.opening_facts(result, voice):
            note = f" ({fact.note})" if fact.note else ""
            words.write("list", wording.plain_symbols(f"{fact.label}: {fact.value}{note}"))
    elif result.layers:
        section, sides = section_of(result), wording.side_names(result, voice)
        picture = [*cut(section), *annotation(section, sides)]
        _list_layers(words, result, section, voice)
    words.y -= LETTER
    _conclude(words, result, voice)

    bounds = _bounds(picture)
    title = _Column(bounds.width + _LIST_WIDTH)
    name, element = wording.assembly_title(result, voice), result.element.name(voice.language)
    title.write("title", name, _TITLE_LETTER)
    title.write("title", "" if element in name else element)
    top = title.y - LETTER
    groups = [Group(title.shapes), Group(picture, (-bounds.left, top - bounds.bottom))]
    groups.append(Group(words.shapes, (bounds.width, top)))
    return _Plate(groups, (title.width, max(bounds.height, -words.y) - top))


def _elevation(result: AssemblyResult) -> Iterator[Shape]:
    """A declared U comes with no size, so there is nothing to draw to scale."""
    given = result.opening.given if result.opening else None
    if not (given and given.width_mm and given.height_mm):
        return
    width, height, frame = given.width_mm, given.height_mm, given.frame_mm or 0
    insets: dict[Pen, float] = {"outline": 0, "member": frame}
    for pen, inset in insets.items():
        corners = (inset, inset), (width - inset, inset), (width - inset, height - inset), (inset, height - inset)
        yield Path(pen, corners, is_closed=True)
    yield Dimension((0, 0), (width, 0), (0, -2 * ROW), 0)
    yield Dimension((0, 0), (0, height), (-ROW, 0), 90)
    if frame:
        yield Dimension((0, 0), (frame, 0), (0, -ROW), 0)


def _list_layers(column: _Column, result: AssemblyResult, section: Section, voice: Voice) -> None:
    """From the top down where the assembly lies. The layers keep the numbers that they have in the report."""
    table, order = layer_table(result, voice), -1 if section.inside == "bottom" else 1
    first_side, last_side = wording.side_names(result, voice)[::order]
    column.figures("", "d, mm", "λ, W/(m·K)")
    column.write("list", f"{voice.gettext('Layers')}: {first_side} → {last_side}", LETTER, _NAME_LEFT, _NAME_WIDTH)
    column.rule()
    for row, band in list(zip(table.rows, section.bands, strict=True))[::order]:
        _list_layer(column, row, band, voice)
    column.figures("", _thickness(*section.bands[-1].outer, voice), "")
    column.write("list", voice.gettext("Total"), left=_NAME_LEFT)
    if any(row.typical_conductivity for row in table.rows):
        column.write("list", f"* {voice.gettext('A typical λ, for which no source is given.')}", SMALL_LETTER)
    if table.has_frame:
        column.write("list", voice.gettext("A framed layer shows its equivalent λ, with the members."), SMALL_LETTER)
    if section.is_tapered:
        column.write("list", voice.gettext("The slope is not to scale."), SMALL_LETTER)


def _list_layer(column: _Column, row: LayerRow, band: Band, voice: Voice) -> None:
    thickness = _thickness(band.thickness, band.outer[1] - band.inner[1], voice)
    column.figures(str(row.layer.index + 1), thickness, row.figures.conductivity + "*" * row.typical_conductivity)
    column.write("list", row.title, LETTER, _NAME_LEFT, _NAME_WIDTH)
    column.write("list", row.note, SMALL_LETTER, _NAME_LEFT, _NAME_WIDTH)
    column.rule()


def _thickness(thickest: float, thinnest: float, voice: Voice) -> str:
    return "–".join(dict.fromkeys(voice.plain(round(mm, 6), 7) for mm in (thinnest, thickest)))


def _conclude(column: _Column, result: AssemblyResult, voice: Voice) -> None:
    if result.assembly.textbook:
        textbook = _("Textbook calculation, with no surcharge on λ and no ΔU. It is not a basis for design.")
        column.write("result", voice.gettext(textbook))
    for check in wording.check_lines(result, voice):
        if check.name == "u" and check.comparison:
            comparison = wording.plain_symbols(check.comparison)
            column.write("result", f"{comparison} W/(m²·K) · {wording.level_line(result, voice)}")
    column.write("result", wording.conclusion(result, voice))


def _bounds(shapes: Sequence[Shape]) -> Box:
    """With room for the figures and circles at the edge. A box's top is its least y."""
    points = [point for shape in shapes for point in _points(shape)]
    if not points:
        return Box(0, 0, 0, 0)
    xs, ys = zip(*points, strict=True)
    return Box(min(xs) - ROW, min(ys) - ROW, max(xs) + 2 * ROW, max(ys) + ROW / 2)


def _points(shape: Shape) -> Sequence[Point]:
    match shape:
        case Path() | Hatching():
            return shape.points
        case Circle():
            return [shape.centre]
        case Text():
            return [shape.at]
        case Dimension():
            return [shape.line_at, shape.figure_at or shape.end]
