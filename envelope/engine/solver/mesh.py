"""A rectangular mesh whose cells grow with their distance from the corners between materials."""

from dataclasses import dataclass
from itertools import combinations, product
from math import prod
from typing import Self

import numpy as np

from envelope.engine.solver.layout import Floats, Indices, Layout

# All describe the mesh of density 1, on which a cell is about e times as long as the one before it.
CORNER_CELL = 1 / 6  # of the shortest side that meets in the corner
LEAST_CELL_MM = {2: 0.4, 3: 1.0}  # so that a foil or a sliver does not take all the nodes
LEAST_CELL = 0.005  # of the shortest side of the whole, where that is less
LARGEST_CELL = 1 / 3  # of the axis
# Where two good conductors meet only in a corner, the field is far steeper than at any other.
PINCH_CELL = {2: 1e-3, 3: 0.1}


@dataclass(frozen=True, eq=False)
class Mesh:
    lines: tuple[Floats, ...]
    counts: tuple[Indices, ...]  # how many cells each interval of the layout has

    def spread(self, cells: np.ndarray) -> np.ndarray:
        """One of the layout's cell arrays on this mesh, again with the cells that lie beyond."""
        for axis, counts in enumerate(self.counts):
            cells = cells.repeat([1, *counts, 1], axis)
        return cells


@dataclass(frozen=True, eq=False)
class Grading:
    lines: tuple[Floats, ...]
    sizes: tuple[Floats, ...]  # of the cells beside each line

    @classmethod
    def of(cls, layout: Layout) -> Self:
        sizes = []
        for axis, (lines, wanted) in enumerate(zip(layout.lines, _corner_sizes(layout), strict=True)):
            extent = lines[-1] - lines[0]
            distance = abs(lines[:, None] - lines)
            if axis in layout.periodic:
                distance = np.minimum(distance, extent - distance)
            sizes.append((wanted + distance).min(axis=1).clip(max=LARGEST_CELL * extent))
        return cls(layout.lines, tuple(sizes))

    def counts(self, density: float) -> tuple[Indices, ...]:
        """The cells of each interval. Rounding first keeps a mirrored model's mesh a mirror image."""
        steps = (np.add(*_steps(lines, sizes)) for lines, sizes in zip(self.lines, self.sizes, strict=True))
        return tuple(np.ceil((density * each).round(6)).clip(min=1).astype(np.int32) for each in steps)

    def mesh(self, counts: tuple[Indices, ...]) -> Mesh:
        return Mesh(tuple(map(_divided, self.lines, self.sizes, counts)), counts)


def doubled(counts: tuple[Indices, ...]) -> tuple[Indices, ...]:
    return tuple(2 * each for each in counts)


def node_count(counts: tuple[Indices, ...]) -> int:
    return prod(int(each.sum()) + 1 for each in counts)


def _steps(lines: Floats, sizes: Floats) -> tuple[Floats, Floats]:
    """∫ dx / size from each end of every interval to where the two growing sizes meet."""
    peak = (sizes[:-1] + sizes[1:] + np.diff(lines)) / 2
    return np.log(peak / sizes[:-1]), np.log(peak / sizes[1:])


def _divided(lines: Floats, sizes: Floats, counts: Indices) -> Floats:
    rising, falling = _steps(lines, sizes)
    interval = np.arange(len(counts)).repeat(counts)
    share = (np.arange(len(interval)) - (counts.cumsum() - counts)[interval]) / counts[interval]
    total = (rising + falling)[interval]
    from_start = lines[interval] + sizes[interval] * np.expm1(share * total)
    from_end = lines[interval + 1] - sizes[interval + 1] * np.expm1((1 - share) * total)
    return np.append(np.where((share == 0) | (share * total <= rising[interval]), from_start, from_end), lines[-1])


def _corner_sizes(layout: Layout) -> list[Floats]:
    """For each line, the cell size that the sharpest corner on it asks for; infinite where it has none."""
    dimensions = len(layout.lines)
    kinds = _kinds(layout)
    sides = [_shorter_sides(lines, axis in layout.periodic) for axis, lines in enumerate(layout.lines)]
    least = min(LEAST_CELL_MM[dimensions], *(LEAST_CELL * np.ptp(lines) for lines in layout.lines))
    sizes = [np.full(len(lines), np.inf) for lines in layout.lines]
    for first, second in combinations(range(dimensions), 2):
        plane = np.moveaxis(kinds, (first, second), (0, 1)).reshape(kinds.shape[first], kinds.shape[second], -1)
        a, b, c, d = (plane[each] for each in product((slice(-1), slice(1, None)), repeat=2))
        is_flat = ((a == b) & (c == d)) | ((a == c) & (b == d))
        is_corner = ~is_flat & (np.maximum.reduce([a, b, c, d]) > 0)
        is_pinch = (np.minimum(a, d) > 2 * np.maximum(b, c).clip(min=0)) | (
            np.minimum(b, c) > 2 * np.maximum(a, d).clip(min=0)
        )
        size = (CORNER_CELL * np.minimum.outer(sides[first], sides[second])).clip(min=least)
        size = np.where(is_pinch.any(axis=2), PINCH_CELL[dimensions] * size, size)
        size = np.where(is_corner.any(axis=2), size, np.inf)
        sizes[first] = np.minimum(sizes[first], size.min(axis=1))
        sizes[second] = np.minimum(sizes[second], size.min(axis=0))
    return sizes


def _kinds(layout: Layout) -> Floats:
    """A conductivity, a negative number for each room, or 0. An adiabatic side is a mirror, and makes no corner."""
    kinds = layout.conductivity - (layout.rooms + 1)
    for axis in set(range(kinds.ndim)) - set(layout.periodic):
        along = np.moveaxis(kinds, axis, 0)
        for beyond, within in ((0, 1), (-1, -2)):
            along[beyond] = np.where(along[beyond] == 0, along[within], along[beyond])
    return kinds


def _shorter_sides(lines: Floats, is_periodic: bool) -> Floats:
    widths = np.pad(np.diff(lines), 1, "wrap" if is_periodic else "edge")
    return np.minimum(widths[:-1], widths[1:])
