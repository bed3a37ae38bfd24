"""Saturation and actual vapour pressure through the layers, against depth or against sd (Glaser's diagram)."""

from collections.abc import Sequence
from itertools import pairwise

from envelope.drawing import svg, words
from envelope.drawing.axes import Key, Scale, bottom_axis, legend, value_axis
from envelope.drawing.bands import Band, drawn_mm, samples, x_at
from envelope.drawing.hatching import hatch_of
from envelope.drawing.labels import Placer
from envelope.drawing.palette import fill, stroke
from envelope.drawing.paper import WIDE, Paper
from envelope.drawing.sheet import Sheet, bands_by_depth, curve, wet_zone
from envelope.drawing.svg import Box, Point
from envelope.engine.assessment import AssemblyResult
from envelope.engine.assessment.profile import Profile
from envelope.engine.physics.vapour import Array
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
    if by_sd:
        across = Scale(0, float(sd_m[-1]), paper.layers_left, paper.layers_right)
        sheet = Sheet(
            result,
            voice,
            _bands_by_sd(result, [across(sd_m.item(face)) for face in profile.grid.faces]),
            paper,
            to_scale=False,
        )
        frame = [*(_plain_layer(sheet, band) for band in sheet.bands), bottom_axis(across, sheet.plot, voice)]
        label = voice.gettext("Vapour pressure against the equivalent air layer thickness")
    else:
        sheet = Sheet(result, voice, bands_by_depth(result, paper), paper)
        frame = [sheet.layers(prefix, faint=True)]
        label = voice.gettext("Vapour pressure through the layers")

    scale = Scale(0, float(profile.saturation.max()) * 1.12, sheet.plot.bottom, sheet.plot.top)
    saturation = _runs(sheet.bands, profile, profile.saturation, scale)
    actual = _runs(sheet.bands, profile, profile.pressure, scale)
    zones = [sheet.wet_box(x_at(sheet.bands, start), x_at(sheet.bands, end)) for start, end in profile.zones_mm]
    keys = [
        Key(voice.gettext("saturation pressure"), "warm"),
        Key(voice.gettext("vapour pressure"), "vapour", 2, _DASHES),
    ]
    if zones:
        keys.append(Key(words.wetness(result, profile, voice), "wet", 9))
    key_lines, height = legend(keys, paper.width, sheet.height)
    parts = [
        value_axis(scale, sheet.plot, "Pa", voice),
        *frame,
        *map(wet_zone, zones),
        curve("saturation", saturation, "warm"),
        curve("pressure", actual, "vapour", _DASHES),
        *_end_labels(sheet, profile.saturation, saturation, profile.pressure, actual),
        sheet.captions("sd, m" if by_sd else "d, mm"),
        key_lines,
    ]
    return svg.document("pressure", paper.width, height, label, parts)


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


def _runs(bands: Sequence[Band], profile: Profile, values: Array, scale: Scale) -> list[list[Point]]:
    return [[(x, scale(values.item(point))) for point, x in run] for run in samples(bands, profile.grid, _SPACING)]


def _end_labels(
    sheet: Sheet,
    saturation: Array,
    saturation_runs: Sequence[Sequence[Point]],
    pressure: Array,
    pressure_runs: Sequence[Sequence[Point]],
) -> list[str]:
    placer = Placer(sheet.plot, ())
    parts = []
    for end, east in ((0, -1), (-1, 1)):
        lower, upper = pressure_runs[end][end], saturation_runs[end][end]
        spots = [(lower, (east, 0)), (lower, (east, -1))]
        parts.append(placer.place(f"{sheet.voice.fixed(pressure.item(end), 0)} Pa", "vapour", spots))
        spots = [((upper[0], upper[1] - lift), (east, 0)) for lift in range(0, 40, 3)]
        parts.append(placer.place(f"{sheet.voice.fixed(saturation.item(end), 0)} Pa", "warm", spots))
        parts += [svg.dot(upper, 2.8, fill("warm")), svg.dot(lower, 2.8, fill("vapour"))]
    return parts
