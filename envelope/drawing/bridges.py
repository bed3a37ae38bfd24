"""Profiles and fixings in a cut, drawn over the layers that they cross. Depth runs along x."""

from collections.abc import Iterator, Sequence
from math import floor

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.axes import Scale
from envelope.drawing.canvas.bands import Band
from envelope.drawing.canvas.svg import Box
from envelope.engine.bridges import bridge_shape
from envelope.engine.document import Brackets, Pins, Profile, SolidLayer

_STEEL = 'fill="#33465c"'
_PAD = 'fill="#c2572b"'
_SHEET = 1.6  # the least that shows
_LEAST_SPACING = 24
_PLACES = {"dowels": 0.42, "ties": 0.64, "brackets": 0.53}  # down the cut; one of each kind stands for all
_HEAD = 0.035  # of the cut's height, to either side


def metal(bands: Sequence[Band], along: Scale) -> str:
    """`along` takes mm along the face to y. Profiles follow it; fixings are to scale only in depth."""
    frame = Box(bands[0].left, along.start, bands[-1].right, along.end)
    groups = []
    for band in bands:
        if not isinstance(band.layer.layer, SolidLayer) or not band.layer.resistance or not band.layer.thickness_mm:
            continue
        depth = Scale(0, band.layer.thickness_mm, band.left, band.right)
        for kind, bridge in band.layer.layer.bridges.items():
            if isinstance(bridge, Profile):
                pieces = _profiles(bridge, band, depth, along)
            else:
                y, head = frame.top + frame.height * _PLACES[kind], frame.height * _HEAD
                if isinstance(bridge, Pins):
                    pieces = _pin(bridge, depth, y, head if kind == "dowels" else 0)
                else:
                    pieces = _bracket(bridge, depth, y, head)
            shown = [svg.rect(cropped, paint) for box, paint in pieces if (cropped := _cropped(box, frame))]
            groups.append(svg.group(f"metal {kind}", shown))
    return "".join(groups)


def _profiles(profile: Profile, band: Band, depth: Scale, along: Scale) -> Iterator[tuple[Box, str]]:
    _layer, *sheets = bridge_shape(profile, band.layer.index, [band.layer]).blocks
    pitch = max(along(profile.spacing_mm) - along(0), _LEAST_SPACING)
    for turn in range(floor((along.start - along(0)) / pitch), floor((along.end - along(0)) / pitch) + 1):
        for sheet in sheets:
            top, bottom = (along(0) + pitch * (turn + mm / profile.spacing_mm) for mm in sheet.extents[0])
            left, right = (depth(mm) for mm in sheet.extents[1])
            yield _visible(Box(left, top, right, bottom)), _STEEL


def _pin(pins: Pins, depth: Scale, y: float, head: float) -> Iterator[tuple[Box, str]]:
    end = depth(depth.most - pins.recess_mm + pins.reach_mm)
    yield Box(depth(-pins.anchor_mm), y - 1, end, y + 1), _STEEL
    if head:
        yield Box(end - 2, y - head, end, y + head), _STEEL


def _bracket(brackets: Brackets, depth: Scale, y: float, head: float) -> Iterator[tuple[Box, str]]:
    foot, end = depth(min(brackets.pad_mm, depth.most)), depth(depth.most + brackets.reach_mm)
    if brackets.pad_mm:
        yield _visible(Box(depth.start, y - head, foot, y + head)), _PAD
    yield Box(foot, y - head, foot + 2, y + head), _STEEL
    yield Box(foot, y - 1, end, y + 1), _STEEL
    yield Box(end - 2, y - head, end, y + head), _STEEL


def _visible(box: Box) -> Box:
    wider, taller = (max(_SHEET - size, 0) / 2 for size in (box.width, box.height))
    return Box(box.left - wider, box.top - taller, box.right + wider, box.bottom + taller)


def _cropped(box: Box, frame: Box) -> Box | None:
    """A bracket may stand out beyond the last layer, but nothing stands out into the room."""
    shown = Box(max(box.left, frame.left), max(box.top, frame.top), box.right, min(box.bottom, frame.bottom))
    return shown if shown.width > 0 and shown.height > 0 else None
