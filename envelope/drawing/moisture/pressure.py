"""Saturation and actual vapour pressure through the layers, against depth or against sd (Glaser's diagram)."""

from collections.abc import Sequence
from itertools import pairwise

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.axes import Key, Scale, bottom_axis, legend
from envelope.drawing.canvas.bands import Band, drawn_mm, samples, x_at
from envelope.drawing.canvas.hatching import hatch_of
from envelope.drawing.canvas.labels import Placer
from envelope.drawing.canvas.palette import fill, stroke
from envelope.drawing.canvas.paper import WIDE, Paper
from envelope.drawing.canvas.svg import Box, Point
from envelope.drawing.heat import words
from envelope.drawing.heat.chart import Sheet, StandingSheet, curve, sheet_by_depth
from envelope.engine.assembly import AssemblyResult
from envelope.engine.moisture import Array, Profile
from envelope.voice import Voice

_SPACING = 4
_DASHES = "6 3"


def pressure_svg(
    result: AssemblyResult,
    voice: Voice,
    *,
    prefix: str = "p",
    profile: Profile | None = None,
    by_sd: bool = False,
    paper: Paper = WIDE,
) -> str:
    profile = profile or (result.design_day.profile if result.design_day else None)
    if profile is None or profile.pressure is None or profile.grid.sd_m is None:
        return ""
    sd_m = profile.grid.sd_m
    sheet: Sheet
    if by_sd:
        across = Scale(0, float(sd_m[-1]), paper.layers_left, paper.layers_right)
        sheet = StandingSheet(
            result,
            voice,
            _bands_by_sd(result, [across(sd_m.item(face)) for face in profile.grid.faces]),
            paper,
            by_sd=True,
        )
        frame = [*(_plain_layer(sheet, band) for band in sheet.bands), bottom_axis(across, sheet.plot, voice)]
        label = voice.gettext("Vapour pressure against the equivalent air layer thickness")
    else:
        sheet = sheet_by_depth(result, voice, paper)
        frame = [sheet.layers(prefix, faint=True)]
        label = voice.gettext("Vapour pressure through the layers")

    scale = sheet.scale(0, float(profile.saturation.max()) * 1.12)
    saturation = _runs(sheet, profile, profile.saturation, scale)
    actual = _runs(sheet, profile, profile.pressure, scale)
    zones = [sheet.wet_box(x_at(sheet.bands, start), x_at(sheet.bands, end)) for start, end in profile.zones_mm]
    keys = [
        Key(voice.gettext("saturation pressure"), "warm"),
        Key(voice.gettext("vapour pressure"), "vapour", 2, _DASHES),
    ]
    if zones:
        keys.append(Key(words.wetness(result, profile, voice), "wet", 9))
    key_lines, height = legend(keys, paper.width, sheet.height)
    parts = [
        sheet.axis(scale, "Pa"),
        *frame,
        *map(sheet.wet_zone, zones),
        curve("saturation", saturation, "warm"),
        curve("pressure", actual, "vapour", _DASHES),
        *_end_labels(sheet, profile.saturation, saturation, profile.pressure, actual),
        sheet.captions(),
        key_lines,
    ]
    return svg.document("pressure", paper.width, height, label, parts, sheet.posture.attribute)


def _bands_by_sd(result: AssemblyResult, faces: Sequence[float]) -> list[Band]:
    layers = [layer for layer in result.layers if layer.counted]
    return [Band(layer, left, right, right) for layer, (left, right) in zip(layers, pairwise(faces), strict=True)]


def _plain_layer(sheet: Sheet, band: Band) -> str:
    """Hatching would suggest a real thickness."""
    box = Box(band.left, sheet.plot.top, max(band.right, band.left + 0.1), sheet.plot.bottom)
    colour = hatch_of(band.layer.main, drawn_mm(band.layer)).colour
    parts = [
        f"<title>{svg.escape(words.layer_title(band.layer, sheet.voice))}</title>",
        svg.rect(box, f'fill="{colour}" fill-opacity=".35"'),
        svg.rect(box, stroke("edge", 0.7)),
        svg.rect(box, 'class="outline" fill="none"'),
    ]
    return svg.group("layer", parts, f'data-layer="{band.layer.index}"')


def _runs(sheet: Sheet, profile: Profile, values: Array, scale: Scale) -> list[list[Point]]:
    runs = samples(sheet.bands, profile.grid, _SPACING)
    return [[sheet.posture.point(x, scale(values.item(point))) for point, x in run] for run in runs]


def _end_labels(
    sheet: Sheet,
    saturation: Array,
    saturation_runs: Sequence[Sequence[Point]],
    pressure: Array,
    pressure_runs: Sequence[Sequence[Point]],
) -> list[str]:
    placer = Placer(sheet.plot, ())
    parts = []
    for end, outward in ((0, -1), (-1, 1)):
        lower, upper = pressure_runs[end][end], saturation_runs[end][end]
        if sheet.posture.inside == "left":
            at_lower = [(lower, (outward, 0)), (lower, (outward, -1))]
            at_upper = [((upper[0], upper[1] - lift), (outward, 0)) for lift in range(0, 40, 3)]
        else:
            south = outward if sheet.posture.inside == "top" else -outward
            at_lower = [(lower, (east, south)) for east in (-1, 0, 1)]
            at_upper = [((upper[0] + shift, upper[1]), (0, south)) for shift in (*range(0, 100, 4), -10, -20)]
        parts.append(placer.place(f"{sheet.voice.fixed(pressure.item(end), 0)} Pa", "vapour", at_lower))
        parts.append(placer.place(f"{sheet.voice.fixed(saturation.item(end), 0)} Pa", "warm", at_upper))
        parts += [svg.dot(upper, 2.8, fill("warm")), svg.dot(lower, 2.8, fill("vapour"))]
    return parts
