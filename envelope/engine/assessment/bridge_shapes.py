"""One profile in 2D, or a quarter of one fixing in 3D, in the area of the assembly that belongs to it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import pi, sqrt

from envelope.engine.assessment.layers import LayerResult
from envelope.engine.assessment.shapes import Shape, depths, plain_shape
from envelope.engine.document.bridges import Brackets, Bridge, Pins, Profile
from envelope.engine.field.model import Block, Span

_LEAST_MM = 1e-4


def bridge_shape(bridge: Bridge, index: int, layers: Sequence[LayerResult]) -> Shape:
    depth = next(depth for layer, depth in depths(layers) if layer.index == index)
    if isinstance(bridge, Profile):
        plain = replace(plain_shape(layers, (bridge.spacing_mm,)), periodic=(0,))
        metal = _profile(bridge, depth)
    else:
        plain = plain_shape(layers, (500 / sqrt(bridge.per_m2),) * 2)
        metal = _pin(bridge, depth) if isinstance(bridge, Pins) else _bracket(bridge, depth, plain.face_mm[1])
    # Metal may stand out into the outside air, but never into the room.
    bounds = (plain.face_mm[0], float("inf"), *plain.face_mm[1:])
    clipped = (
        replace(
            block, extents=tuple((max(a, 0), min(b, end)) for (a, b), end in zip(block.extents, bounds, strict=True))
        )
        for block in metal
    )
    kept = (block for block in clipped if all(to - start > _LEAST_MM for start, to in block.extents))
    return replace(plain, blocks=(*plain.blocks, *kept))


def _profile(profile: Profile, layer: Span) -> Iterator[Block]:
    """Drawn with u along the web and v along the flanges, then turned into place."""
    depth, sheet = profile.depth_mm or layer[1] - layer[0], profile.sheet_mm
    web, flange = (depth, profile.width_mm) if profile.web == "across" else (profile.width_mm, depth)
    first, last = (0.0, min(sheet, web)), (max(web - sheet, 0), web)
    if profile.shape == "Z" and profile.web == "across":
        boxes = [((0.0, web), (0.0, sheet)), (first, (0.0, flange)), (last, (sheet - flange, sheet))]
    elif profile.shape == "Z":
        middle = flange / 2
        boxes = [
            ((0.0, web), (middle - sheet / 2, middle + sheet / 2)),
            (first, (0.0, middle)),
            (last, (middle, flange)),
        ]
    else:
        boxes = [((0.0, web), (0.0, sheet)), (first, (0.0, flange)), (last, (0.0, flange))]
    if profile.shape == "C":
        lip, tip = min(profile.lip_mm, web / 2), (flange - sheet, flange)
        boxes += [((0.0, lip), tip), ((web - lip, web), tip)]
    placed = [(v, u) if profile.web == "across" else (u, v) for u, v in boxes]
    left = (profile.spacing_mm - min(x[0] for x, _y in placed) - max(x[1] for x, _y in placed)) / 2
    for x, y in placed:
        through = (
            (layer[0] + y[0], layer[0] + y[1]) if profile.against == "inner" else (layer[1] - y[1], layer[1] - y[0])
        )
        yield Block(((left + x[0], left + x[1]), through), profile.conductivity, label=profile.name or "")


def _pin(pins: Pins, layer: Span) -> Iterator[Block]:
    """A square of the same area stands for the round shank."""
    half = (0.0, pins.diameter_mm * sqrt(pi) / 4)
    through = (layer[0] - pins.anchor_mm, layer[1] - pins.recess_mm + pins.reach_mm)
    yield Block((half, through, half), pins.conductivity, label=pins.name or "")


def _bracket(brackets: Brackets, layer: Span, rail_length_mm: float) -> Iterator[Block]:
    """The blade stands in the middle of its foot, so that a quarter will do."""
    foot, height, sheet = (0.0, brackets.foot_mm / 2), (0.0, brackets.height_mm / 2), brackets.sheet_mm
    start, end = min(layer[0] + brackets.pad_mm, layer[1]), layer[1] + brackets.reach_mm
    yield Block((foot, (layer[0], start), height), brackets.pad_conductivity)
    for extents in (
        (foot, (start, start + sheet), height),
        ((0.0, sheet / 2), (start, end), height),
        ((0.0, brackets.rail_mm / 2), (end - sheet, end), (0.0, rail_length_mm)),
    ):
        yield Block(extents, brackets.conductivity, label=brackets.name or "")
