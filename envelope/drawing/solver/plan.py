"""A model's blocks in one plane, as cells on a grid. Faulty blocks are passed over, so that any detail can be shown."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isfinite

import numpy as np
from numpy.typing import NDArray

from envelope.engine.solver import DECIMALS, NOTHING, Block, Field, Floats, Indices, Mask, Model, Point, Span

Slice = tuple[int, float]  # the axis that is cut, and where in mm
_NEAR_MM = 1e-4
_CLOSE_UP = 0.2  # of the longer side, to either side of the point


@dataclass(frozen=True, eq=False)
class Plan:
    """The first of its two axes runs across the paper. Cell arrays have one more cell at each end."""

    model: Model
    cut: Slice | None
    axes: tuple[int, int]
    lines: tuple[Floats, Floats]
    owners: Indices  # a block's index; those that are alike share the first one's, unless each is kept apart
    periods: dict[int, Span]
    is_turned: bool  # the second axis runs down the paper, as depth does in the drawing of the framing
    is_close_up: bool

    @property
    def solid(self) -> Mask:
        return np.array([*(block.room is None for block in self.model.blocks), False])[self.owners]

    def room(self, key: str) -> Mask:
        return np.array([*(block.room == key for block in self.model.blocks), False])[self.owners]

    def place(self, point: Point) -> tuple[float, float] | None:
        """None for a point off the plane."""
        if len(point) != self.model.dimensions or (self.cut and abs(point[self.cut[0]] - self.cut[1]) > _NEAR_MM):
            return None
        across, up = (
            lines[0] + (point[axis] - lines[0]) % (lines[-1] - lines[0]) if axis in self.periods else point[axis]
            for axis, lines in zip(self.axes, self.lines, strict=True)
        )
        return float(across), float(up)

    def temperatures(self, field: Field) -> tuple[Floats, Floats, Floats]:
        """The mesh lines of both axes, and the temperatures where they cross."""
        values: NDArray[np.floating] = field.temperatures
        if self.cut:
            values = _sampled(values, field.lines[self.cut[0]], np.array([self.cut[1]]), self.cut[0])
        meshes = []
        for axis, shown in zip(self.axes, self.lines, strict=True):
            mesh = field.lines[axis]
            period = mesh[-1] - mesh[0] if axis in self.periods else 0
            repeated = np.concatenate([mesh - period, mesh, mesh + period, shown[[0, -1]]]).round(DECIMALS)
            wanted = np.unique(repeated[(shown[0] <= repeated) & (repeated <= shown[-1])])
            values = _sampled(values, mesh, mesh[0] + (wanted - mesh[0]) % period if period else wanted, axis)
            meshes.append(wanted)
        order = (*self.axes, *(self.cut[:1] if self.cut else ()))
        return meshes[0], meshes[1], values.transpose(order).reshape(len(meshes[0]), -1).astype(np.float64)


def plan_of(
    model: Model,
    cut: Slice | None = None,
    *,
    with_rooms: bool = False,
    each_apart: bool = False,
    depth_axis: int | None = None,
    near: Point | None = None,
) -> Plan | None:
    """Cropped to the material unless `with_rooms`, or to a close-up `near` a point. None if that is empty."""
    blocks = {index: block for index, block in enumerate(model.blocks) if _is_sound(block, model.dimensions)}
    shown = [block for block in blocks.values() if with_rooms or block.room is None]
    if not shown or model.dimensions != (3 if cut else 2):
        return None
    bounds = [
        (min(block.extents[axis][0] for block in shown), max(block.extents[axis][1] for block in shown))
        for axis in range(model.dimensions)
    ]
    periods = {axis: bounds[axis] for axis in model.periodic}
    first, second = (axis for axis in range(model.dimensions) if not cut or axis != cut[0])
    if depth_axis is None and (first in periods) != (second in periods):
        depth_axis = first if second in periods else second
    axes = (second, first) if first == depth_axis else (first, second)
    if cut:
        blocks = _cut_through(blocks, *cut)
    windows = [_centred(blocks, axis, bounds[axis]) if axis in periods else bounds[axis] for axis in axes]
    if near:
        reach = round(_CLOSE_UP * max(end - start for start, end in windows), -1) or 1
        windows = [
            (start, end) if axis in periods else (max(start, near[axis] - reach), min(end, near[axis] + reach))
            for axis, (start, end) in zip(axes, windows, strict=True)
        ]

    alike: dict[object, int] = {}
    pieces = []
    for index, block in blocks.items():
        owner = index if each_apart else alike.setdefault((block.conductivity, block.room, block.label), index)
        across, up = (list(_repeats(block.extents[axis], periods.get(axis))) for axis in axes)
        pieces += [(owner, np.round([one, other], DECIMALS)) for one in across for other in up]
    xs, ys = (
        np.unique(np.clip([*window, *(end for _, box in pieces for end in box[side])], *window).round(DECIMALS))
        for side, window in enumerate(windows)
    )
    owners = np.full((len(xs) + 1, len(ys) + 1), NOTHING, np.int32)
    for owner, box in pieces:
        owners[_cells(xs, *box[0]), _cells(ys, *box[1])] = owner
    if (owners[1:-1, 1:-1] == NOTHING).all():
        return None
    return Plan(model, cut, axes, (xs, ys), owners, periods, depth_axis in axes, near is not None)


def _is_sound(block: Block, dimensions: int) -> bool:
    sizes = [round(to, DECIMALS) - round(start, DECIMALS) for start, to in block.extents]
    return len(sizes) == dimensions and all(isfinite(size) and size > 0 for size in sizes)


def _cut_through(blocks: dict[int, Block], axis: int, at: float) -> dict[int, Block]:
    """On a face between blocks, the side that conducts better is shown."""
    sides = [
        {index: block for index, block in blocks.items() if block.extents[axis][0] < near < block.extents[axis][1]}
        for near in (at + _NEAR_MM, at - _NEAR_MM)
    ]
    return max(sides, key=lambda side: sum(block.conductivity or 0 for block in side.values()))


def _centred(blocks: dict[int, Block], axis: int, period: Span) -> Span:
    """The period that has the best conducting member in its middle."""
    length = period[1] - period[0]
    members = [b for b in blocks.values() if b.room is None and b.extents[axis][1] - b.extents[axis][0] < length]
    if not members:
        return period
    member = max(members, key=lambda block: block.conductivity or 0)
    start = (sum(member.extents[axis]) - length) / 2
    return round(start, DECIMALS), round(start + length, DECIMALS)


def _repeats(span: Span, period: Span | None) -> Iterator[Span]:
    if period is None:
        yield span
        return
    start, end = max(span[0], period[0]), min(span[1], period[1])
    for turn in (-1, 0, 1):
        yield start + turn * (period[1] - period[0]), end + turn * (period[1] - period[0])


def _cells(lines: Floats, start: float, end: float) -> slice:
    """The cell before the first line is number 0."""
    return slice(int(np.searchsorted(lines, start, "right")), int(np.searchsorted(lines, end, "left")) + 1)


def _sampled(values: NDArray[np.floating], lines: Floats, wanted: Floats, axis: int) -> NDArray[np.floating]:
    """Linear along one axis. On a mesh line, a neighbour outside the material has no say."""
    position = np.interp(wanted, lines, np.arange(len(lines))).round(5)
    before, after = (values.take(end(position).astype(int), axis) for end in (np.floor, np.ceil))
    share = (position % 1).reshape([-1 if each == axis else 1 for each in range(values.ndim)])
    sampled: NDArray[np.floating] = before + (after - before) * share
    return sampled
