"""The hatched section with its temperature curve."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from envelope.drawing import svg, words
from envelope.drawing.axes import padded_scale, value_axis
from envelope.drawing.bands import Band, counted, samples, x_at
from envelope.drawing.labels import Placer
from envelope.drawing.palette import fill
from envelope.drawing.paper import WIDE, Paper
from envelope.drawing.sheet import Sheet, bands_by_depth, curve, wet_zone
from envelope.drawing.svg import Box, Point
from envelope.engine.assessment import AssemblyResult
from envelope.engine.assessment.profile import Profile
from envelope.voice import Voice, gettext_noop

_LABEL = gettext_noop("Section through the layers, with surface temperatures of %(inside)s and %(outside)s")
_LEAST_SPAN_K = 4
_FILM = 13  # the width given to the air film at a surface
_MOST_INTERFACES = 5
_WORTH_A_LABEL = 0.04  # of the whole temperature difference
_READOUT_SPACING = 12
_CORNERS = ((-1, 1), (1, -1), (-1, -1), (1, 1), (0, -1), (0, 1))


def section_svg(
    result: AssemblyResult,
    voice: Voice,
    *,
    prefix: str = "s",
    profile: Profile | None = None,
    interactive: bool = True,
    paper: Paper = WIDE,
) -> str:
    """`interactive` adds `data-readout`: samples as [x, depth in mm, °C, humidity in % or null]."""
    if not result.layers:
        return ""
    sheet = Sheet(result, voice, bands_by_depth(result, paper), paper)
    profile = profile or (result.design_day.profile if result.design_day else None)
    if profile is None:
        label = voice.gettext("Section through the layers")
        return svg.document("section", paper.width, sheet.height, label, [sheet.layers(prefix), sheet.captions()])

    temperatures = profile.face_temperatures
    scale = padded_scale([profile.inside_temperature, profile.outside_temperature], sheet.plot, _LEAST_SPAN_K)
    runs = [
        [(band.left, scale(inner)), (band.calculated_right, scale(outer))]
        for band, (inner, outer) in zip(counted(sheet.bands), pairwise(temperatures), strict=True)
    ]
    faces = [*(run[0] for run in runs), runs[-1][1]]
    near, far = scale(profile.inside_temperature), scale(profile.outside_temperature)
    runs.insert(0, [(sheet.plot.left + 10, near), (faces[0][0] - _FILM, near), faces[0]])
    runs.append([faces[-1], (faces[-1][0] + _FILM, far), (sheet.plot.right - 10, far)])
    zones = [sheet.wet_box(x_at(sheet.bands, start), x_at(sheet.bands, end)) for start, end in _wet(result, profile)]
    parts = [
        value_axis(scale, sheet.plot, "°C", voice),
        sheet.layers(prefix),
        *map(wet_zone, zones),
        curve("temperature", runs, "warm"),
        *_labels(Placer(sheet.plot, runs), faces, temperatures, zones, words.wetness(result, profile, voice), voice),
        sheet.captions(),
    ]
    inside, outside = words.celsius(temperatures[0], voice), words.celsius(temperatures[-1], voice)
    label = voice.say(_LABEL, inside=inside, outside=outside)
    readout = f'data-readout="{_readout(sheet.bands, profile)}"' if interactive else ""
    return svg.document("section", paper.width, sheet.height, label, parts, readout)


def _wet(result: AssemblyResult, profile: Profile) -> tuple[tuple[float, float], ...]:
    times = (result.design_day, *(result.monthly.run if result.monthly else ()))
    if any(each and each.wet_surface and each.profile is profile for each in times):
        surface = float(profile.grid.depth_mm[0])
        return ((surface, surface), *profile.zones_mm)
    return profile.zones_mm


def _labels(
    placer: Placer,
    faces: Sequence[Point],
    temperatures: Sequence[float],
    zones: Sequence[Box],
    wetness: str,
    voice: Voice,
) -> Iterator[str]:
    def temperature(face: int, corners: Sequence[Point], *, needed: bool = False) -> str:
        spots = [(faces[face], corner) for corner in corners]
        label = placer.place(words.celsius(temperatures[face], voice), "warm", spots, needed=needed)
        return label and svg.dot(faces[face], 3.2, fill("warm")) + label

    interfaces = _key_interfaces(temperatures)
    for face in (0, -1, *interfaces):
        placer.keep_clear(faces[face], 3.5)
    yield temperature(0, ((-1, 1), (-1, -1), *_CORNERS), needed=True)
    yield temperature(-1, ((1, -1), (1, 1), *_CORNERS), needed=True)
    for order, zone in enumerate(sorted(zones, key=lambda zone: -zone.width)):
        yield placer.place(wetness, "wet", _beside(zone), needed=order == 0)
    yield from (temperature(face, _CORNERS) for face in interfaces)


def _beside(zone: Box) -> Iterator[tuple[Point, Point]]:
    for share in (0.06, 0.94, 0.2, 0.8, 0.5):
        y = zone.top + zone.height * share
        if zone.width > 40:
            yield (zone.centre[0], y), (0, 0)
        yield (zone.left, y), (-1, 0)
        yield (zone.right, y), (1, 0)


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
