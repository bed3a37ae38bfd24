"""The coarsest grid that holds a model's blocks, and the faults that show on it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import prod

import numpy as np
from numpy.typing import NDArray

from envelope.engine.solver.errors import FieldError
from envelope.engine.solver.geometry import Geometry

Floats = NDArray[np.float64]
Indices = NDArray[np.int32]
Mask = NDArray[np.bool_]

MOST_NODES = {2: 250_000, 3: 1_000_000}
DECIMALS = 6  # of a millimetre; edges that differ by less are one edge
NOTHING = -1


@dataclass(frozen=True, eq=False)
class Layout:
    """The lines span the material. The cell arrays have one more cell at each end, for what lies beyond."""

    lines: tuple[Floats, ...]
    owners: Indices  # a block's index, or NOTHING
    conductivity: Floats  # 0 where there is no material
    rooms: Indices  # a room's index, or NOTHING
    periodic: tuple[int, ...]
    carries_heat: bool = True  # whether any one body touches two temperatures

    @property
    def inner(self) -> tuple[slice, ...]:
        return (slice(1, -1),) * len(self.lines)


def lay_out(model: Geometry) -> Layout:
    spans = _spans(model)
    lines = [np.unique(spans[:, axis]) for axis in range(model.dimensions)]
    # The least that can be solved is this grid and, as evidence, its double.
    nodes, limit = prod(2 * len(each) - 1 for each in lines), MOST_NODES[model.dimensions]
    if nodes > limit:
        raise FieldError("too_many_nodes", values={"nodes": nodes, "limit": limit})

    owners = np.full([len(each) + 1 for each in lines], NOTHING, np.int32)
    for index, box in enumerate(spans):
        owners[tuple(slice(*np.searchsorted(each, span) + 1) for each, span in zip(lines, box, strict=True))] = index
    # The last entry of both tables answers for NOTHING.
    conductivity = np.array([*(block.conductivity or 0 for block in model.blocks), 0], np.float64)
    numbers: dict[str | None, int] = {room.key: number for number, room in enumerate(model.rooms)}
    rooms = np.array([*(numbers.get(block.room, NOTHING) for block in model.blocks), NOTHING], np.int32)
    if not conductivity[owners].any():
        raise FieldError("no_material")
    for axis in range(model.dimensions):
        lines[axis], owners = _trimmed(lines[axis], owners, conductivity[owners] > 0, axis, axis in model.periodic)

    layout = Layout(tuple(lines), owners, conductivity[owners], rooms[owners], model.periodic)
    carries_heat = _check_bodies(model, layout)
    solid = layout.conductivity[layout.inner] > 0
    for number, probe in enumerate(model.probes, 1):
        if cell_at(lines, solid, probe) is None:
            raise FieldError("probe_outside", values={"probe": number})
    return replace(layout, carries_heat=carries_heat)


def cell_at(lines: Sequence[Floats], solid: Mask, point: Sequence[float]) -> tuple[int, ...] | None:
    """A cell of material that holds the point, if only on its surface."""
    if len(point) != len(lines):
        return None
    slack = 10.0**-DECIMALS
    near = [np.flatnonzero((x[:-1] - slack <= at) & (at <= x[1:] + slack)) for x, at in zip(lines, point, strict=True)]
    return next((tuple(map(int, cell)) for cell in product(*near) if solid[cell]), None)


def _spans(model: Geometry) -> Floats:
    """Block × axis × (from, to), with rooms cut off where a period ends."""
    spans = np.array([[[round(end, DECIMALS) for end in span] for span in b.extents] for b in model.blocks], np.float64)
    material = spans[[block.room is None for block in model.blocks]]
    for axis in model.periodic:
        spans[:, axis] = spans[:, axis].clip(material[:, axis].min(), material[:, axis].max())
    return spans


def _trimmed(lines: Floats, owners: Indices, solid: Mask, axis: int, is_periodic: bool) -> tuple[Floats, Indices]:
    """Drop the lines beyond the material, and those that later blocks have covered."""
    others = tuple(each for each in range(owners.ndim) if each != axis)
    filled = np.flatnonzero(solid.any(axis=others))
    first, last = (0, len(lines) - 1) if is_periodic else (filled[0] - 1, filled[-1])
    changes = np.flatnonzero(np.diff(owners, axis=axis).any(axis=others))
    kept = np.array([first, *changes[(first < changes) & (changes < last)], last])
    inner = kept[:-1] + 1
    before, after = (inner[-1], inner[0]) if is_periodic else (first, last + 1)
    return lines[kept], owners.take([before, *inner, after], axis)


def _check_bodies(model: Geometry, layout: Layout) -> bool:
    """Refuse a body without a room and a room without a body. Say whether heat flows at all."""
    touched: set[int] = set()
    carries_heat = False
    for block, rooms in _bodies(layout):
        if not rooms:
            raise model.fault("island", block)
        touched |= rooms
        carries_heat |= len({model.rooms[room].temperature for room in rooms}) > 1
    for number, room in enumerate(model.rooms):
        if number not in touched:
            raise FieldError("idle_room", values={"room": room.key})
    return carries_heat


def _bodies(layout: Layout) -> Iterator[tuple[int, set[int]]]:
    """For each piece of material that is joined by faces: one of its blocks, and the rooms that it touches."""
    cells = np.arange(layout.owners.size).reshape(layout.owners.shape)
    for axis in layout.periodic:
        count = len(layout.lines[axis]) + 1
        cells = cells.take([count - 2, *range(1, count - 1), 1], axis)
    steps = [np.roll(cells, step, axis).ravel() for axis in range(cells.ndim) for step in (-1, 1)]
    neighbours, rooms = np.stack(steps, axis=1), layout.rooms.ravel().tolist()
    unvisited = set(cells[layout.inner][layout.conductivity[layout.inner] > 0].tolist())
    for start in sorted(unvisited):
        if start not in unvisited:
            continue
        front, touched = {start}, set()
        while front:
            unvisited -= front
            around = set(neighbours[list(front)].ravel().tolist())
            touched |= {rooms[cell] for cell in around}
            front = around & unvisited
        yield int(layout.owners.flat[start]), touched - {NOTHING}
