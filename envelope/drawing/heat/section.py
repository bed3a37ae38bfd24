"""The hatched section with its temperature curve."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.axes import padded_scale
from envelope.drawing.canvas.bands import Band, counted, samples, x_at
from envelope.drawing.canvas.labels import Placer
from envelope.drawing.canvas.palette import fill
from envelope.drawing.canvas.paper import WIDE, Paper
from envelope.drawing.canvas.svg import Box, Point
from envelope.drawing.heat import words
from envelope.drawing.heat.chart import Sheet, curve, sheet_by_depth
from envelope.engine.assembly import AssemblyResult
from envelope.engine.moisture import Profile
from envelope.voice import Voice, gettext_noop

_LABEL = gettext_noop("Section through the layers, with surface temperatures of %(inside)s and %(outside)s")
_LEAST_SPAN_K = 4
_FILM = 13  # the width given to the air film at a surface
_MOST_INTERFACES = 5
_WORTH_A_LABEL = 0.04  # of the whole temperature difference
_READOUT_SPACING = 12
_CORNERS = ((-1, 1), (1, -1), (-1, -1), (1, 1), (0, -1), (0, 1), (-1, 0), (1, 0))
# Where the labels of the inside and the outside surface go first: into the air beside them.
_IN_THE_AIR = {
    "left": (((-1, 1), (-1, -1)), ((1, -1), (1, 1))),
    "top": (((-1, -1), (1, -1)), ((1, 1), (-1, 1))),
    "bottom": (((-1, 1), (1, 1)), ((1, -1), (-1, -1))),
}


def section_svg(
    result: AssemblyResult,
    voice: Voice,
    *,
    prefix: str = "s",
    profile: Profile | None = None,
    interactive: bool = True,
    paper: Paper = WIDE,
) -> str:
    """`interactive` adds `data-readout`: samples as [x in the cut, depth in mm, °C, humidity in % or null]."""
    if not result.layers:
        return ""
    profile = profile or (result.design_day.profile if result.design_day else None)
    sheet = sheet_by_depth(result, voice, paper, charted=profile is not None)
    if profile is None:
        return plain_section(sheet, paper, prefix)

    temperatures, frame, posture = profile.face_temperatures, sheet.cut_plot, sheet.posture
    padded = padded_scale([profile.inside_temperature, profile.outside_temperature], frame, _LEAST_SPAN_K)
    scale = sheet.scale(padded.least, padded.most)
    runs = [
        [(band.left, scale(inner)), (band.calculated_right, scale(outer))]
        for band, (inner, outer) in zip(counted(sheet.bands), pairwise(temperatures), strict=True)
    ]
    faces = [*(run[0] for run in runs), runs[-1][1]]
    near, far = scale(profile.inside_temperature), scale(profile.outside_temperature)
    margin = 10 if posture.inside == "left" else 2
    runs.insert(0, [(frame.left + margin, near), (faces[0][0] - _FILM, near), faces[0]])
    runs.append([faces[-1], (faces[-1][0] + _FILM, far), (frame.right - margin, far)])
    faces, *runs = ([posture.point(*point) for point in run] for run in (faces, *runs))
    zones = [sheet.wet_box(x_at(sheet.bands, start), x_at(sheet.bands, end)) for start, end in _wet(result, profile)]
    wetness = words.wetness(result, profile, voice)
    parts = [
        sheet.axis(scale, "°C"),
        sheet.layers(prefix),
        *map(sheet.wet_zone, zones),
        curve("temperature", runs, "warm"),
        *_labels(sheet, Placer(sheet.plot, runs), faces, temperatures, zones, wetness),
        sheet.captions(),
    ]
    inside, outside = words.celsius(temperatures[0], voice), words.celsius(temperatures[-1], voice)
    label = voice.say(_LABEL, inside=inside, outside=outside)
    readout = f' data-readout="{_readout(sheet.bands, profile)}"' if interactive else ""
    return svg.document("section", paper.width, sheet.height, label, parts, posture.attribute + readout)


def plain_section(sheet: Sheet, paper: Paper, prefix: str) -> str:
    label, parts = sheet.voice.gettext("Section through the layers"), [sheet.layers(prefix), sheet.captions()]
    return svg.document("section", paper.width, sheet.height, label, parts, sheet.posture.attribute)


def _wet(result: AssemblyResult, profile: Profile) -> tuple[tuple[float, float], ...]:
    """No zone is marked inside an assembly whose condensation is not assessed, such as a floor on the ground."""
    zones = profile.zones_mm if "condensation" in result.applicable_checks else ()
    times = (result.design_day, *(result.monthly.run if result.monthly else ()))
    if any(each and each.wet_surface and each.profile is profile for each in times):
        surface = float(profile.grid.depth_mm[0])
        return ((surface, surface), *zones)
    return zones


def _labels(
    sheet: Sheet,
    placer: Placer,
    faces: Sequence[Point],
    temperatures: Sequence[float],
    zones: Sequence[Box],
    wetness: str,
) -> Iterator[str]:
    def temperature(face: int, corners: Sequence[Point], *, needed: bool = False) -> str:
        spots = [(faces[face], corner) for corner in corners]
        label = placer.place(words.celsius(temperatures[face], sheet.voice), "warm", spots, needed=needed)
        return label and svg.dot(faces[face], 3.2, fill("warm")) + label

    interfaces = _key_interfaces(temperatures)
    for face in (0, -1, *interfaces):
        placer.keep_clear(faces[face], 3.5)
    for face, corners in zip((0, -1), _IN_THE_AIR[sheet.posture.inside], strict=True):
        yield temperature(face, (*corners, *_CORNERS), needed=True)
    beside = _beside if sheet.posture.inside == "left" else _above_or_below
    for order, zone in enumerate(sorted(zones, key=lambda zone: -zone.width)):
        yield placer.place(wetness, "wet", beside(sheet.posture.box(zone)), needed=order == 0)
    yield from (temperature(face, _CORNERS) for face in interfaces)


def _beside(zone: Box) -> Iterator[tuple[Point, Point]]:
    for share in (0.06, 0.94, 0.2, 0.8, 0.5):
        y = zone.top + zone.height * share
        if zone.width > 40:
            yield (zone.centre[0], y), (0, 0)
        yield (zone.left, y), (-1, 0)
        yield (zone.right, y), (1, 0)


def _above_or_below(zone: Box) -> Iterator[tuple[Point, Point]]:
    for share in (0.86, 0.14, 0.7, 0.3, 0.5):
        x = zone.left + zone.width * share
        if zone.height > 18:
            yield (x, zone.centre[1]), (0, 0)
        yield (x, zone.bottom), (0, 1)
        yield (x, zone.top), (0, -1)


def _key_interfaces(temperatures: Sequence[float]) -> list[int]:
    """Those beside the largest drops, unless a nearly equal temperature is labelled already."""
    least = max(abs(temperatures[0] - temperatures[-1]) * _WORTH_A_LABEL, 0.1)
    inner = range(1, len(temperatures) - 1)
    chosen = [0, -1]
    for face in sorted(inner, key=lambda face: -abs(temperatures[face - 1] - temperatures[face + 1])):
        if all(abs(temperatures[face] - temperatures[other]) > least for other in chosen):
            chosen.append(face)
    return chosen[2 : 2 + _MOST_INTERFACES]


def _readout(bands: Sequence[Band], profile: Profile) -> str:
    rows = []
    last_x = None
    humidity = profile.humidity
    for band, run in zip(counted(bands), samples(bands, profile.grid, _READOUT_SPACING), strict=True):
        for point, x in run:
            if point == run[0].point and last_x is not None and abs(x - last_x) < 0.05:
                continue
            # The grid has one point for both ends of a gap, and holds the depth of the near one.
            depth = band.layer.depth_mm if point == run[0].point else profile.grid.depth_mm.item(point)
            moist = "null" if humidity is None else f"{humidity.item(point):.0f}"
            rows.append(f"[{x:.1f},{depth:.1f},{profile.temperature.item(point):.1f},{moist}]")
        last_x = run[-1].x
    return f"[{','.join(rows)}]"
