"""A temperature field as a colour map, with its isotherms and its coldest inside point."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.axes import Scale, marks_below
from envelope.drawing.canvas.labels import Placer, text_width
from envelope.drawing.canvas.palette import INKS, stroke
from envelope.drawing.canvas.paper import WIDE, Paper
from envelope.drawing.canvas.svg import Box, Point
from envelope.drawing.heat import words
from envelope.drawing.solver.colours import HeatScale
from envelope.drawing.solver.contours import Contours, Line, path_data, point_along
from envelope.drawing.solver.plan import Slice, plan_of
from envelope.drawing.solver.plan_paper import PlanSheet
from envelope.engine.solver import Field, Model, Surface
from envelope.voice import Voice, gettext_noop

_LABEL = gettext_noop("Temperature field from %(least)s to %(most)s")
_COLDEST = gettext_noop("coldest inside point %(temperature)s")
_MOULD = gettext_noop("mould isotherm %(temperature)s")
_DARK = INKS["text"]  # the map keeps its colours in dark mode, and so do the lines on it
_SHARES = (0.12, 0.24, 0.88, 0.76, 0.36, 0.64, 0.5, 0.05, 0.95)
_AROUND = ((1, -1), (1, 1), (-1, -1), (-1, 1))
_SHORTEST_LABELLED = 30


def field_svg(
    model: Model,
    field: Field,
    voice: Voice,
    *,
    mould_temperature: float | None = None,
    room: str | None = None,
    cut: Slice | None = None,
    paper: Paper = WIDE,
    prefix: str = "f",
    room_names: Mapping[str, str] | None = None,
    depth_axis: int | None = None,
    close_up: bool = False,
) -> str:
    """The coldest point of `room` is marked, and is the middle of a `close_up`.

    A 3D field is cut through it, unless `cut` says where.
    An assembly's `depth_axis` runs down the paper, so that the inside is on top as in its other drawings.
    """
    surface = field.rooms.get(room) if room is not None else None
    cut = (cut or field_slices(model, field, room)[0]) if model.dimensions == 3 else None
    plan = plan_of(model, cut, depth_axis=depth_axis, near=surface.coldest_at if surface and close_up else None)
    if plan is None:
        return ""
    sheet = PlanSheet(plan, voice, paper)
    xs, ys, temperatures = plan.temperatures(field)
    contours = Contours(*sheet.on_paper(xs, ys), temperatures)
    # Of the whole field, so that all its slices share their colours.
    least, most = float(np.nanmin(field.temperatures)), float(np.nanmax(field.temperatures))
    scale = HeatScale.between(least, most)
    isotherms = {level: contours.isotherm(level) for level in scale.isotherms if least + 1e-4 < level < most - 1e-4}
    mould = [] if mould_temperature is None else contours.isotherm(mould_temperature)

    clip = f"{svg.identifier(prefix)}-material"
    outlines = sheet.outlines()
    painted = [
        *_bands(sheet, contours, scale),
        *(_isotherm(level, lines, scale) for level, lines in isotherms.items()),
    ]
    parts = [
        f'<defs><clipPath id="{clip}">{svg.path(sheet.area(plan.solid), "")}</clipPath></defs>',
        svg.group("map", painted, f'clip-path="url(#{clip})"'),
        svg.group("outlines", [_line(outlines, "#fff", 2, 'stroke-opacity=".45"'), _line(outlines, _DARK, 0.8)]),
        svg.group("mould", [_mould_line(path_data(mould))], f'clip-path="url(#{clip})"'),
    ]
    placer = Placer(sheet.bounds, [])
    for label, taken in sheet.rooms(room_names):
        placer.reserve(taken)
        parts.append(label)

    keys = []
    told = [voice.say(_LABEL, least=words.celsius(least, voice), most=words.celsius(most, voice)), sheet.caption]
    if surface:
        told.append(voice.say(_COLDEST, temperature=words.celsius(surface.coldest, voice)))
        if marked := _coldest(surface, sheet, placer):
            parts.append(marked)
            keys.append((_marker((11, 0)), told[-1]))
    if mould_temperature is not None:
        told.append(voice.say(_MOULD, temperature=words.celsius(mould_temperature, voice)))
        if mould:
            keys.append((_mould_line("M0,0H22"), told[-1]))
            parts.append(placer.place(words.celsius(mould_temperature, voice), "text", _spots(mould, _SHARES[2:])))
    for level, lines in isotherms.items():
        parts.append(placer.place(voice.plain(level), "muted", _spots(lines, _SHARES)))

    dimensions, bottom = sheet.dimensions()
    legend, bottom = _legend(scale, keys, voice, paper, bottom)
    return svg.document("field", paper.width, bottom, "; ".join(told), [*parts, dimensions, legend])


def field_slices(model: Model, field: Field, room: str | None = None) -> list[Slice]:
    """The planes through the coldest point of a 3D field that show the most rooms. A 2D field has none."""
    if model.dimensions != 3:
        return []
    key = room if room is not None and room in field.rooms else max(model.rooms, key=lambda each: each.temperature).key
    cuts = [(axis, field.rooms[key].coldest_at[axis]) for axis in (2, 1, 0)]

    def rooms_shown(cut: Slice) -> int:
        plan = plan_of(model, cut)
        return sum(bool(plan.room(each.key).any()) for each in model.rooms) if plan else 0

    shown = list(map(rooms_shown, cuts))
    return [cut for cut, count in zip(cuts, shown, strict=True) if count == max(shown)]


def _bands(sheet: PlanSheet, contours: Contours, scale: HeatScale) -> Iterator[str]:
    """Each is painted over all the colder ones, which leaves no seams."""
    coldest, *others = scale.bands
    yield svg.rect(sheet.box, f'class="band" fill="{coldest[2]}"')
    for start, _end, colour in others:
        yield svg.path(path_data(contours.warmer_than(start)), f'class="band" fill="{colour}" fill-rule="evenodd"')


def _line(data: str, colour: str, width: float, more: str = "") -> str:
    return svg.path(data, f'fill="none" stroke="{colour}" stroke-width="{width}" {more}'.rstrip())


def _isotherm(level: float, lines: Sequence[Line], scale: HeatScale) -> str:
    colour = "#fff" if scale.is_dark(level) else _DARK
    return _line(path_data(lines), colour, 0.7, f'stroke-opacity=".6" class="isotherm" data-level="{level:g}"')


def _mould_line(data: str) -> str:
    """Light dashes on a dark line, to stand out in grey too."""
    return _line(data, _DARK, 3.4) + _line(data, "#5cf2d0", 1.8, 'stroke-dasharray="6 4"')


def _marker(point: Point) -> str:
    return svg.dot(point, 5, f'fill="#fff" stroke="{_DARK}" stroke-width="1.4"') + svg.dot(point, 2, f'fill="{_DARK}"')


def _coldest(surface: Surface, sheet: PlanSheet, placer: Placer) -> str:
    if (place := sheet.plan.place(surface.coldest_at)) is None:
        return ""
    point = sheet.x(place[0]), sheet.y(place[1])
    placer.keep_clear(point, 3.5)
    ways = sorted(_AROUND, key=lambda way: sheet.is_solid(point[0] + 20 * way[0], point[1] + 12 * way[1]))
    label = placer.place(words.celsius(surface.coldest, sheet.voice), "warm", [(point, way) for way in ways])
    return svg.group("coldest", [label, _marker(point)])


def _spots(lines: Sequence[Line], shares: Sequence[float]) -> Iterator[tuple[Point, Point]]:
    for line in sorted(lines, key=lambda line: -np.ptp(line, axis=0).sum()):
        if np.ptp(line, axis=0).sum() > _SHORTEST_LABELLED:
            yield from ((point_along(line, share), (0, 0)) for share in shares)


def _legend(
    scale: HeatScale, keys: Sequence[tuple[str, str]], voice: Voice, paper: Paper, top: float
) -> tuple[str, float]:
    """The colour bar, and below it each key's sample and words."""
    half = min(paper.width / 2 - 44, 220)
    bar = Box(paper.width / 2 - half, top + 6, paper.width / 2 + half, top + 18)
    along = Scale(scale.edges[0], scale.edges[-1], bar.left, bar.right)
    parts = [svg.rect(bar._replace(left=along(start)), f'fill="{colour}"') for start, _end, colour in scale.bands]
    parts += [
        svg.rect(bar, stroke("edge", 0.6)),
        marks_below([(along(level), voice.plain(level)) for level in scale.isotherms], bar),
        svg.text(bar.right + 8, bar.bottom - 2, "°C", anchor="start"),
    ]
    y = bar.bottom + 17
    sizes = {key: text_width(key[1]) + 44 for key in keys}
    for row in [keys] if keys and sum(sizes.values()) <= paper.width else [[key] for key in keys]:
        x, y = (paper.width - sum(sizes[key] for key in row)) / 2 + 8, y + 19
        for key in row:
            parts.append(svg.group("sample", [key[0]], f'transform="translate({x:.1f} {y - 4:.1f})"'))
            parts.append(svg.text(x + 28, y, key[1], anchor="start"))
            x += sizes[key]
    return svg.group("legend", parts), y + 6
